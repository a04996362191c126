import { createRandom } from "../../lib/optimize/mod.ts";
import { cec2022 } from "../../lib/problems/mod.ts";

// With a thousand points an iteration, milliseconds read as microseconds an evaluation.
const random = createRandom(1);
const points = Array.from({ length: 1000 }, () => Float64Array.from({ length: 20 }, () => 200 * random() - 100));
const problems = await Promise.all(Array.from({ length: 12 }, (_, i) => cec2022(i + 1, { dimension: 20 })));

function evaluateAll(objective: (x: Float64Array) => number): void {
  let sum = 0;
  for (const x of points) sum += objective(x);
  if (!(sum > 0)) throw new Error(`The sum of the values is ${sum}.`);
}

// A study's worker meets every function, so none may be timed on code that is specialised to it alone.
for (const { objective } of problems) evaluateAll(objective);
for (const { name, objective } of problems) {
  Deno.bench(`CEC2022 ${name}, D = 20, 1000 evaluations`, () => evaluateAll(objective));
}
