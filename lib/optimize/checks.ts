import type { PopulationOptions, Problem } from "./types.ts";

function show(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/** Refuses a misspelt option, which a notebook would otherwise ignore: it runs without type checks. */
export function checkKeys(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`Cannot set up ${owner}: the options must be an object, not ${show(options)}`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new TypeError(`Cannot set up ${owner}: unknown option ${show(unknown)}; the options are ${known.join(", ")}`);
}

/** Refuses anything but a whole number from `least` up. */
export function checkCount(owner: string, key: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new RangeError(`Cannot set up ${owner}: ${key} must be a whole number from ${least} up, not ${show(value)}`);
}

/** Refuses anything but a finite number from `least` to `most`. */
export function checkNumber(owner: string, key: string, value: number, least = -Infinity, most = Infinity): void {
  if (Number.isFinite(value) && value >= least && value <= most) return;
  const range = least === -Infinity ? "" : most === Infinity ? ` from ${least} up` : ` from ${least} to ${most}`;
  throw new RangeError(`Cannot set up ${owner}: ${key} must be a finite number${range}, not ${show(value)}`);
}

/** Refuses anything but one of `choices`. */
export function checkChoice<T>(owner: string, key: string, value: T, choices: readonly T[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`Cannot set up ${owner}: ${key} must be ${choices.map(show).join(" or ")}, not ${show(value)}`);
}

/** Refuses a problem with no objective or no proper box, and initial points that do not fit it. */
export function checkProblem(problem: Problem, initial: readonly ArrayLike<number>[]): void {
  if (typeof problem?.objective !== "function") {
    const mend = problem instanceof Promise ? "await the problem first" : "give it as a function of x";
    throw new TypeError(`Cannot minimize: the problem has no objective; ${mend}`);
  }
  if (problem.constraints !== undefined && typeof problem.constraints !== "function") {
    throw new TypeError("Cannot minimize: constraints must be one function that returns an array of numbers");
  }
  const { lower, upper } = problem;
  if (!(lower?.length > 0) || lower.length !== upper?.length) {
    throw new RangeError("Cannot minimize: lower and upper must be arrays of one length, with a number a coordinate");
  }
  for (let j = 0; j < lower.length; j++) {
    const finite = Number.isFinite(lower[j]) && Number.isFinite(upper[j]) && Number.isFinite(upper[j] - lower[j]);
    if (finite && lower[j] <= upper[j]) continue;
    const found = `lower[${j}] is ${show(lower[j])} and upper[${j}] is ${show(upper[j])}`;
    throw new RangeError(`Cannot minimize: ${found}; they must be finite and in order`);
  }
  if (!Array.isArray(initial)) throw new TypeError("Cannot minimize: initial must be an array of points");
  initial.forEach((point, i) => {
    if (point?.length === lower.length && Array.from(point).every(Number.isFinite)) return;
    throw new RangeError(`Cannot minimize: initial[${i}] must be an array of ${lower.length} finite numbers`);
  });
}

/** Checks the options of an optimizer that has no setting but its population, and returns that. */
export function populationOf(owner: string, options: PopulationOptions, least = 1): number {
  checkKeys(owner, options, ["population"]);
  const { population = 50 } = options;
  checkCount(owner, "population", population, least);
  return population;
}
