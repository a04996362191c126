import { algorithmByName, algorithmNames, minimize } from "../../lib/optimize/mod.ts";

// A run is 25,000 evaluations, so its milliseconds divided by 25 are microseconds an evaluation. That includes the
// objective, a sphere, so it is an upper bound on the optimizer's own work.
const EVALUATIONS = 25_000, DIMENSION = 20;
const problem = {
  lower: new Float64Array(DIMENSION).fill(-100),
  upper: new Float64Array(DIMENSION).fill(100),
  objective(x: Float64Array) {
    let sum = 0;
    for (let j = 0; j < DIMENSION; j++) sum += (x[j] - 30) * (x[j] - 30);
    return sum;
  },
};

const runs = algorithmNames.map((name) => {
  const algorithm = algorithmByName(name);
  return { name, run: () => void minimize(problem, { algorithm, evaluations: EVALUATIONS }) };
});

// A study's worker meets every optimizer, so none may be timed on a loop that is specialised to it alone.
for (const { run } of runs) run();
for (const { name, run } of runs) Deno.bench(`${name}, D = 20, 25,000 evaluations`, run);
