// The ways in which a session leaves the page: as a link, and as a transcript.

import { download } from "./dialogs.ts";
import { copy, fill, find, make, onClick } from "./dom.ts";
import { linesOf, type Step } from "./journal.ts";
import { LONGEST_LINK, linkTo } from "./link.ts";
import type { Session } from "./session.ts";

function share(session: Session): void {
  const [dialog, field] = [find("sharing", HTMLDialogElement), find("link", HTMLTextAreaElement)];
  const [lines, news] = [linesOf(session.steps), find("sharing-news", HTMLElement)];
  const link = linkTo(lines);
  const files = new Set(session.steps.flatMap(({ given }) => (given ? [given.name] : [])));
  const isTooLong = link.length > LONGEST_LINK;
  const remarks = isTooLong
    ? [`These lines are too long for a link, whose limit is ${LONGEST_LINK.toLocaleString("en")} characters.`]
    : [
        `The link runs the ${lines.length === 1 ? "line" : `${lines.length} lines`} so far.`,
        files.size > 0 && `It does not carry your files: ${[...files].join(", ")}.`,
        location.protocol === "file:" && "This page was opened from disk, so the link works only where that file is.",
      ];
  const paragraphs = remarks.flatMap((remark) => (remark ? [make("p", {}, [remark])] : []));
  fill(find("sharing-remarks", HTMLElement), paragraphs);
  find("sharing-link", HTMLElement).hidden = isTooLong;
  field.value = isTooLong ? "" : link;
  news.textContent = isTooLong ? "The Transcript button downloads them." : "";
  onClick("copy-link", async () => {
    news.textContent = await copy(Promise.resolve(link), dialog).then(
      () => "Copied.",
      (error: Error) => `error: ${error.message}`,
    );
  });
  dialog.showModal();
  field.select();
}

export function offerSharing(session: Session): void {
  onClick("share", () => share(session));
  onClick("transcript", () => {
    const isCommand = ({ entered, isOpening }: Step) =>
      !isOpening && (entered?.memo.entry || entered?.memo.effect === "memory");
    const save = (text: string) =>
      session.steps.some(isCommand)
        ? download("transcript.txt", text)
        : session.report("there is no command for a transcript yet; lessons are left out, but Share keeps them");
    session.ask("transcript", {}).then(save, session.report);
  });
}
