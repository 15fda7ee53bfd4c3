// A verdict as a choice, with a switch for each atom where a valuation has to show it: `not valid: P = T, Q = F`.

import { make } from "../dom.ts";
import { Choice } from "./field.ts";
import type { VerdictForm } from "./forms.ts";
import { type Host, Widget } from "./widget.ts";

interface Chosen {
  verdict?: string;
  /** The value of each atom, if it has been given one. */
  values: (string | undefined)[];
}

export class Verdict extends Widget<Chosen> {
  readonly element: HTMLElement;
  private readonly verdict: Choice;
  private readonly switches: Choice[];
  private readonly valuation: HTMLElement;

  constructor(
    host: Host,
    private readonly form: VerdictForm,
  ) {
    super(host, { values: form.atoms.map(() => undefined) });
    const words = form.choices.map(([words]) => words);
    this.verdict = new Choice("Verdict", words, (verdict) => this.change({ ...this.state, verdict }, "pressed"));
    this.switches = form.atoms.map((atom, index) => {
      const set = (value: string) =>
        this.change({ ...this.state, values: this.state.values.with(index, value) }, "tapped");
      return new Choice(atom, form.values, set);
    });
    const labelled = this.switches.map(({ element }, index) =>
      make("div", {}, [make("var", { ariaHidden: "true" }, [form.atoms[index] ?? ""]), element]),
    );
    const legend = make("legend", {}, ["as this valuation shows:"]);
    this.valuation = make("fieldset", { className: "valuation" }, [legend, ...labelled]);
    this.element = make("div", {}, [this.verdict.element, this.valuation]);
  }

  /** Until every switch is set, a right verdict is only unfinished. The core says if the verdict itself is wrong. */
  override isPending(): boolean {
    return this.needsValuation(this.state) && this.state.values.includes(undefined);
  }

  protected read(text: string): Chosen | undefined {
    const [verdict = "", pairs = ""] = text.trim().split(/: (.*)/);
    const given = `, ${pairs},`;
    const values = this.form.atoms.map((atom) =>
      this.form.values.find((value) => given.includes(`, ${atom} = ${value},`)),
    );
    const isChoice = this.form.choices.some(([words]) => words === verdict);
    return isChoice && this.write({ verdict, values }) === text.trim() ? { verdict, values } : undefined;
  }

  protected write(chosen: Chosen): string {
    const values = this.needsValuation(chosen) ? chosen.values : [];
    const pairs = values.flatMap((value, index) => (value ? [`${this.form.atoms[index]} = ${value}`] : []));
    return [chosen.verdict, pairs.join(", ")].filter(Boolean).join(": ");
  }

  protected draw(): void {
    this.verdict.set(this.state.verdict);
    this.valuation.hidden = !this.needsValuation(this.state) || this.switches.length === 0;
    for (const [index, atom] of this.switches.entries()) {
      atom.set(this.state.values[index]);
    }
  }

  private needsValuation({ verdict }: Chosen): boolean {
    return this.form.choices.some(([words, needsValuation]) => words === verdict && needsValuation);
  }
}
