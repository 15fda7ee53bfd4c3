// Files that are dropped on the page, or picked.

import { make } from "./dom.ts";
import type { Bytes } from "./protocol.ts";
import type { FileKind } from "./sheet/protocol.ts";

/** docs/page.md states this limit. */
const MOST_MEBIBYTES = 64;

export interface GivenFile {
  name: string;
  bytes: Bytes;
  kind: FileKind;
}

export async function readFile(file: File): Promise<Bytes> {
  if (file.size > MOST_MEBIBYTES * 2 ** 20) {
    throw new Error(`"${file.name}" is larger than the page's limit of ${MOST_MEBIBYTES} MiB; the program reads it`);
  }
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`"${file.name}" cannot be read; if it is a folder, drop the files in it`);
  });
  return new Uint8Array(buffer);
}

export function pickFiles(multiple: boolean, take: (files: File[]) => void): void {
  const picker = make("input", { type: "file", multiple, onchange: () => take([...(picker.files ?? [])]) });
  picker.click();
}

/** `take` gets the files of each drop, and the element that they were dropped on. */
export function acceptDrops(take: (files: File[], target: Node | null) => void): void {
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
      take([...(event.dataTransfer?.files ?? [])], event.target instanceof Node ? event.target : null);
    }
  };
}
