import { populationOf } from "../checks.ts";
import { Gaussian, usualSampleCount } from "../gaussian.ts";
import { placeUniformly } from "../population.ts";
import type { Algorithm, PopulationOptions } from "../types.ts";

const FIRST_SIGMA = 0.3;
/** Without a limit, a flat objective under a budget of iterations would double the population for ever. */
const MOST_GROWTH = 64;

/**
 * Active CMA-ES with the defaults of Hansen's tutorial, restarted from a random point with twice the population when it
 * stalls (IPOP: Auger and Hansen 2005). The first descent starts at the best of the first population. `population` is
 * the first λ: 4 + ⌊3 ln D⌋ by default, and at least 2.
 */
export function cmaes(options: PopulationOptions = {}): Algorithm {
  populationOf("cmaes", options, 2);
  const { population } = options;
  return {
    name: "cmaes",
    start(search) {
      const firstCount = population ?? usualSampleCount(search.dimension);
      const optimizer = { population: search.populate(firstCount), step };
      const centre = search.best.slice();
      let gaussian = new Gaussian(search, centre, FIRST_SIGMA, firstCount);

      function step(): void {
        if (gaussian.spent) {
          placeUniformly(search, centre);
          const count = Math.min(2 * gaussian.samples.points.length, MOST_GROWTH * firstCount);
          gaussian = new Gaussian(search, centre, FIRST_SIGMA, count);
        }
        gaussian.step();
        optimizer.population = gaussian.samples;
      }
      return optimizer;
    },
  };
}
