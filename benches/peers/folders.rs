//! Every file of a folder, and the totals.

use std::path::Path;

use itertools::Itertools;

use super::inputs::Inputs;
use super::measure::{PATIENCE, measure};
use super::{Contender, PONENS, contender, counters, solvers, verdict};

/// A file is easy if cadical takes less than this many seconds.
const EASY: f64 = 0.1;

pub fn solving(inputs: &Inputs, folder: &Path) {
    let contenders = |file: &str| {
        let mut all = solvers(file);
        all.insert(1, contender("one thread", &[PONENS, "solve", "--threads", "1", file], verdict));
        all
    };
    let rows = table(inputs, folder, 3, contenders);
    print_total("all", rows.iter());
    print_total("easy", rows.iter().filter(|times| times.last().is_some_and(|&cadical| cadical < EASY)));
}

pub fn counting(inputs: &Inputs, folder: &Path) {
    print_total("all", table(inputs, folder, 1, counters).iter());
}

/// Prints and gives each contender's seconds for each file. No answer counts as the whole time allowed.
fn table(inputs: &Inputs, folder: &Path, runs: usize, contenders: fn(&str) -> Vec<Contender>) -> Vec<Vec<f64>> {
    let names = contenders("").iter().map(|contender| contender.name).collect_vec();
    println!("| file | {} |\n|---|{}", names.join(" | "), "--:|".repeat(names.len()));
    let files = folder.read_dir().expect("a folder").map(|entry| entry.expect("a file").path()).sorted();
    let mut rows = Vec::new();
    for file in files.filter(|file| file.to_string_lossy().trim_end_matches(".xz").ends_with(".cnf")) {
        // Peers refuse some quirks of real files, so everyone gets a tidy copy.
        let tidy = inputs.exported(&format!("read(\"{}\")", file.display()));
        let result = |contender: &Contender| {
            let run = measure(&contender.command, runs)?;
            Some(((contender.answer)(&run), run.seconds)).filter(|(answer, _)| !answer.is_empty())
        };
        let results = contenders(&tidy).iter().map(result).collect_vec();
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        assert!(results.iter().flatten().map(|(answer, _)| answer).all_equal(), "the answers differ on {name}");
        let times = results.iter().map(|result| result.as_ref().map(|&(_, seconds)| seconds));
        let mut cells = times.clone().map(|time| time.map_or("none".into(), |seconds| format!("{seconds:.3}")));
        println!("| {name} | {} |", cells.join(" | "));
        rows.push(times.map(|time| time.unwrap_or(PATIENCE.as_secs_f64())).collect());
    }
    rows
}

fn print_total<'a>(label: &str, rows: impl Iterator<Item = &'a Vec<f64>>) {
    let rows = rows.collect_vec();
    let columns = 0..rows.first().map_or(0, |row| row.len());
    let mut totals = columns.map(|column| format!("{:.3}", rows.iter().map(|row| row[column]).sum::<f64>()));
    println!("| {label} {} | {} |", rows.len(), totals.join(" | "));
}
