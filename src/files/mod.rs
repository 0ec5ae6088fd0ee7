//! Where files come from, on disk or bundled in the program, and how outputs are written whole or not at all.

mod decode;

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

pub use decode::{decode, encoding_of};

use crate::diagnostic::Diagnostic;

pub static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/models");

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Location {
    Disk(PathBuf),
    /// A path under `models/`, with forward slashes.
    Bundled(String),
}

impl Location {
    /// The bundled model `<method>/<case>`, if there is one.
    pub fn bundled_model(name: &str) -> Option<Self> {
        bundled_models().contains(&name).then(|| Location::Bundled(format!("{name}.yaml")))
    }

    /// The file that `relative` names when it is written in this file.
    pub fn sibling(&self, relative: &str) -> Self {
        let relative = relative.replace('\\', "/");
        let relative = relative.strip_prefix("./").unwrap_or(&relative);
        match self {
            Location::Disk(path) => Location::Disk(path.parent().unwrap_or(Path::new("")).join(relative)),
            Location::Bundled(path) => {
                let mut parts: Vec<&str> = path.split('/').collect();
                parts.pop();
                for part in relative.split('/') {
                    match part {
                        "" | "." => {}
                        ".." => drop(parts.pop()),
                        _ => parts.push(part),
                    }
                }
                Location::Bundled(parts.join("/"))
            }
        }
    }

    pub fn exists(&self) -> bool {
        match self {
            Location::Disk(path) => path.is_file(),
            Location::Bundled(path) => BUNDLED.get_file(path).is_some(),
        }
    }

    pub fn read(&self) -> Result<Cow<'static, [u8]>, Diagnostic> {
        let bytes = match self {
            Location::Disk(path) => std::fs::read(path).map(Cow::Owned),
            Location::Bundled(path) => {
                BUNDLED.get_file(path).map(|file| Cow::Borrowed(file.contents())).ok_or(io::ErrorKind::NotFound.into())
            }
        };
        bytes.map_err(|error| Diagnostic::error(format!("cannot read `{self}`: {}", cause(&error))))
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Location::Disk(path) => path.display().fmt(f),
            Location::Bundled(path) => write!(f, "models/{path}"),
        }
    }
}

/// The names of the bundled models, `<method>/<case>`, in order.
pub fn bundled_models() -> Vec<&'static str> {
    let methods = BUNDLED.dirs().filter(|method| method.path() != Path::new("functions"));
    let mut names: Vec<_> =
        methods.flat_map(Dir::files).filter_map(|file| file.path().to_str()?.strip_suffix(".yaml")).collect();
    names.sort_unstable();
    names
}

/// Writes to a temporary file beside `path` and renames it, so that a failure leaves an existing file whole.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>) -> Result<(), Diagnostic> {
    let attempt = || -> io::Result<()> {
        // Follow a link, so that the file it names is replaced and the link is kept.
        let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = std::fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
            return Err(io::Error::other("it is read-only"));
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // `File::create_new` gives the usual permissions; a plain temporary file would be private.
        let temporary = tempfile::Builder::new().prefix(".tontine-").make_in(folder, |name| File::create_new(name))?;
        if let Some(existing) = existing {
            temporary.as_file().set_permissions(existing.permissions())?;
        }
        let mut writer = BufWriter::with_capacity(1 << 16, temporary.as_file());
        write(&mut writer)?;
        writer.flush()?;
        drop(writer);
        temporary.as_file().sync_data()?;
        temporary.persist(&target).map(drop).map_err(|failure| failure.error)
    };
    attempt().map_err(|error| {
        let failure = Diagnostic::error(format!("cannot write `{}`: {}", path.display(), cause(&error)));
        if is_open_in_excel(path) { failure.hint("Excel has it open; close it there and run again") } else { failure }
    })
}

/// Writes files that do not exist yet, with their folders: all of them, or none.
pub fn create_all(files: &[(PathBuf, impl AsRef<[u8]>)]) -> Result<(), Diagnostic> {
    files.iter().try_for_each(|(path, _)| refuse_existing(path))?;
    let mut created = Vec::new();
    for (path, contents) in files {
        let mut create = || {
            path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            let mut file = File::create_new(path)?;
            created.push(path);
            file.write_all(contents.as_ref())
        };
        if let Err(error) = create() {
            created.iter().for_each(|path| drop(std::fs::remove_file(path)));
            return Err(Diagnostic::error(format!("cannot write `{}`: {}", path.display(), cause(&error))));
        }
    }
    Ok(())
}

pub fn refuse_existing(path: &Path) -> Result<(), Diagnostic> {
    let refusal = Diagnostic::error(format!("`{}` exists already, so nothing was written", path.display()));
    if path.symlink_metadata().is_ok() { Err(refusal.hint("name a new folder")) } else { Ok(()) }
}

/// Excel marks an open workbook with a `~$` file beside it.
fn is_open_in_excel(path: &Path) -> bool {
    path.file_name().is_some_and(|name| path.with_file_name(format!("~${}", name.to_string_lossy())).exists())
}

fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".into(),
        io::ErrorKind::PermissionDenied => "permission is denied".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        io::ErrorKind::StorageFull => "the disk is full".into(),
        _ => error.to_string(),
    }
}
