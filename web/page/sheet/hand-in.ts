// The end of a sheet: how much is done, the button that downloads the hand-in, and what is said then.

import type { Standing } from "../answer/checking.ts";
import { download } from "../dialogs.ts";
import { fill, make } from "../dom.ts";
import type { SheetCore } from "./core.ts";
import { type Exercise, inPoints } from "./exercise.ts";
import type { Answer, Cover } from "./protocol.ts";

/** The words that start each list of exercises after a hand-in, and the standings that put an exercise in that list. */
const SHORTCOMINGS: [string, Standing[]][] = [
  ["Still unanswered", ["empty"]],
  ["Not finished", ["begun", "unfinished"]],
  ["Cannot be read", ["unreadable"]],
  ["Not right yet", ["wrong"]],
  ["Not checked", ["unchecked"]],
];

/** Such as `3 of 7 right`. */
export function progress(exercises: Exercise[], { kind }: Cover): string {
  const isDone = ({ standing }: Exercise) => (kind === "exam" ? standing !== "empty" : standing === "right");
  return `${exercises.filter(isDone).length} of ${exercises.length} ${kind === "exam" ? "answered" : "right"}`;
}

/** A line such as `Still unanswered: exercises 2, 5`, whose numbers lead to the exercises. */
function listOf(lead: string, exercises: Exercise[]): HTMLElement[] {
  const button = ({ posed, box, element }: Exercise) => {
    const onclick = () => {
      element.scrollIntoView();
      box.focus();
    };
    return make("button", { onclick, ariaLabel: `Go to exercise ${posed.number}` }, [String(posed.number)]);
  };
  const noun = exercises.length === 1 ? "exercise" : "exercises";
  const numbers = exercises.flatMap((exercise, index) => [index > 0 ? ", " : " ", button(exercise)]);
  return exercises.length > 0 ? [make("p", {}, [`${lead}: ${noun}`, ...numbers])] : [];
}

export class HandIn {
  readonly element: HTMLElement;
  readonly button = make("button", { className: "primary" }, ["Hand in"]);
  private readonly total = make("p");
  private readonly news = make("div", { role: "status" });
  /** The answers in the file that was downloaded last. */
  private handedIn?: string;
  private misread: number[] = [];
  private said = "";

  constructor(
    private readonly core: SheetCore,
    private readonly cover: Cover,
    others: HTMLElement[],
  ) {
    const how =
      "Hand in downloads one file with all your answers. Upload that to your course's site, since this page sends nothing.";
    const buttons = make("div", { className: "row" }, [this.button, ...others]);
    this.element = make("div", { className: "hand-in" }, [this.total, make("p", {}, [how]), buttons, this.news]);
  }

  async download(student: string, exercises: Exercise[]): Promise<void> {
    const answers = answersOf(exercises);
    const { text, misread } = await this.core.ask("hand_in", { student, answers });
    [this.handedIn, this.misread, this.said] = [JSON.stringify([student, answers]), misread, ""];
    download(this.fileName(student), text);
    this.draw(student, exercises);
    this.news.scrollIntoView({ block: "nearest" });
  }

  draw(student: string, exercises: Exercise[]): void {
    const earned = exercises.reduce((sum, { earned }) => sum + earned, 0);
    const points =
      this.cover.kind === "exam" ? "" : `, for ${Number(earned.toFixed(2))} of ${inPoints(this.cover.points)}`;
    this.total.textContent = `You have ${progress(exercises, this.cover)}${points}.`;
    const isCurrent = this.handedIn === JSON.stringify([student, answersOf(exercises)]);
    const standingOf = ({ box, standing }: Exercise) => (box.text.trim() ? standing : "empty");
    const said = JSON.stringify([isCurrent, isCurrent && exercises.map(standingOf)]);
    if (this.handedIn === undefined || said === this.said) {
      return;
    }
    this.said = said;
    const among = (standings: Standing[]) => exercises.filter((exercise) => standings.includes(standingOf(exercise)));
    const misread = exercises.filter(({ posed }) => this.misread.includes(posed.number));
    const report = [
      make("p", {}, [make("strong", {}, [`Your hand-in is ${this.fileName(student)}, among your downloads.`])]),
      ...SHORTCOMINGS.flatMap(([lead, standings]) => listOf(lead, among(standings))),
      ...listOf("Would be marked otherwise than here, for a line such as “## 2” or “Student:”", misread),
    ];
    fill(this.news, isCurrent ? report : [make("p", {}, ["Your answers have changed since, so hand in again."])]);
  }

  private fileName(student: string): string {
    return `${this.cover.name}-${student.trim()}`
      .replace(/[^\p{L}\p{N}._-]+/gu, "-")
      .slice(0, 100)
      .concat(".txt");
  }
}

function answersOf(exercises: Exercise[]): Answer[] {
  return exercises.map(({ posed, box }) => [posed.number, box.text]);
}
