//! `ponens mark` with a sheet: a class's files, and what is written of their marks.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::program::Folder;
use crate::sheets::sheet;

/// A folder with `week3.md`, which has a translation for 1 point and a table for 2.
pub fn with_sheet() -> Folder {
    let folder = Folder::new();
    folder.write("week3.md", sheet("Week 3", &["Say it. || ask answer := r -> w", "ask table p -> q --points 2"]));
    folder
}

/// A hand-in that earns 3 points.
pub fn right(id: &str) -> Vec<u8> {
    format!("Student: {id}\n## 1\n~r | w\n## 2\np,q,p -> q\nT,T,T\nT,F,F\nF,T,T\nF,F,T\n").into()
}

/// A hand-in that earns 1.5 points.
pub fn partly(id: &str) -> Vec<u8> {
    String::from_utf8(right(id)).unwrap().replace("~r | w", "w -> r").replace("F,F,T", "F,F,F").into()
}

/// The student and the score of each line, and the notes.
fn marked(folder: &Folder, arguments: &[&str]) -> (Value, String) {
    let done = folder.run(&[&["--json", "mark", "week3.md"], arguments].concat());
    assert_eq!(done.code, 0, "{done:?}");
    (done.replies().iter().map(|line| json!([line["student"], line["score"]])).collect(), done.err)
}

fn files_in(folder: &Folder, name: &str) -> Vec<String> {
    folder
        .path(name)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .sorted()
        .collect()
}

/// The text of each block that is fenced as `language` in the manual's page.
fn blocks_of_manual(language: &str) -> Vec<String> {
    let (page, fence) =
        (std::fs::read_to_string("docs/sheets.md").unwrap(), if language == "markdown" { "````" } else { "```" });
    page.split(&format!("\n{fence}{language}\n"))
        .skip(1)
        .map(|rest| format!("{}\n", rest.split(&format!("\n{fence}\n")).next().unwrap()))
        .collect()
}

#[test]
fn the_manuals_page_leads_from_an_empty_file_to_the_gradebook() {
    let (folder, texts) = (Folder::new(), blocks_of_manual("text"));
    folder.write("week3.md", &blocks_of_manual("markdown")[0]);
    folder.write(
        "export.csv",
        "Student,ID,SIS Login ID,Section,Week 3 (555)\nPoints Possible,,,,7\nDoe,11,1001,A,\nRoe,12,1002,A,\nPoe,13,1003,A,\n",
    );
    folder.write("class/a.txt", &texts[0]);
    folder.write("ponens.html", include_str!("../../web/page/index.html"));
    let key = folder.run(&["sheet", "week3.md", "--key", "--student", "1001"]).out;
    let files = [
        ("doejo_11_9001_week3.txt", key.as_bytes()),
        ("roeal_12_9002_week3.txt", texts[0].as_bytes()),
        ("poebo_13_9003_scan.pdf", b"%PDF-1.4"),
    ];
    folder.pack("submissions.zip", &files);
    for line in blocks_of_manual("sh").concat().lines() {
        let done = folder.run(&line.split(' ').skip(1).collect_vec());
        assert_eq!(done.code, 0, "{line}: {done:?}");
        if line.contains("--gradebook") {
            assert_eq!(done.out + &done.err, texts[1]);
        }
    }
    assert!(folder.read("import.csv").ends_with("Doe,11,1001,A,7\nRoe,12,1002,A,2.5\nPoe,13,1003,A,\n"));
}

#[test]
fn each_line_of_json_has_the_scores_and_the_reasons() {
    let folder = with_sheet();
    folder.write("a.txt", "## 1\nr & w\n");
    folder.write("b.png", b"\x89PNG");
    let lines = folder.run(&["--json", "mark", "week3.md", "a.txt", "b.png"]).replies();
    let reason = "wrong: it has & where ==> is meant; it is too strong, since it is false in a row where it should be true\n  \
                  counterexample: r := false, w := true\nit is read as r & w";
    let results = json!([
        {"exercise": 1, "score": 0, "max_score": 1, "reason": reason, "slips": ["it has & where ==> is meant"]},
        {"exercise": 2, "score": 0, "max_score": 2, "reason": "there is no answer", "slips": ["there is no answer"]},
    ]);
    assert_eq!(lines[0], json!({"student": "a.txt", "file": "a.txt", "score": 0, "max_score": 3, "results": results}));
    let reason = "it is a picture";
    assert_eq!(
        lines[1],
        json!({"student": "b.png", "file": "b.png", "score": null, "max_score": 3, "results": [], "reason": reason})
    );
}

