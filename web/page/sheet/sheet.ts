// A sheet as its student sees it, from the title to the button that hands it in.

import type { Ask } from "../answer/box.ts";
import { uncorrected } from "../answer/field.ts";
import { confirmed, warn } from "../dialogs.ts";
import { fill, make } from "../dom.ts";
import { pickFiles } from "../files.ts";
import { drawOutput, letKeyboardScroll } from "../output.ts";
import type { Bytes } from "../protocol.ts";
import type { Queries } from "../requests.ts";
import { Answers, keptStamps } from "./answers.ts";
import type { SheetCore } from "./core.ts";
import { Exercise, inPoints } from "./exercise.ts";
import { HandIn, progress } from "./hand-in.ts";
import type { Answer, Cover, Posed, Variant } from "./protocol.ts";
import { lastId, NOBODY, Student } from "./student.ts";
import { typeset } from "./typeset.ts";

const MILLISECONDS_AFTER_A_KEY = 300;

/** No usual monospaced letter is wider than this many pixels in a sheet. */
const LETTER_WIDTH = 9.2;

const UNKEPT =
  "This browser does not keep your answers. Before you close the page, press Hand in: that file brings them back.";

export interface SheetEvents {
  progress(text: string): void;
  /** The student has picked files with the sheet's own button. */
  picked(files: File[]): void;
}

export class Sheet {
  readonly element: HTMLElement;
  readonly field = uncorrected(make("input", { ariaLabel: "Student", placeholder: "your ID", maxLength: 100 }));
  private readonly news = make("div", { className: "news", role: "status" });
  private readonly body = make("div");
  private readonly handIn: HandIn;
  private readonly closing = new AbortController();
  private exercises: Exercise[] = [];
  /** Each part that is shown, by all that it was drawn from. It stays as it is while another ID gives the same. */
  private drawn = new Map<string, HTMLElement | Exercise>();
  /** Changes of the student come one after another. */
  private turns: Promise<unknown> = Promise.resolve();
  private timer?: number;

  static async open(core: SheetCore, packed: string, events: SheetEvents): Promise<Sheet> {
    const cover = await core.open(packed);
    const stamps = keptStamps().filter((stamp) => stamp !== cover.stamp);
    const renumberings = await core.ask("versions", { stamps });
    const versions = stamps.map((stamp, index) => ({
      answers: new Answers(stamp),
      numbers: renumberings[index] ?? [],
    }));
    const student = new Student(
      new Answers(cover.stamp),
      versions.filter(({ numbers }) => numbers.length > 0),
    );
    const sheet = new Sheet(core, cover, student, events);
    await sheet.takeId("whole").catch(() => {
      // The ID that the page starts with may be one that no hand-in can have.
      sheet.field.value = "";
      return sheet.takeId("whole");
    });
    return sheet;
  }

