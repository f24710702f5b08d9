// Does all the work, so that the page stays responsive and can cancel by ending this thread.

import { Analysis } from "./analysis.js";
import type { Reply, Request } from "./messages.js";

let analysis: Analysis | undefined;

function answer(request: Request): unknown {
  if (request.name === "analyse") {
    analysis = undefined;
    analysis = new Analysis(request.value);
    return analysis.summary();
  }
  if (!analysis) throw new Error("There is no tree yet");
  if (request.name === "list") return analysis.list(request.value);
  return request.name === "more" ? analysis.more() : analysis.draw(request.value);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    postMessage({ value: answer(data) } satisfies Reply);
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
});
