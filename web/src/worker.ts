// Answers requests off the page's own thread.

import { ask, type Request } from "./library";

let instance: WebAssembly.Instance | undefined;

self.onmessage = async ({ data }: MessageEvent<{ library: WebAssembly.Module; request: Request }>) => {
  try {
    instance ??= await WebAssembly.instantiate(data.library);
    postMessage(ask(instance, data.request));
  } catch (trap) {
    instance = undefined;
    const message = `The computation stopped, probably for lack of memory (${trap}).`;
    postMessage({ error: { kind: "internal", message } });
  }
};
