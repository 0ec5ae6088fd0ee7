//! Whatever goes wrong, existing files stay whole.

use std::process::Stdio;

use crate::commands::reserve;
use crate::harness::{Outcome, Scratch};

/// It writes far more than a pipe holds.
const LONG: &str = "dimensions:\n  t: RANGE(1, n)\ninputs:\n  n: 20000\nformulas:\n  root: SQRT(t)\n";

fn files_in(scratch: &Scratch) -> Vec<String> {
    let entries = std::fs::read_dir(scratch.path("")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn an_input_is_never_an_output() {
    let scratch = reserve();
    let data = scratch.read("claims.csv");
    scratch.write("later/claims.csv", &data);
    scratch.write("later/scalars.csv", "name,value\nmargin,0.5\n");
    for flags in [
        "-o claims.csv",
        "-o later/../claims.csv",
        "-o model.yaml --format csv",
        "-o claims.csv --table claims=later/claims.csv",
        "-o later/claims.csv --table claims=later/claims.csv",
        "-o later/scalars.csv --inputs later",
    ] {
        let arguments = Vec::from_iter(["run", "model.yaml"].into_iter().chain(flags.split(' ')));
        scratch.tontine(&arguments).exits(2).says("one of the model's inputs");
    }
    assert!(scratch.read("claims.csv") == data && scratch.read("later/claims.csv") == data);
}

#[test]
fn a_run_that_stops_leaves_the_last_output() {
    let scratch = Scratch::with_model("formulas:\n  total: unknown\n");
    scratch.write("out.csv", "booked");
    scratch.tontine(&["run", "model.yaml", "-o", "out.csv"]).exits(2);
    assert_eq!(scratch.read("out.csv"), "booked");
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    let scratch = reserve();
    let booked = scratch.write("booked.csv", "booked");
    let mut permissions = booked.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&booked, permissions).unwrap();
    scratch.write("folder.csv/kept", "");
    for (output, cause) in
        [("booked.csv", "read-only"), ("folder.csv", "not an ordinary file"), ("absent/a.csv", "no such")]
    {
        scratch.tontine(&["run", "model.yaml", "-o", output]).exits(2).says(output).says(cause);
    }
    assert_eq!(scratch.read("booked.csv"), "booked");
    assert_eq!(files_in(&scratch), ["booked.csv", "claims.csv", "folder.csv", "model.yaml"]);
}

#[test]
fn new_overwrites_nothing() {
    let scratch = Scratch::new();
    scratch.write("expected.csv", "mine");
    scratch.tontine(&["new", "premium-liabilities/discounting", "."]).exits(2).says("expected.csv");
    assert!(scratch.read("expected.csv") == "mine" && files_in(&scratch) == ["expected.csv"]);
}

#[test]
fn a_closed_pipe_is_success() {
    let scratch = Scratch::with_model(LONG);
    let mut command = scratch.command(&["run", "model.yaml", "--format", "csv"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[cfg(unix)]
mod unix {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Command};
    use std::time::Duration;

    use super::*;

    /// A limit on the size of files makes a write fail part way, as a full disk does.
    #[test]
    fn a_write_that_fails_part_way_leaves_the_last_output() {
        let scratch = Scratch::with_model(LONG);
        scratch.write("out.csv", "booked");
        let script = r#"trap "" XFSZ; ulimit -f 100; exec "$0" run model.yaml -o out.csv"#;
        let mut command = Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_tontine")]).current_dir(scratch.path(""));
        Outcome::of(&mut command).exits(2).says("cannot write `out.csv`");
        assert!(scratch.read("out.csv") == "booked" && files_in(&scratch) == ["model.yaml", "out.csv"]);
    }

    #[test]
    fn a_kill_leaves_the_last_output() {
        let (scratch, mut child) = in_mid_write();
        child.kill().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(9));
        assert_eq!(scratch.read("out.csv"), "booked");
    }

    #[test]
    fn ctrl_c_leaves_the_last_output_and_no_temporary_file() {
        let (scratch, mut child) = in_mid_write();
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(2));
        assert!(scratch.read("out.csv") == "booked" && files_in(&scratch) == ["model.yaml", "out.csv"]);
    }

    /// A run that has begun to write 400 megabytes over `out.csv`.
    fn in_mid_write() -> (Scratch, Child) {
        let copies: String = (0..40).map(|copy| format!("  copy_{copy}: {{formula: text, by: [t]}}\n")).collect();
        let scratch = Scratch::with_model(&format!(
            "dimensions:\n  t: RANGE(1, 500)\nformulas:\n  text: REPT(\"x\", 20000)\n{copies}"
        ));
        scratch.write("out.csv", "booked");
        let mut child = scratch.command(&["run", "model.yaml", "-o", "out.csv"]).stderr(Stdio::null()).spawn().unwrap();
        while files_in(&scratch).len() == 2 {
            assert!(child.try_wait().unwrap().is_none(), "it ended before it could be stopped");
            std::thread::sleep(Duration::from_millis(2));
        }
        (scratch, child)
    }
}

#[test]
fn an_output_that_excel_holds_open_is_said_to_be() {
    let scratch = Scratch::new();
    let arguments = ["run", "premium-liabilities/single-policy", "-o", "report.xlsx"];
    // Only Windows locks an open file, so a folder stands in the way instead.
    std::fs::create_dir(scratch.path("report.xlsx")).unwrap();
    assert!(!scratch.tontine(&arguments).exits(2).stderr.contains("Excel has it open"));
    scratch.write("~$report.xlsx", "");
    scratch.tontine(&arguments).exits(2).says("Excel has it open");
}
