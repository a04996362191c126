// The two limits that a ground track knows nothing of: the turn at a waypoint, and the number of waypoints.
import type { Point } from "../route.ts";
import { legBreach, turnAt, turnBreach } from "../space/leg_check.ts";
import { between, distanceBetween, lengthAlong, runBetween } from "../track.ts";
import { anyScale, timeIsUp, type Work } from "../work.ts";
import { type Path, polish, thin, turnBreaches } from "./polish.ts";

/** How many metres of breach a radian of too much turn counts as. */
const TURN_METRES = 20;

/**
 * Puts `inner` between the points `first` and `last`, and shakes it and `spread` points on each side until nothing is
 * breached. Returns the whole path's new points, or nothing after `tries` moves.
 */
function mend(
  work: Work,
  path: Path,
  first: number,
  last: number,
  inner: Point[],
  spread: number,
  tries: number,
): Point[] | undefined {
  const { space, random } = work, { points, stops } = path;
  const from = Math.max(first - spread, 0), to = Math.min(last + spread, points.length - 1);
  const part = [...points.slice(from, first + 1), ...inner, ...points.slice(last, to + 1)];
  const lead = points.slice(Math.max(from - 1, 0), from), tail = points.slice(to + 1, to + 2);
  const free = part.map((_, i) => i).filter((i) => i > 0 && i < part.length - 1 && !stops.has(part[i]));
  // Sharp turns outside the new points are mended in their own turn, and only must not get worse.
  const turnsOf = (all: Point[]): number[] => all.slice(2).map((c, i) => turnBreach(space, all[i], all[i + 1], c));
  const firstNew = lead.length + first - from,
    excused = turnsOf([...lead, ...part, ...tail]).map((breach, i) => {
      const old = i < firstNew ? from - lead.length + i + 1 : last + i - firstNew - inner.length;
      return (i < firstNew || i >= firstNew + inner.length) && breach > 0
        ? turnBreach(space, points[old - 1], points[old], points[old + 1])
        : 0;
    });
  const turnMetres = (): number =>
    space.turn === Infinity ? 0 : TURN_METRES *
      turnsOf([...lead, ...part, ...tail]).reduce((sum, breach, i) => sum + (excused[i] > 0 ? 0 : breach), 0);
  const isNew = (i: number): boolean => i >= first - from && i <= first - from + inner.length;
  let legs = part.slice(1).map((b, i) => isNew(i) ? legBreach(space, part[i], b, false) : 0);
  const total = (breaches: number[]): number => breaches.reduce((sum, breach) => sum + breach, turnMetres());
  let breach = total(legs), length = lengthAlong(part);

  for (; breach > 0 && tries > 0 && free.length && !timeIsUp(work); tries--) {
    const i = free[Math.floor(random() * free.length)], count = random() < 0.3 && free.includes(i + 1) ? 2 : 1;
    const old = part.slice(i, i + count), kind = random(), angle = 2 * Math.PI * random();
    const size = anyScale(random, 0.003, 0.6) * distanceBetween(part[i], part[random() < 0.5 ? i - 1 : i + 1]) + 0.01;
    const toward = part[kind < 0.15 ? i - 1 : i + 1],
      slid = between(part[i], toward, size * Math.cos(angle) / (distanceBetween(part[i], toward) || 1));
    const [dx, dy, dz] = kind < 0.3
      ? [slid.x - part[i].x, slid.y - part[i].y, slid.z - part[i].z]
      : kind < 0.5
      ? [0, 0, size * Math.cos(angle) / 3]
      : [size * Math.cos(angle), size * Math.sin(angle), kind < 0.8 ? 0 : size * (random() - 0.5)];
    old.forEach(({ x, y, z }, k) => part[i + k] = { x: x + dx, y: y + dy, z: z + dz });
    work.evaluations++;
    const nextLegs = legs.map((known, k) =>
      k >= i - 1 && k < i + count ? legBreach(space, part[k], part[k + 1], false) : known
    );
    const nextBreach = total(nextLegs), nextLength = lengthAlong(part);
    if (nextBreach + 0.01 * nextLength < breach + 0.01 * length) {
      legs = nextLegs, breach = nextBreach, length = nextLength;
    } else part.splice(i, count, ...old);
  }
  return breach === 0 ? [...points.slice(0, from), ...part, ...points.slice(to + 1)] : undefined;
}

