//! The files that a name such as `payments/*.csv` stands for.

use std::path::{Path, PathBuf};

use crate::files::{BUNDLED, Location};

/// In the order of their names. A name without `*` stands for itself.
pub fn files(location: &Location) -> Vec<Location> {
    if !location.to_string().contains('*') || location.exists() {
        return vec![location.clone()];
    }
    match location {
        Location::Disk(pattern) => on_disk(pattern).into_iter().map(Location::Disk).collect(),
        Location::Bundled(pattern) => {
            let folder = BUNDLED.get_dir(pattern.rsplit_once('/').map_or("", |(folder, _)| folder));
            let names = folder.into_iter().flat_map(|folder| folder.files()).filter_map(|file| file.path().to_str());
            let mut names: Vec<_> = names.filter(|name| matches(pattern, name)).collect();
            names.sort_unstable();
            names.into_iter().map(|name| Location::Bundled(name.into())).collect()
        }
    }
}

fn on_disk(pattern: &Path) -> Vec<PathBuf> {
    let mut paths = vec![PathBuf::new()];
    for step in pattern.iter() {
        let wanted = step.to_string_lossy();
        let inside = |folder: &PathBuf| -> Vec<PathBuf> {
            if !wanted.contains('*') {
                return vec![folder.join(step)];
            }
            let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
            // Hidden files and Excel's locks are not data.
            let is_wanted = |name: &str| !name.starts_with(['.', '~']) && matches(&wanted, name);
            entries
                .map(|entry| entry.file_name())
                .filter(|name| is_wanted(&name.to_string_lossy()))
                .map(|name| folder.join(name))
                .collect()
        };
        paths = paths.iter().flat_map(inside).collect();
    }
    paths.retain(|path| path.is_file());
    paths.sort();
    paths
}

/// Ignores case, so that `*.csv` does not pass over `MARCH.CSV`.
fn matches(pattern: &str, name: &str) -> bool {
    let (pattern, name) = (pattern.to_lowercase(), name.to_lowercase());
    let mut parts = pattern.split('*');
    let inner =
        parts.next().and_then(|first| name.strip_prefix(first)).and_then(|rest| rest.strip_suffix(parts.next_back()?));
    inner.is_some_and(|inner| parts.try_fold(inner, |rest, part| Some(rest.split_once(part)?.1)).is_some())
}
