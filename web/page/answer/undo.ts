// The earlier and later states of one answer.

/** After so long a pause, typing is undone apart from what came before. */
const MILLISECONDS_OF_A_PAUSE = 1000;

const MOST_STEPS = 500;

/** A function that brings back a state. */
type Snapshot = () => void;

export class UndoHistory {
  private earlier: Snapshot[] = [];
  private later: Snapshot[] = [];
  private typing?: { field: unknown; time: number };

  constructor(private present: Snapshot) {}

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  get canRedo(): boolean {
    return this.later.length > 0;
  }

  /** `field` is the one that the change was typed into, if it was typed. */
  add(state: Snapshot, field?: unknown): void {
    const time = performance.now();
    const goesOn =
      field !== undefined && this.typing?.field === field && time - this.typing.time < MILLISECONDS_OF_A_PAUSE;
    this.earlier = goesOn ? this.earlier : [...this.earlier.slice(1 - MOST_STEPS), this.present];
    [this.present, this.later, this.typing] = [state, [], field === undefined ? undefined : { field, time }];
  }

  /** What is typed next is undone apart from what has been typed. */
  pause(): void {
    this.typing = undefined;
  }

  /** Gives whether there was a step to undo. */
  undo(): boolean {
    return this.move(this.earlier, this.later);
  }

  redo(): boolean {
    return this.move(this.later, this.earlier);
  }

  private move(from: Snapshot[], to: Snapshot[]): boolean {
    const state = from.pop();
    if (state) {
      to.push(this.present);
      [this.present, this.typing] = [state, undefined];
      state();
    }
    return state !== undefined;
  }
}
