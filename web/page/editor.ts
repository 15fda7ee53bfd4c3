// The editor for a proof or a chain. Its wrong lines are marked on a backdrop behind the text.

import { download, fill, find, make, onClick, styled } from "./dom.ts";
import type { Pieces, Verdict } from "./protocol.ts";
import type { Session } from "./session.ts";
import { slot } from "./store.ts";

const MILLISECONDS_AFTER_A_KEY = 200;

/** docs/page.md states this limit. */
const MOST_CHARACTERS = 100_000;

const failure = (message: string): Verdict => ({
  mistakes: [],
  summary: [
    ["error", "error:"],
    ["", ` ${message}`],
  ],
});

/** Keeps a field's text for this tab, and for a new one to start with. */
function remember(field: HTMLInputElement | HTMLTextAreaElement): void {
  const [own, latest] = [slot("sessionStorage", field.id), slot("localStorage", field.id)];
  field.value = own.get() ?? latest.get() ?? "";
  field.addEventListener("input", () => {
    own.set(field.value);
    latest.set(field.value);
  });
}

export class Editor {
  readonly field = find("proof", HTMLTextAreaElement);
  readonly exercise = find("exercise", HTMLInputElement);
  private readonly panel = find("editor", HTMLElement);
  private readonly backdrop = find("backdrop", HTMLElement);
  private readonly isOpen = slot("sessionStorage", "editor");
  private timer?: number;
  private said = "";
  /** The places, from 1, of the lines that were wrong at the last check. */
  private wrong = new Set<number>();
  /** What reasons and citations call the lines that have no number of their own. */
  private numbers = new Map<number, number>();

  constructor(private readonly session: Session) {
    for (const field of [this.field, this.exercise]) {
      remember(field);
      field.addEventListener("input", () => this.check());
    }
    this.field.onscroll = () => {
      this.backdrop.scrollTop = this.field.scrollTop;
    };
    onClick("homework", () => {
      this.toggle(this.panel.hidden !== false);
      (this.panel.hidden ? find("line", HTMLElement) : this.field).focus();
    });
    onClick("rules", () => this.showHelp("rules"));
    onClick("laws", () => this.showHelp("laws"));
    onClick("save-proof", () => download("proof.txt", this.field.value.replace(/\n?$/, "\n")));
    this.toggle(this.isOpen.get() === "yes");
  }

  open(text: string): void {
    if (text.length > MOST_CHARACTERS) {
      throw new Error(`the editor takes at most ${MOST_CHARACTERS.toLocaleString("en")} characters; use \`verify\``);
    }
    if (this.field.value.trim() === "" || confirm("Replace the text in the editor?")) {
      this.field.value = text;
      this.field.dispatchEvent(new Event("input"));
    }
  }

  /** Checks the text once the typing pauses. */
  check(): void {
    clearTimeout(this.timer);
    if (!this.panel.hidden) {
      this.drawBackdrop();
      this.timer = window.setTimeout(() => this.verify(), MILLISECONDS_AFTER_A_KEY);
    }
  }

  toggle(isOpen: boolean): void {
    this.panel.hidden = !isOpen;
    this.isOpen.set(isOpen ? "yes" : "no");
    find("homework", HTMLElement).ariaExpanded = String(isOpen);
    this.check();
  }

  private async verify(): Promise<void> {
    const [text, exercise] = [this.field.value, this.exercise.value];
    let verdict: Verdict = { mistakes: [], summary: [] };
    if (text.length > MOST_CHARACTERS) {
      verdict = failure(`the editor checks at most ${MOST_CHARACTERS.toLocaleString("en")} characters`);
    } else if (text.trim()) {
      if (this.session.isBusy) {
        this.show({ mistakes: [], summary: [["faint", "It will be checked when the running command ends."]] });
      }
      verdict = await this.session.ask("verify", { text, exercise }).catch((error: Error) => failure(error.message));
    }
    if (text === this.field.value && exercise === this.exercise.value) {
      this.show(verdict);
    }
  }

  private show({ mistakes, summary, numbers }: Verdict): void {
    const reason = ([place, said]: [number, Pieces]) =>
      make("li", {}, [make("button", { onclick: () => this.select(place - 1) }, styled(said))]);
    this.wrong = new Set(mistakes.map(([place]) => place));
    this.numbers = new Map(numbers);
    this.field.ariaInvalid = String(mistakes.length > 0);
    this.drawBackdrop();
    // A screen reader says whatever is put there, even if it is the same.
    if (this.said !== JSON.stringify([mistakes, summary])) {
      this.said = JSON.stringify([mistakes, summary]);
      const count = mistakes.length > 1 ? `${mistakes.length} lines are wrong.` : "";
      fill(find("verdict", HTMLElement), [
        count,
        make("ul", {}, mistakes.map(reason)),
        make("pre", {}, styled(summary)),
      ]);
    }
  }

  private select(index: number): void {
    const lines = this.field.value.split("\n");
    const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
    this.field.focus();
    this.field.setSelectionRange(start, start + (lines[index]?.length ?? 0));
    this.field.scrollLeft = 0;
    this.field.scrollTop = (this.backdrop.children[index] as HTMLElement | undefined)?.offsetTop ?? 0;
  }

  private async showHelp(topic: string): Promise<void> {
    const [dialog, page] = [find("help", HTMLDialogElement), find("help-page", HTMLElement)];
    page.textContent = this.session.isBusy ? "It will be shown when the running command ends." : "";
    dialog.showModal();
    // No usual monospaced font is wider than this for its size.
    const columns = Math.floor(page.clientWidth / (0.61 * Number.parseFloat(getComputedStyle(page).fontSize)));
    const pieces = await this.session.ask("help", { topic, columns }).catch((error) => failure(error.message).summary);
    fill(page, styled(pieces));
  }

  private drawBackdrop(): void {
    const text = this.field.value.slice(0, MOST_CHARACTERS);
    const row = (_: string, index: number) =>
      make("div", { className: this.wrong.has(index + 1) ? "wrong" : "" }, [`${this.numbers.get(index + 1) ?? ""}`]);
    fill(this.backdrop, text.split("\n").map(row));
    this.backdrop.scrollTop = this.field.scrollTop;
  }
}
