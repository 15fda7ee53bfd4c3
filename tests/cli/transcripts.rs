//! `check`, `--update` and `save`.

use crate::program::Folder;

const SOLVER: &str = if cfg!(all(feature = "cadical", not(target_env = "msvc"))) { "CaDiCaL" } else { "BatSat" };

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
    let wanted = page("not a tautology", &format!("conversion [..] ms, solving [..] ms with {SOLVER}\r\n"));
    assert_eq!(std::fs::read(folder.path("old.txt")).unwrap(), utf16(wanted));
}

#[test]
fn what_is_saved_replays_and_is_not_overwritten_unasked() {
    let folder = Folder::new();
    let session = "define p := A |\n B\nallsat p\ntaut? p &&& q\nsat-solve p\nhelp table\nset timeout 0.1\nsat? random-cnf(900, 4200, 1)\nsave \"saved.txt\"\n";
    folder.pipe(&["--color", "always"], session);
    assert_eq!(folder.run(&["check", "saved.txt"]).out, "1 passed, 0 failed\n");
    assert_eq!(folder.run(&["-e", "save \"saved.txt\""]).code, 1);
    assert!(folder.read("saved.txt").starts_with("> define p := A |\n>>  B\n\n> allsat p\n"));
    folder.run(&["-e", "count p", "-e", "save \"saved.txt\" --force"]);
    assert_eq!(folder.read("saved.txt"), "> count p\n1\n\n");
    let comments =
        "# Title\n#\n# > taut? p\n## Part\ncount p # its own\n# ```\nsave \"notes.txt\"\nsave \"notes.md\"\n";
    folder.pipe(&[], comments);
    assert_eq!(folder.read("notes.txt"), "Title\n\n# > taut? p\n## Part\n\n> count p # its own\n1\n\n# ```\n\n");
    assert!(folder.read("notes.md").contains("\n```ponens\n> count p # its own\n1\n```\n"));
    folder.write("tidy.txt", "clear\nls\ncount p\n");
    folder.write("lecture.txt", "replay notes.txt\n");
    folder.pipe(&[], "load tidy.txt\nhelp ls\nload lecture.txt\nsave tidied.txt\n");
    assert_eq!(folder.run(&["check", "notes.txt", "notes.md", "tidied.txt"]).out, "3 passed, 0 failed\n");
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
    assert!(done.code == 0 && done.out.contains(&format!("with {SOLVER}")), "{done:?}");
    assert!(folder.read("precious.cnf") == "keep me" && !folder.path("new.txt").exists());
}

/// Blocks in which Markdown finds the command `count p`, with its output as `N`.
const FENCED: [&str; 9] = [
    "- ```ponens\n  > count p\n  N\n  ```\n",
    "1. Try this:\n\n   - and this\n\n     ~~~ponens\n     > count p\n     N\n     ~~~\n",
    "> ```ponens\n> > count p\n> N\n> ```\n",
    "> - ```ponens\n>   > count p\n>   N\n>   ```\n",
    "```Ponens\n> count p\nN\n```\n",
    "``` {.ponens #first}\n> count p\nN\n```\n",
    "<details>\n```ponens\n> define f := p\n\n> count f\nN\n```\n</details>\n",
    "Text\n      ```ponens\n      > count p\n      N\n      ```\n",
    "````ponens title=\"x\"\n> count p\nN\n",
];

#[test]
fn every_fence_that_markdown_sees_is_checked_and_updated() {
    let folder = Folder::new();
    for (block, end) in itertools::iproduct!(FENCED, ["\n", "\r\n", "\r"]) {
        let page = |count| format!("```ponens\n> count q\n1\n```\n\n{}", block.replace('N', count)).replace('\n', end);
        folder.write("page.md", page("7"));
        assert_eq!(folder.run(&["check", "page.md"]).code, 1, "{block}");
        folder.run(&["check", "--update", "page.md"]);
        assert_eq!((folder.read("page.md"), folder.run(&["check", "page.md"]).code), (page("1"), 0));
    }
}

#[test]
fn a_line_that_only_looks_like_a_command_is_reported() {
    let folder = Folder::new();
    for (name, text, code, is_reported) in [
        ("t.md", "```ponens\n>taut? p\ntautology\n```", 1, true),
        ("t.md", "```ponens\n > p | q\ntautology\n```", 1, true),
        ("t.md", "```ponnes\n> taut? p\ntautology\n```", 1, true),
        ("t.txt", "\n>taut? p\ntautology", 1, true),
        ("t.txt", "\nponens> taut? p\ntautology", 1, true),
        ("t.md", "```\n> taut? p\ntautology\n```", 0, true),
        ("t.md", "```ponens\ntaut? p\ntautology\n```", 0, true),
        ("t.md", "\n> taut? p\ntautology", 0, true),
        ("t.txt", "\n    > taut? p", 0, true),
        ("t.md", "```text\n> taut? p\ntautology\n```", 0, false),
        ("t.md", "\n> help is on its way", 0, false),
        ("t.txt", "This was stopped, so it is not replayed:\n    > taut? p", 0, false),
    ] {
        let good = if name == "t.md" { "```ponens\n> count p\n1\n```" } else { "\n> count p\n1\n" };
        folder.write(name, format!("{text}\n\n{good}\n"));
        for done in [folder.run(&["check", name]), folder.run(&["check", "--update", name])] {
            let said = format!("{}{}", done.out, done.err).contains(&format!("{name}:2: this is not run"));
            assert_eq!((done.code, said), (code, is_reported), "{text}: {done:?}");
        }
    }
}

