// What the page and its session say to each other. src/browser/protocol.rs has the same types, and explains them.

import type { Feedback } from "./answer/feedback.ts";
import type { Forms, Sign } from "./answer/forms.ts";
import type { SheetRequests } from "./sheet/protocol.ts";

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

export type Subject =
  | { of: "sheet"; student: string; part: number }
  | { of: "practice" }
  | { of: "editor"; goal: string; course: string[] };

/** The fields of each query about an exercise, and its reply. */
export interface Queries {
  forms: [object, Forms];
  check: [{ wants_hint: boolean }, Feedback];
  parts: [{ formula: string }, string[]];
  help: [{ topic: string; columns: number }, Pieces];
}

/** The fields of each request, and its reply. */
export interface Requests extends SheetRequests {
  about: [object, { lessons: Choice[]; courses: Choice[] }];
  enter: [{ lines: string[]; columns: number; halts: Halt[]; manner: Manner }, { status: Status; memo: Memo | null }];
  abandon: [object, Status];
  restore: [{ lines: string[]; memo: Memo }, Status];
  export: [{ lines: string[]; statement: number; format: Format }, string];
  file: [{ name: string; is_users: boolean }, Status];
  decode: [object, string];
  typing: [{ before: string; after: string }, Assistance];
  query: [{ subject: Subject; text: string; query: { ask: keyof Queries } }, Queries[keyof Queries][1]];
  transcript: [object, string];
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
