// The built page in headless Chromium, opened from disk, and the program that it is compared with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ADDRESS = new URL("../dist/ponens.html", import.meta.url).href;
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = process.env.PONENS ?? join(ROOT, "target/debug/ponens");

/** A problem that no solver ends. */
export const ENDLESS = "sat? pigeonhole(30)";

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** The page, as a user finds its parts. */
export class Tab {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    this.field = page.getByRole("textbox", { name: "Formula or command" });
    this.log = page.getByRole("log");
  }

  /** @param {string} name */
  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** @param {string} [fragment] */
  async open(fragment = "") {
    await this.page.goto(ADDRESS + fragment);
    await this.idle();
  }

  async reload() {
    await this.page.reload();
    await this.idle();
  }

  async idle() {
    await this.page.locator("body:not(.starting) #stop:disabled").waitFor();
  }

  /** @param {string} text */
  async start(text) {
    await this.field.fill(text);
    await this.field.press("Enter");
  }

  /**
   * Enters text, and gives what the log then has after the last line's echo.
   * @param {string} text
   */
  async run(text) {
    await this.start(text);
    await this.idle();
    return this.last();
  }

  async last() {
    const parts = await this.log.locator(".step:last-child > :not(.echo)").allInnerTexts();
    return parts
      .map((part) => part.trimEnd())
      .filter(Boolean)
      .join("\n");
  }

  /**
   * The content of the file that a button downloads.
   * @param {string} name
   */
  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name).last().click()]);
    return readFileSync(await download.path(), "utf8");
  }

  /**
   * @param {string} name
   * @param {string | Buffer} content
   */
  async drop(name, content, target = "body") {
    const dataTransfer = await this.page.evaluateHandle(
      ({ name, bytes }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name));
        return transfer;
      },
      { name, bytes: Buffer.from(content).toString("base64") },
    );
    const steps = await this.log.locator(".step").count();
    await this.page.dispatchEvent(target, "drop", { dataTransfer });
    if (target === "body") {
      await this.log.locator(".step").nth(steps).waitFor();
    }
  }
}

/** @type {ReturnType<typeof launch> | undefined} */
let browser;

/** Call it once in a file of tests. */
export function closeBrowserAtTheEnd() {
  after(async () => (await browser)?.close());
}

/**
 * A test in a fresh profile, with an empty folder. It fails if the page throws, makes a request or breaks its policy.
 * @param {string} name
 * @param {(tab: Tab, folder: string) => Promise<void>} body
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export function pageTest(name, body, options = {}) {
  test(name, async () => {
    browser ??= launch();
    const context = await (await browser).newContext({
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const folder = mkdtempSync(join(tmpdir(), "ponens-page-"));
    /** @type {string[]} */
    const faults = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (!request.url().startsWith(ADDRESS) && !/^(blob|data):/.test(request.url())) {
        faults.push(request.url());
      }
    });
    context.setDefaultTimeout(120_000);
    try {
      const tab = new Tab(await context.newPage());
      await tab.open();
      await body(tab, folder);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      rmSync(folder, { recursive: true });
    }
  });
}
