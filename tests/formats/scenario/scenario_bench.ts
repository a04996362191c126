import { parseScenario } from "../../../lib/formats/scenario/mod.ts";
import { applyRequest } from "../../../lib/formats/scenario/request.ts";
import { feature, star, zonesIn } from "../zones/support.ts";

const empty = {
  bounds: { x: [-2000, 2000], y: [-2000, 2000] },
  terrain: { peaks: [] },
  start: { x: -1500, y: 0, z: 10 },
  goal: { x: 1500, y: 0, z: 10 },
};
const spiky = { ...empty, noFly: [{ polygon: star(10_000) }] };
const crowded = { ...empty, noFly: Array.from({ length: 1000 }, () => ({ polygon: star(20) })) };
const base = await parseScenario(crowded);
const request = { id: 1, start: { x: 0, y: 1500, z: 20 }, noFly: [{ circle: { x: 5, y: 5, radius: 50 } }] };
const ring = star(100).map(({ x, y }) => [-84.25 + x / 1e5, 36.6 + y / 1e5]);
const geojson = JSON.stringify({ features: Array(1000).fill(feature("Polygon", [ring], { top: "120 m AGL" })) });

Deno.bench("a star of 10,000 vertices", async () => void await parseScenario(spiky));
Deno.bench("1,000 polygons of 20 vertices", async () => void await parseScenario(crowded));
Deno.bench("GeoJSON of 1,000 polygons of 100 vertices", async () => void await zonesIn(geojson));
Deno.bench("a request against 1,000 zones", async () => void await applyRequest(base, request));
