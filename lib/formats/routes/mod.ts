export { type CheckOptions, checkRoute, type RouteReport } from "./check_route.ts";
export { type Deviations, type Finding, withMargin } from "./deviations.ts";
export { type ExportOptions, exportRoute, type RouteExport, UnsafeExport } from "./export_route.ts";
export type { Unjudged } from "./flight.ts";
export type { MissionHeights } from "./mission.ts";
