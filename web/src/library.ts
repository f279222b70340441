// The library's C interface, as WebAssembly. docs/c.md describes requests and replies.

export type Settings = Record<string, string | boolean | string[]>;

export interface Request {
  command: string;
  input?: string | string[];
  settings: Settings;
  formats: string[];
}

export interface Failure {
  kind: string;
  message: string;
  remedy?: string | null;
  line?: number | null;
  column?: number | null;
}

export interface Answered {
  answer: Record<string, string | undefined>;
  notes: string[];
  reading: { text: string; variable: string; parameters: string[] } | null;
  coefficients?: [number, number][];
}

export type Reply = Answered | { error: Failure };

interface Exports {
  memory: WebAssembly.Memory;
  subres_allocate(length: number): number;
  subres_ask(request: number, token: number): number;
  subres_free(text: number): void;
}

/** Throws at a trap, after which the instance must not be used again. */
export function ask(instance: WebAssembly.Instance, request: Request): Reply {
  const library = instance.exports as unknown as Exports;
  const bytes = new TextEncoder().encode(JSON.stringify(request));
  // An address past 2 GiB comes as a negative number, and any call may move the memory.
  const from = (address: number) => new Uint8Array(library.memory.buffer, address >>> 0);
  const asked = library.subres_allocate(bytes.length);
  from(asked).set(bytes);
  const replied = library.subres_ask(asked, 0);
  const text = new TextDecoder().decode(from(replied).subarray(0, from(replied).indexOf(0)));
  library.subres_free(asked);
  library.subres_free(replied);
  return JSON.parse(text) as Reply;
}