/** `count` points on an arc whose middle is at b, with legs of `side` metres, that share the turn from a to c. */
function arcThrough(a: Point, b: Point, c: Point, count: number, side: number, isLevel: boolean): Point[] {
  const turn = turnAt(a, b, c), heading = Math.atan2(b.y - a.y, b.x - a.x), middle = (count - 1) / 2;
  const arc: Point[] = [{ x: 0, y: 0, z: 0 }];
  for (let i = 1; i < count; i++) {
    const direction = heading + turn * i / count;
    arc.push({ x: arc[i - 1].x + side * Math.cos(direction), y: arc[i - 1].y + side * Math.sin(direction), z: 0 });
  }
  const centre = between(arc[Math.floor(middle)], arc[Math.ceil(middle)], 0.5);
  return arc.map(({ x, y }, i) => {
    const toward = i < middle ? a : c, share = isLevel ? 0 : Math.abs(i - middle) * side / runBetween(b, toward);
    return i === middle ? b : { x: b.x + x - centre.x, y: b.y + y - centre.y, z: b.z + (toward.z - b.z) * share };
  });
}

/** Spreads each turn that is too sharp over several waypoints. Returns whether all are within the limit. */
export function roundTurns(work: Work, path: Path): boolean {
  const { space } = work;
  if (space.turn === Infinity) return true;

  function rounded(i: number): Point[] | undefined {
    const [a, b, c] = path.points.slice(i - 1, i + 2), isStop = path.stops.has(b);
    const room = Math.min(runBetween(a, b), runBetween(b, c)),
      least = Math.ceil(Math.abs(turnAt(a, b, c)) / space.turn + 0.05);
    for (const tries of [0, 150, 1500]) {
      const mended = (least === 1 || room < 1) && !isStop ? mend(work, path, i - 1, i + 1, [], 1, tries) : undefined;
      if (mended) return mended;
      for (let count = Math.max(least, 1); count <= Math.min(least + 2, 720); count++) {
        if (isStop && count % 2 === 0) continue;
        // Legs as long as will fit, since an autopilot cannot fly a turn of a few decimetres.
        for (
          let side = Math.min(room / count, 30), sizes = tries ? 2 : 8;
          sizes > 0 && !timeIsUp(work);
          sizes--, side /= tries ? 4 : 2
        ) {
          for (const isLevel of tries ? [false] : [false, true]) {
            const points = mend(
              work,
              path,
              i - 1,
              i + 1,
              arcThrough(a, b, c, count, Math.max(side, 0.2), isLevel),
              tries > 150 ? 2 : 1,
              tries,
            );
            if (points) return points;
          }
        }
      }
    }
  }

  for (let i = 1, left = 3 * path.points.length; i < path.points.length - 1; i++) {
    if (turnBreaches(work, path.points.slice(i - 1, i + 2)) === 0) continue;
    const points = left-- > 0 ? rounded(i) : undefined;
    if (!points) return false;
    path.points = points, i = Math.max(i - 3, 0);
  }
  return true;
}

/** Gives up length for fewer waypoints until there are at most `most`. Returns whether it got there. */
export function squeeze(work: Work, path: Path, most: number, firstPrice: number): boolean {
  const limit = 2 * lengthAlong(path.points);

  /** Takes out a waypoint and lets its neighbours make up for it, where that costs the least. */
  function force(price: number, tries: number): void {
    const { points, stops } = path,
      saving = (i: number): number =>
        lengthAlong(points.slice(i - 1, i + 2)) - distanceBetween(points[i - 1], points[i + 1]);
    const order = points.map((point, i) => ({ point, saving: stops.has(point) ? Infinity : saving(i) }));
    for (const { point } of order.filter(({ saving }) => saving < Infinity).sort((a, b) => a.saving - b.saving)) {
      const i = path.points.indexOf(point);
      if (path.points.length <= most || timeIsUp(work)) return;
      const mended = i < 0 ? undefined : mend(work, path, i - 1, i + 1, [], tries > 500 ? 3 : 2, tries);
      if (mended && lengthAlong(mended) < lengthAlong(path.points) + price) path.points = mended;
    }
  }

  for (let price = 2 * firstPrice, stuck = 0; path.points.length > most && stuck < 4 && !timeIsUp(work); price *= 2.5) {
    const count = path.points.length;
    thin(work, path, { price, fewest: most }, 1);
    polish(work, path, { price, fewest: most }, 3);
    if (price > 1e-3 * limit) force(4 * price, price < limit ? 200 : 1000);
    stuck = price > limit && path.points.length === count ? stuck + 1 : 0;
  }
  return path.points.length <= most;
}
