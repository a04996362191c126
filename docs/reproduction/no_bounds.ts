// The common port of ACO never checks the box. Here it starts in [−100, 100] and is then free to leave.
import { type Algorithm, cec2022, type Problem } from "@euglena/euglena";
import { findCecData } from "@euglena/euglena/study";
import { acoPort } from "./variants.ts";

const FAR = new Float64Array(20).fill(1e12);

export const problems: Problem[] = await Promise.all(Array.from({ length: 12 }, async (_, i) => {
  const problem = await cec2022(i + 1, { data: findCecData() });
  return { ...problem, lower: FAR.map((bound) => -bound), upper: FAR };
}));

export const algorithms: Algorithm[] = [{ ...acoPort, name: "aco_unbounded" }];
