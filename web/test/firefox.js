// Running the tests in Debian's Firefox, which docs/architecture.md describes.

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { firefox } from "playwright-core";

let downloads = "";

/** @param {string} executablePath */
export function launchFirefox(executablePath) {
  downloads = mkdtempSync(join(tmpdir(), "ponens-downloads-"));
  return firefox.launch({ channel: "moz-firefox", executablePath, downloadsPath: downloads });
}

/** The file that is being downloaded. Firefox does not tell its driver of one, so the folder is watched. */
export async function nextDownload() {
  for (let tries = 0; tries < 100; tries++) {
    await setTimeout(200);
    const [name, unfinished] = readdirSync(downloads);
    const content = name && !unfinished ? readFileSync(join(downloads, name)) : undefined;
    if (name && content?.length) {
      rmSync(join(downloads, name));
      return content;
    }
  }
  throw new Error("nothing was downloaded");
}
