//! Yes-or-no questions about formulas.

use super::call::{Call, Sequent};
use super::options::{LIMIT, Opt, Takes};
use super::table::{Command, FORMULA_FORMATS};
use crate::answer::{Answer, Block, Data, Role};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::{Id, Model, Op};
use crate::solver::{Engine, first_model};
use crate::syntax::{Grammar, Lexeme, is_blank, lexemes};

const ENGINE: Opt = Opt { name: "engine", takes: Takes::OneOf(&Engine::NAMES), help: "the method" };

pub const COMMANDS: &[Command] = &[
    Command {
        name: "taut?",
        options: &[ENGINE, LIMIT],
        summary: "Is F true under every valuation? If not, gives a counterexample.",
        example: "taut? A & B ==> B & A\ntaut? A & B",
        run: taut,
        ..Command::PLAIN
    },
    Command {
        name: "sat?",
        options: &[ENGINE, LIMIT],
        summary: "Is F true under some valuation? If so, gives a model.",
        example: "sat? A & ~B\nsat? [A, A ==> B, ~A]",
        run: sat,
        ..Command::PLAIN
    },
    Command {
        name: "equiv?",
        usage: "F, G",
        arity: 2..=2,
        options: &[ENGINE, LIMIT],
        summary: "Do F and G have the same value under every valuation?",
        example: "equiv? ~(p & q), ~p | ~q\nequiv? p ==> q, q ==> p",
        run: equiv,
        ..Command::PLAIN
    },
    Command {
        name: "entails?",
        usage: "F1, F2 |= G",
        grammar: Some(Grammar::Sequent),
        arity: 1..=usize::MAX,
        options: &[ENGINE, LIMIT],
        summary: "Is G true whenever all the premises are?\nThe command's word may be left out.",
        example: "entails? p ==> q, ~q |= ~p\np ==> q, q |= p",
        run: entails,
        ..Command::PLAIN
    },
    Command {
        name: "assert",
        usage: "[not] QUESTION",
        grammar: None,
        summary: "Asks a question, and fails unless the answer is yes (with `not`: no).",
        example: "assert taut? p | ~p\nassert not sat? p & ~p",
        run: assert,
        ..Command::PLAIN
    },
];

/// A line with no command's word.
pub const BARE_FORMULA: Command = Command {
    name: "formula",
    grammar: Some(Grammar::Sequent),
    arity: 0..=usize::MAX,
    options: &[ENGINE, LIMIT],
    formats: FORMULA_FORMATS,
    run: classify,
    ..Command::PLAIN
};

fn model(call: &mut Call, root: Id) -> Result<Option<Model>> {
    let problem = call.problem_of(root);
    match call.choice(&ENGINE, &Engine::ALL)? {
        Some(engine) => engine.first_model(call.context.formulas, call.context.budget, &problem),
        None => first_model(call.context.formulas, call.context.budget, &problem),
    }
}

pub fn counterexample(call: &mut Call, root: Id) -> Result<Option<Model>> {
    let denial = call.context.formulas.not(root);
    model(call, denial)
}

/// A valuation that makes the premises true and the conclusion false.
pub fn countermodel(call: &mut Call, sequent: &Sequent) -> Result<Option<Model>> {
    let premises = call.context.formulas.and(&sequent.premises);
    let claim = call.context.formulas.implies(premises, sequent.conclusion);
    counterexample(call, claim)
}

/// The answer to "is it satisfiable?".
pub fn satisfiability(model: Option<Model>) -> Answer {
    Answer::verdict(model.is_some(), "satisfiable", "unsatisfiable").model("model", model)
}

fn taut(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    let found = counterexample(call, root)?;
    Ok(Answer::verdict(found.is_none(), "tautology", "not a tautology").model("counterexample", found))
}

fn sat(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    model(call, root).map(satisfiability)
}

fn equiv(call: &mut Call) -> Result<Answer> {
    let sides = [call.formula(0)?, call.formula(1)?];
    let claim = call.context.formulas.apply(Op::Iff, &sides);
    let found = counterexample(call, claim)?;
    let difference = found.as_ref().map(|model| {
        let first = call.problem_of(claim).with_root(sides[0]).circuit(call.context.formulas).holds(model.values());
        format!("there the first is {first} and the second is {}", !first)
    });
    Ok(Answer::verdict(found.is_none(), "equivalent", "not equivalent")
        .model("counterexample", found)
        .lines(difference))
}

pub fn entails(call: &mut Call) -> Result<Answer> {
    let sequent = call.sequent(0)?;
    let found = countermodel(call, &sequent)?;
    let premises = call.context.formulas.and(&sequent.premises);
    if found.is_none() && model(call, premises)?.is_none() {
        call.context.notes.push("the premises contradict each other, so anything follows from them".into());
    }
    Ok(Answer::verdict(found.is_none(), "valid", "not valid").model("counterexample", found))
}

fn classify(call: &mut Call) -> Result<Answer> {
    let root = call.formula(0)?;
    let (role, class) = match counterexample(call, root)? {
        None => (Role::Yes, "tautology"),
        Some(_) if model(call, root)?.is_some() => (Role::Marked, "contingent"),
        Some(_) => (Role::No, "unsatisfiable"),
    };
    Ok(Answer::new(class).field("formula", root).block(Block::Formula(root)).line(role.says(class)))
}

fn assert(call: &mut Call) -> Result<Answer> {
    let (source, rest) = (call.source, call.rest);
    let text = &source[rest.range()];
    let first_word =
        |text: &str| lexemes(text).next().filter(|(lexeme, _)| *lexeme == Lexeme::Word).map(|(_, word)| word);
    let not = first_word(text).filter(|word| text[word.clone()].eq_ignore_ascii_case("not"));
    let question = Span::new(rest.start() + not.as_ref().map_or(0, |word| word.end), rest.end());
    let no_question = || {
        Error::usage("`assert` needs a question with a yes or no for its answer")
            .at(rest)
            .with_hint("as in `assert taut? p | ~p`")
    };
    let command = super::recognise::recognise(source, question)?.map(|(command, _)| command);
    let is_assert = command.is_some_and(|command| command.name == "assert");
    if is_assert || is_blank(&source[question.range()]) {
        return Err(no_question());
    }
    let (name, mut answer) = call.dispatch(question)?;
    let Data::Bool(yes) = answer.data else { return Err(no_question()) };
    if not.is_some() && command.is_none() && call.turnstile.is_some_and(|premises| premises > 0) {
        let note = "`not` denies the whole argument here; write `~` to negate a premise, or `assert not entails?`";
        call.context.notes.push(note.into());
    }
    if yes == not.is_some() {
        let message = format!("the assertion failed: the answer to `{name}` is {}", if yes { "yes" } else { "no" });
        answer.failure = Some(Error::new(ErrorKind::Assertion, message));
    }
    Ok(Answer { data: true.into(), ..answer })
}
