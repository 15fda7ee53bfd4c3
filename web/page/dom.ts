// Making and finding elements. Text only ever goes in as text nodes, never as markup.

import type { Pieces } from "./protocol.ts";

export function make<T extends keyof HTMLElementTagNameMap>(
  tag: T,
  properties: Partial<HTMLElementTagNameMap[T]> = {},
  children: Iterable<Node | string> = [],
): HTMLElementTagNameMap[T] {
  const element = Object.assign(document.createElement(tag), properties);
  return fill(element, children);
}

/** Replaces the children, which may be too many for the arguments of a call. */
export function fill<E extends ParentNode>(element: E, children: Iterable<Node | string>): E {
  if (element.firstChild) {
    element.replaceChildren();
  }
  for (const child of children) {
    element.append(child);
  }
  return element;
}

/** The same for a live region, in which a screen reader says whatever is put there, even if it is as before. */
export function announce(region: HTMLElement, children: (Node | string)[]): void {
  const copies = children.map((child) => (typeof child === "string" ? child : child.cloneNode(true)));
  if (!fill(region.cloneNode() as HTMLElement, copies).isEqualNode(region)) {
    fill(region, children);
  }
}

export function find<E extends HTMLElement>(id: string, kind: new () => E): E {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) {
    throw new Error(`the page has no ${kind.name} called ${id}`);
  }
  return element;
}

export function onClick(id: string, action: () => void): void {
  find(id, HTMLButtonElement).onclick = action;
}

export function styled(pieces: Pieces): (Node | string)[] {
  return pieces.map(([role, text]) => (role ? make("span", { className: role }, [text]) : text));
}

/** Replaces text before the cursor, and any that is selected, as if the user had typed. So it can be undone too. */
export function typeInto(field: HTMLTextAreaElement | HTMLInputElement, text: string, replaced = 0): void {
  field.focus();
  field.setSelectionRange((field.selectionStart ?? 0) - replaced, field.selectionEnd);
  if (document.activeElement !== field || !document.execCommand("insertText", false, text)) {
    field.setRangeText(text, field.selectionStart ?? 0, field.selectionEnd ?? 0, "end");
    field.dispatchEvent(new Event("input"));
  }
}

/** Copies text that may take a while to come. It has to be called while a click or a key is handled. */
export async function copy(text: Promise<string>, near: HTMLElement): Promise<void> {
  try {
    const blob = text.then((text) => new Blob([text], { type: "text/plain" }));
    blob.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  } catch {
    // A site without HTTPS has only the older way.
    const [field, focused] = [make("textarea", { value: await text }), document.activeElement];
    near.append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    (focused as HTMLElement | null)?.focus();
    if (!isCopied) {
      throw new Error("the browser does not let the page copy");
    }
  }
}
