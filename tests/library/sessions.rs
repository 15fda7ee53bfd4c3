//! `Session`, and its replies.

use std::time::Duration;

use ponens::{ErrorKind, Reply, Role, Session};
use serde_json::{Value, json};

const HARD: &str = "sat? random-cnf(900, 4200, 1)";

fn kind(reply: Reply) -> Option<ErrorKind> {
    reply.error().map(ponens::Error::kind)
}

fn replies(reply: &Reply) -> Vec<Value> {
    reply.json().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_reply_has_the_text_its_roles_and_the_json() {
    let reply = Session::new().run("table T");
    assert_eq!(reply.to_string(), reply.pieces().map(|(_, piece)| piece).collect::<String>());
    let with_roles: Vec<_> = reply.pieces().filter(|&(role, _)| role != Role::Plain).collect();
    let heading = (Role::Heading, "T");
    assert_eq!(
        with_roles,
        [(Role::Note, "note:"), heading, heading, (Role::Value(true), "T"), (Role::Value(false), "F")]
    );
    let [json] = &replies(&reply)[..] else { panic!("{reply:?}") };
    assert_eq!(json["answer"], json!({"columns": ["T", "T"], "rows": [[true, true], [false, false]]}));
    assert!(reply.text().starts_with(&format!("note: {}\n", json["notes"][0].as_str().unwrap())));
}

#[test]
fn json_says_when_it_stops_where_the_text_does() {
    let mut session = Session::new();
    let mut ask = |line| {
        let json = replies(&session.run(line)).remove(0);
        (json["answer"].as_array().unwrap().len(), json["more"].clone())
    };
    assert_eq!(ask("allsat exists i in 1..60: P(i)"), (256, json!(true)));
    assert_eq!(ask("allsat exists i in 1..9: P(i) --limit 511"), (511, Value::Null));
    let reply = session.run("set max-json 5\ntable p & q");
    assert_eq!((reply.text().lines().count(), &replies(&reply)[1]["error"]["kind"]), (6, &json!("limit")));
    assert_eq!(kind(reply), None);
}

#[test]
fn statements_run_up_to_the_first_error_whose_span_is_in_the_whole_text() {
    let (mut session, text) =
        (Session::new(), "# φ\r\ndefine f := φ |\r\n  q\r\n\r\ncount f\r\ncount f &\r\n φ ^ q\r\ndefine f := p");
    let reply = session.run(text);
    assert_eq!(reply.error().and_then(ponens::Error::span), text.find('^').map(|start| start..start + 1));
    assert!(reply.text().starts_with("3\nerror: `^` means"), "{reply}");
    let json = replies(&reply);
    assert_eq!((json.len(), &json[2]["error"]["line"]), (3, &json!(7)));
    let last = session.run("count f\nquit\ncount p");
    assert!(last.text() == "3" && last.is_quit() && !reply.is_quit());
    assert_eq!(kind(session.run("assert taut? f")), Some(ErrorKind::Assertion));
    assert_eq!(session.run(" # nothing").json(), "");
}

#[test]
fn a_time_out_or_a_cancellation_ends_one_run_and_keeps_the_definitions() {
    let mut session = Session::new().with_timeout(Duration::from_millis(200));
    assert_eq!(kind(session.run(&format!("define f := p | q\n{HARD}"))), Some(ErrorKind::Timeout));
    session.add_file("slow.txt", format!("> {HARD}\n> {HARD}\n"));
    assert_eq!(kind(session.run("set timeout off")), None);
    for line in [HARD, "replay \"slow.txt\"", "count random-cnf(900, 4200, 1)"] {
        let handle = session.cancel_handle();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(30));
            handle.cancel();
        });
        assert_eq!(kind(session.run(line)), Some(ErrorKind::Interrupted), "{line}");
    }
    session.cancel_handle().cancel();
    assert_eq!(kind(session.run("count f")), Some(ErrorKind::Interrupted));
    assert_eq!(session.with_timeout(Duration::ZERO).run("count f").text(), "3");
}

#[test]
fn files_stay_in_memory() {
    let mut session = Session::new();
    session.add_file("week/script.txt", "export read(\"../data.txt\") --out \"a.cnf.gz\"\ncount read(\"./a.cnf.gz\")");
    session.add_file("data.txt", b"\xff\xfep\0|\0q\0");
    let reply = session.run("load \"week/script.txt\"");
    assert_eq!((reply.text(), &replies(&reply)[0]["replies"][1]["answer"]), ("wrote a.cnf.gz\n3", &json!("3")));
    assert!(session.file("week/a.cnf.gz").unwrap().starts_with(&[0x1f, 0x8b]));
    assert_eq!(session.run("save \"log.txt\"").text(), "saved 1 command to log.txt");
    assert_eq!(session.file("log.txt").unwrap(), b"> load \"week/script.txt\"\nwrote a.cnf.gz\n3\n\n");
    assert_eq!(["save \"log.txt\"", "save \"\""].map(|line| kind(session.run(line))), [Some(ErrorKind::File); 2]);
    assert!(session.run("load \"log.txt\"").error().unwrap().hint().unwrap().contains("`replay`"));
    assert_eq!(kind(session.run("set max-file 20\ntable a, b, c --out \"log.txt\"")), Some(ErrorKind::Limit));
    assert!(session.file("log.txt").unwrap().starts_with(b"> load"));

    // What an example or a replay writes is not the user's.
    assert!(session.run("help load").text().contains("wrote formula.txt"));
    assert_eq!(session.file("formula.txt"), None);
}

#[test]
fn the_disk_is_read_only_from_a_given_folder_and_is_never_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f.txt");
    std::fs::write(&path, "p | q").unwrap();
    assert_eq!(kind(Session::new().run(&format!("count read(\"{}\")", path.display()))), Some(ErrorKind::File));
    let reply =
        Session::new().with_folder(folder.path()).run("cnf ~read(\"f.txt\") --out f.txt\ncount read(\"f.txt\")");
    assert_eq!((reply.text(), &*std::fs::read_to_string(path).unwrap()), ("wrote f.txt\n1", "p | q"));
}
