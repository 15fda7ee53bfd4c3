//! Solving Sudokus, and drawing them.

use std::collections::hash_map::{Entry, HashMap};
use std::path::Path;

use crate::answer::{Answer, Block, Board, Data, Role, Square};
use crate::error::Result;
use crate::formats::{Source, is_inline, read_sudokus};
use crate::interpreter::Operand;
use crate::interpreter::{BOARD_FORMATS, Call, Command, LIMIT};
use crate::puzzles::{Solved, Sudoku, SudokuSolver};
use crate::syntax::{Argument, Context};

pub const COMMANDS: &[Command] = &[Command {
    name: "sudoku",
    usage: "\"cells\" | \"file\"",
    operand: Operand::File,
    options: &[LIMIT],
    formats: BOARD_FORMATS,
    summary: "Solves each Sudoku, and says whether its solution is unique. Givens are in [ ].\nA blank is one of . 0 _ - * x; a grid has 4, 9 or 16 cells a side.",
    example: "sudoku \"1... ..2. .3.. ...4\"",
    run: sudoku,
    ..Command::PLAIN
}];

/// The puzzles in quoted text, or in the file that it names.
pub fn sudokus(context: &Context, argument: &Argument) -> Result<Vec<Sudoku>> {
    let text = argument.text()?;
    let found = match context.folder.read(Path::new(text), context.budget) {
        Ok(file) => read_sudokus(Source { name: text, text: &file.text }, context.budget),
        Err(_) if is_inline(text) => read_sudokus(Source { name: "", text }, context.budget),
        Err(error) => Err(error),
    };
    found.map_err(|error| error.at(argument.span))
}

fn sudoku_board(givens: &Sudoku, filled: &Sudoku) -> Block {
    let square = |(&given, &digit): (&Option<u8>, &Option<u8>)| match (given, digit) {
        (Some(_), _) => Square::Given(givens.symbol(given)),
        (_, Some(_)) => Square::Found(givens.symbol(digit)),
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
    for (puzzle, number) in puzzles.iter().take(call.output.limit).zip(1..) {
        budget.report(format!("puzzle {number} of {}", puzzles.len()));
        let solver = match solvers.entry(puzzle.size) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(SudokuSolver::new(call.context.formulas, budget, puzzle.size)?),
        };
        if puzzles.len() > 1 {
            blocks.push(Block::Line(Role::Heading.says(format!("puzzle {number}"))));
        }
        let solved = solver.solve(puzzle)?;
        if !matches!(solved, Solved::Solution { unique: true, .. }) {
            call.context.mark_as_one_of_several();
        }
        match solved {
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
    if puzzles.len() > data.len() {
        blocks.push(Block::More("puzzles"));
    }
    Ok(Answer::new(Data::List(data)).prepend(blocks))
}
