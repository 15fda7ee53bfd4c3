// A truth tree on the screen. Each branch that has not ended has an empty field at its tip.

import { fill, make } from "../dom.ts";
import { isComposing, setText, uncorrected } from "./field.ts";
import { type Place, type Stretch, writtenLines } from "./tree-text.ts";

const SVG = "http://www.w3.org/2000/svg";

/** What the drawing tells its widget. */
export interface TreeEvents {
  focus(place: Place): void;
  input(place: Place, text: string): void;
  /** Gives whether the key was taken. */
  key(place: Place, event: KeyboardEvent): boolean;
  unmark(path: number[]): void;
}

export const keyOf = ({ path, index }: Place) => `${path.join(".")}:${index}`;

/** The elements of one stretch. They are kept from one drawing to the next, so that a field keeps the focus. */
class StretchView {
  readonly lines = make("div", { className: "lines" });
  readonly fork = make("div", { className: "fork" });
  readonly element = make("div", { className: "stretch", role: "group" }, [this.lines, this.fork]);
  readonly fields: HTMLInputElement[] = [];
  readonly branches: StretchView[] = [];
  readonly mark = make("button", { className: "mark" });
}

export class TreeDrawing {
  private readonly root = new StretchView();
  private readonly links = document.createElementNS(SVG, "svg");
  readonly element = make("div", { className: "tree" }, [make("div", {}, [this.links, this.root.element])]);
  /** The field or the mark at each place. */
  readonly controls = new Map<string, HTMLElement>();

  constructor(private readonly events: TreeEvents) {
    this.links.ariaHidden = "true";
    new ResizeObserver(() => this.drawLinks()).observe(this.root.element);
  }

  draw(tree: Stretch): void {
    this.controls.clear();
    this.drawStretch(this.root, tree, [], new Map(writtenLines(tree).map((line) => [keyOf(line), line.number])));
    this.drawLinks();
  }

  private drawStretch(
    view: StretchView,
    stretch: Stretch,
    path: number[],
    numbers: Map<string, number | undefined>,
  ): void {
    const { lines, branches, mark } = stretch;
    const name = path.length > 0 ? `branch ${path.map((branch) => branch + 1).join(".")}` : "the trunk";
    const hasTip = lines.length === 0 || (branches.length === 0 && !mark);
    view.element.ariaLabel = name;
    while (view.fields.length < lines.length + Number(hasTip)) {
      const field = this.field({ path, index: view.fields.length });
      view.fields.push(field);
      view.lines.append(make("div", {}, [make("span", { ariaHidden: "true" }), field]));
    }
    for (const field of view.fields.splice(lines.length + Number(hasTip))) {
      field.parentElement?.remove();
    }
    for (const [index, field] of view.fields.entries()) {
      const [text = "", number] = [lines[index], numbers.get(keyOf({ path, index }))];
      setText(field, text);
      field.style.width = `${Math.max(text.length + 1, 3)}ch`;
      field.ariaLabel = number ? `Line ${number}` : `New line in ${name}`;
      field.previousElementSibling?.replaceChildren(number ? String(number) : "");
      this.controls.set(keyOf({ path, index }), field);
    }
    if (mark) {
      const title = `${mark === "×" ? "Closed" : "Open"}: ${name}. Take this mark away`;
      Object.assign(view.mark, { textContent: mark, title, ariaLabel: title, onclick: () => this.events.unmark(path) });
      view.lines.append(view.mark);
      this.controls.set(keyOf({ path, index: lines.length }), view.mark);
    } else {
      view.mark.remove();
    }
    for (const gone of view.branches.splice(branches.length)) {
      gone.element.remove();
    }
    for (const [index, branch] of branches.entries()) {
      const own = view.branches[index] ?? new StretchView();
      if (view.branches.length === index) {
        view.branches.push(own);
        view.fork.append(own.element);
      }
      this.drawStretch(own, branch, [...path, index], numbers);
    }
  }

  private field(place: Place): HTMLInputElement {
    const field = uncorrected(make("input", { placeholder: "…" }));
    field.oninput = () => this.events.input(place, field.value);
    field.onfocus = () => this.events.focus(place);
    field.onkeydown = (event) => {
      if (!isComposing(event) && this.events.key(place, event)) {
        event.preventDefault();
      }
    };
    // A first tap only picks a line, and a second one brings up a phone's keyboard.
    field.inputMode = "none";
    field.onpointerdown = () => {
      field.inputMode = document.activeElement === field ? "text" : "none";
    };
    return field;
  }

  /** Draws a line from the foot of each fork to the head of each of its branches. */
  private drawLinks(): void {
    const origin = this.root.element.getBoundingClientRect();
    const point = (view: StretchView, edge: "top" | "bottom") => {
      const box = view.lines.getBoundingClientRect();
      return `${box.left + box.width / 2 - origin.left} ${box[edge] - origin.top}`;
    };
    const links = (view: StretchView): string[] =>
      view.branches.flatMap((branch) => [`M${point(view, "bottom")}L${point(branch, "top")}`, ...links(branch)]);
    const path = document.createElementNS(SVG, "path");
    path.setAttribute("d", links(this.root).join(""));
    fill(this.links, [path]);
  }
}
