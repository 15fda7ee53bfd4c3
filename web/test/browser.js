// The built page in headless Chromium, opened from disk, and the program that it is compared with.
// With FIREFOX=/usr/bin/firefox-esr the tests run in that browser, and with PATIENCE=5 each wait fails after 5 seconds.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { launchFirefox, nextDownload } from "./firefox.js";

export const ADDRESS = new URL("../dist/ponens.html", import.meta.url).href;
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAM = process.env.PONENS ?? join(ROOT, "target/debug/ponens");

/** A problem that no solver ends. */
export const ENDLESS = "sat? pigeonhole(30)";

export function launch() {
  if (process.env.FIREFOX) {
    return launchFirefox(process.env.FIREFOX);
  }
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
    await this.page.locator("body:not(.starting, .busy)").waitFor();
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
    return (await this.downloadBytes(name)).toString();
  }

  /** @param {string} name */
  async downloadBytes(name) {
    if (process.env.FIREFOX) {
      return this.button(name).last().click().then(nextDownload);
    }
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name).last().click()]);
    return readFileSync(await download.path());
  }

  /**
   * Drops a file on the prompt, or on the element that `target` selects.
   * @param {string} name
   * @param {string | Buffer} content
   */
  async drop(name, content, target = "body") {
    const steps = await this.log.locator(".step").count();
    await this.dropAll({ [name]: content }, target);
    if (target === "body") {
      await this.log.locator(".step").nth(steps).waitFor();
    }
  }

  /** @param {Record<string, string | Buffer>} files */
  async dropAll(files, target = "body") {
    const packed = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
    await this.page.locator(target).evaluate((element, packed) => {
      const dataTransfer = new DataTransfer();
      for (const [name = "", bytes = ""] of packed) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name));
      }
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, packed);
  }
}

/** Fails if axe finds a fault, or if the page has to be scrolled sideways. @param {Tab} tab */
export async function assertAccessible({ page }) {
  await page.evaluate(axe.source);
  const { violations } = /** @type {axe.AxeResults} */ (await page.evaluate("axe.run()"));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
    [],
  );
  const overflowing = await page.evaluate(() =>
    [...document.querySelectorAll("html, #scroller, #editor, #desk")]
      .filter((part) => part.scrollWidth > part.clientWidth)
      .map(({ id }) => id),
  );
  assert.deepEqual(overflowing, []);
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
      permissions: process.env.FIREFOX ? [] : ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const folder = mkdtempSync(join(tmpdir(), "ponens-page-"));
    /** @type {string[]} */
    const faults = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) {
        faults.push(request.url());
      }
    });
    context.setDefaultTimeout(Number(process.env.PATIENCE ?? 120) * 1000);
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
