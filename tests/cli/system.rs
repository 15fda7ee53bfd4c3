//! Links, pipes, signals and the environment.

use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::ExitStatusExt;

use nix::sys::signal::{SIGHUP, SIGINT, SIGTERM, kill};
use nix::unistd::Pid;

use crate::program::{Folder, PONENS};

#[test]
fn a_file_keeps_its_links_permissions_and_owner() {
    let folder = Folder::new();
    let done = folder.shell(
        r#"mkdir real; echo old > real/linked; echo a much longer old text > hard; echo old > private; echo old > locked
        ln -s real/linked link; ln -s real/new dangling; ln hard other; ln -s circle circle
        chmod 600 private; chown 12:34 private 2> /dev/null; ls -n private > before; chmod 444 locked
        for name in link dangling hard private locked circle; do ponens -e "count p" -e "table p --format csv --out $name"; done"#,
    );
    for name in ["real/linked", "real/new", "other", "private"] {
        assert_eq!(folder.read(name), "p,p\nT,T\nF,F\n", "{name}");
    }
    assert!(
        folder.path("link").is_symlink() && folder.path("dangling").is_symlink() && folder.read("locked") == "old\n"
    );
    assert!(done.err.contains("permission is denied") && done.err.contains("in a circle"), "{done:?}");
    let private = folder.path("private").metadata().unwrap();
    let owner: Vec<u32> =
        folder.read("before").split_whitespace().skip(2).take(2).map(|id| id.parse().unwrap()).collect();
    assert_eq!((private.permissions().mode() & 0o777, vec![private.uid(), private.gid()]), (0o600, owner));
}

#[test]
fn output_to_an_open_stream_joins_what_is_there() {
    let folder = Folder::new();
    folder.shell(
        r#"ln -s /dev/stdout link; echo earlier | tee log third > /dev/null
        ponens -e 'count p' -e 'allsat p --format csv --out link' -e 'allsat q --format csv --out /dev/fd/3' >> log 3>> third"#,
    );
    assert_eq!(folder.read("log"), "earlier\n1\np\nT\nwrote link\nwrote /dev/fd/3\n");
    assert_eq!(folder.read("third"), "earlier\nq\nT\n");
}

#[test]
fn a_named_pipe_works_and_obeys_the_time_out() {
    let folder = Folder::new();
    let done = folder.shell(
        r#"mkfifo pipe; ponens -e 'export p | q --out pipe' > /dev/null & ponens -e 'count read("pipe")'; wait
        ponens --timeout 0.1 -e 'count read("pipe")' -e 'table p --out pipe' -e 'load "pipe"'
        exec 3<> pipe; ponens --timeout 0.1 solve - < pipe; ponens --timeout 0.1 -e 'table if-chain(20) --format csv --out pipe'"#,
    );
    assert_eq!((&*done.out, done.err.matches("within the time-out").count()), ("3\ns UNKNOWN\n", 5), "{done:?}");
    assert!(done.err.contains("`--timeout SECONDS`"));
}

#[test]
fn a_closed_pipe_is_quiet_but_no_success() {
    let folder = Folder::new();
    folder.write("script", "count p\nassert taut? p\n");
    folder.write("wrong.txt", "> count p\n2\n");
    folder.write("one.cnf", "1 0\n");
    for (arguments, code) in [(["run", "script"], 141), (["check", "wrong.txt"], 141), (["solve", "one.cnf"], 10)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let done = folder.command(&arguments).stdout(writer).output().unwrap();
        assert_eq!((done.status.code(), &*done.stderr), (Some(code), &b""[..]), "{arguments:?}");
    }
}

#[test]
fn a_signal_ends_the_solver_and_leaves_no_file() {
    for signal in [SIGTERM, SIGHUP, SIGINT] {
        let folder = Folder::new();
        folder.shell("mkdir temporary; mkfifo alive");
        // The solver's child holds the pipe open for as long as it lives.
        folder.write("solver.sh", "(sleep 60; echo survived) > alive & wait");
        let mut command = folder.command(&["--solver", "sh solver.sh", "-e", "sat-solve p"]);
        let mut ponens = command.env("TMPDIR", folder.path("temporary")).spawn().unwrap();
        let alive = std::fs::File::open(folder.path("alive")).unwrap();
        // The tests themselves may run under `nohup`.
        let is_ignored = signal == SIGHUP && folder.shell("sh -c 'kill -HUP $$'").code == 0;
        kill(Pid::from_raw(ponens.id().cast_signed()), if is_ignored { SIGTERM } else { signal }).unwrap();
        let status = ponens.wait().unwrap();
        assert!(status.signal().is_some() || signal == SIGINT && status.code() == Some(1), "{status}");
        assert_eq!(std::io::read_to_string(alive).unwrap(), "");
        assert_eq!(folder.path("temporary").read_dir().unwrap().count(), 0);
    }
}

#[test]
fn a_signal_leaves_no_half_written_file() {
    let folder = Folder::new();
    let mut ponens = folder.command(&["-e", "allsat random-cnf(900, 4200, 1) --out new.csv"]).spawn().unwrap();
    let files = || folder.path("").read_dir().unwrap().count();
    while files() == 0 {
        std::thread::yield_now();
    }
    kill(Pid::from_raw(ponens.id().cast_signed()), SIGTERM).unwrap();
    assert_eq!((ponens.wait().unwrap().signal(), files()), (Some(SIGTERM as i32), 0));
}

#[test]
fn a_cap_on_file_size_leaves_no_half_written_file() {
    let folder = Folder::new();
    let done = folder.shell("ulimit -c 0; ulimit -f 1; ponens -e 'table exists i in 1..12: P(i) --out t.csv'; ls -A");
    assert_eq!(done.out, "");
}

#[test]
fn a_hang_up_is_ignored_under_nohup() {
    let folder = Folder::new();
    folder.write("solver.sh", "kill -HUP $PPID; sleep 0.2; echo s UNSATISFIABLE");
    let done = folder.shell(&format!("nohup '{PONENS}' --solver 'sh solver.sh' -e 'sat-solve p & ~p'"));
    assert!(done.out.starts_with("unsatisfiable"), "{done:?}");
}

#[test]
#[cfg(feature = "cadical")]
fn cadicals_variables_reach_only_another_solver() {
    let folder = Folder::new();
    folder.write("precious", "keep me");
    folder.write("solver.sh", "echo $CADICAL_PHASE > phase; echo s UNSATISFIABLE");
    let steered = folder.shell(
        "export CADICAL_PHASE=0 CADICAL_API_TRACE=precious CADICALLIDRUPTRACE=/no/such/file
        ponens -e 'queens 12'; ponens --solver 'sh solver.sh' -e 'sat-solve p & ~p' > /dev/null",
    );
    assert_eq!((steered.code, steered.out), (0, folder.run(&["-e", "queens 12"]).out));
    assert_eq!([folder.read("precious"), folder.read("phase")], ["keep me", "0\n"]);
}
