import { type Point, pointOf } from "../route/route.ts";
import type { Scenario } from "../world/scenario.ts";
import type { Position } from "../world/terrain.ts";
import { MUTED } from "./colors.ts";
import { type ChartOptions, DEFAULT_WIDTH, type Figure, figure, PADDING } from "./figure.ts";
import { symbolAt } from "./legend.ts";
import { roundDistance } from "./map_frame.ts";
import { groundLegend, heightRamp, sampleGround } from "./scene/ground.ts";
import { type Line, lineLegend, linesOf, type Routes, stopMarkers, strokeLine } from "./scene/lines.ts";
import { type Camera, createCamera, levelAt, render, type Rendering } from "./scene/render.ts";
import { middleOf, near, sizeOf, trackOf, type View, viewOf } from "./scene/view.ts";
import { type Footprint, footprintsOf, zoneLegend } from "./scene/zones.ts";
import { element, type SvgNode } from "./svg/dom.ts";
import { type Canvas, createLabeller, drawn, type Labeller, multiples, niceStep, rangeOf } from "./svg/marks.ts";
import { pathOf, type Pixel } from "./svg/path.ts";
import { brief, textWidth } from "./svg/text.ts";

/** How to draw a 3D view. */
export interface View3dOptions extends ChartOptions {
  /** The compass bearing that the scene is seen from, in degrees. By default the route runs across the picture. */
  azimuth?: number;
  /** The camera's angle above the horizon, from 5 to 85 degrees; 32 by default. */
  elevation?: number;
  /** How many times heights are stretched. By default enough to see the relief. The chart always states it. */
  exaggeration?: number;
  /** The whole `map`, or the surroundings of the `route`. By default a local map is whole and a DEM is not. */
  extent?: "map" | "route";
}

interface Stage {
  view: View;
  camera: Camera;
  rendering: Rendering;
  project(point: Point): Pixel;
}

const COMPASS = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
/** With more zones in view than this, their outlines would hide the scene. */
const MOST_OUTLINED_ZONES = 150;

/** A southern bearing from which the way from start to goal is seen most nearly from its side. */
function sideOn(view: View, { start, goal }: Scenario): number {
  const east = (near(view.terrain, start.x, goal).x - start.x) * view.metres.x,
    north = (goal.y - start.y) * view.metres.y;
  const breadth = (degrees: number): number =>
    Math.abs(east * Math.cos(degrees * Math.PI / 180) - north * Math.sin(degrees * Math.PI / 180));
  return [160, 200, 115, 245].reduce((best, other) => breadth(other) > 1.25 * breadth(best) ? other : best);
}

/** The runs of a line that `keep` accepts, in pixels. Each takes in the next point, so that runs meet. */
function runs({ project }: Stage, points: Point[], keep: (point: Point) => boolean): Pixel[][] {
  const found: Pixel[][] = [];
  let isOpen = false;
  for (const point of points) {
    if (isOpen) found.at(-1)!.push(project(point));
    const isKept = keep(point);
    if (isKept && !isOpen) found.push([project(point)]);
    isOpen = isKept;
  }
  return found;
}

/** The visible edges of the zones' tops and bottoms. */
function zoneOutlines(stage: Stage, footprints: Footprint[]): SvgNode[] {
  const { view, camera, rendering } = stage;
  const shows = (point: Point): boolean =>
    point.x >= view.x[0] && point.x <= view.x[1] && point.y >= view.y[0] && point.y <= view.y[1] &&
    rendering.cover(point) !== "ground";
  return (footprints.length > MOST_OUTLINED_ZONES ? [] : footprints).map(({ zone, rings, color }) => {
    const dense = rings.map((ring) =>
      [...ring, ring[0]].flatMap((b, i, all): Position[] => {
        const a = all[Math.max(i - 1, 0)],
          pixels = Math.hypot(camera.across(b) - camera.across(a), camera.along(b) - camera.along(a));
        const length = Math.ceil(pixels / 5) || 1;
        return Array.from(
          { length },
          (_, k) => ({ x: a.x + (b.x - a.x) * (k + 1) / length, y: a.y + (b.y - a.y) * (k + 1) / length }),
        );
      })
    );
    const edges = zone.keepInside
      ? [[undefined, -Infinity] as const]
      : [[zone.bottom, -Infinity], [zone.top, Infinity]] as const;
    const pieces = edges.flatMap(([level, otherwise]) =>
      dense.flatMap((ring) =>
        runs(stage, ring.map((at) => ({ ...at, z: levelAt(level, rendering.heightAt(at), otherwise, camera) })), shows)
      )
    );
    return element("path", {
      d: pathOf(pieces),
      fill: "none",
      stroke: color,
      "stroke-width": 0.8,
      "stroke-opacity": 0.8,
    });
  });
}

