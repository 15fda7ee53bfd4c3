// A sheet on the page, as a student finds its parts.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ADDRESS, PROGRAM, ROOT, Tab } from "./browser.js";

/** @param {string} path A file of the project. */
export const projectFile = (path) => readFileSync(join(ROOT, path), "utf8");

/**
 * The Markdown of a sheet with these lines.
 * @param {string[]} lines
 */
export const sheetOf = (lines, title = "Week 3") =>
  `# ${title}\n\n\`\`\`ponens\n${lines.map((line) => `> ${line}\n`).join("")}\`\`\`\n`;

/**
 * What the program prints, when it is run in a folder.
 * @param {string} folder
 * @param {string[]} words
 */
export function ponens(folder, ...words) {
  const env = { ...process.env, PONENS_PAGE: fileURLToPath(ADDRESS) };
  return execFileSync(PROGRAM, words, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
}

/**
 * Writes week3.md and its page into a folder, and gives the page's address.
 * @param {string} folder
 * @param {string} markdown
 * @param {string[]} flags
 */
export function publish(folder, markdown, ...flags) {
  writeFileSync(join(folder, "week3.md"), markdown);
  ponens(folder, "sheet", "week3.md", "--out", "week3.html", ...flags);
  return pathToFileURL(join(folder, "week3.html")).href;
}

/**
 * The marks that the program gives a hand-in for the folder's week3.md.
 * @param {string} folder
 * @param {string} handIn
 * @returns {{student: string, score: number, max_score: number, notes?: string[], results: {score: number}[]}}
 */
export function marksOf(folder, handIn) {
  writeFileSync(join(folder, "hand-in.txt"), handIn);
  return JSON.parse(ponens(folder, "mark", "week3.md", "hand-in.txt", "--json"));
}

/** The place where one exercise is answered. */
export class Answer {
  /** @param {import("playwright-core").Locator} region */
  constructor(region) {
    this.region = region;
    this.keyboard = region.page().keyboard;
  }

  /** @param {string} name */
  button(name) {
    return this.region.getByRole("button", { name, exact: true });
  }

  /** @param {string} name Its name, without any words on its subproof. */
  field(name = "Answer") {
    return this.region.getByLabel(new RegExp(`^${name}(,|$)`));
  }

  /** @param {string[]} names */
  async press(...names) {
    for (const name of names) {
      await this.button(name).click();
    }
  }

  /** @param {string} name */
  choose(name, group = "Verdict") {
    return this.region
      .getByRole("radiogroup", { name: group, exact: true })
      .getByRole("radio", { name, exact: true })
      .check();
  }

  /**
   * Types into a field, and on into the next ones.
   * @param {string} name
   * @param {string} keys
   */
  async type(name, keys) {
    await this.field(name).last().focus();
    await this.keyboard.type(keys);
  }

  /** @param {string} values A table's values column by column, or a map's row by row. */
  async fillGrid(values) {
    await this.region.getByRole("grid").getByRole("button").first().focus();
    await this.keyboard.type(values.replaceAll(" ", ""));
  }

  /** @param {string} standing */
  stands(standing) {
    return this.region.locator(`.answer[data-standing="${standing}"]`).waitFor();
  }

  /** Each line of a proof, a chain or a refutation, with a bar for each subproof that it is in. */
  lines() {
    return this.region.locator(".steps li").evaluateAll((rows) =>
      rows.map((row) => {
        const fields = [...row.querySelectorAll("textarea"), ...row.querySelectorAll("input")].map(({ value }) =>
          value.trim(),
        );
        const bars = "|".repeat(Math.max(row.querySelectorAll(".bars span").length - 1, 0));
        return [row.querySelector(".number")?.textContent, bars, ...fields].filter(Boolean).join(" ");
      }),
    );
  }
}

export class SheetTab extends Tab {
  student = this.page.getByRole("textbox", { name: "Student" });

  /**
   * Opens a page in a new tab of the same browser.
   * @param {Tab} beside
   * @param {string} address
   */
  static async open({ page }, address) {
    const tab = new SheetTab(await page.context().newPage());
    await tab.page.goto(address);
    await tab.idle();
    return tab;
  }

  /** @param {number} number */
  exercise(number) {
    return new Answer(this.page.getByRole("region", { name: `Exercise ${number}`, exact: true }));
  }

  /** @param {string} id */
  async signIn(id) {
    await this.student.fill(id);
    await this.student.press("Enter");
    await this.page.waitForFunction((id) => localStorage.getItem("ponens-1:student") === id, id);
  }
}
