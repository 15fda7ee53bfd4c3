// The editor for proofs and chains.

import assert from "node:assert/strict";
import { closeBrowserAtTheEnd, pageTest, Tab } from "./browser.js";

closeBrowserAtTheEnd();

/** @param {import("./browser.js").Tab} tab */
async function opened(tab) {
  await tab.button("Proof editor").click();
  const region = tab.page.getByRole("region", { name: "Proof editor" });
  return {
    text: region.getByRole("textbox", { name: "Your proof" }),
    exercise: region.getByRole("textbox", { name: "To show" }),
    /** @param {string | RegExp} words */
    says: (words) => region.getByRole("status").filter({ hasText: words }).waitFor(),
    reasons: region.getByRole("listitem"),
    /** The places of the marked lines in the text, from 1. */
    marks: () =>
      region
        .locator("#backdrop > *")
        .evaluateAll((rows) => rows.flatMap((row, index) => (row.className ? [index + 1] : []))),
  };
}

pageTest("wrong lines are marked where they stand, with the reasons of `verify`", async (tab) => {
  const editor = await opened(tab);
  const proof = "Exercise 3\n\n1 p -> q  premise\n2 q  premise\n-----\n3 p  ->E 1, 2\n4 q | r  &I 2";
  await editor.text.pressSequentially(proof);
  await editor.says(/line 4 is wrong.*&I/);
  assert.deepEqual(await editor.marks(), [6, 7]);
  await tab.drop("p.txt", proof);
  /** @param {string} text */
  const words = (text) => text.replace(/\s+/g, " ").trim();
  const said = words(await tab.run('verify "p.txt"'));
  assert.ok(said.includes("affirming the consequent"));
  assert.ok(said.endsWith(words((await editor.reasons.allTextContents()).join(" "))));

  await editor.reasons.first().getByRole("button").click();
  await tab.page.keyboard.type("3 q  R 2");
  await editor.text.fill(
    (await editor.text.inputValue()).replace("3 q  R 2", "3 q & q  &I 2, 2").replace("r  &I", "r  |I"),
  );
  await editor.says("correct: it proves p → q, q ⊢ q ∨ r");
  assert.deepEqual(await editor.marks(), []);
  await editor.exercise.fill("p -> q, q |- r");
  await editor.says("not finished: the exercise asks for r");
  assert.deepEqual(await editor.marks(), []);
  await editor.exercise.fill("answer := p -> q");
  await editor.text.fill("q -> p");
  await editor.says("the converse");
  assert.deepEqual(await editor.marks(), [1]);
});

pageTest("a chain is checked by the course's laws, and outlasts a reload", async (tab) => {
  const editor = await opened(tab);
  const chain = "Homework on laws\n¬(p ∧ q)\n\n≡ ¬p ∧ ¬q  De Morgan\n";
  await tab.drop("chain.txt", Buffer.from(`\ufeff${chain}`, "utf16le"), "#proof");
  await editor.says("line 2 is wrong: it is not equivalent");
  assert.deepEqual(await editor.marks(), [4]);
  assert.equal(await tab.download("Download"), chain);
  await editor.text.fill(chain.replace("∧ ¬q", "∨ ¬q"));
  await editor.says("correct: it shows ¬(p ∧ q)");
  await tab.page.getByLabel("Rules from").selectOption("hurley");
  await editor.says("correct: it shows ~(p • q)");
  await tab.reload();
  await editor.says("correct: it shows ~(p • q)");
});

pageTest("the editor's examples are right, and no text in it harms the session", async (tab) => {
  const editor = await opened(tab);
  await tab.run("define f := p | q");
  for (const example of ((await editor.text.getAttribute("placeholder")) ?? "").split("\n\n")) {
    await editor.text.fill("words alone");
    await editor.says("No proof yet");
    await editor.text.fill(example.replace(/.*\n/, ""));
    await editor.says("correct");
  }
  await editor.text.fill(`1 ${"(".repeat(40_000)}p${")".repeat(40_000)}  premise`);
  await editor.says("error: the page ran out of stack");
  await editor.text.fill("pigeonhole(30)\n≡ false");
  await editor.says(/error|wrong/);
  await editor.text.fill("");
  assert.equal(await tab.run("count f"), "3");
  assert.equal(await tab.run("ls"), "files: none");
});

