import { apo, iapo } from "./iapo/iapo.ts";
import { iapoPlus } from "./iapo/iapo_plus.ts";
import { aco } from "./rivals/aco.ts";
import { cmaes } from "./rivals/cmaes.ts";
import { cpo } from "./rivals/cpo.ts";
import { dbo } from "./rivals/dbo.ts";
import { gwo } from "./rivals/gwo.ts";
import { hho } from "./rivals/hho.ts";
import { lshade } from "./rivals/lshade.ts";
import { oma } from "./rivals/oma.ts";
import { pso } from "./rivals/pso.ts";
import { ssa } from "./rivals/ssa.ts";
import type { Algorithm, PopulationOptions } from "./types.ts";

const ALGORITHMS: Record<string, (options?: PopulationOptions) => Algorithm> = {
  iapo,
  iapoPlus,
  apo,
  cpo,
  dbo,
  pso,
  gwo,
  aco,
  hho,
  oma,
  ssa,
  cmaes,
  lshade,
};

/** The names of the built-in optimizers. */
export const algorithmNames: readonly string[] = Object.freeze(Object.keys(ALGORITHMS));

/**
 * A built-in optimizer by its name, in any case.
 *
 * @throws {RangeError} If there is none; the message lists the names.
 */
export function algorithmByName(name: string, options: PopulationOptions = {}): Algorithm {
  const known = algorithmNames.find((known) => known.toLowerCase() === String(name).toLowerCase());
  if (known === undefined) {
    throw new RangeError(`Unknown optimizer ${JSON.stringify(name)}: choose one of ${algorithmNames.join(", ")}`);
  }
  return ALGORITHMS[known](options);
}
