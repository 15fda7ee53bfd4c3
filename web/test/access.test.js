// The keyboard, a screen reader's roles, a phone's width, and light and dark.

import assert from "node:assert/strict";
import { assertAccessible, closeBrowserAtTheEnd, pageTest } from "./browser.js";

closeBrowserAtTheEnd();

/** @type {["light" | "dark", number][]} */
const SCREENS = [
  ["light", 1280],
  ["dark", 1280],
  ["light", 320],
  ["dark", 375],
];

for (const [colorScheme, width] of SCREENS) {
  pageTest(
    `at ${width} pixels, in ${colorScheme}, nothing overflows and axe finds no fault`,
    async (tab) => {
      await assertAccessible(tab);
      await tab.run(
        "table a & b, c | d, e -> a |= a xor c --steps\nprove p -> q |- ~q -> ~p\np ^ q\nkmap a & b | c & d\nlearn\nhelp",
      );
      await assertAccessible(tab);
      await tab.button("Proof editor").click();
      await tab.page.keyboard.insertText("1 p  premise\n2 q  &E 1");
      await tab.page.getByText("line 2 is wrong").waitFor();
      await assertAccessible(tab);
      for (const name of ["Rules", "Share", "Lessons", "Proof editor", "Copy or download this answer"]) {
        await tab.button(name).first().click();
        await assertAccessible(tab);
        await tab.page.keyboard.press("Escape");
      }
    },
    { colorScheme, viewport: { width, height: 700 } },
  );
}

pageTest("the field has the focus, and Tab reaches every control from there, even with text in it", async (tab) => {
  await tab.page.keyboard.type("table p");
  await tab.page.keyboard.press("Enter");
  await tab.idle();
  await tab.page.keyboard.type("zzz");
  await tab.page.keyboard.press("Tab");
  await tab.page.getByText("nothing to complete").waitFor();
  const unreached = await tab.page.evaluateHandle(() => {
    const controls = [...document.querySelectorAll(":is(button, select, textarea, input):enabled")];
    const left = new Set(controls.filter((control) => control.checkVisibility()));
    addEventListener("focusin", () => document.activeElement && left.delete(document.activeElement));
    return left;
  });
  for (let press = 0; press < 50; press++) {
    await tab.page.keyboard.press("Tab");
  }
  assert.deepEqual(await unreached.evaluate((left) => [...left].map((control) => control.outerHTML)), []);
});
