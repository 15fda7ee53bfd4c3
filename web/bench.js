// The page's size, and its times by its own clock: `npm run bench`. Each is the median of some fresh browsers.

import { statSync } from "node:fs";
import { ADDRESS, launch } from "./test/browser.js";

const RUNS = 9;

/** The first is run by a link, so its time counts from the opening of the page. */
const LINES = ["p | ~p", "taut? if-chain 1000000", "count queens(12)"];

/** Notes when each answer comes into the log. */
function watch() {
  new MutationObserver(() => {
    for (const offer of document.querySelectorAll(".offer:not([data-time])")) {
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

/** @type {number[][]} */
const runs = [];
while (runs.length < RUNS) {
  runs.push(await times());
}
console.log(`${(statSync(new URL(ADDRESS)).size / 1e6).toFixed(2)} MB`);
for (const [index, line] of LINES.entries()) {
  const sorted = runs.map((run) => Math.round(run[index] ?? NaN)).sort((a, b) => a - b);
  console.log(`${line}: ${sorted[RUNS >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)}`);
}
