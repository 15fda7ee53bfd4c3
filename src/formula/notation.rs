//! How formulas are written: the signs that are printed, and what is read because of them.

use std::borrow::Cow;

use super::{Atoms, CourseSign, Dialect, Op};

/// A whole set of signs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Ascii,
    Unicode,
    /// `A'B + AB'`.
    Algebra,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Brackets {
    /// Those that precedence needs, and a few that readers do.
    #[default]
    Few,
    /// A pair for each binary connective but the main one.
    All,
    /// The few, and a pair round each side of a conditional that has a binary connective. No setting has this.
    Generous,
}

/// What a sign stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Meaning {
    Not,
    And,
    Or,
    Xor,
    Nand,
    Nor,
    Implies,
    Iff,
    True,
    False,
}

/// For each meaning, its signs in the three styles, and in LaTeX.
const USUAL: [[&str; 4]; 10] = [
    ["~", "¬", "'", "\\neg "],
    ["&", "∧", "·", "\\land"],
    ["|", "∨", "+", "\\lor"],
    ["xor", "⊕", "⊕", "\\oplus"],
    ["nand", "↑", "↑", "\\uparrow"],
    ["nor", "↓", "↓", "\\downarrow"],
    ["==>", "→", "→", "\\to"],
    ["<==>", "↔", "↔", "\\leftrightarrow"],
    ["true", "⊤", "1", "\\top"],
    ["false", "⊥", "0", "\\bot"],
];

/// The signs that can be chosen, each with its LaTeX if that is not the usual one. All parse back.
const CHOICES: [(Meaning, &str, Option<&str>); 38] = [
    (Meaning::Not, "~", Some("{\\sim}")),
    (Meaning::Not, "¬", None),
    (Meaning::Not, "!", Some("{!}")),
    (Meaning::Not, "'", Some("'")),
    (Meaning::And, "&", Some("\\mathbin{\\&}")),
    (Meaning::And, "&&", None),
    (Meaning::And, "∧", None),
    (Meaning::And, "/\\", None),
    (Meaning::And, "•", Some("\\bullet")),
    (Meaning::And, "·", Some("\\cdot")),
    (Meaning::And, "*", Some("*")),
    (Meaning::Or, "|", None),
    (Meaning::Or, "||", None),
    (Meaning::Or, "∨", None),
    (Meaning::Or, "\\/", None),
    (Meaning::Or, "v", None),
    (Meaning::Or, "+", Some("+")),
    (Meaning::Xor, "⊕", None),
    (Meaning::Xor, "⊻", None),
    (Meaning::Implies, "==>", None),
    (Meaning::Implies, "->", None),
    (Meaning::Implies, "→", None),
    (Meaning::Implies, "⇒", Some("\\Rightarrow")),
    (Meaning::Implies, "⊃", Some("\\supset")),
    (Meaning::Implies, ">", None),
    (Meaning::Iff, "<==>", None),
    (Meaning::Iff, "<->", None),
    (Meaning::Iff, "↔", None),
    (Meaning::Iff, "⇔", Some("\\Leftrightarrow")),
    (Meaning::Iff, "≡", Some("\\equiv")),
    (Meaning::True, "true", None),
    (Meaning::True, "⊤", None),
    (Meaning::True, "T", Some("\\mathbf{T}")),
    (Meaning::True, "1", Some("1")),
    (Meaning::False, "false", None),
    (Meaning::False, "⊥", None),
    (Meaning::False, "F", Some("\\mathbf{F}")),
    (Meaning::False, "0", Some("0")),
];

/// One of the signs that can be chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sign(u8);

impl Sign {
    pub fn all() -> impl Iterator<Item = Sign> {
        (0..CHOICES.len() as u8).map(Sign)
    }

    pub fn spelled(text: &str) -> Option<Sign> {
        Self::all().find(|sign| sign.text() == text)
    }