/** A route in the layers that go under and over the zones, and whether the ground hides any of it. */
function routeLayers(
  stage: Stage,
  line: Line,
  count: number,
): { under: SvgNode[]; over: SvgNode[]; isHidden: boolean } {
  const { view, rendering } = stage,
    track = trackOf(view.terrain, middleOf(view.x), line.waypoints, sizeOf(view).x / 400);
  const [hidden, veiled, clear] = ["ground", "zone", "none"].map((cover) =>
    runs(stage, track, (point) => rendering.cover(point) === cover)
  );
  const onGround = (point: Point): Point => ({ ...point, z: Math.min(rendering.heightAt(point), point.z) });
  const shadow = count > 1 ? [] : runs(stage, track.map(onGround), (point) => rendering.cover(point) !== "ground");
  const stroke = (pieces: Pixel[][], paint: Record<string, string | number>): SvgNode[] =>
    pieces.length ? [element("path", { d: pathOf(pieces), fill: "none", ...paint })] : [];
  return {
    under: [
      ...stroke(shadow, { stroke: "#000", "stroke-opacity": 0.3, "stroke-width": 1.5 }),
      ...stroke(hidden, {
        "aria-label": "hidden",
        stroke: line.color,
        "stroke-opacity": 0.7,
        "stroke-width": 1.2,
        "stroke-dasharray": "2 3",
      }),
      ...strokeLine(line, veiled, count),
    ],
    over: strokeLine(line, clear, count),
    isHidden: hidden.length > 0,
  };
}

/** Distances along the two near edges, and heights up the left corner. */
function axes({ view, camera, project }: Stage, labels: Labeller): SvgNode[] {
  const corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(([i, j]) => ({ x: view.x[i], y: view.y[j], z: camera.z[0] }));
  const least = (measure: (point: Point) => number): Point =>
    corners.reduce((a, b) => measure(b) < measure(a) - 1e-6 ? b : a);
  const front = least(camera.along), side = least((corner) => camera.across(corner) + camera.along(corner) / 1000);
  const isLocal = view.terrain.kind === "peaks", lines: Pixel[][] = [], nodes: SvgNode[] = [];
  const text = (label: string, [x, y]: Pixel, anchor: string, weight?: string): void => {
    nodes.push(
      element("text", { x, y, "text-anchor": anchor, "font-size": 11, "font-weight": weight, fill: MUTED }, [label]),
    );
    labels.reserve(
      [x + (anchor === "end" ? -0.5 : anchor === "start" ? 0.5 : 0) * textWidth(label, 11), y - 4],
      textWidth(label, 11),
      12,
    );
  };

  const foot = project(side), head = project({ ...side, z: camera.z[1] });
  lines.push([foot, head]);
  for (
    const z of multiples(niceStep((camera.z[1] - camera.z[0]) / Math.max((foot[1] - head[1]) / 22, 1)), ...camera.z)
  ) {
    const [x, y] = project({ ...side, z });
    lines.push([[x, y], [x - 4, y]]);
    text(brief(z, 6), [x - 6, y + 3], "end");
  }
  text(isLocal ? "z (m)" : "m AMSL", [head[0] + 4, head[1] - 10], "end", "bold");

  for (const axis of ["x", "y"] as const) {
    const origin = isLocal ? 0 : view[axis][0], span = sizeOf(view)[axis], unit = !isLocal && span > 3000 ? 1000 : 1;
    const at = (value: number): Pixel => project({ ...front, [axis]: value }), [a, b] = view[axis].map(at);
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]), sign = b[0] > a[0] ? 1 : -1;
    if (Math.abs(b[0] - a[0]) < 12) continue;
    const out = [-sign * (b[1] - a[1]) / length, sign * (b[0] - a[0]) / length];
    const anchor = out[0] > 0.5 ? "start" : out[0] < -0.5 ? "end" : "middle";
    const off = ([x, y]: Pixel, by: number): Pixel => [x + out[0] * by, y + out[1] * by];
    const { metres: step } = roundDistance(span / Math.max(length / 52, 1.5)),
      low = (view[axis][0] - origin) * view.metres[axis];
    for (const metres of multiples(step, low, low + span)) {
      const tick = at(origin + metres / view.metres[axis]), [x, y] = off(tick, anchor === "middle" ? 12 : 8);
      lines.push([tick, off(tick, 4)]);
      if ([project(front), foot].every((corner) => Math.hypot(tick[0] - corner[0], tick[1] - corner[1]) > 14)) {
        text(brief(metres / unit, 8), [x, y + 4], anchor);
      }
    }
    const [x, y] = off(at(middleOf(view[axis])), 34);
    text(`${axis === "x" ? "East" : "North"} (${unit === 1 ? "m" : "km"})`, [x, y + 6], "middle", "bold");
  }
  return [element("path", { d: pathOf(lines), fill: "none", stroke: MUTED, "stroke-width": 0.8 }), ...nodes];
}

