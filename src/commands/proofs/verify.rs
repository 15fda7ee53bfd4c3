//! Checking a student's proof or chain.

use std::path::Path;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::chains::{Linking, NAMED, verify_chain};
use super::marking::marked;
use crate::answer::{Answer, Block, Data, Part, Phrase, Role, phrase};
use crate::error::{Error, Result};
use crate::formula::{CourseSign, Id};
use crate::interpreter::{Call, Command, LIMIT, Operand};
use crate::proof::Sequent;
use crate::proof::feedback::{Mistake, review};
use crate::proof::laws::{ChainLine, chain_lines, find_line, is_chain, law_in_title, names_law};
use crate::proof::rules::System;
use crate::proof::written::{self, Names, WrittenProof};
use crate::syntax::Grammar;
use crate::words::sanitized;
use crate::written::{Line, check_line_lengths, typed_lines, work};

pub const COMMANDS: &[Command] = &[Command {
    name: "verify",
    usage: "\"file\"[, F1 |- G]",
    operand: Operand::File,
    grammar: Some(Grammar::Sequent),
    arity: 1..=usize::MAX,
    options: &[NAMED, LIMIT],
    summary: "Checks a proof by the rules of `help rules`, and explains each wrong line.\n\
              A line is a formula, a rule and citations. Bars or indentation show subproofs.\n\
              Given an argument, it also checks that this is what the file proves.\n\
              Or checks a chain: a formula, then lines of ≡ or =, a formula, and perhaps\n\
              one of `help laws`. `verify \"file\", F, G` also checks its two ends.",
    example: "prove p & q |- q --out \"proof.txt\"\nverify \"proof.txt\", p & q |- q\n\
              equiv? ~(p | ~q), ~p & q --steps --out \"chain.txt\"\nverify \"chain.txt\"",
    run: verify,
    ..Command::PLAIN
}];

fn verify(call: &mut Call) -> Result<Answer> {
    let name = call.arguments[0].text()?.to_owned();
    let text = call.context.folder.read(Path::new(&name), call.context.budget)?.noted(&name, call.context.notes);
    check_line_lengths(typed_lines(&text), call.context.budget)?;
    if ["nd", "fitchproof"].iter().any(|name| text.contains(&format!("\\begin{{{name}}}"))) {
        return Err(Error::file(format!("\"{name}\" has a proof in a LaTeX environment, which is not read"))
            .with_hint("write each line as its number, formula, rule and citations; LaTeX's signs will do there"));
    }
    let (book, table, budget) = (call.rulebook()?, call.table, call.context.budget);
    let names = Names { book: &book, others: &|| table.rulebooks() };
    let lines = work(&text, budget, call.context.notes)?;
    let mut chain = chain_lines(&lines, budget)?;
    if let Some(linking) = linking(call, &names, &lines, &chain)? {
        let laws = call.lawbook()?;
        chain.splice(..0, law_in_title(&laws, &lines));
        return verify_chain(call, &laws, &chain, linking);
    }
    drop(chain);
    if asks_for_chain(call) {
        return Err(Error::file(format!("there is no chain of equivalences in \"{name}\"")).with_hint(
            "after its first formula each line starts with ≡ or =; the exercise of a proof has a turnstile",
        ));
    }
    let exercise =
        if call.arguments.len() > 1 { Some(call.sequent(1)?.shaped(call.context.formulas, &book)) } else { None };
    let context = &mut call.context;
    // Carnap's sign for false comes with its layout.
    context.dialect.signs.set(CourseSign::Absurd, true);
    // The books use T and F as atoms.
    let knew = context.knows_t_and_f;
    (context.is_in_file, context.knows_t_and_f) = (true, knew || book.system == System::Own);
    let proof = written::read(context, &names, &lines, exercise.as_ref().map_or(&[], |exercise| &exercise.premises))?;
    context.knows_t_and_f &= knew || book.system == System::Standard;
    let proof = proof.ok_or_else(|| {
        Error::file(format!("there is no proof in \"{name}\""))
            .with_hint("a proof has lines such as `2  q  &E 1`, and a chain's lines start with ≡ or =")
    })?;
    let mut mistakes = review(context.formulas, budget, &book, &proof)?;
    let is_sound = mistakes.is_empty();
    mistakes.extend(off_target(call, &proof, exercise.as_ref()));
    let aside = listing(&text, &proof, &mistakes, call.output.limit);
    let is_right = mistakes.is_empty();
    let answer = Answer { aside, ..marked(mistakes, call.output.limit) };
    let unnumbered = proof.sources.iter().filter(|_| !proof.is_numbered);
    let answer = answer.block(Block::Numbering(unnumbered.map(|source| (source.file_line, source.number)).collect()));
    let Some(conclusion) = proof.lines.last().map(|line| line.formula).filter(|_| is_sound) else { return Ok(answer) };
    let premises = proof.lines.iter().filter(|line| line.rule.is_premise()).map(|line| line.formula).collect_vec();
    let listed = Phrase::joined(premises.iter().copied(), ", ").and(if premises.is_empty() { "" } else { " " });
    let lead = if is_right { phrase![Role::Yes.says("correct"), ": it proves "] } else { "the file proves ".into() };
    let answer = answer.line(phrase![lead, listed, Part::Turnstile, " ", conclusion]);
    Ok(answer.field("premises", Data::list(premises)).field("conclusion", conclusion))
}

