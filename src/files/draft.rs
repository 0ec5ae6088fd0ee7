//! A file that is being written. On Linux it has no name until it is whole, so that even a kill leaves nothing behind.

use std::fs::File;
use std::io::{self, Seek};
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

/// How the name of every temporary file and folder starts.
pub const PREFIX: &str = ".tontine-";

pub enum Draft<'a> {
    Nameless { file: File, folder: &'a Path },
    Named(NamedTempFile),
}

impl<'a> Draft<'a> {
    /// In the target's folder, from where a rename cannot stop half way.
    pub fn beside(target: &'a Path) -> io::Result<Self> {
        let folder = folder_of(target);
        nameless::create(folder).map(|file| Self::Nameless { file, folder }).or_else(|_| named(folder).map(Self::Named))
    }

    pub fn file(&self) -> &File {
        match self {
            Self::Nameless { file, .. } => file,
            Self::Named(file) => file.as_file(),
        }
    }

    /// The file, safely on the disk under a temporary name.
    pub fn finish(self) -> io::Result<TempPath> {
        self.file().sync_data()?;
        match self {
            Self::Named(file) => Ok(file.into_temp_path()),
            Self::Nameless { file, folder } => match temporary(folder, |name| nameless::link(&file, name)) {
                Ok(linked) => Ok(linked.into_temp_path()),
                Err(_) => Self::Named(copy(file, folder)?).finish(),
            },
        }
    }
}

pub fn folder_of(target: &Path) -> &Path {
    target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn temporary<T>(folder: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new().prefix(PREFIX).make_in(folder, make)
}

/// `File::create_new` gives the usual permissions; a plain temporary file would be private.
fn named(folder: &Path) -> io::Result<NamedTempFile> {
    temporary(folder, |name| File::create_new(name))
}

/// For a system that makes a nameless file and then cannot name it, as one without `/proc` does.
fn copy(mut file: File, folder: &Path) -> io::Result<NamedTempFile> {
    let mut copy = named(folder)?;
    copy.as_file().set_permissions(file.metadata()?.permissions())?;
    file.rewind()?;
    io::copy(&mut file, copy.as_file_mut())?;
    Ok(copy)
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, OFlags, linkat, open};

    use super::*;

    pub fn create(folder: &Path) -> io::Result<File> {
        Ok(open(folder, OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC, 0o666.into())?.into())
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(CWD, format!("/proc/self/fd/{}", file.as_raw_fd()), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::*;

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_file_that_cannot_be_named_is_copied() {
        // An ordinary temporary file, once its name is removed, can never be linked again.
        let folder = tempfile::tempdir().unwrap();
        let draft =
            Draft::Nameless { file: NamedTempFile::new_in(&folder).unwrap().into_file(), folder: folder.path() };
        draft.file().write_all(b"whole").unwrap();
        assert_eq!(std::fs::read(draft.finish().unwrap()).unwrap(), b"whole");
    }
}
