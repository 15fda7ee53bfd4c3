//! Sudokus in collections, grids and spreadsheets.

use itertools::Itertools;

use crate::program::{Folder, remarks};

const PUZZLE: &str = "..483..72.12....8...52.13......62.917..5.9..394.78......39.74...5....61..8..469..";
const SOLVED: &str = "694835172312674589875291364538462791726519843941783256163957428459328617287146935";

/// The solutions of the puzzles in a file, or else the error.
fn solutions(text: &str) -> Result<Vec<String>, String> {
    let folder = Folder::new();
    folder.write("s.txt", text);
    let reply = &folder.run(&["--json", "-e", "sudoku \"s.txt\""]).replies()[0];
    let puzzles = reply["answer"].as_array().ok_or_else(|| remarks(reply))?;
    Ok(puzzles.iter().map(|puzzle| puzzle["solution"].as_str().unwrap_or("none").to_owned()).collect())
}

/// The rows of a puzzle, with `blank` for a blank and `gap` between the cells.
fn rows(puzzle: &str, blank: &str, gap: &str) -> Vec<String> {
    let row = |row: &[u8]| row.iter().map(|&cell| char::from(cell).to_string().replace('.', blank)).join(gap);
    puzzle.as_bytes().chunks(puzzle.len().isqrt()).map(row).collect()
}

