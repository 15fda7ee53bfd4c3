// The steps of a session, which outlast a reload.
//
// Each opening of the page writes a run of steps to IndexedDB, under a name that no other has. The session storage lists
// the runs. A tab that the browser has copied starts with the same list, and from there adds only runs of its own.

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
    // Steps by their run and place, and for each run when it was last used.
    request.result.createObjectStore("steps");
    request.result.createObjectStore("tabs");
  };
  return result(request);
}

/** The name of a run, and how many of its steps are this session's. The list of them is a stored format. */
type Run = [name: string, length: number];

const stepsOf = (run: string, length = Infinity) => IDBKeyRange.bound([run, -1], [run, length], false, true);
const freshRun = (): Run => [crypto.getRandomValues(new Uint32Array(4)).join("-"), 0];

export class Store {
  private readonly database = open();
  private readonly list = slot("sessionStorage", "runs");
  private earlier: Run[] = [];
  private own = freshRun();
  private steps: Step[] = [];

  /** `onFailure` is called whenever a step cannot be kept. */
  constructor(private readonly onFailure: () => void) {}

  /** The steps that this tab had before it was reloaded. */
  async load(): Promise<Step[]> {
    // Version 1 had one run, which was named by its tab.
    const [list, ofVersionOne] = [this.list.get(), slot("sessionStorage", "tab").get()];
    this.earlier = list === null && ofVersionOne ? [[ofVersionOne, Infinity]] : JSON.parse(list ?? "[]");
    const isOpen = slot("sessionStorage", "open");
    const isCopy = isOpen.get() === "yes";
    isOpen.set("yes");
    addEventListener("pageshow", () => isOpen.set("yes"));
    addEventListener("pagehide", () => isOpen.set("no"));
    this.steps = await this.read().catch(() => []);
    // New in its original would remove the runs that a copy shares.
    if (isCopy || list === null) {
      this.rewrite();
    }
    this.change((steps, tabs) => this.sweep(steps, tabs)).catch(() => {});
    return [...this.steps];
  }

  keep(step: Step, index: number): void {
    const isChanged = index < this.steps.length;
    this.steps[index] = step;
    isChanged ? this.rewrite() : this.append([step]);
  }

  async forget(): Promise<void> {
    this.list.set("[]");
    const remove = (steps: IDBObjectStore) => {
      for (const [run] of [...this.earlier, this.own]) {
        steps.delete(stepsOf(run));
      }
    };
    await this.change(remove).catch(() => {});
  }

  /** Writes all steps as one new run. */
  private rewrite(): void {
    [this.earlier, this.own] = [[], freshRun()];
    this.append([...this.steps]);
  }

  private append(added: Step[]): void {
    const [run, first] = this.own;
    this.own = [run, first + added.length];
    const isListed = this.list.set(JSON.stringify([...this.earlier, this.own]));
    const put = (steps: IDBObjectStore) => {
      for (const [index, step] of added.entries()) {
        steps.put(step, [run, first + index]);
      }
      steps.transaction.commit();
    };
    if (added.length > 0) {
      this.change(put).then(() => isListed || this.onFailure(), this.onFailure);
    }
  }

  private async read(): Promise<Step[]> {
    const store = (await this.database).transaction("steps").objectStore("steps");
    return (await Promise.all(this.earlier.map((run) => result(store.getAll(stepsOf(...run)))))).flat();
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
    for (const [run] of [...this.earlier, this.own]) {
      transaction.objectStore("tabs").put(Date.now(), run);
    }
    work(transaction.objectStore("steps"), transaction.objectStore("tabs"));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
    });
  }
}
