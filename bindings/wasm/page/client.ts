// Sends requests from the web page to the Web Worker (worker.ts) that runs the searches.

import type { Reply, Requests } from "./messages.js";

/** Starts the worker when it is needed, and gives each reply to the oldest request that is still unanswered. */
export class WorkerClient {
  #worker: Worker | undefined;
  #replyHandlers: ((reply: Reply) => void)[] = [];

  ask<Name extends keyof Requests>(
    name: Name,
    value: Parameters<Requests[Name]>[0],
  ): Promise<ReturnType<Requests[Name]>> {
    (this.#worker ??= this.#start()).postMessage({ name, value });
    return new Promise((resolve, reject) => {
      this.#replyHandlers.push((reply) => {
        if ("error" in reply) reject(new Error(reply.error));
        else resolve(reply.value as ReturnType<Requests[Name]>);
      });
    });
  }

  get isBusy(): boolean {
    return this.#replyHandlers.length > 0;
  }

  /**
   * Terminates the worker, so the search results that it holds are lost. The promises of unanswered requests are never
   * settled.
   */
  cancel(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#replyHandlers = [];
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.#replyHandlers.shift()?.(data));
    worker.addEventListener("error", (event) => {
      if (worker !== this.#worker) return;
      const handlers = this.#replyHandlers;
      this.cancel();
      for (const settle of handlers) settle({ error: event.message ?? "The search script could not be loaded" });
    });
    return worker;
  }
}
