// The buttons and pickers that type for the user.

import { fill, find, make, onClick, typeInto } from "./dom.ts";
import type { Choice, Status } from "./protocol.ts";

type Field = HTMLTextAreaElement | HTMLInputElement;

export class Controls {
  private readonly course = find("course", HTMLSelectElement);
  /** For a course from a file, which is not among the choices. */
  private readonly ownCourse = make("option", { disabled: true });
  private field: Field;
  private status?: Status;

  /** A sign goes into whichever of the fields had the focus last, or else the first. */
  constructor(
    private readonly fields: [Field, ...Field[]],
    private readonly command: (lines: string[]) => void,
  ) {
    this.field = fields[0];
    for (const field of fields) {
      field.addEventListener("focus", () => {
        this.field = field;
      });
    }
    this.course.onchange = () => command([`set course ${this.course.value}`]);
    for (const button of document.querySelectorAll<HTMLElement>("#examples button")) {
      button.onclick = () => {
        command([button.textContent ?? ""]);
        fields[0].focus();
      };
    }
    onClick("learn", () => find("lessons", HTMLDialogElement).showModal());
  }

  setChoices(courses: Choice[], lessons: Choice[]): void {
    const option = ({ name, title }: Choice) => make("option", { value: name, title }, [name]);
    fill(this.course, [...courses.map(option), this.ownCourse]);
    const item = ({ name, title }: Choice) => {
      const onclick = () => {
        find("lessons", HTMLDialogElement).close();
        this.command([`learn ${name}`]);
        this.fields[0].focus();
      };
      return make("li", {}, [make("button", { onclick }, [title])]);
    };
    fill(find("lessons-list", HTMLElement), lessons.map(item));
    this.showCourse();
  }

  setStatus(status: Status): void {
    const isAsBefore = String(status.signs) === String(this.status?.signs);
    this.status = status;
    this.course.disabled = status.reminder !== null;
    this.course.title = this.course.disabled ? "A lesson or replay has its own notation" : "";
    if (!isAsBefore) {
      const buttons = status.signs.map(([name, typed]) => this.signButton(name, typed));
      fill(find("signs", HTMLElement), buttons);
    }
  }

  /** It is called when no line waits, since one that does may be a later choice. */
  showCourse(): void {
    const name = this.status?.course ?? "standard";
    const builtIn = [...this.course.options].find((option) => option !== this.ownCourse && option.value === name);
    Object.assign(this.ownCourse, { text: name, hidden: builtIn !== undefined });
    (builtIn ?? this.ownCourse).selected = true;
  }

  private signButton(name: string, typed: string): HTMLElement {
    const onclick = () => {
      const field = this.field.offsetParent ? this.field : this.fields[0];
      const isAfterSpace = /(^|\s)$/.test(field.value.slice(0, field.selectionStart ?? 0).slice(-1));
      typeInto(field, isAfterSpace ? typed.trimStart() : typed);
    };
    // The field keeps the focus, and so a phone keeps its keyboard.
    const onmousedown = (event: Event) => event.preventDefault();
    return make("button", { ariaLabel: `${typed.trim()} ${name}`, title: name, onclick, onmousedown }, [typed.trim()]);
  }
}
