//! `ponens sheet --out week3.html`: what a page holds of its sheet. web/test drives such pages in a browser.

use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;

use crate::program::{Done, Folder};
use crate::sheets::sheet;

/// A folder with a sheet, and with the page's HTML before the build has put the core in it.
fn folder_with(markdown: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.md", markdown);
    folder.write("ponens.html", include_str!("../../web/page/index.html"));
    folder
}

fn make(folder: &Folder, flags: &[&str]) -> Done {
    folder.run(&[&["sheet", "a.md", "--page", "ponens.html", "--out", "a.html"], flags].concat())
}

/// All that a student can find in the page that has been made.
fn held(folder: &Folder) -> String {
    let html = folder.read("a.html");
    let (_, rest) = html.split_once("<script id=\"sheet\"").unwrap();
    let packed = rest.split(['>', '<']).nth(1).unwrap();
    String::from_utf8(BASE64.decode(packed).unwrap()).unwrap()
}

const SECRETS: &str = "# Week 3

<!-- remark -->
Symbolize: it is wet if it rains.

Hint: nudge

```ponens
> define helper := rains & hidden
> define shown := p -> q
> ask answer := helper -> wet
> assert sat? answer & tested   # advice
satisfiable
> ask count shown  # aside
printed
> ask goal p & q |- q
> apply split 1
```
";

#[test]
fn a_page_has_what_checking_needs_and_an_exam_only_what_the_questions_need() {
    let folder = folder_with(SECRETS);
    let words = ["remark", "aside", "printed", "nudge", "advice", "tested", "hidden", "helper", "apply", "shown"];
    for (flags, expected) in [(&[][..], &words[3..]), (&["--exam"], &words[9..])] {
        assert_eq!(make(&folder, flags).code, 0);
        let held = held(&folder);
        assert_eq!(words.into_iter().filter(|word| held.contains(word)).collect::<Vec<_>>(), expected, "{held}");
    }
}

#[test]
fn an_exam_keeps_each_definition_and_draw_that_some_variant_needs() {
    let choices = "one, two, three, four, five, six, seven, eight, nine";
    let definitions = choices.split(", ").map(|name| format!("define {name} := p & {name}_atom")).collect::<Vec<_>>();
    let lines = [
        &definitions.join("\n"),
        "define spare := random-formula([a, b], 2)",
        &format!("ask cnf random-choice({choices})"),
    ];
    let folder = folder_with(&sheet("A", &lines));
    assert_eq!(make(&folder, &["--exam"]).code, 0);
    let held = held(&folder);
    assert!(held.contains("spare") && definitions.iter().all(|definition| held.contains(definition)), "{held}");
}

#[test]
fn where_letters_stand_side_by_side_an_exam_tells_a_name_from_a_word() {
    let lines =
        ["set course digital\ndefine G := A + B", "Write it. || ask f := XYZ", "ask cnf GC", "ask kmap f(A,B) = Σm(1)"];
    let folder = folder_with(&sheet("A", &lines));
    assert_eq!(make(&folder, &["--exam"]).err, "");
    assert!(held(&folder).contains("A + B") && !held(&folder).contains("XYZ"));
}

#[test]
fn the_lecturer_is_told_of_an_answer_or_a_file_that_an_exam_has_to_hold() {
    let folder = folder_with(&sheet("A", &["set course \"ours.txt\"", "Write it. || ask f := p -> q", "ask table f"]));
    folder.write("ours.txt", "set notation unicode");
    let done = make(&folder, &["--exam"]);
    for warning in ["this line has an answer or a part of one", "the page holds all of \"ours.txt\""] {
        assert!(done.code == 0 && done.err.contains(warning), "{done:?}");
    }
}

#[test]
fn a_definition_that_both_an_answer_and_a_question_use_gets_a_warning() {
    let folder = folder_with(&sheet("A", &["define f := p -> q", "Write it. || ask answer := f", "ask count f"]));
    assert!(make(&folder, &["--exam"]).err.contains("a.md:6: this line has an answer"));
}

#[test]
fn a_page_can_be_made_again_but_replaces_no_other() {
    let folder = folder_with(&sheet("A </title> & B", &["ask p"]));
    assert_eq!((make(&folder, &[]).code, make(&folder, &["--key"]).code), (0, 0));
    assert!(folder.read("a.html").contains("<title>A &lt;/title> &amp; B</title>"));
    let from_variable = folder.command(&["sheet", "a.md", "--out", "b.html"]).env("PONENS_PAGE", "a.html").output();
    assert!(from_variable.unwrap().status.success());
    folder.write("other.html", "<title>Notes</title>");
    for (flags, error) in [
        ("--out c.html", "--page FILE or $PONENS_PAGE"),
        ("--out c.html --page other.html", "this is no page of ponens"),
        ("--out ponens.html --page ponens.html", "a page that holds no sheet"),
        ("--out other.html --page ponens.html", "a page that holds no sheet"),
    ] {
        let words: Vec<&str> = ["sheet", "a.md"].into_iter().chain(flags.split(' ')).collect();
        let output = folder.command(&words).env_remove("PONENS_PAGE").output().unwrap();
        assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains(error), "{output:?}");
    }
}

#[test]
fn a_tie_is_handed_out_as_a_space_and_one_that_may_be_a_negation_gets_a_warning() {
    let folder = folder_with(&sheet("A", &["Is $p,~q \\vdash r$ or $~p \\lor q$ so? || ask p"]));
    let done = folder.run(&["sheet", "a.md"]);
    assert!(done.out.contains("Is p, q ⊢ r or ¬p ∨ q so?"), "{done:?}");
    assert!(done.err.contains("in $~p \\lor q$, `~` is read as \"not\"") && done.err.matches("warning").count() == 2);
}

#[test]
fn the_program_has_a_notice_for_each_of_its_crates() {
    let notices = Folder::new().run(&["licences"]).out;
    let (list, texts) = notices.split_once("these crates:\n\n").unwrap().1.split_once("\n\n").unwrap();
    let holders: Vec<&str> =
        texts.lines().filter_map(|line| line.strip_prefix("==== ")).flat_map(|line| line.split([',', ' '])).collect();
    let lacking: Vec<&str> = list.lines().filter(|line| !holders.contains(&line.split(' ').next().unwrap())).collect();
    assert!(lacking.is_empty() && list.contains("rustyline") && texts.contains("Niklas Een"), "{lacking:?}");
    assert_eq!(texts.contains("Armin Biere"), cfg!(all(feature = "cadical", not(target_env = "msvc"))));
}