#[test]
fn each_sender_gets_one_mark_and_no_file_is_passed_over_unsaid() {
    let folder = with_sheet();
    folder.pack("own.zip", &[("hw/week3.txt", &right("5")), ("__MACOSX/hw/._week3.txt", b"\0\x05")]);
    let attempt = |user: &str, day: u8, file: &str| format!("Week 3_{user}_attempt_2026-10-0{day}-12-00-00{file}");
    let (blank, own) = (folder.run(&["sheet", "week3.md"]).out, std::fs::read(folder.path("own.zip")).unwrap());
    folder.pack(
        "class.zip",
        &[
            ("doejo_11_9001_week3.txt", &partly("1")),
            ("doejo_11_9002_week3-1.txt", &right("1")),
            ("doejo_11_9003_week3-2.txt", blank.as_bytes()),
            ("doejo_11_9004_scan.pdf", b"%PDF-1.4"),
            ("roeal_LATE_12_text.html", b"<html>\n## 1\nr -> w"),
            (&attempt("jdoe", 2, "_week3.txt"), &partly("3")),
            (&attempt("jdoe", 2, ".txt"), b"Name: Jo Doe (jdoe)\nSubmission Field:\n## 1\nr -> w"),
            (&attempt("jdoe", 1, "_week3.txt"), &right("33")),
            (&attempt("aroe", 1, "_week3.txt"), &right("4")),
            (&attempt("aroe", 2, "_scan.pdf"), b"%PDF-1.4"),
            ("Bo Poe_43_assignsubmission_file/own.zip", &own),
            ("Di Moe_44_assignsubmission_file_broken.zip", b"PK\x03\x04"),
            ("a/hw_3_2026_final.txt", &right("7")),
            ("b/hw_3_2026_final.txt", &right("8")),
        ],
    );
    let (lines, notes) = marked(&folder, &["class.zip"]);
    let (scan, broken) = (attempt("aroe", 2, "_scan.pdf"), "Di Moe_44_assignsubmission_file_broken.zip");
    assert_eq!(
        lines,
        json!([
            ["1", 3],
            ["roeal_LATE_12_text.html", null],
            ["3", 1.5],
            [scan, null],
            ["5", 3],
            [broken, null],
            ["8", 3],
            ["7", 3]
        ])
    );
    for note in [
        "doejo_11_9001_week3.txt, is not marked",
        "scan.pdf came with it",
        "a web page",
        "an earlier one has a hand-in",
        "cannot be unpacked",
    ] {
        assert!(notes.contains(note), "{note}: {notes}");
    }
}

#[test]
fn a_huge_slow_or_damaged_file_costs_only_its_own_mark() {
    let folder = with_sheet();
    let hard = folder.run(&["-e", "nnf random-cnf(900, 4200, 1)"]).out.replace(" & ", " &\n");
    let slow = String::from_utf8(right("2")).unwrap().replace("~r | w", &format!("(r -> w) | {hard}"));
    let files = [
        ("a.txt", &vec![b'='; 9 << 20]),
        ("b.txt", &slow.into_bytes()),
        ("c.txt", &right("3")),
        ("d.txt", &right("4")),
    ];
    folder.pack("class.zip", &files.map(|(name, content)| (name, &content[..])));
    let mut bytes = std::fs::read(folder.path("class.zip")).unwrap();
    let third = bytes.windows(5).position(|name| name == b"c.txt").unwrap();
    bytes[third + 20] ^= 0xff;
    folder.write("class.zip", bytes);
    let (lines, notes) = marked(&folder, &["class.zip", "--timeout", "1"]);
    assert_eq!(lines, json!([["a.txt", null], ["2", 2], ["c.txt", null], ["4", 3]]), "{notes}");
    assert!(
        notes.contains("larger than the limit") && notes.contains("exercise 1 counts 0, since it could not be checked"),
        "{notes}"
    );
}

#[test]
fn the_lecturers_own_files_are_not_marked_and_none_is_marked_twice() {
    let folder = with_sheet();
    folder.write("ada/week3.txt", right("AB1"));
    folder.write("ben/week3.txt", partly("ab1"));
    folder.write("ben/.DS_Store", "\0");
    for _ in 0..2 {
        let (lines, notes) = marked(&folder, &[".", "ada", "--out", "marks.csv", "--feedback", "back"]);
        assert_eq!(lines, json!([["AB1", 3], ["ab1", 1.5]]));
        assert!(notes.contains("./ada/week3.txt: its ID, AB1, is also that of ./ben/week3.txt"), "{notes}");
    }
    assert_eq!(files_in(&folder, "back"), ["AB1_feedback.txt", "ab1_feedback-2.txt"]);
    folder.write("back/AB1_feedback.txt", "my own remarks");
    for flags in [["--out", "ada/week3.txt"], ["--out", "week3.md"], ["--feedback", "back"]] {
        let done = folder.run(&[&["mark", "week3.md", "ada"][..], &flags].concat());
        assert!(done.code == 1 && done.err.contains("replace"), "{done:?}");
    }
    assert_eq!(
        (folder.read("ada/week3.txt").into_bytes(), folder.read("back/AB1_feedback.txt")),
        (right("AB1"), "my own remarks".into())
    );
}

