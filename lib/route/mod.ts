export { verify, type VerifyOptions } from "./verify/verify.ts";
export type {
  Check,
  Checks,
  GeoWaypoint,
  LimitName,
  LocalWaypoint,
  NoRoute,
  Route,
  SafeRoute,
  Stage,
  Trace,
  Verdict,
  Violation,
  Waypoint,
} from "./route.ts";
