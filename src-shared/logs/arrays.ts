// Plain loops: a typed array's own filter and from are several times slower, which tells at a million rows.

/** The places from 0 to `size` that pass the test. */
export function placesWhere(size: number, test: (place: number) => boolean): Int32Array {
  const places = new Int32Array(size);
  let count = 0;
  for (let place = 0; place < size; place++) if (test(place)) places[count++] = place;
  return places.subarray(0, count);
}

export function pick(values: Float64Array, places: Int32Array): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

export function pickIntegers(values: Int32Array, places: Int32Array): Int32Array {
  const picked = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

/** The places of the values that are not NaN, in rising order of value. Equal values keep their order. */
export function sortedPlaces(values: Float64Array): Int32Array {
  const places = placesWhere(values.length, (i) => !Number.isNaN(values[i]));
  let low = Infinity;
  let high = -Infinity;
  let isSorted = true;
  for (let i = 0; i < places.length; i++) {
    const value = values[places[i]];
    if (value < low) low = value;
    if (value < high) isSorted = false;
    else high = value;
  }
  if (isSorted) return places;
  // The native sort takes no comparison, so it gets a rough value and the place packed into one number.
  const scale = Math.floor(Number.MAX_SAFE_INTEGER / values.length - 2) / Math.max(1, high - low);
  const keys = new Float64Array(places.length);
  for (let i = 0; i < keys.length; i++)
    keys[i] = Math.floor((values[places[i]] - low) * scale) * values.length + places[i];
  keys.sort();
  const rough: number[] = [];
  for (let i = 0; i < keys.length; i++) rough.push((keys[i] % values.length) | 0);
  // An array's sort is linear on what is nearly in order.
  return new Int32Array(rough.sort((a, b) => values[a] - values[b]));
}
