// Runs the module of ../src/lib.rs, one request at a time.

import type { Bytes, Cause, FromWorker, ToWorker } from "./protocol.ts";

interface Core {
  memory: WebAssembly.Memory;
  serve(requestLength: number, bytesLength: number): void;
}

const MILLISECONDS_BETWEEN_REPORTS = 100;

let core: Core;
let waiting: Bytes[] = [];
let panic: string | undefined;
let lastReport = 0;

const send = (message: FromWorker) => postMessage(message);
const bytesAt = (start: number, length: number) => new Uint8Array(core.memory.buffer, start, length);
const textAt = (start: number, length: number) => new TextDecoder().decode(bytesAt(start, length));

const page = {
  now: () => performance.now(),
  fetch(start: number) {
    for (const part of waiting.splice(0)) {
      bytesAt(start, part.length).set(part);
      start += part.length;
    }
  },
  event(json: number, jsonLength: number, bytes: number, length: number) {
    const event = JSON.parse(textAt(json, jsonLength));
    send(event.type === "file" ? { ...event, bytes: bytesAt(bytes, length).slice() } : event);
  },
  progress(text: number, length: number) {
    if (performance.now() - lastReport > MILLISECONDS_BETWEEN_REPORTS && length > 0) {
      lastReport = performance.now();
      send({ type: "progress", text: textAt(text, length) });
    }
  },
  panicked(text: number, length: number) {
    panic = textAt(text, length);
  },
};

function causeOf(error: unknown): Cause {
  if (panic !== undefined) {
    // A size that overflows its 32 bits is one that no memory here could hold.
    return /(add with|multiply with|capacity) overflow|alloc/.test(panic) ? "memory" : "fault";
  }
  // Rust aborts without a panic when an allocation fails. The rest is a browser's own stack, or the module's.
  return error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message) ? "memory" : "stack";
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  try {
    if (data instanceof WebAssembly.Module) {
      core = new WebAssembly.Instance(data, { page }).exports as unknown as Core;
    } else {
      const request = new TextEncoder().encode(data.request);
      waiting = [request, data.bytes];
      core.serve(request.length, data.bytes.length);
    }
  } catch (error) {
    send({ type: "halted", cause: causeOf(error), detail: panic ?? String(error) });
  }
};
