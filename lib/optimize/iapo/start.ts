import type { Population, Search } from "../types.ts";

/**
 * The tent map on [0, 1]: u/a below a, else (1 − u)/(1 − a). With a = ½ each step drops one bit of a double, so
 * iterating it reaches 0 in about 53 steps. IAPO applies it once to each uniform draw.
 */
export function tentMap(u: number, a = 0.5): number {
  return u < a ? u / a : (1 - u) / (1 - a);
}

/** One coordinate's refracted opposite, m + (m − x)/k about the centre m, clipped. k = 1 is the mirror image. */
export function refractedOpposite(x: number, lower: number, upper: number, k: number): number {
  const centre = lower + (upper - lower) / 2;
  return Math.min(upper, Math.max(lower, centre + (centre - x) / k));
}

/** Strategy 1: the best N of N tent-mapped points and their refracted opposites, each with its own k in [0.5, 1.5]. */
export function tentPopulation(search: Search, size: number): Population {
  const { lower, upper, random } = search;
  return search.populate(size, (x, index, drawn) => {
    if (index < size) {
      for (let j = 0; j < x.length; j++) x[j] = lower[j] + tentMap(random()) * (upper[j] - lower[j]);
    } else {
      const k = 0.5 + random();
      for (let j = 0; j < x.length; j++) x[j] = refractedOpposite(drawn[index - size][j], lower[j], upper[j], k);
    }
  }, 2 * size);
}
