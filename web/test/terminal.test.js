// The page says what the program says.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { closeBrowserAtTheEnd, PROGRAM, pageTest, ROOT } from "./browser.js";

closeBrowserAtTheEnd();

/** The prompts at which the program waits. The editor of lines steps aside on a dumb terminal. */
const PROMPT = /(^|\n)(try|answer|proof)> $/;

/**
 * What a lesson shows in a terminal of 100 columns, when Enter is pressed to its end.
 * @param {string} lesson
 * @param {string} folder
 * @returns {Promise<string[]>} The text before each Enter, and after the last.
 */
function inTerminal(lesson, folder) {
  const command = `stty cols 100 rows 9999 -echo; "$PONENS"`;
  const env = { ...process.env, TERM: "dumb", PONENS: PROGRAM, XDG_STATE_HOME: folder, XDG_CONFIG_HOME: folder };
  const terminal = spawn("script", ["--quiet", "--command", command, "/dev/null"], { env });
  /** @type {string[]} */
  const steps = [];
  let [text, hasStarted] = ["", false];
  terminal.stdout.setEncoding("utf8").on("data", (more) => {
    text += more.replaceAll("\r", "");
    if (!hasStarted && text.endsWith("\n> ")) {
      [text, hasStarted] = ["", true];
      terminal.stdin.write(`learn ${lesson}\n`);
    } else if (PROMPT.test(text)) {
      steps.push(text.replace(PROMPT, ""));
      text = "";
      terminal.stdin.write("\n");
    } else if (/You solved.*\n> $/s.test(text)) {
      steps.push(text.slice(0, -2));
      text = "";
      terminal.stdin.end("quit\n");
    }
  });
  return new Promise((resolve) => terminal.on("close", () => resolve(steps)));
}

/**
 * A text without the layout, in which a real table differs: spaces, and the rules of tables. The solver's name and its
 * times differ too.
 * @param {string} text
 */
const words = (text) => text.replace(/[\d.]+ ms( with \w+)?|[\s│─┼]/g, "");

for (const lesson of readdirSync(join(ROOT, "transcripts/lessons")).map((name) => name.replace(".txt", ""))) {
  pageTest(`the lesson ${lesson} has the text that it has in a terminal`, async (tab, folder) => {
    const expected = await inTerminal(lesson, folder);
    assert.ok(expected.length > 8);
    await tab.run(`learn ${lesson}${"\n".repeat(expected.length)}`);
    const steps = await tab.log
      .locator(".step")
      .evaluateAll((steps) =>
        steps.map((step) =>
          [...step.querySelectorAll("pre:not(.echo), table")].map((part) => part.textContent).join(""),
        ),
      );
    assert.deepEqual(steps.map(words), expected.map(words));
    assert.equal(await tab.page.locator("#prompt").textContent(), "> ");
  });
}

pageTest("a lesson is picked from the list, and its exercises are answered", async (tab) => {
  await tab.button("Lessons").click();
  await tab.page.getByRole("dialog").getByRole("button").nth(1).click();
  await tab.idle();
  while ((await tab.page.locator("#prompt").textContent()) !== "answer> ") {
    await tab.run("");
  }
  await tab.reload();
  assert.match(await tab.run("perhaps"), /the answer here is yes or no/);
  await tab.button("Lessons").click();
  await tab.page.getByRole("dialog").getByRole("button").first().click();
  await tab.idle();
  assert.match(await tab.log.innerText(), /You have left the lesson.*Formulas and truth tables/s);
  await tab.run("\n\n");
  await tab.button("Copy or download this answer").last().click();
  assert.equal(await tab.download("Download as CSV"), "p,q,p ==> q\nT,T,T\nT,F,F\nF,T,T\nF,F,T\n");
});

for (const subject of ["commands", "errors", "explain", "language", "proofs", "puzzles", "solvers"]) {
  pageTest(`the commands of transcripts/${subject} give a transcript that the program passes`, async (tab, folder) => {
    cpSync(join(ROOT, "transcripts", subject), folder, { recursive: true });
    const all = readdirSync(folder, { recursive: true, encoding: "utf8" });
    const [names, data] = [all.filter((name) => /^[^/]*\.txt$/.test(name)), all.filter((name) => /\/.*\./.test(name))];
    for (const name of names) {
      const lines = readFileSync(join(folder, name), "utf8").split("\n");
      const statements = lines
        .filter((line) => /^>>? /.test(line))
        .join("\n")
        .replace(/^> /gm, "\n")
        .replace(/^>> /gm, "");
      await tab.page.evaluate(() => addEventListener("pagehide", () => sessionStorage.clear()));
      await tab.reload();
      for (const file of data.filter((file) => statements.includes(file))) {
        await tab.drop(file, readFileSync(join(folder, file)));
      }
      await tab.run(`count p\n${statements.replace(/^(learn|replay) .*/gm, "")}\n\n`);
      writeFileSync(join(folder, name), await tab.download("Transcript"));
    }
    const { status, stdout, stderr } = spawnSync(PROGRAM, ["check", ...names], { cwd: folder, encoding: "utf8" });
    assert.equal(status, 0, stdout + stderr);
  });
}
