/** What a finished program left. */
export interface Ended {
  success: boolean;
  out: string;
  err: string;
}

/** Runs a program to its end. `undefined` if it is not installed. */
export async function runProgram(
  program: string,
  args: string[],
  env: Record<string, string> = {},
): Promise<Ended | undefined> {
  try {
    const { success, stdout, stderr } = await new Deno.Command(program, { args, env, stdin: "null" }).output();
    return { success, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Whether a program is installed and runs. */
export async function starts(program: string): Promise<boolean> {
  return (await runProgram(program, ["--version"]))?.success === true;
}
