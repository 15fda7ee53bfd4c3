// What the page asks and tells the user. A sandboxed frame may allow no form and no `confirm`, so neither is used.

import { copy, fill, find, make, onClick, styled } from "./dom.ts";
import { mayBlockDownloads } from "./frame.ts";
import type { Bytes, Pieces } from "./protocol.ts";

/** A longer file is not shown in place of its download. */
const MOST_SHOWN = 1 << 20;

/** In fewer columns the formulas of a law would be broken, so on a phone its page scrolls sideways. */
const FEWEST_COLUMNS = 72;

export function prepareDialogs(): void {
  for (const button of document.querySelectorAll<HTMLElement>("dialog .close")) {
    button.onclick = () => button.closest("dialog")?.close();
  }
  for (const button of document.querySelectorAll<HTMLElement>(".licences")) {
    button.onclick = () => showHelp(async () => [["", find("notices", HTMLScriptElement).text.trim()]]);
  }
}

export function warn(text: string): void {
  const warning = find("warning", HTMLElement);
  if (warning.textContent !== text) {
    Object.assign(warning, { textContent: text, hidden: false });
  }
}

/** Gives whether the user pressed the button that says `yes`. */
export function confirmed(question: string, yes: string, no = "Cancel"): Promise<boolean> {
  const dialog = find("question", HTMLDialogElement);
  find("question-text", HTMLElement).textContent = question;
  find("question-no", HTMLElement).textContent = no;
  find("question-yes", HTMLElement).textContent = yes;
  onClick("question-yes", () => dialog.close("yes"));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue === "yes");
  });
}

/** Shows the text that `page` gives for a number of columns. */
export async function showHelp(page: (columns: number) => Promise<Pieces>): Promise<void> {
  const [dialog, place] = [find("help", HTMLDialogElement), find("help-page", HTMLElement)];
  place.textContent = "Working...";
  dialog.showModal();
  // No usual monospaced font is wider than this for its size.
  const columns = Math.floor(place.clientWidth / (0.61 * Number.parseFloat(getComputedStyle(place).fontSize)));
  fill(
    place,
    await page(Math.max(columns, FEWEST_COLUMNS)).then(styled, (error: Error) => [`error: ${error.message}`]),
  );
}

export function download(name: string, content: string | Bytes): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (mayBlockDownloads) {
    offerToCopy(name, content);
  }
}

function asText(content: string | Bytes): string | undefined {
  try {
    return typeof content === "string" ? content : new TextDecoder("utf-8", { fatal: true }).decode(content);
  } catch {
    return undefined;
  }
}

/** Says what to do if a download has not come, and shows its text. */
function offerToCopy(name: string, content: string | Bytes): void {
  const [dialog, news] = [find("saving", HTMLDialogElement), find("saving-news", HTMLElement)];
  const text = content.length > MOST_SHOWN ? undefined : asText(content);
  const remedy =
    text === undefined ? "Open this page in a tab of its own" : "Copy this text into a plain text file of that name";
  find("saving-remark", HTMLElement).textContent =
    `If ${name} is not among your downloads, this site blocks them. ${remedy}.`;
  find("saving-text", HTMLElement).hidden = text === undefined;
  find("saved", HTMLTextAreaElement).value = text ?? "";
  news.textContent = "";
  onClick("copy-saved", async () => {
    news.textContent = await copy(Promise.resolve(text ?? ""), dialog).then(
      () => "Copied.",
      (error: Error) => `error: ${error.message}; select the text, and copy it yourself`,
    );
  });
  dialog.showModal();
}
