// A truth tree that is built by tapping or typing.
//
// A tap on a formula offers its parts, and a tap on a part adds it at the tip of a branch. The student chooses which
// parts, and whether the branch forks.

import { announce, fill, make } from "../dom.ts";
import { drawRemark, type Feedback, type Remark } from "./feedback.ts";
import { tool } from "./field.ts";
import type { TreeForm } from "./forms.ts";
import { keyOf, TreeDrawing } from "./tree-drawing.ts";
import {
  type Mark,
  newStretch,
  type Place,
  readTree,
  type Stretch,
  stretchAt,
  stretches,
  writeTree,
  writtenLines,
} from "./tree-text.ts";
import { type Host, Widget } from "./widget.ts";

/** A tree with more lines would be slow to draw, and is edited as text. */
const MOST_LINES = 300;

const TICK = /\s*✓$/;

const isTip = ({ branches, mark }: Stretch) => branches.length === 0 && !mark;
const isBare = ({ lines, branches }: Stretch) => branches.length === 0 && lines.join("").trim() === "";
const leadsTo = (path: number[], further: number[]) => path.every((branch, depth) => further[depth] === branch);

function append(stretch: Stretch, formula: string): void {
  stretch.lines = [...stretch.lines.filter((line) => line.trim()), formula];
}

export class Tree extends Widget<Stretch> {
  readonly element: HTMLElement;
  private readonly drawing: TreeDrawing;
  private readonly reasons = make("div", { ariaLive: "polite" });
  private readonly parts = make("div", { className: "row parts", role: "group" });
  /** The line that the student is in, and the formula whose parts are offered. */
  private here: Place = { path: [], index: 0 };
  private source?: Place;
  private offered?: string;
  /** The branch that was chosen last. */
  private chosenTip: number[] = [];

  constructor(
    host: Host,
    private readonly form: TreeForm,
  ) {
    super(host, newStretch());
    this.drawing = new TreeDrawing({
      focus: (place) => this.visit(place),
      input: (place, text) => this.setLine(place, text, "typed"),
      key: (place, event) => this.onKey(place, event),
      unmark: (path) => this.edit(path, (stretch) => delete stretch.mark),
    });
    const how =
      "Tap a formula, and then the parts that it gives. Branch first where they go on two sides. You may also type.";
    this.element = make("div", {}, [make("p", { className: "how" }, [how]), this.drawing.element, this.reasons]);
    const buttons = [
      tool("Branch", () => this.fork(), "Branch", "Ctrl-Enter"),
      tool("× Closed", () => this.end("×")),
      tool("○ Open", () => this.end("○")),
      tool("✓ Tick", () => this.tick()),
      tool("Remove", () => this.remove()),
    ];
    this.tools.push(this.parts, make("div", { className: "row" }, buttons));
  }

  override focus(): void {
    this.goToTip();
  }

  override snapshot(): () => void {
    const [restore, tip] = [super.snapshot(), this.chosenTip];
    return () => {
      this.chosenTip = tip;
      restore();
    };
  }

  /** A fork is judged as a whole, so nothing is wrong with it while one of its branches is still empty. */
  override isPending(remark: Remark): boolean {
    const path = writtenLines(this.state)[remark.line - 1]?.path ?? [];
    return path.length > 0 && stretchAt(this.state, path.slice(0, -1))?.branches.some(isBare) === true;
  }

  override mark({ remarks }: Feedback): Remark[] {
    const [lines, wrong] = [writtenLines(this.state), remarks.filter((remark) => !this.isPending(remark))];
    const places = new Set(wrong.flatMap(({ line }) => lines.slice(line - 1, line).map(keyOf)));
    for (const [place, control] of this.drawing.controls) {
      control.classList.toggle("wrong", places.has(place));
      if (control instanceof HTMLInputElement) {
        control.ariaInvalid = String(places.has(place));
      }
    }
    announce(
      this.reasons,
      wrong.map((remark) => drawRemark(remark)),
    );
    return [];
  }

  protected read(text: string): Stretch | undefined {
    return text.split("\n").length <= MOST_LINES ? readTree(text) : undefined;
  }

  protected write(tree: Stretch): string {
    return writeTree(tree);
  }

  protected draw(): void {
    this.drawing.draw(this.state);
    this.drawChoices();
  }

  /** The path of the branch that grows next: the one that was chosen, or else the first that has not ended. */
  private get tip(): number[] | undefined {
    const tips = stretches(this.state).flatMap(([stretch, path]) => (isTip(stretch) ? [path] : []));
    const below = (path: number[]) => tips.find((tip) => leadsTo(path, tip));
    const chosen = below(this.chosenTip);
    const source = this.source?.path ?? [];
    return chosen && (leadsTo(source, chosen) || !below(source)) ? chosen : (below(source) ?? tips[0]);
  }

  private lineAt({ path, index }: Place): string | undefined {
    return stretchAt(this.state, path)?.lines[index];
  }

  private visit(place: Place): void {
    const hasMoved = keyOf(place) !== keyOf(this.here);
    this.here = place;
    if (this.lineAt(place)) {
      this.source = place;
    } else {
      this.chosenTip = place.path;
      this.source = this.source && leadsTo(this.source.path, place.path) ? this.source : undefined;
    }
    this.drawChoices();
    if (hasMoved) {
      this.host.settle();
    }
  }

