//! What it costs to check a refutation, and to write it.

use super::inputs::Inputs;
use super::measure::measure;
use super::{PONENS, verdict};

pub fn certifying(inputs: &Inputs) {
    println!("\n| clauses | `solve`, s | `--certify` | `--proof` | LRAT, MB |\n|---|--:|--:|--:|--:|");
    let proof = inputs.write("proof.lrat", "");
    for formula in
        ["~if-chain(1000000)", "random-cnf(250, 1065, 2)", "pigeonhole(11)", "coloring(random-edges(350, 840, 3), 3)"]
    {
        let file = inputs.exported(formula);
        let [plain, checked, written] = [&[][..], &["--certify"], &["--proof", &proof]].map(|flags| {
            let command: Vec<String> = [PONENS, "solve", &file].iter().chain(flags).map(|&word| word.into()).collect();
            measure(&command, 5).filter(|run| verdict(run) == "no model").expect("a refutation").seconds
        });
        let megabytes = std::fs::metadata(&proof).expect("a proof").len() as f64 / 1e6;
        println!("| `{formula}` | {plain:.2} | {:.1} | {:.1} | {megabytes:.0} |", checked / plain, written / plain);
    }
}
