// One question at a time: a new one ends the worker of the old.

import { XzReadableStream } from "xz-decompress";
import type { Reply, Request } from "./library";

// Half of what 32 bits can address, since the limit is checked against estimates.
const MEMORY_MIB = "2048";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const { ok, body } = await fetch("subres.wasm.xz");
  if (!ok || !body) throw new Error("the library is missing");
  return WebAssembly.compile(await new Response(new XzReadableStream(body)).arrayBuffer());
}

export class Asker {
  private worker: Worker | undefined;
  private isBusy = false;
  private latest = 0;

  cancel(): void {
    this.latest += 1;
    if (this.isBusy) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    this.isBusy = false;
  }

  /** Calls `receive` with the reply, unless it is cancelled or another question comes first. */
  async ask(request: Request, receive: (reply: Reply) => void): Promise<void> {
    this.cancel();
    const own = this.latest;
    const finish = (reply: Reply) => {
      if (own !== this.latest) return;
      this.isBusy = false;
      receive(reply);
    };
    const fail = () => {
      compiled = this.worker = undefined;
      finish({ error: { kind: "internal", message: "The library could not be loaded." } });
    };
    compiled ??= compile();
    const library = await compiled.catch(fail);
    if (!library || own !== this.latest) return;
    this.worker ??= new Worker("worker.js");
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => finish(data);
    this.worker.onerror = fail;
    this.isBusy = true;
    const settings = { ...request.settings, max_memory: MEMORY_MIB };
    this.worker.postMessage({ library, request: { ...request, settings } });
  }
}
