import assert from "node:assert/strict";
import { delimiter, dirname } from "node:path";
import type { Ended } from "../cli/scripts.ts";

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
}

/** Runs a command. `deno` on its PATH is the one that runs the tests, which may be installed nowhere. */
export async function execute([path, ...args]: string[], { cwd, env, input }: RunOptions = {}): Promise<Ended> {
  const PATH = dirname(Deno.execPath()) + delimiter + Deno.env.get("PATH");
  const child = new Deno.Command(path, {
    args,
    cwd,
    env: { PATH, NO_COLOR: "1", ...env },
    stdin: input ? "piped" : "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const ended = child.output();
  if (input) await new Blob([input]).stream().pipeTo(child.stdin);
  const { code, stdout, stderr } = await ended;
  return { code, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
}

/** The output of a command that must succeed. */
export async function succeed(command: string[], options?: RunOptions): Promise<string> {
  const { code, out, err } = await execute(command, options);
  assert.equal(code, 0, `${command.join(" ")}\n${out}\n${err}`);
  return out;
}

/** What a program answers to `--version`, or `undefined` if it cannot be started. */
export function versionOf(path: string): Promise<string | undefined> {
  return execute([path, "--version"]).then(({ out }) => out, () => undefined);
}
