import type { StudyResult } from "../../study/types.ts";
import type { ChartOptions, Figure } from "../figure.ts";
import { mapChart } from "../map.ts";
import type { RouteLine } from "../scene/lines.ts";
import { colorsOf, problemOf } from "./common.ts";

/** Each optimizer's best safe route on one of a study's scenarios, to give to `mapChart` or `view3dChart`. */
export function bestRoutes(result: StudyResult, problem: string): RouteLine[] {
  const colorOf = colorsOf(result);
  return problemOf(result, problem).cells.map(({ algorithm, best }) =>
    best?.waypoints
      ? { waypoints: best.waypoints, label: algorithm, color: colorOf(algorithm) }
      : { waypoints: [], label: `${algorithm}: no safe route`, color: "none" }
  );
}

/** Each optimizer's best safe route on the map of one of a study's local scenarios. */
export function routesChart(result: StudyResult, problem: string, options: ChartOptions = {}): Figure {
  const { scenario } = problemOf(result, problem).info;
  if (!scenario) {
    throw new RangeError(
      `The study keeps no map of ${
        JSON.stringify(problem)
      }: for a DEM, use mapChart(scenario, bestRoutes(result, name))`,
    );
  }
  const words = { title: `${problem}: routes`, subtitle: "Each optimizer's best safe route" };
  return mapChart(scenario, bestRoutes(result, problem), { ...words, waypoints: false, ...options });
}
