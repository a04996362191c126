import paper from "../../data/paper.json" with { type: "json" };
import type { ProblemInfo, PublishedDesign, PublishedMean } from "./types.ts";

/** The paper's tables, as printed. Optimizers go by their names here: `iapo`, `apo`, `iapo_I` and so on. */
export interface Published {
  /** The citation. */
  source: string;
  /** CEC2022 at D = 20, by function (`F1` to `F12`) and optimizer. */
  table2: Record<string, Record<string, PublishedMean>>;
  /** The welded beam, by optimizer. */
  table3: Record<string, PublishedDesign>;
  /** The spring, by optimizer. */
  table4: Record<string, PublishedDesign>;
  /** Route costs, by map (`map-1` to `map-4`) and optimizer. */
  table5: Record<string, Record<string, PublishedMean>>;
}

/**
 * The figures that the paper published.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 *
 * strictEqual(published.table2.F1.iapo.mean, 442.9);
 * ```
 */
export const published: Published = paper;

/** Names may be a user's, and `constructor` must find nothing. */
function entry<T>(table: Record<string, T> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The paper's mean for an optimizer on a problem, if it has one. */
export function publishedMean({ kind, name, dimension }: ProblemInfo, algorithm: string): PublishedMean | undefined {
  if (kind === "route") return entry(entry(published.table5, name), algorithm);
  return kind === "cec2022" && dimension === 20 ? entry(entry(published.table2, name), algorithm) : undefined;
}

/** The paper's design for an optimizer on a problem, if it has one. It does not say which beam model it used. */
export function publishedDesign({ kind, name }: ProblemInfo, algorithm: string): PublishedDesign | undefined {
  const tables = { "welded-beam": published.table3, "welded-beam-variant": published.table3, spring: published.table4 };
  return kind === "constrained" ? entry(entry(tables, name), algorithm) : undefined;
}
