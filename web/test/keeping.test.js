// A sheet's answers over reloads, tabs, students and versions of the sheet.

import assert from "node:assert/strict";
import { closeBrowserAtTheEnd, pageTest } from "./browser.js";
import { marksOf, ponens, publish, SheetTab, sheetOf } from "./sheet.js";

closeBrowserAtTheEnd();

const LINES = ["ask nnf ~(p | q)", "ask count p | q", "ask nnf ~(r & s)"];

/** @param {SheetTab} tab */
const answersOn = (tab) => Promise.all([1, 2, 3].map((number) => tab.exercise(number).field().inputValue()));

pageTest("two tabs see each other's answers, and either hands in all of them", async (first, folder) => {
  const address = publish(folder, sheetOf(LINES));
  const one = await SheetTab.open(first, address);
  await one.signIn("1001");
  const other = await SheetTab.open(first, address);
  await one.exercise(1).field().fill("~p & ~q");
  await other.exercise(2).field().fill("3");
  await one.exercise(3).field().fill("~r | ~s");
  await one.page.close();
  await other.button("3 of 3 right").waitFor();
  assert.equal(marksOf(folder, await other.download("Hand in")).score, 3);
});

pageTest("answers are each student's own, and those from before the ID go to the first", async (first, folder) => {
  const tab = await SheetTab.open(first, publish(folder, sheetOf(LINES)));
  await tab.exercise(1).field().fill("p");
  await tab.button("Hand in").click();
  await tab.page.getByText("Give your ID first").waitFor();
  await tab.student.pressSequentially("Ab1", { delay: 400 });
  await tab.exercise(2).field().fill("3");
  await tab.signIn("cd2");
  assert.deepEqual(await answersOn(tab), ["", "", ""]);
  await tab.signIn("AB1");
  assert.deepEqual(await answersOn(tab), ["p", "3", ""]);
  await tab.signIn("ab7");
  await tab.button("Use them for this ID").click();
  await tab.reload();
  assert.deepEqual([await tab.student.inputValue(), await answersOn(tab)], ["ab7", ["p", "3", ""]]);
  await tab.button("Forget my answers").click();
  await tab.button("Remove them").click();
  await tab.button("0 of 3 right").waitFor();
  await tab.signIn("ab7");
  assert.deepEqual(await answersOn(tab), ["", "", ""]);
});

pageTest("a generated exercise waits for the ID, and is the one that the program marks", async (first, folder) => {
  const tab = await SheetTab.open(first, publish(folder, sheetOf(["ask count random-formula([p, q, r, s], 7)"])));
  await tab.exercise(1).region.getByText("Give your ID above").waitFor();
  const counts = new Set();
  for (const id of ["1001", "1002", "1003"]) {
    const count =
      /\d+/.exec(ponens(folder, "sheet", "week3.md", "--key", "--student", id).split("\n").at(-2) ?? "")?.[0] ?? "";
    counts.add(count);
    await tab.signIn(id);
    await tab.exercise(1).field().fill(count);
    await tab.exercise(1).stands("right");
    assert.equal(marksOf(folder, await tab.download("Hand in")).score, 1);
  }
  assert.ok(counts.size > 1);
});

pageTest("a mended sheet keeps its answers, and another sheet has its own", async (first, folder) => {
  const tab = await SheetTab.open(first, publish(folder, sheetOf(LINES)));
  await tab.signIn("1001");
  await tab.exercise(1).field().fill("~p & ~q");
  await tab.exercise(2).field().fill("3");
  const handIn = await tab.download("Hand in");
  publish(folder, sheetOf(LINES.with(1, "ask count p & q")));
  await tab.reload();
  await tab.page.getByText("This sheet has changed since you worked on it.").waitFor();
  assert.deepEqual(await answersOn(tab), ["~p & ~q", "3", ""]);
  await tab.exercise(2).stands("wrong");
  publish(folder, sheetOf(["ask nnf a", "ask count b", "ask nnf c"]));
  await tab.reload();
  await tab.dropAll({ "old.txt": handIn });
  await tab.page.getByText('"old.txt" is not opened: it is for another sheet').waitFor();
  assert.deepEqual(await answersOn(tab), ["", "", ""]);
});

