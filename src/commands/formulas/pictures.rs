//! Syntax trees and decision diagrams.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::answer::{Answer, Arrow, Block, Data, Diagram, Phrase, Role, Tree, phrase};
use crate::error::Result;
use crate::formula::{Id, Notation, Op};
use crate::interpreter::{Call, Command, GRAPH_FORMATS, LIMIT, Opt, Takes};
use crate::logic::{Bdd, BddRef};
use crate::words::counted;

const ORDER: Opt = Opt { name: "order", takes: Takes::Value("A, C, D"), help: "ask about these atoms first" };

const NO_POSITIONS: Opt =
    Opt { name: "no-positions", takes: Takes::Nothing, help: "show the connectives and atoms alone" };

/// A node of a picture takes about as much memory as this many nodes of a formula.
const NODE_WEIGHT: usize = 40;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "tree",
        options: &[NO_POSITIONS, LIMIT],
        formats: GRAPH_FORMATS,
        summary: "The syntax tree of F, with each subformula's position.",
        example: "tree ~p ==> q & r",
        run: tree,
        ..Command::PLAIN
    },
    Command {
        name: "bdd",
        options: &[ORDER, LIMIT],
        formats: GRAPH_FORMATS,
        summary: "The reduced ordered binary decision diagram of F.\nIn a picture, a dashed line is the way for false.",
        example: "bdd a & b | c",
        run: bdd,
        ..Command::PLAIN
    },
];

fn tree(call: &mut Call) -> Result<Answer> {
    /// Of a longer position only the end is shown.
    const SHOWN: usize = 12;
    let root = call.formula(0)?;
    let formulas = &*call.context.formulas;
    let (mut tree, mut data, mut path) = (Tree::default(), Vec::new(), Vec::new());
    let mut pending = vec![(root, 0, 0)];
    while data.len() < call.output.limit
        && let Some((id, depth, number)) = pending.pop()
    {
        call.context.budget.allow_nodes(NODE_WEIGHT * data.len())?;
        path.truncate(depth);
        path.push(number);
        let (label, text): (Phrase, Data) = match formulas.op(id) {
            Some(Op::Count(bound, k)) => {
                (format!("{} {k} of", bound.word()).into(), format!("{} {k} of", bound.word()).into())
            }
            Some(op) => (Role::Marked.says(op), Notation::ASCII.connective(op).into()),
            None => (id.into(), id.into()),
        };
        let position = format!(
            "[{}{}]",
            if depth > SHOWN { "... " } else { "" },
            path[1 + depth.saturating_sub(SHOWN)..].iter().format(" ")
        );
        tree.push(depth, Phrase::default(), label);
        if !call.has(&NO_POSITIONS) {
            tree.annotate_last(position);
        }
        data.push(Data::object([("depth", depth.into()), ("label", text)]));
        pending.extend(
            formulas.children(id).iter().enumerate().rev().map(|(index, &child)| (child, depth + 1, index + 1)),
        );
    }
    let more = (!pending.is_empty()).then_some(Block::More("nodes"));
    Ok(Answer::new(Data::List(data)).prepend([Block::Tree(tree)].into_iter().chain(more)))
}

fn bdd(call: &mut Call) -> Result<Answer> {
    let problem = call.problem()?;
    let first = call.option_atoms(&ORDER, Some(&problem))?.unwrap_or_default();
    let order = first.into_iter().chain(problem.atoms).unique().collect_vec();
    let bdd = Bdd::new(call.context.formulas, call.context.budget, problem.root, &order)?;
    let constant = |value| if value { Role::Yes.says(Id::TRUE) } else { Role::No.says(Id::FALSE) };
    let (mut outline, mut diagram, mut tests) = (Tree::default(), Diagram::default(), Vec::new());
    // Each node's position in the diagram, and its number if it is a test.
    let mut met: FxHashMap<BddRef, (usize, usize)> = FxHashMap::default();
    let mut pending = vec![(bdd.root, 0, None::<(usize, bool)>)];
    while let Some((node, depth, way)) = pending.pop() {
        call.context.budget.allow_nodes(NODE_WEIGHT * tests.len())?;
        let is_new = !met.contains_key(&node);
        let (position, number) = *met.entry(node).or_insert((diagram.nodes.len(), tests.len() + 1));
        let test = bdd.test(node);
        let (level, label) = match test {
            Some(test) => (test.level, order[test.level].into()),
            None => (order.len(), constant(node == Bdd::TRUE)),
        };
        if is_new {
            diagram.nodes.push((level, label.clone()));
        }
        let mut edge = Phrase::default();
        if let Some((from, value)) = way {
            diagram.arrows.push(Arrow { from, to: position, dashed: !value });
            edge = format!("{}:", call.memory.settings.values.spell(value)).into();
        }
        if outline.nodes.len() < call.output.limit {
            outline.push(depth, edge, if test.is_some() { phrase![label, "?"] } else { label });
            if test.is_some() {
                outline.annotate_last(format!("node {number}{}", if is_new { "" } else { ", as above" }));
            }
        }
        if is_new && let Some(test) = test {
            tests.push(test);
            for (next, value) in [(test.if_false, false), (test.if_true, true)] {
                pending.push((next, depth + 1, Some((position, value))));
            }
        }
    }
    let target = |node| if bdd.test(node).is_some() { met[&node].1.into() } else { Data::Bool(node == Bdd::TRUE) };
    let nodes = tests.iter().map(|test| {
        Data::object([
            ("atom", order[test.level].into()),
            ("true", target(test.if_true)),
            ("false", target(test.if_false)),
        ])
    });
    let data = Data::object([
        ("root", target(bdd.root)),
        ("nodes", Data::list(nodes)),
        ("order", Data::list(order.iter().copied())),
    ]);
    let more = (outline.nodes.len() <= diagram.arrows.len()).then_some(Block::More("nodes"));
    let blocks = [Block::Diagram(diagram), Block::Tree(outline)];
    Ok(Answer::new(data).prepend(blocks.into_iter().chain(more)).line(counted(tests.len(), "decision node")))
}
