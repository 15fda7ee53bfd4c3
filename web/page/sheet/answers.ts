// The answers that a browser keeps. Each has a name of its own in the local storage, so that two tabs which work on
// different exercises cannot undo each other's work. The names and the values are a stored format:
//
//     ponens-1:answer:["Week 3 [3fa9c2]","1001",2]    {"text":"p → q","changed":1798884000000}

import { namesStarting, onChangeElsewhere, slot } from "../slots.ts";
import type { Answer } from "./protocol.ts";

const START = "answer:";

/** The sheet's stamp, the student's ID in its one spelling, and the exercise's number. */
type Key = [stamp: string, student: string, exercise: number];

export interface KeptAnswer {
  text: string;
  /** In milliseconds since 1970. */
  changed: number;
}

function parsed(json: string | null): KeptAnswer | undefined {
  try {
    const answer = JSON.parse(json ?? "");
    return typeof answer.text === "string" ? answer : undefined;
  } catch {
    return undefined;
  }
}

function keyOf(name: string): Key | undefined {
  try {
    const key: unknown = JSON.parse(name.slice(START.length));
    return Array.isArray(key) && key.length === 3 ? [String(key[0]), String(key[1]), Number(key[2])] : undefined;
  } catch {
    return undefined;
  }
}

const keptKeys = () => namesStarting(START).flatMap((name) => [keyOf(name)].filter((key) => key !== undefined));

/** The stamps of all sheets that have answers here. */
export const keptStamps = () => [...new Set(keptKeys().map(([stamp]) => stamp))];

/** The answers to one sheet. Those that the browser refuses to keep last until the page is closed. */
export class Answers {
  private readonly unkept = new Map<string, KeptAnswer>();

  constructor(private readonly stamp: string) {}

  get areAllKept(): boolean {
    return this.unkept.size === 0;
  }

  /** There is none if the student has never answered. An answer that they have cleared is empty. */
  get(student: string, exercise: number): KeptAnswer | undefined {
    const name = this.nameOf(student, exercise);
    return this.unkept.get(name) ?? parsed(slot("localStorage", name).get());
  }

  set(student: string, exercise: number, text: string, changed = Date.now()): void {
    const name = this.nameOf(student, exercise);
    if (slot("localStorage", name).set(JSON.stringify({ text, changed }))) {
      this.unkept.delete(name);
    } else {
      this.unkept.set(name, { text, changed });
    }
  }

  remove(student: string, exercise: number): void {
    const name = this.nameOf(student, exercise);
    this.unkept.delete(name);
    slot("localStorage", name).remove();
  }

  /** A student's answers that are not empty. */
  of(student: string): Answer[] {
    const keys = [...keptKeys(), ...[...this.unkept.keys()].map(keyOf)];
    const numbers = new Set(keys.flatMap((key) => (key?.[0] === this.stamp && key[1] === student ? [key[2]] : [])));
    return [...numbers]
      .map((number): Answer => [number, this.get(student, number)?.text ?? ""])
      .filter(([, text]) => text);
  }

  /** Calls `listener` whenever another tab has changed an answer. */
  onChange(listener: () => void, signal: AbortSignal): void {
    onChangeElsewhere((name) => name.startsWith(START) && keyOf(name)?.[0] === this.stamp && listener(), signal);
  }

  private nameOf(student: string, exercise: number): string {
    return START + JSON.stringify([this.stamp, student, exercise] satisfies Key);
  }
}
