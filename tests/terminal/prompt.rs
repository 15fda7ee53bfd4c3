//! The line editor, history, signals and colour.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

fn open_with(home: &Path, variables: &[(&str, &str)]) -> PtySession {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ponens"));
    command.current_dir(home).env_clear().env("HOME", home).env("TERM", "xterm").envs(variables.iter().copied());
    let mut prompt = spawn_command(command, Some(60_000)).unwrap();
    prompt.exp_string("`help`").unwrap();
    wait_for_prompt(&mut prompt);
    prompt
}

fn open(home: &Path) -> PtySession {
    open_with(home, &[("NO_COLOR", "1")])
}

fn wait_for_prompt(prompt: &mut PtySession) {
    prompt.exp_string("> ").unwrap();
}

/// Types keys, and waits for some output and then the next prompt. Gives what came before that output.
fn exchange(prompt: &mut PtySession, keys: &str, wanted: &str) -> String {
    prompt.send(keys).unwrap();
    prompt.flush().unwrap();
    let before = prompt.exp_string(wanted).unwrap();
    wait_for_prompt(prompt);
    before
}

fn leave(mut prompt: PtySession) {
    prompt.send_control('d').unwrap();
    prompt.exp_eof().unwrap();
}

#[test]
fn lines_continue_and_typed_ahead_or_pasted_lines_run_in_turn() {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = open(home.path());
    exchange(&mut prompt, "sat? p &\r", "\n");
    exchange(&mut prompt, "~p\r", "unsatisfiable");
    exchange(&mut prompt, "define f := a | b | c | d | e\rcount f\r", "31\r\n");
    exchange(&mut prompt, "\x1b[200~define g := f | h\ncount g\x1b[201~\r", "63\r\n");
    leave(prompt);
}

#[test]
fn tab_completes_commands_options_definitions_and_files() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("homework.txt"), "define weather := rain | sun\ncount weather\n").unwrap();
    let mut prompt = open(home.path());
    exchange(&mut prompt, "load \"hom\t\"\r", "3\r\n");
    std::fs::create_dir(home.path().join("week (1)")).unwrap();
    std::fs::write(home.path().join("week (1)/my $heet.txt"), "p | q | r\n").unwrap();
    exchange(&mut prompt, "count read(\"wee\tm\t\")\r", "7\r\n");
    exchange(&mut prompt, "load wee\tm\t\"\r", "contingent");
    exchange(&mut prompt, "load hom\t\r", "3\r\n");
    exchange(&mut prompt, "alls\t wea\t --lim\t 1\r", "there are more models");
    leave(prompt);
}

#[test]
fn ctrl_c_stops_a_command_and_keeps_the_definitions() {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = open(home.path());
    prompt.send_line("define f := p & ~p\rsat? random-cnf(900, 4200, 1)").unwrap();
    prompt.exp_string("Ctrl-C stops").unwrap();
    exchange(&mut prompt, "\x03", "error: interrupted");
    exchange(&mut prompt, "sat? f\r", "unsatisfiable");
    leave(prompt);
}

#[test]
fn two_prompts_keep_both_histories_even_after_damage() {
    let home = tempfile::tempdir().unwrap();
    let history = home.path().join(".local/state/ponens/history");
    std::fs::create_dir_all(history.parent().unwrap()).unwrap();
    std::fs::write(&history, b"#V2\ncount \xff\xfe\ncount a | b | c | d\n").unwrap();
    let (mut first, mut second) = (open(home.path()), open(home.path()));
    exchange(&mut first, "taut? p | ~p\r", "tautology");
    exchange(&mut second, "sat? p & ~p\r", "unsatisfiable");
    leave(first);
    leave(second);
    let mut third = open(home.path());
    exchange(&mut third, "\x1b[A\x1b[A\x1b[A\r", "15\r\n");
    exchange(&mut third, "\x1b[A\x1b[A\r", "unsatisfiable");
    exchange(&mut third, "\x1b[A\x1b[A\x1b[A\x1b[A\r", "tautology");
    leave(third);
}

#[test]
fn a_home_that_cannot_be_written_costs_only_the_history() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join(".local"), "a file where a folder is needed").unwrap();
    let mut prompt = open(home.path());
    exchange(&mut prompt, "taut? p | ~p\r", "tautology");
    leave(prompt);
}

#[test]
fn colour_obeys_the_environment() {
    for (variables, coloured) in [(&[][..], true), (&[("NO_COLOR", "1")], false), (&[("TERM", "dumb")], false)] {
        let home = tempfile::tempdir().unwrap();
        let mut prompt = open_with(home.path(), variables);
        assert_eq!(exchange(&mut prompt, "taut? p | ~p\n", "tautology").ends_with("32m"), coloured, "{variables:?}");
    }
}

