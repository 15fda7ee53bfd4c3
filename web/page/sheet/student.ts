// Who is working on a sheet, and which answers are theirs.
//
// Answers that were given before any ID belong to nobody. They are shown under each ID while it is being typed, and
// become the student's once it is whole. They never replace one that the student has given under that ID.

import { slot } from "../slots.ts";
import type { Answers } from "./answers.ts";
import type { Answer } from "./protocol.ts";

export const NOBODY = "";

/** The ID that this tab had, or else the one that was given last in any tab. */
export const lastId = {
  get: () => slot("sessionStorage", "student").get() ?? slot("localStorage", "student").get(),
  set(id: string): void {
    slot("sessionStorage", "student").set(id);
    slot("localStorage", "student").set(id);
  },
};

/** Another version of the sheet, with the numbers that each exercise has there and here. */
export interface Version {
  answers: Answers;
  numbers: [there: number, here: number][];
}

export class Student {
  /** The ID as it is typed, and in the one spelling that answers are kept under. */
  id = NOBODY;
  key = NOBODY;
  /** The ID under which this tab has last given an answer. */
  readonly lastAuthor = slot("sessionStorage", "author");

  constructor(
    readonly answers: Answers,
    private readonly versions: Version[],
  ) {}

  answer(exercise: number): string {
    return (this.answers.get(this.key, exercise) ?? this.answers.get(NOBODY, exercise))?.text ?? "";
  }

  keep(exercise: number, text: string): void {
    this.claim();
    this.take([[exercise, text]]);
  }

  /** Takes the answers that are nobody's, where the student has none. */
  claim(): void {
    for (const [exercise, text] of this.answers.of(NOBODY)) {
      if (this.key !== NOBODY && this.answer(exercise) === text) {
        this.take([[exercise, text]]);
        this.answers.remove(NOBODY, exercise);
      }
    }
  }

  /** Copies each answer that was given later in another version of the sheet. Gives whether there was any. */
  takeFromOtherVersions(): boolean {
    let isFound = false;
    for (const { answers, numbers } of this.versions) {
      for (const [there, here] of numbers) {
        const other = answers.get(this.key, there);
        if (other?.text && other.changed > (this.answers.get(this.key, here)?.changed ?? 0)) {
          this.answers.set(this.key, here, other.text, other.changed);
          isFound = true;
        }
      }
    }
    return isFound;
  }

  take(answers: Answer[]): void {
    for (const [exercise, text] of answers) {
      this.answers.set(this.key, exercise, text);
      if (this.key !== NOBODY) {
        this.lastAuthor.set(this.key);
      }
    }
  }

  forget(): void {
    this.lastAuthor.remove();
    for (const { answers } of [this, ...this.versions]) {
      for (const key of [this.key, NOBODY]) {
        for (const [exercise] of answers.of(key)) {
          answers.remove(key, exercise);
        }
      }
    }
  }
}
