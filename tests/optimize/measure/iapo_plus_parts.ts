// iapoPlus without each of its parts, as a module for scripts/study.ts. docs/optimizers.md has the command.
import { DESIGN, type Design, IapoPlus } from "../../../lib/optimize/iapo/iapo_plus.ts";
import { type Algorithm, leaderFactor } from "../../../lib/optimize/mod.ts";

const CHANGES: Record<string, Partial<Design>> = {
  noDescents: { scoutFrom: 1 },
  noScout: { finishFrom: DESIGN.scoutFrom },
  noFinish: { finishFrom: Infinity },
  noPolish: { polishFrom: Infinity },
  noShrinking: { lastSizeShare: 1 },
  paperForaging: { rules: { ...DESIGN.rules, leaderFactor, maskLeader: false, invariant: false } },
};

export const algorithms: Algorithm[] = Object.entries(CHANGES).map(([name, change]) => ({
  name,
  start: (search) => new IapoPlus(search, { ...DESIGN, ...change }),
}));