#[test]
fn a_replay_waits_for_enter_and_lets_the_reader_try_a_line() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("lecture.txt"), "Prose.\n> define f := p | q\n> count f\n3\n> taut? f\n").unwrap();
    let mut prompt = open(home.path());
    prompt.send_line("replay \"lecture.txt\"").unwrap();
    prompt.exp_string("Prose.").unwrap();
    exchange(&mut prompt, "\r", "> count f");
    exchange(&mut prompt, "count f | r | s\r", "15\r\n");
    exchange(&mut prompt, "\r", "3\r\n");
    exchange(&mut prompt, "q\rcount f | g | h\r", "7\r\n");
    leave(prompt);
}

#[test]
fn what_the_reader_of_a_replay_writes_lands_in_the_readers_folder() {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("course")).unwrap();
    std::fs::write(home.path().join("course/data.txt"), "p | q\n").unwrap();
    std::fs::write(home.path().join("course/lecture.txt"), "> export p --out theirs.cnf\n> count p\n").unwrap();
    let mut prompt = open(home.path());
    exchange(&mut prompt, "replay course/lecture.txt\r", "theirs.cnf");
    exchange(&mut prompt, "allsat read(\"data.txt\") & p --out mine.csv\r", "wrote mine.csv");
    exchange(&mut prompt, "\r", "> count p");
    exchange(&mut prompt, "q\rcount a | b | c\r", "7\r\n");
    leave(prompt);
    assert_eq!(std::fs::read_to_string(home.path().join("mine.csv")).unwrap(), "p,q\nT,T\nT,F\n");
    assert!(!home.path().join("theirs.cnf").exists() && !home.path().join("course/theirs.cnf").exists());
}

#[test]
fn a_file_for_output_gets_the_answers_and_nothing_of_the_editor() {
    for term in ["xterm", "dumb"] {
        let home = tempfile::tempdir().unwrap();
        let mut shell = Command::new("sh");
        shell.args(["-c", "\"$0\" > answers", env!("CARGO_BIN_EXE_ponens")]);
        shell.current_dir(&home).env("HOME", home.path()).env("XDG_STATE_HOME", "relative").env("TERM", term);
        shell.env_remove("PONENS_HISTORY");
        let mut prompt = spawn_command(shell, Some(60_000)).unwrap();
        wait_for_prompt(&mut prompt);
        prompt.send_line("count p | q\nquit").unwrap();
        prompt.exp_eof().unwrap();
        assert_eq!(std::fs::read_to_string(home.path().join("answers")).unwrap(), "3\n");
        assert!(home.path().join(".local/state/ponens/history").exists() && !home.path().join("relative").exists());
    }
}

#[test]
fn the_start_up_script_sets_the_course_of_the_prompt_alone_and_is_saved() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join(".config/ponens");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("startup.txt"), "set course \"ours.txt\"\n").unwrap();
    std::fs::write(folder.join("ours.txt"), "set course digital\nset values TF\n").unwrap();
    let mut prompt = open(home.path());
    exchange(&mut prompt, "minimize A xor B\r", "AB' + A'B");
    exchange(&mut prompt, "save \"today.txt\"\r", "saved 3 commands");
    leave(prompt);
    let succeeds = |arguments: [&str; 2]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ponens"));
        command
            .args(arguments)
            .current_dir(&home)
            .env_clear()
            .env("HOME", home.path())
            .output()
            .unwrap()
            .status
            .success()
    };
    assert!(!succeeds(["-e", "A + B"]));
    std::fs::write(folder.join("ours.txt"), "set course digital\nquit\n").unwrap();
    assert!(succeeds(["check", "today.txt"]));
    let mut prompt = open(home.path());
    exchange(&mut prompt, "A + B\r", "different courses");
    leave(prompt);
}

#[test]
fn a_wrong_proof_is_shown_with_marks_that_no_transcript_has() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("proof.txt"), "p & q :premise\nr :&E 1\n").unwrap();
    let mut prompt = open(home.path());
    let shown = exchange(&mut prompt, "verify \"proof.txt\"\r", "counterexample");
    assert!(shown.contains("  1 p & q :premise\r\n") && shown.contains(" 2 r :&E 1\r\nline 2 is wrong"), "{shown}");
    exchange(&mut prompt, "save \"saved.txt\"\r", "saved 1 command");
    leave(prompt);
    let saved = std::fs::read_to_string(home.path().join("saved.txt")).unwrap();
    assert!(saved.contains("line 2 is wrong") && !saved.contains('✗'), "{saved}");
}

#[test]
fn an_answer_that_is_longer_than_the_screen_goes_to_the_users_pager() {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = open_with(home.path(), &[("NO_COLOR", "1"), ("PAGER", "/bin/sed s/^/paged/")]);
    assert!(!exchange(&mut prompt, "table a | b\r", "   F\r\n").contains("paged"));
    exchange(&mut prompt, "table a | b | c | d | e\r", "paged F ");
    assert!(!exchange(&mut prompt, "count a | b | c | d | e\r", "31").contains("paged3"));
    leave(prompt);
}
