// The session as the rest of the page sees it. It outlives its workers, and gives each one task at a time.

import { Engine, Halted } from "./engine.ts";
import { remark, restore, type Shown, type Step } from "./journal.ts";
import type { Bytes, Format, Halt, Manner, Status } from "./protocol.ts";
import type { Requests } from "./requests.ts";

/** A second press of Stop so soon after the first would only end the worker that is taking over. */
const MILLISECONDS_BETWEEN_STOPS = 700;

/** What the user has done, and the session has not come to yet. */
type Input =
  | { type: "line"; line: string }
  | { type: "opening"; line: string }
  | { type: "answer"; text: string }
  | { type: "to main prompt" }
  | { type: "file"; name: string; bytes: Promise<Bytes> };

const linesAmong = (inputs: Input[]) => inputs.flatMap((input) => (input.type === "line" ? [input.line] : []));

export interface View {
  columns(): number;
  show(shown: Shown, step: Step): void;
  /** A step is whole, or has been changed. */
  keep(step: Step, index: number): void;
  setStatus(status: Status): void;
  /** Also says how many lines wait for their turn. */
  setBusy(isBusy: boolean, waiting: number): void;
  setProgress(text: string): void;
  /** These lines were not run. */
  handBack(lines: string[]): void;
}

export class Session {
  status?: Status;
  private engine?: Engine;
  private exporter?: Engine;
  private tasks: Promise<unknown> = Promise.resolve();
  /** How many tasks that Stop can end are under way or waiting. */
  private load = 0;
  private waiting: Input[] = [];
  private isRestoring = false;
  private lastStop = -Infinity;
  /** The statement that has begun. */
  private lines: string[] = [];
  /** The worker that has been given those lines. */
  private hearer?: Engine;
  private step: Step = { shown: [] };

  constructor(
    private readonly module: Promise<WebAssembly.Module>,
    readonly steps: Step[],
    private readonly view: View,
  ) {
    this.status = steps.findLast((step) => step.entered)?.entered?.status;
    this.stoppable(async () => this.setStatus(await (await this.liveEngine()).ask("abandon", {}))).catch(this.report);
  }

  get isBusy(): boolean {
    return this.load > 0;
  }

  /** Whether a statement has begun, and takes each further line until it is whole. */
  get isInStatement(): boolean {
    return this.lines.length > 0;
  }

  /** The lines that are not yet part of a step. */
  get unfinished(): string[] {
    return [...this.lines, ...linesAmong(this.waiting)];
  }

  /** Runs lines as if they were typed one by one, at the prompt that is there or at the main one. */
  enter(lines: string[], prompt: "current" | "main"): void {
    const inputs = lines.map((line): Input => ({ type: "line", line }));
    this.queue(prompt === "main" ? [{ type: "to main prompt" }, ...inputs] : inputs);
  }

  /** Runs the lines that a fresh page starts with. They are in its transcript, but not in its log or its links. */
  open(lines: string[]): void {
    this.queue(lines.map((line) => ({ type: "opening", line })));
  }

  /** Gives a practice one whole answer, however many lines that has. */
  answer(text: string): void {
    this.queue([{ type: "answer", text }]);
  }

  /** Lines that are entered after it wait until it has been read. */
  addFile(name: string, bytes: Promise<Bytes>): void {
    // A failure is reported in its turn.
    bytes.catch(() => {});
    this.queue([{ type: "file", name, bytes }]);
  }

  /** Ends the running command, or forgets the statement that has begun. */
  stop(): void {
    this.view.handBack(linesAmong(this.waiting));
    this.waiting = this.waiting.filter(({ type }) => type === "file" || type === "opening");
    if (this.exporter) {
      this.exporter.halt("stop");
    } else if (!this.isBusy) {
      this.stoppable(() => this.abandon()).catch(this.report);
    } else if (!this.isRestoring || performance.now() - this.lastStop > MILLISECONDS_BETWEEN_STOPS) {
      this.lastStop = performance.now();
      this.engine?.halt("stop");
    }
  }

  /** A request that leaves the session as it is. */
  ask<T extends "about" | "decode" | "typing" | "query" | "transcript">(
    type: T,
    fields: Requests[T][0],
    bytes?: Bytes,
  ): Promise<Requests[T][1]> {
    return this.inTurn(async () => (await this.liveEngine()).ask(type, fields, bytes));
  }

  /** An earlier answer in another format. It is worked out anew, in a worker that is brought to where it was given. */
  async export(step: Step, statement: number, format: Format): Promise<string> {
    const [index, engine] = [this.steps.indexOf(step), new Engine(await this.module)];
    this.exporter?.halt("stop");
    this.exporter = engine;
    this.changeLoad(1);
    try {
      await restore(engine, index < 0 ? this.steps : this.steps.slice(0, index));
      return await engine.ask("export", { lines: step.entered?.lines ?? this.lines, statement, format });
    } finally {
      engine.halt("stop");
      this.exporter = this.exporter === engine ? undefined : this.exporter;
      this.changeLoad(-1);
    }
  }

  /** Adds a step that runs nothing. */
  add(step: Step): void {
    for (const shown of step.shown) {
      this.view.show(shown, step);
    }
    this.view.keep(step, this.steps.push(step) - 1);
  }

