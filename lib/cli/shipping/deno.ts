import { InputError } from "../../world/input_error.ts";

/** Runs this Deno in `cwd` and returns what it wrote. If it fails, the error has its words. */
export async function runDeno(args: string[], cwd: string): Promise<{ out: string; err: string }> {
  // A package.json above the folder belongs to some other project.
  const env = { NO_COLOR: "1", DENO_NO_PACKAGE_JSON: "1", RUST_BACKTRACE: "0" };
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env }).output();
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new InputError(`deno ${args[0]} failed: ${err.trim().replace(/\s*\n\s*/g, " ")}`);
  return { out, err };
}
