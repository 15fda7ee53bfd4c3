//! Help, written from the command table.

use itertools::Itertools;

use crate::grammar::is_big_operator;
use crate::interpreter::{Call, Command, Takes};
use crate::interpreter::{CommandTable, Operand};
use crate::syntax::Function;

use crate::answer::{Answer, Part, Phrase, Role, phrase};
use crate::error::{ErrorKind, Result};
use crate::proof::RULES;

pub const COMMANDS: &[Command] = &[Command {
    name: "help",
    usage: "[COMMAND|syntax|rules]",
    operand: Operand::Word(|table| table.names().chain(TOPICS.map(|(name, _)| name)).collect()),
    arity: 0..=1,
    summary: "Lists the commands, explains one, or shows how formulas are written.",
    example: "help atoms",
    takes_signs: true,
    run: help,
    ..Command::BARE
}];

type Topic = fn(&CommandTable) -> Vec<Phrase>;

/// What there is help on, apart from commands.
const TOPICS: [(&str, Topic); 2] = [("syntax", syntax), ("rules", rules)];

const SYNTAX: &str = r#"Connectives, from tightest to loosest:
  not      ~p           also  !  -  ¬  not  \neg, or a bar above a letter
  and      p & q        also  &&  /\  ∧  and  \land     and p nand q, ↑
  xor      p xor q      also  ⊕  \oplus
  or       p | q        also  ||  \/  ∨  or  v  \lor    and p nor q, ↓
  implies  p ==> q      also  ->  =>  →  ⊃  implies  \to
  iff      p <==> q     also  <->  <=>  ↔  ≡  iff  \iff
  true, false           also  1  0  ⊤  ⊥  _|_  \top  \bot
Atoms:  p   x_1   it-rains   φ   Q(1,2)   has(0,red)   "any quoted text"
Lists:  [p, p ==> q] is a conjunction; [[A, ~B], [C]] and [[1,-2],[3]] are clauses
Big operators, with + - * / % and abs in indices:
  forall i in 1..n, j in i+1..n where i + j != 5: ~(P(i) & P(j))
  exists c in {red, green}: has(0,c)
  exactly 1 of [a, b, c]     atmost 2 of j in 1..n: Q(1,j)     atleast ...
# starts a comment. A line goes on while a bracket is open or it ends in a
connective, comma or colon. Commas separate arguments, and options come last.
Functions:"#;

fn help(call: &mut Call) -> Result<Answer> {
    let table = call.table;
    let Some((topic, span)) = call.words.first() else { return Ok(page(overview(table))) };
    if let Some(command) = table.find(topic).or_else(|| table.find(&format!("{topic}?"))) {
        let example = command.example;
        return Ok(Answer { example: Some(example), ..page(explain(command)).field("example", example) });
    }
    if let Some((_, lines)) = TOPICS.iter().find(|(name, _)| name.eq_ignore_ascii_case(topic)) {
        return Ok(page(lines(table)));
    }
    if Function::find(table.functions, topic).is_some() || is_big_operator(topic) {
        return Ok(page(syntax(table)));
    }
    Err(table.unknown(topic).of_kind(ErrorKind::Usage).at(*span))
}

fn page(lines: Vec<Phrase>) -> Answer {
    let text = |line: &Phrase| {
        line.0.iter().map(|(_, part)| if let Part::Text(text) = part { text.as_str() } else { "" }).join("")
    };
    Answer::new(lines.iter().map(text).join("\n")).lines(lines)
}

/// Words in lines that leave room for this much indentation.
fn wrap(words: impl IntoIterator<Item = String>, indent: usize) -> Vec<String> {
    let join = |line: String, word: String| {
        if indent + line.len() + word.len() < 78 { Ok(format!("{line}  {word}")) } else { Err((line, word)) }
    };
    words.into_iter().coalesce(join).collect()
}

fn overview(table: &CommandTable) -> Vec<Phrase> {
    let mut lines = vec![phrase![
        "Type a formula, such as ",
        Role::Marked.says("p & q ==> p"),
        ", or a command, such as ",
        Role::Marked.says("table p ==> q"),
        "."
    ]];
    for (title, parts) in table.groups {
        let names = parts.iter().copied().flatten().map(|command| command.name.to_owned());
        for (index, row) in wrap(names, 15).into_iter().enumerate() {
            lines.push(phrase![Role::Heading.says(format!("{:<15}", if index == 0 { title } else { "" })), row]);
        }
    }
    lines.push(phrase![
        Role::Marked.says("help COMMAND"),
        " explains one, with an example. ",
        Role::Marked.says("help syntax"),
        " shows the notation."
    ]);
    lines.push("Tab completes, Ctrl-C stops a command, and Ctrl-D leaves.".into());
    lines
}

fn rules(_: &CommandTable) -> Vec<Phrase> {
    RULES.iter().map(|&(_, name, demand)| phrase![Role::Marked.says(format!("{name:8}")), demand]).collect()
}

fn syntax(table: &CommandTable) -> Vec<Phrase> {
    let functions = wrap(table.functions.iter().map(Function::synopsis), 2).into_iter().map(|row| format!("  {row}"));
    SYNTAX.lines().map(str::to_owned).chain(functions).map_into().collect()
}

fn explain(command: &Command) -> Vec<Phrase> {
    let aliases = command.aliases.iter().map(|alias| format!("   (also: {alias})")).join("");
    let mut lines = vec![phrase![Role::Heading.says(command.synopsis()), aliases]];
    lines.extend(command.summary.lines().map(|line| phrase!["  ", line]));
    for option in command.options() {
        let help = match option.takes {
            Takes::Nothing | Takes::Value(_) | Takes::File => option.help.to_owned(),
            Takes::Format => command.format_names().join(", "),
            Takes::OneOf(choices) => format!("{}: {}", option.help, choices.join(", ")),
        };
        let value = option.takes.placeholder();
        lines.push(phrase![Role::Marked.says(format!("  {:<17}", format!("--{} {value}", option.name))), " ", help]);
    }
    lines.push(Role::Heading.says("Example:"));
    lines
}
