// Addresses that carry lines: `#run=` and then the lines, percent-encoded.

import { isFramed } from "./frame.ts";
import { slot } from "./slots.ts";

const START = "#run=";

/** Browsers take more, but not all mail and course sites do. */
export const LONGEST_LINK = 65_536;

/** The lines of a text, whose last may have an end or not. */
export function splitLines(text: string): string[] {
  return text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
}

const bareAddress = () => location.href.replace(/#.*/s, "");

export function linkTo(lines: string[]): string {
  const text = lines.map((line) => `${line.toWellFormed()}\n`).join("");
  // Mail and Markdown end a link at signs that `encodeURIComponent` leaves.
  const escaped = (sign: string) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return bareAddress() + START + encodeURIComponent(text).replace(/[!'()*]/g, escaped);
}

export const hasLink = () => location.hash.startsWith(START);

/** A frame is known by the address that its course page gives it, so it keeps that. */
const firstAddress = location.href;

/** The text in the address, unless it has been run before. */
export function takeFromAddress(): { text: string; isDamaged: boolean } | undefined {
  const hasRun = slot("sessionStorage", "link");
  const isFirst = isFramed && location.href === firstAddress;
  if (!hasLink() || (isFirst && hasRun.get() === "yes")) {
    return undefined;
  }
  const encoded = location.hash.slice(START.length);
  isFirst ? hasRun.set("yes") : history.replaceState(null, "", isFramed ? firstAddress : bareAddress());
  try {
    return { text: decodeURIComponent(encoded), isDamaged: false };
  } catch {
    // This decoder keeps what it cannot read, but takes two more signs for its own.
    const query = new URLSearchParams(`text=${encoded.replace(/[+&]/g, encodeURIComponent)}`);
    return { text: query.get("text") ?? "", isDamaged: true };
  }
}

/** Lets the link of a frame run again, when its session starts afresh. */
export function forgetLink(): void {
  slot("sessionStorage", "link").remove();
}
