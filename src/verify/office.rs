//! Runs LibreOffice. The test suite includes this file too, so it uses nothing else of the crate.

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Without this setting LibreOffice keeps the results cached in the file, and a comparison proves nothing.
const ALWAYS_RECALCULATE: &str = r#"<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop>
</item>
</oor:items>"#;

const USUAL_PLACES: [&str; 2] =
    ["/Applications/LibreOffice.app/Contents/MacOS/soffice", r"C:\Program Files\LibreOffice\program\soffice.exe"];

/// LibreOffice ignores the files of a long command line past about 250.
const BOOKS_AT_ONCE: usize = 100;

/// The program that `TONTINE_SOFFICE` names, or else the one on the path or in its usual place.
pub fn find() -> Option<PathBuf> {
    if let Some(named) = std::env::var_os("TONTINE_SOFFICE") {
        return Some(PathBuf::from(named)).filter(|path| path.is_file());
    }
    on_path(&["soffice", "libreoffice"]).or_else(|| USUAL_PLACES.iter().map(PathBuf::from).find(|path| path.is_file()))
}

/// The first of these programs that is on the path.
pub fn on_path(names: &[&str]) -> Option<PathBuf> {
    let folders: Vec<_> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    let files = names.iter().map(|name| format!("{name}{}", std::env::consts::EXE_SUFFIX));
    files.flat_map(|file| folders.iter().map(move |folder| folder.join(&file))).find(|path| path.is_file())
}

/// Recalculates each workbook from scratch and saves it in `folder`, under its own name with this extension
/// (`xlsx`, `pdf`, or a filter such as `csv:…`). Gives the saved files.
pub fn convert(books: &[PathBuf], to: &str, folder: &Path) -> io::Result<Vec<PathBuf>> {
    let program = find().ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "LibreOffice is not installed"))?;
    let profile = tempfile::tempdir()?;
    std::fs::create_dir(profile.path().join("user"))?;
    std::fs::write(profile.path().join("user").join("registrymodifications.xcu"), ALWAYS_RECALCULATE)?;
    for batch in books.chunks(BOOKS_AT_ONCE) {
        Command::new(&program)
            // With threads it gives false errors down a long recurrence.
            .env("SC_NO_THREADED_CALCULATION", "1")
            .arg(format!("-env:UserInstallation={}", file_url(profile.path())))
            .args(["--headless", "--convert-to", to, "--outdir"])
            .arg(folder)
            .args(batch)
            .stdin(Stdio::null())
            .output()?;
    }
    // It exits with 0 even when it cannot load a file.
    let extension = to.split(':').next().unwrap_or(to);
    let saved = |book: &PathBuf| {
        let saved = folder.join(book.file_name().unwrap_or_default()).with_extension(extension);
        let failure = || io::Error::other(format!("LibreOffice could not open `{}`", book.display()));
        saved.is_file().then_some(saved).ok_or_else(failure)
    };
    books.iter().map(saved).collect()
}

fn file_url(path: &Path) -> String {
    let path = path.to_string_lossy().replace('\\', "/");
    let escaped = path.trim_start_matches('/').bytes().map(|byte| match byte {
        b'/' | b':' | b'.' | b'-' | b'_' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    format!("file:///{}", escaped.collect::<String>())
}
