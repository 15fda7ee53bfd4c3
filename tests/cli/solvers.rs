//! `ponens solve`, and other programs as solvers.

use crate::program::{Folder, PONENS};

#[test]
fn solve_follows_the_competition_rules() {
    let folder = Folder::new();
    let done = folder.pipe(&["solve", "-"], "p cnf 3 2\n1 2 0\n-1 0\n");
    assert_eq!((done.code, &*done.out), (10, "s SATISFIABLE\nv -1 2 3 0\n"));
    let done = folder.pipe(&["solve", "-"], "1 0\n-1 0\n");
    assert_eq!((done.code, &*done.out), (20, "s UNSATISFIABLE\n"));
    folder.run(&["-e", "export random-cnf(900, 4200, 1) --out \"hard.cnf\""]);
    let done = folder.run(&["solve", "hard.cnf", "--timeout", "0.2"]);
    assert_eq!((done.code, &*done.out), (0, "s UNKNOWN\n"));
    let done = folder.pipe(&["solve", "-"], "p cnf 1 1\nhello\n");
    assert!(done.code == 1 && done.err.contains("-:2: expected a whole number"), "{done:?}");
}

#[test]
fn another_program_can_do_the_solving() {
    let solver = format!("'{PONENS}' solve");
    let replies = Folder::new()
        .pipe(&["--json", "--solver", &solver], "sat-solve ~if-chain(70)\nsat-solve if-chain(70)")
        .replies();
    assert_eq!((&replies[0]["answer"], replies[1]["model"].as_object().unwrap().len()), (&false.into(), 70));
    assert_eq!(replies[1]["stats"]["solver"], PONENS);
}

#[test]
fn a_solver_that_misbehaves_is_a_clear_error() {
    let folder = Folder::new();
    for (script, kind, cause) in [
        ("kill -9 $$", "solver", "failed (signal: 9"),
        ("echo out of memory >&2; exit 3", "solver", "out of memory"),
        ("", "solver", "printed no `s` line"),
        ("echo s UNKNOWN", "solver", "gave no verdict"),
        ("echo s SATISFIABLE; echo v -1 -2 0", "solver", "does not make clause 1 true"),
        ("echo s SATISFIABLE", "solver", "gives no model"),
        ("echo s SATISFIABLE; echo v 1 -1 0", "solver", "gave both"),
        ("echo s SATISFIABLE; echo v 7 0", "solver", "no literal"),
        ("echo s UNSATISFIABLE", "solver", "there is a model"),
        ("echo s UNSATISFIABLE; echo s SATISFIABLE; echo v 1 2 0", "solver", "printed 2 `s` lines"),
        ("echo s SATISFIABLE; echo v 1 2 0; exit 20", "solver", "exit code 20 contradicts"),
        ("echo s UNSATISFIABLE; exit 10", "solver", "exit code 10 contradicts"),
    ] {
        folder.write("solver.sh", script);
        let error = &folder.run(&["--json", "--solver", "sh solver.sh", "-e", "sat-solve p | q"]).replies()[0]["error"];
        assert!(error["kind"] == kind && error["message"].as_str().unwrap().contains(cause), "{script}: {error}");
    }
    assert_eq!(
        folder.run(&["--json", "--solver", "no-such-solver", "-e", "sat-solve p"]).replies()[0]["error"]["kind"],
        "solver"
    );
}

#[test]
fn a_solver_that_outlasts_the_time_out_is_killed_with_its_children() {
    let folder = Folder::new();
    // The child holds the pipe open for as long as it lives.
    assert!(std::process::Command::new("mkfifo").arg(folder.path("alive")).status().unwrap().success());
    folder.write("solver.sh", "(sleep 60; echo survived) > alive & wait");
    let alive = folder.path("alive");
    let watcher = std::thread::spawn(|| std::fs::read_to_string(alive).unwrap());
    let replies = folder.run(&["--json", "--timeout", "1", "--solver", "sh solver.sh", "-e", "sat-solve p"]).replies();
    assert_eq!((&replies[0]["error"]["kind"], &*watcher.join().unwrap()), (&"timeout".into(), ""));
}

#[test]
fn solve_passes_on_another_solvers_verdict() {
    let folder = Folder::new();
    for (script, code, out) in [
        ("echo s SATISFIABLE; echo v 1 0; exit 30", 10, "s SATISFIABLE\nv 1 0\n"),
        ("echo s UNKNOWN", 0, "s UNKNOWN\n"),
        ("echo s UNKNOWN; exit 10", 1, ""),
    ] {
        folder.write(r"back\slash.sh", script);
        let done = folder.pipe(&["--solver", r"sh back\slash.sh", "solve", "-"], "1 0\n");
        assert_eq!((done.code, &*done.out), (code, out), "{script}");
    }
}
