//! Reading and writing the transcript format.

use std::ops::Range;
use std::path::Path;

use crate::files::lines;

/// One command and its output.
pub struct Exchange {
    /// The lines of the command, without their prompts.
    pub input: Vec<String>,
    /// The prose between the last exchange and this one.
    pub prose: Vec<String>,
    /// The command's first line, counted from 0.
    pub start: usize,
    pub output: Range<usize>,
    /// The indentation of the Markdown fence that it stands in.
    indent: usize,
}

pub struct Transcript<'a> {
    /// Each line with its line end.
    lines: Vec<(&'a str, &'a str)>,
    pub exchanges: Vec<Exchange>,
    /// The prose after the last exchange.
    pub epilogue: Vec<String>,
}

/// What follows `prompt` and a space at the start of a line.
fn after<'a>(prompt: &str, line: &'a str) -> Option<&'a str> {
    line.strip_prefix(prompt)?.strip_prefix([' ', '\u{a0}', '\t'])
}

fn dedent(line: &str, indent: usize) -> &str {
    &line[line.bytes().take(indent).take_while(|&byte| byte == b' ').count()..]
}

/// An open Markdown fence.
struct Fence<'a> {
    marker: &'a str,
    indent: usize,
    is_transcript: bool,
}

impl<'a> Fence<'a> {
    fn opened_by(line: &'a str) -> Option<Self> {
        let text = line.trim_start_matches(' ');
        let sign = text.chars().next().filter(|sign| matches!(sign, '`' | '~'))?;
        let (marker, info) = text.split_at(text.len() - text.trim_start_matches(sign).len());
        let is_transcript = info.split_whitespace().next() == Some("ponens");
        (marker.len() >= 3 && !info.contains('`')).then_some(Self {
            marker,
            indent: line.len() - text.len(),
            is_transcript,
        })
    }

    fn is_closed_by(&self, line: &str) -> bool {
        line.trim().starts_with(self.marker) && line.trim().chars().all(|sign| self.marker.starts_with(sign))
    }
}

impl<'a> Transcript<'a> {
    /// Reads the text of the file `name`. In Markdown only the blocks fenced as `ponens` count.
    pub fn parse(text: &'a str, name: &Path) -> Self {
        let markdown = name
            .extension()
            .is_some_and(|extension| ["md", "markdown"].iter().any(|md| extension.eq_ignore_ascii_case(md)));
        let lines: Vec<_> = lines(text).collect();
        let (mut exchanges, mut prose) = (Vec::<Exchange>::new(), Vec::new());
        let mut fence: Option<Fence> = None;
        for (number, &(line, _)) in lines.iter().enumerate() {
            match &fence {
                Some(open) if open.is_closed_by(line) => {
                    fence = None;
                    continue;
                }
                None if markdown => {
                    fence = Fence::opened_by(line);
                    prose.extend(fence.is_none().then(|| line.to_owned()));
                    continue;
                }
                Some(open) if !open.is_transcript => {
                    prose.push(line.to_owned());
                    continue;
                }
                _ => {}
            }
            let indent = fence.as_ref().map_or(0, |fence| fence.indent);
            let (line, next) = (dedent(line, indent), number + 1);
            let current = exchanges.last_mut().filter(|last| last.output.end == number);
            let continuation = after(">>", line).or((line == ">>").then_some(""));
            match (after(">", line), continuation, current) {
                (Some(command), ..) => {
                    let (input, prose) = (vec![command.to_owned()], std::mem::take(&mut prose));
                    exchanges.push(Exchange { input, prose, start: number, output: next..next, indent });
                }
                (_, Some(more), Some(current)) if current.output.is_empty() => {
                    current.input.push(more.to_owned());
                    current.output = next..next;
                }
                (.., Some(current)) if !line.trim().is_empty() => current.output.end = next,
                _ => prose.push(line.to_owned()),
            }
        }
        Self { lines, exchanges, epilogue: prose }
    }

    pub fn expected(&self, exchange: &Exchange) -> Vec<&'a str> {
        self.lines[exchange.output.clone()].iter().map(|(line, _)| dedent(line, exchange.indent)).collect()
    }

    /// The text with new output for some exchanges, which are in order. All else stays byte for byte.
    pub fn with_outputs(&self, outputs: &[(&Exchange, Vec<String>)]) -> String {
        let usual_end = self.lines.first().map(|&(_, end)| end).filter(|end| !end.is_empty()).unwrap_or("\n");
        let (mut text, mut copied) = (String::new(), 0);
        for (exchange, output) in outputs {
            text.extend(self.lines[copied..exchange.output.start].iter().flat_map(|&(line, end)| [line, end]));
            let end = Some(self.lines[exchange.output.start - 1].1).filter(|end| !end.is_empty()).unwrap_or(usual_end);
            if !text.ends_with(['\n', '\r']) {
                text.push_str(end);
            }
            text.extend(output.iter().map(|line| format!("{}{line}{end}", " ".repeat(exchange.indent))));
            copied = exchange.output.end;
        }
        text.extend(self.lines[copied..].iter().flat_map(|&(line, end)| [line, end]));
        text
    }
}

/// A command with its prompts, and then its output.
pub fn write_exchange(input: &str, output: &str) -> String {
    let prompts = std::iter::once("> ").chain(std::iter::repeat(">> "));
    prompts.zip(input.lines()).flat_map(|(prompt, line)| [prompt, line, "\n"]).chain([output]).collect()
}
