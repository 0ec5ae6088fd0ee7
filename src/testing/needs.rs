//! What some tests need from outside the project. The test suite includes this file too.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::office;

/// If not, the test should return: it has said that it skipped, or has failed if `CI` is `true`.
pub fn has_libreoffice() -> bool {
    or_skip(office::find(), "LibreOffice").is_some()
}

/// As for [`has_libreoffice`].
#[allow(dead_code, reason = "only the suite opens pages")]
pub fn chromium() -> Option<PathBuf> {
    or_skip(office::on_path(&["chromium", "chromium-browser", "google-chrome"]), "Chromium")
}

/// Passes on what was found. Otherwise it says that the running test is skipped, or fails it if `CI` is `true`.
pub fn or_skip<T>(found: Option<T>, what: &str) -> Option<T> {
    if found.is_none() {
        assert!(std::env::var("CI").as_deref() != Ok("true"), "{what} is not installed, and CI skips no test");
        let test = std::thread::current().name().unwrap_or("a test").to_owned();
        // `eprintln!` would be captured, and never shown for a test that passes.
        let _ = writeln!(std::io::stderr(), "SKIPPED {test}: {what} is not installed");
    }
    found
}

/// The folder of worked cases and real workbooks, if it stands beside the project.
pub fn shared() -> Option<PathBuf> {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().map(|parent| parent.join("shared")).filter(|path| path.is_dir())
}