#[test]
fn feedback_is_named_for_its_site_and_stays_in_its_folder() {
    let folder = with_sheet();
    let files = [
        ("../doejo_LATE_11_9001_a.md", partly("1")),
        ("Al Röe_42_assignsubmission_file_/a.txt", right("2")),
        ("/c.txt", right("../../x")),
    ];
    folder.pack("class.zip", &files.each_ref().map(|(name, content)| (*name, &content[..])));
    marked(&folder, &["class.zip", "--feedback", "deep/back"]);
    assert_eq!(
        (files_in(&folder, "."), files_in(&folder, "deep")),
        (["class.zip", "deep", "week3.md"].map(String::from).into(), vec!["back".into()])
    );
    let names = ["Al Röe_42_assignsubmission_file_feedback.txt", "doejo_11_9001_feedback.txt", "x_feedback.txt"];
    assert_eq!(files_in(&folder, "deep/back"), names);
    let text = folder.read("deep/back/doejo_11_9001_feedback.txt");
    assert!(
        text.starts_with("Feedback on Week 3 for 1: 1.5 of 3 points\n")
            && text.contains("  > w -> r\n  wrong: it has the converse"),
        "{text}"
    );
}

#[test]
fn a_students_text_stays_text_in_the_marks() {
    let folder = with_sheet();
    folder.write("a.txt", "Student: =SUM(1);@x \\input{y}\x1b[2J\n## 1\n;=cmd \\def\n");
    folder.write("b.txt", right("2"));
    for out in ["marks.csv", "marks.tex"] {
        let done = folder.run(&["mark", "week3.md", "a.txt", "b.txt", "--out", out]);
        assert!(done.code == 0 && !(done.out + &folder.read(out)).contains('\x1b'));
    }
    let (csv, latex) = (folder.read("marks.csv"), folder.read("marks.tex"));
    assert!(
        csv.contains("student,name,file,1,2,score,max_score,reasons\n'=SUM(1);'@x") && !csv.contains(";="),
        "{csv}"
    );
    assert!(
        csv.ends_with("\n2,,b.txt,1,2,3,3,\n") && !latex.contains("\\input") && !latex.contains("\\def"),
        "{csv}{latex}"
    );
}

#[test]
fn the_commonest_slips_are_counted_by_their_kind() {
    let folder = Folder::new();
    folder.write("week3.md", sheet("A", &["set course forallx\nask prove P → Q, R → S, Q ∧ S ⊢ Q"]));
    let lines = ["5 P  →E 1, 4", "5 S  ∧E 3\n6 R  →E 2, 5", "5 Q  ∧I 3", "5 Q  R 4"];
    for (number, line) in lines.iter().enumerate() {
        folder.write(
            &format!("class/{number}.txt"),
            format!("## 1\n1 P → Q  PR\n2 R → S  PR\n3 Q ∧ S  PR\n4 Q  ∧E 3\n{line}\n"),
        );
    }
    let out = folder.run(&["mark", "week3.md", "class"]).out;
    assert!(
        out.ends_with("exercise 1: 25% right\n  2  a fallacy: affirming the consequent\n  1  ∧I is misused\n"),
        "{out}"
    );
}

#[test]
fn gradescope_gets_a_test_for_each_exercise_or_the_reason_for_none() {
    let folder = with_sheet();
    let results = |code| {
        assert_eq!(
            folder.run(&["mark", "week3.md", "sent", "--format", "gradescope", "--out", "results.json"]).code,
            code
        );
        serde_json::from_str::<Value>(&folder.read("results.json")).unwrap()
    };
    folder.write("sent/scan.pdf", "%PDF-1.4");
    assert!(results(0)["output"].as_str().unwrap().contains("is a PDF document"));
    folder.write("sent/a.txt", partly("1"));
    let found = results(0);
    let tests = found["tests"]
        .as_array()
        .unwrap()
        .iter()
        .map(|test| json!([test["number"], test["score"], test["max_score"], test["status"]]));
    assert_eq!(
        json!([found["score"], found["output_format"], tests.collect_vec()]),
        json!([1.5, "text", [["1", 0, 1, "failed"], ["2", 1.5, 2, "failed"]]])
    );
    folder.write("sent/b.txt", right("2"));
    assert_eq!(results(1), found);
}