fn assert_solved(solution: &str, cases: impl IntoIterator<Item = (String, usize)>) {
    let results = cases.into_iter().map(|(text, count)| (solutions(&text), text, count));
    let wrong = results.filter(|(found, _, count)| *found != Ok(vec![solution.to_owned(); *count]));
    let wrong = wrong.map(|(found, text, _)| format!("{text}\n  gave {found:?}")).join("\n");
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_collection_may_have_other_fields_and_any_blank() {
    let with = |blank: &str| PUZZLE.replace('.', blank);
    let lines = [
        (format!("00ab17c3 {PUZZLE} 2.5"), 1),
        (format!("id,puzzle,level\n7,{PUZZLE},3\n8,\"{}\",easy", with("0")), 2),
        (format!("solution;quiz\n{SOLVED};{}", with("0")), 1),
        (format!("{PUZZLE}:{SOLVED}\n{PUZZLE} # the same"), 2),
        (format!("2\n{PUZZLE}\n{PUZZLE}"), 2),
        (format!("49151\n{PUZZLE}"), 1),
        (format!("2024-01-15\n{PUZZLE}\n16.01.2024\n{PUZZLE}\n1/17/2024 {PUZZLE}"), 3),
        (["-", "*", "x", "X", "_", "?"].map(with).join("\n"), 6),
        (format!("{0}\n{PUZZLE}\n{0}", "-".repeat(81)), 1),
    ];
    assert_solved(SOLVED, lines);
}

#[test]
fn a_grid_may_have_rules_titles_and_a_spreadsheet_around_it() {
    let grid = |blank, gap| rows(PUZZLE, blank, gap).join("\n");
    let banded = |blank, gap, rule: &str| rows(PUZZLE, blank, gap).chunks(3).map(|band| band.join("\n")).join(rule);
    let each = |change: fn((usize, &String)) -> String| rows(PUZZLE, "", ",").iter().enumerate().map(change).join("\n");
    let decimals = rows(PUZZLE, "0", " ").iter().map(|row| row.replace(' ', ".0 ") + ".0").join("\n");
    let grids = [
        (grid("-", ""), 1),
        (grid("*", " "), 1),
        (grid("x", " "), 1),
        (banded("-", " ", "\n-----------------\n"), 1),
        (banded(".", "", "\n---------\n"), 1),
        (banded("", ",", "\n,,,,,,,,\n"), 1),
        (format!("20240115\n{}\n2024-01-16\n{}", grid(".", ""), grid("0", "")), 2),
        (format!("Sudoku 1,,,,,,,,\n,,,,,,,,\n{0}\n,,,,,,,,\n,,,,,,,,\n{0}\n,,,,,,,,", grid("", ",")), 2),
        (format!("sep=;\n{}", grid("", ";").replace('5', "5,0")), 1),
        (grid("", ",").replace('5', "5.0"), 1),
        (grid("", "\t"), 1),
        (decimals.replace(".0", ".000e+00"), 1),
        (decimals, 1),
        (grid("NA", ","), 1),
        (format!("9x9\n{}", grid(".", "")), 1),
        (grid("-1", " "), 1),
        (grid("-1", ", "), 1),
        (format!("{}|\n{}|\n| {} |", "|  ".repeat(9), "|---".repeat(9), rows(PUZZLE, " ", " | ").join(" |\n| ")), 1),
        (format!("{}|\n{}|\n| {} |", "|  ".repeat(9), "|-".repeat(9), rows(PUZZLE, " ", " | ").join(" |\n| ")), 1),
        (format!("```\n{}\n```", grid(".", " ")), 1),
        (format!(",0,1,2,3,4,5,6,7,8\n{}", each(|(index, row)| format!("{index},{row}"))), 1),
        (format!("1,2,3,4,5,6,7,8,9\n{}", grid("", ",")), 1),
        (format!("Title,,,,,,,,,,\n,,,,,,,,,,\n{}", each(|(_, row)| format!(",{row},"))), 1),
    ];
    assert_solved(SOLVED, grids);
}

#[test]
fn an_empty_row_of_a_puzzle_is_told_from_the_rows_around_it() {
    let with_row_empty = |row: usize| {
        let puzzle = format!("{}.........{}", &SOLVED[..9 * row], &SOLVED[9 * row + 9..]);
        (rows(&puzzle, "", ",").join("\n"), rows(&puzzle, "-", "").join("\n"))
    };
    let ((first, dashes), (middle, _)) = (with_row_empty(0), with_row_empty(4));
    let texts = [first.clone(), dashes, format!(",,,,,,,,\n{first}"), format!("Title\n,,,,,,,,\n{middle}\n,,,,,,,,")];
    assert_solved(SOLVED, texts.map(|text| (text, 1)));
    assert_solved(SOLVED, [(format!("{middle}\n,,,,,,,,\n{middle}"), 2)]);
    assert!(solutions(&format!("{first}\n,,,,,,,,")).unwrap_err().contains("not clear whether this empty row"));
}

#[test]
fn sixteen_by_sixteen_may_count_from_0_or_from_1() {
    for first in [0, 1] {
        let symbol = |cell: u32| char::from_digit((cell / 16 % 4 * 4 + cell / 64 + cell) % 16 + first, 17).unwrap();
        let solved = (0..256).map(symbol).collect::<String>().to_uppercase();
        let puzzle = format!("..{}", &solved[2..]);
        let texts =
            [puzzle.clone(), solved.clone(), rows(&puzzle, "-", " ").join("\n"), rows(&puzzle, "", ",").join("\n")];
        assert_solved(&solved, texts.map(|text| (text, 1)));
    }
}

#[test]
fn a_damaged_puzzle_is_reported_and_not_dropped() {
    for (damaged, cause) in [
        (format!("8,{},3", &PUZZLE[1..]), "s.txt:2: this puzzle has 80 cells"),
        (format!("8,{},3", PUZZLE.replace('.', "o")), "s.txt:2: `o` is neither"),
        ("8,4.83007E+78,3".into(), "s.txt:2: a spreadsheet has rounded"),
        ("8,,3".into(), "s.txt:2: this line of the collection has no puzzle"),
    ] {
        let found = solutions(&format!("7,{PUZZLE},3\n{damaged}\n9,{PUZZLE},3"));
        assert!(found.as_ref().is_err_and(|error| error.contains(cause)), "{damaged}: {found:?}");
    }
    let found = solutions(&format!("{PUZZLE}\n{}\n{PUZZLE}", PUZZLE.replace('.', "o")));
    assert!(found.as_ref().is_err_and(|error| error.contains("s.txt:2")), "{found:?}");
}

#[test]
fn a_damaged_grid_is_reported_and_not_dropped() {
    let whole = rows(PUZZLE, "", ",").join("\n");
    for (blank, gap, cause) in [
        ("o", ",", "s.txt:11: `o` is neither"),
        ("□", " ", "s.txt:11: `□` is neither"),
        ("#REF!", ",", "s.txt:11: a spreadsheet's error"),
    ] {
        let found = solutions(&format!("{whole}\nThe second\n{}", rows(PUZZLE, blank, gap).join("\n")));
        assert!(found.as_ref().is_err_and(|error| error.contains(cause)), "{blank}: {found:?}");
    }
}
