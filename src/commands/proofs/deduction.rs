//! Natural deduction: finding proofs, and checking a student's.

use std::path::Path;

use itertools::Itertools;

use super::chains::verify_chain;
use super::marking::{Mistake, marked};
use crate::answer::{Answer, Block, Data, Part, Phrase, Role, Tree, phrase};
use crate::commands::questions::countermodel;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::{Id, Position};
use crate::interpreter::Operand;
use crate::interpreter::{Call, Command, FORMULA_FORMATS, LIMIT, Opt, Takes};
use crate::logic::Polarity;
use crate::proof::laws::{chain_lines, is_chain};
use crate::proof::{self, Citation, Fault, Line, Proof};
use crate::syntax::{Argument, Context, Definitions, Expander, Grammar, Statement};
use crate::words::clipped;

const GOALS: Opt =
    Opt { name: "goals", takes: Takes::Nothing, help: "also show the tree of goals, each with its tactic" };

const MONOTONE: Command = Command {
    usage: "P ==> P2, Q, [1 2]",
    arity: 3..=3,
    options: &[LIMIT],
    formats: FORMULA_FORMATS,
    ..Command::PLAIN
};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "prove",
        usage: "F1, F2 |- G",
        grammar: Some(Grammar::Sequent),
        arity: 1..=usize::MAX,
        options: &[GOALS, LIMIT],
        formats: FORMULA_FORMATS,
        summary: "A natural deduction in Fitch style, or a counterexample. `help rules` lists the rules.",
        example: "prove p ==> q, ~q |- ~p",
        run: prove,
        ..Command::PLAIN
    },
    Command {
        name: "verify",
        usage: "\"file\"[, F1 |- G]",
        operand: Operand::File,
        grammar: Some(Grammar::Sequent),
        arity: 1..=usize::MAX,
        options: &[LIMIT],
        summary: "Checks a proof written as `prove` prints it, with the rules of `help rules`.\n\
                  Given an argument, it also checks that this is what the file proves.\n\
                  Or checks a chain: a formula, then lines of ≡ or =, a formula, and perhaps\n\
                  one of `help laws`. `verify \"file\", F, G` also checks its two ends.",
        example: "prove p & q |- q --out \"proof.txt\"\nverify \"proof.txt\", p & q |- q\n\
                  equiv? ~(p | ~q), ~p & q --steps --out \"chain.txt\"\nverify \"chain.txt\"",
        run: verify,
        ..Command::PLAIN
    },
    Command {
        name: "m+",
        summary: "P is at that position of Q, which is positive: derives Q ==> Q2, which has P2 there.",
        example: "m+ A ==> B, C & A, [2]",
        run: |call| monotone(call, Polarity::Positive),
        ..MONOTONE
    },
    Command {
        name: "m-",
        summary: "P is at that position of Q, which is negative: derives Q2 ==> Q, where Q2 has P2 there.",
        example: "m- A ==> B, ~A, [1]",
        run: |call| monotone(call, Polarity::Negative),
        ..MONOTONE
    },
];

/// Adds a proof to an answer, as the `proof` field and as a block.
pub fn with_proof(answer: Answer, proof: Proof) -> Answer {
    let line = |(line, number): (&Line, usize)| {
        let from = line.from.iter().map(|&citation| match citation {
            Citation::Line(line) => Data::from(line),
            Citation::Subproof(first, last) => Data::list([first, last]),
        });
        let fields = [
            ("line", number.into()),
            ("depth", line.depth.into()),
            ("formula", line.formula.into()),
            ("rule", line.rule.name().into()),
        ];
        Data::object(fields.into_iter().chain([("from", Data::list(from))]))
    };
    answer.field("proof", Data::list(proof.lines().iter().zip(1..).map(line))).block(Block::Proof(proof))
}

fn prove(call: &mut Call) -> Result<Answer> {
    let sequent = call.sequent(0)?;
    if let Some(model) = countermodel(call, &sequent)? {
        return Ok(Answer::new(false)
            .line(Role::No.says("not valid, so there is no proof"))
            .model("counterexample", Some(model)));
    }
    let (proof, visits) =
        proof::prove(call.context.formulas, call.context.budget, &sequent.premises, sequent.conclusion)?;
    let mut answer = Answer::new(true);
    if call.has(&GOALS) {
        let (mut tree, limit) = (Tree::default(), call.delivery.limit);
        for visit in visits.iter().take(limit) {
            let fact = visit.fact.map_or(Phrase::default(), |fact| phrase![" ", Part::Brief(fact)]);
            tree.push(
                visit.depth,
                Phrase::default(),
                phrase![Part::Brief(visit.conclusion), Role::Marked.says(phrase!["   by ", visit.tactic, fact])],
            );
        }
        let goals = visits.iter().map(|visit| {
            Data::object([
                ("depth", visit.depth.into()),
                ("goal", visit.conclusion.into()),
                ("tactic", visit.tactic.into()),
            ])
        });
        answer = answer
            .field("goals", Data::list(goals))
            .prepend([Block::Tree(tree)].into_iter().chain((visits.len() > limit).then_some(Block::More("goals"))));
    }
    Ok(with_proof(answer, proof))
}

