//! Answers to tasks as students write them. `verify`, a script, a sheet, a replay and the page have to agree on each.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use itertools::Itertools;
use ponens::{Sheet, Tab};
use serde_json::{Value, json};

use crate::program::Folder;

/// Each case starts with a line such as `=== forallx; answer := P → Q; wrong; the converse`. That has the course, the task,
/// the outcome, and perhaps words of the report. After the course, ` / ` starts another line of the set-up.
const CASES: &str = include_str!("data/tasks.txt");

#[derive(Debug)]
struct Case {
    setup: Vec<String>,
    task: &'static str,
    outcome: &'static str,
    words: &'static str,
    work: &'static str,
}

fn cases() -> impl Iterator<Item = Case> {
    CASES.split("=== ").skip(1).map(|case| {
        let (head, work) = case.split_once('\n').unwrap();
        let (course, task, outcome, words) = head.splitn(4, "; ").chain([""]).next_tuple().unwrap();
        let setup = format!("set course {course}").split(" / ").map(String::from).collect();
        Case { setup, task, outcome, words, work }
    })
}

/// The page's session, without a browser.
struct Page {
    tab: Tab,
    events: Rc<RefCell<Vec<Value>>>,
}

impl Page {
    fn open() -> Self {
        let events = Rc::new(RefCell::new(Vec::new()));
        let sink = events.clone();
        let port = move |event: &str, _: &[u8]| sink.borrow_mut().push(serde_json::from_str(event).unwrap());
        Self { tab: Tab::new(|| Duration::ZERO, |_| {}, port), events }
    }

    /// The events of a request. The last one has its reply.
    fn send(&mut self, request: Value, bytes: &str) -> Vec<Value> {
        self.tab.serve(request.to_string().as_bytes(), bytes.as_bytes());
        self.events.take()
    }

    fn reply_to(&mut self, request: Value, bytes: &str) -> Value {
        self.send(request, bytes).pop().unwrap()["reply"].take()
    }

    /// All the text that a line makes the page show.
    fn enter(&mut self, line: &str) -> String {
        let events =
            self.send(json!({"type": "enter", "lines": [line], "columns": 10_000, "halts": [], "manner": {}}), "");
        let pieces = events.iter().filter_map(|event| event["pieces"].as_array()).flatten();
        pieces.filter_map(|piece| piece[1].as_str()).collect()
    }

    fn feedback(&mut self, subject: Value, text: &str) -> Value {
        self.reply_to(
            json!({"type": "query", "subject": subject, "text": text, "query": {"ask": "check", "wants_hint": false}}),
            "",
        )
    }

    fn drop_file(&mut self, name: &str, text: &str) {
        self.send(json!({"type": "file", "name": name, "is_users": true}), text);
    }
}

/// The outcome that a report's text states.
fn outcome_in(text: &str) -> &'static str {
    let has = |starts: &[&str]| text.lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    match () {
        () if has(&["wrong: ", "That is wrong."]) || text.contains(" is wrong: ") => "wrong",
        () if has(&["not finished: "]) => "unfinished",
        () if has(&["correct", "Right."]) => "right",
        () => "no report",
    }
}

fn by_verify(folder: &Folder, case: &Case) -> (&'static str, Value) {
    let script = format!("{}\nverify \"ada/work.txt\" as {} --hint\n", case.setup.join("\n"), case.task);
    let reply = folder.pipe(&["--json"], script).replies().pop().unwrap();
    let may_get_share = ["table ", "eval "].iter().any(|command| case.task.starts_with(command));
    let lacks_marks = reply["score"] == 0 || may_get_share && reply["score"].as_f64() < Some(1.0);
    let outcome = match (reply["answer"].as_bool(), reply["finished"].as_bool(), reply["errors"][0].is_null()) {
        (Some(true), Some(true), true) if reply["score"] == 1 => "right",
        (Some(false), Some(false), true) if lacks_marks => "unfinished",
        (Some(false), Some(true), false) if lacks_marks && reply["reason"] == reply["errors"][0]["reason"] => "wrong",
        _ => "no report",
    };
    (outcome, reply)
}

