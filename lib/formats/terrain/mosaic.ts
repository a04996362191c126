import { InputError } from "../../world/input_error.ts";
import { type CellDoubts, countShores } from "./cell_doubts.ts";
import type { Crs } from "./crs/crs.ts";
import { type BlockCache, readHeights, type Window } from "./heights.ts";
import { type Affine, applyAffine, type Raster, unapplyAffine } from "./raster.ts";

/** A raster with all that is needed to place and read it. */
export interface Tile {
  raster: Raster;
  transform: Affine;
  crs: Crs;
  metresPerUnit: number;
  ellipsoidal: boolean;
  doubts: CellDoubts;
}

/** Tiles on one grid. */
export interface Mosaic {
  columns: number;
  rows: number;
  transform: Affine;
  crs: Crs;
  tiles: (Tile & Window)[];
}

/** The part of a cell by which tiles may miss each other's grid, since headers round their numbers. */
const TOLERANCE = 0.01;

/** Moves tiles by whole turns of the globe so that the widest gap between them is the one left outside. */
function gatherRoundGlobe(tiles: Tile[], period: number): Affine[] {
  const middles = tiles.map(({ raster, transform }) => applyAffine(transform, raster.columns / 2, raster.rows / 2)[0]);
  const east = (from: number, to: number) => ((to - from) % period + period) % period;
  const spanFrom = (from: number) => Math.max(...middles.map((middle) => east(from, middle)));
  const spans = middles.map(spanFrom), west = middles[spans.indexOf(Math.min(...spans))];
  return tiles.map(({ transform }, i) => {
    const turns = Math.round((west + east(west, middles[i]) - middles[i]) / period);
    return transform.with(0, transform[0] + turns * period) as Affine;
  });
}

function overlapOf(a: Window, b: Window): Window | undefined {
  const column = Math.max(a.column, b.column), columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  const row = Math.max(a.row, b.row), rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  return columns > 0 && rows > 0 ? { column, row, columns, rows } : undefined;
}

/** How many cells some tile covers, summed over the bands between the tiles' top and bottom edges. */
function coveredCells(tiles: Window[]): number {
  const edges = [...new Set(tiles.flatMap(({ row, rows }) => [row, row + rows]))].sort((a, b) => a - b);
  const fromWest = tiles.toSorted((a, b) => a.column - b.column);
  let cells = 0;
  for (let i = 1; i < edges.length; i++) {
    let reached = 0;
    for (const { column, row, columns, rows } of fromWest) {
      if (row >= edges[i] || row + rows < edges[i] || column + columns <= reached) continue;
      cells += (column + columns - Math.max(column, reached)) * (edges[i] - edges[i - 1]);
      reached = column + columns;
    }
  }
  return cells;
}

function warnOfSeams({ tiles, columns, rows }: Mosaic, warnings: string[]): void {
  const uncovered = columns * rows - coveredCells(tiles);
  if (uncovered > 0) {
    warnings.push(
      `terrain.file: the tiles leave ${uncovered.toLocaleString("en-US")} of the ` +
        `${(columns * rows).toLocaleString("en-US")} cells in their rectangle uncovered. Those cells are blocked.`,
    );
  }
  for (const [i, tile] of tiles.entries()) {
    // SRTM tiles share an edge by design.
    const other = tiles.slice(i + 1).find((other) => {
      const shared = overlapOf(tile, other);
      return shared && Math.min(shared.columns, shared.rows) > 1;
    });
    if (!other) continue;
    warnings.push(
      `${tile.raster.name} overlaps ${other.raster.name}. Where tiles overlap, the highest ground is used.`,
    );
    return;
  }
}

/** Lays tiles on the first one's grid. They are never resampled, which would lower summits. */
export function layOut(tiles: Tile[], warnings: string[]): Mosaic {
  const [first] = tiles, { crs } = first;
  const transforms = crs.period ? gatherRoundGlobe(tiles, crs.period) : tiles.map((tile) => tile.transform);
  const placed = tiles.map((tile, i) => {
    const { columns, rows, name } = tile.raster, corners = [[0, 0], [columns, 0], [0, rows]];
    const refuse = (fault: string) =>
      new InputError(
        `${name}: ${fault} ${first.raster.name}. Merge the tiles: gdalwarp -r max -dstnodata -9999 TILES... merged.tif`,
      );
    const cellAt = (x: number, y: number) => unapplyAffine(transforms[0], x, y);
    const origin = cellAt(transforms[i][0], transforms[i][3]), [column, row] = origin.map(Math.round);
    for (const [u, v] of corners) {
      const [x, y] = applyAffine(transforms[i], u, v), [actualU, actualV] = cellAt(x, y);
      // Two names may mean one system, so systems are compared by where they put a point.
      const [hereU, hereV] = cellAt(...crs.project(...crs.unproject(x, y)));
      const [thereU, thereV] = cellAt(...crs.project(...tile.crs.unproject(x, y)));
      if (tile.crs !== crs && !(Math.hypot(thereU - hereU, thereV - hereV) <= TOLERANCE)) {
        throw refuse(`its CRS is ${tile.crs.name}, not the ${crs.name} of`);
      }
      if (!(Math.hypot(actualU - column - u, actualV - row - v) <= TOLERANCE)) {
        throw refuse("its cells differ in size from, or do not line up with, those of");
      }
    }
    return { ...tile, column, row, columns, rows };
  });
  const left = Math.min(...placed.map((tile) => tile.column)), top = Math.min(...placed.map((tile) => tile.row));
  for (const tile of placed) tile.column -= left, tile.row -= top;
  const [x, y] = applyAffine(transforms[0], left, top);
  const mosaic = {
    columns: Math.max(...placed.map((tile) => tile.column + tile.columns)),
    rows: Math.max(...placed.map((tile) => tile.row + tile.rows)),
    transform: transforms[0].with(0, x).with(3, y) as Affine,
    crs,
    tiles: placed,
  };
  warnOfSeams(mosaic, warnings);
  return mosaic;
}

/** A window of one tile in metres. What is doubtful in it is added to the tile's `doubts`. */
export function readTile({ raster, metresPerUnit, doubts }: Tile, window: Window, cache: BlockCache): Float32Array {
  const { heights, impossible } = readHeights(raster, metresPerUnit, window, cache);
  doubts.impossible += impossible;
  if (raster.nodata === undefined) countShores(heights, window.columns, doubts);
  return heights;
}

/** A window in metres: the highest of the tiles that have a height there, and NaN where none has. */
export function readMosaic({ tiles }: Mosaic, window: Window, cache: BlockCache): Float32Array {
  const parts = tiles.flatMap((tile) => {
    const part = overlapOf(tile, window);
    return part ? [{ tile, part }] : [];
  });
  const read = ({ tile, part }: typeof parts[number]) => {
    const inTile = { ...part, column: part.column - tile.column, row: part.row - tile.row };
    return readTile(tile, inTile, cache);
  };
  if (parts.length === 1 && parts[0].part.columns === window.columns && parts[0].part.rows === window.rows) {
    return read(parts[0]);
  }
  const merged = new Float32Array(window.columns * window.rows).fill(NaN);
  for (const { tile, part } of parts) {
    const heights = read({ tile, part });
    for (let r = 0, from = 0; r < part.rows; r++) {
      let to = (part.row - window.row + r) * window.columns + part.column - window.column;
      for (const end = from + part.columns; from < end; from++, to++) {
        if (heights[from] > merged[to] || Number.isNaN(merged[to])) merged[to] = heights[from];
      }
    }
  }
  return merged;
}
