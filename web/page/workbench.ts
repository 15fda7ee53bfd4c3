// The prompt with its log, its editor and its buttons, put together.

import { Controls } from "./controls.ts";
import { confirmed, warn } from "./dialogs.ts";
import { find, onClick } from "./dom.ts";
import { Editor } from "./editor.ts";
import { pickFiles, readFile } from "./files.ts";
import { offerFormats } from "./formats.ts";
import { isFramed } from "./frame.ts";
import { remark } from "./journal.ts";
import { forgetLink, splitLines, takeFromAddress } from "./link.ts";
import { Log } from "./log.ts";
import { Practice } from "./practice.ts";
import { Prompt } from "./prompt.ts";
import { Session } from "./session.ts";
import { offerSharing } from "./sharing.ts";
import { slot } from "./slots.ts";
import { Store } from "./store.ts";

/** Work that ends sooner is not announced. */
const MILLISECONDS_UNNOTICED = 300;

export interface Workbench {
  /** Takes files that were dropped on this element. */
  drop(files: File[], target: Node | null): void;
}

/** `opening` are the lines that a fresh session starts with, and `onFiles` is told of the files that it is given. */
export async function startWorkbench(
  module: Promise<WebAssembly.Module>,
  opening: string[],
  onFiles: (files: File[]) => void,
): Promise<Workbench> {
  const store = new Store(() => warn("The browser does not keep this session, so a reload would lose it."));
  const steps = await store.load();
  const [stop, activity] = [find("stop", HTMLButtonElement), find("activity", HTMLElement)];
  const log = new Log((offer, step) => offerFormats(offer, (format) => session.export(step, offer.statement, format)));
  for (const step of steps) {
    for (const shown of step.shown) {
      log.show(shown, step);
    }
  }

  let timer: number | undefined;
  const session: Session = new Session(module, steps, {
    columns: () => log.columns(),
    show: (shown, step) => log.show(shown, step),
    keep: (step, index) => store.keep(step, index),
    setStatus(status) {
      prompt.setStatus(status);
      controls.setStatus(status);
      editor.setStatus(status.in_force);
      practice.setStatus(status);
    },
    setBusy(isBusy, waiting) {
      find("waiting", HTMLElement).textContent = waiting > 0 ? `${waiting} waiting.` : "";
      if (!isBusy) {
        controls.showCourse();
        clearTimeout(timer);
        activity.textContent = find("progress", HTMLElement).textContent = "";
      } else if (!document.body.classList.contains("busy")) {
        timer = window.setTimeout(() => activity.replaceChildren("Working..."), MILLISECONDS_UNNOTICED);
      }
      // The session calls this once before it has been made, and it is busy then.
      const canStop = isBusy || session.isInStatement;
      if (!canStop && document.activeElement === stop) {
        prompt.field.focus();
      }
      stop.disabled = !canStop;
      document.body.classList.toggle("busy", isBusy);
    },
    setProgress: (text) => find("progress", HTMLElement).replaceChildren(text),
    handBack: (lines) => handBack(lines.join("\n").trim()),
  });

  /** Runs lines that a control or a link has typed. */
  const command = (lines: string[]) => {
    if (!log.isShown) {
      editor.toggle(false);
    }
    if (lines.length === 1) {
      prompt.history.add(lines.join(), false);
    }
    session.enter(lines, "main");
  };
  const handBack = (text: string) => text && prompt.set([text, prompt.field.value].filter(Boolean).join("\n"));
  const followLink = () => {
    const found = takeFromAddress();
    if (found?.isDamaged) {
      session.add(remark("error", "this link is damaged, so it is not run; what it has is in the field below"));
      handBack(found.text);
    } else if (found) {
      command(splitLines(found.text));
    }
  };

  const addFiles = (files: File[]) => {
    for (const file of files) {
      session.addFile(file.name, readFile(file));
    }
    onFiles(files);
  };

  const [prompt, editor, practice] = [
    new Prompt(session),
    new Editor(session),
    new Practice(session, () => log.showLastStep()),
  ];
  const controls = new Controls(
    [prompt.field, find("exercise", HTMLInputElement), find("proof", HTMLTextAreaElement)],
    command,
  );
  session.ask("about", {}).then(({ courses, lessons }) => {
    controls.setChoices(courses, lessons);
    editor.setCourses(courses);
  }, session.report);
  offerSharing(session);
  onClick("files", () => pickFiles(true, addFiles));

  stop.onclick = () => session.stop();
  document.onkeydown = ({ key, target, ctrlKey, metaKey, altKey }) => {
    const isReading = target === document.body || target === find("scroller", HTMLElement);
    if (find("workbench", HTMLElement).hidden) {
      return;
    }
    if (key === "Escape" && !document.querySelector("dialog[open]")) {
      session.stop();
    } else if (isReading && /^\S$/u.test(key) && !ctrlKey && !metaKey && !altKey) {
      prompt.field.focus();
    }
  };
  onClick("new", async () => {
    if (
      steps.every(({ isOpening }) => isOpening) ||
      (await confirmed("Forget the lines, definitions and files of this tab?", "Forget them"))
    ) {
      removeEventListener("pagehide", keepDraft);
      draft.set("");
      forgetLink();
      await store.forget();
      location.reload();
    }
  });

  const draft = slot("sessionStorage", "draft");
  const keepDraft = () => draft.set([...session.unfinished, prompt.field.value].join("\n").trim());
  addEventListener("pagehide", keepDraft);
  handBack(draft.get() ?? "");
  addEventListener("hashchange", followLink);
  session.open(steps.length === 0 ? opening : []);
  document.body.classList.remove("starting");
  // A frame that took the focus would scroll its course page to itself.
  if (!isFramed || document.hasFocus()) {
    prompt.field.focus({ preventScroll: true });
  }
  followLink();
  return {
    drop: ([first, ...others], target) =>
      first &&
      (others.length === 0 && editor.panel.contains(target) ? editor.open(first) : addFiles([first, ...others])),
  };
}
