// A sheet's prose as elements. src/render/typeset/mod.rs has the same types. Its text only ever goes in as text nodes.

import { make } from "../dom.ts";

/** Each element is opened by an object, and closed by `null`. */
export type Typeset = (string | Opening | null)[];

type Opening =
  | { open: keyof typeof PLAIN }
  | { open: "numbered_list"; first: number }
  | { open: "title" | "cell"; align: string }
  | { open: "link"; address: string }
  | { open: "picture"; name: string };

/** The tag and the class of each element that has no more to it. */
const PLAIN = {
  paragraph: ["p"],
  heading: ["h3", "heading"],
  subheading: ["h3"],
  quotation: ["blockquote"],
  list: ["ul"],
  item: ["li"],
  table: ["table"],
  row: ["tr"],
  code_block: ["pre"],
  code: ["code"],
  emphasis: ["em"],
  strong: ["strong"],
  break: ["br"],
  rule: ["hr"],
  math: ["span", "math"],
  display_math: ["span", "math displayed"],
  letter: ["var"],
  subscript: ["sub"],
  superscript: ["sup"],
  overline: ["span", "overline"],
  group: ["span"],
} as const;

/** Elements that are nested deeper are left out, and their text stays. */
const DEEPEST = 100;

function element(opening: Opening, pictures: Record<string, string>): HTMLElement {
  switch (opening.open) {
    case "numbered_list":
      return make("ol", { start: opening.first });
    case "title":
    case "cell":
      return make(opening.open === "title" ? "th" : "td", { className: opening.align });
    case "link":
      return make("a", { href: opening.address, target: "_blank", rel: "noreferrer" });
    case "picture":
      return Object.hasOwn(pictures, opening.name) ? make("img", { src: pictures[opening.name] }) : make("em");
    default: {
      const [tag, className] = PLAIN[opening.open];
      return make(tag, className ? { className } : {});
    }
  }
}

/** `pictures` has the address of each picture's name. */
export function typeset(tokens: Typeset, pictures: Record<string, string> = {}): HTMLElement {
  const root = make("div", { className: "prose" });
  const open: HTMLElement[] = [];
  for (const token of tokens) {
    const parent = open[Math.min(open.length, DEEPEST) - 1] ?? root;
    if (token === null) {
      const closed = open.pop();
      if (closed instanceof HTMLImageElement) {
        closed.alt = closed.textContent;
      }
    } else if (typeof token === "string") {
      parent.append(token);
    } else {
      open.push(parent.appendChild(element(token, pictures)));
    }
  }
  return root;
}
