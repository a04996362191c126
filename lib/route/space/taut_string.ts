// The shortest profile through a corridor, by the funnel algorithm, in time linear in the gates. It also has the least
// steepest slope, so if it breaks the climb limit then every profile on that track does.
import type { Corridor } from "./corridor.ts";
import { grown } from "./ground.ts";

export interface TautString {
  /** The points where it bends, with both ends. */
  count: number;
  distance: Float64Array;
  height: Float64Array;
  length: number;
}

export function createTautString(): TautString {
  return { count: 0, distance: new Float64Array(512), height: new Float64Array(512), length: 0 };
}

/** The two sides of the funnel, from its apex: a concave chain on the floor and a convex one on the roof. */
let floorS: Float64Array = new Float64Array(512), floorZ: Float64Array = new Float64Array(512);
let roofS: Float64Array = new Float64Array(512), roofZ: Float64Array = new Float64Array(512);

/** Pulls a string from (s0, z0) to (s1, z1) through the gates strictly between them. No floor may be over its roof. */
export function pullString(corridor: Corridor, s0: number, z0: number, s1: number, z1: number, out: TautString): void {
  const { gates, distance, floor, roof } = corridor, room = 2 * gates + 4;
  if (floorS.length < room) [floorS, floorZ, roofS, roofZ] = [floorS, floorZ, roofS, roofZ].map((v) => grown(v, room));
  if (out.distance.length < room) out.distance = grown(out.distance, room), out.height = grown(out.height, room);
  const fs = floorS, fz = floorZ, rs = roofS, rz = roofZ, bendS = out.distance, bendZ = out.height;
  let floorApex = 0, floorEnd = 0, roofApex = 0, roofEnd = 0, count = 1;
  fs[0] = rs[0] = bendS[0] = s0, fz[0] = rz[0] = bendZ[0] = z0;
  for (let i = 0; i <= gates; i++) {
    let s = s1, low = z1, high = z1;
    if (i < gates) {
      s = distance[i], low = floor[i], high = roof[i];
      if (s <= s0 + 1e-7 || s >= s1 - 1e-7) continue;
      while (i + 1 < gates && distance[i + 1] <= s + 1e-7) {
        i++, low = Math.max(low, floor[i]), high = Math.min(high, roof[i]);
      }
    }
    if (high < Infinity) {
      while (
        roofEnd > roofApex &&
        (high - rz[roofEnd - 1]) * (rs[roofEnd] - rs[roofEnd - 1]) <=
          (rz[roofEnd] - rz[roofEnd - 1]) * (s - rs[roofEnd - 1])
      ) roofEnd--;
      // A roof that dips below the floor's chain makes the string bend over that chain for good.
      while (
        roofEnd === roofApex && floorEnd > floorApex &&
        (high - fz[floorApex]) * (fs[floorApex + 1] - fs[floorApex]) <
          (fz[floorApex + 1] - fz[floorApex]) * (s - fs[floorApex])
      ) {
        floorApex++;
        rs[roofApex] = bendS[count] = fs[floorApex], rz[roofApex] = bendZ[count++] = fz[floorApex];
      }
      rs[++roofEnd] = s, rz[roofEnd] = high;
    }
    if (i === gates) break;
    while (
      floorEnd > floorApex &&
      (low - fz[floorEnd - 1]) * (fs[floorEnd] - fs[floorEnd - 1]) >=
        (fz[floorEnd] - fz[floorEnd - 1]) * (s - fs[floorEnd - 1])
    ) floorEnd--;
    while (
      floorEnd === floorApex && roofEnd > roofApex && rs[roofApex + 1] < s &&
      (low - rz[roofApex]) * (rs[roofApex + 1] - rs[roofApex]) > (rz[roofApex + 1] - rz[roofApex]) * (s - rs[roofApex])
    ) {
      roofApex++;
      fs[floorApex] = bendS[count] = rs[roofApex], fz[floorApex] = bendZ[count++] = rz[roofApex];
    }
    fs[++floorEnd] = s, fz[floorEnd] = low;
  }
  // The end went in as a point of the roof, so that chain leads to it.
  for (let i = roofApex + 1; i <= roofEnd; i++) bendS[count] = rs[i], bendZ[count++] = rz[i];
  out.count = count, out.length = 0;
  for (let i = 1; i < count; i++) {
    out.length += Math.sqrt((bendS[i] - bendS[i - 1]) ** 2 + (bendZ[i] - bendZ[i - 1]) ** 2);
  }
}

/** A range of heights. */
export interface Band {
  low: number;
  high: number;
}

/**
 * Carries the heights that can be reached through the gates under a climb limit, forward or backward, and returns the
 * metres by which it falls short of them in all: 0 if there is a way through.
 */
export function carryBand(corridor: Corridor, band: Band, slope: number, forward: boolean): number {
  const { gates, distance, floor, roof } = corridor, step = forward ? 1 : -1, rate = Math.min(slope, 1e5);
  let { low, high } = band, i = forward ? 0 : gates - 1, reached = distance[i], shortfall = 0;
  for (; i >= 0 && i < gates; reached = distance[i], i += step) {
    const spread = rate * step * (distance[i] - reached);
    low = Math.max(low - spread, floor[i]), high = Math.min(high + spread, roof[i]);
    if (low <= high) continue;
    if (low > high + 1e-6) shortfall += low - high;
    low = high = floor[i] > high ? low : high;
  }
  band.low = low, band.high = high;
  return shortfall;
}
