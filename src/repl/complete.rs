//! What Tab offers, apart from file names.

use crate::commands::{Command, FUNCTIONS, LESSONS, SETTINGS, Takes, commands, find_command};
use crate::proof::Verb;

/// The command that a line starts with, looking past `assert` and `assert not`, and whether its word has ended.
pub fn command_of(line: &str) -> Option<&'static Command> {
    let mut words = line.trim_start_matches(['(', ' ']).split_whitespace();
    let first = find_command(words.next()?)?;
    let asserted = (first.name == "assert").then(|| words.find(|word| *word != "not").and_then(find_command));
    asserted.flatten().or(Some(first))
}

/// Where the word before the cursor starts, and the words that it could become.
pub fn candidates(before_cursor: &str, defined: &[String]) -> (usize, Vec<String>) {
    let in_word = |c: char| c.is_alphanumeric() || "_-?*+".contains(c);
    let start = before_cursor.trim_end_matches(in_word).len();
    let (before, word) = before_cursor.split_at(start);
    let earlier: Vec<&str> = before.trim_start_matches(['(', ' ']).split_whitespace().collect();
    let command = command_of(before);
    let options = || command.into_iter().flat_map(Command::options);
    let names = || commands().flat_map(Command::names).map(str::to_owned);
    let owned = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
    let pending = earlier.last().and_then(|last| options().find(|option| last.strip_prefix("--") == Some(option.name)));
    let mut words: Vec<String> = match (&earlier[..], pending.map(|option| &option.takes)) {
        _ if word.starts_with("--") => options().map(|option| format!("--{}", option.name)).collect(),
        (_, Some(Takes::OneOf(choices))) => owned(choices),
        ([] | ["assert"] | ["assert", "not"], _) => names().chain(defined.iter().cloned()).collect(),
        (["help"], _) => names().chain(["syntax", "rules"].map(String::from)).collect(),
        (["learn"], _) => LESSONS.iter().map(|&(name, _)| name.to_owned()).collect(),
        (["apply"], _) => owned(&Verb::NAMES),
        (["set"], _) => SETTINGS.iter().map(|setting| setting.name.to_owned()).collect(),
        (["set", name], _) => SETTINGS
            .iter()
            .filter(|setting| setting.name == *name)
            .flat_map(|setting| owned(setting.choices()))
            .collect(),
        (["undefine", ..], _) => defined.to_vec(),
        _ => {
            let keywords: Vec<String> = owned(&["forall", "exists", "exactly", "atmost", "atleast", "true", "false"]);
            defined
                .iter()
                .cloned()
                .chain(FUNCTIONS.iter().map(|function| format!("{}(", function.name)))
                .chain(keywords)
                .collect()
        }
    };
    words.retain(|candidate| candidate.starts_with(word));
    words.sort();
    words.dedup();
    (start, words)
}
