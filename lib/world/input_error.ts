/** A fault in what the user supplied. Its message names the file, the key and the mend; commands exit with 2. */
export class InputError extends Error {
  /** Lets a caller tell bad input from a bug without `instanceof`, which fails across workers. */
  override name = "InputError";
}
