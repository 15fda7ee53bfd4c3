//! Keeping text as text: nothing that a user wrote may become a spreadsheet formula, markup or a TeX command.

use super::markup::Markup;
use super::tex::{latex, latex_atom};
use crate::answer::{Part, Phrase};
use crate::error::Result;
use crate::formula::{Id, Notation, Piece, Printer};
use crate::render::Page;

/// One CSV field.
pub fn csv(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', '"']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

fn markdown(text: &str) -> String {
    let escape = |c| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '!' | ':' | '@' => format!("\\{c}"),
        _ => String::from(c),
    };
    text.chars().map(escape).collect()
}

impl Page<'_> {
    pub(super) fn sheet_formula(&mut self, markup: Markup, id: Id) -> Result<String> {
        let text = match markup {
            Markup::Csv => self.printer.print(id)?,
            Markup::Markdown => self.printer.print_with(id, |text, piece| match piece {
                Piece::Name(name) => text.push_str(&markdown(name)),
                Piece::Words(sign) | Piece::Symbol(sign) => {
                    text.extend([if matches!(sign, "|" | "~") { "\\" } else { "" }, sign])
                }
            })?,
            Markup::Latex => {
                let math =
                    Printer { notation: Notation::Latex, ..self.printer }.print_with(
                        id,
                        |text, piece| match piece {
                            Piece::Name(name) => text.push_str(&latex_atom(name)),
                            Piece::Words(words) => text.push_str(&format!("\\mbox{{{words}}}")),
                            Piece::Symbol(sign) => text.push_str(sign),
                        },
                    )?;
                format!("${math}$")
            }
        };
        self.charge(text)
    }

    /// A phrase as a cell. CSV's quoting is left to the row.
    pub(super) fn sheet_phrase(&mut self, markup: Markup, phrase: &Phrase) -> Result<String> {
        let cell = |(_, part): &(_, Part)| match (markup, part) {
            (_, &Part::Formula(id)) => self.sheet_formula(markup, id),
            (Markup::Latex, &Part::Connective(op)) => {
                Ok(format!("${{{}}}$", Notation::Latex.connective(op).trim_end()))
            }
            (Markup::Latex, &Part::Literal(literal)) => Ok(format!(
                "${}{}$",
                if literal.value { "" } else { "\\neg " },
                latex_atom(self.printer.formulas.name(literal.atom))
            )),
            (Markup::Latex, _) => self.part(part).map(|text| latex(&text)),
            (Markup::Markdown, _) => self.part(part).map(|text| markdown(&text)),
            (Markup::Csv, _) => self.part(part),
        };
        phrase.0.iter().map(cell).collect()
    }
}
