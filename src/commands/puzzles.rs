//! Commands that solve a puzzle and draw the answer.

use std::collections::hash_map::{Entry, HashMap};
use std::ops::ControlFlow;
use std::path::Path;
use std::rc::Rc;

use itertools::Itertools;

use super::call::Call;
use super::options::{LIMIT, Opt, Takes};
use super::table::{Command, GRAPH_FORMATS};
use crate::answer::{Answer, Block, Board, Data, Format, Painted, Role, Square};
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::puzzles::{self, Colouring, Painter, Solved, Sudoku, SudokuSolver};
use crate::solver::{Listing, count_models, first_model};
use crate::syntax::{Argument, Context, Grammar};
use crate::words::{counted, listed};

const COUNT: Opt = Opt { name: "count", takes: Takes::Nothing, help: "count the solutions" };
const ALL: Opt = Opt { name: "all", takes: Takes::Nothing, help: "show every solution" };
const NAMES: Opt = Opt { name: "names", takes: Takes::Value("red, blue"), help: "the colours' names" };

const BOARD_FORMATS: &[Format] = &[Format::Csv, Format::Markdown, Format::Latex, Format::Svg];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "queens",
        usage: "N",
        grammar: Some(Grammar::Numbers),
        options: &[COUNT, ALL, LIMIT],
        formats: BOARD_FORMATS,
        summary: "Puts N queens on a board of N by N so that none attacks another.",
        example: "queens 4\nqueens 8 --count",
        run: queens,
        ..Command::PLAIN
    },
    Command {
        name: "sudoku",
        usage: "\"cells\" | \"file\"",
        options: &[LIMIT],
        formats: BOARD_FORMATS,
        summary: "Solves each Sudoku, and says whether its solution is unique. Givens are in [ ].\nA blank is . or 0 or _; a grid has 4, 9 or 16 cells a side.",
        example: "sudoku \"1... ..2. .3.. ...4\"",
        run: sudoku,
        ..Command::PLAIN
    },
    Command {
        name: "color",
        aliases: &["colour"],
        usage: "G, K",
        arity: 2..=2,
        options: &[NAMES, LIMIT],
        formats: GRAPH_FORMATS,
        summary: "Colours a graph with K colours so that the ends of each edge differ.",
        example: "color [[a,b], [b,c], [c,a], [c,d]], 3 --names red, green, blue",
        run: color,
        ..Command::PLAIN
    },
    Command {
        name: "chromatic",
        usage: "G",
        options: &[NAMES, LIMIT],
        formats: GRAPH_FORMATS,
        summary: "The least number of colours for a graph, with a colouring.",
        example: "chromatic [[1,2], [2,3], [3,4], [4,5], [5,1]]",
        run: chromatic,
        ..Command::PLAIN
    },
];

fn queens(call: &mut Call) -> Result<Answer> {
    let (n, budget, room) = (call.arguments[0].size(1)?, call.context.budget, call.delivery.room);
    let rules = puzzles::queens(call.context.formulas, budget, n)?;
    let root = call.context.formulas.and(&rules);
    let problem = call.problem_of(root);
    if call.has(&COUNT) {
        let count = count_models(call.context.formulas, budget, &problem, &problem.atoms)?.to_string();
        return Ok(Answer::new(count.clone()).line(count));
    }
    let columns = |squares: &[bool]| Data::list(squares.iter().positions(|&queen| queen).map(|square| square % n + 1));
    let board = |squares: &[bool]| {
        Block::Board(Board {
            size: n,
            boxes: None,
            squares: squares.iter().map(|&queen| if queen { Square::Queen } else { Square::Empty }).collect(),
        })
    };
    if !call.has(&ALL) {
        let Some(model) = first_model(call.context.formulas, budget, &problem)? else {
            return Ok(Answer::default().line(Role::No.says("no solution")));
        };
        let squares = model.values().collect_vec();
        return Ok(Answer::new(columns(&squares)).block(board(&squares)));
    }
    let mut solutions = Vec::new();
    Listing::new(call.context.formulas, budget, &problem, problem.atoms.clone())?.for_each(
        budget,
        room.saturating_add(1),
        |squares| {
            solutions.push(squares.to_vec());
            budget.allow_nodes(solutions.len() * n * n / 8).map(ControlFlow::Continue)
        },
    )?;
    let total = if solutions.len() > room {
        Block::More("solutions")
    } else {
        Block::Line(counted(solutions.len(), "solution").into())
    };
    solutions.truncate(room);
    let boards = solutions
        .iter()
        .zip(1..)
        .flat_map(|(squares, number)| [Block::Line(Role::Heading.says(format!("solution {number}"))), board(squares)]);
    Ok(Answer::new(Data::list(solutions.iter().map(|squares| columns(squares)))).after(boards).block(total))
}

/// The puzzles in quoted text, or in the file that it names.
pub fn sudokus(context: &Context, argument: &Argument) -> Result<Vec<Sudoku>> {
    let text = argument.text()?;
    let found = match context.folder.read(Path::new(text), context.budget) {
        Ok(content) => puzzles::read_sudokus(&content, Some(text), context.budget),
        Err(_) if puzzles::is_inline(text) => puzzles::read_sudokus(text, None, context.budget),
        Err(error) => Err(error),
    };
    found.map_err(|error| error.at(argument.span))
}

