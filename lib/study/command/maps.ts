// Imported, not read, so that a bundle or a binary carries them.
import map1 from "../../../data/maps/map-1.json" with { type: "json" };
import map2 from "../../../data/maps/map-2.json" with { type: "json" };
import map3 from "../../../data/maps/map-3.json" with { type: "json" };
import map4 from "../../../data/maps/map-4.json" with { type: "json" };
import type { Scenario } from "../../world/scenario.ts";

const FILES: Record<string, unknown> = { "map-1": map1, "map-2": map2, "map-3": map3, "map-4": map4 };

/** The names of the four maps that follow the paper's description. */
export const MAPS = Object.keys(FILES);

/** One of them, under that name. */
export async function paperMap(name: string): Promise<Scenario> {
  const { parseScenario } = await import("../../formats/scenario/mod.ts");
  return { ...await parseScenario(FILES[name], { name }), name };
}
