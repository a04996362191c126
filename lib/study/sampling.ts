/** A run's curves are sampled this many times, at equal shares of its budget. */
export const CHECKPOINTS = 50;

/**
 * Values are compared at this many digits, so that rounding noise at one optimum is a tie, not a significant
 * difference. For a CEC2022 value under 1000 it is the competition's own threshold, 10⁻⁸.
 */
const COMPARED_DIGITS = 11;

/** A difference is significant below this p. */
export const LEVEL = 0.05;

/** A number rounded to so many significant digits. */
export function significant(value: number, digits = COMPARED_DIGITS): number {
  return Number(value.toPrecision(digits));
}
