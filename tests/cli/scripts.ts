// Runs the scripts as a user does, with only the permissions that their binaries get.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const mapPath = (name: string): string => join(ROOT, "data", "maps", name);

export function start(script: string, args: string[], cwd: string = ROOT): Deno.ChildProcess {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--allow-read", "--allow-write", join(ROOT, "scripts", `${script}.ts`), ...args],
    cwd,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export interface Ended {
  code: number;
  out: string;
  err: string;
}

export async function run(script: string, args: string[], cwd?: string, input: string = ""): Promise<Ended> {
  const child = start(script, args, cwd), ended = child.output();
  await new Blob(input ? [input] : []).stream().pipeTo(child.stdin);
  const { code, stdout, stderr } = await ended;
  return { code, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
}

/** A folder that holds `files`, objects as JSON, and is removed at the end of the block. */
export function folderWith(files: Record<string, string | object>) {
  const path = Deno.makeTempDirSync({ prefix: "euglena test " });
  for (const [name, content] of Object.entries(files)) {
    Deno.writeTextFileSync(join(path, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return {
    path,
    read: (name: string): string => Deno.readTextFileSync(join(path, name)),
    names: (): string[] => [...Deno.readDirSync(path)].map(({ name }) => name).sort(),
    [Symbol.dispose]: (): void => Deno.removeSync(path, { recursive: true }),
  };
}

/** A short flight on real terrain, around one zone. */
export const HOP = {
  terrain: { file: mapPath("jacksboro.tif") },
  start: { lat: 36.6, lon: -84.355, agl: 60 },
  goal: { lat: 36.595, lon: -84.335, agl: 60 },
  noFly: [{ name: "farm", circle: { lat: 36.5975, lon: -84.345, radius: 150 } }],
  limits: { maxAgl: 120 },
};

/** Flat ground with a mast in the way. */
export const FIELD = {
  terrain: { peaks: [] },
  bounds: { x: [0, 100], y: [0, 100] },
  start: { x: 10, y: 50, z: 10 },
  goal: { x: 90, y: 50, z: 10 },
  noFly: [{ name: "mast", circle: { x: 50, y: 50, radius: 10 } }],
  limits: { clearance: 2, zoneMargin: 1 },
};
