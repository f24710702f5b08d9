// The code that calls the WebAssembly module. The module exports the functions of the C header palintree.h.

import { BASE64 } from "./binary.js";
import { type ErrorCode, PalintreeError } from "./errors.js";

const PAGE_BYTES = 65536;
const STATUS_NOT_FOUND = 2;
const CODE_OF_STATUS: Record<number, ErrorCode> = {
  [-2]: "OUT_OF_MEMORY",
  [-3]: "MEMORY_LIMIT",
  [-5]: "INVALID_ARGUMENT",
  [-7]: "BAD_EDGE",
  [-9]: "UNKNOWN_NODE",
  [-10]: "DISCONNECTED",
  [-11]: "TOO_LARGE",
};
const FAULT_SET_TOO_LARGE = 7;
/** The palintree_error of a call is stored this many bytes after `Library.output`. */
const ERROR_OFFSET = 64;
/** This constant and the next are the offset and the size, in bytes, of the field `message` in a palintree_error. */
const MESSAGE_OFFSET = 64;
const MESSAGE_BYTES = 192;

// In WebAssembly, a C function pointer is an index into the module's function table, and that table accepts only
// WebAssembly functions. To let C call back into JavaScript, these bytes are a tiny WebAssembly module that turns a
// JavaScript function into a WebAssembly function, by importing it and exporting it again.
const CALLBACK_ADAPTER = Uint8Array.of(
  ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0], // The file's signature and version
  ...[1, 7, 1, 0x60, 2, 0x7f, 0x7f, 1, 0x7f], // (type (func (param i32 i32) (result i32)))
  ...[2, 7, 1, 1, 0x6d, 1, 0x66, 0, 0], // (import "m" "f" (func (type 0)))
  ...[7, 5, 1, 1, 0x66, 0, 0], // (export "f" (func 0))
);

export const SIZE_MAX = 2 ** 32 - 1;
export const TOO_MANY_RESULTS = "there are too many results to hold, so ask for fewer lengths at a time";

/**
 * Numeric fields of a palintree_error. `from` and `to` are the node numbers that the C library knows, not the
 * JavaScript values with which the user named the nodes.
 */
export interface FailureDetails {
  fault: number;
  edge: number;
  earlierEdge: number;
  from: number;
  to: number;
}

/** A failure as a C function reported it. It is turned into a `PalintreeError` before it reaches the user. */
export class CallFailure extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details?: FailureDetails,
  ) {
    super(message);
  }
}

type WasmFunction = (...parameters: number[]) => number;

let compiledModule: WebAssembly.Module | undefined;

/**
 * One instance of the module, with its own memory. A method that calls a C function takes that function's name without
 * its prefix: "count" means `palintree_count`.
 *
 * Any call may grow the memory, which invalidates every typed array over it. The methods therefore copy data in and
 * out, and never return a view of the memory.
 */
export class Library {
  /**
   * Whether a call trapped, which means that an exception, such as a panic or a stack overflow, cut it short. The
   * module's stack and allocator are then in an unknown state, so this instance must not be called again.
   */
  hasTrapped = false;
  /** The address of 64 bytes that receive the output parameters of a call. */
  readonly output: number;
  readonly #memory: WebAssembly.Memory;
  readonly #functionTable: WebAssembly.Table;
  readonly #functions = new Map<string, WasmFunction>();
  #callback: (() => number) | undefined;
  #callbackPointer: number | undefined;

  constructor() {
    compiledModule ??= new WebAssembly.Module(decodeBase64(BASE64));
    const onPanic = (file: number, length: number, line: number): never => {
      throw new Error(`a bug in palintree, at ${this.#readText(file >>> 0, length)}:${line}`);
    };
    const { exports } = new WebAssembly.Instance(compiledModule, { env: { palintree_panic_hook: onPanic } });
    for (const [name, value] of Object.entries(exports)) {
      this.#functions.set(name.replace("palintree_", ""), value as WasmFunction);
    }
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#functionTable = exports.__indirect_function_table as WebAssembly.Table;
    // `output` lies in a page that is added to the memory for this purpose. It cannot come from
    // `palintree_memory_allocate`, because that function itself needs an address to write its result to.
    this.output = this.#memory.grow(1) * PAGE_BYTES;
  }

  /** Calls a function that takes no palintree_error, and returns its value as an unsigned number. */
  invoke(name: string, ...parameters: number[]): number {
    const target = this.#functions.get(name);
    if (!target) throw new PalintreeError("INTERNAL", `the module has no function palintree_${name}`);
    // `hasTrapped` is set before the call and cleared on success. Setting it in the catch block would not be enough,
    // because after a stack overflow that block may fail to run.
    this.hasTrapped = true;
    try {
      const value = target(...parameters);
      this.hasTrapped = false;
      return value >>> 0;
    } catch (cause) {
      throw new PalintreeError("INTERNAL", `the function palintree_${name} crashed: ${String(cause)}`, { cause });
    }
  }

