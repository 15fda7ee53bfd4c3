// The fields and buttons that widgets are made of.

import { make } from "../dom.ts";
import type { Host } from "./widget.ts";

export type TextField = HTMLTextAreaElement | HTMLInputElement;

/** A field for signs and names, which a phone is not to correct. */
export function uncorrected<F extends TextField>(field: F): F {
  for (const name of ["autocomplete", "autocapitalize", "autocorrect"]) {
    field.setAttribute(name, "off");
  }
  field.spellcheck = false;
  return field;
}

/** Whether a key belongs to an input method. Safari ends the composition before the Enter that confirms it. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** Sets a field's text, and leaves its cursor alone if that is the text already. */
export function setText(field: TextField, text: string): void {
  if (field.value !== text) {
    field.value = text;
  }
}

/** A button that leaves the focus in the field that has it, so that a phone keeps its keyboard. */
export function tool(label: string, onclick: (event: MouseEvent) => void, name = label, keys = ""): HTMLButtonElement {
  const onmousedown = (event: Event) => event.preventDefault();
  const title = keys ? `${name} (${keys})` : name === label ? "" : name;
  return make("button", { type: "button", ariaLabel: name === label ? null : name, title, onclick, onmousedown }, [
    label,
  ]);
}

/** A field for one line, which grows downwards where that is too long. A hidden copy of the text gives it its height. */
export class LineField {
  readonly input: HTMLTextAreaElement = uncorrected(make("textarea", { rows: 1 }));
  private readonly copy = make("span", { ariaHidden: "true" });
  readonly element = make("div", { className: "line-field" }, [this.copy, this.input]);

  constructor(host: Host, onInput: (text: string) => void, onEnter: () => void) {
    // A phone's keyboard sends no key for Enter, but it does send this.
    this.input.addEventListener("beforeinput", (event) => {
      if (event.inputType === "insertLineBreak" || event.inputType === "insertParagraph") {
        event.preventDefault();
        onEnter();
      }
    });
    this.input.oninput = () => {
      const text = this.input.value;
      if (text.trim().includes("\n")) {
        this.input.value = this.copy.textContent;
        host.paste(text);
      } else {
        onInput(text.replaceAll("\n", ""));
      }
    };
  }

  set(text: string): void {
    setText(this.input, text);
    this.copy.textContent = text;
  }
}

let groups = 0;

/** Radio buttons that look like a row of keys. None is chosen at first. */
export class Choice {
  readonly element: HTMLElement;
  private readonly radios: HTMLInputElement[];

  constructor(label: string, choices: string[], onChoice: (choice: string) => void) {
    const name = `choice-${++groups}`;
    this.radios = choices.map((value) =>
      make("input", { type: "radio", name, value, onchange: () => onChoice(value) }),
    );
    const keys = this.radios.map((radio) => make("label", {}, [radio, make("span", {}, [radio.value])]));
    this.element = make("div", { className: "choice", role: "radiogroup", ariaLabel: label }, keys);
  }

  set(choice: string | undefined): void {
    for (const radio of this.radios) {
      radio.checked = radio.value === choice;
    }
  }
}
