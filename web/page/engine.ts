// One worker with the core in it. Once it has halted, it is of no more use.

import type { Bytes, Cause, FromWorker, Output, ToWorker } from "./protocol.ts";
import type { Requests } from "./requests.ts";

/** The bundled text of worker.ts. */
declare const WORKER_SOURCE: string;

const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Halted extends Error {
  constructor(readonly why: Cause) {
    super(why === "stop" ? "it was stopped" : why === "fault" ? "ponens has failed" : `the page ran out of ${why}`);
  }
}

/** Compiles the module, which the page holds as gzip in base 64. */
export async function compile(packed: string): Promise<WebAssembly.Module> {
  const characters = atob(packed);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = characters.charCodeAt(index);
  }
  const unpacked = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
}

export class Engine {
  onOutput?: (output: Output) => void;
  onProgress?: (text: string) => void;
  halted?: Halted;
  /** Which task of the request is under way. */
  task = 0;
  private readonly worker = new Worker(workerAddress);
  private waiting?: { resolve(reply: unknown): void; reject(error: Error): void };

  constructor(module: WebAssembly.Module) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    this.worker.onerror = () => this.halt("fault");
    this.send(module);
  }

  /** The reply to the request before has to have come. */
  ask<T extends keyof Requests>(type: T, fields: Requests[T][0], bytes?: Bytes): Promise<Requests[T][1]> {
    // JSON with half a surrogate pair is not read by Rust.
    const whole = (_: string, value: unknown) => (typeof value === "string" ? value.toWellFormed() : value);
    return new Promise((resolve, reject) => {
      if (this.halted) {
        return reject(this.halted);
      }
      this.task = 0;
      this.waiting = { resolve: resolve as (reply: unknown) => void, reject };
      this.send({ request: JSON.stringify({ type, ...fields }, whole), bytes: bytes ?? new Uint8Array() });
    });
  }

  halt(why: Cause): void {
    this.halted ??= new Halted(why);
    this.worker.onmessage = null;
    this.worker.terminate();
    this.waiting?.reject(this.halted);
  }

  private send(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromWorker): void {
    if (message.type === "halted") {
      console.warn(message.detail);
      this.halt(message.cause);
    } else if (message.type === "progress") {
      this.onProgress?.(message.text);
    } else if (message.type === "task") {
      this.task = message.task;
    } else if (message.type !== "done") {
      this.onOutput?.(message);
    } else if (message.reply instanceof Object && "failure" in message.reply) {
      this.waiting?.reject(new Error(String(message.reply.failure).replace(/^error: /, "")));
    } else {
      this.waiting?.resolve(message.reply);
    }
  }
}