pageTest("lines with no numbers get those that the reasons use", async (tab) => {
  const editor = await opened(tab);
  await editor.text.fill("Exercise 4\n\np & q  premise\nr  &E 1");
  await editor.says("line 2 is wrong");
  assert.deepEqual(await tab.page.locator("#backdrop > *").allTextContents(), ["", "", "1", "2"]);
});

pageTest("a text that is begun in a replay takes its course, and showing the rules leaves it as it is", async (tab) => {
  await tab.drop("lecture.txt", "> set course hurley\n> count A\n1\n");
  await tab.run('set course forallx\nreplay "lecture.txt"\n\n');
  const editor = await opened(tab);
  await editor.text.fill("1 A > B\n2 A  / B\n3 B  1, 2, MP");
  await editor.says("correct");
  await tab.button("Rules").click();
  await tab.page.getByRole("dialog").filter({ hasText: "MP" }).waitFor();
  await tab.button("Close").click();
  assert.equal(await tab.page.locator("#prompt").textContent(), "try> ");
  await tab.run("quit");
  await tab.button("Use forallx, as the prompt does").waitFor();
  await editor.says("correct");
});

pageTest("any number of texts come back in a new tab, each with its goal and its course", async (tab) => {
  await tab.drop("ours.txt", "rule Given := premise\nrule Right := A & B |- B");
  const editor = await opened(tab);
  const texts = [
    ["first", "set course forallx", "A & B |- B", "1 A & B  PR\n2 B  &E 1"],
    ["second", 'set course "ours.txt"\nrule Left := A & B |- A', "p & q |- p", "1 p & q  Given\n2 p  Left 1"],
    ["third", "set course digital", "minimize AB + AB'", "A"],
  ];
  for (const [name = "", course = "", goal = "", text = ""] of texts) {
    await tab.run(course);
    await tab.button("New text").click();
    await tab.page.getByLabel("Name").fill(name);
    await editor.exercise.fill(goal);
    await editor.text.fill(text);
    await editor.says("correct");
  }
  const next = new Tab(await tab.page.context().newPage());
  await tab.page.close();
  await next.open();
  const again = await opened(next);
  for (const [name = "", , goal, text] of texts) {
    await next.page.getByLabel("Texts").selectOption(name);
    await again.says("correct");
    assert.deepEqual([await again.exercise.inputValue(), await again.text.inputValue()], [goal, text]);
  }
  await next.button("Delete").click();
  await next.button("Delete it").click();
  await next.page.getByRole("option", { name: "third" }).waitFor({ state: "detached" });
  assert.deepEqual(await next.page.getByLabel("Texts").getByRole("option").allInnerTexts(), ["first", "second"]);
});

pageTest("a text that is wrong only for its course takes the one that is then chosen", async (tab) => {
  const editor = await opened(tab);
  await editor.text.fill("1 A > B\n2 A  / B\n3 B  1, 2, MP");
  await editor.says("wrong");
  await tab.page.getByLabel("Course").selectOption("hurley");
  await editor.says("correct");
});

pageTest("two tabs that write in one text each keep their own, with its goal", async (tab) => {
  const one = await opened(tab);
  await one.exercise.fill("p |- p | q");
  await one.text.fill("1 p  premise");
  const second = new Tab(await tab.page.context().newPage());
  await second.open();
  const other = await opened(second);
  await other.text.fill("1 r  premise");
  await other.exercise.fill("r |- r & r");
  await tab.page.getByRole("option", { name: "Text 2" }).waitFor({ state: "attached" });
  await Promise.all([tab.reload(), second.reload()]);
  const contents = await Promise.all(
    [one, other].flatMap(({ exercise, text }) => [exercise.inputValue(), text.inputValue()]),
  );
  assert.deepEqual(contents, ["p |- p | q", "1 p  premise", "r |- r & r", "1 r  premise"]);
});

pageTest("the editor has the widget of its goal, and a long line does not cover its number", async (tab) => {
  const editor = await opened(tab);
  await editor.text.fill(`${"p & ".repeat(60)}q  premise\nq  &E 1`);
  await editor.says("correct");
  const [number, text] = await Promise.all([tab.page.locator("#backdrop").boundingBox(), editor.text.boundingBox()]);
  assert.ok(number && text && text.x > number.x + 35);
  await editor.text.fill("");
  await editor.exercise.fill("table p & q");
  await tab.button("Use the grid").click();
  await tab.page.keyboard.type("tfff");
  await editor.says("correct");
});
