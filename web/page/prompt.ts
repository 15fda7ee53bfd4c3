// The field in which lines are typed. Its own text is transparent, over a copy that has colours.

import { isComposing } from "./answer/field.ts";
import { fill, find, make, onClick, styled, typeInto } from "./dom.ts";
import { History } from "./history.ts";
import { splitLines } from "./link.ts";
import type { Assistance, Status } from "./protocol.ts";
import type { Session } from "./session.ts";

/** No help is asked for with a longer text, since each key would send it. */
const LONGEST_ASSISTED = 4000;

function commonStart(texts: string[]): string {
  const first = [...(texts[0] ?? "")];
  while (!texts.every((text) => text.startsWith(first.join("")))) {
    first.pop();
  }
  return first.join("");
}

export class Prompt {
  readonly field = find("line", HTMLTextAreaElement);
  private readonly copy = find("line-copy", HTMLElement);
  private readonly choices = find("completions", HTMLElement);
  readonly history = new History();
  /** The text and the cursor that help was last asked for. */
  private asked?: { value: string; selectionStart: number };

  constructor(private readonly session: Session) {
    this.field.oninput = () => {
      this.choices.replaceChildren();
      this.highlight();
    };
    this.field.onkeyup = this.field.onclick = () => this.highlight();
    this.field.onkeydown = (event) => {
      if (!isComposing(event) && this.handle(event)) {
        event.preventDefault();
      }
    };
    onClick("run", () => this.submit());
    for (const [button, direction] of [
      ["earlier", -1],
      ["later", 1],
    ] as const) {
      onClick(button, () => this.recall(direction));
      // The field keeps the focus, and so a phone keeps its keyboard.
      find(button, HTMLElement).onmousedown = (event) => event.preventDefault();
    }
    this.highlight();
  }

  set(text: string): void {
    this.field.value = text;
    this.field.dispatchEvent(new Event("input"));
  }

  setStatus({ prompt, reminder }: Status): void {
    find("prompt", HTMLElement).textContent = prompt;
    this.field.placeholder = prompt === ">> " ? "the line goes on; Stop drops it" : reminder ? "" : "a formula or help";
    find("reminder", HTMLElement).textContent = reminder;
  }

  /** Gives whether the key was taken. */
  private handle({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
    const { value, selectionStart, selectionEnd } = this.field;
    if (key === "c" && ctrlKey && selectionStart === selectionEnd && getSelection()?.isCollapsed !== false) {
      this.session.stop();
      return true;
    }
    switch (shiftKey || ctrlKey || altKey || metaKey ? "" : key) {
      case "Enter":
        this.submit();
        return true;
      case "ArrowUp":
        return !value.slice(0, selectionStart).includes("\n") && this.recall(-1);
      case "ArrowDown":
        return !value.slice(selectionEnd).includes("\n") && this.recall(1);
      case "Tab":
        // Otherwise it leaves the field, as anywhere.
        if (value === "" || this.choices.firstChild || this.session.isBusy || value.length > LONGEST_ASSISTED) {
          return false;
        }
        this.complete();
        return true;
      default:
        return false;
    }
  }

  private submit(): void {
    const text = this.field.value;
    if (text.trim()) {
      this.history.add(text, this.session.status?.prompt === ">> ");
    }
    this.set("");
    this.field.focus();
    this.session.enter(splitLines(text), "current");
  }

  private recall(direction: -1 | 1): boolean {
    const entry = this.history.move(direction, this.field.value);
    if (entry !== undefined) {
      this.set(entry);
    }
    return entry !== undefined;
  }

  /** The core's help with the text as it is, unless that has changed by the time it comes. */
  private async assistance(): Promise<Assistance | undefined> {
    const { value, selectionStart } = this.field;
    const [before, after] = [value.slice(0, selectionStart), value.slice(selectionStart)];
    const found = await this.session.ask("typing", { before, after }).catch(() => undefined);
    return this.field.value === value && this.field.selectionStart === selectionStart ? found : undefined;
  }

  private async highlight(): Promise<void> {
    const { value, selectionStart } = this.field;
    if (this.asked?.value === value && this.asked.selectionStart === selectionStart) {
      return;
    }
    // The last line of a text counts only if it has an end.
    if (this.asked?.value !== value) {
      fill(this.copy, [value, "\n"]);
    }
    this.asked = { value, selectionStart };
    const found = value && value.length <= LONGEST_ASSISTED ? await this.assistance() : undefined;
    if (found) {
      fill(this.copy, styled([...found.pieces, ["faint", found.usage ?? ""], ["", "\n"]]));
    }
  }

  /** Types as much as all completions share. If that is nothing, lists them, and the next Tab goes to the list. */
  private async complete(): Promise<void> {
    const found = await this.assistance();
    if (!found) {
      return;
    }
    const shared = commonStart(found.completions.map(([, replacement]) => replacement));
    if (shared.length > found.word.length) {
      return typeInto(this.field, shared, found.word.length);
    }
    const button = ([shown, replacement]: [string, string]) =>
      make("button", { onclick: () => typeInto(this.field, replacement, found.word.length) }, [shown]);
    const none = make("span", { className: "faint" }, ["nothing to complete"]);
    fill(this.choices, found.completions.length > 1 ? found.completions.map(button) : [none]);
  }
}