  /**
   * Calls a function that returns a status. Its arguments are `parameters` and then the address of a palintree_error.
   * Throws if the status is a failure. Returns false for `PALINTREE_NOT_FOUND`, and otherwise true.
   */
  call(name: string, ...parameters: number[]): boolean {
    const error = this.output + ERROR_OFFSET;
    const status = this.invoke(name, ...parameters, error) | 0;
    if (status >= 0) return status !== STATUS_NOT_FOUND;
    const [, fault, edge, earlierEdge, from, to] = this.read(error, 6);
    const message =
      fault === FAULT_SET_TOO_LARGE
        ? `${this.#readText(this.invoke("status_message", status), MESSAGE_BYTES)}: ${TOO_MANY_RESULTS}`
        : this.#readText(error + MESSAGE_OFFSET, MESSAGE_BYTES);
    throw new CallFailure(CODE_OF_STATUS[status] ?? "INTERNAL", message, { fault, edge, earlierEdge, from, to });
  }

  /** Calls a function whose last two parameters are a 32-bit output and a palintree_error. Returns that output. */
  get(name: string, ...parameters: number[]): number {
    this.call(name, ...parameters, this.output);
    return this.read(this.output, 1)[0];
  }

  /** Like `get`, for a `uint64_t` output. */
  getCount(name: string, ...parameters: number[]): number {
    this.call(name, ...parameters, this.output);
    return this.readCounts(this.output, 1)[0];
  }

  /** Calls a function that frees something, unless the instance has trapped and is about to be discarded. */
  free(name: string, ...parameters: number[]): void {
    if (!this.hasTrapped) this.invoke(name, ...parameters);
  }

  /**
   * Calls `work` with a C function pointer of the type palintree_batch_callback. While `work` runs, a call through that
   * pointer calls `callback`, which must not throw.
   */
  withCallback(callback: () => number, work: (pointer: number) => void): void {
    if (this.#callbackPointer === undefined) {
      const imports = { m: { f: () => this.#callback?.() } };
      const adapter = new WebAssembly.Instance(new WebAssembly.Module(CALLBACK_ADAPTER), imports);
      this.#callbackPointer = this.#functionTable.grow(1, adapter.exports.f);
    }
    this.#callback = callback;
    try {
      work(this.#callbackPointer);
    } finally {
      this.#callback = undefined;
    }
  }

  /** Reads an array of `uint32_t`. */
  read(address: number, count: number): Uint32Array {
    return new Uint32Array(this.#memory.buffer, address, count).slice();
  }

  /** Reads an array of `uint64_t`. A value that a JavaScript number cannot hold exactly is an error. */
  readCounts(address: number, count: number): Float64Array {
    const halves = new Uint32Array(this.#memory.buffer, address, 2 * count);
    const counts = new Float64Array(count).map((_, index) => halves[2 * index] + halves[2 * index + 1] * 2 ** 32);
    if (!counts.every(Number.isSafeInteger)) {
      throw new PalintreeError("TOO_LARGE", "a count is 2^53 or more, which a JavaScript number cannot hold exactly");
    }
    return counts;
  }

  readBytes(address: number, count: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, address, count).slice();
  }

  write(address: number, values: Uint32Array | Uint8Array): void {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    new Uint8Array(this.#memory.buffer).set(bytes, address);
  }

  /** Reads UTF-8 text that ends at a NUL or after `mostBytes` bytes, whichever comes first. */
  #readText(address: number, mostBytes: number): string {
    return new TextDecoder().decode(this.readBytes(address, mostBytes)).split("\0")[0];
  }
}

/** Owns the temporary C objects and arrays made during one call of `Scope.run`, which frees them at its end. */
export class Scope {
  readonly #cleanups: (() => void)[] = [];

  private constructor(readonly library: Library) {}

  static run<Result>(library: Library, work: (scope: Scope) => Result): Result {
    const scope = new Scope(library);
    try {
      return work(scope);
    } finally {
      for (const cleanup of scope.#cleanups.reverse()) cleanup();
    }
  }

  /**
   * Calls the function `name`, and returns the handle that it makes. `type` names the function that will free the
   * handle: "set" means `palintree_set_free`.
   */
  create(type: string, name: string, ...parameters: number[]): number {
    const handle = this.library.get(name, ...parameters);
    this.#cleanups.push(() => this.library.free(`${type}_free`, handle));
    return handle;
  }

  /**
   * Makes a palintree_memory, which is an allocator that lets at most `limit` bytes be in use. If `limit` is undefined,
   * this returns NULL, which makes the C functions use the default allocator.
   */
  createMemory(limit: number | undefined): number {
    return limit === undefined ? 0 : this.create("memory", "memory_new", 0, limit);
  }

  /** Allocates `bytes` bytes in the module, and returns their address. */
  allocate(bytes: number): number {
    const size = Math.min(Math.max(bytes, 1), SIZE_MAX);
    const address = this.library.get("memory_allocate", 0, size);
    this.#cleanups.push(() => this.library.free("memory_deallocate", 0, address, size));
    return address;
  }

  /** Copies an array into the module, and returns the address of the copy. */
  copy(values: Uint32Array | Uint8Array): number {
    const address = this.allocate(values.byteLength);
    this.library.write(address, values);
    return address;
  }
}

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
