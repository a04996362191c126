// The 3D view's picture. The camera is orthographic and upright, so each column of pixels sees one vertical slice of
// the world. Walking a slice from near to far, and keeping the highest pixel so far, hides exactly what the ground hides.
import type { Point } from "../../route/route.ts";
import type { Level } from "../../world/scenario.ts";
import { DEGREE } from "../../world/surface.ts";
import type { Position } from "../../world/terrain.ts";
import { blend, FENCE, GROUND, LAYER, UNREAD, VOID, ZONE } from "../colors.ts";
import type { Ramp } from "../legend.ts";
import { rangeOf } from "../svg/marks.ts";
import { pngUrl, type Rgba } from "../svg/png.ts";
import { type Ground, KNOWN, lighting } from "./ground.ts";
import { middleOf, sizeOf, type View } from "./view.ts";
import { crossings, type Footprint } from "./zones.ts";

/** Positions are (across, depth) in pixels: across from the left edge, and depth along the ground from the nearest corner. */
export interface Camera {
  width: number;
  height: number;
  depth: number;
  /** The heights at the foot and the top of the scene. */
  z: [number, number];
  across(position: Position): number;
  along(position: Position): number;
  positionAt(across: number, along: number): Position;
  /** Pixels above the picture's lower edge. */
  up(along: number, z: number): number;
}

/** A camera at a compass bearing from the scene, looking down on it, whose picture fits in `width` by `tallest`. */
export function createCamera(
  view: View,
  z: [number, number],
  { azimuth, elevation, exaggeration }: { azimuth: number; elevation: number; exaggeration: number },
  width: number,
  tallest: number,
): Camera {
  const size = sizeOf(view), x0 = middleOf(view.x), y0 = middleOf(view.y), { metres } = view;
  const sin = Math.sin(azimuth * DEGREE), cos = Math.cos(azimuth * DEGREE);
  const wide = Math.abs(size.x * cos) + Math.abs(size.y * sin), deep = Math.abs(size.x * sin) + Math.abs(size.y * cos);
  const tilt = Math.sin(elevation * DEGREE), lift = Math.cos(elevation * DEGREE) * exaggeration;
  const tall = deep * tilt + (z[1] - z[0]) * lift, scale = Math.min(width / wide, tallest / tall);
  return {
    width: Math.ceil(wide * scale),
    height: Math.ceil(tall * scale) + 1,
    depth: Math.ceil(deep * scale),
    z,
    across: ({ x, y }) => scale * (wide / 2 - (x - x0) * metres.x * cos + (y - y0) * metres.y * sin),
    along: ({ x, y }) => scale * (deep / 2 - (x - x0) * metres.x * sin - (y - y0) * metres.y * cos),
    positionAt(across, along) {
      const u = across / scale - wide / 2, v = along / scale - deep / 2;
      return { x: x0 - (u * cos + v * sin) / metres.x, y: y0 + (u * sin - v * cos) / metres.y };
    },
    up: (along, height) => along * tilt + (height - z[0]) * lift * scale,
  };
}

/** Two pictures of the camera's size, and what they hide. */
export interface Rendering {
  groundUrl: string;
  /** The zones, translucent, to lay over the ground. */
  zonesUrl: string;
  /** The drawn ground's height. */
  heightAt(position: Position): number;
  /** What stands between a point and the camera. */
  cover(point: Point): "ground" | "zone" | "none";
}

const SHADES = 14, ZONE_COLORS = [ZONE, LAYER, FENCE], MOST_LAYERS = 3;
/** The first entries of the ground's palette. Those of `NO_DATA` and `NOT_READ` are their own numbers. */
const SIDE = 3, FIRST_BAND = 5;

function groundPalette(bands: number): Rgba[] {
  const solid = (color: string): Rgba => [...blend([color, color], 0), 255];
  const shaded = Array.from({ length: bands * SHADES }, (_, i): Rgba => {
    const [r, g, b] = blend(GROUND, Math.floor(i / SHADES) / Math.max(bands - 1, 1));
    const lit = (value: number): number =>
      Math.min(Math.round(value * (0.62 + 0.5 * (i % SHADES) / (SHADES - 1))), 255);
    return [lit(r), lit(g), lit(b), 255];
  });
  return [[255, 255, 255, 0], solid(VOID), solid(UNREAD), solid("#b3a58f"), solid("#94876f"), ...shaded];
}

/** After the clear entry: for each colour, one to three layers of it. */
function zonePalette(): Rgba[] {
  const layered = (color: string) => [62, 100, 130].map((opacity): Rgba => [...blend([color, color], 0), opacity]);
  return [[255, 255, 255, 0], ...ZONE_COLORS.flatMap(layered)];
}

/** The absolute height of a zone's top or bottom over some ground, within the scene. */
export function levelAt(level: Level | undefined, ground: number, otherwise: number, { z }: Camera): number {
  const height = level ? level.height + (level.reference === "agl" ? ground : 0) : otherwise;
  return Math.min(Math.max(height, ground), z[1]);
}