    pub fn text(self) -> &'static str {
        CHOICES[usize::from(self.0)].1
    }
}

/// Invariant: what is printed in a notation is read back in [its dialect](Self::dialect).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    style: Style,
    /// For each meaning, the sign that takes the place of the style's.
    chosen: [Option<Sign>; USUAL.len()],
    /// Whether the signs are written as LaTeX's commands.
    pub is_latex: bool,
    pub brackets: Brackets,
    /// What is read although it may not be printed.
    pub reads: Dialect,
}

impl Default for Notation {
    fn default() -> Self {
        Self::ASCII
    }
}

impl Notation {
    pub const ASCII: Self = Self {
        style: Style::Ascii,
        chosen: [None; USUAL.len()],
        is_latex: false,
        brackets: Brackets::Few,
        reads: Dialect::STANDARD,
    };

    pub fn style(&self) -> Style {
        self.style
    }

    /// Takes all signs from one style.
    pub fn set_style(&mut self, style: Style) {
        *self = Self { style, brackets: self.brackets, reads: self.reads, ..Self::ASCII };
    }

    pub fn chosen_signs(&self) -> impl Iterator<Item = Sign> {
        self.chosen.into_iter().flatten()
    }

    pub fn choose_signs(&mut self, signs: impl IntoIterator<Item = Sign>) {
        self.chosen = Self::ASCII.chosen;
        for sign in signs {
            self.chosen[CHOICES[usize::from(sign.0)].0 as usize] = Some(sign);
        }
    }

    /// Names cannot stand side by side, so with them a product gets its sign.
    pub fn read_atoms_as(&mut self, atoms: Atoms) {
        self.reads.atoms = atoms;
        if atoms == Atoms::Names && self.juxtaposes() {
            self.chosen[Meaning::And as usize] = Sign::spelled(self.text(Meaning::And));
        }
    }

    pub fn in_latex(self) -> Self {
        Self { is_latex: true, ..self }
    }

    /// What a sheet is handed out in. It has `(p ∨ q) → r`, as a lecturer would write, for `p ∨ q → r`.
    pub fn for_handouts(self) -> Self {
        if self.brackets == Brackets::Few { Self { brackets: Brackets::Generous, ..self } } else { self }
    }

    /// What the page sets exercises in. Where a course has no signs of its own, they are Unicode's.
    pub fn for_screens(mut self) -> Self {
        if self.style == Style::Ascii && self.chosen_signs().next().is_none() {
            self.set_style(Style::Unicode);
        }
        Self { is_latex: false, ..self }
    }

    /// What errors, notes and reasons print formulas in. They are sentences, and so never have LaTeX.
    pub fn for_messages(self) -> Self {
        Self { is_latex: false, ..self }
    }

    /// The same with a sign between the factors of a product.
    pub fn with_product_sign(mut self) -> Self {
        let atoms = self.dialect().atoms;
        self.read_atoms_as(Atoms::Names);
        self.reads.atoms = atoms;
        self
    }

    /// Whether it is plain ASCII, Unicode or LaTeX, with no course's habits.
    pub fn is_standard(&self) -> bool {
        self.style != Style::Algebra && Self { style: Style::Ascii, is_latex: false, ..*self } == Self::ASCII
    }

    pub fn dialect(&self) -> Dialect {
        let mut dialect = self.reads;
        if self.juxtaposes() {
            dialect.atoms = Atoms::Letters;
        }
        let of_style =
            USUAL.iter().filter(|_| self.style == Style::Algebra).map(|signs| signs[Style::Algebra as usize]);
        for sign in of_style.chain(self.chosen_signs().map(Sign::text)).filter_map(CourseSign::spelled) {
            dialect.signs.set(sign, true);
        }
        if dialect.atoms == Atoms::Letters {
            dialect.signs.set(CourseSign::Dot, true);
        }
        if self.prints_same_sign() {
            dialect.signs.set(CourseSign::TripleBar, false);
        }
        dialect
    }

