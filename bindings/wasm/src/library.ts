// Calls into one instance of the module, whose functions are those of palintree.h.

import { BASE64 } from "./binary.js";
import { type ErrorCode, PalintreeError } from "./errors.js";

const PAGE_BYTES = 65536;
const NOT_FOUND = 2;
const CODES: Record<number, ErrorCode> = {
  [-2]: "OUT_OF_MEMORY",
  [-3]: "MEMORY_LIMIT",
  [-5]: "INVALID_ARGUMENT",
  [-7]: "BAD_EDGE",
  [-9]: "UNKNOWN_NODE",
  [-10]: "DISCONNECTED",
  [-11]: "TOO_LARGE",
};
// Where a palintree_error lies after the result, and where its message lies in it.
const ERROR_OFFSET = 64;
const MESSAGE_OFFSET = 64;
const MESSAGE_BYTES = 192;

export const SIZE_MAX = 2 ** 32 - 1;

/** A palintree_error, in the library's numbers. */
export class Failure extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: { fault: number; edge: number; earlierEdge: number; from: number; to: number },
  ) {
    super(message);
  }
}

let compiled: WebAssembly.Module | undefined;

export class Library {
  /** After a trap the instance's stack and allocator are in no known state, so it is never called again. */
  broken = false;
  /** The address of room for the result of one call. */
  readonly result: number;
  readonly #memory: WebAssembly.Memory;
  readonly #functions = new Map<string, (...parameters: number[]) => number>();

  constructor() {
    compiled ??= new WebAssembly.Module(decode(BASE64));
    const onPanic = (file: number, length: number, line: number): never => {
      throw new Error(`a bug in palintree, at ${this.#text(file >>> 0, length)}:${line}`);
    };
    const { exports } = new WebAssembly.Instance(compiled, { env: { palintree_panic_hook: onPanic } });
    for (const [name, value] of Object.entries(exports)) {
      this.#functions.set(name.replace("palintree_", ""), value as (...parameters: number[]) => number);
    }
    this.#memory = exports.memory as WebAssembly.Memory;
    // Even allocating needs an address for its result. A page of our own gives the first one.
    this.result = this.#memory.grow(1) * PAGE_BYTES;
  }

  /** Calls a function that has no status. */
  invoke(name: string, ...parameters: number[]): number {
    const target = this.#functions.get(name);
    if (!target) throw new PalintreeError("INTERNAL", `the module has no function palintree_${name}`);
    // Set first, because a stack that has overflowed may have no room for a handler either.
    this.broken = true;
    try {
      const value = target(...parameters);
      this.broken = false;
      return value >>> 0;
    } catch (cause) {
      throw new PalintreeError("INTERNAL", `palintree_${name} was cut short: ${String(cause)}`, { cause });
    }
  }

  /** Calls a function that has a status. A failure throws, and "not found" gives false. */
  call(name: string, ...parameters: number[]): boolean {
    const error = this.result + ERROR_OFFSET;
    const status = this.invoke(name, ...parameters, error) | 0;
    if (status >= 0) return status !== NOT_FOUND;
    const [, fault, edge, earlierEdge, from, to] = this.read(error, 6);
    const [message] = this.#text(error + MESSAGE_OFFSET, MESSAGE_BYTES).split("\0");
    throw new Failure(CODES[status] ?? "INTERNAL", message, { fault, edge, earlierEdge, from, to });
  }

  /** Calls a function whose last output has 32 bits, and returns that. */
  get(name: string, ...parameters: number[]): number {
    this.call(name, ...parameters, this.result);
    return this.read(this.result, 1)[0];
  }

  /** Calls a function that frees. There is nothing to give back to a broken instance. */
  release(name: string, ...parameters: number[]): void {
    if (!this.broken) this.invoke(name, ...parameters);
  }

  // Any call may grow the memory, which empties every older view of it. So no view leaves this class.

  read(address: number, count: number): Uint32Array {
    return new Uint32Array(this.#memory.buffer, address, count).slice();
  }

  /** Reads `uint64_t`s. */
  readCounts(address: number, count: number): number[] {
    const counts = Array.from(new BigUint64Array(this.#memory.buffer, address, count), Number);
    if (!counts.every(Number.isSafeInteger)) throw new PalintreeError("TOO_LARGE", "a count passes 2^53");
    return counts;
  }

  write(address: number, values: Uint32Array): void {
    new Uint32Array(this.#memory.buffer, address, values.length).set(values);
  }

  #text(address: number, length: number): string {
    return new TextDecoder().decode(new Uint8Array(this.#memory.buffer, address, length));
  }
}

/** The objects and arrays that one piece of work needs, freed together. */
export class Scope {
  readonly #releases: [string, ...number[]][] = [];

  private constructor(readonly library: Library) {}

  static run<Result>(library: Library, work: (scope: Scope) => Result): Result {
    const scope = new Scope(library);
    try {
      return work(scope);
    } finally {
      for (const release of scope.#releases.reverse()) library.release(...release);
    }
  }

  /** Makes an object of some `kind` with the function `name`. */
  create(kind: string, name: string, ...parameters: number[]): number {
    const handle = this.library.get(name, ...parameters);
    this.#releases.push([`${kind}_free`, handle]);
    return handle;
  }

  /** Room for `count` numbers of 32 bits. */
  array(count: number): number {
    const size = Math.min(4 * Math.max(count, 1), SIZE_MAX);
    const address = this.library.get("memory_allocate", 0, size);
    this.#releases.push(["memory_deallocate", 0, address, size]);
    return address;
  }

  copy(values: Uint32Array): number {
    const address = this.array(values.length);
    this.library.write(address, values);
    return address;
  }
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}
