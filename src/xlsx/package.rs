//! The zip archive that a workbook is, and the relationships that lead from part to part.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::xml::Tags;

/// The most bytes that a workbook may unpack to.
pub const MOST_UNPACKED: u64 = 2 << 30;

/// Each error completes "cannot read `book.xlsx`: …".
pub struct Package<'a> {
    pub archive: ZipArchive<Cursor<&'a [u8]>>,
}

#[derive(Debug, Clone)]
pub struct Relationship {
    pub id: String,
    /// The end of its type: `worksheet`, `table`, `calcChain`.
    pub kind: String,
    /// A part's name or, for a link out of the package, the address as written.
    pub target: String,
}

impl<'a> Package<'a> {
    /// Refuses a package that says it unpacks to more than [`MOST_UNPACKED`].
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err("it has a password, or is in the old .xls format; save it as .xlsx without a password".into());
        }
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| match bytes.starts_with(b"PK") {
            true => "it is damaged or cut short",
            false => "it is not a workbook",
        })?;
        let sizes = (0..archive.len()).filter_map(|index| Some(archive.by_index_data(index).ok()?.size()));
        if sizes.fold(0, u64::saturating_add) > MOST_UNPACKED {
            return Err(format!("it unpacks to more than the limit of {} GB", MOST_UNPACKED >> 30));
        }
        Ok(Self { archive })
    }

    /// Unpacks every part, to be sure of their stated sizes before a reader that has no limit is given the file.
    pub fn check_sizes(&mut self) -> Result<(), String> {
        (0..self.archive.len()).try_for_each(|index| self.unpack(index, &mut io::sink()))
    }

    /// The position of a part in the archive. Names ignore case, and some programs write them with backslashes.
    pub fn index_of(&self, part: &str) -> Option<usize> {
        let is_it = |name: &str| name.replace('\\', "/").trim_start_matches('/').eq_ignore_ascii_case(part);
        let similar = || self.archive.file_names().position(|name| name.is_ok_and(|name| is_it(&name)));
        self.archive.index_for_name(part).or_else(similar)
    }

    /// A part's XML; `None` if there is no such part.
    pub fn text(&mut self, part: &str) -> Result<Option<String>, String> {
        let Some(index) = self.index_of(part) else { return Ok(None) };
        let mut bytes = Vec::new();
        self.unpack(index, &mut bytes)?;
        String::from_utf8(bytes).map(Some).map_err(|_| format!("its part {part} is not UTF-8"))
    }

    pub fn required(&mut self, part: &str) -> Result<String, String> {
        self.text(part)?.ok_or_else(|| format!("it lacks its part {part}"))
    }

    /// The part that lists the relationships of `part`, which is empty for the package itself.
    pub fn relationships_part(part: &str) -> String {
        let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
        format!("{folder}_rels/{name}.rels")
    }

    pub fn relationships(&mut self, part: &str) -> Result<Vec<Relationship>, String> {
        let text = self.text(&Self::relationships_part(part))?.unwrap_or_default();
        let (mut tags, mut found) = (Tags::new(&text), Vec::new());
        while let Some(tag) = tags.next()? {
            let (Some(id), Some(kind), Some(target)) = (tag.get("Id"), tag.get("Type"), tag.get("Target")) else {
                continue;
            };
            let is_external = tag.get("TargetMode").is_some_and(|mode| mode == "External");
            found.push(Relationship {
                id: id.into(),
                kind: kind.rsplit('/').next().unwrap_or_default().into(),
                target: if is_external { target.into() } else { resolved(part, &target) },
            });
        }
        Ok(found)
    }

    fn unpack(&mut self, index: usize, out: &mut impl io::Write) -> Result<(), String> {
        let part = self.archive.by_index(index).map_err(|error| format!("it is damaged ({error})"))?;
        let size = part.size();
        match io::copy(&mut part.take(size + 1), out) {
            Ok(copied) if copied <= size => Ok(()),
            Ok(_) => Err("it is damaged (a part is larger than it says)".into()),
            Err(error) => Err(format!("it is damaged ({error})")),
        }
    }
}

fn resolved(from: &str, target: &str) -> String {
    let mut path: Vec<&str> = if target.starts_with('/') { Vec::new() } else { from.split('/').collect() };
    path.pop();
    for step in target.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => drop(path.pop()),
            _ => path.push(step),
        }
    }
    path.join("/")
}
