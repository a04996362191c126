import { InputError } from "../../world/input_error.ts";
import { type JsonPath, lineOfPath } from "../json.ts";

/** Where a scenario or request came from, for finding its files and for pointing at its faults. */
export interface Origin {
  /** Its path, or a word such as "request". */
  source: string;
  /** The folder that its paths are relative to. */
  directory: string;
  /** Its JSON, when it came from a file. */
  text?: string;
}

/** A path as a user would write it: `noFly[2].circle`. */
export function keyName(path: JsonPath): string {
  return path.map((step, i) => typeof step === "number" ? `[${step}]` : i ? `.${step}` : step).join("");
}

/** The error for the value at `path`. The sentence begins with its key, and `fault` goes on from there. */
export function faultAt({ source, text }: Origin, path: JsonPath, fault: string): InputError {
  const line = text !== undefined && path.length > 0 ? `, line ${lineOfPath(text, path)}` : "";
  return new InputError(`${source}${line}: ${keyName(path) || "it"} ${fault}`);
}
