// Typing, and how answers are shown.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { test } from "node:test";
import { ADDRESS, closeBrowserAtTheEnd, PROGRAM, pageTest } from "./browser.js";

closeBrowserAtTheEnd();

test("the page is less than 4 MB", () => {
  assert.ok(statSync(new URL(ADDRESS)).size < 4_000_000);
});

pageTest("commands answer, and errors have carets", async (tab) => {
  assert.equal(await tab.page.getByRole("textbox").count(), 1);
  assert.equal(await tab.run("taut? p ==> q"), "not a tautology\ncounterexample: p := true, q := false");
  assert.match(await tab.run("taut? p ^ q"), /^error: .*\n {2}taut\? p \^ q\n {10}\^\nhint: /);
  assert.equal(await tab.run("taut? if-chain 20000"), "tautology");
  assert.match(await tab.run("quit"), /close the tab/);
});

pageTest("counting needs no threads, by either method", async (tab) => {
  assert.equal(await tab.run("count queens(9)"), "352");
  // The number of strings of 60 bits with no two zeros in a row is a Fibonacci number.
  assert.equal(await tab.run("count forall i in 1..59: x(i) | x(i + 1)"), "4052739537881");
});

pageTest("an open line goes on, and Esc drops it", async (tab) => {
  await tab.run("count (p |");
  assert.equal(await tab.page.locator("#prompt").textContent(), ">> ");
  assert.equal(await tab.run("q)"), "3");
  await tab.run("count (p &");
  await tab.field.press("Escape");
  assert.equal(await tab.run("count p"), "1");
});

pageTest("Up and Down go through whole statements, and keep the draft", async (tab) => {
  for (const line of ["count p", "count (p |", "q)"]) {
    await tab.run(line);
  }
  await tab.field.fill("draft");
  await tab.field.press("ArrowUp");
  assert.equal(await tab.field.inputValue(), "count (p |\nq)");
  await tab.field.press("ArrowDown");
  assert.equal(await tab.field.inputValue(), "draft");
  for (let press = 0; press < 3; press++) {
    await tab.field.press("ArrowUp");
  }
  assert.equal(await tab.field.inputValue(), "count p");
});

pageTest("Tab completes commands, definitions and files, and lists a choice", async (tab) => {
  await tab.run("define größe := p");
  await tab.drop("my rules.txt", "p");
  for (const [typed = "", completed] of [
    ["entai", "entails?"],
    ["count 𝑝 ∧ grö", "count 𝑝 ∧ größe"],
    ["load my", 'load "my rules.txt"'],
  ]) {
    await tab.field.fill(typed);
    await tab.field.press("Tab");
    await tab.page.locator("#line-copy", { hasText: completed }).waitFor();
    assert.equal(await tab.field.inputValue(), completed);
  }
  await tab.field.fill("tabl");
  await tab.field.press("Tab");
  await tab.page.locator("#line-copy", { hasText: "table" }).waitFor();
  await tab.field.press("Tab");
  await tab.button("tableau").waitFor();
  for (const key of ["Tab", "Tab", "Enter"]) {
    await tab.page.keyboard.press(key);
  }
  assert.equal(await tab.field.inputValue(), "tableau");
});

pageTest("a line is highlighted as it is typed", async (tab) => {
  await tab.field.fill("cnf p & q)");
  await tab.page.locator("#line-copy .error").waitFor();
  assert.deepEqual(await tab.page.locator("#line-copy :is(.heading, .marked, .error)").allTextContents(), [
    "cnf",
    "&",
    ")",
  ]);
});

pageTest("every example on the empty page answers", async (tab) => {
  const examples = await tab.page.locator("#examples button").allTextContents();
  assert.ok(examples.length >= 5);
  for (const example of examples) {
    await tab.button(example).click();
    await tab.idle();
    assert.doesNotMatch(await tab.last(), /^(error|note):|^$/, example);
    await tab.run("quit\nclear");
  }
});

