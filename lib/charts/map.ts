import * as Plot from "@observablehq/plot";
import { counted, figure as fixed } from "../cli/wording.ts";
import { pointOf, type SafeRoute } from "../route/route.ts";
import { verify } from "../route/verify/verify.ts";
import type { Scenario } from "../world/scenario.ts";
import { GROUND, ROUTE, UNREAD, VOID } from "./colors.ts";
import { type ChartOptions, DEFAULT_WIDTH, type Figure, figure } from "./figure.ts";
import { type LegendItem, type Ramp, symbolAt } from "./legend.ts";
import { mapAxes, northArrow, scaleBar } from "./map_frame.ts";
import { type Ground, groundLegend, heightRamp, lighting, NO_DATA, NOT_READ, sampleGround } from "./scene/ground.ts";
import { type Line, lineLegend, linesOf, type Routes, stopMarkers, strokeLine } from "./scene/lines.ts";
import { middleOf, near, sizeOf, trackOf, type View, viewOf } from "./scene/view.ts";
import { crossings, type Footprint, footprintsOf, heightsOf, zoneLegend } from "./scene/zones.ts";
import { element, type SvgNode } from "./svg/dom.ts";
import { type Canvas, createLabeller, drawn, type Labeller, rangeOf } from "./svg/marks.ts";
import { pathOf, type Pixel } from "./svg/path.ts";
import { pngUrl, type Rgba } from "./svg/png.ts";
import { shorten } from "./svg/text.ts";

/** How to draw a map. */
export interface MapOptions extends ChartOptions {
  /** The whole `map`, or the surroundings of the `route`. By default a local map is whole and a DEM is not. */
  extent?: "map" | "route";
  /** Whether to mark and number the waypoints. By default they are when there is one route. */
  waypoints?: boolean;
  /** More Plot marks, in metres or in longitude (`x`) and latitude (`y`). */
  marks?: Plot.Markish[];
  /** Legend entries for those marks. */
  legend?: LegendItem[];
}

const MARGINS = { marginTop: 28, marginRight: 16, marginBottom: 42 };
const TALLEST = 560;
/** With more zones in view than this, their names would hide the map. */
const MOST_NAMED_ZONES = 24;

/** Light and shadow to lay over the contours. */
function reliefUrl(view: View, ground: Ground): string {
  const { columns, rows } = ground, light = lighting(view, ground), levels = 7;
  const palette = Array.from(
    { length: 2 * levels + 1 },
    (_, i): Rgba => i < levels ? [40, 45, 60, (levels - i) * 11] : [255, 255, 255, (i - levels) * 14],
  );
  const pixels = Uint8Array.from(
    light,
    (_, at) => Math.round(levels * (1 + light[(rows - 1 - Math.floor(at / columns)) * columns + at % columns])),
  );
  return pngUrl(pixels, columns, palette);
}

/** The samples of one kind, as runs along each row. */
function patches({ columns, rows, kinds }: Ground, kind: number, fill: string, canvas: Canvas): SvgNode[] {
  let d = "";
  for (let j = 0; j < rows; j++) {
    for (let i = 0, from = 0; i <= columns; i++) {
      if (i < columns && kinds[j * columns + i] === kind) continue;
      if (i > from) d += `M${from} ${j}h${i - from}v1H${from}z`;
      from = i + 1;
    }
  }
  const { left, right, top, bottom } = canvas;
  const transform = `matrix(${
    [(right - left) / columns, 0, 0, (top - bottom) / rows, left, bottom].map((v) => v.toFixed(4))
  })`;
  return d ? [element("path", { d, transform, fill, "shape-rendering": "crispEdges" })] : [];
}

function groundMarks(view: View, ground: Ground, ramp: Ramp | undefined): Plot.Markish[] {
  const unknown = drawn(
    "unknown ground",
    (canvas) => [...patches(ground, NO_DATA, VOID, canvas), ...patches(ground, NOT_READ, UNREAD, canvas)],
  );
  if (!ramp) return [Plot.frame({ fill: GROUND[0] }), unknown];
  const { columns: width, rows: height, heights } = ground, { colors, edges } = ramp;
  return [
    Plot.frame({ fill: colors[0] }),
    Plot.contour(heights, {
      width,
      height,
      x1: view.x[0],
      x2: view.x[1],
      y1: view.y[0],
      y2: view.y[1],
      thresholds: edges.slice(1, -1),
      value: Plot.identity,
      fill: ({ value }: { value: number }) => colors[edges.indexOf(value)],
      stroke: "#6b5636",
      strokeOpacity: 0.45,
      strokeWidth: 0.5,
    }),
    drawn("relief", ({ left: x, right, top: y, bottom }) => [
      element("image", {
        x,
        y,
        width: right - x,
        height: bottom - y,
        preserveAspectRatio: "none",
        "xlink:href": reliefUrl(view, ground),
      }),
    ]),
    unknown,
  ];
}

