/**
 * Bounded minimisation: one run loop, the protozoa optimizers with each strategy on its own, and their rivals.
 *
 * @module
 */
export { minimize, steps } from "./minimize.ts";
export { diversity } from "./population.ts";
export { createRandom, type Random } from "./random.ts";
export { algorithmByName, algorithmNames } from "./registry.ts";
export type * from "./types.ts";

export { apo, type ApoOptions, iapo, type IapoOptions } from "./iapo/iapo.ts";
export { iapoPlus } from "./iapo/iapo_plus.ts";
export { acceptanceChance, annealingReadings, type Behaviour, temperature } from "./iapo/annealing.ts";
export { cauchyFactor, trueCauchyFactor } from "./iapo/cauchy.ts";
export { leaderFactor } from "./iapo/leader.ts";
export { autotrophChance, dormancyChance, foragingFactor } from "./iapo/schedules.ts";
export { refractedOpposite, tentMap } from "./iapo/start.ts";

export { aco, type AcoOptions } from "./rivals/aco.ts";
export { cmaes } from "./rivals/cmaes.ts";
export { cpo } from "./rivals/cpo.ts";
export { dbo } from "./rivals/dbo.ts";
export { gwo } from "./rivals/gwo.ts";
export { hho } from "./rivals/hho.ts";
export { lshade } from "./rivals/lshade.ts";
export { oma } from "./rivals/oma.ts";
export { pso } from "./rivals/pso.ts";
export { ssa } from "./rivals/ssa.ts";
