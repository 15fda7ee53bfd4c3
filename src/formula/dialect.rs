//! What a course reads beside the standard notation.

use super::Op;

/// A sign that means different things in different courses, and so is read only where one asks for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CourseSign {
    Plus,
    Star,
    Dot,
    FullStop,
    Prime,
    Greater,
    Slash,
    Absurd,
    /// `T` and `F`, which come together.
    TruthLetters,
    Equals,
    /// `≡`, which is otherwise the biconditional.
    TripleBar,
}

impl CourseSign {
    /// Each sign, how `set reads` spells it, and what it then means.
    pub const ALL: [(CourseSign, &str, &str); 11] = [
        (Self::Plus, "+", "or"),
        (Self::Star, "*", "and"),
        (Self::Dot, "·", "and"),
        (Self::FullStop, ".", "and"),
        (Self::Prime, "'", "not, after its operand"),
        (Self::Greater, ">", "implies"),
        (Self::Slash, "/", "\"therefore\", before a conclusion"),
        (Self::Absurd, "!?", "false"),
        (Self::TruthLetters, "T F", "true and false"),
        (Self::Equals, "=", "\"is equivalent to\", between formulas"),
        (Self::TripleBar, "≡", "\"is equivalent to\", between formulas"),
    ];

    pub fn spelled(text: &str) -> Option<CourseSign> {
        Self::ALL.iter().find(|(_, spellings, _)| spellings.split(' ').any(|sign| sign == text)).map(|&(sign, ..)| sign)
    }
}

/// A set of course signs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CourseSigns(u16);

impl CourseSigns {
    pub const NONE: Self = Self(0);

    pub fn has(self, sign: CourseSign) -> bool {
        self.0 >> sign as u16 & 1 == 1
    }

    pub fn spellings(self) -> impl Iterator<Item = &'static str> {
        CourseSign::ALL.into_iter().filter(move |&(sign, ..)| self.has(sign)).map(|(_, spelling, _)| spelling)
    }

    pub fn set(&mut self, sign: CourseSign, is_read: bool) {
        self.0 = self.0 & !(1 << sign as u16) | u16::from(is_read) << sign as u16;
    }
}

/// What a run of letters is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Atoms {
    /// One atom.
    #[default]
    Names,
    /// A product of atoms, each a letter with any digits.
    Letters,
}

/// All that reading a formula depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    pub signs: CourseSigns,
    /// What `^` means.
    pub caret: Option<Op>,
    pub atoms: Atoms,
}

impl Dialect {
    pub const STANDARD: Self = Self { signs: CourseSigns::NONE, caret: None, atoms: Atoms::Names };

    pub fn reads(self, sign: CourseSign) -> bool {
        self.signs.has(sign)
    }

    /// The constant that this name stands for.
    pub fn constant(self, name: &str) -> Option<bool> {
        (self.reads(CourseSign::TruthLetters) && matches!(name, "T" | "F")).then_some(name == "T")
    }

    /// Whether this sign is one that only other courses read. Signs that indices use too are given the benefit.
    pub fn refuses(self, sign: &str) -> bool {
        let is_unread =
            |sign| matches!(sign, CourseSign::Prime | CourseSign::Dot | CourseSign::Absurd) && !self.reads(sign);
        sign == "^" && self.caret.is_none() || CourseSign::spelled(sign).is_some_and(is_unread)
    }

    /// Whether an atom's usual name would be read as something else, and so has to stand in quotes.
    pub fn misreads(self, name: &str) -> bool {
        if self == Self::STANDARD || name.starts_with('"') {
            return false;
        }
        self.constant(name).is_some()
            || self.reads(CourseSign::Dot) && name.contains('·')
            || self.atoms == Atoms::Letters && super::first_letter(name) != Some(name)
    }
}
