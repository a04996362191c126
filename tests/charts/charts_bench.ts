import { mapSvg } from "../../lib/charts/map.ts";
import { routeReport } from "../../lib/charts/mod.ts";
import { planWithTrace, readScenario, type SafeRoute } from "../../mod.ts";

const scenario = await readScenario(`${import.meta.dirname}/../../data/maps/ridge-crossing.json`);
const { route, trace } = planWithTrace(scenario, { iterations: 1 });

Deno.bench("map of ridge-crossing", { n: 3, warmup: 1 }, () => void mapSvg(scenario, route as SafeRoute));
Deno.bench(
  "report of ridge-crossing",
  { n: 3, warmup: 1 },
  () => void routeReport(scenario, route as SafeRoute, trace),
);
