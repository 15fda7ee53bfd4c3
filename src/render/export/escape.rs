//! Keeping text as text: nothing that a user wrote may become a spreadsheet formula, markup or a TeX command.

use super::sheet::Sheet;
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

const GREEK: [&str; 25] = [
    "\\alpha",
    "\\beta",
    "\\gamma",
    "\\delta",
    "\\varepsilon",
    "\\zeta",
    "\\eta",
    "\\theta",
    "\\iota",
    "\\kappa",
    "\\lambda",
    "\\mu",
    "\\nu",
    "\\xi",
    "o",
    "\\pi",
    "\\rho",
    "\\varsigma",
    "\\sigma",
    "\\tau",
    "\\upsilon",
    "\\varphi",
    "\\chi",
    "\\psi",
    "\\omega",
];
const GREEK_CAPITALS: [&str; 25] = [
    "A",
    "B",
    "\\Gamma",
    "\\Delta",
    "E",
    "Z",
    "H",
    "\\Theta",
    "I",
    "K",
    "\\Lambda",
    "M",
    "N",
    "\\Xi",
    "O",
    "\\Pi",
    "P",
    "\\Sigma",
    "\\Sigma",
    "T",
    "\\Upsilon",
    "\\Phi",
    "X",
    "\\Psi",
    "\\Omega",
];

/// Text for LaTeX's text mode, with no package needed.
pub fn latex(text: &str) -> String {
    let math = |command: &str| format!("${command}$");
    let escape = |c| match c {
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!("\\{c}"),
        '[' | ']' | '*' => format!("{{{c}}}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '"' => "{\\ttfamily\\char34}".into(),
        '<' | '>' | '|' => math(&c.to_string()),
        'α'..='ω' => math(GREEK[c as usize - 'α' as usize]),
        'Α'..='Ω' => math(GREEK_CAPITALS[c as usize - 'Α' as usize]),
        '₀'..='₉' => math(&format!("_{}", c as u32 - '₀' as u32)),
        '≤' => math("\\le"),
        '≥' => math("\\ge"),
        '≠' => math("\\ne"),
        '∀' => math("\\forall"),
        '∃' => math("\\exists"),
        '∈' => math("\\in"),
        _ => String::from(c),
    };
    text.chars().map(escape).collect::<String>().replace("$$", "")
}

/// An atom for math mode: `p`, `x_{1}` and `Q(1,2)` as mathematics, and any other name as text.
fn latex_atom(name: &str) -> String {
    let (letter, rest) = name
        .split_at_checked(1)
        .filter(|(letter, _)| letter.chars().all(|c| c.is_ascii_alphabetic()))
        .unwrap_or(("", "?"));
    let digits = rest.strip_prefix('_').unwrap_or(rest);
    match name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
        Some(text) => format!("\\mbox{{``{}''}}", latex(&text.replace("\"\"", "\""))),
        None if !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit()) => format!("{letter}_{{{digits}}}"),
        None if rest.chars().all(|c| c.is_ascii_digit() || "(,)".contains(c)) => name.to_owned(),
        None => format!("\\mbox{{\\textit{{{}}}}}", latex(name)),
    }
}

impl Page<'_> {
    pub(super) fn sheet_formula(&mut self, sheet: Sheet, id: Id) -> Result<String> {
        let text = match sheet {
            Sheet::Csv => self.printer.print(id)?,
            Sheet::Markdown => self.printer.print_with(id, |text, piece| match piece {
                Piece::Name(name) => text.push_str(&markdown(name)),
                Piece::Words(sign) | Piece::Symbol(sign) => {
                    text.extend([if matches!(sign, "|" | "~") { "\\" } else { "" }, sign])
                }
            })?,
            Sheet::Latex => {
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
    pub(super) fn sheet_phrase(&mut self, sheet: Sheet, phrase: &Phrase) -> Result<String> {
        let cell = |(_, part): &(_, Part)| match (sheet, part) {
            (_, &Part::Formula(id)) => self.sheet_formula(sheet, id),
            (Sheet::Latex, &Part::Connective(op)) => Ok(format!("${{{}}}$", Notation::Latex.connective(op).trim_end())),
            (Sheet::Latex, &Part::Literal(literal)) => Ok(format!(
                "${}{}$",
                if literal.value { "" } else { "\\neg " },
                latex_atom(self.printer.formulas.name(literal.atom))
            )),
            (Sheet::Latex, _) => self.part(part).map(|text| latex(&text)),
            (Sheet::Markdown, _) => self.part(part).map(|text| markdown(&text)),
            (Sheet::Csv, _) => self.part(part),
        };
        phrase.0.iter().map(cell).collect()
    }
}
