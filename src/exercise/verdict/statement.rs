//! Reading the verdict that a line starts with, as in `no`, `The argument is not valid.` and `invalid: p = F, q = T`.

use super::question::{Classes, Question};
use crate::words::is_among;

/// Words that add nothing to a verdict.
const FILLERS: &str = "a an the this that these they it its it's they're is are does do i think so and but in answer \
                       formula formulas sentence sentences statement proposition expression argument inference \
                       conclusion premises set two both jointly logically tautologically actually indeed";
const DENIALS: &str = "not non isn't aren't doesn't don't neither nor";

/// Words that end a verdict and start its reason.
const REASONS: &str = "because since as when if with for so take consider e.g eg counterexample model";

/// What a line says, and the text after that.
pub struct Statement<'l> {
    pub verdict: Classes,
    pub rest: &'l str,
}

/// The verdict at the start of a line, if its first clause is nothing but a verdict. Clauses that follow count too, so
/// `no, it is contingent` says both. `yes or no` and `valid arguments have ...` say nothing.
pub fn in_words<'l>(question: &Question, line: &'l str) -> Option<Statement<'l>> {
    let (mut verdict, mut is_denied, mut found) = (None, false, None);
    let mut rest = line;
    while let Some((word, after)) = next_word(rest) {
        let says = match &*word {
            "yes" if verdict.is_none() || !is_denied => question.yes(),
            "no" if !after.trim_start().starts_with("proof") => question.yes().map(Classes::others),
            "neither" if is_clause_over(after) && question.yes().is_none() => Some(Classes::CONTINGENT),
            word => question.meaning(word, is_denied),
        };
        match says {
            Some(classes) => (verdict, is_denied) = (Some(classes.and(verdict.unwrap_or(Classes::ALL))), false),
            None if is_among(DENIALS, &word) => is_denied = !is_denied,
            None if is_among(FILLERS, &word) => {}
            None => break,
        }
        rest = after;
        // `no, it is not` has its "not" left over. Only then may a clause end in one.
        let is_whole = says.is_some() || !is_denied || verdict == question.yes().map(Classes::others);
        if let Some(verdict) = verdict.filter(|_| is_whole && is_clause_over(rest))
            && (says.is_some() || found.is_none())
        {
            found = Some(Statement { verdict, rest });
        }
    }
    found
}

/// The verdict of a line that starts with a truth value or a letter, as `true`, `F` and `y` do. A line of a truth table
/// or of a chain may start so too, so this is tried only on a first line, and only if no line has a verdict in words.
pub fn in_short<'l>(question: &Question, line: &'l str) -> Option<Statement<'l>> {
    let end = line.find([' ', ':', ',', '.', '!']).unwrap_or(line.len());
    let (word, rest) = (line[..end].to_lowercase(), &line[end..]);
    if word == "not" {
        let denied = in_short(question, rest.trim_start().trim_start_matches("not "))?;
        return Some(Statement { verdict: denied.verdict.others(), ..denied });
    }
    let verdict = match &*word {
        "y" | "t" | "true" | "1" | "⊤" => question.yes()?,
        "n" | "f" | "false" | "0" | "⊥" => question.yes()?.others(),
        _ => return None,
    };
    // `T, F, T` is a row of a table.
    let is_row = word.len() == 1 && rest.starts_with(',') && !rest.contains('=');
    (is_clause_over(rest) && !is_row).then_some(Statement { verdict, rest })
}

/// The next word in lower case, and the text after it. `None` if a sign other than punctuation comes first.
fn next_word(text: &str) -> Option<(String, &str)> {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || ",:;.!?-–—".contains(c));
    let end = text.find(|c: char| !c.is_alphabetic() && !"'’".contains(c)).unwrap_or(text.len());
    (end > 0).then(|| (text[..end].to_lowercase().replace('’', "'"), &text[end..]))
}

/// Whether a clause ends before this text: at the end of the line, at punctuation, at a word such as "because", or at a
/// valuation such as `p = T`.
fn is_clause_over(rest: &str) -> bool {
    let rest = rest.trim_start();
    if rest.starts_with(":=") || rest.starts_with("->") {
        return false;
    }
    let starts_valuation = || {
        rest.split_once('=').is_some_and(|(name, _)| {
            name.trim_end_matches([' ', ':']).split(' ').count() == 1 && name.starts_with(char::is_alphabetic)
        })
    };
    let starts_reason =
        || rest.split([' ', ':']).next().is_some_and(|word| is_among(REASONS, word.trim_end_matches('.')));
    rest.is_empty()
        || rest.starts_with([',', ':', ';', '.', '!', '(', '-', '–', '—'])
        || starts_reason()
        || starts_valuation()
}
