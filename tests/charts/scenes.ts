// Scenarios whose ground is a formula, so that tests know what a chart must show.
import type { Dem, SafeRoute, Scenario, Waypoint } from "../../mod.ts";

export const HOSTILE =
  `</title></svg><script>alert(1)</script><img src=x onerror="a()">&amp;'$&\u0000\u001b\u202e\ud800]]>`;

/** A north-up DEM centred on (lon, lat), with cells of so many degrees. It counts the cells that are read. */
export function formulaDem(
  { lon, lat, cells, step }: { lon: number; lat: number; cells: number; step: [number, number] },
  height: (column: number, row: number) => number,
): Dem {
  const wrap = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
  let cellsRead = 0, voids = 0;
  return {
    kind: "dem",
    columns: cells,
    rows: cells,
    read(column, row, columns, rows) {
      const heights = new Float32Array(columns * rows);
      for (let at = 0; at < heights.length; at++) {
        heights[at] = height(column + at % columns, row + Math.floor(at / columns));
        if (Number.isNaN(heights[at])) voids++;
      }
      cellsRead += heights.length;
      return heights;
    },
    toCell: (x, y) => [wrap(x - lon) / step[0] + cells / 2, (lat - y) / step[1] + cells / 2],
    fromCell: (column, row) => [wrap(lon + (column - cells / 2) * step[0]), lat - (row - cells / 2) * step[1]],
    source: { format: "formula", crs: "EPSG:4326", units: "m" },
    voids: () => ({ voids, cellsRead }),
  };
}

/** A level local map of 1,000 m by 1,000 m that is crossed from west to east at 50 m. */
export function scenarioWith(changes: Partial<Scenario> = {}): Scenario {
  return {
    name: "test",
    terrain: { kind: "peaks", peaks: [], bounds: { x: [0, 1000], y: [0, 1000] } },
    start: { x: 100, y: 500, height: 50, reference: "absolute" },
    goal: { x: 900, y: 500, height: 50, reference: "absolute" },
    via: [],
    zones: [],
    limits: { clearance: 10, zoneMargin: 5 },
    weights: { length: 1, altitude: 0, turning: 0 },
    warnings: [],
    files: [],
    ...changes,
  };
}

/** A route that claims to be safe, with figures that are false. */
export function claimed(waypoints: Waypoint[]): SafeRoute {
  return { version: 1, status: "ok", seed: 1, algorithm: "iapo", length: 77_777, cost: 0, checks: {}, waypoints };
}

/** Straight from start to goal, whose heights must be absolute. */
export function straight({ terrain, start, goal }: Scenario): SafeRoute {
  return claimed(
    [start, goal].map(({ x, y, height }) =>
      terrain.kind === "dem" ? { lon: x, lat: y, amsl: height, agl: null } : { x, y, z: height }
    ),
  );
}
