// Whatever ends a command, the session goes on.

import assert from "node:assert/strict";
import { closeBrowserAtTheEnd, ENDLESS, pageTest } from "./browser.js";

closeBrowserAtTheEnd();

/** Something of each kind that a session remembers. */
const SET_UP = [
  "define f := p | q",
  "law swap := A & B, B & A",
  "set values 10",
  "goal p & q |- q",
  'cnf f --out "f.txt"',
];

/** @param {import("./browser.js").Tab} tab */
async function memory(tab) {
  const answers = [];
  for (const line of ["table f", "help laws", "goals", 'count read("f.txt")', 'count read("given.txt")']) {
    answers.push(await tab.run(line));
  }
  return answers;
}

/**
 * @param {string} name
 * @param {(tab: import("./browser.js").Tab) => Promise<string>} halt
 * @param {RegExp} message
 */
function keepsAll(name, halt, message) {
  pageTest(`${name} ends one command, and keeps the rest`, async (tab) => {
    await tab.drop("given.txt", "a | b | c");
    await tab.run(SET_UP.join("\n"));
    const before = await memory(tab);
    assert.doesNotMatch(await tab.log.innerText(), /error:/);
    assert.match(await halt(tab), message);
    assert.deepEqual(await memory(tab), before);
  });
}

/**
 * @param {import("./browser.js").Tab} tab
 * @param {string} text
 */
async function stopped(tab, text, stop = () => tab.button("Stop").click()) {
  await tab.start(text);
  await tab.page.getByText("Working...").waitFor();
  await stop();
  await tab.idle();
  return tab.last();
}

keepsAll("Stop", (tab) => stopped(tab, ENDLESS), /^error: interrupted$/);
keepsAll("Esc", (tab) => stopped(tab, ENDLESS, () => tab.field.press("Escape")), /^error: interrupted$/);
keepsAll(
  "Stop, pressed twice,",
  (tab) => stopped(tab, ENDLESS, () => tab.button("Stop").dblclick()),
  /^error: interrupted$/,
);
keepsAll("A time-out", (tab) => tab.run(`set timeout 0.3\n${ENDLESS}`), /^error: no answer within the time-out/);
keepsAll("Deep nesting", (tab) => tab.run(`${"(".repeat(50_000)}p${")".repeat(50_000)}`), /^error: .* too deep for/);
keepsAll(
  "Lack of memory",
  (tab) => tab.run("set max-nodes 500000000\ncount forall i in 1..90000000: x(i)"),
  /^error: .* more memory/,
);

pageTest("Stop hands back the lines that were waiting", async (tab) => {
  await stopped(tab, `${ENDLESS}\ncount p\ncount q`);
  assert.equal(await tab.field.inputValue(), "count p\ncount q");
});

pageTest("files and lines take their turns in the order in which they came", async (tab) => {
  await tab.start(`set timeout 2\n${ENDLESS}`);
  await tab.log.getByText(ENDLESS).waitFor();
  const [picker] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.button("Files").click()]);
  await picker.setFiles({ name: "late.txt", mimeType: "text/plain", buffer: Buffer.from("p | q") });
  assert.equal(await tab.run('count read("late.txt")'), "3");
});

pageTest("a script that is stopped defines nothing", async (tab) => {
  await tab.drop("script.txt", `define g := p & ~p\n${ENDLESS}`);
  await stopped(tab, 'load "script.txt"');
  assert.equal(await tab.run("count g"), "1");
});

pageTest("a lesson goes on after Stop, and a replay passes over the command that was stopped", async (tab) => {
  await tab.run("learn tables");
  assert.match(await stopped(tab, ENDLESS), /^error: interrupted\n> rain/);
  assert.match(await tab.run(""), /contingent/);
  await tab.run("q");
  await tab.drop("lecture.txt", `> define g := p & q\n\n> ${ENDLESS}\n\n> count g | r\n`);
  await tab.run('replay "lecture.txt"\n\n');
  assert.match(await stopped(tab, ""), /^error: interrupted\n> count g \| r/);
  await tab.reload();
  assert.equal(await tab.run(""), "5");
});

pageTest("in a replay, Stop ends the command that is running, and not the one before", async (tab) => {
  await tab.drop("lecture.txt", `> define g := p & q\n\n> ask ${ENDLESS}\n\n> ask ${ENDLESS}\n\n> count g | r\n`);
  await tab.run('replay "lecture.txt"');
  await tab.start("");
  // When the first exercise cannot be set, the same step goes on to set the second.
  for (const sign of [tab.page.getByText("Working..."), tab.log.getByText("interrupted")]) {
    await sign.waitFor();
    await tab.page.waitForTimeout(2000);
    await tab.button("Stop").click();
  }
  await tab.idle();
  assert.match(await tab.last(), /^(error: interrupted\n {2}ask .*\n.*\n){2}> count g \| r$/);
  await tab.reload();
  assert.equal(await tab.run(""), "5");
});

pageTest("a lesson in a script is printed, since a script cannot wait", async (tab) => {
  await tab.drop("script.txt", "learn tables\ncount p | q");
  assert.match(await tab.run('load "script.txt"'), /^Formulas and truth tables.*\n3$/s);
  assert.equal(await tab.page.locator("#prompt").textContent(), "> ");
});

pageTest("the page refuses what is past its limits", async (tab) => {
  assert.match(await tab.run("table forall i in 1..18: x(i) --limit 300000"), /note: the page shows no more/);
  await tab.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(65 * 2 ** 20)], "huge.cnf"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await tab.log.getByText("larger than the page's limit of 64 MiB").waitFor();
  await tab.run(`count p # ${"é".repeat(20_000)}`);
  await tab.button("Share").click();
  await tab.page.getByText("too long for a link").waitFor();
});
