/**
 * Benchmark problems for `minimize`: CEC2022, the welded beam and the spring.
 *
 * @module
 */
export { cec2022, type Cec2022Options, type Cec2022Problem } from "./cec2022/cec2022.ts";
export { type DesignProblem, spring, weldedBeam, type WeldedBeamOptions } from "./engineering.ts";
