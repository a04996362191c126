/**
 * Strategy 3 as printed: Cy = ½ + ½ tan(½π(u − ½)), the length of a reproduction step for a uniform draw `u`. It lies in
 * [0, 1], so despite its name it has no heavy tail.
 */
export function cauchyFactor(u: number): number {
  return 0.5 + 0.5 * Math.tan(0.5 * Math.PI * (u - 0.5));
}

/** A standard Cauchy number, tan(π(u − ½)), for a uniform draw `u`: the heavy tail that the paper's text describes. */
export function trueCauchyFactor(u: number): number {
  return Math.tan(Math.PI * (u - 0.5));
}
