// The widget for the exercise that a practice has set. It stands below the question, and gives the prompt its text.

import { AnswerBox, type Ask } from "./answer/box.ts";
import { topicsFor } from "./answer/forms.ts";
import { fill, find, make } from "./dom.ts";
import type { Status } from "./protocol.ts";
import type { Queries } from "./requests.ts";
import type { Session } from "./session.ts";
import { slot } from "./slots.ts";

export class Practice {
  private readonly element = find("practice", HTMLElement);
  /** The exercise that is shown, and its answer so far. */
  private readonly draft = slot("sessionStorage", "practice");
  private shown?: string;

  constructor(
    private readonly session: Session,
    private readonly showQuestion: () => void,
  ) {}

  async setStatus({ practice }: Status): Promise<void> {
    const exercise = practice?.join(" ");
    if (exercise === this.shown) {
      return;
    }
    const hadFocus = this.element.matches(":focus-within");
    this.shown = exercise;
    this.element.hidden = exercise === undefined;
    fill(this.element, []);
    const box = exercise === undefined ? undefined : await this.open(exercise).catch(() => undefined);
    if (hadFocus) {
      (box ?? find("line", HTMLElement)).focus();
    }
    if (box) {
      this.showQuestion();
    }
  }

  private async open(exercise: string): Promise<AnswerBox | undefined> {
    const { session } = this;
    const ask: Ask = <Q extends keyof Queries>(ask: Q, fields: Queries[Q][0], text: string) =>
      session.ask("query", { subject: { of: "practice" }, text, query: { ask, ...fields } }) as Promise<Queries[Q][1]>;
    const forms = await ask("forms", {}, "");
    if (exercise !== this.shown) {
      return undefined;
    }
    const button = (label: string, onclick: () => void) => make("button", { onclick }, [label]);
    const answer = Object.assign(
      button("Answer", () => session.answer(box.text)),
      { className: "primary", disabled: true },
    );
    const box: AnswerBox = new AnswerBox(ask, {
      changed: (text) => this.draft.set(`${exercise}\n${text}`),
      stands: (standing) => {
        answer.disabled = standing !== "right" && standing !== "read";
      },
    });
    const hint = make("p", { className: "hints", ariaLive: "polite" });
    const giveHint = async () => hint.replaceChildren(`Hint: ${await box.nextStep()}`);
    const commands = [
      button("Skip", () => session.enter(["skip"], "current")),
      button("End the practice", () => session.enter(["quit"], "current")),
    ];
    const row = make("div", { className: "row" }, [
      answer,
      button("Hint", () => giveHint().catch(session.report)),
      ...commands,
    ]);
    fill(this.element, [box.element, hint, row]);
    box.setTopics(topicsFor(forms));
    const draft = this.draft.get() ?? "";
    box.open(forms, draft.startsWith(`${exercise}\n`) ? draft.slice(exercise.length + 1) : "");
    return box;
  }
}
