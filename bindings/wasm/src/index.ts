export type { Mirror } from "./alphabet.js";
export { type ErrorCode, PalintreeError } from "./errors.js";
export type {
  EdgeOptions,
  FilterOptions,
  ListOptions,
  NodeLetterOptions,
  PathListOptions,
  PathOptions,
  SearchOptions,
  TreeOptions,
} from "./options.js";
export type { Palindrome } from "./palindrome.js";
export type { PathIndex } from "./path-index.js";
export { Tree } from "./tree.js";
