//! Builds a puzzle from parts, lists its models and looks into a formula: `cargo run --example formulas`.

use ponens::{Error, Formula, View};

/// The dual of a formula of `~`, `&` and `|`.
fn dual(formula: &Formula) -> Formula {
    match formula.view() {
        View::Constant(value) => Formula::constant(!value),
        View::Not(operand) => !dual(&operand),
        View::And(operands) => Formula::any(operands.iter().map(dual)),
        View::Or(operands) => Formula::all(operands.iter().map(dual)),
        _ => formula.clone(),
    }
}

fn main() -> Result<(), Error> {
    // Knights tell the truth and knaves lie. A says "we are both knaves", and C says "A and I are alike, or B is a knight".
    let [a, b, c] = ["A", "B", "C"].map(Formula::atom);
    let puzzle = a.iff(!&a & !&b) & c.iff(a.iff(&c) | &b);
    println!("{puzzle}");
    for model in puzzle.models() {
        println!("  {:?}", model?);
    }

    let majority: Formula = "a & b | a & c | b & c".parse()?;
    println!("the dual of {majority} is {}", dual(&majority));
    println!("they are equivalent: {}", majority.is_equivalent(&dual(&majority))?);
    Ok(())
}