#[test]
fn update_moves_prose_out_of_the_output_and_drops_only_old_output() {
    let folder = Folder::new();
    for (old, new) in [
        ("tautology\nThis is the excluded middle.\n", "tautology\n\nThis is the excluded middle.\n"),
        ("tautology\nsee the second lecture, on\np | q\n", "tautology\n\nsee the second lecture, on\np | q\n"),
        ("not a tautology\ncounterexample: p = false\n# why?\n", "tautology\n\n# why?\n"),
        ("Why?\ntautolgy\n", "tautology\n\nWhy?\n"),
        ("tautology\n这就是排中律\n", "tautology\n\n这就是排中律\n"),
        ("tautology\n>count p\n1\n", "tautology\n\n>count p\n1\n"),
        ("wrong answer\n3\n", "tautology\n"),
        ("note: an old one\ntautology\n", "tautology\n"),
        ("error: it was one\n  taut? p | ~p\n  ^^^\nhint: of old\n3 marks\n", "tautology\n\n3 marks\n"),
        ("tautology   <- by LEM\n", "tautology\n\ntautology   <- by LEM\n"),
    ] {
        folder.write("t.txt", format!("> taut? p | ~p\n{old}> count p\n1\n"));
        folder.run(&["check", "--update", "t.txt"]);
        assert_eq!(folder.read("t.txt"), format!("> taut? p | ~p\n{new}> count p\n1\n"));
    }
}

#[test]
fn update_keeps_prose_however_short_and_however_it_starts() {
    let folder = Folder::new();
    let lines = "2. Now try q;(2 marks);10 marks for this;TODO;Q2;why?;* p is false;i.e. p | q;hint: try a table;\
                 note: this is LEM;valid arguments come next;tautology means always true;wrote this in class;\
                 Exercise 2:  p ==> q;Q2: p & q;a) p & q;TODO  check this;── Part 2 ──;Recall the rule [..] from class.";
    for prose in lines.split(';') {
        for (command, old, new) in
            [("taut? p | ~p", "tautology\n", "tautology\n"), ("count p", "2\n", "1\n"), ("define f := p", "", "")]
        {
            folder.write("t.txt", format!("> {command}\n{old}{prose}\n"));
            folder.run(&["check", "--update", "t.txt"]);
            assert_eq!(folder.read("t.txt"), format!("> {command}\n{new}\n{prose}\n"));
        }
    }
}

#[test]
fn update_leaves_nothing_of_a_longer_output() {
    let folder = Folder::new();
    let (long, short) = ("(a | b) & (~a | b) & (a | ~b) & (~a | ~c)", "(a | b) & (~a | b)");
    let commands = [
        "dpll F",
        "export F",
        "table F --format csv",
        "dnf F --steps",
        "allsat F",
        "tree F",
        "tableau F",
        "prove F |- b",
    ];
    for command in commands {
        let page = |formula| {
            let line = command.replace('F', formula);
            (format!("> {line}\n"), folder.run(&["-e", &line]).out)
        };
        let ((_, old), (line, new)) = (page(long), page(short));
        folder.write("t.txt", format!("{line}{old}3 marks\n"));
        folder.run(&["check", "--update", "t.txt"]);
        assert_eq!(folder.read("t.txt"), format!("{line}{new}\n3 marks\n"));
    }
    folder.write("t.txt", "> taut? p | ~p\nsee page 12\n");
    folder.run(&["check", "--update", "t.txt"]);
    assert_eq!(folder.read("t.txt"), "> taut? p | ~p\ntautology\n\nsee page 12\n");
}

#[test]
fn update_keeps_every_byte_that_it_does_not_rewrite() {
    let folder = Folder::new();
    let page = |count: &str| {
        [&b"\xef\xbb\xbfcaf\xe9 \xff\x81\n"[..], "> count p ∨ ¬q\n".as_bytes(), count.as_bytes(), b"\n\n\xc3"].concat()
    };
    folder.write("t.txt", page("7"));
    folder.run(&["check", "--update", "t.txt"]);
    assert_eq!(std::fs::read(folder.path("t.txt")).unwrap(), page("3"));
}

