import assert from "node:assert/strict";
import * as fc from "fast-check";
import { sinTurns } from "../../lib/problems/cec2022/base_functions.ts";
import { cec2022 } from "../../lib/problems/mod.ts";

const TEST_INSTANCE = `${import.meta.dirname}/fixtures/test-instance`;
const SHARED = Deno.env.get("EUGLENA_SHARED");
const IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/** `file` holds what the organisers' C code returns on `data`. */
async function assertMatches(file: string, data: string, count: number, official: boolean): Promise<void> {
  const cases: { fn: number; dim: number; x: number[]; value: number }[] = JSON.parse(await Deno.readTextFile(file));
  assert.equal(new Set(cases.map(({ fn, dim }) => `${fn} ${dim}`)).size, count);
  for (const { fn, dim, x, value } of cases) {
    const problem = await cec2022(fn, { dimension: dim, data });
    const ours = problem.objective(Float64Array.from(x));
    assert(Math.abs(ours / value - 1) < 1e-12, `F${fn}, D = ${dim}: ${ours} is not ${value}`);
    assert.equal(problem.official, official);
  }
}

Deno.test("cec2022 matches the organisers' code on the test instance, which it does not call official", () =>
  assertMatches(`${TEST_INSTANCE}/values.json`, TEST_INSTANCE, 12, false));

Deno.test(
  "cec2022 matches the organisers' code on the official instance",
  { ignore: !SHARED },
  () => assertMatches(`${SHARED}/cec2022/official-values.json`, `${SHARED}/cec2022/input_data`, 33, true),
);

Deno.test("a generated instance has its optimum at its solution and nothing below it", async () => {
  const optima = [300, 400, 600, 800, 900, 1800, 2000, 2200, 2300, 2400, 2600, 2700];
  for (const id of IDS) {
    for (const dimension of id >= 6 && id <= 8 ? [10, 20] : [2, 10, 20]) {
      const problem = await cec2022(id, { dimension, instance: 7 });
      assert(Math.abs(problem.objective(problem.solution) - optima[id - 1]) < 1e-8, `F${id}, D = ${dimension}`);
      const point = fc.float64Array({ min: -100, max: 100, noNaN: true, minLength: dimension, maxLength: dimension });
      await fc.assert(fc.property(point, (x) => problem.objective(x) > problem.optimum), { seed: 1, numRuns: 30 });
      // No direction is flat, as it would be with a singular matrix.
      for (let j = 0; j < dimension && id !== 7; j++) {
        assert(problem.objective(problem.solution.with(j, problem.solution[j] + 1)) > problem.optimum + 1e-6);
      }
    }
  }
});

Deno.test("a generated instance depends on its seed alone and says that it is not official", async () => {
  const [first, again, other] = await Promise.all([3, 3, 4].map((instance) => cec2022(9, { instance })));
  assert.equal(first.fingerprint, again.fingerprint);
  assert.notEqual(first.fingerprint, other.fingerprint);
  assert.equal(first.official, false);
  assert.equal(first.instance, "generated instance 3, not the official CEC2022 instance");
});

Deno.test("a composition far outside the box, where every weight is 0, still has a value", async () => {
  const problem = await cec2022(10, { dimension: 2 });
  assert(Number.isFinite(problem.objective(Float64Array.of(1e5, 1e5))));
});

Deno.test("cec2022 refuses what the benchmark does not define", async () => {
  await assert.rejects(cec2022(13), /no function 13/);
  await assert.rejects(cec2022(1.5), /no function 1.5/);
  await assert.rejects(cec2022(6, { dimension: 2 }), /F6 has no dimension 2. Use one of 10, 20/);
  await assert.rejects(cec2022(1, { instance: NaN }), /whole number/);
  await assert.rejects(cec2022(1, { instance: 2, data: TEST_INSTANCE }), /only one/);
});

Deno.test("cec2022 names a missing or damaged file", async () => {
  await assert.rejects(cec2022(1, { data: TEST_INSTANCE }), /shift_data_1.txt: too few|M_1_D20.txt: there is no such/);
  const damaged = (name: string, change: (text: string) => string) =>
    cec2022(6, {
      dimension: 10,
      data: async (file) => (file === name ? change : String)(await Deno.readTextFile(`${TEST_INSTANCE}/${file}`)),
    });
  await assert.rejects(damaged("M_6_D10.txt", (text) => text.slice(0, 200)), /M_6_D10.txt: too few numbers/);
  await assert.rejects(damaged("shift_data_6.txt", () => "<html>"), /shift_data_6.txt: .* not a number/);
  await assert.rejects(damaged("shuffle_data_6_D10.txt", () => "1 ".repeat(10)), /not a permutation/);
});

Deno.test("sinTurns agrees with Math.sin", () => {
  for (let t = -1; t <= 1; t += 1 / 4096) assert(Math.abs(sinTurns(t) - Math.sin(2 * Math.PI * t)) < 1e-15, `${t}`);
  assert.equal(sinTurns(1e9 + 0.125), sinTurns(0.125));
});
