import type { Cell, Output } from "../../lib/cli/notebooks/notebook.ts";

export const chart = (svg = "<svg/>"): Output => ({ output_type: "execute_result", data: { "image/svg+xml": [svg] } });

export const code = (source: string, outputs: Output[] = [], tags?: string[]): Cell => ({
  cell_type: "code",
  metadata: { tags },
  source,
  outputs,
});

/** Runs a script with all permissions, as its task does. */
export async function task(script: string, args: string[], env: Record<string, string> = {}) {
  const path = new URL(`../../scripts/${script}.ts`, import.meta.url).href;
  const ended = await new Deno.Command(Deno.execPath(), { args: ["run", "-qA", path, ...args], env }).output();
  return { code: ended.code, text: new TextDecoder().decode(ended.stdout) + new TextDecoder().decode(ended.stderr) };
}
