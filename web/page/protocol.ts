// What the page and its session say to each other. src/browser/protocol.rs has the same types, and explains them.

import type { Sign } from "./answer/forms.ts";

export type Bytes = Uint8Array<ArrayBuffer>;
export type Pieces = [role: string, text: string][];
export type Cause = "stop" | "stack" | "memory" | "fault";
export type Format = "text" | "csv" | "markdown" | "latex" | "dot" | "svg" | "carnap" | "typed";

export interface Halt {
  task: number;
  cause: Cause;
}

export interface Manner {
  is_answer: boolean;
  seed: number;
}

/** One that version 1 has kept lacks the optional fields. */
export interface Memo {
  effect: "none" | "memory" | "replay";
  halts: Halt[];
  uses: { reads: string[]; writes: string[]; has_failed: boolean };
  entry: { fidelity: "exact" | "local" | "stopped" | "lacks_file" } | null;
  manner?: Manner;
  defines?: string[];
}

export interface Status {
  prompt: string;
  reminder: string | null;
  course: string;
  in_force: CourseScript;
  signs: Sign[];
  practice: [seed: number, number: number] | null;
}

export interface CourseScript {
  name: string;
  script: string[];
}

export interface Choice {
  name: string;
  title: string;
}

export interface Assistance {
  pieces: Pieces;
  usage: string | null;
  word: string;
  completions: [shown: string, replacement: string][];
}

export interface Table {
  type: "table";
  headings: [title: string, isJoined: boolean][];
  rows: Pieces[][];
  has_values: boolean;
}

export interface Offer {
  type: "offer";
  statement: number;
  text: string;
  formats: Format[];
}

export type Output =
  | { type: "text"; pieces: Pieces }
  | Table
  | { type: "picture"; svg: string; pieces: Pieces }
  | Offer
  | { type: "file"; name: string; bytes: Bytes }
  | { type: "clear" };

export type ToWorker = WebAssembly.Module | { request: string; bytes: Bytes };

export type FromWorker =
  | Output
  | { type: "progress"; text: string }
  | { type: "task"; task: number }
  | { type: "done"; reply: unknown }
  | { type: "halted"; cause: Cause; detail: string };
