import * as Plot from "@observablehq/plot";
import * as fc from "fast-check";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import { figure, landscapeChart, optimizerColor, optimizerColors, panels } from "../../lib/charts/mod.ts";
import { compactPath, pathOf, type Pixel } from "../../lib/charts/svg/path.ts";
import { pngUrl } from "../../lib/charts/svg/png.ts";
import { algorithmNames } from "../../mod.ts";
import { axisOf, elementsOf, labelled, pointsOf, textOf } from "./reading.ts";
import { HOSTILE } from "./scenes.ts";

const rows = ["pso", "iapo"].flatMap((name, i) => [1, 2, 3].map((x) => ({ name, x, y: x ** (i + 1) / 7 })));
const lines = (title = "Lines") =>
  figure({
    title,
    color: { legend: true },
    marks: [Plot.line(rows, { x: "x", y: "y", stroke: "name", clip: true, markerEnd: "arrow" })],
  });

Deno.test("a figure is one standalone SVG that the Jupyter kernel can show", () => {
  const chart = lines(), [root, ...rest] = elementsOf(chart.svg);
  assert.equal(root.name, "svg");
  assert.equal(root.attributes.xmlns, "http://www.w3.org/2000/svg");
  const { width, height } = root.attributes;
  assert.deepEqual({ ...rest.find(({ name }) => name === "rect")!.attributes }, { width, height, fill: "#fff" });
  assert.deepEqual(rest.filter(({ name }) => ["svg", "style", "foreignObject"].includes(name)), []);
  assert.equal(Reflect.get(chart, Symbol.for("Jupyter.display"))()["image/svg+xml"], chart.svg);
});

Deno.test("a notebook also gets the figure as an image in HTML, with its title as text", () => {
  const chart = figure({ title: `µ "<b>`, marks: [] });
  const html = Reflect.get(chart, Symbol.for("Jupyter.display"))()["text/html"];
  const [{ name, attributes }] = elementsOf(html.replace(/>$/, "/>")), [type, data] = attributes.src.split(",");
  assert.deepEqual([name, attributes.alt, type], ["img", chart.title, "data:image/svg+xml;base64"]);
  assert.equal(Buffer.from(data, "base64").toString(), chart.svg);
});

Deno.test("the same figure is the same bytes, and another shares no id with it", () => {
  const ids = (svg: string) => elementsOf(svg).flatMap(({ attributes }) => attributes.id ?? []), { svg } = lines();
  assert.equal(lines().svg, svg);
  assert.ok(ids(svg).length >= 2);
  for (const [, id] of svg.matchAll(/url\(#(.*?)\)/g)) assert.ok(ids(svg).includes(id));
  assert.deepEqual(ids(lines("Other").svg).filter((id) => ids(svg).includes(id)), []);
});

Deno.test("optimizers get their own colours, in the plot and in its legend", () => {
  const { svg } = lines(), colors = ["iapo", "pso"].map(optimizerColor), legend = labelled(svg, "legend");
  assert.deepEqual(legend.flatMap(({ name, text }) => name === "text" ? text : []), ["iapo", "pso"]);
  assert.deepEqual(legend.flatMap(({ attributes }) => attributes.fill ?? []), colors);
  const strokes = labelled(svg, "line").flatMap(({ attributes }) => attributes["marker-end"] ? attributes.stroke : []);
  assert.deepEqual(strokes.sort(), colors.sort());
});

Deno.test("no two optimizers share a colour, and company does not change a built-in one's", async () => {
  const variants = ["I", "II", "III", "noAnnealing", "heavyTail", "abstract", "section", "maskLeader"];
  const builtIn = [...algorithmNames, ...variants.map((name) => `iapo_${name}`)];
  const others = fc.uniqueArray(fc.string().map((name) => `my ${name}`), { maxLength: 9 });
  await fc.assert(
    fc.property(others, (names) => {
      const { range } = optimizerColors([...names, ...builtIn]);
      assert.equal(new Set(range).size, range.length);
      assert.deepEqual(range.slice(names.length), builtIn.map((name) => optimizerColor(name.toUpperCase())));
    }),
    { seed: 1 },
  );
});

Deno.test("a numeric colour scale gets a ramp, and a log axis gets no SI prefixes", () => {
  const data = [0.002, 0.1, 40];
  const { svg } = figure({
    title: "Ramp",
    y: { type: "log" },
    color: { label: "Heat (K)", domain: [0, 40] },
    marks: [Plot.dotY(data, { fill: Plot.identity })],
  });
  assert.match(textOf(svg), /0\.01 0\.1 1 10 .*Heat \(K\) 0 10 20 30 40/);
});

Deno.test("any text stays text, and numbers in it keep their digits", async () => {
  const draw = (text: string) =>
    figure({
      title: text,
      subtitle: text,
      caption: text,
      x: { label: text },
      legend: [{ label: text, color: text }],
      marks: [Plot.text([[0, 0]], { text: [text], ariaLabel: [text] })],
    }).svg;
  const allowed = new Set([...elementsOf(draw("plain")).map(({ name }) => name), "tspan"]);
  await fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 30 }), (text) => {
      for (const { name } of elementsOf(draw(text + HOSTILE))) assert.ok(allowed.has(name), name);
    }),
    { seed: 1, numRuns: 20 },
  );
  assert.equal(labelled(draw("<b> 1.23456 url(#a)"), "text")[1].text, "<b> 1.23456 url(#a)");
});

