// The editor's texts. Each is kept whole under one name, with its goal and its course, so that two tabs cannot mix them.

import type { CourseScript } from "./protocol.ts";
import { namesStarting, slot } from "./slots.ts";

const START = "text:";

/** It is kept as JSON, so this is a stored format. */
export interface NamedText {
  id: string;
  name: string;
  goal: string;
  text: string;
  /** With none, it is checked under the prompt's course. */
  course: CourseScript | null;
  /** When it was last changed, in milliseconds since 1970. */
  changed: number;
}

function parsed(json: string | null): NamedText | undefined {
  try {
    const text = JSON.parse(json ?? "");
    return ["id", "name", "goal", "text"].every((field) => typeof text[field] === "string") ? text : undefined;
  } catch {
    return undefined;
  }
}

export const isBlank = ({ goal, text }: Pick<NamedText, "goal" | "text">) => (goal + text).trim() === "";

export class Texts {
  /** Those that the browser has refused to keep. */
  private readonly unkept = new Map<string, NamedText>();

  /** All of them, in the order of their names. */
  all(): NamedText[] {
    const ids = new Set([...namesStarting(START).map((name) => name.slice(START.length)), ...this.unkept.keys()]);
    const texts = [...ids].flatMap((id) => this.get(id) ?? []);
    return texts.sort((one, other) => one.name.localeCompare(other.name, undefined, { numeric: true }));
  }

  get(id: string): NamedText | undefined {
    return this.unkept.get(id) ?? parsed(slot("localStorage", START + id).get());
  }

  /** Gives whether the browser has kept it. */
  keep(text: NamedText): boolean {
    const isKept = slot("localStorage", START + text.id).set(JSON.stringify(text));
    isKept ? this.unkept.delete(text.id) : this.unkept.set(text.id, text);
    return isKept;
  }

  remove(id: string): void {
    this.unkept.delete(id);
    slot("localStorage", START + id).remove();
  }

  /** A text that is not kept yet, under a name that no other has. */
  fresh(fields: Partial<NamedText> = {}): NamedText {
    const [taken, stem] = [new Set(this.all().map(({ name }) => name)), fields.name?.replace(/ \d+$/, "") ?? "Text"];
    let name = fields.name ?? "Text 1";
    for (let number = 2; taken.has(name); number++) {
      name = `${stem} ${number}`;
    }
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    return { goal: "", text: "", course: null, ...fields, id, name, changed: Date.now() };
  }

  /** Notes which text this tab has open. If the tab has changed it, it also keeps its own copy. */
  noteOpen(text: NamedText, isChangedHere: boolean): void {
    slot("sessionStorage", "text").set(JSON.stringify([text.id, isChangedHere ? JSON.stringify(text) : null]));
  }

  /** The text that this tab had open, or else the latest. Also gives this tab's own copy of it, if it has one. */
  lastOpen(): [NamedText | undefined, NamedText | undefined] {
    const noted = slot("sessionStorage", "text").get();
    const [id, own] = JSON.parse(noted ?? "[null, null]");
    const ofTab = this.takeVersionOne(noted === null ? "sessionStorage" : undefined);
    const latest = this.all().sort((one, other) => other.changed - one.changed)[0];
    return id === null ? [ofTab ?? latest, undefined] : [this.get(id), parsed(own)];
  }

  /** Version 1 kept one text for the tab and one for a new tab, with no name or course. Gives that of the tab. */
  private takeVersionOne(ofTab?: "sessionStorage"): NamedText | undefined {
    const read = (name: string, storage: "sessionStorage" | "localStorage") => slot(storage, name).get();
    const take = (goal: string, text: string) => {
      const same = this.all().find((other) => other.goal === goal && other.text === text);
      const found = same ?? (isBlank({ goal, text }) ? undefined : this.fresh({ goal, text }));
      return found && this.keep(found) ? found : undefined;
    };
    const [goal, text] = [read("exercise", "localStorage") ?? "", read("proof", "localStorage") ?? ""];
    // The old names stay, since a page of version 1 on the same site may still use them.
    const taken = slot("localStorage", "texts-taken");
    if (taken.get() !== JSON.stringify([goal, text]) && take(goal, text)) {
      taken.set(JSON.stringify([goal, text]));
    }
    const [ownGoal, ownText] = ofTab ? [read("exercise", ofTab), read("proof", ofTab)] : [null, null];
    return ownGoal === null && ownText === null ? undefined : take(ownGoal ?? goal, ownText ?? text);
  }
}
