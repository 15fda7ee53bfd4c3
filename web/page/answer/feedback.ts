// What the core says of an answer. src/browser/feedback.rs has the same types, and explains them.

import { make, styled } from "../dom.ts";
import type { Pieces } from "../protocol.ts";

export interface Feedback {
  state: "right" | "unfinished" | "wrong" | "unreadable" | "read" | "unchecked";
  score: number;
  remarks: Remark[];
  summary: Pieces;
  reading: string | null;
  hint: string | null;
  numbers: [line: number, number: number][];
}

export interface Remark {
  line: number;
  cell: [row: number, column: number] | null;
  is_follow_on: boolean;
  said: Pieces;
}

/** What is known of an answer that has not been checked, with any words on why. */
export function unchecked(summary: Pieces = []): Feedback {
  return { state: "unchecked", score: 0, remarks: [], summary, reading: null, hint: null, numbers: [] };
}

export function failure(message: string): Feedback {
  return unchecked([
    ["error", "error:"],
    ["", ` ${message}`],
  ]);
}

/** A remark on a line that is still to be completed is not in red, and does not start by calling the line wrong. */
export function drawRemark({ said }: Remark, isPending = false): HTMLElement {
  const pending = said.map(([role, text]): Pieces[number] =>
    role === "no" ? ["marked", "not finished"] : [role, text],
  );
  return make("p", { className: "said" }, styled(isPending ? pending : said));
}
