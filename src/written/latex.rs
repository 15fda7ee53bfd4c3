//! LaTeX's decoration: dollars, environments, alignment, fonts and spacing. Its signs of logic are left to the parser.

use itertools::Itertools;

use super::line::Line;
use crate::grammar::{Rule, is_exactly};
use crate::syntax::{Lexeme, is_incomplete, lexemes, with_ties_as_spaces};
use crate::words::is_among;

/// What becomes of a command, after the arguments that are of no interest have been skipped.
#[derive(Clone, Copy)]
enum Effect {
    /// The command is replaced by this text.
    Text(&'static str),
    /// The command's next argument stays, without its braces.
    Unwrap,
    /// The next argument stays too, and a gap sets it off from the formula before it, as in `p \text{by 1}`.
    Words,
    EndRow,
    Ruling,
    /// The command writes a law above or below a link, as `\overset{De Morgan}{\equiv}` does.
    Annotate,
}

const GAP: &str = "  ";

/// The most bytes that the text above a sign can have. This also bounds how deeply annotations can nest.
const LONGEST_ANNOTATION: usize = 200;

/// Deeper subproofs get no more bars in their margin.
const DEEPEST_SUBPROOF: usize = 100;

/// The commands, how many of the arguments of each are skipped, and their effect.
const COMMANDS: [(&str, usize, Effect); 17] = [
    ("text textrm textbf textit textsf texttt textsc textnormal emph mbox hbox intertext tag", 0, Effect::Words),
    ("mathrm mathbf mathit mathsf mathtt mathbin mathrel mathord boldsymbol bm operatorname", 0, Effect::Unwrap),
    ("bold pmb mathbb mathcal boxed fbox underline ensuremath underbrace overbrace", 0, Effect::Unwrap),
    ("textcolor colorbox", 1, Effect::Unwrap),
    ("multicolumn", 2, Effect::Unwrap),
    ("color cellcolor rowcolor label phantom hphantom vspace documentclass usepackage", 1, Effect::Text("")),
    ("title author date caption section subsection subsubsection paragraph", 1, Effect::Text("")),
    ("nonumber notag noindent centering maketitle medskip smallskip bigskip displaystyle item", 0, Effect::Text("")),
    ("quad qquad hfill", 0, Effect::Text(GAP)),
    ("hspace", 1, Effect::Text(GAP)),
    ("blacksquare square qed qedhere qedsymbol", 0, Effect::Text("∎")),
    ("therefore", 0, Effect::Text("∴")),
    ("backslash textbackslash", 0, Effect::Text("\\ ")),
    ("par newline cr", 0, Effect::EndRow),
    ("hline toprule midrule bottomrule", 0, Effect::Ruling),
    ("cline cmidrule", 1, Effect::Ruling),
    ("overset underset stackrel", 0, Effect::Annotate),
];

/// The environments in which `&` parts two cells, and how many arguments each has.
const ALIGNMENTS: [(&str, usize); 3] = [
    ("align aligned flalign eqnarray split gather gathered matrix", 0),
    ("array tabular longtable alignat alignedat logicproof", 1),
    ("tabularx", 2),
];

/// The environments and braces that are still open at the end of a line.
#[derive(Default)]
pub struct Latex {
    /// The number of open environments in which `&` parts two cells.
    alignments: usize,
    /// The number of open `subproof` environments of the package logicproof.
    subproofs: usize,
    /// For each open brace, whether it was removed together with its command.
    braces: Vec<bool>,
}

/// The rows that one line of the file makes, each as a list of its cells.
struct Rows {
    /// The number of open subproofs. The current row gets a bar in its margin for each.
    subproofs: usize,
    done: Vec<Vec<String>>,
    cells: Vec<String>,
    cell: String,
}

impl Rows {
    /// Adds text. Where decoration stood between a command and a letter, as in `\neg\mathbf{T}`, a space parts them.
    fn push_after_decoration(&mut self, text: &str) {
        if self.cell.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\')
            && self.cell.ends_with(char::is_alphabetic)
        {
            self.cell.push(' ');
        }
        self.cell += text;
    }

    fn end_cell(&mut self) {
        self.cells.push(std::mem::take(&mut self.cell));
    }

