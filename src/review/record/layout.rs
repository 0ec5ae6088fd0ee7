//! Where a record keeps each file. Files keep their places relative to each other, so that none is rewritten.

use std::path::{Component, Path, PathBuf};

use crate::files::Location;

const FILES: &str = "files";
pub const LIBRARY: &str = "library";

pub struct Layout {
    /// The steps to the folder that held all the run's own files.
    pub root: Vec<String>,
}

impl Layout {
    pub fn under(root: Vec<String>) -> Self {
        Self { root }
    }

    /// The layout for whatever lies in these folders.
    pub fn around<'a>(folders: impl Iterator<Item = &'a Path>) -> Self {
        let shared =
            |a: Vec<String>, b: Vec<String>| a.into_iter().zip(b).take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
        Self::under(folders.map(steps).reduce(shared).unwrap_or_default())
    }

    /// Its path within the record, with forward slashes.
    pub fn place(&self, location: &Location) -> String {
        match location {
            Location::Bundled(path) => format!("{LIBRARY}/{path}"),
            Location::Disk(path) => self.place_of(&steps(path)),
        }
    }

    fn place_of(&self, steps: &[String]) -> String {
        let inside = steps.strip_prefix(&self.root[..]).unwrap_or(steps);
        [FILES].into_iter().chain(inside.iter().map(String::as_str)).collect::<Vec<_>>().join("/")
    }

    /// The record's copy of a file that one of its models names.
    pub fn redirected(&self, record: &Path, named: Location) -> Location {
        let place = match &named {
            Location::Disk(path) if path.starts_with(record.join(LIBRARY)) => return named,
            // A path may leave the root by `..` and come back, so it is followed from where it first stood.
            Location::Disk(path) if let Ok(relative) = path.strip_prefix(record.join(FILES)) => {
                self.place_of(&followed(self.root.clone(), relative))
            }
            _ => self.place(&named),
        };
        Location::Disk(record.join(place))
    }
}

/// From the top of the file system, as the path is written: a link is not followed.
fn steps(path: &Path) -> Vec<String> {
    let here = std::env::current_dir().unwrap_or_else(|_| PathBuf::new());
    followed(Vec::new(), &here.join(path))
}

fn followed(mut steps: Vec<String>, path: &Path) -> Vec<String> {
    for component in path.components() {
        match component {
            Component::ParentDir => drop(steps.pop()),
            Component::Normal(name) => steps.push(name.to_string_lossy().into_owned()),
            Component::Prefix(drive) => {
                steps.push(drive.as_os_str().to_string_lossy().replace([':', '\\', '/', '?'], ""))
            }
            Component::RootDir | Component::CurDir => {}
        }
    }
    steps
}
