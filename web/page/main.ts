// Puts the page's parts together.

import { Controls } from "./controls.ts";
import { find, onClick } from "./dom.ts";
import { Editor } from "./editor.ts";
import { compile } from "./engine.ts";
import { acceptFiles } from "./files.ts";
import { offerFormats } from "./formats.ts";
import { remark, type Step } from "./journal.ts";
import { splitLines, takeFromAddress } from "./link.ts";
import { Log } from "./log.ts";
import { Prompt } from "./prompt.ts";
import { Session } from "./session.ts";
import { offerSharing } from "./sharing.ts";
import { Store, slot } from "./store.ts";

/** Work that ends sooner is not announced. */
const MILLISECONDS_UNNOTICED = 300;

function start(module: Promise<WebAssembly.Module>, store: Store, steps: Step[]): void {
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
      editor.check();
    },
    setBusy(isBusy, waiting) {
      find("waiting", HTMLElement).textContent = waiting > 0 ? `${waiting} waiting.` : "";
      if (!isBusy) {
        controls.showCourse();
        clearTimeout(timer);
        activity.textContent = find("progress", HTMLElement).textContent = "";
      } else if (stop.disabled) {
        timer = window.setTimeout(() => activity.replaceChildren("Working..."), MILLISECONDS_UNNOTICED);
      }
      if (!isBusy && document.activeElement === stop) {
        prompt.field.focus();
      }
      stop.disabled = !isBusy;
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

  const [prompt, editor] = [new Prompt(session), new Editor(session)];
  const controls = new Controls([prompt.field, editor.field, editor.exercise], command);
  session.ask("about", {}).then(({ courses, lessons }) => controls.setChoices(courses, lessons), session.report);
  offerSharing(session);
  acceptFiles(session, editor);

  stop.onclick = () => session.stop();
  document.onkeydown = ({ key, target, ctrlKey, metaKey, altKey }) => {
    const isReading = target === document.body || target === find("scroller", HTMLElement);
    if (key === "Escape" && !document.querySelector("dialog[open]")) {
      session.stop();
    } else if (isReading && /^\S$/u.test(key) && !ctrlKey && !metaKey && !altKey) {
      prompt.field.focus();
    }
  };
  onClick("new", async () => {
    if (steps.length === 0 || confirm("Forget the lines, definitions and files of this tab?")) {
      removeEventListener("pagehide", keepDraft);
      draft.set("");
      await store.forget();
      location.reload();
    }
  });

  const draft = slot("sessionStorage", "draft");
  const keepDraft = () => draft.set([...session.unfinished, prompt.field.value].join("\n").trim());
  addEventListener("pagehide", keepDraft);
  handBack(draft.get() ?? "");
  addEventListener("hashchange", followLink);
  document.body.classList.remove("starting");
  prompt.field.focus();
  followLink();
}

const warn = (text: string) => Object.assign(find("warning", HTMLElement), { textContent: text, hidden: false });
const module = compile(find("module", HTMLScriptElement).text);
module.catch(() => warn("This browser cannot run ponens. It needs WebAssembly, and a version from 2024 or later."));
const store = new Store(() => warn("The browser does not keep this session, so a reload would lose it."));
store.load().then((steps) => start(module, store, steps));