    /// Whether the biconditional has a sign that other courses put between equivalent formulas.
    pub fn prints_same_sign(&self) -> bool {
        matches!(self.text(Meaning::Iff), "≡" | "⇔")
    }

    /// Whether a product may be printed with no sign.
    pub fn juxtaposes(&self) -> bool {
        self.style == Style::Algebra && self.chosen[Meaning::And as usize].is_none()
    }

    /// Whether a negation stands after its operand.
    pub fn has_primes(&self) -> bool {
        self.text(Meaning::Not) == "'"
    }

    fn text(&self, meaning: Meaning) -> &'static str {
        self.chosen[meaning as usize].map_or(USUAL[meaning as usize][self.style as usize], Sign::text)
    }

    fn sign(&self, meaning: Meaning) -> &'static str {
        if !self.is_latex {
            return self.text(meaning);
        }
        let of_style = || (self.style == Style::Algebra).then(|| Sign::spelled(self.text(meaning)))?;
        let special = self.chosen[meaning as usize].or_else(of_style).and_then(|sign| CHOICES[usize::from(sign.0)].2);
        special.unwrap_or(USUAL[meaning as usize][3])
    }

    pub fn connective(&self, op: Op) -> &'static str {
        self.sign(match op {
            Op::Not => Meaning::Not,
            Op::And => Meaning::And,
            Op::Or => Meaning::Or,
            Op::Xor => Meaning::Xor,
            Op::Nand => Meaning::Nand,
            Op::Nor => Meaning::Nor,
            Op::Implies => Meaning::Implies,
            Op::Iff => Meaning::Iff,
            Op::Count(bound, _) => return bound.word(),
        })
    }

    pub fn constant(&self, value: bool) -> &'static str {
        self.sign(if value { Meaning::True } else { Meaning::False })
    }

    /// An atom's value in a model.
    pub fn value(&self, value: bool) -> &'static str {
        let sign = self.text(if value { Meaning::True } else { Meaning::False });
        if sign.len() == 1 { sign } else { Self::ASCII.constant(value) }
    }

    pub fn turnstile(&self) -> &'static str {
        match self.style {
            _ if self.is_latex => "\\vdash",
            Style::Ascii => "|-",
            Style::Unicode | Style::Algebra => "⊢",
        }
    }

    /// What stands between the formulas of a chain of equivalences.
    pub fn link(&self) -> &'static str {
        match self.style {
            Style::Algebra => "=",
            _ if self.prints_same_sign() => "::",
            _ if self.is_latex => "\\equiv",
            Style::Ascii => "<=>",
            Style::Unicode => "≡",
        }
    }

    /// An atom's name, in quotes if this notation would read it as something else.
    pub fn atom<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if !self.is_standard() && self.dialect().misreads(name) { super::quoted(name).into() } else { name.into() }
    }

    /// The negation of a name or of a formula in brackets.
    pub fn negation(&self, operand: &str) -> String {
        let sign = self.connective(Op::Not);
        if self.has_primes() { format!("{operand}{sign}") } else { format!("{sign}{operand}") }
    }

    /// A sentence of ours whose examples are in ASCII, with a course's connectives in them.
    pub fn respelled(&self, sentence: &str) -> String {
        if self.is_standard() {
            return sentence.to_owned();
        }
        let plain = self.for_messages();
        let word = |piece: &str| {
            let word = piece.trim_end_matches([' ', '`']);
            let binary =
                [Op::And, Op::Or, Op::Implies, Op::Iff].into_iter().find(|&op| Self::ASCII.connective(op) == word);
            match binary {
                Some(op) => piece.replacen(word, plain.connective(op), 1),
                // `~/` starts a file's name.
                None if plain.has_primes() || word.contains("~/") => piece.to_owned(),
                None => piece.replace('~', plain.connective(Op::Not)),
            }
        };
        sentence.split_inclusive([' ', '`']).map(word).collect()
    }
}