/// Whether the exercise is two formulas, as in `verify "file", F, G`.
fn asks_for_chain(call: &Call) -> bool {
    call.arguments.len() == 3 && call.turnstile.is_none()
}

/// What shows that a file is a chain, if it is one and not a proof.
fn linking(call: &Call, names: &Names, lines: &[Line], chain: &[ChainLine]) -> Result<Option<Linking>> {
    let budget = call.context.budget;
    let has_signs = is_chain(chain, 0, budget)?;
    if !has_signs && call.turnstile.is_some() {
        return Ok(None);
    }
    let justified = names.justified(lines, budget)?;
    if has_signs && is_chain(chain, justified.lines, budget)? {
        return Ok(Some(Linking::Signs));
    }
    // Carnap marks the first formula of a chain as a premise.
    let is_like_proof = justified.lines > 1 || justified.inferences > 0 || call.turnstile.is_some();
    if is_like_proof && !asks_for_chain(call) {
        return Ok(None);
    }
    let book = call.lawbook()?;
    let named = find_line(chain.get(1..).unwrap_or_default(), budget, |line| names_law(&book, &line.text))?;
    Ok(named.map(|_| Linking::Laws))
}

/// Where a proof has other premises or another conclusion than it is meant to.
fn off_target(call: &Call, proof: &WrittenProof, exercise: Option<&Sequent>) -> Vec<Mistake> {
    let brief = |id: Id| call.context.formulas.brief(id, proof.notation);
    let given: Option<FxHashSet<Id>> = exercise.map(|exercise| exercise.premises.iter().copied().collect());
    let mut mistakes = Vec::new();
    for (place, (line, source)) in
        (1..).zip(proof.lines.iter().zip(&proof.sources)).filter(|(_, (_, source))| source.unreadable.is_none())
    {
        let mut add =
            |reason| mistakes.push(Mistake { line: source.number, file_line: source.file_line, reason, model: None });
        if line.rule.is_premise() && given.as_ref().is_some_and(|given| !given.contains(&line.formula)) {
            add(format!("{} is not one of the exercise's premises", brief(line.formula)));
        }
        let is_missed = |wanted: &Id| place == proof.lines.len() && *wanted != line.formula;
        if let Some(wanted) = exercise.map(|exercise| exercise.conclusion).filter(is_missed) {
            add(format!("the exercise asks for {}", brief(wanted)));
        } else if let Some(claim) = proof.claim.filter(is_missed) {
            add(format!("the proof sets out to show {}", brief(claim)));
        }
    }
    mistakes
}

/// The proof as it was typed, with its wrong lines marked. Of a long one, only the lines around those.
fn listing(text: &str, proof: &WrittenProof, mistakes: &[Mistake], limit: usize) -> Vec<Block> {
    const WHOLE: usize = 40;
    let places = mistakes.iter().map(|mistake| mistake.file_line);
    let (wrong, explained): (FxHashSet<usize>, FxHashSet<usize>) =
        (places.clone().collect(), places.take(limit).collect());
    let (Some(first), Some(last), false) = (proof.sources.first(), proof.sources.last(), wrong.is_empty()) else {
        return Vec::new();
    };
    let is_shown = |place: usize| {
        last.file_line - first.file_line < WHOLE
            || (place.saturating_sub(1)..=place + 1).any(|near| explained.contains(&near))
    };
    // Where lines have no numbers of their own, they get those that the reasons use.
    let width = if proof.is_numbered { 0 } else { last.number.to_string().len() + 1 };
    let mut sources = proof.sources.iter().peekable();
    let mut rows = Vec::new();
    for (line, place) in typed_lines(text).take(last.file_line).skip(first.file_line - 1) {
        let number = sources.peeking_take_while(|source| source.file_line == place).last().filter(|_| width > 0);
        let number = format!("{:>width$}", number.map_or(String::new(), |source| format!("{} ", source.number)));
        let line = || sanitized(&line[..line.floor_char_boundary(400)].replace('\t', "    ")).into_owned();
        if is_shown(place) && wrong.contains(&place) {
            rows.push(Role::No.says(format!("✗ {number}{}", line())));
        } else if is_shown(place) {
            rows.push(phrase!["  ", Role::Faint.says(number), line()]);
        } else if is_shown(place - 1) {
            rows.push(Role::Faint.says("  ..."));
        }
    }
    rows.into_iter().map(Block::Line).collect()
}
