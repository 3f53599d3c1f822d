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
  const places: number[] = [];
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) places.push(i);
  // An array's sort, unlike a typed array's, is linear on rows that are in order already.
  return new Int32Array(places.sort((a, b) => values[a] - values[b]));
}
