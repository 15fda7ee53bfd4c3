//! A lecturer's Markdown as elements. HTML in it stays text.

use pulldown_cmark::{Alignment, Event, HeadingLevel, Tag, TagEnd};

use super::math::add_math;
use super::{Element, Typeset};
use crate::formula::Notation;
use crate::render::export::{latex_math, prose_events};

/// A link with any other start could run a script.
const SCHEMES: [&str; 3] = ["https://", "http://", "mailto:"];

/// The files that the pictures of a text such as `![A gate](gate.png)` are in.
pub fn picture_names(markdown: &str) -> Vec<String> {
    let name =
        |event| if let Event::Start(Tag::Image { dest_url, .. }) = event { Some(dest_url.into_string()) } else { None };
    prose_events(markdown).filter_map(name).collect()
}

/// The elements of a text such as `Is $p -> q$ *always* true?`.
pub fn typeset_prose(markdown: &str, notation: Notation) -> Typeset {
    let (mut out, mut table) = (Typeset::default(), TablePlace::default());
    for event in prose_events(markdown) {
        let is_displayed = matches!(event, Event::DisplayMath(_));
        match event {
            Event::Start(tag) => out.open(element(tag, &mut table)),
            Event::End(end) => {
                table.is_in_head &= end != TagEnd::TableHead;
                out.close();
            }
            Event::InlineHtml(html) if html.starts_with("<br") => out.element(Element::Break, ""),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) | Event::FootnoteReference(text) => {
                out.text(&text)
            }
            Event::Code(code) => out.element(Element::Code, &code),
            Event::InlineMath(math) | Event::DisplayMath(math) => {
                out.open(if is_displayed { Element::DisplayMath } else { Element::Math });
                add_math(&mut out, &latex_math(&math, notation));
                out.close();
            }
            Event::SoftBreak => out.text("\n"),
            Event::HardBreak => out.element(Element::Break, ""),
            Event::Rule => out.element(Element::Rule, ""),
            Event::TaskListMarker(_) => {}
        }
    }
    out
}

/// Where the next cell of a table is.
#[derive(Default)]
struct TablePlace {
    alignments: Vec<Alignment>,
    column: usize,
    is_in_head: bool,
}

fn element(tag: Tag, table: &mut TablePlace) -> Element {
    match tag {
        Tag::Paragraph | Tag::HtmlBlock => Element::Paragraph,
        Tag::Heading { level: HeadingLevel::H1 | HeadingLevel::H2, .. } => Element::Heading,
        Tag::Heading { .. } => Element::Subheading,
        Tag::BlockQuote(_) => Element::Quotation,
        Tag::List(None) => Element::List,
        Tag::List(Some(first)) => Element::NumberedList { first },
        Tag::Item => Element::Item,
        Tag::CodeBlock(_) => Element::CodeBlock,
        Tag::Table(alignments) => {
            table.alignments = alignments;
            Element::Table
        }
        Tag::TableHead | Tag::TableRow => {
            (table.column, table.is_in_head) = (0, tag == Tag::TableHead);
            Element::Row
        }
        Tag::TableCell => {
            let align = match table.alignments.get(table.column) {
                Some(Alignment::Center) => "center",
                Some(Alignment::Right) => "right",
                _ => "left",
            };
            table.column += 1;
            if table.is_in_head { Element::Title { align } } else { Element::Cell { align } }
        }
        Tag::Emphasis => Element::Emphasis,
        Tag::Strong => Element::Strong,
        Tag::Link { dest_url, .. } if SCHEMES.iter().any(|scheme| dest_url.starts_with(scheme)) => {
            Element::Link { address: dest_url.into_string() }
        }
        Tag::Image { dest_url, .. } => Element::Picture { name: dest_url.into_string() },
        _ => Element::Group,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_and_scripts_stay_text() {
        let outline = |markdown| typeset_prose(markdown, Notation::ASCII).outline();
        assert_eq!(outline("a <b>b</b> [c](javascript:d)"), "Paragraph[a <b>b</b> Group[c]]");
        assert_eq!(outline("A*B + C*D, $0 -> 1$"), "Paragraph[A*B + C*D, Math[0 → 1]]");
    }
}
