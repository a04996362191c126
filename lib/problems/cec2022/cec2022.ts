import type { Problem } from "../../optimize/mod.ts";
import { DEFINITIONS } from "./definitions.ts";
import { generateInstance } from "./generate.ts";
import { fingerprintOf, readInstance } from "./instance.ts";
import { objectiveOf } from "./objective.ts";

/** Which instance of a CEC2022 function to build. */
export interface Cec2022Options {
  /** 10 or 20, or 2 except for F6 to F8. The default is 20, as in the paper. */
  dimension?: number;
  /** The organisers' `input_data` folder, or a function that returns the text of one of its files by name. */
  data?: string | ((file: string) => Promise<string>);
  /** Without `data`: the seed of the generated instance. The default is 1. */
  instance?: number;
}

/** A CEC2022 function on the box [−100, 100]^D. */
export interface Cec2022Problem extends Problem {
  /** `F1` to `F12`. */
  name: string;
  /** Such as `Zakharov` or `Hybrid 1`. */
  title: string;
  /** The function's value at `x`. */
  objective(x: Float64Array): number;
  /** The least value. */
  optimum: number;
  /** Where the least value is. */
  solution: Float64Array;
  /** True only when the numbers are the organisers' own, so that results compare with published ones. */
  official: boolean;
  /** Which instance this is, in words to print beside any result. */
  instance: string;
  /** A short hash of the instance's numbers. */
  fingerprint: string;
}

/** The fingerprints of the organisers' F1 to F12, by dimension. */
const OFFICIAL: Record<number, string> = {
  2: "16825679 c1dbe495 39e611bb 737ca5a1 f2bf896c - - - 7f49ab73 235be624 4728eef3 7738a7a0",
  10: "eed1876c 124cdfd2 2f8e25e3 5800a4b4 e46eb2bf 947dec59 b3dbe8a6 dd49e638 9174fd5f fe86eecc 85b4ae93 4f152fa5",
  20: "39af3885 a183fa50 eafebdfb 2c093fb9 8f07c6e4 9be8d871 74eb097f d7464cdf d509f3a0 dbfdbe3c e5330672 07d94359",
};

async function readFile(path: string): Promise<string> {
  return (await import("node:fs/promises")).readFile(path, "utf8");
}

/**
 * Function `id` (1 to 12) of the CEC2022 benchmark, as the organisers' code computes it. Their shift and rotation data
 * has no licence and is not shipped: without `data` the instance is generated from a seed, and is not the official one.
 *
 * ```ts
 * const f1 = await cec2022(1, { dimension: 10 });
 * console.log(f1.objective(f1.solution), f1.official); // 300 false
 * ```
 */
export async function cec2022(id: number, options: Cec2022Options = {}): Promise<Cec2022Problem> {
  const { dimension = 20, data, instance: seed = 1 } = options;
  const definition = Number.isInteger(id) ? DEFINITIONS[id - 1] : undefined;
  if (!definition) throw new RangeError(`CEC2022 has no function ${id}. Use a number from 1 to 12.`);
  const dimensions = definition.kind === "hybrid" ? [10, 20] : [2, 10, 20];
  if (!dimensions.includes(dimension)) {
    throw new RangeError(`CEC2022 F${id} has no dimension ${dimension}. Use one of ${dimensions.join(", ")}.`);
  }
  if (!Number.isSafeInteger(seed)) throw new RangeError(`The instance seed must be a whole number, not ${seed}.`);
  if (data !== undefined && options.instance !== undefined) {
    throw new RangeError("An instance comes from data or from an instance seed. Give only one of them.");
  }

  const instance = data === undefined
    ? generateInstance(definition, id, dimension, seed)
    : typeof data === "string"
    ? await readInstance(definition, id, dimension, (file) => readFile(`${data}/${file}`), `${data}/`)
    : await readInstance(definition, id, dimension, data, "");
  const fingerprint = fingerprintOf(instance);
  const official = OFFICIAL[dimension].split(" ")[id - 1] === fingerprint;
  const source = data === undefined ? `generated instance ${seed}` : "supplied data";
  return {
    name: `F${id}`,
    title: definition.title,
    lower: new Float64Array(dimension).fill(-100),
    upper: new Float64Array(dimension).fill(100),
    objective: objectiveOf(definition, instance),
    optimum: definition.optimum,
    solution: instance.shifts[0].slice(),
    official,
    instance: official ? "the official CEC2022 instance" : `${source}, not the official CEC2022 instance`,
    fingerprint,
  };
}