fn by_mark(folder: &Folder, case: &Case) -> &'static str {
    folder.write("script.txt", format!("{}\nassert verify \"work.txt\" as {}\n", case.setup.join("\n"), case.task));
    let result = folder.run(&["--json", "mark", "script.txt", "ada"]).replies()[0]["results"][0].take();
    if result["ok"] == true { "right" } else { outcome_in(result["reason"].as_str().unwrap()) }
}

fn by_sheet(case: &Case) -> &'static str {
    let setup = case.setup.iter().map(|line| format!("> {line}\n")).join("");
    let mut sheet = Sheet::parse(&format!("```ponens\n{setup}> ask {}\n```\n", case.task)).unwrap();
    match sheet.mark(format!("Student: 1\n## 1\n{}", case.work)).unwrap().results()[0].reason() {
        None => "right",
        Some("there is no answer") => "wrong",
        Some(reason) => outcome_in(reason),
    }
}

fn by_ask(case: &Case) -> &'static str {
    let mut page = Page::open();
    let setup = case.setup.iter().map(|line| format!("> {line}\n")).join("");
    page.drop_file("lesson.txt", &format!("{setup}> ask {}\n", case.task));
    page.drop_file("work.txt", case.work);
    page.enter("replay \"lesson.txt\"");
    for _ in &case.setup {
        page.enter("");
    }
    outcome_in(&page.enter("\"work.txt\""))
}

/// The outcome that the page's feedback states.
fn outcome_of(feedback: &Value) -> &'static str {
    match feedback["state"].as_str() {
        Some("right") => "right",
        Some("unfinished") => "unfinished",
        Some("wrong" | "unreadable") => "wrong",
        _ => "no report",
    }
}

fn by_editor(case: &Case) -> &'static str {
    let mut page = Page::open();
    for line in &case.setup {
        page.enter(line);
    }
    let course = page.reply_to(json!({"type": "abandon"}), "")["in_force"]["script"].take();
    outcome_of(
        &page.feedback(json!({"of": "editor", "goal": format!("as {}", case.task), "course": course}), case.work),
    )
}

/// The feedback on a page of this kind, which has the case's task for its one exercise.
fn on_sheets_page(case: &Case, kind: &str) -> Value {
    let (mut page, setup) = (Page::open(), case.setup.iter().map(|line| format!("> {line}\n")).join(""));
    page.drop_file("a.md", &format!("`{0}`\n\n```ponens\n{setup}> ask {0}\n```\n", case.task));
    let made =
        page.reply_to(json!({"type": "make", "sheet": "a.md", "product": "preview", "kind": kind, "student": ""}), "");
    page.send(json!({"type": "open_sheet"}), made["text"].as_str().unwrap());
    let part = page.reply_to(json!({"type": "variant", "student": "1"}), "")["parts"][0]["part"].take();
    page.feedback(json!({"of": "sheet", "student": "1", "part": part}), case.work)
}

