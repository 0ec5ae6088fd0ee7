//! Whatever goes wrong, existing files stay whole.

use std::process::Stdio;

use crate::commands::{RESERVE, reserve};
use crate::harness::{Outcome, Scratch, project, refusal};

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
fn a_logo_a_file_of_a_pattern_and_a_record_are_never_outputs() {
    let scratch = reserve();
    let (data, logo) = (scratch.read("claims.csv"), std::fs::read(project("docs/workbook.png")).unwrap());
    scratch.write("logo.png", &logo);
    scratch.write("parts/first.csv", &data);
    scratch.write("model.yaml", RESERVE.replace("claims.csv", "parts/*.csv") + "style: {logo: logo.png}");
    scratch.tontine(&["run", "model.yaml", "--record", "kept"]).succeeds();
    for line in
        ["run model.yaml -o logo.png --format csv", "run model.yaml -o parts/first.csv --table claims=claims.csv"]
    {
        scratch.type_in(line).exits(2).says("one of the model's inputs");
    }
    for line in [
        "run kept -o kept/results.csv --only reserve",
        "run model.yaml -o kept/results.csv",
        "run model.yaml -o kept/files/parts/first.csv",
        "run kept -o kept/record.json",
        "diff model.yaml kept -o kept/record.json",
        "sensitivity model.yaml reserve -o kept/record.json",
    ] {
        scratch.type_in(line).exits(2).says("part of a recorded run");
    }
    for line in ["run kept -o kept/report.csv", "run model.yaml -o record.json"].repeat(2) {
        scratch.type_in(line).succeeds();
    }
    assert!(std::fs::read(scratch.path("logo.png")).unwrap() == logo && scratch.read("parts/first.csv") == data);
    scratch.tontine(&["test", "kept"]).succeeds();
}

#[test]
fn a_model_opens_no_connection() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = format!("http://{}/a", listener.local_addr().unwrap());
    for model in [
        format!("include: {address}.yaml"),
        format!("use: {{last: {{results: '{address}.csv'}}}}"),
        format!("tables: {{claims: {{columns: [paid], file: '{address}.csv'}}}}"),
        format!("style: {{logo: '{address}.png'}}"),
        format!("formulas: {{page: 'WEBSERVICE(\"{address}\")'}}"),
        format!("about: !include {address}"),
    ] {
        refusal(&model);
    }
    assert_eq!(listener.accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}

#[test]
fn a_record_of_files_above_the_model_is_written_inside_its_folder() {
    let scratch = reserve();
    scratch.write("deep/er/model.yaml", RESERVE.replace("claims.csv", "../../claims.csv"));
    std::fs::create_dir(scratch.path("out")).unwrap();
    scratch.tontine(&["run", "deep/er/model.yaml", "--record", "out/kept"]).succeeds();
    assert_eq!(scratch.read("out/kept/files/claims.csv"), scratch.read("claims.csv"));
    assert_eq!(scratch.path("out").read_dir().unwrap().count(), 1);
    assert_eq!(files_in(&scratch), ["claims.csv", "deep", "model.yaml", "out"]);
}

