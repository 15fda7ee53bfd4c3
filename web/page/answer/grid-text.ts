// A table or a map as text. The core gives the text around the cells, and what stands below follows a blank line:
//
//      p │ q │ p → q
//     ───┼───┼───────
//      T │ T │   T
//      T │ F │   ?
//
//     not valid

import type { GridForm } from "./forms.ts";

export const BLANK = "?";

export interface Filling {
  /** Row by row. */
  cells: string[];
  /** An argument's verdict, or a map's minimal form. */
  below: string;
}

export function blankFilling({ grid }: GridForm): Filling {
  return { cells: grid.template.slice(1).map(() => BLANK), below: "" };
}

export function writeGrid({ grid }: GridForm, { cells, below }: Filling): string {
  if (below.trim() === "" && cells.every((cell) => cell === BLANK)) {
    return "";
  }
  // Above its minimal form a map may show only its ones, as on paper. The core takes a `?` to mean that more is to come.
  const isLeftEmpty = grid.is_map && below.trim() !== "" && cells.some((cell) => cell !== BLANK);
  const written = cells.map((cell) => (isLeftEmpty && cell === BLANK ? " " : cell));
  return `${grid.template.map((piece, index) => piece + (written[index] ?? "")).join("")}\n\n${below.trim()}`.trimEnd();
}

/** The filling of a text that has the template's own lines, as a handout has that was filled in with an editor. */
export function readGrid(form: GridForm, text: string): Filling | undefined {
  const { template, values, is_map } = form.grid;
  const lines = text.trimEnd().split("\n");
  const height = template.join("").split("\n").length;
  const [filled, below] = [lines.slice(0, height).join("\n"), lines.slice(height).join("\n").trim()];
  const cells: string[] = [];
  let place = 0;
  for (const piece of template.slice(0, -1)) {
    place += piece.length;
    cells.push(filled.charAt(place++));
  }
  const isValue = (cell: string) => cell === BLANK || (is_map && cell === " ") || values.includes(cell);
  const isAsGiven = template.map((piece, index) => piece + (cells[index] ?? "")).join("") === filled;
  const mayStandBelow = below === "" || (is_map ? !below.includes("\n") : form.verdicts.includes(below));
  return isAsGiven && cells.every(isValue) && mayStandBelow
    ? { cells: cells.map((cell) => cell.trim() || BLANK), below }
    : undefined;
}
