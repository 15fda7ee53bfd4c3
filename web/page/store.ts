// The steps of a session, which outlast a reload. They are in IndexedDB, under a name that the session storage has.
//
// A tab that the browser has copied starts with the name of its original. So a step is never written over: a tab that
// finds the place of its next step taken moves all of its steps to a name of its own.

import type { Step } from "./journal.ts";
import { PREFIX, slot } from "./slots.ts";

/** The steps of a tab that has not been used for so long are removed. */
const DAYS_KEPT = 30;

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open(PREFIX);
  request.onupgradeneeded = () => {
    // Steps by their tab and place, and for each tab when it was last used.
    request.result.createObjectStore("steps");
    request.result.createObjectStore("tabs");
  };
  return result(request);
}

const stepsOf = (tab: string, from = 0) => IDBKeyRange.bound([tab, from], [tab, Infinity]);
const freshName = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

export class Store {
  private readonly database = open();
  private readonly tabName = slot("sessionStorage", "tab");
  /** How many steps are this tab's. Version 1 did not count them. */
  private readonly count = slot("sessionStorage", "steps");
  private tab = this.tabName.get() ?? "";
  private steps: Step[] = [];

  /** `onFailure` is called whenever a step cannot be kept. */
  constructor(private readonly onFailure: () => void) {}

  /** The steps that this tab had before it was reloaded. */
  async load(): Promise<Step[]> {
    // While its original is open, a copy leaves it its name at once, since New there would remove the steps of both.
    const isOpen = slot("sessionStorage", "open");
    const isCopy = isOpen.get() === "yes" || this.count.get() === null;
    isOpen.set("yes");
    addEventListener("pageshow", () => isOpen.set("yes"));
    addEventListener("pagehide", () => isOpen.set("no"));
    const none = { steps: [], isWhole: false };
    const { steps, isWhole } = this.tab ? await this.read(this.tab).catch(() => none) : none;
    this.steps = steps;
    // Where a step could not be kept, the later ones move up, and so they need a new name too.
    if (isCopy || !isWhole) {
      this.moveToNewName();
    }
    this.change((steps, tabs) => this.sweep(steps, tabs)).catch(() => {});
    return [...steps];
  }

  keep(step: Step, index: number): void {
    const [tab, isChanged] = [this.tab, index < this.steps.length];
    this.steps[index] = step;
    if (isChanged) {
      this.moveToNewName();
      return;
    }
    this.count.set(String(this.steps.length));
    this.add([step], index).catch((error: unknown) => {
      const isTaken = error instanceof DOMException && error.name === "ConstraintError";
      isTaken ? tab === this.tab && this.moveToNewName() : this.onFailure();
    });
  }

  private moveToNewName(): void {
    this.tab = freshName();
    this.tabName.set(this.tab);
    this.count.set(String(this.steps.length));
    if (this.steps.length > 0) {
      this.add([...this.steps], 0).catch(this.onFailure);
    }
  }

  private async add(added: Step[], first: number): Promise<void> {
    const tab = this.tab;
    await this.change((steps) => {
      for (const [index, step] of added.entries()) {
        steps.add(step, [tab, first + index]);
      }
      steps.transaction.commit();
    });
    if (this.tabName.get() !== this.tab) {
      this.onFailure();
    }
  }

  async forget(): Promise<void> {
    this.tabName.set("");
    await this.change((steps) => steps.delete(stepsOf(this.tab))).catch(() => {});
  }

  private async read(tab: string): Promise<{ steps: Step[]; isWhole: boolean }> {
    const store = (await this.database).transaction("steps").objectStore("steps");
    const count = Number(this.count.get() ?? Infinity);
    const steps: Step[] = await result(store.getAll(IDBKeyRange.bound([tab, -1], [tab, count], false, true)));
    return { steps, isWhole: (await result(store.count(stepsOf(tab, steps.length)))) === 0 };
  }

  private sweep(steps: IDBObjectStore, tabs: IDBObjectStore): void {
    const request = tabs.openCursor();
    request.onsuccess = () => {
      const cursor = request.result;
      if (cursor && Date.now() - cursor.value > DAYS_KEPT * 24 * 3600 * 1000) {
        steps.delete(stepsOf(String(cursor.key)));
        cursor.delete();
      }
      cursor?.continue();
    };
  }

  private async change(work: (steps: IDBObjectStore, tabs: IDBObjectStore) => void): Promise<void> {
    const transaction = (await this.database).transaction(["steps", "tabs"], "readwrite");
    transaction.objectStore("tabs").put(Date.now(), this.tab);
    work(transaction.objectStore("steps"), transaction.objectStore("tabs"));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
    });
  }
}
