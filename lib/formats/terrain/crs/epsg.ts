import { type Definition, UnknownCrs, type Vertical, WGS84 } from "./definition.ts";

/** Heights in metres above EGM96, EGM2008, NAVD88 and mean sea level: common enough to spare loading the tables. */
const METRIC_HEIGHTS = [5773, 3855, 5703, 5714];
const WGS84_3D = 4979;
/** The tables give the Levant Zone a Lambert projection, which it only resembles. */
const NEAR_CONFORMAL = 22700;

/** The parameters of a PROJ string. A flag has the value "". */
export function parametersOf(proj: string): Record<string, string> {
  const words = proj.trim().replace(/\s*=\s*/g, "=").split(/\s+/);
  return Object.fromEntries(words.map((word) => `${word.replace(/^\+/, "")}=`.split("=", 2)));
}

/** What the EPSG tables make of some GeoTIFF keys that hold codes; undefined if they lack one. */
export async function lookUp(codes: Record<string, number | undefined>) {
  const { toProj4 } = await import("geotiff-geokeys-to-proj4");
  const { proj4, errors, conversionParameters } = toProj4(codes);
  return Object.keys(errors).length > 0 ? undefined : { parameters: parametersOf(proj4), scale: conversionParameters };
}

/** The horizontal system with this EPSG code. */
export async function definitionOfCode(code: number): Promise<Definition> {
  if (code === 4326 || code === WGS84_3D) return WGS84;
  const known = { name: `EPSG:${code}`, datum: { crsCode: code } };
  const corrected = (await import("./corrections.ts")).CORRECTIONS[code];
  if (corrected) return { ...known, parameters: parametersOf(corrected) };
  const found = await lookUp({ ProjectedCSTypeGeoKey: code });
  if (!found?.parameters.a || /^o?merc$/.test(found.parameters.proj) || code === NEAR_CONFORMAL) {
    throw new UnknownCrs(`EPSG:${code} is unknown, or not a geographic or projected CRS that is supported`);
  }
  return { ...known, parameters: found.parameters, degreesPerUnit: found.scale.x };
}

/** What a geographic or projected system says about heights: with a third axis, that they are ellipsoidal. */
export async function verticalOfHorizontalCode(code: number): Promise<Vertical> {
  if (code === 4326) return {};
  const hasHeight = code === WGS84_3D || (await lookUp({ ProjectedCSTypeGeoKey: code }))?.parameters.axis?.length === 3;
  return hasHeight ? { unit: 1, ellipsoidal: true } : {};
}

/** What the vertical or three-dimensional system with this EPSG code says about heights. */
export async function verticalOfCode(code: number): Promise<Vertical> {
  if (METRIC_HEIGHTS.includes(code)) return { unit: 1 };
  const spatial = await verticalOfHorizontalCode(code);
  return spatial.ellipsoidal ? spatial : { unit: (await lookUp({ VerticalCSTypeGeoKey: code }))?.scale.z ?? NaN };
}