pageTest("under each course the buttons type signs that it reads", async (tab) => {
  for (const course of await tab.page.locator("#course option:enabled").allTextContents()) {
    await tab.page.getByLabel("Course").selectOption(course);
    await tab.idle();
    assert.match(await tab.run("set course"), new RegExp(course));
    /** @param {string[]} names */
    const type = async (...names) => {
      for (const name of names) {
        await (name.length > 1 ? tab.page.locator(`#signs [title="${name}"]`).click() : tab.page.keyboard.type(name));
      }
      return tab.run(await tab.field.inputValue());
    };
    await tab.field.focus();
    const negation = course === "digital" ? ["A", "not"] : ["not", "A"];
    assert.equal(
      await type("opening bracket", "A", "and", "B", "closing bracket", "or", "false", "entails", "A"),
      "valid",
    );
    assert.equal(
      await type("A", "implies", "B", ",", "A", "if and only if", "B", "entails", ...negation).then(
        (text) => text.split("\n")[0],
      ),
      "not valid",
    );
  }
  await tab.run("set course rosen");
  assert.equal(await tab.page.getByLabel("Course").inputValue(), "rosen");
});

pageTest("tables are tables, and pictures appear in place", async (tab) => {
  await tab.run("table p -> q, q |= p");
  assert.deepEqual(await tab.log.getByRole("columnheader").allTextContents(), ["p", "q", "p → q", "q", "∴ p"]);
  const row = await tab.log.getByRole("row").nth(3).getByRole("cell").allTextContents();
  assert.deepEqual(row, ["F", "T", "T", "T", "F", "← counterexample"]);
  assert.match(await tab.run("allsat p | q"), /3 models$/);
  assert.match(await tab.run("table a & b & c --limit 2"), /there are more rows/);
  assert.equal(await tab.log.getByRole("table").count(), 3);
  const drawn = [
    "tree p & q",
    "bdd p | q",
    "kmap p | q",
    "tableau p | q --steps",
    "queens 4",
    "chromatic [[1, 2], [2, 3]]",
  ];
  await tab.run(drawn.join("\n"));
  const sizes = await tab.log.getByRole("img").evaluateAll((images) =>
    Promise.all(
      images.map(
        (image) =>
          image instanceof HTMLImageElement &&
          Object.assign(image, { loading: "eager" })
            .decode()
            .then(() => image.naturalWidth > 0),
      ),
    ),
  );
  assert.deepEqual(
    sizes,
    drawn.map(() => true),
  );
});

pageTest(
  "an answer is copied and downloaded as the program writes it, under the definitions of its time",
  async (tab) => {
    /** @type {[string, string[]][]} */
    const cases = [
      ["table f | forall i in 1..7: x(i) # 512 rows", ["CSV", "Markdown", "LaTeX"]],
      ["prove f |- q", ["Markdown", "LaTeX", "Carnap"]],
      ["tableau f", ["LaTeX", "DOT", "SVG"]],
    ];
    await tab.run(["define f := p & q", ...cases.map(([line]) => line), "define f := r"].join("\n"));
    for (const [index, [line, formats]] of cases.entries()) {
      await tab.log
        .locator(".step")
        .nth(index + 1)
        .getByRole("button")
        .click();
      /** @param {string} option */
      const expected = (option) =>
        execFileSync(PROGRAM, [
          "-e",
          "set notation unicode\ndefine f := p & q",
          "-e",
          `${line.replace(/#.*/, "")} ${option}`,
        ]).toString();
      for (const format of formats) {
        assert.equal(
          (await tab.download(`Download as ${format}`)).replace("\ufeff", ""),
          expected(`--format ${format.toLowerCase()}`),
        );
      }
      await tab.button("Copy as text").click();
      await tab.page.getByText("Copied as text.").waitFor();
      assert.equal(await tab.page.evaluate(() => navigator.clipboard.readText()), expected(""));
      await tab.page.keyboard.press("Escape");
    }
  },
);

