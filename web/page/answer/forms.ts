// The widgets that the core offers for a task. src/browser/forms.rs has the same types, and explains them.

export type Sign = [name: string, typed: string];

export interface Forms {
  forms: Form[];
  signs: Sign[];
  directions: string;
}

export type Form = VerdictForm | LineForm | GridForm | ProofForm | ChainForm | { kind: "refutation" } | TreeForm;

/** The topics of `help` that a student may need for these widgets. */
export function topicsFor({ forms }: Forms): ("Rules" | "Laws")[] {
  return forms[0]?.kind === "proof" ? ["Rules"] : forms[0]?.kind === "chain" ? ["Laws"] : [];
}

export interface VerdictForm {
  kind: "verdict" | "denial";
  choices: [words: string, needsValuation: boolean][];
  atoms: string[];
  values: [string, string];
}

export interface LineForm {
  kind: "number" | "list" | "formula";
}

export interface Heading {
  before: string;
  sign: string;
  after: string;
  is_joined: boolean;
  is_main: boolean;
}

export interface GridForm {
  kind: "grid";
  grid: { is_map: boolean; headings: Heading[]; rows: string[][]; values: string[]; template: string[] };
  verdicts: string[];
}

export interface ProofForm {
  kind: "proof";
  premises: string[];
  premise_rule: string;
  assumptions: string[];
  rules: string[];
}

export interface ChainForm {
  kind: "chain";
  start: string;
  link: string;
  laws: string[];
}

export interface TreeForm {
  kind: "tree";
  starts: string[];
}
