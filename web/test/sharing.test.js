// Links, files, transcripts and reloads.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ADDRESS, closeBrowserAtTheEnd, ENDLESS, PROGRAM, pageTest, Tab } from "./browser.js";

closeBrowserAtTheEnd();

/**
 * The program passes a transcript that has these files beside it.
 * @param {string} transcript
 * @param {Record<string, string>} files
 * @param {string} folder
 */
function assertPasses(transcript, files, folder) {
  for (const [name, content] of Object.entries({ ...files, "transcript.txt": transcript })) {
    writeFileSync(join(folder, name), content);
  }
  assert.match(execFileSync(PROGRAM, ["check", join(folder, "transcript.txt")]).toString(), /^1 passed/);
}

pageTest("a link runs its lines once", async (tab) => {
  await tab.page.goto("about:blank");
  await tab.open(`#run=${encodeURIComponent("define f := p ∨ q\n~\r\n\ncount f")}`);
  assert.equal(await tab.last(), "3");
  const log = await tab.log.innerText();
  await tab.reload();
  assert.equal(await tab.log.innerText(), log);
  await tab.open("#run=count%20p%20&%20f");
  await tab.log.getByText("count p & f").waitFor();
  await tab.idle();
  assert.equal(await tab.last(), "2");
});

pageTest("a damaged link is not run, and not lost", async (tab) => {
  await tab.open("#run=count%20p%20%E2%88");
  await tab.log.getByText("this link is damaged").waitFor();
  assert.match(await tab.field.inputValue(), /^count p /);
});

pageTest("a shared link leads to the same place, also within a lesson", async (tab) => {
  await tab.run("# 100% (sure)\nset course rosen\ntable (p ∧\nq)\nlearn validity\n\n\ncount p\n\n");
  await tab.button("Share").click();
  await tab.button("Copy the link").click();
  await tab.page.getByText("Copied.").waitFor();
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  const other = new Tab(await tab.page.context().newPage());
  await other.open(link.slice(ADDRESS.length));
  assert.equal(await other.log.innerText(), await tab.log.innerText());
});

pageTest("dropped files are read by name, in any encoding or packing", async (tab) => {
  assert.match(await tab.run('count read("two.cnf.gz")'), /^error: .*\nhint: drop the file on the page/s);
  await tab.drop("two.cnf.gz", gzipSync("p cnf 2 1\n1 2 0\n"));
  await tab.drop("wide.txt", Buffer.from("\ufeffp ∧ q", "utf16le"));
  assert.equal(await tab.run('count read("two.cnf.gz")'), "3");
  assert.equal(await tab.run('count read("wide.txt")'), "1");
  const [picker] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.button("Files").click()]);
  await picker.setFiles({ name: "own.txt", mimeType: "text/plain", buffer: Buffer.from("set notation unicode") });
  await tab.log.getByText('added "own.txt"').waitFor();
  await tab.run('set course "own.txt"');
  assert.equal(await tab.page.getByLabel("Course").inputValue(), "own.txt");
});

pageTest("a file that a command writes is offered, and a lesson sees the reader's files", async (tab) => {
  await tab.run("learn tables");
  await tab.drop("late.txt", "a & b");
  await tab.run('table read("late.txt") --out "t.csv"');
  assert.match(await tab.download("Download t.csv"), /^a,b,.*\nT,T,T\n/);
});

pageTest("the transcript passes `ponens check`, whatever has happened", async (tab, folder) => {
  await tab.run('# Week 3\ndefine f := p -> q\ntable f\ntaut? p ^ q\nverify "proof.txt"');
  await tab.drop("proof.txt", "1 p & q  premise\n2 r  &E 1");
  await tab.run('verify "proof.txt"');
  const proof = "1 p & q  premise\n2 q  &E 1";
  await tab.drop("proof.txt", proof);
  await tab.run('verify "proof.txt"\nqueens 12\nsat-solve f\nkmap f\nlearn 1\n\nq\nls\nclear');
  await tab.start(ENDLESS);
  await tab.button("Stop").click();
  await tab.run(`${"(".repeat(50_000)}p${")".repeat(50_000)}\n# after it\ncount (f &\n p)`);
  const transcript = await tab.download("Transcript");
  await tab.reload();
  assert.equal(await tab.download("Transcript"), transcript);
  for (const part of ['needs "proof.txt"', "Week 3", "line 2 is wrong", "\ncorrect: ", "with BatSat", ">>  p)\n1\n"]) {
    assert.ok(transcript.includes(part), part);
  }
  assertPasses(transcript, { "proof.txt": proof }, folder);
});