function zoneShapes(footprints: Footprint[], { left, right, top, bottom, toPixel }: Canvas): SvgNode[] {
  const frame = element("rect", { x: left, y: top, width: right - left, height: bottom - top });
  const groups = [...Map.groupBy(footprints, ({ color }) => color)].map(([color, alike]) =>
    element(
      "g",
      { fill: color, stroke: color },
      alike.map(({ rings }) => element("path", { d: pathOf(rings.map((ring) => ring.map(toPixel)), true) })),
    )
  );
  // Round joins keep a zone smaller than a pixel in sight.
  const paint = {
    "fill-opacity": 0.27,
    "fill-rule": "evenodd",
    "stroke-width": 1.3,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  return [
    element("clipPath", { id: "frame" }, [frame]),
    element("g", { "clip-path": "url(#frame)", ...paint }, groups),
  ];
}

/** The middle of the widest stretch of a footprint, preferring its middle latitude. It is never in a hole. */
function labelPoint(view: View, { rings }: Footprint): { x: number; y: number } | undefined {
  const [low, high] = rangeOf(rings[0].map(({ y }) => Math.min(Math.max(y, view.y[0]), view.y[1])));
  let best: { x: number; y: number } | undefined, widest = 0;
  for (const fraction of [0.5, 0.3, 0.7, 0.1, 0.9]) {
    const y = low + fraction * (high - low);
    const xs = crossings(rings, (point) => point.y - y, ({ x }) => Math.min(Math.max(x, view.x[0]), view.x[1]));
    for (let i = 0; i < xs.length; i += 2) {
      if (xs[i + 1] - xs[i] > 1.5 * widest) widest = xs[i + 1] - xs[i], best = { x: (xs[i] + xs[i + 1]) / 2, y };
    }
  }
  return best;
}

function zoneLabels(view: View, footprints: Footprint[], canvas: Canvas, labels: Labeller): SvgNode[] {
  if (footprints.length > MOST_NAMED_ZONES) return [];
  return footprints.flatMap((footprint) => {
    const { zone, color } = footprint,
      at = labelPoint(view, footprint),
      heights = heightsOf(zone, view.terrain.kind === "dem");
    const text = `${zone.keepInside ? "outside " : ""}${shorten(zone.name, 130)}${heights && `, ${heights}`}`;
    return at ? labels.place(text, canvas.toPixel(at), 0, { fill: color, "font-size": 11, "font-weight": "bold" }) : [];
  });
}

/** Routes, stops and every label, which must all keep out of each other's way. */
function overlay(
  scenario: Scenario,
  view: View,
  lines: Line[],
  footprints: Footprint[],
  numbered: boolean,
  canvas: Canvas,
): SvgNode[] {
  const { terrain } = view, middle = middleOf(view.x), labels = createLabeller(canvas);
  const pixelOf = (point: { x: number; y: number }): Pixel => canvas.toPixel(near(terrain, middle, point));
  const furniture = [...scaleBar(view, canvas, labels), ...northArrow(canvas, labels)];
  const tracks = lines.map(({ waypoints }) =>
    trackOf(terrain, middle, waypoints, sizeOf(view).x / 150).map(canvas.toPixel)
  );
  const stops = stopMarkers(scenario),
    turns = numbered
      ? lines.flatMap(({ waypoints, color }) =>
        waypoints.map((waypoint, index) => ({ index, color, at: pixelOf(pointOf(waypoint)) }))
      )
      : [];
  for (const stop of stops) labels.reserve(pixelOf(stop), 12, 12);
  if (lines.length === 1) { for (const at of tracks[0]) labels.reserve(at, 1, 1); }
  const stopLabels = stops.flatMap((stop) => {
    const bold = { "font-weight": "bold" }, at = pixelOf(stop), placed = labels.place(stop.label, at, 8, bold);
    return placed.length ? placed : labels.place(stop.label, at, 18, bold);
  });
  const names = zoneLabels(view, footprints, canvas, labels);
  let last: Pixel = [-Infinity, 0];
  const numbers = turns.flatMap(({ index, color, at }) => {
    const isApart = (other: Pixel, by: number): boolean => Math.hypot(at[0] - other[0], at[1] - other[1]) > by;
    if (!isApart(last, 30) || !stops.every((stop) => isApart(pixelOf(stop), 10))) return [];
    last = at;
    return labels.place(String(index), at, 5, { fill: color, "font-size": 11 });
  });
  return [
    ...lines.map((line, i) => strokeLine(line, [tracks[i]], lines.length)).reverse().flat(),
    ...turns.map(({ color, at }) => symbolAt({ color, symbol: "ring" }, ...at)),
    ...stops.map((stop) => symbolAt(stop, ...pixelOf(stop))),
    ...stopLabels,
    ...names,
    ...numbers,
    ...furniture,
  ];
}

/**
 * A contour map with the zones, the stops, any routes, a scale bar and north. The first route is drawn on top. A tall
 * map comes out narrower than `width`.
 *
 * ```ts
 * import { plan, readScenario } from "@euglena/euglena";
 * import { mapChart } from "@euglena/euglena/charts";
 *
 * const scenario = await readScenario("data/maps/map-1.json");
 * mapChart(scenario, plan(scenario));
 * ```
 */
export function mapChart(scenario: Scenario, routes: Routes = [], options: MapOptions = {}): Figure {
  const lines = linesOf(routes), tracks = lines.map(({ waypoints }) => waypoints);
  const { width: most = DEFAULT_WIDTH, waypoints: numbered = lines.length === 1 } = options;
  const view = viewOf(scenario, tracks, options.extent, most < 500 ? [0.8, 1.3] : [0.5, TALLEST / (most - 80)]);
  const size = sizeOf(view), { marginLeft } = mapAxes(view, most, TALLEST), sides = marginLeft + MARGINS.marginRight;
  const inner = Math.round(Math.min(most - sides, TALLEST * size.x / size.y)),
    tall = Math.round(inner * size.y / size.x);
  const spare = Math.max(Math.min(most, 340) - inner - sides, 0), { x, y } = mapAxes(view, inner, tall);

  const ground = sampleGround(view, Math.min(inner * tall / 6, 36_000), tracks, [
    scenario.start,
    ...scenario.via,
    scenario.goal,
  ]);
  const ramp = heightRamp(view, ground), footprints = footprintsOf(view, scenario.zones);
  const hasTurns = numbered && tracks.some((track) => track.length > 2);
  return figure({
    title: options.title ?? scenario.name,
    subtitle: options.subtitle,
    ...MARGINS,
    marginLeft,
    marginRight: MARGINS.marginRight + spare,
    width: inner + sides + spare,
    height: tall + MARGINS.marginTop + MARGINS.marginBottom,
    x,
    y,
    marks: [
      groundMarks(view, ground, ramp),
      Plot.frame({ stroke: "#7b8794" }),
      drawn("zones", (canvas) => zoneShapes(footprints, canvas)),
      drawn("routes", (canvas) => overlay(scenario, view, lines, footprints, numbered, canvas)),
      options.marks,
    ],
    legend: [
      ...lineLegend(lines),
      ...(hasTurns ? [{ label: "Waypoint", color: lines[0].color, symbol: "ring" } as const] : []),
      ...zoneLegend(footprints),
      ...groundLegend(view, ground),
      ...options.legend ?? [],
    ],
    ramp,
  });
}

/** The map of a route as an SVG file. What it says of the route comes from verifying it now. */
export function mapSvg(scenario: Scenario, { waypoints }: SafeRoute): string {
  const { safe, length, violations } = verify(scenario, waypoints);
  const verdict = safe ? "Verified route" : `NOT SAFE (${counted(violations.length, "violation")})`;
  const subtitle = `${verdict}: ${fixed(length)} m, ${counted(waypoints.length, "waypoint")}`;
  return `${mapChart(scenario, { waypoints, color: ROUTE }, { subtitle, width: 900 }).svg}\n`;
}
