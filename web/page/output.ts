// A command's output as elements: text, tables, pictures and files.

import { download } from "./dialogs.ts";
import { make, styled } from "./dom.ts";
import type { Output, Pieces, Table } from "./protocol.ts";

/** A picture shrinks to fit, but not below this share of its size. */
const LEAST_SCALE = 0.7;

function table({ headings, rows, has_values }: Table): HTMLElement {
  const classOf = (column: number) => (headings[column]?.[1] ? "joined" : column < headings.length ? "" : "remark");
  const head = headings.map(([title], column) =>
    title ? make("th", { scope: "col", className: classOf(column) }, [title]) : make("td"),
  );
  const row = (cells: Pieces[]) => {
    const data = cells.map((cell, column) => make("td", { className: classOf(column) }, styled(cell)));
    return make("tr", { className: cells.length > headings.length ? "counterexample" : "" }, data);
  };
  const parts = [make("thead", {}, [make("tr", {}, head)]), make("tbody", {}, rows.map(row))];
  return make("div", { className: "wide" }, [make("table", { className: has_values ? "values" : "" }, parts)]);
}

/** As an image, an SVG can run no script and load nothing. */
function picture(svg: string, text: Pieces): HTMLElement {
  const [width = 0, height = 0] = (/width="(\d+)" height="(\d+)"/.exec(svg) ?? []).slice(1).map(Number);
  const [src, alt] = [`data:image/svg+xml,${encodeURIComponent(svg)}`, "A picture of the answer, whose text follows"];
  const image = make("img", { src, alt, width, height, decoding: "async", loading: "lazy" });
  image.style.minWidth = `${width * LEAST_SCALE}px`;
  const details = make("details", {}, [make("summary", {}, ["as text"]), make("pre", {}, styled(text))]);
  return make("figure", {}, [make("div", { className: "wide" }, [image]), ...(text.length > 0 ? [details] : [])]);
}

/** Lets the keyboard reach those of these outputs that scroll sideways. They have to be on the screen. */
export function letKeyboardScroll(outputs: Iterable<Element>): void {
  const wide = [...outputs].map((output) => output.querySelector(".wide") ?? output);
  for (const element of wide.filter((element) => element.scrollWidth > element.clientWidth)) {
    element.setAttribute("tabindex", "0");
  }
}

export function drawOutput(output: Output): HTMLElement {
  switch (output.type) {
    case "text":
      return make("pre", {}, styled(output.pieces));
    case "table":
      return table(output);
    case "picture":
      return picture(output.svg, output.pieces);
    case "file": {
      const onclick = () => download(output.name, output.bytes);
      return make("p", {}, [make("button", { onclick }, [`Download ${output.name}`])]);
    }
    default:
      return make("span");
  }
}
