// What all widgets have in common. A widget lays out the text that a student would type, and knows no logic.

import { drawRemark, type Feedback, type Remark } from "./feedback.ts";

/**
 * How a change was made, which decides how long a remark on it waits. A `typed` letter and a `tapped` cell may be on
 * the way to something else, so their remarks wait for a pause. A `pressed` button, such as Undo, is complete at once.
 */
export type ChangeKind = "typed" | "tapped" | "pressed";

/** The box that a widget is in. */
export interface Host {
  /** The answer has changed. Changes that are typed into one field are undone together. */
  changed(how: ChangeKind): void;
  /** The student is through with a line, so what is wrong with it may be shown at once. */
  settle(): void;
  /** Text of several lines has been put into a field that takes one. */
  paste(text: string): void;
  /** What a tree may take a formula apart into. */
  parts(formula: string): Promise<string[]>;
}

/** A state is never changed in place, so that undoing only has to go back to an earlier one. */
export abstract class Widget<State = unknown> {
  abstract readonly element: HTMLElement;
  /** Rows of its own buttons, which stay in view below it. */
  readonly tools: HTMLElement[] = [];
  protected state: State;
  /** The text that each loaded state came from. */
  private readonly sources = new WeakMap<object, string>();

  /** `blank` may have what the question gives, such as the premises. Until it is changed there is no answer. */
  constructor(
    protected readonly host: Host,
    private readonly blank: State,
  ) {
    this.state = blank;
  }

  get text(): string {
    return this.state === this.blank ? "" : this.shownText;
  }

  /** A text that has been loaded stays as it is until it is edited, so that opening it cannot change its mark. */
  get shownText(): string {
    return this.sources.get(Object(this.state)) ?? this.write(this.state);
  }

  /** Shows a text, unless it is laid out otherwise than this widget would. Gives whether it did. */
  load(text: string): boolean {
    const state = text.trim() === "" ? this.blank : this.read(text);
    if (state !== undefined && state !== this.blank) {
      this.sources.set(Object(state), text);
    }
    if (state !== undefined) {
      this.restore(state);
    }
    return state !== undefined;
  }

  /** A function that brings back the present state. */
  snapshot(): () => void {
    const state = this.state;
    return () => this.restore(state);
  }

  focus(): void {
    this.element.querySelector<HTMLElement>("textarea, input, button[tabindex='0']")?.focus();
  }

  /** Whether a remark is on the part that has just been changed, and so may be on its way to being right. */
  isAbout(_remark: Remark): boolean {
    return true;
  }

  /** Whether a remark is on a line that the student has yet to complete. */
  isPending(_remark: Remark): boolean {
    return false;
  }

  /** Puts remarks beside their lines or cells, in place of the earlier ones. Gives those that have no such place. */
  mark(feedback: Feedback): Remark[] {
    return feedback.remarks;
  }

  /** Draws the remarks that stand below it. */
  drawRemarks(remarks: Remark[]): HTMLElement[] {
    return remarks.map((remark) => drawRemark(remark, this.isPending(remark)));
  }

  protected change(state: State, how: ChangeKind): void {
    this.restore(state);
    this.host.changed(how);
  }

  private restore(state: State): void {
    this.state = state;
    this.draw();
  }

  protected abstract read(text: string): State | undefined;
  protected abstract write(state: State): string;
  protected abstract draw(): void;
}
