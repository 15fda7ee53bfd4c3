//! Deep, long and exploding input.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::program::Folder;

/// Formulas of this depth, which is a multiple of four. Each means the same at every such depth.
fn nests(depth: usize) -> [String; 5] {
    let alternating: String = (0..depth).map(|i| format!("(p{} {} ", i % 4, ["&", "|"][i % 2])).collect();
    [
        "(".repeat(depth) + "p" + &")".repeat(depth),
        "~".repeat(depth) + "p",
        "[".repeat(depth) + "p" + &"]".repeat(depth),
        (0..depth).map(|i| format!("p{} ==> ", i % 4)).collect::<String>() + "q",
        alternating + "q" + &")".repeat(depth),
    ]
}

#[test]
fn ten_thousand_levels_get_the_answers_that_four_do() {
    // Each line, with the part of its reply that depends only on the formula's meaning or its top.
    let whole = "taut? sat? atoms nnf? sat-solve count allsat minimize bdd dpll split forced tableau resolve primes";
    let mut questions: Vec<_> = whole.split(' ').map(|command| (format!("{command} @"), "/answer")).collect();
    let others = [
        ("@", "/answer"),
        ("table @", "/answer/rows"),
        ("tree @", "/answer/0"),
        ("polarities q, @ | q", "/answer/0/polarity"),
        ("cnf-core @", "/answer/atoms/0"),
        ("export @ --out \"f.cnf\"", "/file"),
        ("count read(\"f.cnf\")", "/answer"),
    ];
    questions.extend(others.map(|(line, part)| (line.to_owned(), part)));
    questions.extend(["nnf", "cnf", "dnf", "simplify"].map(|form| (format!("allsat {form}(@) xor @"), "/answer")));
    for (deep, shallow) in nests(10_000).iter().zip(nests(4)) {
        let [deep, wanted] = [deep, &shallow].map(|formula| {
            let lines: String =
                questions.iter().map(|(line, _)| line.replace('@', &format!("({formula})")) + "\n").collect();
            Folder::new().pipe(&["--json"], lines).replies()
        });
        for (index, (line, part)) in questions.iter().enumerate() {
            assert!(wanted[index].pointer(part).is_some(), "{line} on {shallow}: {}", wanted[index]);
            assert_eq!(deep[index].pointer(part), wanted[index].pointer(part), "{line} on {shallow}");
        }
    }
}

#[test]
fn a_chain_of_one_connective_is_limited_only_by_its_size() {
    let lines =
        ["~".repeat(500_000) + "p", "p ==> ".repeat(500_000) + "q", "[".repeat(90_000) + "p" + &"]".repeat(90_000)];
    let replies = Folder::new().pipe(&["--json"], lines.map(|line| format!("sat? {line}\n")).concat()).replies();
    assert!(replies[0]["answer"] == true && replies[1]["answer"] == true);
    assert!(replies[2]["answer"] == true || replies[2]["error"]["kind"] == "limit");
}

#[test]
fn a_very_long_clause_whose_literals_fall_one_by_one_is_ordinary() {
    assert_eq!(Folder::new().run(&["-e", "sat? if-chain(200000) & ~if-chain(200000)"]).out, "unsatisfiable\n");
}

#[test]
fn a_mistake_deep_inside_any_nest_is_found() {
    let openers = [
        "(",
        "[",
        "P(",
        "cnf(",
        "~(",
        "(p & ",
        "[p, ",
        "f(p, (",
        "abs(",
        "forall i in [",
        "exactly 1 of i in [",
        "forall i in f(",
        "not(",
        "(P 1 ",
    ];
    let lines = openers.map(|opener| format!("sat? {} ? \n\n", opener.repeat(200))).concat();
    let replies = Folder::new().pipe(&["--json"], lines).replies();
    assert!(
        replies.len() == openers.len() && replies.iter().all(|reply| reply["error"]["kind"] == "syntax"),
        "{replies:?}"
    );
}

#[test]
fn what_is_too_large_is_refused_and_changes_nothing() {
    let too_deep = "sat? ".to_owned() + &"(".repeat(300_000) + "p" + &")".repeat(300_000);
    let biconditionals = (0..60).map(|i| format!("p{i}")).collect::<Vec<_>>().join(" <==> ");
    let lines = [
        &too_deep,
        &format!("nnf {biconditionals}"),
        "cnf exists i in 1..40: a(i) & b(i)",
        "nnf exactly 20 of i in 1..40: P(i)",
        "table exists i in 1..40: P(i)",
        "table exists i in 1..24: P(i)",
        "define f := forall i in 1..1000000000000: P(i)",
        "define f := if-chain(1000000000000)",
        "sat? pigeonhole(100000)",
        "queens 100000",
        "sat? forall i in 1..4000: forall j in 1..4000: P(i,j) | Q(i)",
        "sat? exactly 50000 of i in 1..100000: P(i)",
        "color random-graph(1000000, 0.5, 1), 3",
    ];
    let replies = Folder::new().pipe(&["--json"], format!("define f := a\n{}\natoms f", lines.join("\n"))).replies();
    for (line, reply) in lines.iter().zip(&replies[1..]) {
        assert_eq!(reply["error"]["kind"], "limit", "{:.60}", line);
    }
    assert_eq!(replies[lines.len() + 1]["answer"][0], "a");
}