#[test]
fn every_place_that_checks_work_gives_each_answer_its_one_verdict() {
    let (folder, mut wrong) = (Folder::new(), Vec::new());
    for case in cases() {
        folder.write("ada/work.txt", case.work);
        let (verified, reply) = by_verify(&folder, &case);
        let outcomes = [
            verified,
            by_mark(&folder, &case),
            by_sheet(&case),
            by_ask(&case),
            by_editor(&case),
            outcome_of(&on_sheets_page(&case, "homework")),
        ];
        let has_hint_if_due = reply["hint"].is_string() != (case.outcome == "right");
        if outcomes != [case.outcome; 6] || !has_hint_if_due || !reply.to_string().contains(case.words) {
            wrong.push(format!("{case:?}\n{outcomes:?}\n{reply}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn an_exam_reads_each_right_answer_and_says_of_no_answer_how_good_it_is() {
    for case in cases() {
        let feedback = on_sheets_page(&case, "exam");
        let is_read = feedback["state"] == "read" && feedback["remarks"] == json!([]);
        let may_be_unread = feedback["state"] == "unreadable" && case.outcome == "wrong";
        let tells =
            ["wrong", "correct", "finished", "counterexample"].iter().any(|word| feedback.to_string().contains(word));
        assert!((is_read || may_be_unread) && !tells && feedback["score"] == 0.0, "{case:?}\n{feedback}");
    }
}

#[test]
fn in_an_exam_a_valuation_that_cannot_be_read_does_not_tell_which_verdict_is_right() {
    for tasks in [["taut? p --why", "taut? p | ~p --why"], ["prove p |- q", "prove p |- p | q"]] {
        let case = |task| Case { setup: Vec::new(), task, outcome: "wrong", words: "", work: "no: z = T" };
        assert!(tasks.map(|task| on_sheets_page(&case(task), "exam")).iter().all_equal(), "{tasks:?}");
    }
}

#[test]
fn a_slip_is_named_and_the_right_formula_is_not() {
    let folder = Folder::new();
    for work in ["(Q ∧ R) → P", "P → (Q ∨ R)", "P ↔ (Q ∧ R)", "P → Q", "¬P → (Q ∧ R)"] {
        folder.write("work.txt", work);
        let done = folder.run(&["-e", "set course forallx", "-e", "verify \"work.txt\" as answer := P → (Q ∧ R)"]);
        assert!(done.out.starts_with("wrong: ") && done.out.contains(';'), "{done:?}");
        assert!(
            done.out.ends_with(&format!("it is read as {work}\n")) && !done.out.contains(" P → (Q ∧ R)"),
            "{done:?}"
        );
    }
}

#[test]
fn a_file_that_is_no_text_is_a_wrong_answer_to_every_task() {
    let folder = Folder::new();
    folder.write("scan.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0");
    for task in [
        "taut? p",
        "count p",
        "minterms p",
        "primes p",
        "f := p",
        "cnf p",
        "cnf p --steps",
        "prove p |- p",
        "table p",
        "kmap p & q",
        "tableau p",
        "resolve p",
    ] {
        let reply = &folder.pipe(&["--json"], format!("verify \"scan.png\" as {task}")).replies()[0];
        assert!(reply["answer"] == false && reply["reason"].is_string(), "{task}: {reply}");
    }
}

#[test]
fn work_past_the_stated_size_is_refused() {
    let folder = Folder::new();
    for work in ["p\n".repeat(5001), "p ".repeat(250_001)] {
        folder.write("work.txt", work);
        for task in ["table p", "kmap p & q", "tableau p", "resolve p"] {
            let reply = &folder.pipe(&["--json"], format!("verify \"work.txt\" as {task}")).replies()[0];
            assert_eq!(reply["error"]["kind"], "limit", "{task}: {reply}");
        }
    }
}

#[test]
fn a_table_scores_the_share_of_its_right_rows_and_never_full_marks_with_a_wrong_verdict() {
    let folder = Folder::new();
    let rows = "p,q,p → q\nT,T,T\nT,F,F\nF,T,T\n";
    for (rest, score) in [
        ("F,F,T\ninvalid", 1.0),
        ("F,F,F\ninvalid", 0.75),
        ("", 0.75),
        ("F,F,T\nvalid", 0.8),
        ("F,F,T\nF,F,T\ninvalid", 0.8),
    ] {
        folder.write("work.txt", format!("{rows}{rest}"));
        let reply = &folder.pipe(&["--json"], "verify \"work.txt\" as table p → q, q ⊨ p").replies()[0];
        assert_eq!(reply["score"].as_f64(), Some(score), "{rest}: {reply}");
    }
}
