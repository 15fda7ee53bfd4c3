// Puts the page into one file: `node bundle.js MODULE.wasm PAGE.html`.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 */
function bundled(entry, define = {}) {
  const options = { bundle: true, minify: true, write: false, target: ["chrome111", "firefox119", "safari16.4"] };
  return buildSync({ ...options, entryPoints: [entry], define }).outputFiles?.[0]?.text ?? "";
}

/** @param {string} text */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const [module = "", page = ""] = process.argv.slice(2);
// A crate that expects generated bindings would keep the module from starting at all.
const compiled = new WebAssembly.Module(readFileSync(module));
const imports = WebAssembly.Module.imports(compiled);
const foreign = imports.find((entry) => entry.module !== "page");
if (foreign) {
  throw new Error(`the module imports ${foreign.name}, which the page does not give it`);
}
const [notices] = WebAssembly.Module.customSections(compiled, "notices");
if (!notices) {
  throw new Error("the module lacks the notices that its build script gathers");
}
const script = bundled("page/main.ts", { WORKER_SOURCE: JSON.stringify(bundled("page/worker.ts")) });
const style = bundled("page/style.css");

/** @type {Record<string, string>} */
const parts = {
  // Only these could end the element that the text stands in, or keep it from ending.
  notices: new TextDecoder().decode(notices).replace(/<(?=\/?script|!--)/gi, "< "),
  // The browser itself then refuses any request, and any script or style but these.
  policy: [
    "default-src 'none'",
    // This lets WebAssembly compile. The narrower 'wasm-unsafe-eval' would shut out tools that drive a browser.
    `script-src ${hash(script)} 'unsafe-eval'`,
    `style-src ${hash(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; "),
  style: `<style>${style}</style>`,
  module: gzipSync(readFileSync(module), { level: 9 }).toString("base64"),
  script: `<script>${script}</script>`,
};
const html = readFileSync("page/index.html", "utf8").replace(
  /<!-- (\w+) -->|@(\w+)@/g,
  (whole, element, text) => parts[element ?? text] ?? whole,
);
mkdirSync(dirname(page), { recursive: true });
writeFileSync(page, html);
console.log(`wrote web/${page}: ${(Buffer.byteLength(html) / 1e6).toFixed(2)} MB`);