#[test]
fn a_replay_in_json_has_its_notes_in_the_reply() {
    let folder = Folder::new();
    folder.write("t.txt", "> count p\n1\n\n>taut? p\n");
    let reply = &folder.pipe(&["--json"], "replay \"t.txt\"").replies()[0];
    assert_eq!(reply["notes"][0], "t.txt:4: this is not run, since a command starts with `>` and a space");
}

#[test]
fn another_of_several_right_answers_passes_with_a_note_unless_the_check_is_exact() {
    let folder = Folder::new();
    let printed = |command: &str| folder.run(&["-e", command]).out;
    let big = "forall i in 1..70: P(i) | Q";
    let mirrored = printed("queens 61 --format csv").lines().rev().map(|row| format!("{row}\n")).collect::<String>();
    for (command, saved, passes) in [
        ("queens 61 --format csv", mirrored, true),
        ("queens 9", "no solution\n".into(), false),
        (&format!("sat? {big}"), printed(&format!("sat? ~P(1) & ~P(2) & {big}")), true),
        (&format!("sat? {big}"), "unsatisfiable\n".into(), false),
        ("sat? p | q", printed("sat? ~p & q"), false),
        ("prove p & q |- p", printed("prove p & q, r |- p"), true),
        ("prove p & q |- p", printed("prove q |- p"), false),
        (
            "chromatic [[1,2], [2,3]]",
            "2\ncolour 1: 3, 1\ncolour 2: 2\nno fewer will do: nodes 2 and 3 are all adjacent\n".into(),
            true,
        ),
        ("chromatic [[1,2], [2,3]]", printed("chromatic [[1,2], [2,3], [3,1]]"), false),
        (&format!("count {big}"), "7\n".into(), false),
    ] {
        folder.write("t.txt", format!("> {command}\n{saved}"));
        let done = folder.run(&["check", "t.txt"]);
        assert_eq!((done.code == 0, done.err.contains("another of several")), (passes, passes), "{command}: {done:?}");
        assert_eq!(folder.run(&["check", "--exact", "t.txt"]).code, 1, "{command}");
    }
}

#[test]
fn only_the_answer_that_is_one_of_several_may_differ_in_what_a_script_prints() {
    let folder = Folder::new();
    folder.write("script.txt", "nnf ~~p\nprove p |- p\nnnf ~~q\n");
    for (last, passes) in [("q", true), ("r", false)] {
        folder.write("t.txt", format!("> load \"script.txt\"\np\n1 │ p  given\n{last}\n"));
        assert_eq!(folder.run(&["check", "t.txt"]).code == 0, passes, "{last}");
    }
}

#[test]
fn update_leaves_nothing_of_an_answer_of_another_kind() {
    let folder = Folder::new();
    let commands = [
        "equiv? p ==> q, q ==> p",
        "equiv? p ==> q, ~q ==> ~p --steps",
        "taut? p | ~p --certify",
        "table p ==> q --limit 1",
        "table p ==> q --format latex",
        "minimize a & b | a & ~b --steps",
        "nnf ~(p & ~q) --steps",
        "kmap a & b | c",
        "minterms a | b",
        "chromatic [[a, b], [b, c], [c, a]]",
        "resolve p | q |= q",
        "bdd a & b --format dot",
        "goal p |- p | q",
    ];
    for (old, new) in itertools::iproduct!(commands, ["equiv? p, p", "taut? p | ~p", "count p"]) {
        let [old, answer] = [old, new].map(|command| folder.run(&["-e", command]).out);
        folder.write("t.txt", format!("> {new}\n{old}See page 12.\n"));
        folder.run(&["check", "--update", "t.txt"]);
        assert_eq!(folder.read("t.txt"), format!("> {new}\n{answer}\nSee page 12.\n"), "{old}");
    }
}

#[test]
fn a_transcript_with_the_same_answers_passes_unless_the_check_is_exact() {
    let folder = Folder::new();
    let fitch = "> set course forallx\n> prove A |- A --format latex\n\
                 \\begin{fitchproof} % needs \\usepackage[arrayenv=tabular]{fitch}\n...\n";
    for text in ["> count p\nnote: an old one\n1\n", "> count p --over p, q\n2\n", fitch] {
        folder.write("t.txt", text);
        let done = folder.run(&["check", "t.txt"]);
        assert!(done.code == 0 && done.err.contains("the answer is the same"), "{done:?}");
        assert_eq!(folder.run(&["check", "--exact", "t.txt"]).code, 1);
        folder.run(&["check", "--update", "t.txt"]);
        assert_eq!(folder.run(&["check", "--exact", "t.txt"]).code, 0);
    }
    folder.write("t.txt", "> count p\nnote: an old one\n2\n");
    assert_eq!(folder.run(&["check", "t.txt"]).code, 1);
}
