//! Files as people save them, and files that cannot be written.

use std::io::Write;

use crate::program::Folder;

/// The same text in each ordinary encoding, line ending and spacing.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |mark: &str, bytes: fn(u16) -> [u8; 2]| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(text.as_bytes()).unwrap();
    let texts = [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace(' ', "\u{a0}"),
        text.replace(' ', "\t"),
        text.replace("\"é\"", "“é”"),
    ];
    let windows = encoding_rs::WINDOWS_1252.encode(text).0.into();
    let others = [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        format!("\u{feff}{text}").chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        windows,
        gzip.finish().unwrap(),
    ];
    texts.map(String::into_bytes).into_iter().chain(others).collect()
}

#[test]
fn every_kind_of_file_reads_the_same_however_it_was_saved() {
    let folder = Folder::new();
    for (text, line) in [
        ("define p := ¬\"é\" | \"é\"\ntaut? p\n", "load \"file\""),
        ("c é\np cnf 3 1\n1 2 0\n", "count read(\"file\")"),
        ("c é\np edge 3 2\ne 1 2\ne 2 3\n", "chromatic read(\"file\")"),
        ("Title\né b\nb c 2.5\nc é\n", "chromatic read(\"file\")"),
        ("é q f\nT T T\nT F F\nF T T\nF F T\n", "allsat read(\"file\")"),
        ("\"é\" & q\n|- q\n", "prove read(\"file\")"),
        ("Café 1\n1 . | . .\n. . | 2 .\n----+----\n. 3 | . .\n. . | . 4\n", "sudoku \"file\""),
        ("1 | \"é\" & q   premise\n2 | q   &E 1\n", "verify \"file\""),
    ] {
        folder.write("file", text);
        let wanted = folder.run(&["-e", line]);
        assert_eq!(wanted.code, 0, "{wanted:?}");
        for variant in variants(text) {
            folder.write("file", &variant);
            assert_eq!(folder.run(&["-e", line]).out, wanted.out, "{line} on {variant:?}");
        }
    }
}

#[test]
fn a_stray_byte_does_not_spoil_the_rest_of_a_file() {
    let folder = Folder::new();
    folder.write("script.txt", [&b"# caf\xe9\n"[..], "taut? p ∨ ¬p".as_bytes()].concat());
    assert_eq!(folder.run(&["run", "script.txt"]).out, "tautology\n");
}

#[test]
fn xz_is_unpacked_up_to_the_limit() {
    let folder = Folder::new();
    folder.write("packed.cnf.xz", include_bytes!("data/packed.cnf.xz"));
    let replies = folder
        .pipe(&["--json"], "count read(\"packed.cnf.xz\")\nset max-file 10\ncount read(\"packed.cnf.xz\")")
        .replies();
    assert_eq!((&replies[0]["answer"], &replies[2]["error"]["kind"]), (&"3".into(), &"limit".into()));
}

#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let folder = Folder::new();
    folder.write("out/old.csv", "old");
    let lines = "allsat random-cnf(900, 4200, 1) --out \"out/old.csv\"\ntable p --out \"missing/new.csv\"\ntable p --out \"out\"";
    let replies = folder.pipe(&["--json", "--timeout", "0.3"], lines).replies();
    assert_eq!(
        replies.iter().map(|reply| reply["error"]["kind"].as_str().unwrap()).collect::<Vec<_>>(),
        ["timeout", "file", "file"]
    );
    assert_eq!((&*folder.read("out/old.csv"), folder.path("out").read_dir().unwrap().count()), ("old", 1));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_that_says_so() {
    let done = Folder::new().run(&["-e", "table p --format csv --out \"/dev/full\""]);
    assert!(done.code == 1 && done.err.contains("the disk is full"), "{done:?}");
}

#[test]
fn other_code_pages_are_read_with_a_note() {
    use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251};
    let folder = Folder::new();
    for (page, formula) in [
        (GBK, "下雨 ∧ 刮风 → 地面潮湿"),
        (GBK, "p ∧ q → r"),
        (SHIFT_JIS, "あめがふる ∧ かぜがふく → さむい"),
        (SHIFT_JIS, "￢p ∧ q"),
        (EUC_KR, "p ∧ q"),
        (BIG5, "下雨 & 颳風 -> 地面潮濕"),
        (WINDOWS_1251, "дождь & ветер -> холодно"),
    ] {
        let wanted = folder.run(&["-e", formula]).out;
        folder.write("file", page.encode(formula).0);
        for done in [
            folder.run(&["-e", "read(\"file\")"]),
            folder.run(&["run", "file"]),
            folder.pipe(&[], page.encode(formula).0),
        ] {
            assert!(
                done.out == wanted && done.err.contains(&format!("read as {}", page.name())),
                "{formula}: {done:?}"
            );
        }
    }
    folder.write("file", GBK.encode("p | q # 下雨或者刮风\n").0);
    assert_eq!(folder.run(&["-e", "count read(\"file\")"]).err, "");
}

#[test]
fn utf16_needs_no_mark_even_if_little_of_it_is_ascii() {
    let (folder, script) = (Folder::new(), format!("\n#{}\n下雨∨¬下雨\n", "今天下雨".repeat(20)));
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let stored: Vec<u8> = script.encode_utf16().flat_map(bytes).collect();
        folder.write("file", &stored);
        for done in [folder.run(&["run", "file"]), folder.pipe(&[], &stored)] {
            assert_eq!(done.out, "下雨 | ~下雨\ntautology\n");
        }
    }
}

#[test]
fn a_file_is_packed_as_its_name_says() {
    let folder = Folder::new();
    for (name, start) in [("x.cnf.gz", &b"\x1f\x8b"[..]), ("x.cnf.xz", b"\xfd7zXZ")] {
        let done = folder.pipe(&[], format!("export p | q --out \"{name}\"\ncount read(\"{name}\")"));
        assert!(done.out.ends_with("3\n") && std::fs::read(folder.path(name)).unwrap().starts_with(start), "{done:?}");
    }
    assert!(folder.run(&["-e", "export p --out \"x.cnf.bz2\""]).code == 1 && !folder.path("x.cnf.bz2").exists());
}

#[test]
fn a_csv_file_has_a_byte_order_mark_where_excel_needs_one() {
    let folder = Folder::new();
    let done =
        folder.pipe(&[], "table ~p --out a.csv\nset notation unicode\ntable ~p --out b.csv\ntable ~p --format csv");
    assert_eq!([folder.read("a.csv"), folder.read("b.csv")], ["p,~p\nT,F\nF,T\n", "\u{feff}p,¬p\nT,F\nF,T\n"]);
    assert!(!done.out.contains('\u{feff}'));
}
