// One exercise of a sheet: its number, points and state, its question, and the place for its answer.

import { AnswerBox, type Ask } from "../answer/box.ts";
import type { Standing } from "../answer/checking.ts";
import { tool } from "../answer/field.ts";
import { topicsFor } from "../answer/forms.ts";
import { fill, make } from "../dom.ts";
import type { Cover, Posed } from "./protocol.ts";
import { typeset } from "./typeset.ts";

const STANDINGS: Record<Standing, string> = {
  empty: "Not answered",
  begun: "Not finished",
  unfinished: "Right so far",
  right: "✓ Right",
  wrong: "✗ Not right yet",
  unreadable: "Cannot be read",
  read: "Answered",
  unchecked: "Not checked",
};

export const inPoints = (points: number) => `${Number(points.toFixed(2))} point${points === 1 ? "" : "s"}`;

export class Exercise {
  readonly element: HTMLElement;
  readonly box: AnswerBox;
  standing: Standing = "empty";
  /** The points that the answer earns, as far as the page may say. */
  earned = 0;
  private readonly state = make("span", { className: "state" });
  private readonly hints = make("div", { className: "hints", ariaLive: "polite" });
  /** How many of the lecturer's own hints have been given. */
  private given = 0;

  /** With no `text`, the exercise is one that the student cannot see until they have given their ID. */
  constructor(
    readonly posed: Posed,
    private readonly cover: Cover,
    text: string | undefined,
    ask: Ask,
    events: { changed(text: string): void; stands(): void },
  ) {
    this.box = new AnswerBox(ask, {
      changed: (text) => {
        this.hints.querySelector(".next")?.remove();
        events.changed(text);
      },
      stands: (standing, { score }) => {
        [this.standing, this.earned] = [standing, score * posed.points];
        this.drawState();
        events.stands();
      },
    });
    const name = `Exercise ${posed.number}`;
    const points = make("span", { className: "faint" }, [inPoints(posed.points)]);
    const head = make("div", { className: "head" }, [make("h3", {}, [name]), points, this.state]);
    const waiting = make("p", { className: "how" }, [
      "Each student has their own formulas here. Give your ID above to see yours.",
    ]);
    const body = text === undefined ? [waiting] : [typeset(posed.question), this.box.element, this.hints];
    this.element = make("section", { className: "exercise", ariaLabel: name }, [
      head,
      typeset(posed.prose, cover.pictures),
      ...body,
    ]);
    fill(this.box.extras, cover.kind === "exam" ? [] : [tool("Hint", () => this.hint())]);
    this.box.setTopics(topicsFor(posed.forms));
    this.drawState();
    if (text !== undefined) {
      this.box.open(posed.forms, text);
    }
  }

  private drawState(): void {
    this.element.dataset.standing = this.standing;
    this.state.textContent = STANDINGS[this.standing];
  }

  /** Gives the lecturer's hints one by one, and then the next step from the answer so far. */
  private async hint(): Promise<void> {
    const own = this.posed.hints[this.given];
    const label = make("strong", {}, ["Hint: "]);
    if (own) {
      this.given++;
      this.hints.append(make("div", {}, [label, typeset(own, this.cover.pictures)]));
      return;
    }
    const hint = await this.box.nextStep().catch((error: Error) => error.message);
    this.hints.querySelector(".next")?.remove();
    this.hints.append(make("div", { className: "next" }, [label, hint]));
  }
}
