//! `check`, `--update` and `save`.

use crate::program::Folder;

#[test]
fn a_mismatch_is_shown_as_a_diff_and_counted() {
    let folder = Folder::new();
    folder.write("all/good.txt", "Prose.\n> taut? p\nnot a [..]\n...\n");
    folder
        .write("all/page.md", "> a quotation\n\n```sh\n> ls\n```\n\n  ```ponens\n  > count p |\n  >> q\n  3\n  ```\n");
    folder.write("all/deep/bad.txt", "> sat? p & ~p\nsatisfiable\n");
    folder.write("all/prose.txt", "Only prose.\n");
    let done = folder.run(&["check", "all"]);
    assert_eq!(
        (done.code, &*done.out),
        (1, "all/deep/bad.txt:1: > sat? p & ~p\n-satisfiable\n+unsatisfiable\n2 passed, 1 failed\n")
    );
    assert_eq!(
        ["all/prose.txt", "missing.txt", "all/page.md"].map(|path| folder.run(&["check", path]).code),
        [1, 1, 0]
    );
}

#[test]
fn update_keeps_prose_wildcards_encoding_and_line_ends() {
    let page = |verdict: &str, more: &str| {
        format!(
            "Prosé.\r\n> taut? p\r\n{verdict}\r\ncounter[..]\r\n\r\n> sat-solve p & ~p\r\n...\r\n{more}> count p\r\n1\r\n"
        )
    };
    let utf16 = |text: String| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let folder = Folder::new();
    folder.write("old.txt", utf16(page("tautology", "conversion of 7\r\n")));
    assert_eq!(folder.run(&["check", "--update", "old.txt"]).code, 0);
    let wanted = page("not a tautology", "conversion [..] ms, solving [..] ms with CaDiCaL\r\n");
    assert_eq!(std::fs::read(folder.path("old.txt")).unwrap(), utf16(wanted));
}

#[test]
fn what_is_saved_replays_and_is_not_overwritten_unasked() {
    let folder = Folder::new();
    let session = "define p := A |\n B\nallsat p\ntaut? p &&& q\nsat-solve p\nhelp table\nset timeout 0.1\nsat? random-cnf(900, 4200, 1)\nsave \"saved.txt\"\n";
    folder.pipe(&["--color", "always"], session);
    assert_eq!(folder.run(&["check", "saved.txt"]).out, "1 passed, 0 failed\n");
    assert_eq!(folder.run(&["-e", "save \"saved.txt\""]).code, 1);
    assert!(folder.read("saved.txt").starts_with("> define p := A |\n>>  B\n> allsat p\n"));
    folder.run(&["-e", "count p", "-e", "save \"saved.txt\" --force"]);
    assert_eq!(folder.read("saved.txt"), "> count p\n1\n");
}

#[test]
fn a_replay_changes_no_file_and_starts_no_program() {
    let folder = Folder::new();
    folder.write("precious.cnf", "keep me");
    folder.write("writer.txt", "export p --out \"precious.cnf\"\n");
    let absolute = folder.path("precious.cnf");
    let commands = [
        &format!("export p --out \"{}\"", absolute.display()),
        "load \"writer.txt\"",
        "save \"new.txt\"",
        "sat-solve p",
    ];
    folder.write(
        "theirs.txt",
        commands.map(|command| format!("> {command}\n...\n")).concat() + "> count read(\"precious.cnf\")\n1\n",
    );
    assert_eq!(folder.run(&["check", "theirs.txt"]).code, 0);
    let done = folder.run(&["--solver", "no-such-solver", "-e", "replay \"theirs.txt\""]);
    assert!(done.code == 0 && done.out.contains("with CaDiCaL"), "{done:?}");
    assert!(folder.read("precious.cnf") == "keep me" && !folder.path("new.txt").exists());
}
