// After `deno task cec:download`, and with g++, each function is timed beside the organisers' C code.
import assert from "node:assert/strict";
import { createRandom } from "../../lib/optimize/mod.ts";
import { createRows } from "../../lib/optimize/population.ts";
import { cec2022 } from "../../lib/problems/mod.ts";
import { findCecData } from "../../lib/study/mod.ts";
import { buildOrganisersCode } from "./organisers_code.ts";

// With a thousand points an iteration, milliseconds read as microseconds an evaluation.
const random = createRandom(1), points = createRows(1000, 20);
const flat = new Float64Array(points[0].buffer as ArrayBuffer), values = new Float64Array(points.length);
flat.set(flat.map(() => 200 * random() - 100));

const data = findCecData(), theirs = data === undefined ? undefined : buildOrganisersCode(data);
const problems = await Promise.all(Array.from({ length: 12 }, (_, i) => cec2022(i + 1, { dimension: 20, data })));

function ours(id: number): void {
  const { objective } = problems[id - 1];
  for (let i = 0; i < points.length; i++) values[i] = objective(points[i]);
}

for (let id = 1; id <= problems.length; id++) {
  // A study's worker meets every function, so none may be timed on code that is specialised to it alone.
  ours(id);
  const expected = values.slice(), group = `F${id}, D = 20, 1000 evaluations`;
  theirs?.(id, flat, values);
  assert(values.every((value, i) => Math.abs(value / expected[i] - 1) < 1e-9), `F${id} differs from the C code`);
  Deno.bench(`F${id} Euglena`, { group, baseline: true }, () => ours(id));
  Deno.bench(`F${id} organisers' C`, { group, ignore: !theirs }, () => theirs!(id, flat, values));
}
