//! A sheet's prose, questions and blank tables as data for the page, which makes elements of them and never reads markup.

mod blank;
mod math;
mod prose;

use serde::Serialize;

pub use self::blank::BlankGrid;
pub use self::prose::{picture_names, typeset_prose};
use super::Page;
use crate::answer::{Given, Part, Phrase, Wording};
use crate::error::Result;

/// The kinds of element. web/page/sheet/typeset.ts says what each becomes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "open", rename_all = "snake_case")]
enum Element {
    Paragraph,
    Heading,
    Subheading,
    Quotation,
    List,
    NumberedList {
        first: u64,
    },
    Item,
    Table,
    Row,
    Title {
        align: &'static str,
    },
    Cell {
        align: &'static str,
    },
    CodeBlock,
    Code,
    Emphasis,
    Strong,
    Link {
        address: String,
    },
    /// Its text describes it.
    Picture {
        name: String,
    },
    Break,
    Rule,
    Math,
    DisplayMath,
    Letter,
    Subscript,
    Superscript,
    Overline,
    /// A group holds its parts together, and gives them no style of its own.
    Group,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
enum Token {
    Text(String),
    Open(Element),
    /// It ends the innermost element, and is `null` in JSON.
    Close,
}

/// Nested elements as one flat list, so that no depth of nesting can overflow a stack.
#[derive(Default, Serialize)]
pub struct Typeset(Vec<Token>);

impl Typeset {
    fn open(&mut self, element: Element) {
        self.0.push(Token::Open(element));
    }

    fn close(&mut self) {
        self.0.push(Token::Close);
    }

    fn text(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(Token::Text(last)) => *last += text,
            _ => self.0.push(Token::Text(text.into())),
        }
    }

    fn element(&mut self, element: Element, text: &str) {
        self.open(element);
        self.text(text);
        self.close();
    }

    /// Adds a printed formula such as `p ∧ q`, whose letters are set in italics.
    fn formula(&mut self, text: &str) {
        for c in text.chars() {
            match c.encode_utf8(&mut [0; 4]) {
                letter if c.is_alphabetic() => self.element(Element::Letter, letter),
                sign => self.text(sign),
            }
        }
    }
}

impl Page<'_> {
    /// A question. Its instruction is left out if the lecturer's prose has said what to do.
    pub fn typeset_question(&mut self, wording: &Wording, has_prose: bool) -> Result<Typeset> {
        let mut out = Typeset::default();
        for Phrase(parts) in wording.sentences(has_prose) {
            out.open(Element::Paragraph);
            for (_, part) in parts {
                let text = self.part(part)?;
                if matches!(part, Part::Text(_)) {
                    out.text(&text);
                } else {
                    out.open(Element::Math);
                    out.formula(&text);
                    out.close();
                }
            }
            out.close();
        }
        for given in &wording.given {
            out.open(Element::DisplayMath);
            match given {
                Given::Math(math) => out.formula(&self.plain(math)?),
                Given::Text(text) => out.text(text),
            }
            out.close();
        }
        Ok(out)
    }
}

#[cfg(test)]
impl Typeset {
    /// The elements in brackets, as in `Math[Letter[p] ∧ Letter[q]]`.
    fn outline(&self) -> String {
        let spelled = |token: &Token| match token {
            Token::Text(text) => text.clone(),
            Token::Open(element) => format!("{element:?}["),
            Token::Close => "]".into(),
        };
        self.0.iter().map(spelled).collect()
    }
}
