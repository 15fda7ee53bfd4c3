// What has happened in a tab, step by step. From it the log is drawn again, and a new worker is brought up to date.

import type { Engine } from "./engine.ts";
import type { Bytes, Memo, Output, Status } from "./protocol.ts";

export type Shown = Output | { type: "echo"; prompt: string; line: string } | Remark;

/** What the page itself says. */
interface Remark {
  type: "remark";
  kind: "error" | "note";
  message: string;
}

/** Steps are kept over a reload, so this is a stored format. */
export interface Step {
  shown: Shown[];
  /** The lines of one statement, or a reply in a lesson, and the status after them. */
  entered?: { lines: string[]; memo: Memo; status: Status };
  /** A file that the user has given. */
  given?: { name: string; bytes: Bytes };
}

/** A step that only says something. */
export function remark(kind: Remark["kind"], message: string): Step {
  return { shown: [{ type: "remark", kind, message }] };
}

/** The steps of lessons that are over and have left nothing behind. */
function spent(steps: Step[]): Set<Step> {
  const found = new Set<Step>();
  let lesson: Step[] = [];
  for (const step of steps.filter(({ entered }) => entered?.memo.effect === "replay")) {
    lesson.push(step);
    if (step.entered?.status.reminder === null) {
      const leavesNothing = lesson.every(({ entered }) => entered?.memo.uses.writes.length === 0);
      for (const part of leavesNothing ? lesson : []) {
        found.add(part);
      }
      lesson = [];
    }
  }
  return found;
}

/** Has the effects of the steps again. `onStep` is told of each before it starts. */
export async function restore(engine: Engine, steps: Step[], onStep?: (step: Step) => void): Promise<void> {
  const skipped = spent(steps);
  for (const step of steps) {
    onStep?.(step);
    if (step.given) {
      await engine.ask("file", { name: step.given.name, is_users: true }, step.given.bytes);
    }
    if (step.entered && !skipped.has(step)) {
      await engine.ask("restore", { lines: step.entered.lines, memo: step.entered.memo });
    }
    for (const file of step.shown.filter((shown) => shown.type === "file")) {
      await engine.ask("file", { name: file.name, is_users: false }, file.bytes);
    }
  }
}

/** The lines that have run to their end, and each Enter in a lesson, which goes on even if its command is stopped. */
export function linesOf(steps: Step[]): string[] {
  return steps.flatMap(({ entered }) => {
    const isStopped = entered?.memo.halts.length !== 0 || entered.memo.entry?.fidelity === "stopped";
    return entered && (!isStopped || entered.lines.join("").trim() === "") ? entered.lines : [];
  });
}
