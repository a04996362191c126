import { extname } from "node:path";
import { InputError } from "../../world/input_error.ts";
import { quote, toNumber } from "../text.ts";
import type { XmlNode } from "../xml.ts";
import { type Affine, type Description, fromFirstCentre, parseNodata, type Raster } from "./raster.ts";
import { damaged, type Source, textOf } from "./source.ts";

function sixNumbers(text: string, separator: RegExp, source: Source): Affine {
  const numbers = text.trim().split(separator).map((word) => toNumber(word.replace(",", ".")));
  if (numbers.length === 6 && !numbers.includes(undefined)) return numbers as Affine;
  throw damaged(source.name, "the grid's position needs six numbers");
}

/** GDAL and ArcGIS keep here what they could not, or were not allowed to, write into the grid's own file. */
async function readAuxXml(source: Source): Promise<Description> {
  const { parseXml } = await import("../xml.ts");
  const root = parseXml(textOf(source), source.name);
  const band = root.children.find(({ tag, attributes }) => tag === "pamrasterband" && attributes.band === "1");
  const found: Description = {};
  for (const { tag, text } of [...root.children, ...band?.children ?? []]) {
    if (text === "") continue;
    if (tag === "srs") found.crs = { text };
    else if (tag === "geotransform") found.transform = sixNumbers(text, /\s*,\s*/, source);
    else if (tag === "unittype") found.unit = text;
    else if (tag === "nodatavalue" || tag === "scale" || tag === "offset") {
      const value = tag === "nodatavalue" ? parseNodata(text) : toNumber(text);
      if (value === undefined) throw damaged(source.name, `${tag} is ${quote(text)}`);
      found[tag === "nodatavalue" ? "nodata" : tag] = value;
    }
  }
  if (hasControlPoints(root.children)) {
    throw new InputError(`${source.name}: the grid is placed by control points. Rectify it with gdalwarp.`);
  }
  return found;
}

/** Whether someone has georeferenced the grid anew, in the way of GDAL or of ArcGIS. */
function hasControlPoints(nodes: XmlNode[]): boolean {
  return nodes.some(({ tag, children }) => tag === "gcplist" || tag === "sourcegcps" || hasControlPoints(children));
}

/** Completes a raster from the files beside it. As in GDAL, .aux.xml outranks the file, which outranks the others. */
export async function applySidecars(raster: Raster, source: Source): Promise<void> {
  const extension = extname(source.fileName), stem = source.fileName.slice(0, -extension.length || undefined);
  const aux = await source.sibling(`${source.fileName}.aux.xml`);
  if (aux) Object.assign(raster, await readAuxXml(aux));

  if (!raster.crs) {
    const prj = await source.sibling(`${stem}.prj`) ?? await source.sibling(`${source.fileName}.prj`);
    if (prj) raster.crs = { text: textOf(prj), from: prj.name };
  }
  if (!raster.transform) {
    const world = await source.sibling(`${stem}.tfw`) ?? await source.sibling(`${source.fileName}w`) ??
      await source.sibling(`${stem}.wld`);
    if (world) {
      const [xc, yc, xr, yr, x, y] = sixNumbers(textOf(world), /\s+/, world);
      raster.transform = fromFirstCentre([x, xc, xr, y, yc, yr]);
    }
  }
  const mask = await source.sibling(`${source.fileName}.msk`);
  if (mask) raster.masks.push(await (await import("./geotiff/geotiff.ts")).readMaskFile(mask, raster));
}