/// A line's formula. The session's definitions do not apply, so a proof means the same to everyone.
pub(super) fn written_formula(context: &mut Context, text: &str) -> Result<Id> {
    let statement =
        Statement::parse(Grammar::Formulas, &text.into(), Span::new(0, text.len()), context, &Definitions::new())?;
    match &Expander::new(context, &Definitions::new()).arguments(&statement)?[..] {
        [only] if statement.options.is_empty() => only.formula(context),
        _ => Err(Error::syntax("expected one formula")),
    }
}

fn read_proof(call: &mut Call, name: &str, text: &str) -> Result<std::result::Result<Proof, Fault>> {
    call.context.is_in_file = true;
    let (mut written, mut unreadable) = (Vec::new(), None);
    for line in proof::split_lines(text) {
        call.context.budget.allow_nodes(8 * written.len())?;
        let line = match line {
            Ok(line) => line,
            Err(reason) => {
                unreadable = Some(reason);
                break;
            }
        };
        match written_formula(&mut call.context, line.formula) {
            Ok(formula) => written.push(line.with(formula)),
            Err(error) if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Usage) => {
                let fix = error.hint().unwrap_or("citations come after the rule");
                unreadable = Some(format!("`{}` is not a formula: {error}; {fix}", clipped(line.formula.trim())));
                break;
            }
            Err(error) => return Err(error.unplaced()),
        }
    }
    if written.is_empty() && unreadable.is_none() {
        return Err(Error::file(format!("there is no proof in \"{name}\""))
            .with_hint("a proof's lines are numbered, as in `1 | p & q   premise`, and a chain's start with ≡ or ="));
    }
    proof::check_written(call.context.formulas, call.context.budget, written, unreadable, call.context.notation)
}

fn verify(call: &mut Call) -> Result<Answer> {
    let name = call.arguments[0].text()?.to_owned();
    let text = call.context.folder.read(Path::new(&name), call.context.budget)?.noted(&name, call.context.notes);
    let lines = chain_lines(&text, call.context.budget)?;
    if is_chain(&lines, proof::split_lines(&text).flatten().count()) {
        return verify_chain(call, &lines);
    }
    let exercise = if call.arguments.len() > 1 { Some(call.sequent(1)?) } else { None };
    let wrong = |Fault { line, reason }| marked(vec![Mistake { line, reason, model: None }], 1);
    let proof = match read_proof(call, &name, &text)? {
        Ok(proof) => proof,
        Err(fault) => return Ok(wrong(fault)),
    };
    let fault = exercise.and_then(|exercise| {
        match proof.premises().find_position(|premise| !exercise.premises.contains(premise)) {
            Some((index, extra)) => Some(Fault {
                line: index + 1,
                reason: format!("{} is not one of the exercise's premises", call.context.brief(extra)),
            }),
            None => (proof.conclusion() != exercise.conclusion).then(|| Fault {
                line: proof.lines().len(),
                reason: format!("the exercise asks for {}", call.context.brief(exercise.conclusion)),
            }),
        }
    });
    let premises = Phrase::joined(proof.premises(), ", ").and(if proof.premises().next().is_some() { " " } else { "" });
    let proved = phrase![premises, Part::Turnstile, " ", proof.conclusion()];
    let answer = match fault {
        Some(fault) => wrong(fault).line(phrase!["the file proves ", proved]),
        None => marked(Vec::new(), 0).line(phrase![Role::Yes.says("correct"), ": it proves ", proved]),
    };
    Ok(answer.field("premises", Data::list(proof.premises())).field("conclusion", proof.conclusion()))
}

fn monotone(call: &mut Call, polarity: Polarity) -> Result<Answer> {
    let (step, whole, Argument { value, span }) = (call.formula(0)?, call.formula(1)?, &call.arguments[2]);
    let numbers = value
        .as_list()
        .and_then(|list| list.members.iter().map(|member| usize::try_from(member.integer().ok()?).ok()).collect());
    let position = Position(
        numbers.ok_or_else(|| Error::usage("a position is a list of child numbers, such as [1 2]").at(*span))?,
    );
    let proof = proof::monotone(
        call.context.formulas,
        call.context.budget,
        step,
        whole,
        &position,
        polarity,
        call.context.notation,
    )?;
    Ok(with_proof(Answer::new(proof.conclusion()), proof))
}
