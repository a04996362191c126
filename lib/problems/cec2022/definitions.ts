import * as base from "./base_functions.ts";
import type { BaseFunction } from "./base_functions.ts";

/** A base function on a shifted, and usually rotated, point. */
export interface Shifted {
  base: BaseFunction;
  unrotated?: boolean;
}

/** A base function on a share of the shuffled coordinates. */
export interface HybridPart {
  base: BaseFunction;
  share: number;
  /** The organisers' code gives this part the first coordinates, not its own. */
  readsFirst?: boolean;
}

/** One basin of a composition: its value is λ·g + bias, and σ sets how far it reaches. */
export interface Component extends Shifted {
  lambda: number;
  sigma: number;
  bias: number;
}

export type Definition =
  & { title: string; optimum: number }
  & (
    | ({ kind: "basic" } & Shifted)
    | { kind: "hybrid"; parts: HybridPart[] }
    | { kind: "composition"; components: Component[] }
  );

/** F1 to F12. The report calls F3 rotated and F4 non-continuous; in the code they are neither. */
export const DEFINITIONS: Definition[] = [
  { title: "Zakharov", optimum: 300, kind: "basic", base: base.zakharov },
  { title: "Rosenbrock", optimum: 400, kind: "basic", base: base.rosenbrock },
  { title: "Schaffer F7", optimum: 600, kind: "basic", base: base.schafferF7, unrotated: true },
  { title: "Rastrigin", optimum: 800, kind: "basic", base: base.rastrigin },
  { title: "Levy", optimum: 900, kind: "basic", base: base.levy },
  {
    title: "Hybrid 1",
    optimum: 1800,
    kind: "hybrid",
    parts: [
      { base: base.bentCigar, share: 0.4 },
      { base: base.hgBat, share: 0.4 },
      { base: base.rastrigin, share: 0.2 },
    ],
  },
  {
    title: "Hybrid 2",
    optimum: 2000,
    kind: "hybrid",
    parts: [
      { base: base.hgBat, share: 0.1 },
      { base: base.katsuura, share: 0.2 },
      { base: base.ackley, share: 0.2 },
      { base: base.rastrigin, share: 0.2 },
      { base: base.schwefel, share: 0.1 },
      { base: base.schafferF7, share: 0.2, readsFirst: true },
    ],
  },
  {
    title: "Hybrid 3",
    optimum: 2200,
    kind: "hybrid",
    parts: [
      { base: base.katsuura, share: 0.3 },
      { base: base.happyCat, share: 0.2 },
      { base: base.griewankRosenbrock, share: 0.2 },
      { base: base.schwefel, share: 0.1 },
      { base: base.ackley, share: 0.2 },
    ],
  },
  {
    title: "Composition 1",
    optimum: 2300,
    kind: "composition",
    components: [
      { base: base.rosenbrock, lambda: 1, sigma: 10, bias: 0 },
      { base: base.elliptic, lambda: 1e-6, sigma: 20, bias: 200 },
      { base: base.bentCigar, lambda: 1e-26, sigma: 30, bias: 300 },
      { base: base.discus, lambda: 1e-6, sigma: 40, bias: 100 },
      { base: base.elliptic, lambda: 1e-6, sigma: 50, bias: 400, unrotated: true },
    ],
  },
  {
    title: "Composition 2",
    optimum: 2400,
    kind: "composition",
    components: [
      { base: base.schwefel, lambda: 1, sigma: 20, bias: 0, unrotated: true },
      { base: base.rastrigin, lambda: 1, sigma: 10, bias: 200 },
      { base: base.hgBat, lambda: 1, sigma: 10, bias: 100 },
    ],
  },
  {
    title: "Composition 3",
    optimum: 2600,
    kind: "composition",
    components: [
      { base: base.expandedSchafferF6, lambda: 5e-4, sigma: 20, bias: 0 },
      { base: base.schwefel, lambda: 1, sigma: 20, bias: 200 },
      { base: base.griewank, lambda: 10, sigma: 30, bias: 300 },
      { base: base.rosenbrock, lambda: 1, sigma: 30, bias: 400 },
      { base: base.rastrigin, lambda: 10, sigma: 20, bias: 200 },
    ],
  },
  {
    title: "Composition 4",
    optimum: 2700,
    kind: "composition",
    components: [
      { base: base.hgBat, lambda: 10, sigma: 10, bias: 0 },
      { base: base.rastrigin, lambda: 10, sigma: 20, bias: 300 },
      { base: base.schwefel, lambda: 2.5, sigma: 30, bias: 500 },
      { base: base.bentCigar, lambda: 1e-26, sigma: 40, bias: 100 },
      { base: base.elliptic, lambda: 1e-6, sigma: 50, bias: 400 },
      { base: base.expandedSchafferF6, lambda: 5e-4, sigma: 60, bias: 200 },
    ],
  },
];

/** How many shifts and matrices a function needs. */
export function basinCount(definition: Definition): number {
  return definition.kind === "composition" ? definition.components.length : 1;
}
