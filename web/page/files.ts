// Files that are dropped on the page, or picked.

import { find, make, onClick } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Bytes } from "./protocol.ts";
import type { Session } from "./session.ts";

/** docs/page.md states this limit. */
const MOST_MEBIBYTES = 64;

async function bytesOf(file: File): Promise<Bytes> {
  if (file.size > MOST_MEBIBYTES * 2 ** 20) {
    throw new Error(`"${file.name}" is larger than the page's limit of ${MOST_MEBIBYTES} MiB; the program reads it`);
  }
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`"${file.name}" cannot be read; if it is a folder, drop the files in it`);
  });
  return new Uint8Array(buffer);
}

export function acceptFiles(session: Session, editor: Editor): void {
  const add = (files: File[]) => {
    for (const file of files) {
      session.addFile(file.name, bytesOf(file));
    }
  };
  const edit = async ([file]: File[]) => {
    try {
      if (file) {
        editor.open(await session.ask("decode", {}, await bytesOf(file)));
      }
    } catch (error) {
      session.report(error);
    }
  };
  const pick = (multiple: boolean, take: (files: File[]) => void) => {
    const picker = make("input", { type: "file", multiple, onchange: () => take([...(picker.files ?? [])]) });
    picker.click();
  };
  onClick("files", () => pick(true, add));
  onClick("open-proof", () => pick(false, edit));

  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") === true;
  document.ondragover = (event) => {
    document.body.classList.toggle("dropping", hasFiles(event));
    return !hasFiles(event);
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    if (hasFiles(event)) {
      event.preventDefault();
      const files = [...(event.dataTransfer?.files ?? [])];
      const isOnEditor = event.target instanceof Node && find("editor", HTMLElement).contains(event.target);
      (isOnEditor && files.length === 1 ? edit : add)(files);
    }
  };
}