pageTest(
  "the transcript passes though files came late, were replaced, or were written and given back",
  async (tab, folder) => {
    await tab.button("Transcript").click();
    await tab.log.getByText("there is no command for a transcript").waitFor();
    const files = { "a.txt": "p | q", "s.txt": 'define g := read("b.txt")', "b.txt": "r | s", "c.txt": "p & q & r" };
    await tab.run('define f := read("a.txt")\ncount f\ncnf p | q --out "c.txt"');
    for (const [name, content] of Object.entries({ ...files, "b.txt": "r" })) {
      await tab.drop(name, content);
    }
    await tab.run('define f := read("a.txt")\ncount f\ncount read("c.txt")\nload "s.txt"\ncount g\n# the end');
    await tab.drop("b.txt", files["b.txt"]);
    const transcript = await tab.download("Transcript");
    assert.match(transcript, /"b.txt".*\n> count f\n1\n.*\n> count f\n3\n.*the end\n$/s);
    assertPasses(transcript, files, folder);
  },
);

pageTest(
  "the transcript compares what follows a hint, a mended script and a replay in a script",
  async (tab, folder) => {
    const files = { "s.txt": 'define g := p & q\nreplay "r.txt"', "r.txt": "> sat? p\n...\n" };
    await tab.drop("s.txt", "define g := p & & q");
    await tab.run('goal p | q, r |- q | p\nhint\napply cases\nhelp ls\nload "s.txt"\ncount g | r');
    for (const [name, content] of Object.entries(files)) {
      await tab.drop(name, content);
    }
    await tab.run('load "s.txt"\ncount g | r');
    const transcript = await tab.download("Transcript");
    assert.match(transcript, /\n> count g \| r\n3\n.*\n> count g \| r\n5\n/s);
    assertPasses(transcript, files, folder);
  },
);

pageTest("a worker that cannot start, or a step that cannot be kept, costs no other step", async (tab) => {
  await tab.run("define a := p");
  await tab.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      IDBObjectStore.prototype.put = put;
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await tab.run("count p\ndefine b := a | q");
  await tab.page.addInitScript(() => {
    if (location.hash === "#broken") {
      Worker.prototype.postMessage = function () {
        setTimeout(() => this.dispatchEvent(new ErrorEvent("error")));
      };
    }
  });
  await tab.open("#broken");
  await tab.reload();
  await tab.log.getByText("ponens has failed").first().waitFor();
  await tab.open();
  await tab.run("define c := b | r");
  await tab.reload();
  assert.equal(await tab.run("count c"), "7");
});

pageTest("a link runs at the main prompt, however deep in replays the tab is", async (tab) => {
  await tab.drop("lecture.txt", "> count p\n1\n");
  await tab.run('replay "lecture.txt"\nlearn tables\ncount (');
  await tab.open("#run=set%20course%20rosen");
  await tab.log.getByText("set course rosen").waitFor();
  await tab.idle();
  assert.equal(await tab.page.getByLabel("Course").inputValue(), "rosen");
});

pageTest("a reload loses nothing", async (tab) => {
  await tab.drop("big.txt", `a | b\n${"# padding\n".repeat(700_000)}`);
  await tab.run('define f := read("big.txt")\ntree f\nset course forallx\nlearn tables\n\n');
  await tab.field.fill("half a li");
  const log = await tab.log.innerText();
  await tab.reload();
  assert.equal(await tab.log.innerText(), log);
  assert.equal(await tab.field.inputValue(), "half a li");
  await tab.field.press("ArrowUp");
  assert.match(await tab.field.inputValue(), /^define f/);
  assert.match(await tab.run(""), /^p\tq\tp ==> q/);
  await tab.run("q");
  assert.equal(await tab.run("count f"), "3");
  assert.equal(await tab.page.getByLabel("Course").inputValue(), "forallx");
  await tab.start(ENDLESS);
  await tab.reload();
  assert.equal(await tab.field.inputValue(), ENDLESS);
});

