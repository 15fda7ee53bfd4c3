// The page inside a course's page, and on a site that restricts it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import { ADDRESS, closeBrowserAtTheEnd, launch, pageTest } from "./browser.js";
import { marksOf, publish, sheetOf } from "./sheet.js";

closeBrowserAtTheEnd();

/** @type {Record<string, string | Buffer>} The site's files by their paths. */
const files = { "/ponens.html": readFileSync(new URL(ADDRESS)) };

const server = createServer(({ url = "" }, response) => {
  const [path = "", policy] = decodeURIComponent(url).split("?");
  response.writeHead(200, { "Content-Type": "text/html", ...(policy ? { "Content-Security-Policy": policy } : {}) });
  response.end(files[path]);
});
let site = "";
before(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  site = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
});
after(() => server.close());

/**
 * Opens a course's page with frames far down it, each with these attributes.
 * @param {import("playwright-core").Page} page
 * @param {string[]} frames
 */
async function openCourse(page, ...frames) {
  const tags = frames.map((attributes) => `<iframe ${attributes} width="900" height="600"></iframe>`);
  files["/course.html"] =
    `<!doctype html><link rel="icon" href="data:,"><div style="height: 3000px">Week 3</div>${tags.join("")}`;
  await page.goto(`${site}/course.html`);
  return frames.map((_, index) => page.frameLocator("iframe").nth(index));
}

/** @param {import("playwright-core").FrameLocator} frame */
const idle = (frame) => frame.locator("body:not(.starting, .busy)").waitFor();

/**
 * @param {import("playwright-core").FrameLocator} frame
 * @param {string} line
 */
async function run(frame, line) {
  await idle(frame);
  await frame.getByRole("textbox", { name: "Formula or command" }).fill(line);
  await frame.getByRole("button", { name: "Enter" }).click();
  await idle(frame);
  return (await frame.locator(".step:last-child").innerText()).split("\n").slice(1).join("\n").trim();
}

pageTest("two frames have a session each, and a reload runs no link again", async ({ page }) => {
  const link = `src="/ponens.html#run=${encodeURIComponent("define f := p")}"`;
  const [one, other, lesson] = await openCourse(page, link, link, 'src="/ponens.html#run=learn%20tables"');
  assert.ok(one && other && lesson);
  await run(one, "define f := p | q");
  await run(other, "define f := p | q | r");
  await run(lesson, "");
  const place = await lesson.getByRole("log").innerText();
  await page.reload();
  assert.deepEqual([await run(one, "count f"), await run(other, "count f")], ["3", "7"]);
  await idle(lesson);
  assert.equal(await lesson.getByRole("log").innerText(), place);
  await one.getByRole("button", { name: "New", exact: true }).click();
  await one.getByRole("button", { name: "Forget them" }).click();
  await one.getByText("count f").waitFor({ state: "detached" });
  assert.deepEqual([await run(one, "count f"), await run(other, "count f")], ["1", "7"]);
});

pageTest("a frame neither takes the focus nor scrolls its course's page", async ({ page }, folder) => {
  files["/week3.html"] = readFileSync(new URL(publish(folder, sheetOf(["ask tableau p", "ask prove p |- p | q"]))));
  for (const frame of await openCourse(page, 'src="/ponens.html#run=practice%20tables"', 'src="/week3.html"')) {
    await frame.locator(".answer[data-standing]").first().waitFor();
  }
  assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement?.tagName]), [0, "BODY"]);
});

pageTest("in a sandbox, dialogs close, New works, and a hand-in can be copied", async ({ page }, folder) => {
  files["/week3.html"] = readFileSync(new URL(publish(folder, sheetOf(["ask count p | q"]))));
  const sandbox = 'sandbox="allow-scripts"';
  const [prompt, sheet] = await openCourse(page, `${sandbox} src="/ponens.html"`, `${sandbox} src="/week3.html"`);
  assert.ok(prompt && sheet);
  await run(prompt, "define f := p | q");
  await prompt.getByRole("button", { name: "Lessons" }).click();
  await prompt.getByRole("button", { name: "Close" }).click();
  await prompt.getByRole("button", { name: "New", exact: true }).click();
  await prompt.getByRole("button", { name: "Forget them" }).click();
  await prompt.getByText("define f").waitFor({ state: "detached" });
  assert.equal(await run(prompt, "count f"), "1");

  // The browser logs an error for the download that it refuses.
  page.context().removeAllListeners("console");
  await sheet.getByRole("textbox", { name: "Student" }).fill("1001");
  await sheet.getByRole("textbox", { name: "Answer" }).fill("3");
  await sheet.getByRole("button", { name: "Hand in" }).click();
  await sheet.getByText("If week3-1001.txt is not among your downloads").waitFor();
  assert.equal(marksOf(folder, await sheet.getByRole("textbox", { name: "The file's text" }).inputValue()).score, 1);
});

test("where scripts are blocked, the page says to download it", async () => {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const policies = ["script-src 'none'", "default-src 'none'", "sandbox"].map(
      (policy) => `src="/ponens.html?${policy}"`,
    );
    for (const frame of await openCourse(page, ...policies, 'sandbox src="/ponens.html"')) {
      assert.match(
        await frame.locator("body").innerText(),
        /^This page needs its script.*Download the file.*anywhere.$/,
      );
    }
  } finally {
    await browser.close();
  }
});
