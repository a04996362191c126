export { InputError } from "./input_error.ts";
export type { Level, Limits, Scenario, Shape, Stop, Weights, Zone } from "./scenario.ts";
export { type Dem, groundHeight, type Peak, type Peaks, type Position, type Terrain } from "./terrain.ts";
