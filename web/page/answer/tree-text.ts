// A truth tree as text. Its formulas are numbered in the order of the text:
//
//     1. P ∨ Q
//     2. ¬P
//     + 3. P
//       ×
//     + 4. Q
//       ○

export type Mark = "×" | "○";

/** A part of a branch between two forks. */
export interface Stretch {
  /** An empty one is not handed in. */
  lines: string[];
  branches: Stretch[];
  mark?: Mark;
}

/** A line of a stretch. The index after its last line is its mark, or else the place for its next formula. */
export interface Place {
  /** Which branch is taken at each fork. */
  path: number[];
  index: number;
}

export interface WrittenLine extends Place {
  text: string;
  number?: number;
}

const MARKS: Record<string, Mark> = { "×": "×", closed: "×", "○": "○", open: "○" };

/** A deeper tree is edited as text. */
const DEEPEST = 30;

export const newStretch = (): Stretch => ({ lines: [], branches: [] });

export function stretchAt(tree: Stretch, path: number[]): Stretch | undefined {
  return path.reduce<Stretch | undefined>((stretch, branch) => stretch?.branches[branch], tree);
}

/** Each stretch with its path, in the order of the text. */
export function stretches(tree: Stretch, path: number[] = []): [Stretch, number[]][] {
  return [[tree, path], ...tree.branches.flatMap((branch, index) => stretches(branch, [...path, index]))];
}

/** The lines of the text, each with its place in the tree. */
export function writtenLines(tree: Stretch): WrittenLine[] {
  let count = 0;
  return stretches(tree).flatMap(([{ lines, mark }, path]) => {
    const own: WrittenLine[] = [];
    for (const [index, line] of lines.entries()) {
      if (line.trim()) {
        own.push({ path, index, number: ++count, text: `${count}. ${line.trim()}` });
      }
    }
    // A branch with no formula is still written, so that it is not lost.
    const bare = own.length === 0 && path.length > 0 ? [{ path, index: 0, text: "" }] : [];
    const all: WrittenLine[] = [...bare, ...own, ...(mark ? [{ path, index: lines.length, text: mark }] : [])];
    const margin = (index: number) =>
      index === 0 && path.length > 0 ? `${"  ".repeat(path.length - 1)}+ ` : "  ".repeat(path.length);
    return all.map((line, index) => ({ ...line, text: (margin(index) + line.text).trimEnd() }));
  });
}

export function writeTree(tree: Stretch): string {
  return writtenLines(tree)
    .map(({ text }) => text)
    .join("\n");
}

/** The tree in a text with that layout. Its formulas may also have no numbers. */
export function readTree(text: string): Stretch | undefined {
  const tree = newStretch();
  const path = [tree];
  let count = 0;
  for (const line of text.trimEnd().split("\n")) {
    const [, indent = "", plus, number, rest = ""] = /^((?: {2})*)(\+ ?)?(?:(\d+)\. )?(\S.*)?$/.exec(line) ?? [];
    const depth = indent.length / 2 + (plus ? 1 : 0);
    if (plus && depth <= Math.min(path.length, DEEPEST)) {
      const branch = newStretch();
      path[depth - 1]?.branches.push(branch);
      path.splice(depth, Infinity, branch);
    }
    const [stretch, mark] = [path.at(-1), number ? undefined : Object.hasOwn(MARKS, rest) ? MARKS[rest] : undefined];
    const hasEnded = path.some(({ mark }) => mark);
    if (!stretch || hasEnded || depth !== path.length - 1 || (!plus && rest === "")) {
      return undefined;
    }
    if (mark) {
      stretch.mark = mark;
    } else if (rest !== "") {
      stretch.lines.push(rest);
      // Without its own numbers, a line that starts with one, or that cites one, would mean something else here.
      if (number ? Number(number) !== ++count : /^\W*\d|\s\d/.test(rest)) {
        return undefined;
      }
    }
  }
  return tree;
}
