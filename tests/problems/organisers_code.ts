// Builds the organisers' C code from the archive that `deno task cec:download` keeps, to time it beside ours.
import { join, resolve } from "node:path";
import { unzipSync } from "fflate";

/** Writes function `id`'s value at each point, the points lying one after another. */
export type Evaluate = (id: number, points: Float64Array<ArrayBuffer>, values: Float64Array<ArrayBuffer>) => void;

const GLUE = `
double *OShift, *M, *y, *z, *x_bound;
int ini_flag, n_flag, func_flag, *SS;
extern "C" __attribute__((visibility("default"))) void evaluate(double *x, double *f, int nx, int mx, int id) {
  cec22_test_func(x, f, nx, mx, id);
}
`;

/** Their code at `g++ -O2`; `undefined` without the archive in `data` or without g++. */
export function buildOrganisersCode(data: string): Evaluate | undefined {
  const folder = Deno.makeTempDirSync(), decoder = new TextDecoder();
  try {
    const files = unzipSync(Deno.readFileSync(join(data, "CEC2022.zip")));
    // Only its Windows header and the place of its data are changed.
    const source = decoder.decode(files["CEC2022/C-Code/cec22_test_func.cpp"])
      .replace("#include <WINDOWS.H>", "#include <stdlib.h>").replaceAll('"input_data/', 'DATA "/');
    Deno.writeTextFileSync(join(folder, "cec.cpp"), source + GLUE);
    const flags = ["-O2", "-w", "-shared", "-fPIC", "-fvisibility=hidden"];
    const args = [...flags, `-DDATA=${JSON.stringify(resolve(data).replaceAll("%", "%%"))}`, "cec.cpp", "-o", "cec.so"];
    const { success, stderr } = new Deno.Command("g++", { args, cwd: folder }).outputSync();
    if (!success) throw new Error(decoder.decode(stderr));
    const { evaluate } = Deno.dlopen(join(folder, "cec.so"), {
      evaluate: { parameters: ["buffer", "buffer", "i32", "i32", "i32"], result: "void" },
    }).symbols;
    return (id, points, values) => evaluate(points, values, points.length / values.length, values.length, id);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
