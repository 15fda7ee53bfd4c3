//! Which signs a student writes, so that feedback can use them.

use itertools::Itertools;

use crate::formula::{Notation, Sign, Style};
use crate::syntax::{Lexeme, lexemes};

/// The course's notation, with the signs that these formulas use: after `p ⊃ q`, conditionals are printed with `⊃`. If
/// they use two signs for one connective, the first counts.
pub fn notation_of<'t>(mut notation: Notation, formulas: impl Iterator<Item = &'t str>) -> Notation {
    let mut signs = Vec::new();
    for text in formulas.take(100) {
        for (lexeme, range) in lexemes(text).take(100) {
            let mut run = &text[range];
            if lexeme == Lexeme::Word && run == "v" && text != run {
                signs.extend(Sign::spelled(run));
            }
            // A run such as `&~` is taken sign by sign. The loop stops at an unknown sign, since the rest of it could
            // be mistaken for another.
            while lexeme == Lexeme::Symbol
                && let Some(sign) =
                    Sign::all().filter(|sign| run.starts_with(sign.text())).max_by_key(|sign| sign.text().len())
                && !run.starts_with("!?")
            {
                signs.push(sign);
                run = &run[sign.text().len()..];
            }
        }
    }
    if notation.is_standard() && !signs.is_empty() {
        notation.set_style(if signs.iter().all(|sign| sign.text().is_ascii()) { Style::Ascii } else { Style::Unicode });
    }
    let chosen = notation.chosen_signs().chain(signs.into_iter().rev()).collect_vec();
    notation.choose_signs(chosen);
    notation
}