function stopNodes({ view, rendering, project }: Stage, scenario: Scenario, labels: Labeller): SvgNode[] {
  return stopMarkers(scenario).filter(({ z }) => Number.isFinite(z)).flatMap((marker) => {
    const stop = near(view.terrain, middleOf(view.x), marker),
      at = project(stop),
      isHidden = rendering.cover(stop) === "ground";
    const mast = element("path", {
      d: pathOf([[at, project({ ...stop, z: rendering.heightAt(stop) })]]),
      stroke: stop.color,
    });
    labels.reserve(at, 12, 12);
    return [
      element("g", { opacity: isHidden ? 0.45 : undefined }, [mast, symbolAt(stop, ...at)]),
      ...labels.place(isHidden ? `${stop.label} (hidden)` : stop.label, at, 8, { "font-weight": "bold" }),
    ];
  });
}

/**
 * The shaded ground, the zones and any routes, seen from above at an angle. A route is dotted where the ground hides
 * it, and tinted where it is behind a zone.
 */
export function view3dChart(scenario: Scenario, routes: Routes = [], options: View3dOptions = {}): Figure {
  const lines = linesOf(routes), tracks = lines.map(({ waypoints }) => waypoints), stops = stopMarkers(scenario);
  const view = viewOf(scenario, tracks, options.extent, [0.5, 2]), size = sizeOf(view);
  const ground = sampleGround(view, 30_000, tracks, stops), ramp = heightRamp(view, ground);
  const footprints = footprintsOf(view, scenario.zones), span = Math.max(size.x, size.y);
  const [low, high] = rangeOf([
    ground.low,
    ground.high,
    ...[...stops, ...tracks.flat().map(pointOf)].map(({ z }) => z),
  ]);
  const relief = Math.max(high - low, span / 200), z: [number, number] = [low - 0.08 * relief, low + 1.15 * relief];
  const { width = DEFAULT_WIDTH, azimuth = sideOn(view, scenario), elevation = 32 } = options;
  const { exaggeration = Math.min(Math.max(Math.round(0.13 * span / relief), 1), 10) } = options;
  if (
    !Number.isFinite(azimuth) || !(elevation >= 5 && elevation <= 85) || !(exaggeration > 0 && exaggeration < Infinity)
  ) {
    throw new RangeError("azimuth must be a number, elevation from 5 to 85, and exaggeration above 0");
  }

  // A narrow figure is for a phone, whose screen has several pixels to the unit.
  const sharpness = width < 500 ? 2 : 1, margin = { left: PADDING + 42, right: 40, top: 26, bottom: 34 };
  const room = width - margin.left - margin.right;
  const camera = createCamera(view, z, { azimuth, elevation, exaggeration }, room * sharpness, 520 * sharpness);
  const rendering = render(view, ground, ramp, footprints, camera);
  const picture = { width: camera.width / sharpness, height: camera.height / sharpness };
  const left = margin.left + (room - picture.width) / 2;
  const project = (point: Point): Pixel => [
    left + camera.across(point) / sharpness,
    margin.top + picture.height - camera.up(camera.along(point), point.z) / sharpness,
  ];
  const stage = { view, camera, rendering, project },
    layers = lines.map((line) => routeLayers(stage, line, lines.length)).reverse();
  const image = (url: string): SvgNode => element("image", { x: left, y: margin.top, ...picture, "xlink:href": url });
  function scene(canvas: Canvas): SvgNode[] {
    const labels = createLabeller(canvas);
    return [
      image(rendering.groundUrl),
      ...layers.flatMap(({ under }) => under),
      ...(footprints.length ? [image(rendering.zonesUrl), ...zoneOutlines(stage, footprints)] : []),
      ...axes(stage, labels),
      ...layers.flatMap(({ over }) => over),
      ...stopNodes(stage, scenario, labels),
    ];
  }

  const stretch = exaggeration === 1
    ? "Heights are true to scale."
    : `Heights are exaggerated ${brief(exaggeration)} times.`;
  const isCut = footprints.some(({ zone }) =>
    !zone.keepInside && levelAt(zone.top, ground.high, Infinity, camera) === z[1]
  );
  return figure({
    title: options.title ?? `${scenario.name} in 3D`,
    subtitle: options.subtitle,
    caption: [
      `Seen from the ${COMPASS.at(Math.round(azimuth / 45) % 8)}. ${stretch}`,
      layers.some(({ isHidden }) => isHidden) && "A route is dotted where the ground hides it.",
      isCut && `Zones are cut off at ${brief(z[1])} m.`,
    ].filter(Boolean).join(" "),
    width,
    height: Math.ceil(picture.height) + margin.top + margin.bottom,
    margin: 0,
    marks: [drawn("scene", scene)],
    legend: [
      ...lineLegend(lines),
      ...(tracks.length === 1 && tracks[0].length
        ? [{ label: "Its track on the ground", color: "#9a9a94", symbol: "line" } as const]
        : []),
      ...zoneLegend(footprints),
      ...groundLegend(view, ground),
    ],
    ramp,
  });
}
