//! `ponens mark`.

use serde_json::{Value, json};

use crate::program::Folder;

const PROOF: &str = "1 P ∧ Q  PR\n2 Q  ∧E 1\n";

fn passes(reply: &Value) -> Vec<bool> {
    reply["results"].as_array().unwrap().iter().map(|result| result["ok"] == true).collect()
}

#[test]
fn a_bad_file_costs_only_its_own_mark() {
    let folder = Folder::new();
    folder.write(
        "sheet.txt",
        "set course forallx\nassert not sat? read(\"a.txt\")\nassert verify \"b.txt\", P & Q |- Q\n",
    );
    let hard = folder.run(&["-e", "nnf random-cnf(900, 4200, 1)"]).out;
    let answers: [(&str, Vec<u8>); 5] = [
        ("right", "p & ~p".into()),
        ("wrong", "p".into()),
        ("binary", b"\x89PNG\0\0\0".into()),
        ("huge", ("p & ".repeat(3_000_000) + "~p").into()),
        ("slow", hard.into()),
    ];
    for (name, answer) in &answers {
        folder.write(&format!("{name}/a.txt"), answer);
        folder.write(&format!("{name}/b.txt"), PROOF);
    }
    folder.write("absent/b.txt", PROOF);
    folder.write("absent/A.txt.txt", "p");
    let done = folder.run(&[
        "--json",
        "--timeout",
        "1",
        "mark",
        "sheet.txt",
        "right",
        "wrong",
        "binary",
        "huge",
        "slow",
        "absent",
        "nobody",
    ]);
    let replies = done.replies();
    assert_eq!((done.code, replies.len()), (0, 7), "{done:?}");
    let results = [json!({"line": 2, "ok": true, "reason": null}), json!({"line": 3, "ok": true, "reason": null})];
    assert_eq!(replies[0], json!({"folder": "right", "passed": 2, "failed": 0, "results": results}));
    for (reply, reason) in
        replies[1..].iter().zip(["satisfiable", "a.txt", "larger than", "time-out", "has \"A.txt.txt"])
    {
        assert_eq!(passes(reply), [false, true], "{reply}");
        assert!(reply["results"][0]["reason"].as_str().unwrap().contains(reason), "{reply}");
    }
    assert_eq!(passes(&replies[6]), [false, false]);
}

#[test]
fn what_rests_on_a_failed_line_fails() {
    let folder = Folder::new();
    let script = "define a := read(\"a.txt\")\na ==> q\ndefine b := a | q\nassert sat? b\nassert verify \"b.txt\"\n\
                  define a := p\nassert sat? a\nload \"more.txt\"\nassert sat? c\nassert verify \"b.txt\"\n\
                  set course \"gone.txt\"\nassert verify \"b.txt\"\n";
    folder.write("sheet.txt", script);
    folder.write("ada/b.txt", PROOF);
    let done = folder.run(&["--json", "mark", "sheet.txt", "ada"]);
    assert_eq!(passes(&done.replies()[0]), [false, true, true, false, true, false]);
    assert!(done.err.contains("line 11 of the script fails in every folder"), "{done:?}");
}

#[test]
fn the_course_is_the_lecturers_and_nothing_is_written_for_a_student() {
    let folder = Folder::new();
    folder.write("mine/course.txt", "set course forallx\nrule Swap := A & B |- B & A\n");
    folder
        .write("mine/sheet.txt", "set course \"course.txt\"\nprove p |- p --out \"b.txt\"\nassert verify \"a.txt\"\n");
    for (name, rule) in [("ada", "Swap"), ("ben", "Magic")] {
        folder.write(&format!("{name}/a.txt"), format!("1 P & Q  PR\n2 Q & P  {rule} 1\n"));
        folder.write(&format!("{name}/course.txt"), "rule Magic := A & B |- B & A\n");
    }
    let replies = folder.run(&["--json", "mark", "mine/sheet.txt", "ada", "ben"]).replies();
    assert_eq!([passes(&replies[0]), passes(&replies[1])], [[true], [false]]);
    assert!(!folder.path("ada/b.txt").exists() && !folder.path("mine/b.txt").exists());
}

#[test]
fn the_table_keeps_text_as_text() {
    let folder = Folder::new();
    folder.write("sheet.txt", "assert verify \"a.txt\"\nassert taut? p | ~p\n");
    folder.write("=1+1/a.txt", "1 p  premise\n2 p  \u{1b}[J,\"x\" 1\n");
    folder.write("ada, b/a.txt", "1 p  premise\n");
    let done = folder.run(&["mark", "sheet.txt", "=1+1", "ada, b", "--out", "marks.csv"]);
    let rows = [
        "\u{feff}folder,a.txt,line 2,passed,reasons",
        "'=1+1,0,1,1,\"a.txt: line 2 is wrong: there is no rule `␛[J,\"\"x\"\"`; it follows by reit.\"",
        "\"ada, b\",1,1,2,",
    ];
    assert_eq!(folder.read("marks.csv").lines().collect::<Vec<_>>(), rows);
    assert!(
        done.code == 0 && done.out.contains(" ada, b │ ✓     │ ✓      │ 2") && !done.out.contains('\u{1b}'),
        "{done:?}"
    );
}

#[test]
fn a_call_that_can_mark_nothing_is_refused() {
    let folder = Folder::new();
    folder.write("idle.txt", "taut? p\n");
    folder.write("sheet.txt", "assert sat? p\n");
    for (call, message) in [
        (&["mark", "idle.txt", "."][..], "no `assert`"),
        (&["mark", "sheet.txt", ".", "--out", "./sheet.txt"], "names the script"),
        (&["mark", "gone.txt", "."], "no such file"),
        (&["mark", "sheet.txt", ".", "--out", "marks.xlsx"], "not written as .xlsx"),
    ] {
        let done = folder.run(call);
        assert!(done.code == 1 && done.err.contains(message), "{done:?}");
    }
}
