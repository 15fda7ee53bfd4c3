// The worker that a sheet has to itself, so that nothing at the prompt can hold up its checks.

import { Engine } from "../engine.ts";
import type { Bytes, Output } from "../protocol.ts";
import type { Requests } from "../requests.ts";

export class SheetCore {
  onProgress?: (text: string) => void;
  private engine?: Engine;
  private tasks: Promise<unknown> = Promise.resolve();
  /** What a new worker has to be given: a lecturer's files, and the sheet that is open. */
  private readonly files = new Map<string, Bytes>();
  private sheet?: Bytes;

  constructor(private readonly module: Promise<WebAssembly.Module>) {}

  /** `onOutput` gets the answers and the files that come before the reply. */
  ask<T extends keyof Requests>(
    type: T,
    fields: Requests[T][0],
    bytes?: Bytes,
    onOutput?: (output: Output) => void,
  ): Promise<Requests[T][1]> {
    const result = this.tasks.then(async () => {
      const engine = await this.liveEngine();
      engine.onOutput = onOutput;
      return engine.ask(type, fields, bytes);
    });
    this.tasks = result.catch(() => {});
    return result;
  }

  async addFile(name: string, bytes: Bytes): Promise<void> {
    await this.ask("file", { name, is_users: false }, bytes);
    this.files.set(name, bytes);
  }

  /** Opens the sheet that a page holds as this text. */
  async open(packed: string): Promise<Requests["open_sheet"][1]> {
    const bytes = new TextEncoder().encode(packed);
    const cover = await this.ask("open_sheet", {}, bytes);
    this.sheet = bytes;
    return cover;
  }

  /** Ends the request that is under way. */
  stop(): void {
    this.engine?.halt("stop");
  }

  private async liveEngine(): Promise<Engine> {
    if (!this.engine || this.engine.halted) {
      this.engine = new Engine(await this.module);
      this.engine.onProgress = (text) => this.onProgress?.(text);
      for (const [name, bytes] of this.files) {
        await this.engine.ask("file", { name, is_users: false }, bytes);
      }
      if (this.sheet) {
        await this.engine.ask("open_sheet", {}, this.sheet);
      }
    }
    return this.engine;
  }
}
