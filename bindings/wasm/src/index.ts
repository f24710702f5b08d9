// The entry point of the npm package. It re-exports the package's public classes and types.

export type { Mirror } from "./alphabet.js";
export { type ErrorCode, PalintreeError } from "./errors.js";
export type {
  CountOptions,
  EdgeOptions,
  FilterOptions,
  LengthOptions,
  ListOptions,
  NodeLetterOptions,
  PathListOptions,
  PathOptions,
  SearchOptions,
  TreeOptions,
} from "./options.js";
export type { Counted, Palindrome, PalindromeColumns, Triple, TripleColumns } from "./palindrome.js";
export type { PathIndex } from "./path-index.js";
export type { Pairing, RecordPathOptions, RecordsOptions, StemOptions } from "./record-options.js";
export type { RecordWord, RecordWordColumns, Span, SpanColumns, Stem, StemColumns } from "./records.js";
export { Records } from "./records.js";
export type { Column, Results } from "./results.js";
export { Tree } from "./tree.js";
