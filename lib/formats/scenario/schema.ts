// The one description of the format. It gives the types, the messages and data/scenario.schema.json.
import * as v from "valibot";
import { DEFAULT_WEIGHTS } from "../../world/scenario.ts";
import { SIZE_LIMITS } from "../size_limits.ts";

/** The newest scenario format that this program reads. */
export const SCENARIO_VERSION = 1;

/** Far beyond any real map, and small enough that doubles still resolve a micrometre. */
const FARTHEST = 1e8, HIGHEST = 1e6;

function number(least: number, most: number, description: string) {
  return v.pipe(
    v.number("must be a number"),
    v.minValue(least, `must be at least ${least}`),
    v.maxValue(most, `must be at most ${most}`),
    v.description(description),
  );
}

function positive(most: number, description: string) {
  return v.pipe(
    v.number("must be a number"),
    v.gtValue(0, "must be above 0"),
    v.maxValue(most, `must be at most ${most}`),
    v.description(description),
  );
}

function text(description: string) {
  return v.pipe(v.string("must be text in quotes"), v.description(description));
}

function object<const Entries extends v.ObjectEntries>(entries: Entries, description: string) {
  const message = `must be an object in { } with the keys ${Object.keys(entries).join(", ")}`;
  return v.pipe(v.strictObject(entries, message), v.description(description));
}

function list<const Item extends v.GenericSchema>(item: Item, least: number, most: number, description: string) {
  return v.pipe(
    v.array(item, "must be a list in [ ]"),
    v.minLength(least, `must have at least ${least} ${least === 1 ? "entry" : "entries"}`),
    v.maxLength(most, `is over the limit of ${most} entries`),
    v.description(description),
  );
}

/** A check that an object has one of `keys`, or at least one, which JSON Schema can state too. */
function choice<Input extends object>(rule: "oneOf" | "anyOf", keys: string[], message: string) {
  const check = v.check((input: Input) => {
    const count = Object.keys(input).filter((key) => keys.includes(key)).length;
    return rule === "oneOf" ? count === 1 : count > 0;
  }, message);
  return { ...check, jsonSchema: { [rule]: keys.map((key) => ({ required: [key] })) } };
}

const height = (description: string) => v.optional(number(-HIGHEST, HIGHEST, description));
const path = (description: string) => v.pipe(text(description), v.nonEmpty("must name a file"));

/** The keys whose shape depends on how a position is written. */
function placed<const Place extends v.ObjectEntries, const Heights extends v.ObjectEntries>(
  place: Place,
  absolute: Heights,
) {
  const [absoluteKey] = Object.keys(absolute);
  const stop = (what: string) => {
    const keys = { ...place, ...absolute, agl: height("Metres above the ground.") };
    const schema = object(keys, `${what}: ${Object.keys(place).join(", ")} and one of ${absoluteKey} and agl.`);
    const message = `needs a height: "${absoluteKey}" (absolute) or "agl" (above the ground)`;
    return v.pipe(schema, choice<v.InferOutput<typeof schema>>("anyOf", [absoluteKey, "agl"], message));
  };
  const zone = object({
    name: v.optional(text("The zone's name in messages and reports.")),
    circle: v.optional(object({ ...place, radius: positive(SIZE_LIMITS.radius, "Radius in metres.") }, "A cylinder.")),
    polygon: v.optional(list(object(place, "A corner."), 3, SIZE_LIMITS.polygonVertices, "Corners in order.")),
    file: v.optional(path("A GeoJSON, KML, KMZ, QGroundControl, ED-269 or ED-318 file, relative to the scenario.")),
    top: height("Metres; unlimited if missing."),
    bottom: height("Metres; unlimited if missing."),
    heights: v.optional(v.pipe(
      v.picklist(["absolute", "amsl", "agl"], 'must be "absolute", "amsl" or "agl"'),
      v.description("What top and bottom are measured from; absolute (amsl) if missing."),
    )),
  }, "A volume to stay out of.");
  const oneShape = 'needs exactly one of "circle", "polygon" and "file"';
  const zoneWithShape = v.pipe(
    zone,
    choice<v.InferOutput<typeof zone>>("oneOf", ["circle", "polygon", "file"], oneShape),
  );
  return {
    start: stop("Where the route begins"),
    goal: stop("Where the route ends"),
    via: v.optional(list(stop("A place to visit"), 0, SIZE_LIMITS.via, "Places to visit, in order.")),
    noFly: v.optional(list(zoneWithShape, 0, SIZE_LIMITS.zones, "No-fly zones.")),
  };
}

function limits(defaults: { clearance: number; zoneMargin: number; maxWaypoints?: number }) {
  const whole = v.pipe(number(2, 1e6, "Most waypoints, start and goal included."), v.integer("must be a whole number"));
  return v.optional(
    object({
      clearance: v.optional(number(0, HIGHEST, "Least height over the ground, in metres."), defaults.clearance),
      maxAgl: v.optional(number(0, HIGHEST, "Greatest height over the ground, in metres.")),
      ceiling: height("Greatest absolute height, in metres."),
      zoneMargin: v.optional(number(0, HIGHEST, "Least distance from a zone, in metres."), defaults.zoneMargin),
      maxClimbDeg: v.optional(number(0, 90, "Steepest climb or descent, in degrees.")),
      maxTurnDeg: v.optional(number(0, 180, "Greatest change of heading at a waypoint, in degrees.")),
      maxWaypoints: v.optional(whole, defaults.maxWaypoints),
    }, "What a safe route obeys."),
    {},
  );
}

