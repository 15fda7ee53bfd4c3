// Having an answer checked as it changes, and deciding how much of the feedback to show at each moment.

import { type Feedback, failure, unchecked } from "./feedback.ts";
import type { ChangeKind, Widget } from "./widget.ts";

const MILLISECONDS_AFTER_A_KEY = 150;

/** A formula is wrong until its last letter, and a cell passes true on its way to false. So blame waits for a pause. */
const MILLISECONDS_OF_PATIENCE = { typed: 1500, tapped: 900, pressed: 0 };

/** docs/page.md states this limit. */
export const MOST_CHARACTERS = 100_000;

/** How an answer stands. One that is `begun` has a fault only where the student is still at work. */
export type Standing = Feedback["state"] | "empty" | "begun";

export class Checking {
  /** The feedback on the present text, once it has come. */
  feedback?: Feedback;
  private checkTimer?: number;
  private patienceTimer?: number;
  private latest: Promise<unknown> = Promise.resolve();
  private requests = 0;

  /** `onNews` is called whenever there may be something else to show. */
  constructor(
    private readonly check: (text: string) => Promise<Feedback>,
    private readonly onNews: () => void,
  ) {}

  start(text: string, how: ChangeKind): void {
    const request = ++this.requests;
    clearTimeout(this.patienceTimer);
    this.feedback = undefined;
    this.patienceTimer =
      how === "pressed" ? undefined : window.setTimeout(() => this.settle(), MILLISECONDS_OF_PATIENCE[how]);
    clearTimeout(this.checkTimer);
    const run = async () => {
      // The core checks one text at a time, so no more than one waits for it.
      await this.latest;
      const feedback = request === this.requests ? await this.feedbackOn(text) : undefined;
      if (request === this.requests) {
        this.feedback = feedback;
        this.onNews();
      }
    };
    const begin = () => {
      this.latest = run();
    };
    this.checkTimer = window.setTimeout(begin, how === "typed" ? MILLISECONDS_AFTER_A_KEY : 0);
  }

  settle(): void {
    clearTimeout(this.patienceTimer);
    this.patienceTimer = undefined;
    this.onNews();
  }

  /** The feedback without the remarks that have to wait, and how the answer then stands. */
  shown(widget: Widget): [Feedback, Standing] | undefined {
    const { feedback, patienceTimer } = this;
    if (!feedback || widget.text.trim() === "") {
      return feedback && [feedback, "empty"];
    }
    const remarks = feedback.remarks.filter((remark) => patienceTimer === undefined || !widget.isAbout(remark));
    const isBlamed = feedback.state === "wrong" || feedback.state === "unreadable";
    const hasFault =
      feedback.remarks.length > 0 ? remarks.some((remark) => !widget.isPending(remark)) : patienceTimer === undefined;
    return isBlamed && !hasFault
      ? [{ ...feedback, remarks, summary: [] }, "begun"]
      : [{ ...feedback, remarks }, feedback.state];
  }

  private async feedbackOn(text: string): Promise<Feedback> {
    if (text.length > MOST_CHARACTERS) {
      return failure(`the page checks at most ${MOST_CHARACTERS.toLocaleString("en")} characters`);
    }
    return text.trim() === "" ? unchecked() : this.check(text).catch((error: Error) => failure(error.message));
  }
}
