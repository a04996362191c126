// Reads charts back with a strict XML parser, which shares nothing with the code that wrote them.
import { parseXml, XmlElement } from "@rgrove/parse-xml";

/** Every element of an SVG, the root first. It throws unless the SVG is well-formed. */
export function elementsOf(svg: string | XmlElement): XmlElement[] {
  const root = typeof svg === "string" ? parseXml(svg).root! : svg;
  return [root, ...root.children.flatMap((child) => child instanceof XmlElement ? elementsOf(child) : [])];
}

/** The element with an `aria-label`, and all in it; nothing if there is none. */
export function labelled(svg: string, label: string): XmlElement[] {
  const found = elementsOf(svg).find(({ attributes }) => attributes["aria-label"] === label);
  return found ? elementsOf(found) : [];
}

/** All the text that shows, with wrapped lines joined. */
export function textOf(svg: string): string {
  return elementsOf(svg).filter(({ name }) => name === "text").map(({ text }) => text).join(" ");
}

/** The absolute points of each part of a path that is written as `M x y l dx dy …`. */
export function pointsOf(data: string): number[][][] {
  return data.split("M").slice(1).map((part) => {
    const numbers = part.match(/-?\d*\.?\d+/g)!.map(Number), points = [numbers.slice(0, 2)];
    for (let i = 2; i < numbers.length; i += 2) {
      points.push([points.at(-1)![0] + numbers[i], points.at(-1)![1] + numbers[i + 1]]);
    }
    return points;
  });
}

/** From pixels to values along a linear axis, by its first and last tick labels. */
export function axisOf(svg: string, axis: "x" | "y"): (pixel: number) => number {
  const ticks = labelled(svg, `${axis}-axis tick label`).filter(({ name }) => name === "text").map((tick) => ({
    pixel: Number(tick.attributes.transform.match(/-?[\d.]+/g)![axis === "x" ? 0 : 1]),
    value: Number(tick.text.replace("−", "-").replaceAll(",", "")),
  }));
  const first = ticks[0], last = ticks.at(-1)!;
  return (pixel) => first.value + (pixel - first.pixel) / (last.pixel - first.pixel) * (last.value - first.value);
}
