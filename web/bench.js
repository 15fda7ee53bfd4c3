// The page's size, and its times by its own clock: `npm run bench`. Each is the median of some fresh browsers.

import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ADDRESS, launch } from "./test/browser.js";
import { projectFile, publish } from "./test/sheet.js";

const RUNS = 9;

/** The first is run by a link, so its time counts from the opening of the page. */
const LINES = ["p | ~p", "taut? if-chain 1000000", "count queens(12)"];

const SHEET = "examples/sheets/philosophy.md";

/** Notes when each answer comes into the log, and when a sheet has been drawn. */
function watch() {
  new MutationObserver(() => {
    for (const offer of document.querySelectorAll(":is(.offer, .sheet):not([data-time])")) {
      offer.setAttribute("data-time", "");
      // The frame after the next has it on the screen.
      requestAnimationFrame(() => setTimeout(() => offer.setAttribute("data-time", String(performance.now()))));
    }
  }).observe(document, { childList: true, subtree: true });
}

/** @returns {Promise<number[]>} */
async function times() {
  const browser = await launch();
  const page = await browser.newPage();
  await page.addInitScript(watch);
  const found = [];
  for (const [index, line] of LINES.entries()) {
    const start = index === 0 ? 0 : await page.evaluate(() => performance.now());
    await page.goto(`${ADDRESS}#run=${encodeURIComponent(line)}`);
    const answered = page.locator('.offer[data-time]:not([data-time=""])').nth(index);
    found.push(Number(await answered.getAttribute("data-time")) - start);
  }
  await browser.close();
  return found;
}

/** @param {string} address */
async function timeOfSheet(address) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.addInitScript(watch);
  await page.goto(address);
  const time = await page.locator('.sheet[data-time]:not([data-time=""])').getAttribute("data-time");
  await browser.close();
  return Number(time);
}

const folder = mkdtempSync(join(tmpdir(), "ponens-bench-"));
const sheet = publish(folder, projectFile(SHEET));
/** @type {number[][]} */
const runs = [];
while (runs.length < RUNS) {
  runs.push([...(await times()), await timeOfSheet(sheet)]);
}
rmSync(folder, { recursive: true });
console.log(`${(statSync(new URL(ADDRESS)).size / 1e6).toFixed(2)} MB`);
for (const [index, line] of [...LINES, SHEET].entries()) {
  const sorted = runs.map((run) => Math.round(run[index] ?? NaN)).sort((a, b) => a - b);
  console.log(`${line}: ${sorted[RUNS >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)}`);
}
