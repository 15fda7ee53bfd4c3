//! Flags, exit codes and JSON.

use serde_json::json;

use crate::program::Folder;

#[test]
fn exit_codes_tell_failures_from_verdicts() {
    let folder = Folder::new();
    let codes =
        ["taut? p", "taut? & p", "assert taut? p", "assert not taut? p"].map(|line| folder.run(&["-e", line]).code);
    assert_eq!(codes, [0, 1, 1, 0]);
    for wrong in [&["--no-such-flag"][..], &["--timeout", "soon"], &["run"], &["-e", "p", "man"], &["--solver", ""]] {
        assert_eq!(folder.run(wrong).code, 2, "{wrong:?}");
    }
}

#[test]
fn a_pipe_goes_on_after_an_error_and_keeps_the_streams_apart() {
    let done = Folder::new().pipe(&[], "taut? p &&& q\n# comment\nsat? T &\n ~T\nquit\ntaut? p");
    assert_eq!((done.code, &*done.out), (1, "unsatisfiable\n"));
    assert!(done.err.starts_with("error: ") && done.err.contains("\nnote: T is an atom"), "{done:?}");
}

#[test]
fn the_course_says_whether_a_last_v_goes_on_in_the_next_line() {
    let (folder, script) = (Folder::new(), "atoms A V\nB\nset course digital\natoms A V\natoms B\n");
    folder.write("script.txt", script);
    let calls = [folder.pipe(&[], script), folder.run(&["run", "script.txt"]), folder.run(&["-e", script])];
    for done in calls.into_iter().chain([folder.run(&["-e", "load \"script.txt\""])]) {
        assert!(done.out.starts_with("A, B\nA, V\nB\n"), "{done:?}");
    }
    folder.write("chain.txt", "AVA\n= A V □\n");
    let done = folder.run(&["-e", "set course digital", "-e", "verify \"chain.txt\""]);
    assert!(done.out.starts_with("correct"), "{done:?}");
}

#[test]
fn each_line_given_with_e_stands_alone() {
    let done = Folder::new().run(&["-e", "taut? (p &", "-e", "-p | p"]);
    assert_eq!((done.code, &*done.out), (1, "~p | p\ntautology\n"));
}

#[test]
fn json_is_one_line_for_each_command() {
    let folder = Folder::new();
    folder.write("script.txt", "define f := p | q\ncount f\n");
    let lines = [
        "taut? A & B",
        "# nothing",
        "taut? ¬p ∧ ∧ q",
        "load \"script.txt\"",
        "help",
        "assert taut? p",
        "set notation unicode",
        "nnf ~f",
    ];
    let replies = folder.pipe(&["--json"], lines.join("\n")).replies();
    assert_eq!(replies.len(), lines.len() - 1);
    assert_eq!(replies[0], json!({"ok": true, "command": "taut?", "answer": false, "model": {"A": true, "B": false}}));
    assert_eq!(
        ["kind", "line", "column"].map(|key| &replies[1]["error"][key]),
        [&json!("syntax"), &json!(3), &json!(12)]
    );
    assert_eq!(replies[2]["replies"][1]["answer"], "3");
    assert_eq!((&replies[4]["error"]["kind"], &replies[6]["answer"]), (&json!("assertion"), &json!("~p & ~q")));
}

#[test]
fn a_script_stops_at_its_first_error_and_a_failed_load_changes_nothing() {
    let folder = Folder::new();
    folder.write("in/script.txt", "define f := a | b\n\ncount f &\n  & c\ncount f\n");
    let done = folder.run(&["run", "in/script.txt"]);
    assert!(done.code == 1 && done.out.is_empty() && done.err.contains("in/script.txt:4:3:"), "{done:?}");
    let done = folder.run(&["-e", "load \"in/script.txt\"", "-e", "atoms f"]);
    assert!(done.out == "f\n" && done.err.contains("in/script.txt:4:3:"), "{done:?}");
    folder.write("loop.txt", "load \"loop.txt\"");
    assert_eq!(folder.run(&["--json", "run", "loop.txt"]).replies()[0]["error"]["kind"], "limit");
}

#[test]
fn a_time_out_spares_the_next_command() {
    let replies = Folder::new()
        .pipe(&["--json", "--timeout", "0.3"], "sat? random-cnf(900, 4200, 1)\nset timeout off\nsat? p")
        .replies();
    assert_eq!((&replies[0]["error"]["kind"], &replies[2]["answer"]), (&json!("timeout"), &json!(true)));
}

#[test]
fn colour_is_for_terminals_unless_it_is_asked_for() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["-e", "taut? true"]).out, "tautology\n");
    assert!(folder.run(&["--color", "always", "-e", "taut? true"]).out.starts_with('\x1b'));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child =
        folder.command(&["-e", "table exists i in 1..20: P(i) --limit 1000000", "-e", "oops!"]).spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), &*done.stderr), (Some(141), &b""[..]));
}

#[test]
fn completions_and_the_manual_page_know_the_flags() {
    let folder = Folder::new();
    assert!(folder.run(&["completions", "bash"]).out.contains("--timeout"));
    let page = folder.run(&["man"]).out;
    assert!(page.contains(".TH ponens") && page.contains("taut? F"), "{page}");
}
