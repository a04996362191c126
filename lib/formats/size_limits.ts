import { InputError } from "../world/input_error.ts";

const MB = 2 ** 20;

/** The most that is read, set well above real use. docs/scenario.md lists them, and a test keeps it current. */
export const SIZE_LIMITS = {
  /** A scenario, zone or route file. */
  textBytes: 64 * MB,
  /** A terrain file that has to be read whole. */
  terrainBytes: 1024 * MB,
  /** What one archive may unpack to. */
  unzippedBytes: 256 * MB,
  zipEntries: 10_000,
  /** Cells of terrain held in memory at once. */
  cells: 250_000_000,
  terrainFiles: 1000,
  /** Levels of JSON or XML. */
  nesting: 100,
  /** Counted by their commas and angle brackets before parsing, as a tree takes many times its text's memory. */
  jsonValues: 6_000_000,
  xmlTags: 2_000_000,
  zones: 100_000,
  /** Of all zones together, after long edges are divided. */
  vertices: 2_000_000,
  polygonVertices: 200_000,
  /** Of a circle, in metres. A wider one would reach round the Earth. */
  radius: 5_000_000,
  peaks: 10_000,
  via: 1000,
  /** Waypoints or items of a route file: the most that MAVLink can number. */
  routePoints: 65_535,
  /** One line of `plan --stream`. */
  requestBytes: 1 * MB,
} as const;

/** A byte count as people say it. */
export function formatBytes(bytes: number): string {
  return bytes < MB ? `${bytes} bytes` : `${Math.ceil(bytes / MB * 10) / 10} MB`;
}

/** Refuses more than `most` of `what` (a plural noun, or "bytes") in `source`, and says how to mend it. */
export function checkSize(source: string, count: number, most: number, what: string, mend: string): void {
  if (count <= most) return;
  const say = (n: number) => what === "bytes" ? formatBytes(n) : `${n.toLocaleString("en-US")} ${what}`;
  throw new InputError(`${source}: ${say(count)} is over the limit of ${say(most)}. ${mend}`);
}
