// The page's end of the worker.

import type { Reply, Requests } from "./messages.js";

export class Client {
  #worker: Worker | undefined;
  #waiting: ((reply: Reply) => void)[] = [];

  ask<Name extends keyof Requests>(
    name: Name,
    value: Parameters<Requests[Name]>[0],
  ): Promise<ReturnType<Requests[Name]>> {
    (this.#worker ??= this.#start()).postMessage({ name, value });
    return new Promise((resolve, reject) => {
      this.#waiting.push((reply) => {
        if ("error" in reply) reject(new Error(reply.error));
        else resolve(reply.value as ReturnType<Requests[Name]>);
      });
    });
  }

  get isBusy(): boolean {
    return this.#waiting.length > 0;
  }

  /** Ends the worker and forgets its tree. What was asked of it is never answered. */
  cancel(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting = [];
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.#waiting.shift()?.(data));
    worker.addEventListener("error", (event) => {
      if (worker !== this.#worker) return;
      const waiting = this.#waiting;
      this.cancel();
      for (const settle of waiting) settle({ error: event.message ?? "The worker could not be loaded" });
    });
    return worker;
  }
}
