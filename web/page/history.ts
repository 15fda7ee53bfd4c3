// The lines that were typed before, in any tab, and the place that Up and Down have reached among them.

import { slot } from "./slots.ts";

const MOST_ENTRIES = 1000;
const MOST_CHARACTERS_KEPT = 500_000;

export class History {
  private readonly kept = slot("localStorage", "history");
  private entries = this.read();
  private place = this.entries.length;
  /** What was being typed when the user went back. */
  private draft = "";

  /** A line that goes on from the last entry becomes part of it. */
  add(text: string, goesOn: boolean): void {
    const added = (entries: string[]) => {
      const entry = goesOn && entries.length > 0 ? `${entries.pop()}\n${text}` : text;
      return (entries.at(-1) === entry ? entries : [...entries, entry]).slice(-MOST_ENTRIES);
    };
    this.entries = added(this.entries);
    this.place = this.entries.length;
    const short = added(this.read()).filter((entry) => entry.length < MOST_CHARACTERS_KEPT / 10);
    let room = MOST_CHARACTERS_KEPT;
    const firstLeftOut = short.findLastIndex((entry) => {
      room -= entry.length;
      return room < 0;
    });
    this.kept.set(JSON.stringify(short.slice(firstLeftOut + 1)));
  }

  /** The entry before or after, if there is one. */
  move(direction: -1 | 1, current: string): string | undefined {
    const place = this.place + direction;
    if (place < 0 || place > this.entries.length) {
      return undefined;
    }
    this.draft = this.place === this.entries.length ? current : this.draft;
    this.place = place;
    return this.entries[place] ?? this.draft;
  }

  private read(): string[] {
    try {
      const entries: unknown = JSON.parse(this.kept.get() ?? "[]");
      return Array.isArray(entries) ? entries.map(String) : [];
    } catch {
      return [];
    }
  }
}
