import assert from "node:assert/strict";
import * as fc from "fast-check";
import { polygonFault } from "../../../lib/formats/zones/polygon_fault.ts";
import { geodesicRings } from "../../../lib/formats/zones/rings.ts";
import { DEGREE, ellipsoid } from "../../../lib/world/surface.ts";
import type { Position } from "../../../lib/world/terrain.ts";
import { ring, star } from "./support.ts";

const SQUARE = ring(0, 0, 9, 0, 9, 9, 0, 9);

Deno.test("polygonFault accepts rings that only touch", () => {
  const valid = {
    "a hole": [SQUARE, ring(2, 2, 4, 2, 4, 4)],
    "a hole that touches the rim": [SQUARE, ring(0, 4, 4, 2, 4, 6)],
    "a keyhole": [ring(0, 0, 9, 0, 9, 9, 0, 9, 0, 0, 3, 3, 3, 6, 6, 6, 6, 3, 3, 3)],
    "a decimal corner on a slanted edge": [ring(0.1, 0.1, 0.7, 0.7, 0.5, 0.9, 0.3, 0.3, 0.1, 0.5)],
    "a 1 cm wall, 10 km long": [ring(5e5, 4e6, 5.1e5, 4e6, 5.1e5, 4e6 + 0.01, 5e5, 4e6 + 0.01)],
  };
  for (const [name, rings] of Object.entries(valid)) assert.equal(polygonFault(rings), undefined, name);
});

Deno.test("polygonFault finds each way of having no clear inside", () => {
  const invalid: [string, Position[][], string][] = [
    ["a bow tie", [ring(0, 0, 4, 4, 4, 0, 0, 4)], "crossing"],
    ["a bow tie through a corner", [ring(0, 0, 2, 2, 4, 4, 4, 0, 2, 2, 0, 4)], "overlap"],
    ["a ring traced twice", [[...SQUARE, ...SQUARE]], "overlap"],
    ["a hole outside", [SQUARE, ring(12, 2, 14, 2, 14, 4)], "overlap"],
    ["a hole in a hole", [SQUARE, ring(1, 1, 8, 1, 8, 8), ring(5, 2, 7, 2, 7, 4)], "overlap"],
    ["a hole that is the rim", [SQUARE, SQUARE], "no area"],
    ["corners on a line", [ring(0, 0, 1, 1, 3, 3)], "no area"],
    ["one corner", [ring(1, 1)], "no area"],
  ];
  for (const [name, rings, kind] of invalid) assert.equal(polygonFault(rings)?.kind, kind, name);
});

Deno.test("polygonFault finds one crossing among 10,000 spikes", () => {
  const corners = star(10_000);
  assert.equal(polygonFault([corners]), undefined);
  assert.equal(polygonFault([corners.with(7001, corners[7005]).with(7005, corners[7001])])?.kind, "crossing");
});

const turn = (a: Position, b: Position, c: Position) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const edgesOf = (corners: Position[]) => corners.map((a, i) => [a, corners[(i + 1) % corners.length]]);

Deno.test("polygonFault agrees with brute force on a grid so small that most rings touch", async () => {
  const corner = fc.record({ x: fc.nat(4), y: fc.nat(4) });
  const samples = Array.from(
    { length: 1600 },
    (_, i) => ({ x: i % 40 / 10 + 0.0317, y: Math.floor(i / 40) / 10 + 0.0573 }),
  );
  let accepted = 0;
  const property = fc.property(fc.array(corner, { minLength: 3, maxLength: 8 }), (corners) => {
    const edges = edgesOf(corners);
    const windings = new Set(
      samples.map((p) =>
        edges.reduce(
          (sum, [a, b]) =>
            sum + (a.y < p.y !== b.y < p.y && turn(a, b, p) > 0 === a.y < b.y ? Math.sign(b.y - a.y) : 0),
          0,
        )
      ),
    );
    windings.delete(0);
    const isClear = windings.size === 1 && Math.abs([...windings][0]) === 1;
    const crosses = edges.some(([a, b]) =>
      edges.some(([c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0)
    );
    if (polygonFault([corners])) assert.ok(crosses || !isClear);
    else assert.ok(isClear && ++accepted);
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
  assert.ok(accepted > 300);
});

Deno.test("divided edges stay within 5 cm of the line that is straight in degrees", async () => {
  const within = (most: number) => fc.integer({ min: -1e4, max: 1e4 }).map((n) => n * most / 1e4);
  const property = fc.property(within(180), within(85), within(1), within(1), (x, y, dx, dy) => {
    fc.pre(Math.abs(dx) > 1e-3);
    const [corners] = geodesicRings([ring(x, y, x + dx, y + dy, x, y + 2)], "straight", () => {});
    for (let i = 1; Math.abs(Math.sin((corners[i - 1].x - x - dx) * DEGREE)) > 1e-12; i++) {
      assert.ok(Math.abs(corners[i].x) <= 180);
      const a = corners[i - 1], course = ellipsoid.course(a, corners[i]), east = (corners[i].x - a.x + 540) % 360 - 180;
      const toMiddle = ellipsoid.course(a, { x: a.x + east / 2, y: (a.y + corners[i].y) / 2 });
      const stray = toMiddle.distance * Math.sin((toMiddle.headingOut - course.headingOut) * DEGREE);
      assert.ok(Math.abs(stray) <= 0.05, `${stray} m`);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

Deno.test("where the format leaves edges open, only the one whose geodesic would cut the zone is divided", () => {
  for (const hemisphere of [1, -1]) {
    const box = ring(10, 60 * hemisphere, 11, 60 * hemisphere, 11, 61 * hemisphere, 10, 61 * hemisphere);
    for (const corners of [box, box.toReversed()]) {
      const dividedAt = (edges: "larger" | "smaller") =>
        new Set(geodesicRings([corners], edges, () => {})[0].filter(({ x }) => x % 1).map(({ y }) => Math.abs(y)));
      assert.deepEqual([dividedAt("larger"), dividedAt("smaller")], [new Set([60]), new Set([61])]);
    }
  }
});
