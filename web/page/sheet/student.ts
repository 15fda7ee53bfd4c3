// Who is working on a sheet, and which answers are theirs.
//
// Answers that were given before any ID belong to nobody. They are shown under each ID while it is being typed, and
// become the student's once it is whole.

import { slot } from "../slots.ts";
import { Answers } from "./answers.ts";
import type { Answer } from "./protocol.ts";

const NOBODY = "";

/** The ID that this tab had, or else the one that was given last in any tab. */
export const lastId = {
  get: () => slot("sessionStorage", "student").get() ?? slot("localStorage", "student").get(),
  set(id: string): void {
    slot("sessionStorage", "student").set(id);
    slot("localStorage", "student").set(id);
  },
};

export class Student {
  /** The ID as it is typed, and in the one spelling that answers are kept under. */
  id = NOBODY;
  key = NOBODY;

  /** `earlier` are the stamps of the sheet's other versions that have answers here. */
  constructor(
    readonly answers: Answers,
    private readonly earlier: string[],
  ) {}

  answer(exercise: number): string {
    return this.answers.get(NOBODY, exercise) || (this.answers.get(this.key, exercise) ?? "");
  }

  keep(exercise: number, text: string): void {
    this.claim();
    this.answers.set(this.key, exercise, text);
  }

  /** Takes the answers that are nobody's. One that would replace the student's own is the later of the two. */
  claim(): void {
    for (const [exercise, text] of this.key === NOBODY ? [] : this.answers.of(NOBODY)) {
      this.answers.set(this.key, exercise, text);
      this.answers.remove(NOBODY, exercise);
    }
  }

  /** Copies the answers from a version of the sheet before the lecturer mended it. Gives whether there were any. */
  takeEarlierAnswers(): boolean {
    const all = this.earlier.flatMap((stamp) => new Answers(stamp).of(this.key));
    const found = all.filter(([exercise]) => this.answers.get(this.key, exercise) === null);
    this.take(found);
    return found.length > 0;
  }

  take(answers: Answer[]): void {
    for (const [exercise, text] of answers) {
      this.answers.set(this.key, exercise, text);
    }
  }

  forget(): void {
    for (const answers of [this.answers, ...this.earlier.map((stamp) => new Answers(stamp))]) {
      for (const key of [this.key, NOBODY]) {
        for (const [exercise] of answers.of(key)) {
          answers.remove(key, exercise);
        }
      }
    }
  }
}
