//! Files and pipes.

use std::fs;
use std::io::Read;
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
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!((child.wait().unwrap().code(), names_in(folder.path()).len()), (Some(130), 0));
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