  readonly report = (error: unknown): void => {
    this.add(remark("error", error instanceof Error ? error.message : String(error)));
  };

  private queue(inputs: Input[]): void {
    this.waiting = this.waiting.concat(inputs);
    this.stoppable(async () => {
      for (let input = this.waiting.shift(); input; input = this.waiting.shift()) {
        this.view.setBusy(true, this.waiting.length);
        await this.carryOut(input).catch(this.report);
      }
    });
  }

  private carryOut(input: Input): Promise<void> {
    switch (input.type) {
      case "line":
        return this.enterLine(input.line);
      case "opening":
        this.step.isOpening = true;
        return this.enterLine(input.line);
      case "answer":
        return this.abandon().then(() => (this.status?.practice ? this.enterLine(input.text, true) : undefined));
      case "to main prompt":
        return this.goToMainPrompt();
      case "file":
        return input.bytes.then((bytes) => this.give(input.name, bytes));
    }
  }

  private async give(name: string, bytes: Bytes): Promise<void> {
    const [engine, quoted] = [await this.liveEngine(), `"${name.replaceAll('"', '""')}"`];
    await engine.ask("file", { name, is_users: true }, bytes);
    const news = remark("note", `added ${quoted}: use it as read(${quoted}), or after verify, load or replay`);
    this.add({ ...news, given: { name, bytes } });
  }

  private async abandon(): Promise<void> {
    if (this.lines.length > 0) {
      this.show({ type: "text", pieces: [["faint", "(dropped)\n"]] });
      this.finishStep();
      this.setStatus(await (await this.liveEngine()).ask("abandon", {}));
    }
  }

  private async goToMainPrompt(): Promise<void> {
    await this.abandon();
    while (this.status?.reminder) {
      await this.enterLine("quit");
    }
  }

  private async enterLine(line: string, isAnswer = false): Promise<void> {
    const isBlank = line.trim() === "";
    if (isBlank && this.lines.length === 0 && !this.status?.reminder) {
      return;
    }
    if (!isBlank && !this.step.isOpening) {
      this.show({ type: "echo", prompt: this.status?.prompt ?? "> ", line });
    }
    try {
      const { status, memo } = await this.run(line, { is_answer: isAnswer, seed: Math.floor(Math.random() * 2 ** 32) });
      if (memo) {
        this.step.entered = { lines: this.lines, memo, status };
        this.finishStep();
      }
      this.setStatus(status);
    } catch (error) {
      this.finishStep();
      throw error;
    }
  }

  /** If the worker halts, a new one takes the statement and interrupts it at that place, as Ctrl-C would. */
  private async run(line: string, manner: Manner): Promise<Requests["enter"][1]> {
    const halts: Halt[] = [];
    this.lines.push(line);
    for (;;) {
      const engine = await this.liveEngine();
      const lines = engine === this.hearer ? [line] : this.lines;
      this.hearer = engine;
      engine.onOutput = (output) => this.show(output);
      try {
        return await engine.ask("enter", { lines, columns: this.view.columns(), halts, manner });
      } catch (error) {
        if (!(error instanceof Halted) || halts.some(({ task }) => task >= engine.task)) {
          throw error;
        }
        halts.push({ task: engine.task, cause: error.why });
      } finally {
        engine.onOutput = undefined;
      }
    }
  }

  private show(shown: Shown): void {
    this.step.shown.push(shown);
    this.view.show(shown, this.step);
  }

  private finishStep(): void {
    this.view.keep(this.step, this.steps.push(this.step) - 1);
    [this.step, this.lines] = [{ shown: [] }, []];
  }

  private setStatus(status: Status): void {
    this.status = status;
    this.view.setStatus(status);
  }

  /** The worker, or a new one in its state. A step that halts the new one by itself is given up, with an error. */
  private async liveEngine(): Promise<Engine> {
    while (!this.engine || this.engine.halted) {
      const engine = new Engine(await this.module);
      engine.onProgress = this.view.setProgress;
      this.engine = engine;
      let current: Step | undefined;
      this.isRestoring = true;
      this.changeLoad(1);
      try {
        // No step is to blame for a worker that cannot start.
        await engine.ask("abandon", {});
        await restore(engine, [...this.steps], (step) => {
          current = step;
        });
        return engine;
      } catch (error) {
        engine.halt("fault");
        if (!(current?.entered || current?.given) || (error instanceof Halted && error.why === "stop")) {
          throw error;
        }
        const what = current.entered?.lines[0] ?? current.given?.name ?? "";
        current.entered = current.given = undefined;
        this.view.keep(current, this.steps.indexOf(current));
        this.add(remark("error", `this could not be restored, so its effect is gone: ${what.slice(0, 200)}`));
      } finally {
        this.isRestoring = false;
        this.changeLoad(-1);
      }
    }
    return this.engine;
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.tasks.then(task);
    this.tasks = result.catch(() => {});
    return result;
  }

  private stoppable(task: () => Promise<void>): Promise<void> {
    this.changeLoad(1);
    return this.inTurn(task).finally(() => this.changeLoad(-1));
  }

  private changeLoad(change: 1 | -1): void {
    this.load += change;
    this.view.setBusy(this.isBusy, this.waiting.length);
  }
}
