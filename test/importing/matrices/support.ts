import { expect } from 'vitest';
import { expectClose } from '../../support';

export function expectLaw(actual: object, expected: object, tolerance = 1e-12): void {
  expect(Object.keys(actual).sort()).toEqual([...Object.keys(expected), 'corrections'].sort());
  for (const key of Object.keys(expected)) {
    const [ours, theirs]: number[][] = [actual[key].flat(), expected[key].flat()];
    expect(ours).toHaveLength(theirs.length);
    theirs.forEach((value, i) => expectClose(ours[i], value, tolerance, `${key} ${i}`));
  }
}

// Neither matrix is symmetric, so that a transposed reading shows.
export const ARRIVALS = {
  D0: [
    [-3, 1],
    [0.5, -2],
  ],
  D1: [
    [1.5, 0.5],
    [0.25, 1.25],
  ],
};
export const SERVICE = {
  initial: [0.25, 0.75],
  S: [
    [-3, 1],
    [0.5, -2],
  ],
};
export const D1 = 'D1 = [1.5 .5; .25 1.25];';
export const MATLAB = `D0 = [-3 1; .5 -2];\n${D1}\n`;
export const NUMPY = 'D0 = np.array([[-3, 1], [.5, -2]])\nD1 = np.array([[1.5, .5], [.25, 1.25]])\n';
export const R = 'D0 <- rbind(c(-3, 1), c(.5, -2))\nD1 <- cbind(c(1.5, .25), c(.5, 1.25))\n';
