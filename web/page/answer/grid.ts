// A truth table or a Karnaugh map, which is filled in by tap or key.

import { announce, fill, make } from "../dom.ts";
import { drawRemark, type Feedback, type Remark } from "./feedback.ts";
import { Choice, LineField } from "./field.ts";
import type { GridForm, Heading } from "./forms.ts";
import { BLANK, blankFilling, type Filling, readGrid, writeGrid } from "./grid-text.ts";
import { type Host, Widget } from "./widget.ts";

/** Reasons stand beside their rows if there are this many pixels to spare, and else below the grid. */
const ROOM_FOR_REASONS = 260;

/** For each key that enters a value, the value's place among true, false and don't-care. */
const VALUE_KEYS: Record<string, number> = { t: 0, 1: 0, f: 1, 0: 1, x: 2, d: 2, "-": 2 };

function headingCell({ before, sign, after, is_joined, is_main }: Heading): HTMLElement {
  const parts = [before, sign, after].map((text) => make("span", {}, [text]));
  const className = `${is_joined ? "joined" : ""} ${is_main ? "main" : ""}`;
  return make("th", { scope: "col", className }, [make("div", {}, parts)]);
}

export class Grid extends Widget<Filling> {
  readonly element: HTMLElement;
  private readonly table: HTMLTableElement;
  private readonly cells: HTMLButtonElement[] = [];
  /** For each row, the place of its reason. */
  private readonly margins: HTMLElement[] = [];
  private readonly reason = make("div", { ariaLive: "polite" });
  private readonly below?: Choice | LineField;
  /** How many columns are given, and how many are to be filled in. */
  private readonly given: number;
  private readonly width: number;
  /** The cell that the keyboard is at. */
  private current = 0;
  private isBelow = false;
  private remarks = new Map<number, Remark>();

  constructor(
    host: Host,
    private readonly form: GridForm,
  ) {
    super(host, blankFilling(form));
    const { headings, rows, is_map, values } = form.grid;
    this.given = rows[0]?.length ?? 0;
    this.width = headings.length - this.given;
    const head = make("thead", {}, [make("tr", {}, headings.map(headingCell))]);
    const body = make(
      "tbody",
      {},
      rows.map((row) => this.row(row)),
    );
    const [className, ariaLabel] = is_map ? ["map", "Karnaugh map"] : ["truth", "Truth table"];
    this.table = make("table", { className, ariaLabel, role: "grid", onkeydown: (event) => this.onKey(event) }, [
      head,
      body,
    ]);
    const setBelow = (how: "typed" | "pressed") => (below: string) => {
      this.isBelow = true;
      this.change({ ...this.state, below }, how);
    };
    if (is_map) {
      this.below = new LineField(host, setBelow("typed"), () => host.settle());
      Object.assign(this.below.input, { ariaLabel: "Minimal form", placeholder: "a minimal form" });
    } else if (form.verdicts.length > 0) {
      this.below = new Choice("Verdict", form.verdicts, setBelow("pressed"));
    }
    const help = make("p", { className: "how" }, [
      `Tap a cell to change it, or type ${[values.slice(0, -1).join(", "), values.at(-1)].join(" or ")}.`,
    ]);
    const scroller = make("div", { className: "grid" }, [this.table]);
    this.element = make("div", {}, [help, scroller, ...(this.below ? [this.below.element] : [])]);
    this.tools.push(this.reason);
    new ResizeObserver(() => {
      this.pinGivenColumns();
      this.drawReasons();
    }).observe(scroller);
  }

  override isAbout(remark: Remark): boolean {
    return this.isBelow ? remark.cell === null : this.indexOf(remark) === this.current;
  }

  override mark({ remarks }: Feedback): Remark[] {
    const isPlaced = (remark: Remark) => this.cells[this.indexOf(remark)] !== undefined;
    this.remarks = new Map(remarks.filter(isPlaced).map((remark) => [this.indexOf(remark), remark]));
    for (const [index, cell] of this.cells.entries()) {
      const remark = this.remarks.get(index);
      cell.className = remark ? (remark.is_follow_on ? "follows" : "wrong") : "";
      cell.parentElement?.setAttribute("aria-invalid", String(remark !== undefined));
      cell.title = remark?.said.map(([, text]) => text).join("") ?? "";
    }
    this.drawReasons();
    return remarks.filter((remark) => !isPlaced(remark));
  }

  protected read(text: string): Filling | undefined {
    return readGrid(this.form, text);
  }

  protected write(filling: Filling): string {
    return writeGrid(this.form, filling);
  }

  protected draw(): void {
    for (const [index, cell] of this.cells.entries()) {
      const value = this.state.cells[index] === BLANK ? "" : (this.state.cells[index] ?? "");
      if (cell.textContent !== value || !cell.ariaLabel) {
        const [row, column] = [Math.floor(index / this.width) + 1, (index % this.width) + this.given];
        const heading = this.form.grid.headings[column]?.sign;
        cell.textContent = value;
        cell.ariaLabel = `Row ${row}, column ${column + 1}, under ${heading}: ${value || "empty"}`;
      }
    }
    this.below?.set(this.state.below);
  }

