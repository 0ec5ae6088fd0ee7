//! Notices that a file has been saved, by its time and size, which also works on network drives.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

/// How often the files are looked at. A change counts once it is the same at two looks, so a half-saved file waits.
const INTERVAL: Duration = Duration::from_millis(80);

/// `None` for a file that is not there.
type Stamp = Option<(SystemTime, u64)>;

#[derive(Default)]
pub struct Watch {
    paths: Vec<PathBuf>,
    read: Vec<Stamp>,
    seen: Vec<Stamp>,
    looked: Option<Instant>,
}

impl Watch {
    /// To be taken before the files are read, so that a save during a run is not missed.
    pub fn of(mut paths: Vec<PathBuf>) -> Self {
        paths.sort();
        paths.dedup();
        let read: Vec<_> = paths.iter().map(|path| stamp(path)).collect();
        Self { paths, seen: read.clone(), read, looked: Some(Instant::now()) }
    }

    pub fn is_settled_anew(&mut self) -> bool {
        if self.looked.is_some_and(|looked| looked.elapsed() < INTERVAL) {
            return false;
        }
        self.looked = Some(Instant::now());
        let now = self.stamps();
        let before = std::mem::replace(&mut self.seen, now);
        self.seen == before && self.seen != self.read
    }

    pub fn has_changed(&self) -> bool {
        self.stamps() != self.read
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    /// Takes over what an earlier watch saw of the same files.
    pub fn since(mut self, earlier: &Self) -> Self {
        for (path, read) in self.paths.iter().zip(&mut self.read) {
            if let Ok(at) = earlier.paths.binary_search(path) {
                *read = earlier.read[at];
            }
        }
        self
    }

    fn stamps(&self) -> Vec<Stamp> {
        self.paths.iter().map(|path| stamp(path)).collect()
    }
}

/// A pattern stands for its folder, which changes when a file comes or goes.
fn stamp(path: &Path) -> Stamp {
    let plain = path.ancestors().find(|path| !path.to_string_lossy().contains('*'))?;
    let file = Path::new(".").join(plain).metadata().ok()?;
    Some((file.modified().ok()?, file.len()))
}
