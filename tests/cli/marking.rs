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
    folder.write("absent/c.txt", "p & ~p");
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
    for (reply, reason) in replies[1..].iter().zip(["satisfiable", "a.txt", "larger than", "time-out", "no such file"])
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

/// The results of a script in the folder `ada`.
fn results(folder: &Folder, script: &str) -> Vec<Value> {
    folder.write("sheet.txt", script);
    folder.run(&["--json", "mark", "sheet.txt", "ada"]).replies()[0]["results"].as_array().unwrap().clone()
}

#[test]
fn an_empty_folder_gets_no_credit_however_the_script_defines_its_names() {
    let definitions = [
        "define a := read(\"a.txt\")",
        "a := read(\"a.txt\")",
        "let a = read(\"a.txt\")",
        "define b := read(\"a.txt\")\ndefine a := ~b",
        "define f(x) := x & read(\"a.txt\")\ndefine a := f(p)",
        "load \"a.txt\"",
    ];
    for definition in definitions {
        let folder = Folder::new();
        folder.write("ada/other.txt", "");
        let results = results(&folder, &format!("{definition}\nassert sat? a\nassert not taut? a | q\n"));
        assert!(results.iter().all(|result| result["ok"] == false), "{definition}: {results:?}");
    }
}

#[test]
fn work_that_passes_keeps_the_notes_on_how_it_was_read() {
    let folder = Folder::new();
    folder.write("ada/1.txt", "p\n= p & p  idempotence\nThen we stop here\n");
    let result = &results(&folder, "assert verify \"1.txt\", p, p & p\n")[0];
    assert_eq!(result["ok"], true);
    assert_eq!(result["notes"][0], "line 3 of the file is taken for a remark: Then we stop here");
}

#[test]
fn the_only_near_match_of_a_name_is_taken_with_a_note() {
    let script = "assert equiv? read(\"1.txt\"), p\nassert equiv? read(\"2.txt\"), q\n";
    for name in ["1.TXT", "1.txt.txt", "hw/1.txt", "1 (2).txt", "1.md", "1"] {
        let folder = Folder::new();
        folder.write(&format!("ada/{name}"), "p");
        let results = results(&folder, script);
        assert_eq!([&results[0]["ok"], &results[1]["ok"]], [true, false], "{name}");
        assert!(results[0]["notes"][0].as_str().unwrap().ends_with("is taken for \"1.txt\""), "{results:?}");
    }
    for (names, reason) in [(["1.md", "old/1.txt"], "it may be"), (["11.txt", "2.txt"], "no such file")] {
        let folder = Folder::new();
        for name in names {
            folder.write(&format!("ada/{name}"), "p");
        }
        assert!(results(&folder, script)[0]["reason"].as_str().unwrap().contains(reason), "{names:?}");
    }
}

#[test]
#[cfg(unix)]
fn no_link_leads_out_of_a_students_folder() {
    let folder = Folder::new();
    folder.write("ben/a.txt", "p");
    folder.write("ada/mine.txt", "p");
    for (target, link) in [("../ben/a.txt", "a.txt"), ("../ben", "b"), ("mine.txt", "c.txt")] {
        std::os::unix::fs::symlink(target, folder.path("ada").join(link)).unwrap();
    }
    let script = ["a.txt", "b/a.txt", "c.txt"].map(|name| format!("assert equiv? read(\"{name}\"), p\n")).concat();
    let results = results(&folder, &script);
    assert_eq!([&results[0]["ok"], &results[1]["ok"], &results[2]["ok"]], [false, false, true]);
    assert!(results[0]["reason"].as_str().unwrap().contains("leads out of the folder"));
}

#[test]
fn a_student_can_neither_leave_out_brackets_nor_choose_the_dont_cares() {
    let folder = Folder::new();
    folder.write("ada/bare.txt", "A ∨ B ∧ C");
    folder.write("ada/whole.txt", "A ∨ (B ∧ C)");
    folder.write("ada/free.txt", "F(A,B) = Σm(0) + d(1,2,3)");
    let script = "set course forallx\n\
                  assert equiv? read(\"bare.txt\"), A ∨ (B ∧ C)\n\
                  assert equiv? read(\"whole.txt\"), A ∨ B ∧ C\n\
                  set course digital\n\
                  assert equiv? read(\"free.txt\"), A' + B\n";
    let results = results(&folder, script);
    assert_eq!([&results[0]["ok"], &results[1]["ok"], &results[2]["ok"]], [false, true, false], "{results:?}");
    assert!(results[0]["reason"].as_str().unwrap().contains("needs brackets"));
}

#[test]
fn a_list_of_rows_or_a_table_is_no_normal_form_and_its_dont_cares_have_to_be_the_exercises() {
    let folder = Folder::new();
    folder.write("ada/rows.txt", "F(A,B) = Σm(1)");
    folder.write("ada/table.txt", "A,B,F\n0,0,0\n0,1,1\n1,0,0\n1,1,x\n");
    let script = "set course digital\n\
                  define table := read(\"table.txt\")\n\
                  assert equiv? read(\"rows.txt\"), A'B\n\
                  assert dnf? read(\"rows.txt\")\n\
                  assert dnf? table\n\
                  assert equiv? table, F(A,B) = Σm(1) + d(3)\n\
                  assert equiv? table, A'B\n";
    let results = results(&folder, script);
    let passed: Vec<bool> = results.iter().map(|result| result["ok"] == true).collect();
    assert_eq!(passed, [true, false, false, true, false], "{results:?}");
}

#[test]
fn no_part_of_a_reason_becomes_a_cell_with_a_formula() {
    let folder = Folder::new();
    folder.write("sheet.txt", "assert verify \"a.txt\"\n");
    folder.write("ada/a.txt", "1 p  premise\n2 p  x;=SUM(A1);@y 1\n");
    folder.run(&["mark", "sheet.txt", "ada", "--out", "marks.csv"]);
    let marks = folder.read("marks.csv");
    assert!(marks.contains("=SUM") && marks.split([';', '\t']).all(|cell| !cell.starts_with(['=', '@'])), "{marks}");
}

#[test]
fn the_table_never_replaces_a_students_file() {
    let folder = Folder::new();
    folder.write("sheet.txt", "assert verify \"a.txt\"\n");
    folder.write("ada/a.txt", PROOF);
    for out in ["ada/a.txt", "./ada/../ada/a.txt"] {
        let done = folder.run(&["mark", "sheet.txt", "ada", "--out", out]);
        assert_eq!((done.code, &*folder.read("ada/a.txt")), (1, PROOF), "{done:?}");
    }
}
