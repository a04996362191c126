import { checkChoice, checkCount, checkKeys, checkNumber } from "../checks.ts";
import type { Algorithm, PopulationOptions } from "../types.ts";
import { annealingReadings, type Behaviour, temperature } from "./annealing.ts";
import { cauchyFactor, trueCauchyFactor } from "./cauchy.ts";
import { leaderFactor } from "./leader.ts";
import { Protozoa, type Rules } from "./protozoa.ts";
import { tentPopulation } from "./start.ts";

/** The settings of {@link apo}. */
export interface ApoOptions extends PopulationOptions {
  /** How many pairs of neighbours steer a forager, the paper's np; 1 by default. */
  neighbourPairs?: number;
  /** The largest share that goes dormant or reproduces in a generation, the paper's pf_max; 0.1 by default. */
  restingShare?: number;
}

/** The settings of {@link iapo}. The four strategies are on by default. */
export interface IapoOptions extends ApoOptions {
  /** Strategy 1: start from tent-mapped points and their refracted opposites. The paper's IAPO_I has it off. */
  tentStart?: boolean;
  /** Strategy 2: pull autotrophs toward the best protozoan. IAPO_II has it off. */
  leader?: boolean;
  /** How late the pull grows; 3 by default. */
  alpha?: number;
  /** Pull only the coordinates that the forager moves anyway; off by default. */
  maskLeader?: boolean;
  /** Strategy 3: scale reproduction by the Cauchy factor. IAPO_III has it off. */
  cauchy?: boolean;
  /** Use a true Cauchy number for the printed factor; off by default. */
  heavyTail?: boolean;
  /** Strategy 4: sometimes accept a worse candidate. `true` is dormancy and reproduction; a list names others. */
  annealing?: boolean | readonly Behaviour[];
  /** The first temperature, in the objective's units; 100 by default. */
  temperature?: number;
  /** The temperature falls by e to this power over the run; 5 by default. */
  cooling?: number;
}

const APO_OPTIONS = ["population", "neighbourPairs", "restingShare"];
const SWITCHES = ["tentStart", "leader", "maskLeader", "cauchy", "heavyTail"] as const;
const BEHAVIOURS: Behaviour[] = ["autotroph", "heterotroph", "dormancy", "reproduction"];

function protozoa(name: string, options: IapoOptions): Algorithm {
  const { population = 50, neighbourPairs = 1, restingShare = 0.1, tentStart = true } = options;
  const { leader = true, alpha = 3, maskLeader = false, cauchy = true, heavyTail = false } = options;
  const { annealing = true, temperature: initial = 100, cooling = 5 } = options;
  checkCount(name, "population", population, 1);
  checkCount(name, "neighbourPairs", neighbourPairs, 1);
  checkNumber(name, "restingShare", restingShare, 0, 1);
  checkNumber(name, "alpha", alpha);
  checkNumber(name, "temperature", initial, 0);
  checkNumber(name, "cooling", cooling, 0);
  for (const key of SWITCHES) checkChoice(name, key, options[key] ?? true, [true, false]);
  const annealed = annealing === true ? annealingReadings.pseudocode : annealing === false ? [] : annealing;
  if (!Array.isArray(annealed)) {
    throw new TypeError(`Cannot set up ${name}: annealing must be true, false or an array of behaviours`);
  }
  for (const behaviour of annealed) checkChoice(name, "each behaviour in annealing", behaviour, BEHAVIOURS);

  const rules: Rules = {
    neighbourPairs,
    restingShare,
    leaderFactor: (progress) => leader ? leaderFactor(progress, alpha) : 0,
    maskLeader,
    reproductionFactor: !cauchy ? (u) => u : heavyTail ? trueCauchyFactor : cauchyFactor,
    annealed: [...annealed],
    temperature: (progress) => temperature(progress, initial, cooling),
    invariant: false,
  };
  return {
    name,
    start: (search) =>
      new Protozoa(search, tentStart ? tentPopulation(search, population) : search.populate(population), rules),
  };
}

/** The artificial protozoa optimizer (Wang et al. 2024). It spends N evaluations on the start and on each generation. */
export function apo(options: ApoOptions = {}): Algorithm {
  checkKeys("apo", options, APO_OPTIONS);
  return protozoa("apo", { ...options, tentStart: false, leader: false, cauchy: false, annealing: false });
}

/**
 * The improved artificial protozoa optimizer (Sun et al. 2025, doi:10.3390/biomimetics10040201): APO with four
 * strategies. With all four off it is APO, draw for draw. It spends 2N evaluations on the start and N on a generation.
 *
 * ```ts
 * import { annealingReadings, iapo } from "@euglena/euglena";
 *
 * const withoutLeader = iapo({ leader: false });
 * const asInTheAbstract = iapo({ annealing: annealingReadings.abstract });
 * ```
 */
export function iapo(options: IapoOptions = {}): Algorithm {
  checkKeys("iapo", options, [...APO_OPTIONS, ...SWITCHES, "alpha", "annealing", "temperature", "cooling"]);
  return protozoa("iapo", options);
}
