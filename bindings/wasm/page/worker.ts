// The Web Worker that parses the user's tree or DNA sequence and searches it. This work runs off the page's main
// thread, so the page stays responsive and can cancel a search by terminating the worker.

import type { Reply, Request } from "./messages.js";
import { readTree } from "./read-tree.js";
import { StemAnalysis } from "./stem-analysis.js";
import { TreeAnalysis } from "./tree-analysis.js";

let analysis: TreeAnalysis | StemAnalysis | undefined;

function answer({ name, value }: Request): unknown {
  if (name === "analyse") {
    // The old results are dropped first, so that their memory can be reclaimed during the new search, and so that later
    // requests cannot get the old results if the new search fails.
    analysis = undefined;
    analysis = value.kind === "dna" ? StemAnalysis.search(value) : new TreeAnalysis(readTree(value), value.filters);
    return analysis.summary();
  }
  if (!analysis) throw new Error("There is no input yet");
  if (name === "list") return analysis.list(value);
  return name === "more" ? analysis.more() : analysis.draw(value);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    postMessage({ value: answer(data) } satisfies Reply);
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
});
