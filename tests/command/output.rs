//! Files and pipes.

use std::fs;
use std::io::Read;
#[cfg(unix)]
use std::os::unix::process::ExitStatusExt;
use std::path::Path;

use crate::{run, subres};

const ENDLESS: [&str; 6] = ["generic", "7", "7", "7", "--algorithm", "habicht"];

fn names_in(folder: &Path) -> Vec<String> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect()
}

#[test]
fn a_file_is_replaced_only_by_a_whole_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("answer");
    let to_file =
        |arguments: &[&str]| run(&[arguments, &["--output", path.to_str().unwrap()]].concat());
    assert_eq!((to_file(&["gcd", "1/x"]).status, names_in(folder.path()).len()), (Some(2), 0));
    let done = to_file(&["gcd", "x", "x^2"]);
    assert_eq!((done.status, done.out.as_str()), (Some(0), ""));
    assert_eq!(to_file(&[&ENDLESS[..], &["--timeout", "0.1"]].concat()).status, Some(3));
    assert_eq!(fs::read_to_string(&path).unwrap(), "gcd in x:\n  x\n");
    assert_eq!(names_in(folder.path()), ["answer"]);
}

/// Sends Ctrl-C's signal, and gives its number. Tests that run in the background ignore it and so do their children,
/// so there the request to terminate stands in.
#[cfg(unix)]
fn interrupt(child: &std::process::Child) -> i32 {
    let is_ignored = shell(Path::new("."), "kill -INT $$").is_some();
    let (name, number) = if is_ignored { ("TERM", 15) } else { ("INT", 2) };
    assert_eq!(shell(Path::new("."), &format!("kill -{name} {}", child.id())), Some(0));
    number
}

/// The exit status of a script, in which `$S` is the command.
#[cfg(unix)]
fn shell(folder: &Path, script: &str) -> Option<i32> {
    let mut command = std::process::Command::new("sh");
    command.args(["-c", script]).env("S", env!("CARGO_BIN_EXE_subres")).current_dir(folder);
    command.output().unwrap().status.code()
}

#[cfg(unix)]
#[test]
fn a_hang_up_that_the_parent_ignores_does_not_end_the_job() {
    let folder = tempfile::tempdir().unwrap();
    // The temporary file shows that the job has set up its signals, and the pipe holds it until then.
    let script = "mkfifo in; mkdir out; nohup $S gcd --file in --output out/answer & job=$!
        until [ -n \"$(ls -A out)\" ]; do sleep 0.01; done
        exec 3> in; kill -HUP $job; sleep 0.2; echo 'x; x^2' >&3; exec 3>&-; wait $job";
    assert_eq!(shell(folder.path(), script), Some(0));
    assert_eq!(fs::read_to_string(folder.path().join("out/answer")).unwrap(), "gcd in x:\n  x\n");
}

#[cfg(unix)]
#[test]
fn a_pipe_with_no_reader_does_not_hold_off_the_timeout_or_a_signal() {
    let folder = tempfile::tempdir().unwrap();
    let script = "mkfifo pipe; $S gcd x --output pipe --timeout 0.1";
    assert_eq!(shell(folder.path(), script), Some(3));
    let pipe = folder.path().join("pipe");
    let mut child = subres(&["gcd", "x", "--timeout", "60", "--output"]).arg(pipe).spawn().unwrap();
    std::thread::sleep(std::time::Duration::from_millis(300));
    let number = interrupt(&child);
    assert_eq!(child.wait().unwrap().signal(), Some(number));
}

#[cfg(unix)]
#[test]
fn links_are_written_through_and_an_open_log_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let script = "set -e; mkdir sub; ln -s sub/next link; ln -s ../real sub/next
        $S gcd x -o=link; test -L link; test -L sub/next
        echo old > log; $S gcd x -o log >> log; $S gcd x -o /dev/stdout >> log
        ln -s loop loop; ! $S gcd x -o loop";
    assert_eq!(shell(folder.path(), script), Some(0));
    let answer = "gcd in x:\n  x\n";
    let content = |name| fs::read_to_string(folder.path().join(name));
    assert_eq!(content("real").unwrap(), answer);
    assert_eq!(content("log").unwrap(), format!("old\n{answer}{answer}"));
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut child =
        subres(&ENDLESS).arg("--output").arg(folder.path().join("answer")).spawn().unwrap();
    while names_in(folder.path()).is_empty() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::yield_now();
    }
    let number = interrupt(&child);
    // Dying by the signal is what stops a shell's loop.
    assert_eq!((child.wait().unwrap().signal(), names_in(folder.path()).len()), (Some(number), 0));
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_that_the_parent_ignores_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let script = "mkfifo in; mkdir out; trap '' INT; $S gcd --file in --output out/answer & job=$!
        until [ -n \"$(ls -A out)\" ]; do sleep 0.01; done
        exec 3> in; kill -INT $job; sleep 0.2; echo 'x; x^2' >&3; exec 3>&-; wait $job";
    assert_eq!(shell(folder.path(), script), Some(0));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = subres(&["generic", "6", "6", "6"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_thread_count_and_the_algorithm_change_no_byte() {
    let printed = |options: &[&str]| {
        run(&[&["generic", "4", "4", "5", "5", "--monic"], options].concat()).out
    };
    let expected = printed(&["--threads", "1"]);
    assert!(expected.len() > 100_000);
    assert!(
        printed(&["--threads", "4"]) == expected && printed(&["--algorithm", "minors"]) == expected
    );
}