pageTest("tabs keep apart, a duplicated one too, and New starts afresh", async (tab) => {
  await tab.run("define f := p | q");
  const [page] = await Promise.all([
    tab.page.context().waitForEvent("page"),
    tab.page.evaluate(() => void open(location.href)),
  ]);
  const copy = new Tab(page);
  await copy.idle();
  await copy.run("define g := f | r");
  await tab.run("define g := f & r");
  await Promise.all([tab.reload(), copy.reload()]);
  assert.deepEqual([await tab.run("count g"), await copy.run("count g")], ["3", "7"]);
  await tab.button("New").click();
  await tab.button("Forget them").click();
  await tab.log.locator(".step").first().waitFor({ state: "detached" });
  await tab.idle();
  assert.equal(await tab.run("count g"), "1");
});

pageTest("without storage it works, and says what a reload would do", async (tab) => {
  await tab.page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, { get: () => undefined });
    }
  });
  await tab.reload();
  assert.equal(await tab.run("count p | q"), "3");
  await tab.page.getByRole("alert").getByText("a reload would lose it").waitFor();
});

pageTest("a tab that was copied while it showed another site goes its own way", async (tab) => {
  await tab.run("define f := p | q");
  const kept = await tab.page.evaluate(() => ({ ...sessionStorage, "ponens-1:open": "no" }));
  const copy = new Tab(await tab.page.context().newPage());
  await copy.open();
  await copy.page.evaluate((kept) => addEventListener("pagehide", () => Object.assign(sessionStorage, kept)), kept);
  await copy.reload();
  await copy.run("define g := f | r");
  await tab.run("define g := f & r\ncount p");
  await Promise.all([tab.reload(), copy.reload()]);
  assert.deepEqual([await tab.run("count g"), await copy.run("count g")], ["3", "7"]);
});

pageTest("a link has no line that was cleared, but for those that later ones need", async (tab) => {
  await tab.run(
    "count hidden\ndefine unused := r\ndefine part := p\ndefine whole := part | q\nset rows false-first\nclear\ncount whole",
  );
  await tab.button("Share").click();
  const link = await tab.page.getByRole("textbox", { name: "Link" }).inputValue();
  const lines = "define part := p\ndefine whole := part | q\nset rows false-first\ncount whole\n";
  assert.equal(decodeURIComponent(link.replace(/.*#run=/, "")), lines);
});

pageTest("what version 1 has stored opens whole", async (tab) => {
  const status = { prompt: "> ", reminder: null, course: "forallx", signs: [["not", "¬"]] };
  const memo = { effect: "memory", halts: [], uses: { reads: [], writes: [], has_failed: false }, entry: null };
  const steps = ["set course forallx", "define f := A | B"].map((line) => ({
    shown: [{ type: "echo", prompt: "> ", line }],
    entered: { lines: [line], memo, status },
  }));
  await tab.page.evaluate(async (steps) => {
    const opening = indexedDB.open("ponens-1");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("steps", "readwrite");
    for (const [index, step] of steps.entries()) {
      transaction.objectStore("steps").put(step, ["old", index]);
    }
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    const own = { tab: "old", editor: "yes", exercise: "A & B |- B", proof: "1 A & B  PR\n2 B  &E 1" };
    const latest = { history: '["count f"]', exercise: "", proof: "another tab's" };
    addEventListener("pagehide", () => {
      sessionStorage.clear();
      for (const [storage, texts] of /** @type {const} */ ([
        [sessionStorage, own],
        [localStorage, latest],
      ])) {
        for (const [name, text] of Object.entries(texts)) {
          storage.setItem(`ponens-1:${name}`, text);
        }
      }
    });
  }, steps);
  for (const _ of ["migration", "and afterwards"]) {
    await tab.reload();
    await tab.page.getByText("correct: it proves A ∧ B ⊢ B").waitFor();
    assert.equal(await tab.page.getByLabel("Texts").getByRole("option").count(), 2);
    await tab.field.press("ArrowUp");
    assert.equal(await tab.run(await tab.field.inputValue()), "3");
  }
  assert.equal(await tab.page.getByLabel("Rules from").inputValue(), "forallx");
});