    fn end_row(&mut self) {
        self.end_cell();
        let mut cells = std::mem::take(&mut self.cells);
        if cells.iter().any(|cell| !cell.trim().is_empty()) {
            cells[0].insert_str(0, &"│".repeat(self.subproofs));
            self.done.push(cells);
        }
    }
}

/// What is inside the brackets that a text starts with, and what follows them: `a{b}` and ` c` for `{a{b}} c`.
fn group(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    let (inside, mut depth) = (text.strip_prefix(open)?, 1);
    let end = inside.find(|c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// The argument in braces that a text starts with, and what follows it: `a` and `b` for ` {a}b`.
fn argument(text: &str) -> Option<(&str, &str)> {
    group(text.trim_start(), ['{', '}'])
}

/// A text without the `[options]` and the `count` arguments that it starts with: ` x` for `[t]{cc} x` and a count of 1.
fn after_arguments(text: &str, count: usize) -> Option<&str> {
    let text = group(text, ['[', ']']).filter(|_| count > 0).map_or(text, |(_, rest)| rest);
    (0..count).try_fold(text, |text, _| Some(argument(text)?.1))
}

/// Whether a row was copied out of an alignment, as `&\equiv \neg p && \text{De Morgan} \\` was.
fn is_aligned(line: &str) -> bool {
    let line = line.trim();
    line.starts_with('&') && line.contains('\\') && !line.contains("/\\")
        || line.ends_with("\\\\") && !line.ends_with("/\\\\")
        || ["&\\equiv", "& \\equiv", "&=", "$ & "].iter().any(|sign| line.contains(sign))
}

/// Whether `\[` and `\]` are brackets that Markdown has escaped, as in `\[p | q\] & r`, and do not enclose mathematics.
fn has_escaped_brackets(line: &str) -> bool {
    let Some(((before, _), (_, after))) = line.split_once("\\[").zip(line.split_once("\\]")) else { return false };
    let goes_on = after.trim_start().starts_with(|c: char| !c.is_alphanumeric() && !"\\.,$∎□".contains(c));
    goes_on || !before.trim().is_empty() && is_incomplete(before, &mut 0)
}

/// Whether a text has a dollar or a command. The lone backslash in the corner of a map, `A B \ C D`, is none.
fn has_latex(text: &str) -> bool {
    let is_corner = text.matches('\\').count() == 1 && text.contains("\\ ");
    text.contains('$') || text.contains('\\') && !is_corner
}

impl Latex {
    /// A cell of a Markdown table without its LaTeX: `\neg p` for `$\neg p$`.
    pub fn cell(text: &str, notes: &mut Vec<String>) -> String {
        // Markdown escapes a backslash, so `A \\ B` in a cell is the corner of a map, and no LaTeX.
        if !has_latex(&text.replace("\\\\", "\\")) {
            return text.to_owned();
        }
        Self::default().rows(text, false, notes).concat().iter().map(|piece| piece.trim()).join(GAP)
    }

    /// Takes the LaTeX off a line and adds it to `lines`. Each `\\` starts another line, and at least one line is
    /// added.
    pub fn add_rows<'t>(&mut self, line: Line<'t>, lines: &mut Vec<Line<'t>>, notes: &mut Vec<String>) {
        let is_aligned = self.alignments > 0 || is_aligned(&line.text);
        if !line.is_text() || !is_aligned && self.braces.is_empty() && !has_latex(&line.text) {
            return lines.push(line);
        }
        let rows = self.rows(&line.text, is_aligned, notes);
        if rows.is_empty() {
            lines.push(Line::new(line.file_line, "".into()));
        }
        for mut cells in rows {
            lines.push(match cells.len() {
                1 => Line::new(line.file_line, cells.remove(0).into()),
                _ => Line::of_cells(line.file_line, cells.iter().map(|cell| cell.trim().to_owned()).collect()),
            });
        }
    }

    /// The cells of each row of a line: `p & q \\ r` in an alignment has a row of two cells and a row of one.
    fn rows(&mut self, line: &str, is_aligned: bool, notes: &mut Vec<String>) -> Vec<Vec<String>> {
        let line = with_ties_as_spaces(line, notes);
        let (was_in_alignment, keeps_brackets) = (self.alignments > 0, has_escaped_brackets(&line));
        let mut rows = Rows { subproofs: self.subproofs, done: Vec::new(), cells: Vec::new(), cell: String::new() };
        let mut rest = &*line;
        while let Some(first) = rest.chars().next() {
            let after = &rest[first.len_utf8()..];
            let is_in_alignment = self.alignments > 0 || is_aligned && !was_in_alignment;
            rest = match first {
                '"' | '“' if let Some((Lexeme::Quoted { .. }, quoted)) = lexemes(rest).next() => {
                    rows.cell += &rest[quoted.clone()];
                    &rest[quoted.end..]
                }
                // The backslash of `/\` starts no command.
                '/' if after.starts_with('\\') => {
                    rows.cell += "/\\";
                    &after[1..]
                }
                '\\' if keeps_brackets && after.starts_with(['[', ']']) => after,
                '\\' => self.command(after, &mut rows),
                '%' if is_in_alignment => "",
                '&' if is_in_alignment => {
                    rows.end_cell();
                    after
                }
                '$' => {
                    rows.push_after_decoration("");
                    after
                }
                '}' if self.braces.pop() == Some(true) => {
                    rows.push_after_decoration("");
                    after
                }
                _ => {
                    self.braces.extend((first == '{').then_some(false));
                    rows.cell.push(first);
                    after
                }
            };
        }
        rows.end_row();
        rows.done
    }

    /// Takes the command that `text` starts with after its backslash, such as `text{...}`, and gives the text that is
    /// left. An unknown command is copied.
    fn command<'l>(&mut self, text: &'l str, rows: &mut Rows) -> &'l str {
        let (name, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
        let taken = match name {
            "" => Self::sign(text, rows),
            "begin" | "end" => self.environment(name == "begin", rest, rows),
            _ => COMMANDS.iter().find(|(names, ..)| is_among(names, name)).and_then(|&(_, skipped, effect)| {
                self.apply(effect, after_arguments(rest.strip_prefix('*').unwrap_or(rest), skipped)?, rows)
            }),
        };
        taken.unwrap_or_else(|| {
            // The brace of `\{` opens no group.
            let length = name.len() + usize::from(name.is_empty() && text.starts_with(['{', '}', '$']));
            rows.cell.extend(["\\", &text[..length]]);
            &text[length..]
        })
    }

    /// Takes a command that is one sign, such as `\\`, `\,` or `\(`.
    fn sign<'l>(text: &'l str, rows: &mut Rows) -> Option<&'l str> {
        let (sign, rest) = text.split_at_checked(1)?;
        match sign {
            "\\" => {
                rows.end_row();
                let is_length = |(inside, _): &(&str, &str)| {
                    inside.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == '-')
                        && inside.ends_with(char::is_alphabetic)
                        && inside.contains(char::is_numeric)
                };
                return Some(group(rest, ['[', ']']).filter(is_length).map_or(rest, |(_, rest)| rest));
            }
            "(" | ")" | "[" | "]" | "!" => rows.push_after_decoration(""),
            "," | ";" | ":" | " " => rows.cell.push(' '),
            "&" | "#" | "%" => rows.cell += sign,
            _ => return None,
        }
        Some(rest)
    }

    /// Takes what follows `\begin` or `\end`, such as `{array}{cc|c}`, and gives the text that is left.
    fn environment<'l>(&mut self, begins: bool, text: &'l str, rows: &mut Rows) -> Option<&'l str> {
        let (name, rest) = argument(text)?;
        let nested = |depth: usize| if begins { depth + 1 } else { depth.saturating_sub(1) };
        if name == "subproof" && self.alignments > 0 {
            rows.end_row();
            self.subproofs = nested(self.subproofs).min(DEEPEST_SUBPROOF);
            rows.subproofs = self.subproofs;
            return Some(rest);
        }
        let Some(&(_, arguments)) = ALIGNMENTS.iter().find(|(names, _)| is_among(names, name.trim_end_matches('*')))
        else {
            let is_option =
                |(inside, _): &(&str, &str)| begins && inside.chars().all(|c| c.is_alphabetic() || c == '!');
            return Some(group(rest, ['[', ']']).filter(is_option).map_or(rest, |(_, rest)| rest));
        };
        self.alignments = nested(self.alignments);
        after_arguments(rest, if begins { arguments } else { 0 })
    }

    /// Carries out a command's effect on the text after it, and gives the text that is left. It gives `None` if the
    /// arguments are not as the effect needs them.
    fn apply<'l>(&mut self, effect: Effect, rest: &'l str, rows: &mut Rows) -> Option<&'l str> {
        match effect {
            Effect::Text(text) => rows.push_after_decoration(text),
            Effect::Unwrap | Effect::Words => {
                let inside = rest.trim_start().strip_prefix('{')?;
                let is_set_off =
                    matches!(effect, Effect::Words) && rows.cell.ends_with(' ') && !rows.cell.trim().is_empty();
                rows.push_after_decoration(if is_set_off { " " } else { "" });
                self.braces.push(true);
                return Some(inside);
            }
            Effect::EndRow => rows.end_row(),
            Effect::Ruling => {
                rows.end_row();
                rows.done.push(vec!["---".into()]);
            }
            Effect::Annotate => {
                let (law, rest) = argument(rest).filter(|(law, _)| law.len() <= LONGEST_ANNOTATION)?;
                let (sign, rest) = argument(rest).filter(|(sign, _)| is_exactly(Rule::link, sign.trim()))?;
                // A chain may have a line such as `≡ De Morgan` between two formulas.
                let law = Self::cell(law, &mut Vec::new());
                if law.chars().filter(|c| c.is_alphabetic()).count() > 1 && law != "def" {
                    rows.end_row();
                    rows.done.push(vec![format!("{sign} {law}")]);
                } else {
                    rows.cell.extend([" ", sign, " "]);
                }
                return Some(rest);
            }
        }
        Some(rest)
    }
}
