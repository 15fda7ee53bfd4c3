// The view that has a sheet: a student's, which came inside the page, or a lecturer's, which was dropped on it.

import { find, make, onClick } from "../dom.ts";
import { type GivenFile, pickFiles, readFile } from "../files.ts";
import { SheetCore } from "./core.ts";
import { Lecturer } from "./lecturer.ts";
import type { Cover } from "./protocol.ts";
import { Sheet } from "./sheet.ts";

export class Desk {
  private readonly core: SheetCore;
  private readonly place = find("sheet-place", HTMLElement);
  private readonly progress = find("sheet-progress", HTMLButtonElement);
  private readonly lecturer?: Lecturer;
  private sheet?: Sheet;
  /** Drops are taken one after another. */
  private turns: Promise<unknown> = Promise.resolve();

  /** A page with no sheet of its own is a lecturer's, and `source` gives its HTML. */
  constructor(module: Promise<WebAssembly.Module>, source?: () => string) {
    this.core = new SheetCore(module);
    const [preview, student] = [
      (packed?: string) => this.open(packed).then(() => {}),
      () => this.sheet?.field.value ?? "",
    ];
    this.lecturer = source && new Lecturer(this.core, { source, preview, student });
    find("lecturer", HTMLElement).hidden = !source;
    this.progress.onclick = () => this.sheet?.goToEnd();
    for (const button of ["pick-sheet", "pick-class"]) {
      onClick(button, () => pickFiles(true, (files) => this.take(files)));
    }
  }

  /** Shows the sheet that a page holds as this text, in place of any other. */
  async open(packed: string | undefined): Promise<Cover | undefined> {
    this.sheet?.close();
    this.sheet = undefined;
    this.progress.hidden = true;
    if (packed !== undefined) {
      const progress = (text: string) => Object.assign(this.progress, { textContent: text, hidden: false });
      this.sheet = await Sheet.open(this.core, packed, {
        progress,
        picked: (files) => this.inTurn(() => this.recover(files)),
      });
      this.place.replaceChildren(this.sheet.element);
    }
    return this.sheet?.cover;
  }

  async identified(file: File): Promise<GivenFile> {
    const [name, bytes] = [file.name, await readFile(file)];
    return { name, bytes, kind: await this.core.ask("identify", { name }, bytes) };
  }

  /** A student's files are hand-ins to go on from. A lecturer's are a sheet, what it reads, and a class's work. */
  take(files: File[]): void {
    const { lecturer } = this;
    this.inTurn(async () =>
      lecturer ? lecturer.take(await Promise.all(files.map((file) => this.identified(file)))) : this.recover(files),
    );
  }

  private async recover(files: File[]): Promise<void> {
    for (const file of files) {
      await this.sheet?.recover(file.name, await readFile(file));
    }
  }

  private inTurn(task: () => Promise<void>): void {
    const report = (error: Error) =>
      this.sheet
        ? this.sheet.report(error)
        : this.place.replaceChildren(make("p", { className: "error" }, [error.message]));
    this.turns = this.turns.then(task).catch(report);
  }
}
