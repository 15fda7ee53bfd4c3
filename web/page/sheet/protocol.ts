// What the core says of a sheet. src/browser/sheet.rs and lecturer.rs have the same types, and explain them.

import type { Forms } from "../answer/forms.ts";
import type { CourseScript } from "../protocol.ts";
import type { Typeset } from "./typeset.ts";

export type PageKind = "homework" | "exam" | "key";
export type Product = "preview" | "page" | "text" | "latex";
export type FileKind = "sheet" | "hand_in" | "other";

export interface Cover {
  kind: PageKind;
  student: string | null;
  stamp: string;
  name: string;
  title: Typeset;
  byline: string[];
  points: number;
  varies: boolean;
  pictures: Record<string, string>;
  course: CourseScript;
}

export interface Variant {
  student: string;
  parts: ({ type: "prose"; prose: Typeset } | { type: "example"; part: number; line: string } | Posed)[];
}

export interface Posed {
  type: "exercise";
  part: number;
  number: number;
  points: number;
  is_drawn: boolean;
  prose: Typeset;
  question: Typeset;
  hints: Typeset[];
  forms: Forms;
}

export type Answer = [exercise: number, text: string];

/** The fields of each request, and its reply. */
export interface SheetRequests {
  identify: [{ name: string }, FileKind];
  open_sheet: [object, Cover];
  variant: [{ student: string }, Variant];
  show: [{ student: string; part: number; columns: number }, null];
  hand_in: [{ student: string; answers: Answer[] }, { text: string; misread: number[] }];
  recover: [object, { student: string | null; answers: Answer[]; notes: string[] }];
  versions: [{ stamps: string[] }, [there: number, here: number][][]];
  make: [
    { sheet: string; product: Product; kind: PageKind; student: string },
    { text: string; warnings: string[]; own_files: string[] },
  ];
  mark: [
    { sheet: string; files: string[]; column: string | null; columns: number },
    { notes: string[]; gradebook_fault: string | null },
  ];
}
