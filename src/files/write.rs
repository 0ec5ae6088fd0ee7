//! Outputs, written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::cause;
use super::draft::{Draft, folder_of};
use crate::diagnostic::Diagnostic;

/// Writes to a temporary file beside `path` and renames it, so that a failure leaves an existing file whole.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>) -> Result<(), Diagnostic> {
    let attempt = || -> io::Result<()> {
        let target = behind_links(path)?;
        let existing = fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
            return Err(io::Error::other("it is read-only"));
        }
        let draft = Draft::beside(&target)?;
        if let Some(existing) = existing {
            draft.file().set_permissions(existing.permissions())?;
        }
        let mut writer = BufWriter::with_capacity(1 << 16, draft.file());
        write(&mut writer)?;
        writer.flush()?;
        drop(writer);
        Ok(draft.finish()?.persist(&target)?)
    };
    attempt().map_err(|error| {
        let failure = unwritable(path, &error);
        if is_open_in_excel(path) { failure.hint("Excel has it open; close it there and run again") } else { failure }
    })
}

/// The file that a link names, whether or not it exists yet, so that it is written and the link is kept.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(folder_of(link).join(link.read_link().ok()?));
    let mut chain = std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS);
    chain.find(|path| !path.is_symlink()).ok_or_else(|| io::Error::other("it is a link that leads back to itself"))
}

/// Whether both exist and are one file, by any path or link.
#[cfg(unix)]
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| path.metadata().ok().map(|about| (about.dev(), about.ino()));
    identity(a).is_some_and(|a| identity(b) == Some(a))
}

#[cfg(not(unix))]
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// Writes files that do not exist yet, with their folders: all of them, or none.
pub fn create_all(files: &[(PathBuf, impl AsRef<[u8]>)]) -> Result<(), Diagnostic> {
    files.iter().try_for_each(|(path, _)| refuse_existing(path))?;
    let (mut folders, mut created) = (Vec::new(), Vec::new());
    for (path, contents) in files {
        let absent = path.ancestors().skip(1).take_while(|folder| !folder.exists());
        folders.splice(..0, absent);
        if let Err(error) = create(path, contents.as_ref()) {
            created.iter().for_each(|path| drop(fs::remove_file(path)));
            folders.iter().for_each(|folder| drop(fs::remove_dir(folder)));
            return Err(unwritable(path, &error));
        }
        created.push(path);
    }
    Ok(())
}

fn create(path: &Path, contents: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let draft = Draft::beside(path)?;
    draft.file().write_all(contents)?;
    let temporary = draft.finish()?;
    // Some file systems, such as a shared drive's, have no way to rename only if the name is free.
    temporary.persist_noclobber(path).or_else(|failure| match path.symlink_metadata() {
        Ok(_) => Err(failure.error),
        Err(_) => Ok(failure.path.persist(path)?),
    })
}

pub fn refuse_existing(path: &Path) -> Result<(), Diagnostic> {
    let refusal = Diagnostic::error(format!("`{}` exists already, so nothing was written", path.display()));
    if path.symlink_metadata().is_ok() { Err(refusal.hint("name a new folder")) } else { Ok(()) }
}

pub fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write `{}`: {}", path.display(), cause(error)))
}

/// Excel marks an open workbook with a `~$` file beside it.
fn is_open_in_excel(path: &Path) -> bool {
    path.file_name().is_some_and(|name| path.with_file_name(format!("~${}", name.to_string_lossy())).exists())
}
