// The buttons and pickers that type for the user.

import type { TextField } from "./answer/field.ts";
import { signButtons } from "./answer/signs.ts";
import { fill, find, make, onClick } from "./dom.ts";
import type { Choice, Status } from "./protocol.ts";

/** The page's buttons and examples have Unicode's signs, and so its answers have them too. */
export const UNICODE = "set notation unicode";

/** The lines that choose a built-in course. The standard one has no signs of its own. */
export const linesOfCourse = (name: string) => [`set course ${name}`, ...(name === "standard" ? [UNICODE] : [])];

export class Controls {
  private readonly course = find("course", HTMLSelectElement);
  /** For a course from a file, which is not among the choices. */
  private readonly ownCourse = make("option", { disabled: true });
  private field: TextField;
  private status?: Status;

  /** A sign goes into whichever of the fields had the focus last, or else the first. */
  constructor(
    private readonly fields: [TextField, ...TextField[]],
    private readonly command: (lines: string[]) => void,
  ) {
    this.field = fields[0];
    for (const field of fields) {
      field.addEventListener("focus", () => {
        this.field = field;
      });
    }
    this.course.onchange = () => command(linesOfCourse(this.course.value));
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
      const target = () => (this.field.offsetParent ? this.field : this.fields[0]);
      fill(find("signs", HTMLElement), signButtons(status.signs, target));
    }
  }

  /** It is called when no line waits, since one that does may be a later choice. */
  showCourse(): void {
    const name = this.status?.course ?? "standard";
    const builtIn = [...this.course.options].find((option) => option !== this.ownCourse && option.value === name);
    Object.assign(this.ownCourse, { text: name, hidden: builtIn !== undefined });
    (builtIn ?? this.ownCourse).selected = true;
  }
}