pageTest("a hand-in brings its answers back, and replaces none unasked", async (first, folder) => {
  const tab = await SheetTab.open(first, publish(folder, sheetOf([...LINES, "ask table p & q", "ask table p | q"])));
  const handout = ponens(folder, "sheet", "week3.md", "--student", "1001");
  const filled = handout.replace("\n## 2", "~p\n## 2").replace("\n## 3", "3\n## 3").replace("  ?\n", "  T\n");
  await tab.signIn("1001");
  await tab.exercise(1).field().fill("mine");
  await tab.exercise(3).field().fill("also mine");
  await tab.dropAll({ "week3.txt": Buffer.from(`\ufeff${filled.replaceAll("\n", "\r\n")}`, "utf16le") });
  await tab.button("Those of the page").click();
  await tab.page.getByText("2 answers are back").waitFor();
  assert.deepEqual(await answersOn(tab), ["mine", "3", "also mine"]);
  assert.deepEqual(await tab.exercise(4).region.getByRole("grid").getByRole("button").allInnerTexts(), [
    "T",
    "",
    "",
    "",
  ]);
  await tab.exercise(5).stands("empty");
  await tab.dropAll({ "week3.txt": filled });
  await tab.button("Those of the file").click();
  await tab.page.getByText("3 answers are back").waitFor();
  assert.deepEqual(await answersOn(tab), ["~p", "3", "also mine"]);
  await tab.dropAll({ "scan.pdf": "%PDF-1.4\n" });
  await tab.page.getByText('"scan.pdf" is not opened').waitFor();
});

pageTest(
  "an answer that a hand-in cannot hold is pointed out, and so is a change after handing in",
  async (first, folder) => {
    const tab = await SheetTab.open(first, publish(folder, sheetOf(LINES)));
    await tab.signIn("1001");
    await tab.exercise(2).field().fill("## 1");
    await tab.download("Hand in");
    await tab.page.getByText(/Would be marked otherwise.*exercise 2/).waitFor();
    await tab.exercise(2).field().fill("3");
    await tab.page.getByText("Your answers have changed since").waitFor();
  },
);

pageTest("with no storage a sheet works, and says how to keep its answers", async (first, folder) => {
  await first.page.context().addInitScript(() => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, { get: () => undefined });
    }
  });
  const tab = await SheetTab.open(first, publish(folder, sheetOf(LINES)));
  await tab.exercise(2).field().fill("3");
  await tab.page.getByRole("alert").getByText("press Hand in").waitFor();
  await tab.student.fill("1001");
  assert.equal(marksOf(folder, await tab.download("Hand in")).score, 1);
});

pageTest("an answer that ends the worker costs no other", async (first, folder) => {
  const tab = await SheetTab.open(first, publish(folder, sheetOf(LINES)));
  await tab
    .exercise(1)
    .field()
    .fill(`${"(".repeat(40_000)}p${")".repeat(40_000)}`);
  await tab.exercise(1).stands("unchecked");
  await tab.exercise(2).field().fill("3");
  await tab.exercise(2).stands("right");
});

pageTest("the prompt beside a sheet starts in the sheet's course, in a session of its own", async (first, folder) => {
  await first.run("define f := p");
  await first.page.goto(publish(folder, sheetOf(["set course hurley", "ask nnf A"])));
  await first.button("Prompt").click();
  assert.equal(await first.run("nnf ~(A & B)"), "~A ∨ ~B");
  assert.equal(await first.log.locator(".step").count(), 1);
  await first.button("Sheet").click();
  await first.page.getByRole("region", { name: "Exercise 1" }).waitFor();
});

pageTest(
  "of several versions of a sheet the latest answer counts, wherever its exercise has moved",
  async (first, folder) => {
    const tab = await SheetTab.open(first, publish(folder, sheetOf(LINES)));
    await tab.signIn("1001");
    for (const atom of ["a", "b", "c", "d"]) {
      await tab.exercise(1).field().fill(atom);
      publish(folder, sheetOf(LINES.with(2, `ask nnf ${atom}`)));
      await tab.reload();
    }
    publish(folder, sheetOf(["ask nnf new", ...LINES]));
    await tab.reload();
    assert.deepEqual(await answersOn(tab), ["", "d", ""]);
  },
);

pageTest("an answer with no ID replaces the student's own only if they say so", async (first, folder) => {
  const tab = await SheetTab.open(first, publish(folder, sheetOf(LINES)));
  await tab.signIn("1001");
  await tab.exercise(2).field().fill("3");
  await tab.signIn("");
  await tab.page.getByText("kept under the ID 1001").waitFor();
  await tab.exercise(2).field().fill("4");
  await tab.signIn("1001");
  assert.deepEqual(await answersOn(tab), ["", "3", ""]);
  await tab.button("Use that instead").click();
  assert.deepEqual(await answersOn(tab), ["", "4", ""]);
  await tab.student.fill("*1001*");
  await tab.page.getByText("a hand-in cannot have this ID").waitFor();
});