#[test]
fn a_record_clears_away_the_draft_of_a_killed_one_and_nothing_else() {
    let scratch = reserve();
    for file in [".tontine-killed/in-use", ".tontine-killed/draft/results.csv", ".tontine-mine/notes", "mine/in-use"] {
        scratch.write(file, "");
    }
    let live = std::fs::File::options().write(true).open(scratch.write(".tontine-live/in-use", "")).unwrap();
    live.lock().unwrap();
    scratch.type_in("run model.yaml --record kept").succeeds();
    assert_eq!(files_in(&scratch), [".tontine-live", ".tontine-mine", "claims.csv", "kept", "mine", "model.yaml"]);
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
fn import_overwrites_nothing() {
    let scratch = Scratch::new();
    crate::import_books::book("A1 Premium | 100\nA2 Tax | =B1*0.1 -> 10").save(scratch.path("book.xlsx")).unwrap();
    scratch.write("expected.csv", "mine");
    scratch.tontine(&["import", "book.xlsx", "-o", "."]).exits(2).says("expected.csv");
    assert!(scratch.read("expected.csv") == "mine" && files_in(&scratch) == ["book.xlsx", "expected.csv"]);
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
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Command};
    use std::time::Duration;

    use super::*;

    /// A limit on the size of files, of a few kilobytes, makes a write fail part way, as a full disk does.
    fn on_a_full_disk(scratch: &Scratch, line: &str) -> Outcome {
        let script = format!(r#"trap "" XFSZ; ulimit -f 12; exec "$0" {line}"#);
        Outcome::of(
            Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_tontine")]).current_dir(scratch.path("")),
        )
    }

    #[test]
    fn a_write_that_fails_part_way_leaves_the_last_output() {
        let scratch = Scratch::with_model(LONG);
        for output in ["out.csv", "out.html", "out.json", "out.xlsx"] {
            scratch.write(output, "booked");
            on_a_full_disk(&scratch, &format!("run model.yaml -o {output}")).exits(2).says("cannot write `out.");
            assert!(scratch.read(output) == "booked" && files_in(&scratch) == ["model.yaml", output]);
            std::fs::remove_file(scratch.path(output)).unwrap();
        }
    }

    #[test]
    fn a_folder_that_cannot_be_finished_is_removed() {
        let scratch = Scratch::with_model(LONG);
        for line in ["new premium-liabilities/discounting a/copy", "run model.yaml --only root --record kept"] {
            on_a_full_disk(&scratch, line).exits(2).says("cannot write");
            assert_eq!(files_in(&scratch), ["model.yaml"]);
        }
    }

    #[test]
    fn a_read_only_folder_keeps_its_files() {
        let scratch = reserve();
        scratch.write("locked/out.csv", "booked");
        let set_mode =
            |mode| std::fs::set_permissions(scratch.path("locked"), PermissionsExt::from_mode(mode)).unwrap();
        set_mode(0o555);
        if std::fs::write(scratch.path("locked/probe"), "").is_ok() {
            return println!("SKIPPED: this user may write anywhere");
        }
        let outcome = scratch.tontine(&["run", "model.yaml", "-o", "locked/out.csv"]);
        set_mode(0o755);
        outcome.exits(2).says("permission is denied");
        assert_eq!(scratch.read("locked/out.csv"), "booked");
    }

    #[test]
    fn a_link_is_followed_and_kept_and_so_are_permissions() {
        let scratch = reserve();
        let booked = scratch.write("booked.csv", "booked");
        std::fs::set_permissions(&booked, PermissionsExt::from_mode(0o640)).unwrap();
        symlink("booked.csv", scratch.path("latest.csv")).unwrap();
        symlink("claims.csv", scratch.path("alias.csv")).unwrap();
        scratch.tontine(&["run", "model.yaml", "-o", "alias.csv"]).exits(2).says("one of the model's inputs");
        scratch.tontine(&["run", "model.yaml", "-o", "latest.csv"]).succeeds();
        assert!(scratch.path("latest.csv").is_symlink() && scratch.read("booked.csv").starts_with("output,at,value"));
        assert_eq!(booked.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_link_to_nothing_is_kept_and_a_hard_link_is_the_input() {
        let scratch = reserve();
        symlink("next.csv", scratch.path("latest.csv")).unwrap();
        symlink("loop.csv", scratch.path("loop.csv")).unwrap();
        std::fs::hard_link(scratch.path("claims.csv"), scratch.path("twin.csv")).unwrap();
        scratch.type_in("run model.yaml -o latest.csv").succeeds();
        assert!(scratch.path("latest.csv").is_symlink() && scratch.read("next.csv").starts_with("output,at,value"));
        scratch.type_in("run model.yaml -o loop.csv").exits(2).says("leads back to itself");
        scratch.type_in("run model.yaml -o twin.csv").exits(2).says("one of the model's inputs");
    }

    #[test]
    fn a_pipe_is_read_once() {
        let scratch = reserve();
        let piped = |flag, name| {
            let (reader, mut writer) = std::io::pipe().unwrap();
            std::io::Write::write_all(&mut writer, scratch.read("claims.csv").as_bytes()).unwrap();
            drop(writer);
            Outcome::of(
                scratch.command(&["run", "model.yaml", "--table", "claims=/dev/stdin", flag, name]).stdin(reader),
            )
        };
        piped("-o", "book.xlsx").succeeds();
        let mut book = crate::workbook_file::Book::open(&scratch.path("book.xlsx"));
        let cover = book.sheets().remove(0);
        assert!(book.text_of(&cover).contains("came through a pipe"));
        piped("--record", "kept").exits(2).says("`/dev/stdin` is a pipe");
    }

    #[test]
    fn a_model_reads_no_device() {
        for model in ["include: /dev/null", "tables: {claims: {columns: [paid], file: /dev/null}}"] {
            assert!(refusal(model).contains("it is a device"));
        }
    }

    #[test]
    fn a_kill_leaves_the_last_output() {
        let (scratch, mut child) = in_mid_write();
        child.kill().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(9));
        assert_eq!(scratch.read("out.csv"), "booked");
        assert!(!cfg!(target_os = "linux") || files_in(&scratch) == ["model.yaml", "out.csv"]);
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
        while files_in(&scratch).len() == 2 && !has_nameless_file(&child) {
            assert!(child.try_wait().unwrap().is_none(), "it ended before it could be stopped");
            std::thread::sleep(Duration::from_millis(2));
        }
        (scratch, child)
    }

    fn has_nameless_file(child: &Child) -> bool {
        let mut open = std::fs::read_dir(format!("/proc/{}/fd", child.id())).into_iter().flatten().flatten();
        open.any(|file| file.path().read_link().is_ok_and(|path| path.to_string_lossy().ends_with("(deleted)")))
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