  private constructor(
    private readonly core: SheetCore,
    readonly cover: Cover,
    private readonly student: Student,
    private readonly events: SheetEvents,
  ) {
    const opener = make("button", { onclick: () => pickFiles(false, events.picked) }, ["Open a hand-in"]);
    const forgetter = make("button", { onclick: () => this.forget() }, ["Forget my answers"]);
    this.handIn = new HandIn(core, cover, [opener, forgetter]);
    this.handIn.button.onclick = () => this.download().catch(this.report);
    this.field.value = cover.student ?? lastId.get() ?? "";
    this.field.onchange = () => this.takeId("whole").catch(this.report);
    this.field.oninput = () => {
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.takeId("begun").catch(this.report), MILLISECONDS_AFTER_A_KEY);
    };
    const title = make("h2", {}, [...(typeset(cover.title).firstChild?.childNodes ?? [])]);
    const bylines = [
      ...cover.byline,
      ...{ homework: [], exam: ["Answers are read here, and marked later"], key: ["With answers"] }[cover.kind],
    ];
    const who = make("div", { className: "who" }, [
      make("label", {}, ["Student ", this.field]),
      inPoints(cover.points),
    ]);
    const head = make("div", { className: "cover" }, [title, ...bylines.map((line) => make("p", {}, [line])), who]);
    this.element = make("article", { className: "sheet" }, [head, this.news, this.body, this.handIn.element]);
    const { signal } = this.closing;
    student.answers.onChange(() => this.showAnswers(), signal);
    // A page that comes back from the browser's cache has missed what other tabs did meanwhile.
    addEventListener("pageshow", () => this.showAnswers(), { signal });
    addEventListener("beforeunload", (event) => student.answers.areAllKept || event.preventDefault(), { signal });
  }

  close(): void {
    this.closing.abort();
    this.element.remove();
  }

  goToEnd(): void {
    this.handIn.button.focus();
  }

  readonly report = (error: Error): void => {
    this.say(make("span", { className: "error" }, ["error:"]), ` ${error.message}`);
  };

  /** Brings back the answers of a hand-in. The student is asked before it replaces any other. */
  async recover(name: string, bytes: Bytes): Promise<void> {
    const { student, answers, notes } = await this.core.ask("recover", {}, bytes).catch((error: Error) => {
      throw new Error(`"${name}" is not opened: ${error.message}`);
    });
    this.field.value = student ?? this.field.value;
    await this.takeId("whole");
    const given = answers.filter(([, text]) => text.trim());
    const differing = given.filter(([number, text]) => ![text.trim(), ""].includes(this.student.answer(number).trim()));
    const numbers = differing.map(([number]) => number).join(", ");
    const question = `"${name}" has other answers than this page to exercise ${numbers}. Which are to stay?`;
    const replaces = differing.length > 0 && (await confirmed(question, "Those of the file", "Those of the page"));
    const taken = given.filter((answer) => replaces || !differing.includes(answer));
    this.student.take(taken);
    this.showAnswers();
    const count = taken.length === 1 ? "1 answer is" : `${taken.length} answers are`;
    this.say(`${count} back from "${name}".`, ...notes.map((note) => make("p", {}, [`Note: ${note}.`])));
  }

  private say(...words: (Node | string)[]): void {
    fill(this.news, words);
    this.news.scrollIntoView({ block: "nearest" });
  }

  /** Shows the variant and the answers of the ID in the field. Once that is whole, nobody's answers become its own. */
  private takeId(state: "begun" | "whole"): Promise<void> {
    clearTimeout(this.timer);
    const turn = this.turns.then(async () => {
      const [id, { student }] = [this.field.value, this];
      if (id !== student.id || this.drawn.size === 0) {
        const variant = await this.core.ask("variant", { student: id });
        [student.id, student.key] = [id, variant.student];
        fill(
          this.news,
          student.takeFromOtherVersions()
            ? ["This sheet has changed since you worked on it. Look over your answers."]
            : [],
        );
        this.draw(variant);
        if (this.element.isConnected) {
          lastId.set(id);
        }
      }
      if (state === "whole") {
        student.claim();
        this.offerOtherAnswers();
      }
    });
    this.turns = turn.catch(() => {});
    return turn;
  }

  /** A student who mends a slip in their ID, or who has cleared it, would otherwise think that their answers are lost. */
  private offerOtherAnswers(): void {
    const { student } = this;
    const offer = (words: string, label: string, take: () => void) => {
      const onclick = () => {
        take();
        this.showAnswers();
        fill(this.news, []);
      };
      fill(this.news, [`${words} `, ...(student.key === NOBODY ? [] : [make("button", { onclick }, [label])])]);
    };
    const [author, unclaimed] = [student.lastAuthor.get() ?? NOBODY, student.answers.of(NOBODY)];
    const others = author === NOBODY || student.answers.of(student.key).length > 0 ? [] : student.answers.of(author);
    if (student.key !== NOBODY && unclaimed.length > 0) {
      const numbers = unclaimed.map(([number]) => number).join(", ");
      offer(`You gave another answer to exercise ${numbers} while there was no ID.`, "Use that instead", () => {
        student.take(unclaimed);
        student.claim();
      });
    } else if (others.length > 0) {
      // An answer to a generated exercise is for the other ID's formulas.
      const isCommon = ([number]: Answer) => !this.exercises[number - 1]?.posed.is_drawn;
      offer(`Your answers so far are kept under the ID ${author}.`, "Use them for this ID", () =>
        student.take(others.filter(isCommon)),
      );
    }
  }

  private draw({ parts }: Variant): void {
    const { student, cover } = this;
    const drawn = new Map<string, HTMLElement | Exercise>();
    for (const [index, part] of parts.entries()) {
      const isOwn = part.type === "exercise" ? part.is_drawn : part.type === "example" && cover.varies;
      const key = JSON.stringify([index, isOwn && student.key]);
      const fresh = () =>
        part.type === "exercise"
          ? this.exercise(part)
          : part.type === "prose"
            ? typeset(part.prose, cover.pictures)
            : this.shown(part.part, part.line);
      drawn.set(key, this.drawn.get(key) ?? fresh());
    }
    this.drawn = drawn;
    // An element that stays is not moved, so that it keeps the focus.
    for (const [index, part] of [...drawn.values()].entries()) {
      const [element, there] = [part instanceof Exercise ? part.element : part, this.body.children[index]];
      if (!there) {
        this.body.append(element);
      } else if (there !== element) {
        there.replaceWith(element);
      }
    }
    this.exercises = [...drawn.values()].filter((part) => part instanceof Exercise);
    // Undo is not to bring back the answer of another ID.
    for (const { posed, box } of this.openExercises.filter(
      ({ posed, box }) => box.text !== student.answer(posed.number),
    )) {
      box.open(posed.forms, student.answer(posed.number));
    }
    this.drawProgress();
  }

  /** Those that do not wait for an ID. */
  private get openExercises(): Exercise[] {
    return this.exercises.filter(({ element, box }) => element.contains(box.element));
  }

  private exercise(posed: Posed): Exercise {
    const { student, core, cover } = this;
    // A generated exercise is checked by the variant that it was drawn from, whatever the field says by then.
    const [id, key] = [student.id, student.key];
    const ask: Ask = <Q extends keyof Queries>(ask: Q, fields: Queries[Q][0], text: string) =>
      core.ask("query", {
        subject: { of: "sheet", student: id, part: posed.part },
        text,
        query: { ask, ...fields },
      }) as Promise<Queries[Q][1]>;
    const isHidden = posed.is_drawn && key === NOBODY && cover.kind !== "key";
    const exercise = new Exercise(posed, cover, isHidden ? undefined : student.answer(posed.number), ask, {
      changed: (text) => {
        student.keep(posed.number, text);
        if (!student.answers.areAllKept) {
          warn(UNKEPT);
        }
      },
      stands: () => this.drawProgress(),
    });
    if (cover.kind === "key") {
      exercise.element.append(this.shown(posed.part, "A right answer"));
    }
    return exercise;
  }

  /** The answer of a worked example or of a key, under a caption. */
  private shown(part: number, caption: string): HTMLElement {
    const element = make("div", { className: "example" }, [make("p", { className: "faint" }, [caption])]);
    const columns = Math.floor(Math.min(innerWidth - 50, 700) / LETTER_WIDTH);
    this.core
      .ask("show", { student: this.student.id, part, columns }, undefined, (output) =>
        element.append(drawOutput(output)),
      )
      .then(() => requestAnimationFrame(() => letKeyboardScroll(element.children)))
      .catch((error: Error) => element.append(`There is none: ${error.message}.`));
    return element;
  }

  private showAnswers(): void {
    for (const { posed, box } of this.openExercises) {
      box.replace(this.student.answer(posed.number));
    }
    this.drawProgress();
  }

  private drawProgress(): void {
    if (!this.closing.signal.aborted) {
      this.handIn.draw(this.student.id, this.exercises);
      this.events.progress(progress(this.exercises, this.cover));
    }
  }

  private async download(): Promise<void> {
    await this.takeId("whole");
    if (this.student.key === NOBODY) {
      this.field.focus();
      this.say(make("strong", {}, ["Give your ID first, and then hand in."]), " Your answers stay as they are.");
      return;
    }
    await this.handIn.download(this.student.id, this.exercises);
  }

  private async forget(): Promise<void> {
    if (await confirmed("Remove your ID and your answers to this sheet from this browser?", "Remove them")) {
      this.student.forget();
      this.field.value = "";
      // Nothing is to be left to undo.
      this.drawn.clear();
      await this.takeId("whole").catch(this.report);
      this.field.focus();
    }
  }
}
