// The options of the class `Records` and of its queries, and the code that checks those options.

import { readMirror } from "./alphabet.js";
import { describe } from "./errors.js";
import type { Scope } from "./library.js";
import { checkKeys, choice, type CountOptions, flag, type LengthOptions, optionalSize, size } from "./options.js";

/** A string of ASCII characters, or any bytes. */
export type Bytes = string | Uint8Array;

/**
 * Which bases match. `complement` pairs A with T and C with G, and `wobble` also pairs G with T. `iupac` pairs two
 * IUPAC codes (letters that stand for sets of bases, such as R for A or G) if some base of one code is the complement
 * of some base of the other. `same` pairs equal bases, such as A with A.
 */
export type Pairing = "complement" | "wobble" | "iupac" | "same";

export interface RecordsOptions extends CountOptions {
  /**
   * Whether records are DNA. If so, A pairs with T and C with G, case is ignored, and U is read as T. Any byte other
   * than these five letters is a break, which matches nothing. The option `pairs` can choose another pairing.
   */
  dna?: boolean | undefined;
  /** Reads records as DNA with this pairing. With `wobble` or `iupac`, the only search allowed is `Records.stems`. */
  pairs?: Pairing | undefined;
  /** Whether a base in lower case is a break. This option needs `dna` or `pairs`. */
  skipMasked?: boolean | undefined;
  /** For records that are not DNA, pairs of bytes that are each other's mirror, as numbers or ASCII characters. */
  mirror?: Iterable<Iterable<string | number>> | Readonly<Record<string, string>> | undefined;
  /** The bytes to treat as breaks. No palindrome contains one, but a stem may, in its spacer or in a mismatch. */
  breaks?: Bytes | undefined;
  /**
   * The maximum number of bytes of memory for the distinct palindromes that `Records.add` keeps. A call of any other
   * method that searches a record, such as `stems`, has a separate limit of the same size.
   */
  memoryLimit?: number | undefined;
}

export interface RecordPathOptions extends LengthOptions {
  /**
   * Whether to keep an occurrence of a palindrome only if it is maximal: extending it by the next letter of the record
   * at each end does not give a palindrome. A maximal occurrence longer than `maxLength` is left out, not trimmed.
   */
  maximal?: boolean | undefined;
  /** Whether to leave out an occurrence that lies within a maximal one of an allowed length. This needs `maximal`. */
  outermost?: boolean | undefined;
}

/** Which stems to find. A stem that is outside these limits is left out, and is never shortened to fit them. */
export interface StemOptions {
  /** The minimum number of letters in each arm. The default is 10. */
  minArm?: number | undefined;
  maxArm?: number | undefined;
  minSpacer?: number | undefined;
  /** The maximum number of letters between the arms. The default is 100, and the value may be at most 1,000,000. */
  maxSpacer?: number | undefined;
  /** How many letters of the first arm may fail to pair with their opposite in the second: 0 (the default) to 64. */
  mismatches?: number | undefined;
  /** Whether to leave out a stem that lies between the start and the end of another stem that meets these limits. */
  outermost?: boolean | undefined;
}

const RECORDS_KEYS = ["dna", "pairs", "skipMasked", "mirror", "breaks", "counts", "memoryLimit"];
/** The pairings in the order of the C constants `PALINTREE_PAIRING_*`, whose values start at 1. */
const PAIRINGS = ["complement", "wobble", "iupac", "same"];
/** The first fields of the C struct `palintree_stem_options`, in their order, with their defaults. */
const STEM_LIMITS = { minArm: 10, maxArm: Infinity, minSpacer: 0, maxSpacer: 100, mismatches: 0 };
const STEM_OPTIONS_BYTES = 64;
const MAX_SPACER = 1_000_000;
const MAX_MISMATCHES = 64;

/** The checked options of a `Records`. */
export class RecordSettings {
  /** One of `PALINTREE_PAIRING_*`, or 0 if the records are not DNA. */
  readonly pairing: number;
  readonly breaks: Uint8Array;
  readonly counts: boolean;
  readonly memoryLimit: number | undefined;
  readonly #skipMasked: boolean;
  readonly #mirrorOf: Map<number, number>;

