/** Why the library refused or failed. `INTERNAL` is a bug in it, or a stack that overflowed inside it. */
export type ErrorCode =
  | "BAD_EDGE"
  | "DISCONNECTED"
  | "INTERNAL"
  | "INVALID_ARGUMENT"
  | "MEMORY_LIMIT"
  | "OUT_OF_MEMORY"
  | "TOO_LARGE"
  | "UNKNOWN_NODE";

/** Arguments of the wrong type or range are a `TypeError` or a `RangeError`. Every other failure is one of these. */
export class PalintreeError extends Error {
  override readonly name = "PalintreeError";
  readonly code: ErrorCode;
  /** For `BAD_EDGE`, how many edges came before the one at fault. */
  readonly edge: number | undefined;

  constructor(code: ErrorCode, message: string, details: { edge?: number; cause?: unknown } = {}) {
    super(message, "cause" in details ? { cause: details.cause } : {});
    this.code = code;
    this.edge = details.edge;
  }
}

/** A user's value in a message. */
export function describe(value: unknown, nested = false): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value) && !nested) return `[${value.map((item) => describe(item, true)).join(", ")}]`;
  // An object may have no `toString`, or one that throws.
  return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
}
