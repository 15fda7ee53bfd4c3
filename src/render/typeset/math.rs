//! LaTeX's mathematics as elements. It covers what logic needs: signs, Greek letters, indices, bars, words and rows.
//!
//! Any other command stays as it is written, so that nothing is dropped.

use super::{Element, Token, Typeset};
use crate::render::export::{sign_of_command, split_command};

/// The signs that have a space on each side, as LaTeX gives them.
const SPACED: &str = "∧∨→↔⇒⇔⟹⟺⟶⟷⊃≡⊕⊻↑↓•·⋅+=≠<>≤≥∈∉⊂⊆⊇∩∪⊢⊨∴&";

/// The commands whose argument is words.
const WORDS: [&str; 7] = ["text", "textit", "textbf", "textrm", "mbox", "mathrm", "operatorname"];

/// The commands that change only a size or a font.
const LOOKS: &str = "mathit mathbf mathsf mathcal mathbin mathrel mathord left right big Big bigl bigr displaystyle !";

/// The argument in braces that a text starts with, and the rest: `a{b}` and ` c` for `{a{b}} c`.
fn braced(text: &str) -> Option<(&str, &str)> {
    let (inside, mut depth) = (text.trim_start().strip_prefix('{')?, 1);
    let end = inside.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// Adds mathematics such as `\neg p_{1} \to \overline{q}`.
pub fn add_math(out: &mut Typeset, mut math: &str) {
    let mut writer = MathWriter { out, groups: Vec::new(), unbraced: 0, has_columns: math.contains("\\begin") };
    while !math.is_empty() {
        math = writer.take(math);
    }
    for _ in 0..writer.groups.iter().sum::<usize>() + writer.groups.len() + writer.unbraced {
        writer.out.close();
    }
}

struct MathWriter<'o> {
    out: &'o mut Typeset,
    /// For each brace that is open, how many elements have its group as their argument.
    groups: Vec<usize>,
    /// How many elements wait for the next symbol or group as their argument.
    unbraced: usize,
    has_columns: bool,
}

impl MathWriter<'_> {
    /// Takes in the character or the command that the text starts with, and gives the rest.
    fn take<'m>(&mut self, math: &'m str) -> &'m str {
        if let Some((name, rest)) = split_command(math) {
            return self.command(name, rest);
        }
        let mut characters = math.chars();
        match characters.next().unwrap_or(' ') {
            '{' => {
                self.groups.push(std::mem::take(&mut self.unbraced));
                self.out.open(Element::Group);
            }
            '}' if let Some(waiting) = self.groups.pop() => {
                self.unbraced += waiting + 1;
                self.end_argument();
            }
            '_' => self.await_argument(Element::Subscript),
            '^' => self.await_argument(Element::Superscript),
            '&' if self.has_columns => self.out.text("\u{2003}"),
            '\'' => self.symbol('′'),
            space if space.is_whitespace() => {}
            other => self.symbol(other),
        }
        characters.as_str()
    }

    /// Takes in a command, and gives what follows it and its arguments.
    fn command<'m>(&mut self, name: &str, rest: &'m str) -> &'m str {
        match name {
            "overline" | "bar" => self.await_argument(Element::Overline),
            "," | ";" | ":" | " " => self.out.text(" "),
            "quad" | "qquad" => self.out.text("\u{2003}"),
            "\\" => self.out.element(Element::Break, ""),
            "{" | "}" | "&" | "%" | "#" | "_" | "$" => self.symbol(name.chars().next().unwrap_or(' ')),
            "not"
                if let Some((next, after)) = split_command(rest.trim_start())
                    && let Some(sign) = sign_of_command(next) =>
            {
                self.out.text(&format!(" {sign}\u{338} "));
                return after;
            }
            "begin" | "end" if let Some((environment, after)) = braced(rest) => {
                // An array's second argument is the layout of its columns.
                let layout = braced(after).filter(|_| name == "begin" && environment == "array");
                return layout.map_or(after, |(_, after)| after);
            }
            _ if WORDS.contains(&name)
                && let Some((words, after)) = braced(rest) =>
            {
                self.out.text(words);
                self.end_argument();
                return after;
            }
            _ if LOOKS.split(' ').any(|look| look == name) => {}
            _ if let Some(sign) = sign_of_command(name) => self.symbol(sign),
            _ => {
                // The arguments of a command that stays keep their braces.
                let mut rest = rest;
                self.out.text(&format!("\\{name}"));
                while let Some((argument, after)) = braced(rest) {
                    self.out.text(&format!("{{{argument}}}"));
                    rest = after;
                }
                self.out.text(" ");
                return rest;
            }
        }
        rest
    }

    fn symbol(&mut self, symbol: char) {
        let is_alone = self.unbraced > 0 || matches!(self.out.0.last(), Some(Token::Open(Element::Math)));
        match symbol {
            _ if SPACED.contains(symbol) && !is_alone => self.out.text(&format!(" {symbol} ")),
            ',' => self.out.text(", "),
            _ => self.out.formula(&symbol.to_string()),
        }
        self.end_argument();
    }

    fn await_argument(&mut self, element: Element) {
        self.out.open(element);
        self.unbraced += 1;
    }

    fn end_argument(&mut self) {
        for _ in 0..std::mem::take(&mut self.unbraced) {
            self.out.close();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mathematics_becomes_elements_and_loses_nothing() {
        for (math, outline) in [
            ("\\neg p\\to q", "¬Letter[p] → Letter[q]"),
            ("x_1 + \\bar y", "Letter[x]Subscript[1] + Overline[Letter[y]]"),
            ("\\overline{1+0}'", "Overline[Group[1 + 0]]′"),
            ("1 \\text{ or not} \\not\\models 0", "1 or not ⊨\u{338} 0"),
            ("\\frac{1}{2}", "\\frac{1}{2} "),
            ("{1_{", "Group[1Subscript[Group[]]]"),
            ("1}^", "1}Superscript[]"),
        ] {
            let mut out = Typeset::default();
            add_math(&mut out, math);
            assert_eq!(out.outline(), outline, "{math}");
        }
    }
}
