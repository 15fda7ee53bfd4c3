// Puts the page together. It has two views: the prompt, and a sheet.

import { UNICODE } from "./controls.ts";
import { prepareDialogs, warn } from "./dialogs.ts";
import { find, onClick } from "./dom.ts";
import { compile } from "./engine.ts";
import { acceptDrops } from "./files.ts";
import { hasLink } from "./link.ts";
import { Desk } from "./sheet/desk.ts";
import { takeUnscopedSession } from "./slots.ts";
import { startWorkbench, type Workbench } from "./workbench.ts";

const pristine = document.documentElement.cloneNode(true) as HTMLElement;
const packed = find("sheet", HTMLScriptElement).text.trim();
const module = compile(find("module", HTMLScriptElement).text);
module.catch(() => warn("This browser cannot run ponens. It needs WebAssembly, and a version from 2024 or later."));

find("blocked", HTMLElement).remove();
find("page", HTMLElement).hidden = false;
prepareDialogs();

const desk = new Desk(module, packed ? undefined : () => `<!doctype html>\n${pristine.outerHTML}\n`);
let workbench: Promise<Workbench> | undefined;
/** The lines that a fresh prompt starts with. Beside a sheet, they set its course. */
let opening = [UNICODE];

function show(view: "workbench" | "desk"): void {
  document.body.dataset.view = view;
  find("workbench", HTMLElement).hidden = view !== "workbench";
  find("desk", HTMLElement).hidden = view !== "desk";
  if (view === "workbench") {
    workbench ??= startWorkbench(module, opening, previewAnySheet);
  }
}

/** A Markdown sheet that is given to the prompt can be read there by name, and is previewed as well. */
async function previewAnySheet(files: File[]): Promise<void> {
  const markdown = packed ? [] : files.filter(({ name }) => /\.(md|markdown)$/i.test(name));
  const given = await Promise.all(markdown.map((file) => desk.identified(file).catch(() => undefined)));
  if (given.some((file) => file?.kind === "sheet")) {
    show("desk");
    desk.take(files);
  }
}

async function startOnSheet(): Promise<void> {
  find("to-desk", HTMLElement).textContent = "Sheet";
  show("desk");
  const cover = await desk
    .open(packed)
    .catch((error: Error) => void warn(`The sheet cannot be opened: ${error.message}.`));
  opening = cover?.course.script.length ? cover.course.script : opening;
  find("to-workbench", HTMLElement).hidden = cover?.kind === "exam";
  document.body.classList.remove("starting");
  if (hasLink() && cover?.kind !== "exam") {
    show("workbench");
  }
}

for (const view of ["workbench", "desk"] as const) {
  onClick(`to-${view}`, () => {
    show(view);
    find(view === "desk" ? "desk" : "line", HTMLElement).focus();
  });
}
acceptDrops((files, target) =>
  find("desk", HTMLElement).hidden ? workbench?.then(({ drop }) => drop(files, target)) : desk.take(files),
);
if (packed) {
  startOnSheet();
} else {
  takeUnscopedSession();
  show("workbench");
}
