//! A folder that is being filled. It cannot be nameless as a file can, so each clears away those that a kill has left.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::draft::{PREFIX, folder_of};

/// The file that a draft's maker keeps locked for as long as it lives.
const IN_USE: &str = "in-use";

pub struct DraftFolder {
    /// Dropped first, since Windows removes no open file.
    _lock: File,
    /// A temporary folder is private, so the draft is made inside one.
    shell: TempDir,
}

impl DraftFolder {
    /// In the target's folder, from where a rename cannot stop half way.
    pub fn beside(target: &Path) -> io::Result<Self> {
        let folder = folder_of(target);
        fs::create_dir_all(folder)?;
        let abandoned: Vec<_> = folder.read_dir().into_iter().flatten().flatten().filter(is_abandoned).collect();
        let shell = tempfile::Builder::new().prefix(PREFIX).tempdir_in(folder)?;
        // It takes its name only once it is locked, so that a live draft never seems abandoned.
        let unlocked = shell.path().join("unlocked");
        let lock = File::create_new(&unlocked)?;
        if lock.try_lock().is_ok() {
            fs::rename(&unlocked, shell.path().join(IN_USE))?;
        }
        for old in abandoned {
            // Moved first, so that it goes whole or not at all. What may not be moved is left.
            let moved = shell.path().join(old.file_name());
            let _ = fs::rename(old.path(), &moved).and_then(|()| fs::remove_dir_all(&moved));
        }
        Ok(Self { _lock: lock, shell })
    }

    /// Where to write. It is removed with `self`, unless it has been renamed.
    pub fn path(&self) -> PathBuf {
        self.shell.path().join("draft")
    }
}

fn is_abandoned(entry: &fs::DirEntry) -> bool {
    entry.file_name().to_string_lossy().starts_with(PREFIX)
        && entry.file_type().is_ok_and(|kind| kind.is_dir())
        && File::options().write(true).open(entry.path().join(IN_USE)).is_ok_and(|lock| lock.try_lock().is_ok())
}
