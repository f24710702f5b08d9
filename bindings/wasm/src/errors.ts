// The errors that the package throws, and a function that formats a user's value for an error message.

/** The cause of a `PalintreeError`. `INTERNAL` means a bug in the library, or a stack overflow inside a call. */
export type ErrorCode =
  | "BAD_EDGE"
  | "DISCONNECTED"
  | "INTERNAL"
  | "INVALID_ARGUMENT"
  | "MEMORY_LIMIT"
  | "OUT_OF_MEMORY"
  | "TOO_LARGE"
  | "UNKNOWN_NODE";

/**
 * The error for a failure that has an `ErrorCode`. The package also throws a `TypeError` for an argument of the wrong
 * type, and a `RangeError` for a bad value, such as a negative length, conflicting options or a missing letter.
 */
export class PalintreeError extends Error {
  override readonly name = "PalintreeError";
  readonly code: ErrorCode;
  /** If `code` is `BAD_EDGE`, this is the index of the bad edge in the input, counted from 0. */
  readonly edge: number | undefined;

  constructor(code: ErrorCode, message: string, details: { edge?: number; cause?: unknown } = {}) {
    super(message, "cause" in details ? { cause: details.cause } : {});
    this.code = code;
    this.edge = details.edge;
  }
}

const MAX_ITEMS_SHOWN = 8;

/** Formats a user's value for an error message. Arrays inside an array are not expanded. */
export function describe(value: unknown, isInsideArray = false): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value) && !isInsideArray) {
    const items = value.slice(0, MAX_ITEMS_SHOWN).map((item) => describe(item, true));
    return `[${items.join(", ")}${value.length > MAX_ITEMS_SHOWN ? ", ..." : ""}]`;
  }
  // An object's own `toString` is avoided because it may be absent or may throw.
  return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
}
