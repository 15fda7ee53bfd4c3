// Texts that the browser keeps under names. A browser may refuse all storage, and then nothing is kept.

import { sessionScope } from "./frame.ts";

/** The number is the version of the stored format. */
export const PREFIX = "ponens-1";

/** A text in the local storage is for all tabs, and one in the session storage for this page alone. */
export function slot(storage: "sessionStorage" | "localStorage", name: string, scope = sessionScope) {
  const key = `${PREFIX}:${storage === "sessionStorage" ? scope : ""}${name}`;
  const attempt = <T>(work: (storage: Storage) => T): T | null => {
    try {
      return work(window[storage]);
    } catch {
      return null;
    }
  };
  return {
    get: () => attempt((storage) => storage.getItem(key)),
    /** Gives whether it was kept. */
    set: (text: string) => attempt((storage) => storage.setItem(key, text)) !== null,
    remove: () => void attempt((storage) => storage.removeItem(key)),
  };
}

const withoutPrefix = (key: string) => key.slice(PREFIX.length + 1);

/** The names in the local storage that start so. */
export function namesStarting(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(`${PREFIX}:${start}`))
      .map(withoutPrefix);
  } catch {
    return [];
  }
}

/** Calls `listener` with the name of each text in the local storage that another tab or frame changes. */
export function onChangeElsewhere(listener: (name: string) => void, signal?: AbortSignal): void {
  addEventListener("storage", ({ key }) => key?.startsWith(`${PREFIX}:`) && listener(withoutPrefix(key)), { signal });
}

/** Version 1 kept the session of a frame where it kept that of its tab. This copies such a session to the frame. */
export function takeUnscopedSession(): void {
  const unscoped = (name: string) => slot("sessionStorage", name, "").get();
  const isOfVersionOne = unscoped("tab") !== null && unscoped("runs") === null;
  if (isOfVersionOne && slot("sessionStorage", "runs").get() === null) {
    for (const name of ["tab", "editor", "exercise", "proof", "draft"]) {
      const text = unscoped(name);
      text === null || slot("sessionStorage", name).set(text);
    }
  }
}
