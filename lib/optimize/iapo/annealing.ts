/** What a protozoan can do in a generation. */
export type Behaviour = "autotroph" | "heterotroph" | "dormancy" | "reproduction";

/** The behaviours that annealing applies to, by the three places where the paper lists them. */
export const annealingReadings: Readonly<Record<"abstract" | "section" | "pseudocode", readonly Behaviour[]>> = {
  abstract: ["heterotroph", "reproduction"],
  section: ["heterotroph", "dormancy"],
  pseudocode: ["dormancy", "reproduction"],
};

/** Strategy 4's temperature, θ = θ₀ e^(−cooling · s). The paper's β = 0.01 over 500 iterations is a cooling of 5. */
export function temperature(progress: number, initial = 100, cooling = 5): number {
  return initial * Math.exp(-cooling * progress);
}

/** The chance of accepting a candidate that is worse than its parent by `worsening`: exp(−ΔE/θ), or 1 if it is not. */
export function acceptanceChance(worsening: number, temperature: number): number {
  return worsening <= 0 ? 1 : Math.exp(-worsening / temperature);
}

/**
 * The same test solved for ΔE: the worsening that a uniform draw `u` lets through. Knowing it before the evaluation
 * gives the objective a cutoff.
 */
export function acceptedWorsening(u: number, temperature: number): number {
  return -temperature * Math.log(1 - u);
}
