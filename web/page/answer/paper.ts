// Any answer as plain text. Its wrong lines are marked on a backdrop, which has a row behind each line.

import { fill, make, styled } from "../dom.ts";
import type { Feedback, Remark } from "./feedback.ts";
import { setText, uncorrected } from "./field.ts";
import { type Host, Widget } from "./widget.ts";

/** The backdrop has no more rows than a table, a tree or a refutation may have lines. */
const MOST_ROWS = 5000;

export class Paper extends Widget<string> {
  readonly field: HTMLTextAreaElement = uncorrected(make("textarea", { wrap: "off", ariaLabel: "Answer as text" }));
  readonly backdrop = make("div", { className: "backdrop", ariaHidden: "true" });
  readonly directions = make("p", { className: "how" });
  readonly element = make("div", {}, [
    this.directions,
    make("div", { className: "paper" }, [this.backdrop, this.field]),
  ]);
  private wrong = new Set<number>();
  /** What reasons and citations call the lines that have no number of their own. */
  private numbers = new Map<number, number>();

  constructor(host: Host) {
    super(host, "");
    this.field.oninput = () => this.change(this.field.value, "typed");
  }

  override isAbout({ line }: Remark): boolean {
    return line === this.field.value.slice(0, this.field.selectionStart).split("\n").length;
  }

  override mark({ remarks, numbers, state }: Feedback): Remark[] {
    this.wrong = new Set(state === "unreadable" ? [] : remarks.map(({ line }) => line));
    this.numbers = new Map(numbers);
    this.field.ariaInvalid = String(remarks.length > 0);
    this.draw();
    return remarks;
  }

  /** A click on a reason selects its line. */
  override drawRemarks(remarks: Remark[]): HTMLElement[] {
    const reason = ({ line, said }: Remark) => {
      const button = make("button", { className: "said", value: String(line), onclick: () => this.select(line - 1) });
      return make("li", {}, [fill(button, styled(said))]);
    };
    return remarks.length > 0 ? [make("ul", { className: "line-reasons" }, remarks.map(reason))] : [];
  }

  protected read(text: string): string {
    return text;
  }

  protected write(text: string): string {
    return text;
  }

  protected draw(): void {
    setText(this.field, this.state);
    const lines = this.state.split("\n", MOST_ROWS);
    this.field.rows = Math.max(lines.length, this.field.placeholder.split("\n").length, 2) + 1;
    const row = (_: string, index: number) =>
      make("div", { className: this.wrong.has(index + 1) ? "wrong" : "" }, [`${this.numbers.get(index + 1) ?? ""}`]);
    fill(this.backdrop, lines.map(row));
  }

  private select(index: number): void {
    const lines = this.state.split("\n");
    const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
    this.field.setSelectionRange(start, start + (lines[index]?.length ?? 0));
    this.field.focus();
    this.field.scrollLeft = 0;
  }
}
