// Each request that the page sends to a worker, with its reply. src/browser/protocol.rs has the same types.

import type { Feedback } from "./answer/feedback.ts";
import type { Forms } from "./answer/forms.ts";
import type { Assistance, Choice, Format, Halt, Manner, Memo, Pieces, Status } from "./protocol.ts";
import type { SheetRequests } from "./sheet/protocol.ts";

export type Subject =
  | { of: "sheet"; student: string; part: number }
  | { of: "practice" }
  | { of: "editor"; goal: string; course: string[] };

/** The fields of each query about an exercise, and its reply. */
export interface Queries {
  forms: [object, Forms];
  check: [{ wants_hint: boolean }, Feedback];
  parts: [{ formula: string }, string[]];
  help: [{ topic: string; columns: number }, Pieces];
}

/** The fields of each request, and its reply. */
export interface Requests extends SheetRequests {
  about: [object, { lessons: Choice[]; courses: Choice[] }];
  enter: [{ lines: string[]; columns: number; halts: Halt[]; manner: Manner }, { status: Status; memo: Memo | null }];
  abandon: [object, Status];
  restore: [{ lines: string[]; memo: Memo }, Status];
  export: [{ lines: string[]; statement: number; format: Format }, string];
  file: [{ name: string; is_users: boolean }, Status];
  decode: [object, string];
  typing: [{ before: string; after: string }, Assistance];
  query: [{ subject: Subject; text: string; query: { ask: keyof Queries } }, Queries[keyof Queries][1]];
  transcript: [object, string];
}
