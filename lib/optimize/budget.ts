import { checkCount, checkNumber } from "./checks.ts";
import type { MinimizeOptions, StopReason } from "./types.ts";

const DEFAULT_EVALUATIONS_PER_COORDINATE = 10_000;

/** What a run may spend, what it has spent, and why it stopped. */
export class Budget {
  evaluations = 0;
  iteration = 0;
  stopped: StopReason | null = null;
  readonly #mostEvaluations: number;
  readonly #mostIterations: number;
  readonly #milliseconds: number;
  readonly #target: number | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #began = performance.now();
  #startEvaluations = 0;

  constructor({ evaluations, iterations, timeLimit, target, signal }: MinimizeOptions, dimension: number) {
    if (evaluations !== undefined) checkCount("minimize", "evaluations", evaluations, 1);
    if (iterations !== undefined) checkCount("minimize", "iterations", iterations, 0);
    if (timeLimit !== undefined) checkNumber("minimize", "timeLimit", timeLimit, 0);
    if (target !== undefined) checkNumber("minimize", "target", target);
    if (signal !== undefined && typeof signal?.aborted !== "boolean") {
      throw new TypeError("Cannot set up minimize: signal must be an AbortSignal, such as controller.signal");
    }
    const unlimited = iterations === undefined && timeLimit === undefined;
    this.#mostEvaluations = evaluations ?? (unlimited ? DEFAULT_EVALUATIONS_PER_COORDINATE * dimension : Infinity);
    this.#mostIterations = iterations ?? Infinity;
    this.#milliseconds = (timeLimit ?? Infinity) * 1000;
    this.#target = target;
    this.#signal = signal;
  }

  /** Counts an evaluation. `best` is the best feasible value so far. */
  spend(best: number): void {
    this.evaluations++;
    if (this.#target !== undefined && best <= this.#target) this.stopped = "target";
    else if (this.evaluations >= this.#mostEvaluations) this.stopped = "evaluations";
    else this.checkInterruptions();
  }

  /** Stops the run if it was aborted or its time is up. */
  checkInterruptions(): void {
    if (this.stopped !== null) return;
    if (this.#signal?.aborted) this.stopped = "signal";
    else if (this.#milliseconds < Infinity && this.#elapsed() >= this.#milliseconds) this.stopped = "timeLimit";
  }

  /** Closes a generation and returns the share of the budget that is spent. */
  endGeneration(): number {
    if (this.iteration === 0) this.#startEvaluations = this.evaluations;
    if (this.iteration >= this.#mostIterations) this.stopped ??= "iterations";
    if (this.stopped === "evaluations" || this.stopped === "iterations") return 1;
    if (this.#mostEvaluations === Infinity && this.#mostIterations === Infinity) {
      return this.#milliseconds > 0 ? Math.min(1, this.#elapsed() / this.#milliseconds) : 1;
    }
    // The first population is left out, so that T iterations and the evaluations they cost give the same schedule.
    const spent = this.evaluations - this.#startEvaluations;
    const byEvaluations = spent && spent / (this.#mostEvaluations - this.#startEvaluations);
    return Math.max(byEvaluations, this.iteration && this.iteration / this.#mostIterations);
  }

  #elapsed(): number {
    return performance.now() - this.#began;
  }
}
