// What every built-in optimizer promises, whatever its moves.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  algorithmByName,
  algorithmNames,
  minimize,
  type MinimizeOptions,
  type Problem,
} from "../../lib/optimize/mod.ts";
import { bowl, box, sphere, stepThrough, watched } from "./support.ts";

const LEAST_POPULATION: Record<string, number> = { aco: 2, oma: 2, cmaes: 2, lshade: 4 };

const ODD_OBJECTIVES: Record<string, (x: Float64Array) => number> = {
  "NaN on half of the box": (x) => x[0] < 0 ? NaN : bowl(x),
  "Infinity on half of the box": (x) => x[0] < 0 ? Infinity : bowl(x),
  "negative": (x) => bowl(x) - 1e4,
  "of both signs": (x) => bowl(x) - 60,
  "huge": (x) => bowl(x) * 1e190,
  "tiny": (x) => bowl(x) * 1e-300,
};

/** Runs, and checks the result against a record of what the objective was really asked. */
function audited(given: Problem, options: MinimizeOptions & { evaluations: number }) {
  const { problem, calls } = watched(given), result = minimize(problem, options);
  assert.equal(calls.length, options.evaluations);
  assert.equal(result.evaluations, calls.length);
  assert.equal(result.stopped, "evaluations");
  const outside = calls.find(({ x }) => !x.every((value, j) => value >= given.lower[j] && value <= given.upper[j]));
  assert.equal(outside, undefined);
  const best = calls.reduce((best, call) =>
    call.value < best.value || isNaN(best.value) && !isNaN(call.value) ? call : best
  );
  assert.deepEqual({ x: [...result.x], value: result.value }, best);
  return { ...result, calls };
}

Deno.test("there are thirteen optimizers, found by name in any case", () => {
  assert.equal(algorithmNames.length, 13);
  for (const name of algorithmNames) assert.equal(algorithmByName(name.toUpperCase()).name, name);
  for (const name of ["sgd", "constructor"]) assert.throws(() => algorithmByName(name), /choose one of iapo, iapoPlus/);
});

