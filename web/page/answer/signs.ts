// Buttons that type the signs which a keyboard lacks.

import { typeInto } from "../dom.ts";
import { type TextField, tool } from "./field.ts";
import type { Sign } from "./forms.ts";

/** `target` gives the field that a sign is to go into. */
export function signButtons(signs: Sign[], target: () => TextField | undefined): HTMLElement[] {
  return signs.map(([name, typed]) => {
    const type = () => {
      const field = target();
      if (field) {
        const isAfterSpace = /(^|\s)$/.test(field.value.slice(0, field.selectionStart ?? 0).slice(-1));
        // In the name of a rule, such as ∧E, a sign has no spaces.
        typeInto(field, field.classList.contains("rule") ? typed.trim() : isAfterSpace ? typed.trimStart() : typed);
      }
    };
    return Object.assign(tool(typed.trim(), type, `${typed.trim()} ${name}`), { title: name });
  });
}
