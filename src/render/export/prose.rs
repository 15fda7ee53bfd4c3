//! A lecturer's Markdown as LaTeX. Its mathematics needs `amssymb`, and its pictures need `graphicx`.

use itertools::Itertools;
use pulldown_cmark::{Alignment, Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::math::latex_math;
use super::tex::latex_text;
use crate::formula::Notation;

/// LaTeX nests no more lists and quotations than this inside an exercise.
const DEEPEST_LIST: usize = 3;

/// The events of a lecturer's Markdown.
///
/// Markdown would swallow the signs of a formula that is not between dollars, as in `A*B + C*D` and `p \/ q`. Here they
/// come as text.
pub fn prose_events(markdown: &str) -> impl Iterator<Item = Event<'_>> {
    let options = Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION;
    Parser::new_ext(markdown, options).into_offset_iter().map(|(event, place)| {
        let (before, source) = (&markdown[..place.start], &markdown[place]);
        let follows_operand = before.ends_with(|c: char| c.is_ascii_alphanumeric() || ")'".contains(c));
        match event {
            // The end of an emphasis has the same place as its start.
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis)
                if follows_operand && source.starts_with('*') =>
            {
                Event::Text("*".into())
            }
            Event::Text(text) if before.ends_with("/\\") || before.ends_with('\\') && text.starts_with('/') => {
                Event::Text(format!("\\{text}").into())
            }
            event => event,
        }
    })
}

/// The LaTeX for a text such as `Is $p -> q$ *always* true?`.
pub fn latex_prose(markdown: &str, notation: Notation) -> String {
    let mut writer = ProseWriter { notation, out: String::new(), open: Vec::new(), is_in_code: false, cells: 0 };
    for event in prose_events(markdown) {
        writer.take(event);
    }
    writer.out.trim().to_owned()
}

/// Lines whose spaces matter, in a typewriter's letters. Each character takes one column, even a sign from another font.
pub fn latex_verbatim(text: &str) -> String {
    let column = |c: char| match c {
        ' ' => "~".to_owned(),
        '│' | '├' => "{\\char124}".to_owned(),
        '└' | '┌' | '┐' | '┘' | '┼' | '┬' | '┴' | '┤' => "+".to_owned(),
        '─' => "{-}".to_owned(),
        '\\' | '{' | '}' | '|' | '<' | '>' | '_' | '~' | '^' => format!("{{\\char{}}}", u32::from(c)),
        _ if c.is_ascii() => latex_text(&c.to_string()),
        _ => format!("\\makebox[0.525em]{{{}}}", latex_text(&c.to_string())),
    };
    let lines =
        text.lines().map(|line| format!("\\mbox{{{}}}", line.replace('\t', "    ").chars().map(column).join("")));
    format!("\\begin{{flushleft}}\\ttfamily\n{}\n\\end{{flushleft}}\n", lines.format("\\\\\n"))
}

struct ProseWriter {
    notation: Notation,
    out: String,
    /// What ends each element that has begun.
    open: Vec<&'static str>,
    is_in_code: bool,
    /// How many cells the table's row has so far.
    cells: usize,
}

impl ProseWriter {
    fn take(&mut self, event: Event) {
        let latex = match event {
            Event::Start(tag) => {
                let (start, end) = self.element(tag);
                self.open.push(end);
                start
            }
            Event::End(_) => {
                self.is_in_code = false;
                self.open.pop().unwrap_or("").to_owned()
            }
            Event::Text(text) if self.is_in_code => latex_verbatim(&text),
            Event::Text(text) | Event::Html(text) => text.split('\n').map(latex_text).join("\n"),
            Event::InlineHtml(html) if html.starts_with("<br") => "\\newline{}".to_owned(),
            Event::InlineHtml(text) | Event::FootnoteReference(text) => latex_text(&text),
            Event::Code(code) => format!("\\texttt{{{}}}", latex_text(&code)),
            Event::InlineMath(math) => format!("${}$", latex_math(&math, self.notation)),
            Event::DisplayMath(math) => format!("\\[{}\\]", latex_math(math.trim(), self.notation)),
            Event::SoftBreak => "\n".to_owned(),
            Event::HardBreak => "\\leavevmode\\newline\n".to_owned(),
            Event::Rule => "\\medskip\\hrule\\medskip\n\n".to_owned(),
            Event::TaskListMarker(_) => String::new(),
        };
        self.out += &latex;
    }

    /// What starts an element, and what ends it.
    fn element(&mut self, tag: Tag) -> (String, &'static str) {
        let is_too_deep = self.open.iter().filter(|end| end.starts_with("\\end")).count() >= DEEPEST_LIST;
        let (start, end) = match tag {
            Tag::Paragraph | Tag::HtmlBlock => ("", "\n\n"),
            Tag::Heading { level: HeadingLevel::H1 | HeadingLevel::H2, .. } => ("\\subsection*{", "}\n\n"),
            Tag::Heading { .. } => ("\\subsubsection*{", "}\n\n"),
            Tag::List(_) | Tag::BlockQuote(_) if is_too_deep => ("", "\n\n"),
            Tag::BlockQuote(_) => ("\\begin{quote}\n", "\\end{quote}\n\n"),
            Tag::List(None) => ("\\begin{itemize}\\tight\n", "\\end{itemize}\n\n"),
            Tag::List(Some(first)) => {
                let start = format!("\\begin{{enumerate}}\\tight\\startat{{{}}}\n", first.min(1 << 20));
                return (start, "\\end{enumerate}\n\n");
            }
            Tag::Item => ("\\item{} ", "\n"),
            Tag::CodeBlock(_) => {
                self.is_in_code = true;
                ("", "\n")
            }
            Tag::Table(alignments) => {
                let letter = |alignment| match alignment {
                    Alignment::Center => 'c',
                    Alignment::Right => 'r',
                    Alignment::Left | Alignment::None => 'l',
                };
                let columns: String = alignments.into_iter().map(letter).collect();
                return (
                    format!("\\begin{{fitted}}\\begin{{tabular}}{{{columns}}}\n"),
                    "\\end{tabular}\\end{fitted}\n\n",
                );
            }
            Tag::TableHead | Tag::TableRow => {
                self.cells = 0;
                ("", if tag == Tag::TableHead { " \\\\ \\hline\n" } else { " \\\\\n" })
            }
            Tag::TableCell => {
                self.cells += 1;
                (if self.cells > 1 { " & " } else { "" }, "")
            }
            Tag::Emphasis => ("\\emph{", "}"),
            Tag::Strong => ("\\textbf{", "}"),
            // A link cannot be followed on paper, so its address is shown. A line may end after any of its slashes.
            Tag::Link { dest_url, link_type: pulldown_cmark::LinkType::Inline, .. } => {
                return (format!("\\link{{{}}}{{", latex_text(&dest_url).replace('/', "/\\allowbreak{}")), "}");
            }
            Tag::Image { dest_url, .. } => {
                let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./".contains(c);
                let is_known = [".png", ".jpg", ".jpeg", ".pdf"].iter().any(|ending| dest_url.ends_with(ending));
                let file = if is_known && dest_url.chars().all(is_plain) { &dest_url } else { "no-picture" };
                return (format!("\\figureor{{{file}}}{{"), "}");
            }
            _ => ("", ""),
        };
        (start.to_owned(), end)
    }
}