  constructor(options: RecordsOptions) {
    checkKeys(options, RECORDS_KEYS);
    const isDna = flag("dna", options.dna ?? options.pairs != null);
    this.pairing = isDna ? PAIRINGS.indexOf(choice("pairs", options.pairs ?? "complement", PAIRINGS)) + 1 : 0;
    this.breaks = toBytes("breaks", options.breaks ?? "");
    this.counts = flag("counts", options.counts ?? false);
    this.memoryLimit = optionalSize("memoryLimit", options.memoryLimit);
    this.#skipMasked = flag("skipMasked", options.skipMasked ?? false);
    this.#mirrorOf = readMirror(options.mirror, toByte);
    if (isDna && this.#mirrorOf.size > 0) throw new RangeError("mirror cannot be used with dna or pairs");
    if (!isDna && options.pairs != null) throw new RangeError("pairs cannot be used with dna: false");
    if (!isDna && this.#skipMasked) throw new RangeError("skipMasked needs dna: true or pairs");
  }

  /** Applies these settings to `records`, the address of a newly made `palintree_records` of the C library. */
  apply({ library }: Scope, records: number): void {
    if (this.pairing > 0) library.call("records_set_pairing", records, this.pairing);
    if (this.#skipMasked) library.call("records_set_skip_masked", records);
    for (const pair of this.#mirrorOf) library.call("records_set_mirror", records, ...pair);
    for (const byte of this.breaks) library.call("records_set_break", records, byte);
    library.call("records_set_counting", records, Number(this.counts));
  }
}

/**
 * Checks the options of `stems`. Returns a function that writes them to a new `palintree_stem_options` in WebAssembly
 * memory and returns that struct's address.
 */
export function prepareStemOptions(options: StemOptions): (scope: Scope) => number {
  const names = Object.keys(STEM_LIMITS) as (keyof typeof STEM_LIMITS)[];
  checkKeys(options, [...names, "outermost"]);
  const limits = names.map((name) => size(name, options[name] ?? STEM_LIMITS[name]));
  const [minArm, maxArm, minSpacer, maxSpacer, mismatches] = limits;
  if (minArm === 0) throw new RangeError("minArm must be at least 1");
  if (minArm > maxArm) throw new RangeError(`minArm, ${minArm}, is greater than maxArm, ${maxArm}`);
  if (minSpacer > maxSpacer) throw new RangeError(`minSpacer, ${minSpacer}, is greater than maxSpacer, ${maxSpacer}`);
  if (maxSpacer > MAX_SPACER) throw new RangeError(`maxSpacer may be at most ${MAX_SPACER}`);
  if (mismatches > MAX_MISMATCHES) throw new RangeError(`mismatches may be at most ${MAX_MISMATCHES}`);
  const fields = Uint32Array.of(...limits, Number(flag("outermost", options.outermost ?? false)));
  return (scope) => {
    const address = scope.allocate(STEM_OPTIONS_BYTES);
    scope.library.invoke("stem_options_init", address);
    scope.library.write(address, fields);
    return address;
  };
}

/** Returns a copy of `value` as bytes, so that later changes to the user's array cannot affect results. */
export function toBytes(name: string, value: Bytes): Uint8Array {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (typeof value !== "string") {
    throw new TypeError(`${name} must be a string or a Uint8Array, not ${describe(value)}`);
  }
  const bytes = new TextEncoder().encode(value);
  if (bytes.length === value.length) return bytes;
  const offset = bytes.findIndex((byte) => byte > 127);
  const advice = "pass a Uint8Array, or search Unicode text with Tree.fromString";
  throw new RangeError(`${name} has a character outside ASCII at offset ${offset}: ${advice}`);
}

function toByte(letter: unknown): number {
  if (typeof letter === "number" && letter === (letter & 255)) return letter;
  if (typeof letter === "string" && letter.length === 1 && letter < "\x80") return letter.charCodeAt(0);
  throw new RangeError(`mirror must hold bytes or ASCII characters, not ${describe(letter)}`);
}
