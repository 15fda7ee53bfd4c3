// The lecturer's side: a sheet is previewed and saved for students, and a class's files are marked.

import { confirmed, download } from "../dialogs.ts";
import { fill, find, make, onClick } from "../dom.ts";
import type { GivenFile } from "../files.ts";
import { drawOutput, letKeyboardScroll } from "../output.ts";
import type { Output } from "../protocol.ts";
import type { SheetCore } from "./core.ts";
import type { PageKind, Product } from "./protocol.ts";

/** What each button makes, and what the file's name ends in. */
const PRODUCTS: [button: string, Product, PageKind, ending: string][] = [
  ["save-page", "page", "homework", ".html"],
  ["save-exam", "page", "exam", "-exam.html"],
  ["save-key", "page", "key", "-key.html"],
  ["save-text", "text", "homework", ".txt"],
  ["save-latex", "latex", "homework", ".tex"],
];

/** The summary of a class is broken into lines of this many characters at most. */
const COLUMNS = 100;

const listed = (kind: string, texts: string[]) =>
  texts.map((text) =>
    make("p", { className: "said" }, [make("span", { className: "note" }, [`${kind}:`]), ` ${text}`]),
  );

const failed = ({ message }: Error) =>
  make("p", { className: "said" }, [make("span", { className: "error" }, ["error:"]), ` ${message}`]);

/** What the lecturer's side needs of the rest of the page. */
export interface Surroundings {
  /** The page's own HTML, as it was before anything ran. */
  source(): string;
  preview(packed: string | undefined): Promise<void>;
  /** The ID in the preview. */
  student(): string;
}

export class Lecturer {
  private readonly news = find("sheet-news", HTMLElement);
  private readonly marks = find("marks", HTMLElement);
  private readonly column = find("column", HTMLInputElement);
  /** The name of the sheet's file, and whether it can be run. */
  private sheet?: string;
  private isReady = false;
  /** The names of the other files, in the order in which they came. */
  private files: string[] = [];
  /** The files that the sheet reads or shows, which are no student's. */
  private ownFiles: string[] = [];

  constructor(
    private readonly core: SheetCore,
    private readonly page: Surroundings,
  ) {
    for (const [button, product, kind, ending] of PRODUCTS) {
      onClick(button, () => this.save(product, kind, ending).catch((error) => fill(this.news, [failed(error)])));
    }
    this.column.onchange = () => this.mark();
    onClick("clear-class", () => {
      this.files = [];
      this.mark();
    });
    onClick("stop-marking", () => core.stop());
  }

  /** Takes a sheet, the files that it reads, and a class's files, in any order and in as many drops as one likes. */
  async take(given: GivenFile[]): Promise<void> {
    const sheet = await this.sheetAmong(given);
    const current = sheet?.name ?? this.sheet;
    // A student's copy of the sheet is to be listed, and not to take the place of the lecturer's.
    const renamed = (file: GivenFile) => (file.name === current ? { ...file, name: `copy of ${file.name}` } : file);
    const others = given.filter((file) => file !== sheet).map(renamed);
    for (const { name, bytes } of sheet ? [sheet, ...others] : others) {
      await this.core.addFile(name, bytes);
    }
    const names = others.map(({ name }) => name);
    this.files = [...this.files.filter((name) => !names.includes(name) && name !== current), ...names];
    this.sheet = current;
    if (sheet !== undefined || !this.isReady || names.some((name) => this.ownFiles.includes(name))) {
      await this.open();
    }
    await this.mark();
  }

  /** The file that is to be the sheet from now on. The lecturer is asked wherever it may be a student's. */
  private async sheetAmong(given: GivenFile[]): Promise<GivenFile | undefined> {
    const sheets = given.filter(({ kind }) => kind === "sheet");
    if (sheets.length === 1 && (given.length === 1 || this.sheet === undefined)) {
      return sheets[0];
    }
    for (const sheet of sheets) {
      if (await confirmed(`"${sheet.name}" is a sheet. Is it yours, to mark by?`, "It is mine", "It is a student's")) {
        return sheet;
      }
    }
    return undefined;
  }

  private async open(): Promise<void> {
    const { sheet } = this;
    fill(find("save-news", HTMLElement), []);
    find("sheet-name", HTMLElement).textContent = sheet ?? "";
    fill(this.news, [
      sheet === undefined
        ? "Now drop the sheet, which is a .md file with lines such as `> ask table p -> q`."
        : "Trying each exercise...",
    ]);
    try {
      const made = sheet && (await this.core.ask("make", { sheet, product: "preview", kind: "homework", student: "" }));
      if (made) {
        this.ownFiles = made.own_files;
        await this.page.preview(made.text);
        fill(
          this.news,
          made.warnings.length > 0 ? listed("warning", made.warnings) : [`Each exercise of ${sheet} can be done.`],
        );
      }
      this.isReady = Boolean(made);
    } catch (error) {
      this.isReady = false;
      await this.page.preview(undefined);
      fill(this.news, [failed(error as Error)]);
    }
    find("with-sheet", HTMLElement).hidden = !this.isReady;
  }

  private async save(product: Product, kind: PageKind, ending: string): Promise<void> {
    const [sheet = "", student] = [this.sheet, this.page.student()];
    const page = product === "page" ? new TextEncoder().encode(this.page.source()) : undefined;
    const { text, warnings } = await this.core.ask("make", { sheet, product, kind, student }, page);
    const name = sheet.replace(/\.[^.]*$/, "") + ending;
    download(name, text);
    const whose = product !== "page" && student.trim() ? `, for the student ${student} of the preview` : "";
    fill(find("save-news", HTMLElement), [`Saved ${name}${whose}.`, ...listed("warning", warnings)]);
  }

  private async mark(): Promise<void> {
    const [sheet, files] = [this.sheet, this.files.filter((name) => !this.ownFiles.includes(name))];
    const outputs: Output[] = [];
    const [column, stop] = [this.column.value.trim() || null, find("stop-marking", HTMLElement)];
    find("with-class", HTMLElement).hidden = files.length === 0;
    find("class-files", HTMLElement).textContent = files.length > 5 ? `${files.length} files` : files.join(", ");
    if (sheet === undefined || !this.isReady || files.length === 0) {
      fill(this.marks, []);
      return;
    }
    fill(this.marks, ["Marking..."]);
    this.core.onProgress = (text) => this.marks.replaceChildren(`Marking... ${text}`);
    stop.hidden = false;
    try {
      const { notes, gradebook_fault } = await this.core.ask(
        "mark",
        { sheet, files, column, columns: COLUMNS },
        undefined,
        (output) => outputs.push(output),
      );
      const downloads = outputs.filter(({ type }) => type === "file").flatMap((file) => [...drawOutput(file).children]);
      const advice =
        notes.length > 0 ? [make("p", {}, [make("strong", {}, ["Read these notes before you import."])])] : [];
      fill(this.marks, [
        ...(gradebook_fault
          ? [failed(new Error(gradebook_fault.replace(/--column( TITLE)?/g, "the field above")))]
          : []),
        ...advice,
        ...listed("note", notes),
        make("div", { className: "row" }, downloads),
        make("div", { className: "example" }, outputs.filter(({ type }) => type !== "file").map(drawOutput)),
      ]);
      letKeyboardScroll(this.marks.querySelectorAll(".wide"));
    } catch (error) {
      fill(this.marks, [failed(error as Error)]);
    } finally {
      [this.core.onProgress, stop.hidden] = [undefined, true];
    }
  }
}