export function render(
  view: View,
  ground: Ground,
  ramp: Ramp | undefined,
  footprints: Footprint[],
  camera: Camera,
): Rendering {
  const { width, height, depth } = camera, { columns, rows, kinds } = ground, light = lighting(view, ground);
  const heights = ground.heights.map((value) => Number.isNaN(value) ? ground.low : value);
  const bands = ramp?.colors.length ?? 1, base = ramp?.edges[0] ?? 0, band = ramp ? ramp.edges[1] - base : Infinity;
  const gridOf = ({ x, y }: Position): [number, number] => [
    (x - view.x[0]) / (view.x[1] - view.x[0]) * columns,
    (y - view.y[0]) / (view.y[1] - view.y[0]) * rows,
  ];
  function bilinear(values: Float64Array, u: number, v: number): number {
    u = Math.min(Math.max(u - 0.5, 0), columns - 1.001), v = Math.min(Math.max(v - 0.5, 0), rows - 1.001);
    const at = Math.floor(v) * columns + Math.floor(u), a = u % 1, b = v % 1;
    return (values[at] * (1 - a) + values[at + 1] * a) * (1 - b) +
      (values[at + columns] * (1 - a) + values[at + columns + 1] * a) * b;
  }

  const pixels = new Uint8Array(width * height), zonePixels = new Uint8Array(width * height);
  const pixelAt = (column: number, up: number): number => (height - 1 - up) * width + column;
  // For each step of each slice: the ground's height, and the highest pixel that nearer ground reaches.
  const surface = new Float32Array(width * depth).fill(NaN), horizons = new Float32Array(width * depth);
  const nearestCorner =
    [0, 1, 2, 3].map((i) => ({ x: view.x[i % 2], y: view.y[i >> 1] })).sort((a, b) =>
      camera.along(a) - camera.along(b)
    )[0];
  for (let column = 0; column < width; column++) {
    let horizon = -1;
    for (let step = 0; step < depth; step++) {
      const [u, v] = gridOf(camera.positionAt(column + 0.5, step + 0.5));
      horizons[column * depth + step] = horizon;
      if (u < 0 || u >= columns || v < 0 || v >= rows) continue;
      const z = surface[column * depth + step] = bilinear(heights, u, v), up = camera.up(step + 0.5, z);
      const kind = kinds[Math.floor(v) * columns + Math.floor(u)];
      const tint = Math.min(Math.max(Math.floor((z - base) / band), 0), bands - 1), lit = bilinear(light, u, v);
      const shade = Math.round(lit < 0 ? 9 * (1 + lit) : 9 + (SHADES - 10) * lit);
      let color = kind === KNOWN ? FIRST_BAND + tint * SHADES + shade : kind;
      if (horizon < 0) {
        horizon = camera.up(step + 0.5, camera.z[0]), color = SIDE + Number(column > camera.across(nearestCorner));
      }
      for (let y = Math.round(horizon); y < Math.min(Math.round(up), height); y++) pixels[pixelAt(column, y)] = color;
      horizon = Math.max(horizon, up);
    }
  }

  const zoneDepths = new Float32Array(width * height).fill(Infinity),
    lastZone = new Int32Array(width * height).fill(-1);
  footprints.forEach(({ zone, rings, color }, index) => {
    const turned = rings.map((ring) => ring.map((point) => ({ x: camera.across(point), y: camera.along(point) })));
    const [left, right] = rangeOf(turned.flat().map(({ x }) => x)),
      first = 1 + MOST_LAYERS * ZONE_COLORS.indexOf(color);
    for (let column = Math.max(Math.floor(left), 0); column < Math.min(right, width); column++) {
      const ends = crossings(turned, ({ x }) => x - column - 0.5, ({ y }) => y);
      for (let k = 0; k < ends.length; k += 2) {
        let low = Infinity, high = -Infinity;
        for (let step = Math.max(Math.floor(ends[k]), 0); step < Math.min(ends[k + 1], depth); step++) {
          const z = surface[column * depth + step], top = levelAt(zone.top, z, Infinity, camera);
          const bottom = levelAt(zone.bottom, z, z, camera);
          if (!(top > bottom)) continue;
          // A fence's outside would veil the whole scene, so only the ground under it is tinted.
          const from = Math.round(
            Math.max(zone.keepInside ? 0 : camera.up(step + 0.5, bottom), horizons[column * depth + step]),
          );
          const to = Math.min(Math.round(camera.up(step + 0.5, zone.keepInside ? z : top)), height);
          if (from < 0 || (zone.keepInside && horizons[column * depth + step] < 0)) continue;
          for (let y = from; y < to; y++) {
            if (y >= low && y < high) y = high;
            const at = pixelAt(column, y);
            if (y >= to || lastZone[at] === index) continue;
            const layers = zonePixels[at] ? (zonePixels[at] - 1) % MOST_LAYERS + 1 : 0;
            zonePixels[at] = first + Math.min(layers, MOST_LAYERS - 1);
            zoneDepths[at] = Math.min(zoneDepths[at], step);
            lastZone[at] = index;
          }
          if (from < to) low = from, high = to;
        }
      }
    }
  });

  return {
    groundUrl: pngUrl(pixels, width, groundPalette(bands)),
    zonesUrl: pngUrl(zonePixels, width, zonePalette()),
    heightAt: (position) => bilinear(heights, ...gridOf(position)),
    cover(point) {
      const within = (value: number, count: number): number => Math.min(Math.max(Math.floor(value), 0), count - 1);
      const column = within(camera.across(point), width), along = camera.along(point), up = camera.up(along, point.z);
      // A pixel's grace keeps a line on the ground from flickering in and out of it.
      if (up < horizons[column * depth + within(along - 1, depth)] - 1) return "ground";
      return zoneDepths[pixelAt(column, within(up, height))] < along ? "zone" : "none";
    },
  };
}