#[test]
fn no_command_spells_out_a_formula_that_is_small_only_when_shared() {
    let folder = Folder::new();
    let doubling = "define f := a | b\n".to_owned() + &"define f := f & ~~f\n".repeat(80);
    let limits = "set max-nodes 200000\nset max-characters 100000\nset max-clauses 2000\n";
    let names = crate::help::command_names(&folder);
    let lines: Vec<String> = names
        .iter()
        .filter(|name| !["quit", "save", "undefine"].contains(&name.as_str()))
        .map(|name| format!("{name} f\n"))
        .collect();
    let replies = folder.pipe(&["--json"], [&doubling, limits, &lines.concat(), "sat? f"].concat()).replies();
    assert_eq!((replies.len(), &replies[replies.len() - 1]["answer"]), (81 + 3 + lines.len() + 1, &true.into()));
    let reply_to = |name: &str| &replies[84 + lines.iter().position(|line| *line == format!("{name} f\n")).unwrap()];
    let answers = ["taut?", "count", "cnf", "minimize", "dpll"].map(|name| reply_to(name)["answer"].clone());
    assert_eq!(json!(answers), json!([false, "3", "a | b", "a | b", true]));
    assert_eq!(["table", "tree"].map(|name| &reply_to(name)["error"]["kind"]), ["limit"; 2]);
    // The others answer too, or are refused as too large, or take no such argument.
    let is_refusal =
        |reply: &Value| ["limit", "usage", "file", "syntax"].iter().any(|kind| reply["error"]["kind"] == *kind);
    assert!(replies.iter().all(|reply| reply["ok"] == true || is_refusal(reply)));
}

#[test]
fn every_search_obeys_the_time_out() {
    let hard = "random-cnf(900, 4200, 1)";
    let commands = [
        "sat?",
        "count",
        "allsat",
        "dpll",
        "split",
        "compare",
        "sat-solve",
        "forced",
        "core",
        "minimize",
        "primes",
        "tableau",
        "resolve",
        "prove ~",
        "goal ~",
    ];
    let lines = commands.map(|command| format!("{command} {hard}\n")).concat()
        + "chromatic random-graph(200, 0.5, 1)\nqueens 30 --count\n";
    for (line, reply) in lines.lines().zip_eq(Folder::new().pipe(&["--json", "--timeout", "0.05"], &lines).replies()) {
        assert_eq!(reply["error"]["kind"], "timeout", "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_cap_on_memory_refuses_only_what_needs_more() {
    let folder = Folder::new();
    let wide = (0..60).map(|i| format!("p{i}")).collect::<Vec<_>>().join(" | ");
    let nested = |levels| "(".repeat(levels) + "p" + &")".repeat(levels);
    folder.write("lines", [wide, nested(2000), nested(99_000)].map(|formula| format!("sat? {formula}\n")).concat());
    let capped = folder.shell("ulimit -v 200000; ponens --json < lines").replies();
    assert!(capped[0]["answer"] == true && capped[1]["answer"] == true, "{capped:?}");
    assert!(capped[2]["answer"] == true || capped[2]["error"]["kind"] == "limit", "{capped:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn threads_fit_under_a_small_cap_on_memory() {
    let folder = Folder::new();
    let clauses: Vec<_> = (0..40).map(|i| format!("(x{i} | x{} | ~x{})", i + 1, i * 7 % 40)).collect();
    folder.write("lines", format!("count {}\n", clauses.join(" & ")));
    let capped = folder.shell("ulimit -v 65536; ponens < lines");
    assert_eq!((capped.code, capped.out), (0, folder.shell("ponens < lines").out));
}

#[test]
fn a_long_chain_of_definitions_can_be_forgotten() {
    let chain =
        |first: &str, next: &str| format!("define {first}\n{}undefine f\n", format!("define {next}\n").repeat(60_000));
    let script = chain("f(x) := x", "f(x) := f(x) & p") + &chain("f := [p]", "f := [f]") + "count p";
    assert_eq!(Folder::new().pipe(&[], script).out, "1\n");
}