pageTest("text stays text, from an atom, a file or a link", async (tab) => {
  const markup = "<img src=x onerror=document.title=1></text><script>document.title=1</script>";
  await tab.drop(`${markup.replaceAll("/", "")}.txt`, `"${markup}" & p`);
  await tab.open(`#run=${encodeURIComponent(`table "${markup}"\ntree "${markup}" & p\n${markup})`)}`);
  await tab.log.getByText("error:").waitFor();
  assert.equal(await tab.log.getByRole("columnheader").first().textContent(), `"${markup}"`);
  assert.equal(await tab.log.locator("script, img:not([src^='data:image/svg+xml,'])").count(), 0);
  const labels = await tab.log.getByRole("img").evaluate((image) => {
    const svg = decodeURIComponent(image.getAttribute("src")?.split(",")[1] ?? "");
    return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.textContent;
  });
  assert.match(labels, /<img src=x/);
  assert.equal(await tab.page.title(), "ponens");
});

pageTest("an export has every row, a map's key and an argument's ∴", async (tab) => {
  const exported = async (/** @type {string} */ line, /** @type {string} */ format) => {
    await tab.run(line);
    await tab.button("Copy or download this answer").last().click();
    const text = await tab.download(`Download as ${format}`);
    await tab.button("Close").click();
    return text;
  };
  assert.equal((await exported("table a & b & c --limit 2", "CSV")).trim().split("\n").length, 9);
  assert.match(await exported("kmap a & b | c", "Markdown"), /\| A \| a ∧ b \|/);
  assert.match(await exported("table p |= q", "CSV"), /,∴ q,/);
});

pageTest("a fresh page answers in the signs of its buttons", async (tab) => {
  assert.equal(await tab.run("nnf ~(p -> q)"), "p ∧ ¬q");
  assert.doesNotMatch(await tab.run("prove p -> q, ~q |- ~p"), /[=~]/);
  await tab.page.getByLabel("Course").selectOption("hurley");
  await tab.page.getByLabel("Course").selectOption("standard");
  assert.equal(await tab.run("nnf ~(p -> q)"), "p ∧ ¬q");
  await tab.run("set notation ascii");
  await tab.reload();
  assert.equal(await tab.run("nnf ~(p -> q)"), "p & ~q");
});

pageTest("Tab leaves an atom alone, and the Enter of an input method runs nothing", async (tab) => {
  await tab.field.fill("table p");
  await tab.field.press("Tab");
  await tab.page.getByText("nothing to complete").waitFor();
  await tab.field.evaluate((field) =>
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", keyCode: 229 })),
  );
  assert.equal(await tab.field.inputValue(), "table p");
});

pageTest(
  "on a phone, taps drop an open line and recall an earlier one, and each button has room for a finger",
  async (tab) => {
    await tab.run("count p");
    await tab.run("count (p");
    await tab.button("Stop").tap();
    await tab.idle();
    await tab.button("Earlier line").tap();
    await tab.button("Earlier line").tap();
    await tab.button("Enter").tap();
    await tab.idle();
    assert.equal(await tab.last(), "1");
    const small = await tab.page
      .locator(":is(button, select):visible")
      .evaluateAll((all) =>
        all
          .filter(({ clientWidth, clientHeight }) => Math.min(clientWidth, clientHeight) < 42)
          .map(({ outerHTML }) => outerHTML),
      );
    assert.deepEqual(small, []);
  },
  { viewport: { width: 360, height: 700 }, hasTouch: true },
);

pageTest("the page has the notices of the code in it", async (tab) => {
  await tab.button("Licences").click();
  const notices = await tab.page.getByRole("dialog").filter({ hasText: "Permission is hereby granted" }).innerText();
  for (const name of ["batsat", "encoding_rs", "zip", "pulldown-cmark"]) {
    assert.match(notices, new RegExp(`^==== .*\\b${name}\\b.* ====$`, "m"));
  }
});