  private row(given: string[]): HTMLElement {
    const toFill = this.form.grid.headings.slice(this.given).map(({ is_joined, is_main }) => {
      const index = this.cells.length;
      const cell = make("button", { tabIndex: index === 0 ? 0 : -1, onclick: () => this.cycle(index) });
      cell.onfocus = () => this.goTo(index);
      this.cells.push(cell);
      return make("td", { className: `${is_joined ? "joined" : ""} ${is_main ? "main" : ""}` }, [cell]);
    });
    // A screen reader gets the reason from the cell's title, and from below the grid.
    const margin = make("div", { className: "margin", ariaHidden: "true" });
    this.margins.push(margin);
    toFill.at(-1)?.append(margin);
    return make("tr", {}, [...given.map((value) => make("th", { scope: "row" }, [value])), ...toFill]);
  }

  /** Keeps the given columns in view, unless they would take half of the room. */
  private pinGivenColumns(): void {
    const rows = [...this.table.rows];
    const widths = [...(rows[0]?.cells ?? [])].slice(0, this.given).map((cell) => cell.getBoundingClientRect().width);
    const lefts = widths.map((_, column) => widths.slice(0, column).reduce((sum, width) => sum + width, 0));
    const isPinned = (lefts.at(-1) ?? 0) + (widths.at(-1) ?? 0) < this.element.clientWidth / 2;
    for (const row of rows) {
      for (const [column, left] of lefts.entries()) {
        row.cells[column]?.classList.toggle("given", isPinned);
        row.cells[column]?.style.setProperty("left", isPinned ? `${left}px` : "");
      }
    }
    // A cell that gets the focus is scrolled out from under them.
    this.table.parentElement?.style.setProperty(
      "scroll-padding-left",
      `${(lefts.at(-1) ?? 0) + (widths.at(-1) ?? 0)}px`,
    );
  }

  /** The index of the cell that a remark is on, or -1. */
  private indexOf({ cell }: Remark): number {
    const [row, column] = cell ?? [0, 0];
    return column > this.given ? (row - 1) * this.width + column - 1 - this.given : -1;
  }

  private goTo(index: number): void {
    this.cells[this.current]?.setAttribute("tabindex", "-1");
    this.cells[index]?.setAttribute("tabindex", "0");
    this.current = index;
    this.drawReasons();
  }

  private set(index: number, value: string, how: "tapped" | "pressed"): void {
    this.isBelow = false;
    this.goTo(index);
    this.change({ ...this.state, cells: this.state.cells.with(index, value) }, how);
  }

  private cycle(index: number): void {
    const { values } = this.form.grid;
    this.set(index, values[values.indexOf(this.state.cells[index] ?? BLANK) + 1] ?? BLANK, "tapped");
  }

  private onKey(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    const [here, width, column] = [this.current, this.width, this.current % this.width];
    const value = this.form.grid.values[VALUE_KEYS[key.toLowerCase()] ?? -1];
    const moves: Record<string, number> = {
      ArrowUp: here - width,
      ArrowDown: here + width,
      ArrowLeft: column > 0 ? here - 1 : here,
      ArrowRight: column + 1 < width ? here + 1 : here,
      Home: here - column,
      End: here - column + width - 1,
      Backspace: here,
      Delete: here,
    };
    // A table is worked out column by column, and a map is filled in row by row.
    const nextInColumn = here + width < this.cells.length ? here + width : column + 1 < width ? column + 1 : here;
    const next = value ? (this.form.grid.is_map ? here + 1 : nextInColumn) : moves[key];
    if (next === undefined || ctrlKey || metaKey || altKey) {
      return;
    }
    event.preventDefault();
    if (value || key === "Backspace" || key === "Delete") {
      this.set(here, value ?? BLANK, "pressed");
    }
    this.cells[next]?.focus();
  }

  /** The reason for the cell that the student is at, or else for the first mistake among these cells. */
  private reasonAmong(isAmong: (index: number) => boolean): HTMLElement[] {
    const all = [...this.remarks].filter(([index]) => isAmong(index));
    const own = all.find(([index]) => index === this.current);
    const [, remark] = own ?? all.find(([, remark]) => !remark.is_follow_on) ?? all[0] ?? [];
    return remark ? [drawRemark(remark)] : [];
  }

  /** No reason takes room among the rows, so no cell moves away under a finger. */
  private drawReasons(): void {
    const room = this.element.clientWidth - this.table.offsetWidth;
    const areBeside = room >= ROOM_FOR_REASONS;
    this.table.style.setProperty("--room", `${room}px`);
    for (const [row, margin] of this.margins.entries()) {
      fill(margin, areBeside ? this.reasonAmong((index) => Math.floor(index / this.width) === row) : []);
    }
    this.reason.className = areBeside ? "unseen" : "";
    announce(
      this.reason,
      this.reasonAmong(() => true),
    );
  }
}
