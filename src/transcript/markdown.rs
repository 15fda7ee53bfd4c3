//! Which lines of a Markdown page stand in which fenced block.

use itertools::Itertools;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::words::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Ponens,
    /// A tag such as `ponnes`.
    NearlyPonens,
    Untagged,
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Text,
    /// The first or the last line of a fenced block.
    Fence,
    /// Inside a fenced block. The margin is the bytes that the lists and quotes around the block take.
    Code {
        language: Language,
        margin: usize,
    },
}

fn language(info: &str) -> Language {
    let info = info.trim_start_matches(['{', '.', ' ']).to_lowercase();
    match info.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_').next().unwrap_or("") {
        "ponens" => Language::Ponens,
        "" => Language::Untagged,
        tag if tag.starts_with("ponens") || nearest(tag, ["ponens"]).is_some() => Language::NearlyPonens,
        _ => Language::Other,
    }
}

/// The place of each line.
pub fn places(lines: &[&str]) -> Vec<Place> {
    // HTML could hide a fence, so it is disarmed. Offsets stay as they are.
    let page = lines.iter().map(|line| format!("{}\n", line.replace('<', "x"))).join("");
    let starts = lines.iter().scan(0, |end, line| Some(std::mem::replace(end, *end + line.len() + 1))).collect_vec();
    let line_at = |offset: usize| starts.partition_point(|&start| start <= offset) - 1;
    let (mut places, mut open) = (vec![Place::Text; lines.len()], None);
    for (event, range) in Parser::new(&page).into_offset_iter().filter(|(_, range)| !range.is_empty()) {
        let (first, last) = (line_at(range.start), line_at(range.end - 1));
        match (event, open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) => {
                places[first..=last].fill(Place::Fence);
                open = Some(language(&info));
            }
            (Event::Text(_), Some(language)) => {
                for line in first..=last {
                    if places[line] == Place::Fence {
                        places[line] = Place::Code { language, margin: range.start.saturating_sub(starts[line]) };
                    }
                }
            }
            (Event::End(TagEnd::CodeBlock), _) => open = None,
            _ => {}
        }
    }
    add_indented_fences(lines, &mut places);
    places
}

/// A fence that is indented too far for Markdown still counts, as some dialects have it.
fn add_indented_fences(lines: &[&str], places: &mut [Place]) {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let mut open: Option<(&str, usize, Language)> = None;
    for (line, place) in lines.iter().zip(places) {
        let text = line.trim();
        let sign = if text.starts_with('~') { '~' } else { '`' };
        let (marker, info) = text.split_at(text.len() - text.trim_start_matches(sign).len());
        match open {
            _ if *place != Place::Text => open = None,
            Some((opening, ..)) if marker.starts_with(opening) && info.is_empty() => {
                (open, *place) = (None, Place::Fence)
            }
            Some((_, margin, language)) => *place = Place::Code { language, margin: margin.min(indent(line)) },
            None if marker.len() >= 3 && !info.contains('`') => {
                (open, *place) = (Some((marker, indent(line), language(info))), Place::Fence);
            }
            None => {}
        }
    }
}