  /** Shows which formula is taken apart, where its parts go, and what they are. */
  private async drawChoices(): Promise<void> {
    const [tip, source] = [this.tip, this.source && this.lineAt(this.source)?.replace(TICK, "")];
    const tipKey = tip && keyOf({ path: tip, index: stretchAt(this.state, tip)?.lines.length ?? 0 });
    for (const [place, control] of this.drawing.controls) {
      control.classList.toggle("tip", place === tipKey);
      control.classList.toggle("source", Boolean(source) && this.source !== undefined && place === keyOf(this.source));
    }
    if (this.offered === (source ?? "")) {
      return;
    }
    this.offered = source ?? "";
    const parts = source ? await this.host.parts(source).catch(() => []) : [];
    if (this.offered === (source ?? "")) {
      const given = this.form.starts.map((formula) => tool(formula, () => this.addGiven(formula), `Add ${formula}`));
      const own = parts.map((formula) => tool(formula, () => this.grow(formula), `Add ${formula}`));
      const back = tool("Given…", () => this.offerGiven(), "Show the given formulas");
      const lead = make("span", { className: "faint" }, [parts.length > 0 ? "Parts:" : "Given:"]);
      this.parts.ariaLabel = parts.length > 0 ? `Parts of ${source}` : "Given";
      fill(this.parts, [lead, ...(parts.length > 0 ? [...own, back] : given)]);
    }
  }

  /** Changes a copy of the stretch at this path, and then goes to the tip that grows next. */
  private edit(path: number[] | undefined, change: (stretch: Stretch) => void, next = path): void {
    const tree = structuredClone(this.state);
    const stretch = path && stretchAt(tree, path);
    if (stretch) {
      change(stretch);
      this.chosenTip = next ?? [];
      this.change(tree, "tapped");
      this.goToTip();
    }
  }

  private goToTip(): void {
    const path = this.tip ?? this.here.path;
    const place = keyOf({ path, index: stretchAt(this.state, path)?.lines.length ?? 0 });
    (this.drawing.controls.get(place) ?? this.drawing.controls.get(keyOf({ path: [], index: 0 })))?.focus();
  }

  private setLine({ path, index }: Place, text: string, how: "typed" | "pressed"): void {
    const tree = structuredClone(this.state);
    stretchAt(tree, path)?.lines.splice(index, 1, text);
    this.change(tree, how);
  }

  /** The branch beside this one that is still empty, if this one has just got its first formula. */
  private nextOfFork(path: number[]): number[] {
    const siblings = path.length > 0 ? (stretchAt(this.state, path.slice(0, -1))?.branches ?? []) : [];
    const next = siblings.findIndex((sibling, index) => index !== path.at(-1) && isBare(sibling));
    return next < 0 ? path : [...path.slice(0, -1), next];
  }

  private offerGiven(): void {
    this.source = undefined;
    this.drawChoices();
  }

  /** A given formula belongs in the trunk, even if it is remembered only after the first fork. */
  private addGiven(formula: string): void {
    this.edit([], (trunk) => append(trunk, formula), this.chosenTip);
  }

  /** Adds a part at the tip, or in the empty line that the student has opened above a fork. */
  private grow(formula: string): void {
    const path = this.lineAt(this.here) === "" ? this.here.path : this.tip;
    this.edit(path, (stretch) => append(stretch, formula), path && this.nextOfFork(path));
  }

  /** In a branch that is still empty, adds one more beside it. */
  private fork(): void {
    const tip = this.tip;
    const stretch = tip && stretchAt(this.state, tip);
    if (tip && stretch && tip.length > 0 && isBare(stretch)) {
      this.edit(tip.slice(0, -1), ({ branches }) => branches.push(newStretch()), tip);
    } else {
      this.edit(tip, ({ branches }) => branches.push(newStretch(), newStretch()));
    }
  }

  private end(mark: Mark): void {
    this.edit(this.tip, (stretch) => {
      stretch.mark = mark;
    });
  }

  private tick(): void {
    const line = this.source && this.lineAt(this.source);
    if (this.source && line) {
      this.setLine(this.source, TICK.test(line) ? line.replace(TICK, "") : `${line} ✓`, "pressed");
    }
  }

  /** Removes the student's line, or at a tip the line above it. An empty branch goes, and so does a fork of empty ones. */
  private remove(): void {
    const { path, index } = this.here;
    const isSourceAbove =
      this.source &&
      leadsTo(this.source.path, path) &&
      (this.source.path.length < path.length || this.source.index < index - 1);
    this.source = isSourceAbove ? this.source : undefined;
    if (stretchAt(this.state, path)?.lines.length !== 0 || path.length === 0) {
      this.edit(path, ({ lines }) => lines.splice(Math.min(index, lines.length - 1), 1));
      return;
    }
    this.edit(path.slice(0, -1), (parent) => {
      const others = parent.branches.filter((_, branch) => branch !== path.at(-1));
      parent.branches = others.length === 1 && others.every(isBare) ? [] : others;
    });
  }

  /** Gives whether the key was taken. */
  private onKey(place: Place, { key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const [stretch = newStretch(), line] = [stretchAt(this.state, place.path), this.lineAt(place)];
    if (key === "Enter" && (ctrlKey || metaKey)) {
      this.chosenTip = place.path;
      this.fork();
    } else if (key === "Enter" && line && !isTip(stretch) && place.index === stretch.lines.length - 1) {
      this.setLine({ ...place, index: place.index + 1 }, "", "pressed");
      this.drawing.controls.get(keyOf({ ...place, index: place.index + 1 }))?.focus();
    } else if (key === "Enter" || key === "ArrowDown" || key === "ArrowUp") {
      const order = [...this.drawing.controls.keys()];
      const next = order[order.indexOf(keyOf(place)) + (key === "ArrowUp" ? -1 : 1)];
      this.drawing.controls.get(next ?? "")?.focus();
    } else if (key === "Backspace" && !line) {
      this.remove();
    } else {
      return false;
    }
    return true;
  }
}
