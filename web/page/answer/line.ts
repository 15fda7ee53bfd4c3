// An answer of one line: a formula, a list or a number.

import { LineField } from "./field.ts";
import type { LineForm } from "./forms.ts";
import { type Host, Widget } from "./widget.ts";

const PLACEHOLDERS = { formula: "a formula", list: "a list, with commas", number: "a number" };

export class Line extends Widget<string> {
  private readonly field = new LineField(
    this.host,
    (text) => this.change(text, "typed"),
    () => this.host.settle(),
  );
  readonly element = this.field.element;

  constructor(host: Host, { kind }: LineForm) {
    super(host, "");
    Object.assign(this.field.input, { ariaLabel: "Answer", placeholder: PLACEHOLDERS[kind], enterKeyHint: "done" });
    if (kind === "number") {
      this.field.input.inputMode = "numeric";
      this.element.classList.add("short");
    }
  }

  protected read(text: string): string | undefined {
    return text.trim().includes("\n") ? undefined : text.trim();
  }

  protected write(text: string): string {
    return text.trim();
  }

  protected draw(): void {
    this.field.set(this.state);
  }
}