fn sudoku_board(givens: &Sudoku, filled: &Sudoku) -> Block {
    let square = |(&given, &digit): (&Option<u8>, &Option<u8>)| match (given, digit) {
        (Some(_), _) => Square::Given(Sudoku::symbol(given)),
        (_, Some(_)) => Square::Found(Sudoku::symbol(digit)),
        _ => Square::Empty,
    };
    Block::Board(Board {
        size: givens.size,
        boxes: Some(givens.size.isqrt()),
        squares: givens.cells.iter().zip(&filled.cells).map(square).collect(),
    })
}

fn sudoku(call: &mut Call) -> Result<Answer> {
    let (puzzles, budget) = (sudokus(&call.context, &call.arguments[0])?, call.context.budget);
    let (mut solvers, mut data, mut blocks) = (HashMap::new(), Vec::new(), Vec::new());
    for (puzzle, number) in puzzles.iter().take(call.delivery.room).zip(1..) {
        budget.report(format!("puzzle {number} of {}", puzzles.len()));
        let solver = match solvers.entry(puzzle.size) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(SudokuSolver::new(call.context.formulas, budget, puzzle.size)?),
        };
        blocks.extend((puzzles.len() > 1).then(|| Block::Line(Role::Heading.says(format!("puzzle {number}")))));
        match solver.solve(puzzle)? {
            Solved::Solution { grid, unique } => {
                data.push(Data::object([("solution", grid.line().into()), ("unique", unique.into())]));
                let verdict = if unique {
                    Role::Yes.says("the solution is unique")
                } else {
                    Role::Marked.says("the solution is not unique")
                };
                blocks.extend([sudoku_board(puzzle, &grid), Block::Line(verdict)]);
            }
            Solved::Clash(clash) => {
                let givens =
                    Data::list(clash.givens().map(|[row, column, digit]| format!("F({row},{column},{digit})")));
                data.push(Data::object([("solution", Data::Null), ("unique", false.into()), ("clash", givens)]));
                let reason = format!(
                    ": these {} givens clash, and without any one of them the others do not",
                    clash.givens().count()
                );
                blocks.extend([Block::Line(Role::No.says("no solution").and(reason)), sudoku_board(&clash, &clash)]);
            }
        }
    }
    blocks.extend((puzzles.len() > data.len()).then_some(Block::More("puzzles")));
    Ok(Answer::new(Data::List(data)).after(blocks))
}

/// The colouring as data, and as a block with the colours' names.
fn painted(call: &Call, graph: Rc<Graph>, colouring: Colouring, wanted: usize) -> Result<(Data, Block)> {
    let names = match call.option_words(&NAMES)? {
        None => (1..=colouring.colours()).map(|number| format!("colour {number}")).collect(),
        Some(names) if names.len() >= wanted && names.iter().map(|(name, _)| name).all_unique() => {
            names.into_iter().map(|(name, _)| name).collect()
        }
        Some(_) => return Err(Error::usage(format!("--names needs {}", counted(wanted, "different name")))),
    };
    let data = Data::object(
        graph.nodes().zip(&colouring.0).map(|(node, colour)| (graph.name(node).to_owned(), (colour + 1).into())),
    );
    Ok((data, Block::Painted(Painted { graph, colours: colouring.0, names })))
}

fn clique_reason(graph: &Graph, painter: &Painter) -> String {
    format!("nodes {} are all adjacent", listed(painter.clique.iter().map(|&node| graph.name(node)), "and"))
}

fn color(call: &mut Call) -> Result<Answer> {
    let (graph, k) = (call.arguments[0].graph(&mut call.context)?, call.arguments[1].size(0)?);
    let painter = Painter::new(&graph, call.context.budget)?;
    let Some(colouring) = painter.colour(k)? else {
        let reason = (painter.clique.len() > k.max(1)).then(|| clique_reason(&graph, &painter));
        return Ok(Answer::default()
            .line(Role::No.says(format!("{} too few", counted(k, "colour") + if k == 1 { " is" } else { " are" })))
            .lines(reason));
    };
    let used = colouring.colours();
    let (data, block) = painted(call, graph.clone(), colouring, k)?;
    Ok(Answer::new(data).line(Role::Yes.says(format!("coloured with {}", counted(used, "colour")))).block(block))
}

fn chromatic(call: &mut Call) -> Result<Answer> {
    let graph = call.arguments[0].graph(&mut call.context)?;
    let painter = Painter::new(&graph, call.context.budget)?;
    let colouring = painter.fewest()?;
    let least = colouring.colours();
    let reason = (least > 1).then(|| {
        if painter.clique.len() == least {
            clique_reason(&graph, &painter)
        } else {
            format!("the solver refuted {}", least - 1)
        }
    });
    let (data, block) = painted(call, graph.clone(), colouring, least)?;
    Ok(Answer::new(least)
        .field("coloring", data)
        .line(least)
        .block(block)
        .lines(reason.map(|reason| format!("no fewer will do: {reason}"))))
}