for (const name of algorithmNames) {
  const algorithm = algorithmByName(name, { population: 12 }), least = LEAST_POPULATION[name] ?? 1;

  Deno.test(`${name}: the seed alone decides a run`, () => {
    const run = (seed: number | string) => minimize(sphere(4), { algorithm, evaluations: 300, seed });
    const [first, other, again] = [run(1), run("one"), run(1)];
    assert.deepEqual(again, first);
    assert.notDeepEqual(other.x, first.x);
  });

  Deno.test(`${name}: spends exactly its budget, even one that ends inside the first population`, () => {
    for (const evaluations of [1, 2, 11, 12, 13, 24, 25, 101]) audited(sphere(3), { algorithm, evaluations });
  });

  Deno.test(`${name}: reaches a minimum in a corner without leaving the box`, () => {
    const slope = { lower: [2, -7], upper: [3, -5], objective: (x: Float64Array) => x[0] - x[1] };
    assert(audited(slope, { algorithm, evaluations: 1500 }).value < 7.05);
  });

  // Of 1,500 uniform points, the best is this near the bottom of the bowl in about one run of 85.
  Deno.test(`${name}: odd objective values do not stop the descent`, () => {
    for (const [kind, objective] of Object.entries(ODD_OBJECTIVES)) {
      const { x } = audited({ ...box(2, -10, 10), objective }, { algorithm, evaluations: 1500 });
      assert(bowl(x) < 1e-3, `${kind}: ${x}`);
    }
  });

  Deno.test(`${name}: survives an objective that is the same everywhere`, () => {
    for (const value of [0, 7, -Number.EPSILON, NaN, Infinity, -Infinity]) {
      const problem = { ...box(2, -1, 1), objective: () => value };
      audited(problem, { algorithm, evaluations: 300 });
      const { all } = stepThrough(problem, { algorithm, iterations: 5 });
      assert(
        all.every(({ population, scores }) => [...population.flat(), ...scores].every(Number.isFinite)),
        `${value}`,
      );
    }
  });

  Deno.test(`${name}: equal bounds fix a coordinate`, () => {
    const partly = { lower: [-10, 5, -10], upper: [10, 5, 10], objective: bowl };
    assert(audited(partly, { algorithm, evaluations: 1500 }).value < 4.01);
    assert.equal(audited({ ...box(2, 5, 5), objective: bowl }, { algorithm, evaluations: 300 }).value, 8);
  });

  Deno.test(`${name}: works in one dimension, and with a population from ${least} up`, () => {
    assert(audited(sphere(1), { algorithm, evaluations: 1000 }).value < 1e-5);
    for (let population = least; population <= 5; population++) {
      audited(sphere(2), { algorithm: algorithmByName(name, { population }), evaluations: 200 });
    }
    for (const population of [least - 1, 4.5, NaN]) {
      assert.throws(() => algorithmByName(name, { population }), /population must be a whole number/);
    }
    assert.throws(() => algorithmByName(name, { size: 5 } as never), /unknown option "size"/);
  });

  Deno.test(`${name}: finds the edge of a constraint`, () => {
    // The bowl's least value on x + y ≤ 2 is 8, at (1, 1).
    const problem = { ...sphere(2), constraints: (x: Float64Array) => [x[0] + x[1] - 2] };
    const { x, value, feasible } = minimize(problem, { algorithm, evaluations: 2000 });
    assert(feasible && x[0] + x[1] <= 2 && value > 8 - 1e-12 && value < 8.5, `${value} at ${x}`);
  });

  Deno.test(`${name}: evaluates the initial points first, and keeps the best`, () => {
    const { calls, value } = audited(sphere(2), { algorithm, evaluations: 100, initial: [[99, -1], [3, 3]] });
    assert.deepEqual(calls.slice(0, 2).map(({ x }) => x), [[10, -1], [3, 3]]);
    assert.equal(value, 0);
  });

  Deno.test(`${name}: an objective that takes the cutoff, or overwrites its argument, changes nothing`, () => {
    const objective = (x: Float64Array, cutoff: number) => {
      const value = bowl(x);
      x.fill(NaN);
      return value > cutoff ? cutoff + 1 : value;
    };
    const options = { algorithm, evaluations: 600 };
    for (const constraints of [undefined, (x: Float64Array) => [x[0] - 1]]) {
      const problem = { ...sphere(3), constraints };
      assert.deepEqual(minimize({ ...problem, objective }, options), minimize(problem, options));
    }
  });

  Deno.test(`${name}: stepping is the same run, and shows every evaluation`, () => {
    const { problem, calls } = watched(sphere(3)), options = { algorithm, evaluations: 403 };
    const { all, result } = stepThrough(problem, options), trials = all.flatMap((step) => step.trials);
    assert.deepEqual(result, minimize(sphere(3), options));
    assert.deepEqual(trials.map(({ candidate, value }) => ({ x: candidate, value })), calls);
    assert.deepEqual(
      all.map(({ iteration, evaluations, value, violation }) => ({ iteration, evaluations, value, violation })),
      result.history,
    );
    assert(trials.every(({ behaviour }) => behaviour !== "move"), "every move has a name");

    // Whoever is in the population was accepted at some time, and has the score of its point.
    const accepted = new Set(trials.filter((trial) => trial.accepted).map(({ candidate }) => `${candidate}`));
    for (const { population, scores } of all.slice(0, -1)) {
      assert(population.every((point) => accepted.has(`${point}`)));
      assert.deepEqual(scores, population.map(bowl));
    }
  });

  Deno.test(`${name}: keeps the contract on random boxes, budgets and objectives`, async () => {
    const bound = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e300, max: 1e300, noNaN: true }));
    const sides = fc.array(fc.tuple(bound, bound), { minLength: 1, maxLength: 5 });
    const values = fc.array(fc.oneof(fc.double(), fc.constantFrom(NaN, Infinity, -Infinity, 0)), { minLength: 1 });
    const counts = [fc.integer({ min: least, max: 9 }), fc.integer({ min: 1, max: 150 }), fc.nat()] as const;
    await fc.assert(
      fc.property(sides, values, ...counts, (sides, values, population, evaluations, seed) => {
        let calls = 0;
        audited({
          lower: sides.map((side) => Math.min(...side)),
          upper: sides.map((side) => Math.max(...side)),
          objective: () => values[calls++ % values.length],
        }, { algorithm: algorithmByName(name, { population }), evaluations, seed });
      }),
      { seed: 1, numRuns: 40 },
    );
  });
}
