// What outlasts a reload. Each tab has its own steps, in IndexedDB, and its own drafts; history is shared.

import type { Step } from "./journal.ts";

/** The number is the version of the stored format. */
const PREFIX = "ponens-1";

/** The steps of a tab that has not been used for so long are removed. */
const DAYS_KEPT = 30;

/** Text under a name. A browser may refuse all storage, and then nothing is kept. */
export function slot(scope: "sessionStorage" | "localStorage", name: string) {
  return {
    get(): string | null {
      try {
        return window[scope].getItem(`${PREFIX}:${name}`);
      } catch {
        return null;
      }
    },
    /** Gives whether it was kept. */
    set(text: string): boolean {
      try {
        window[scope].setItem(`${PREFIX}:${name}`, text);
        return true;
      } catch {
        return false;
      }
    },
  };
}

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
  private tab = this.tabName.get() ?? "";

  /** `onFailure` is called whenever a step cannot be kept. */
  constructor(private readonly onFailure: () => void) {}

  /** The steps that this tab had before it was reloaded. */
  async load(): Promise<Step[]> {
    // A duplicated tab starts with a copy of the session storage of one that is open, and needs a name of its own.
    const isOpen = slot("sessionStorage", "open");
    const [earlier, isCopy] = [this.tab, isOpen.get() === "yes"];
    isOpen.set("yes");
    addEventListener("pageshow", () => isOpen.set("yes"));
    addEventListener("pagehide", () => isOpen.set("no"));
    // Where a step could not be kept, the later ones move up, and so they need a new name too.
    const none = { steps: [], isWhole: false };
    const { steps, isWhole } = earlier ? await this.read(earlier).catch(() => none) : none;
    this.tab = isWhole && !isCopy ? earlier : freshName();
    for (const [index, step] of this.tab === earlier ? [] : steps.entries()) {
      this.keep(step, index);
    }
    this.tabName.set(this.tab);
    this.change((steps, tabs) => this.sweep(steps, tabs)).catch(() => {});
    return steps;
  }

  keep(step: Step, index: number): void {
    const put = (steps: IDBObjectStore) => {
      steps.put(step, [this.tab, index]);
      steps.transaction.commit();
    };
    this.change(put).then(() => this.tabName.get() === this.tab || this.onFailure(), this.onFailure);
  }

  async forget(): Promise<void> {
    this.tabName.set("");
    await this.change((steps) => steps.delete(stepsOf(this.tab))).catch(() => {});
  }

  private async read(tab: string): Promise<{ steps: Step[]; isWhole: boolean }> {
    const store = (await this.database).transaction("steps").objectStore("steps");
    const steps: Step[] = await result(store.getAll(stepsOf(tab)));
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
