//! Where files come from, on disk or bundled in the program, and how outputs are written whole or not at all.

mod decode;
mod draft;
mod draft_folder;
mod write;

use std::borrow::Cow;
use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

pub use decode::{decode, encoding_of};
pub use draft_folder::DraftFolder;
pub use write::{create_all, is_same_file, refuse_existing, unwritable, write_whole};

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

    /// A pipe gives its contents only once.
    pub fn is_pipe(&self) -> bool {
        matches!(self, Location::Disk(path) if path.metadata().is_ok_and(|about| !about.is_file() && !about.is_dir()))
    }

    pub fn read(&self) -> Result<Cow<'static, [u8]>, Diagnostic> {
        let bytes = match self {
            Location::Disk(path) if is_device(path) => Err(io::Error::other("it is a device, not a file")),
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

/// A device such as `/dev/zero` never ends. A pipe is read like a file.
#[cfg(unix)]
fn is_device(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    path.metadata().is_ok_and(|about| about.file_type().is_char_device() || about.file_type().is_block_device())
}

#[cfg(not(unix))]
fn is_device(_: &Path) -> bool {
    false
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
