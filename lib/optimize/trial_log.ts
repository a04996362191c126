import type { Population, Trial } from "./types.ts";

function samePoint(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let j = 0; j < a.length; j++) if (a[j] !== b[j]) return false;
  return true;
}

/** A row as a plain array; several times faster than `Array.from`. */
export function toArray(x: Float64Array): number[] {
  const array = new Array<number>(x.length);
  for (let j = 0; j < x.length; j++) array[j] = x[j];
  return array;
}

/** Records every evaluation of a stepped run. */
export class TrialLog {
  #trials: Trial[] = [];
  /** The trials that made the last population, where parents' values are looked up. */
  #members: Trial[] = [];
  /** The latest trial from each of the optimizer's arrays, until it is labelled. */
  readonly #latest = new Map<Float64Array, Trial>();
  readonly #labelled = new Set<Trial>();

  add(x: Float64Array, value: number, violation: number): void {
    const candidate = toArray(x);
    const trial = { behaviour: "move", candidate, parent: null, value, violation, parentValue: null, accepted: false };
    this.#trials.push(trial);
    this.#latest.set(x, trial);
  }

  label(x: Float64Array, behaviour: string, parent: Float64Array | null, accepted: boolean): void {
    const trial = this.#latest.get(x);
    // The run stopped before this point was evaluated.
    if (trial === undefined) return;
    this.#latest.delete(x);
    this.#labelled.add(trial);
    trial.behaviour = behaviour;
    trial.accepted = accepted;
    trial.parent = parent && toArray(parent);
    trial.parentValue = (parent && this.#find(parent)?.value) ?? null;
  }

  /** Hands over the generation's trials. One with no label counts as accepted if it is in the population. */
  take({ points }: Population): Trial[] {
    const trials = this.#trials;
    for (const trial of trials) {
      if (!this.#labelled.has(trial)) trial.accepted = points.some((point) => samePoint(point, trial.candidate));
    }
    this.#members = points.flatMap((point) => this.#find(point) ?? []);
    this.#trials = [];
    this.#latest.clear();
    this.#labelled.clear();
    return trials;
  }

  #find(x: Float64Array): Trial | undefined {
    const matches = (trial: Trial) => samePoint(x, trial.candidate);
    return this.#members.find(matches) ?? this.#trials.find(matches);
  }
}
