// Small pieces that several charts draw.
import type * as Plot from "@observablehq/plot";
import { INK } from "../colors.ts";
import { type Attributes, element, type SvgNode } from "./dom.ts";
import type { Pixel } from "./path.ts";
import { textWidth } from "./text.ts";

/** The plot's frame in pixels, and the way from data to pixels. */
export interface Canvas {
  left: number;
  right: number;
  top: number;
  bottom: number;
  toPixel(point: { x: number; y: number }): Pixel;
}

/** A Plot mark that draws its own elements. */
export function drawn(label: string, draw: (canvas: Canvas) => SvgNode[]): Plot.RenderFunction {
  return (_index, { x, y }, _values, { width, height, marginLeft, marginRight, marginTop, marginBottom }) => {
    const frame = { left: marginLeft, right: width - marginRight, top: marginTop, bottom: height - marginBottom };
    const children = draw({ ...frame, toPixel: (point) => [x!(point.x), y!(point.y)] });
    return element("g", { "aria-label": label }, children) as unknown as ReturnType<Plot.RenderFunction>;
  };
}

/** Text that stays readable over anything. */
export function haloText(text: string, [x, y]: Pixel, attributes: Attributes = {}): SvgNode {
  const halo = { stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
  return element("text", { x, y, fill: INK, ...halo, ...attributes }, [text]);
}

/** Places labels so that none covers another or leaves the frame. */
export interface Labeller {
  /** Keeps labels off a box around a point. */
  reserve(at: Pixel, width: number, height: number): void;
  /** The label at the first gap from its point that has room, where 0 is on the point; nothing if none has. */
  place(text: string, at: Pixel, gaps: number[], attributes?: Attributes): SvgNode[];
}

export function createLabeller({ left, right, top, bottom }: Omit<Canvas, "toPixel">): Labeller {
  const taken: number[][] = [];
  const reserve = ([x, y]: Pixel, width: number, height: number): void => void taken.push([x, y, width, height]);
  return {
    reserve,
    place(text, [x, y], gaps, attributes = {}) {
      const size = Number(attributes["font-size"] ?? 12), height = size + 2;
      const width = textWidth(text, size) * (attributes["font-weight"] ? 1.08 : 1) + 4;
      const sides = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
      for (
        const [across, down, gap] of gaps.flatMap((gap) => gap ? sides.map((side) => [...side, gap]) : [[0, 0, 0]])
      ) {
        const cx = x + across * (gap + width / 2), cy = y + down * (gap + height / 2);
        if (cx - width / 2 < left || cx + width / 2 > right || cy - height / 2 < top || cy + height / 2 > bottom) {
          continue;
        }
        if (taken.some(([u, v, w, h]) => 2 * Math.abs(u - cx) < w + width && 2 * Math.abs(v - cy) < h + height)) {
          continue;
        }
        reserve([cx, cy], width, height);
        return [haloText(text, [cx, cy + size * 0.35], attributes)];
      }
      return [];
    },
  };
}
