import assert from "node:assert/strict";
import { algorithms as freed, problems } from "../../docs/reproduction/no_bounds.ts";
import { algorithms } from "../../docs/reproduction/variants.ts";
import { minimize, steps } from "../../lib/optimize/mod.ts";
import { cec2022 } from "../../lib/problems/mod.ts";

Deno.test("the port of ACO starts in CEC2022's box, and leaves it only when it is let", async () => {
  const reach = (problem: typeof problems[0]) =>
    [...steps(problem, { algorithm: freed[0], iterations: 3 })]
      .map(({ trials }) => Math.max(...trials.flatMap(({ candidate }) => candidate.map(Math.abs))));
  const [first, ...later] = reach(problems[0]);
  assert(first <= 100 && later.every((size) => size > 100));
  assert(reach(await cec2022(1)).every((size) => size <= 100));
});

Deno.test("the other forms of ACO and OMA spend what their originals do, and improve on their start", async () => {
  const problem = await cec2022(2);
  const runs = algorithms.map((algorithm) => minimize(problem, { algorithm, iterations: 20 }));
  assert.deepEqual(runs.map(({ evaluations }) => evaluations), [50 + 20 * 40, 50 + 20 * 100, 50 + 20 * 100]);
  for (const { value, history } of runs) assert(value < history[0].value);
});
