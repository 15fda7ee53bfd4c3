// The dialog in which an answer is copied or downloaded.

import { download } from "./dialogs.ts";
import { copy, fill, find, make } from "./dom.ts";
import type { Format, Offer } from "./protocol.ts";

const FORMATS: Record<Format, [title: string, extension: string]> = {
  text: ["text", "txt"],
  csv: ["CSV", "csv"],
  markdown: ["Markdown", "md"],
  latex: ["LaTeX", "tex"],
  dot: ["DOT", "dot"],
  svg: ["SVG", "svg"],
  carnap: ["Carnap", "txt"],
  typed: ["Typed", "txt"],
};

/** `exported` gives the answer in any format but text. */
export function offerFormats(offer: Offer, exported: (format: Format) => Promise<string>): void {
  const [dialog, news] = [find("formats", HTMLDialogElement), find("formats-news", HTMLElement)];
  const row = (format: Format) => {
    const [title, extension] = FORMATS[format];
    const save = async (content: Promise<string>) => {
      const text = await content;
      // Excel needs a byte-order mark to take CSV for UTF-8.
      download(`answer.${extension}`, format === "csv" && /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);
    };
    const button = (verb: string, past: string, deliver: (content: Promise<string>) => Promise<void>) => {
      const onclick = async () => {
        news.textContent = "Working...";
        news.textContent = await deliver(format === "text" ? Promise.resolve(offer.text) : exported(format)).then(
          () => `${past} as ${title}.`,
          (error: Error) => `error: ${error.message}`,
        );
      };
      return make("button", { onclick, ariaLabel: `${verb} as ${title}` }, [verb]);
    };
    const copier = button("Copy", "Copied", (content) => copy(content, dialog));
    return [make("span", {}, [title]), copier, button("Download", "Downloaded", save)];
  };
  fill(find("formats-list", HTMLElement), (["text", ...offer.formats] as Format[]).flatMap(row));
  news.textContent = "";
  dialog.showModal();
}
