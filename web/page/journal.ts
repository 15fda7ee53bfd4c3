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
  /** Whether it is one of the lines that the page starts with, and does not show. */
  isOpening?: boolean;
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

/** The steps that are on the screen, and of those that were cleared from it, the ones that the others need. */
function uncleared(steps: Step[]): Step[] {
  const clear = steps.findLastIndex(({ shown }) => shown.some(({ type }) => type === "clear"));
  const needed = steps.slice(clear + 1);
  let isInLesson = Boolean(steps[clear]?.entered?.status.reminder);
  for (const step of steps.slice(0, clear + 1).reverse()) {
    isInLesson &&= step.entered?.status.reminder !== null;
    const { effect, defines = [] } = step.entered?.memo ?? {};
    const isUsed = (name: string) => needed.some(({ entered }) => entered?.lines.some((line) => line.includes(name)));
    if (isInLesson || (effect === "memory" && (defines.length === 0 || defines.some(isUsed)))) {
      needed.unshift(step);
    }
  }
  return needed;
}

/**
 * The lines that lead to what is on the screen: those that have run to their end, and each Enter in a lesson, which goes
 * on even if its command is stopped. The answers in a practice are left out, since it draws other exercises each time.
 */
export function linesOf(steps: Step[]): string[] {
  let isInPractice = false;
  return uncleared(steps).flatMap(({ entered, isOpening }) => {
    if (!entered || isOpening) {
      return [];
    }
    const wasInPractice = isInPractice;
    isInPractice = Boolean(entered.status.practice);
    if (wasInPractice) {
      return isInPractice ? [] : ["quit"];
    }
    const isStopped = entered.memo.halts.length !== 0 || entered.memo.entry?.fidelity === "stopped";
    return !isStopped || entered.lines.join("").trim() === "" ? entered.lines : [];
  });
}
