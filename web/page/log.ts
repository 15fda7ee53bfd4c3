// The lines so far, with their answers.

import { fill, find, make, styled } from "./dom.ts";
import type { Shown, Step } from "./journal.ts";
import { drawOutput, letKeyboardScroll } from "./output.ts";
import type { Offer } from "./protocol.ts";

/** Longer lines are hard to read, however wide the window is. */
const MOST_COLUMNS = 100;

/** Of a longer line that was entered, only the start is shown. */
const LONGEST_ECHO = 10_000;

export class Log {
  private readonly element = find("log", HTMLElement);
  private readonly scroller = find("scroller", HTMLElement);
  private readonly ruler = find("ruler", HTMLElement);
  private last?: { step: Step; element: HTMLElement };
  private width?: number;
  private size = "";
  /** Whether the end is in view, and so has to stay there when a panel or a keyboard takes room. */
  private isAtEnd = false;
  private unsettled: Element[] = [];

  constructor(private readonly onOffer: (offer: Offer, step: Step) => void) {
    new ResizeObserver(() => {
      this.width = undefined;
      this.size = `${this.scroller.clientWidth} ${this.scroller.clientHeight}`;
      if (this.isAtEnd) {
        this.scroller.scrollTop = this.scroller.scrollHeight;
      }
    }).observe(this.scroller);
    this.scroller.onscroll = () => this.notePlace();
  }

  get isShown(): boolean {
    return this.scroller.offsetParent !== null;
  }

  /** How many characters fit across. */
  columns(): number {
    // The ruler is as wide as the text, and holds ten characters.
    const character = () => (this.ruler.firstElementChild?.getBoundingClientRect().width ?? 0) / 10;
    this.width ??= Math.max(0, Math.min(MOST_COLUMNS, Math.floor(this.ruler.clientWidth / character()) - 1)) || 80;
    return this.width;
  }

  show(shown: Shown, step: Step): void {
    if (shown.type === "clear") {
      this.element.replaceChildren();
      this.last = undefined;
      return;
    }
    if (this.last?.step !== step) {
      this.last = { step, element: this.element.appendChild(make("div", { className: "step" })) };
    }
    let element = this.last.element.lastElementChild;
    if (shown.type === "text" && element?.matches("pre:not([class])")) {
      // One piece of text is selected and read out as one.
      element.append(fill(new DocumentFragment(), styled(shown.pieces)));
    } else {
      element = this.last.element.appendChild(this.drawn(shown, step));
    }
    if (this.unsettled.push(element) === 1) {
      requestAnimationFrame(() => this.settle());
    }
  }

  /** Brings the last step into view, or the start of a long one. */
  showLastStep(): void {
    this.scroller.scrollTop = this.last?.element.offsetTop ?? 0;
    this.isAtEnd = false;
    this.notePlace();
  }

  private drawn(shown: Exclude<Shown, { type: "clear" }>, step: Step): HTMLElement {
    switch (shown.type) {
      case "echo": {
        const line = shown.line.length > LONGEST_ECHO ? `${shown.line.slice(0, LONGEST_ECHO)} ...` : shown.line;
        return make("pre", { className: "echo" }, [make("span", { className: "faint" }, [shown.prompt]), line]);
      }
      case "remark":
        return make("pre", { className: "own" }, [...styled([[shown.kind, `${shown.kind}:`]]), ` ${shown.message}`]);
      case "offer": {
        const [title, onclick] = ["Copy or download this answer", () => this.onOffer(shown, step)];
        return make("div", { className: "offer" }, [make("button", { title, ariaLabel: title, onclick })]);
      }
      default:
        return drawOutput(shown);
    }
  }

  /** Lets the keyboard reach what scrolls sideways, and shows the last step. */
  private settle(): void {
    letKeyboardScroll(this.unsettled.splice(0));
    this.showLastStep();
  }

  private notePlace(): void {
    const { scrollTop, clientHeight, scrollHeight, clientWidth } = this.scroller;
    // A change of size scrolls too, and says nothing of where the reader wants to be.
    if (this.size === `${clientWidth} ${clientHeight}`) {
      this.isAtEnd = scrollTop + clientHeight > scrollHeight - 20;
    }
  }
}
