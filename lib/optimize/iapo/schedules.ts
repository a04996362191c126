/** The chance that a forager is an autotroph, p_ah = ½(1 + cos sπ): 1 at `progress` 0, falling to 0 at 1. */
export function autotrophChance(progress: number): number {
  return (1 + Math.cos(progress * Math.PI)) / 2;
}

/**
 * The chance that a protozoan which does not forage goes dormant, p_dr = ½(1 + cos((1 − i/N)π)); otherwise it
 * reproduces. `rank` runs from 1, the best, to `population`, which always goes dormant.
 */
export function dormancyChance(rank: number, population: number): number {
  return (1 + Math.cos((1 - rank / population) * Math.PI)) / 2;
}

/** The length of a foraging step, f = r(1 + cos sπ), for a uniform draw `u`. */
export function foragingFactor(u: number, progress: number): number {
  return 2 * u * autotrophChance(progress);
}