const heading = {
  $schema: v.optional(text("The JSON Schema, for editors.")),
  version: v.optional(v.pipe(
    v.literal(SCENARIO_VERSION, `must be ${SCENARIO_VERSION}`),
    v.description("The version of the scenario format."),
  )),
  name: v.optional(text("The scenario's name; the file's if missing.")),
};

const weights = v.optional(
  object({
    length: v.optional(number(0, 1e6, "Weight of the 3D length."), DEFAULT_WEIGHTS.length),
    altitude: v.optional(number(0, 1e6, "Weight of the variation in height."), DEFAULT_WEIGHTS.altitude),
    turning: v.optional(number(0, 1e6, "Weight of the curvature."), DEFAULT_WEIGHTS.turning),
  }, "What a good route is."),
  {},
);

const xy = { x: number(-FARTHEST, FARTHEST, "Metres east."), y: number(-FARTHEST, FARTHEST, "Metres north.") };
const latLon = {
  lat: number(-90, 90, "Latitude in decimal degrees on WGS 84; south is negative."),
  lon: number(-180, 360, "Longitude in decimal degrees on WGS 84; west is negative."),
};
const localPlaces = placed(xy, { z: height("Absolute height in metres.") });
const geographicPlaces = placed(latLon, { amsl: height("Metres above mean sea level.") });

const edges = (axis: string) =>
  list(number(-FARTHEST, FARTHEST, "Metres."), 2, 2, `The low and high edge in ${axis}, such as [0, 600].`);

const peak = object({
  ...xy,
  height: number(-HIGHEST, HIGHEST, "Metres at the summit; negative for a hollow."),
  spreadX: positive(FARTHEST, "Metres east or west at which the hill has fallen to 1/e of its height."),
  spreadY: positive(FARTHEST, "Metres north or south at which the hill has fallen to 1/e of its height."),
}, "A Gaussian hill.");

/** A scenario in metres over Gaussian hills. */
export const localScenario = object({
  ...heading,
  terrain: object(
    { peaks: list(peak, 0, SIZE_LIMITS.peaks, "Hills, which add up; [] is flat ground.") },
    "The ground.",
  ),
  bounds: object({ x: edges("x"), y: edges("y") }, 'The map\'s edges, such as { "x": [0, 600], "y": [0, 600] }.'),
  ...localPlaces,
  limits: limits({ clearance: 0, zoneMargin: 0 }),
  weights,
}, "A local scenario: x east, y north and z up, in metres.");

const tile = path("A GeoTIFF, SRTM .hgt or ESRI ASCII file, relative to the scenario.");

/** A scenario in latitude and longitude over a DEM. */
export const geographicScenario = object({
  ...heading,
  terrain: object({
    file: v.pipe(
      v.union(
        [tile, list(tile, 1, SIZE_LIMITS.terrainFiles, "Tiles of one DEM.")],
        "must be a path or a list of paths",
      ),
      v.description("The DEM's path, or a list of its tiles."),
    ),
    crs: v.optional(text('The DEM\'s coordinate system, such as "EPSG:32616", where the file does not say.')),
    units: v.optional(v.pipe(
      v.picklist(["m", "ft", "us-ft"], 'must be "m", "ft" or "us-ft"'),
      v.description("The unit of the DEM's heights, where the file does not say."),
    )),
  }, "The ground."),
  ...geographicPlaces,
  limits: limits({ clearance: 30, zoneMargin: 10, maxWaypoints: 500 }),
  weights,
}, "A geographic scenario: lat and lon on WGS 84.");

function request<const Stop extends v.GenericSchema, const Rest extends v.ObjectEntries>(stop: Stop, rest: Rest) {
  return object({
    id: v.optional(v.unknown()),
    ...rest,
    start: v.optional(stop),
    goal: v.optional(stop),
    timeLimit: v.optional(positive(1e6, "Seconds.")),
  }, "One line of a stream.");
}

/** A stream request against a local scenario. */
export const localRequest = request(localPlaces.start, { via: localPlaces.via, noFly: localPlaces.noFly });

/** A stream request against a geographic scenario. */
export const geographicRequest = request(geographicPlaces.start, {
  via: geographicPlaces.via,
  noFly: geographicPlaces.noFly,
});

/** A scenario as written, checked and with its defaults. */
export type WrittenScenario = v.InferOutput<typeof localScenario | typeof geographicScenario>;

/** A start, goal or via point as written. */
export type WrittenStop = WrittenScenario["start"];

/** An entry of `noFly` as written. */
export type WrittenZone = NonNullable<WrittenScenario["noFly"]>[number];

/** A position as written. */
export type WrittenPosition = NonNullable<WrittenZone["polygon"]>[number];