Deno.test("a compacted path stays within its tolerance of every point", async () => {
  const coordinate = fc.integer({ min: -9000, max: 9000 }).map((value) => value / 997);
  const away = ([x, y]: Pixel, [ax, ay]: number[], [bx, by]: number[]): number => {
    const t = Math.min(
      Math.max(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / Math.hypot(bx - ax, by - ay) ** 2 || 0, 0),
      1,
    );
    return Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
  };
  await fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 2, maxLength: 60 }), (points) => {
      const [kept] = pointsOf(compactPath(pathOf([points]), 0.5)!);
      for (const point of points) assert.ok(kept.slice(1).some((end, i) => away(point, kept[i], end) < 0.58));
    }),
    { seed: 1 },
  );
  assert.equal(compactPath("M0,0L1,1L2,2L3.04,3", 0.1), "M0 0l3 3");
});

Deno.test("a picture is a PNG of its pixels", () => {
  const url = pngUrl(Uint8Array.of(0, 1, 1, 1, 0, 0), 3, [[1, 2, 3, 0], [4, 5, 6, 255]]);
  const png = Buffer.from(url.split(",")[1], "base64"), data = png.indexOf("IDAT");
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [3, 2]);
  assert.deepEqual([...inflateSync(png.subarray(data + 4, data + 4 + png.readUInt32BE(data - 4)))], [
    0,
    0,
    1,
    1,
    0,
    1,
    0,
    0,
  ]);
  assert.equal(png.subarray(-12).toString("hex"), "0000000049454e44ae426082");
});

Deno.test("a landscape's contours lie where the objective has the legend's values", () => {
  const objective = (x: ArrayLike<number>) => Math.hypot(x[0] - 1, x[1] - 12);
  const { svg } = landscapeChart({ lower: [-5, 5], upper: [5, 15], objective });
  const [x, y] = [axisOf(svg, "x"), axisOf(svg, "y")];
  const level = Number(labelled(svg, "legend").filter(({ name }) => name === "text")[1].text);
  const rings = pointsOf(labelled(svg, "contour").find(({ name }) => name === "path")!.attributes.d);
  assert.ok(rings[1].length > 8);
  for (const [px, py] of rings[1]) assert.ok(Math.abs(objective([x(px), y(py)]) - level) < 0.03);
});

Deno.test("a landscape marks what is infeasible, draws a constant, and refuses three coordinates", () => {
  const flat = { lower: [0, 0], upper: [1, 1], objective: () => 1 };
  assert.doesNotMatch(textOf(landscapeChart(flat).svg), /Infeasible/);
  assert.match(textOf(landscapeChart({ ...flat, constraints: (x) => [x[0] - 0.5] }).svg), /Infeasible/);
  assert.throws(() => landscapeChart({ ...flat, lower: [0, 0, 0], upper: [1, 1, 1] }), /2 coordinates/);
  assert.throws(() => landscapeChart(flat, { width: 0 }), /width must be/);
});

Deno.test("panels lie row by row at their own sizes, in one well-formed SVG", () => {
  const draw = (title: string, width: number, height: number) => figure({ title, width, height, marks: [] });
  const figures = [draw(HOSTILE, 300, 100), draw("b", 200, 250), draw("c", 400, 100)];
  const heights = figures.map(({ svg }) => Number(elementsOf(svg)[0].attributes.height));
  const [root, ...rest] = elementsOf(panels(figures).svg), inner = rest.filter(({ name }) => name === "svg");
  assert.equal(root.attributes.viewBox, `0 0 500 ${heights[1] + heights[2]}`);
  assert.deepEqual(
    inner.map(({ parent, attributes }) => [(parent as typeof root).attributes.transform, attributes.style]),
    ["0,0", "300,0", `0,${heights[1]}`].map((at) => [`translate(${at})`, undefined]),
  );
  assert.equal(elementsOf(panels([panels(figures), figures[2]], { columns: 1 }).svg)[0].attributes.width, "500");
  assert.throws(() => panels([]), /at least one/);
  assert.throws(() => panels(figures, { columns: 0 }), /columns must be/);
  assert.throws(() => panels([{ title: "x", svg: "<p>" }]), /must be a figure/);
});

Deno.test("every tick of a log axis has its label", async () => {
  const tenths = (min: number, max: number) => fc.integer({ min, max }).map((value) => 10 ** (value / 10));
  await fc.assert(
    fc.property(tenths(-40, 40), tenths(1, 45), (low, ratio) => {
      const { svg } = figure({ title: "Log", y: { type: "log", domain: [low, low * ratio] }, marks: [] });
      const labels = labelled(svg, "y-axis tick label").filter(({ text, name }) => name === "text" && text);
      assert.equal(labels.length, labelled(svg, "y-axis tick").filter(({ name }) => name === "path").length);
      assert.ok(labels.length >= 2);
    }),
    { seed: 1, numRuns: 60 },
  );
});
