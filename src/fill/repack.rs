//! The filled package: the parts that change are written anew, and the rest are copied still compressed.

use std::io::{Cursor, Write};

use rustc_hash::FxHashMap;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

use super::edits::Edits;
use super::splice::{self, Spliced};
use super::styles::Styles;
use crate::xlsx::Package;
use crate::xlsx::formula::Workbook;
use crate::xlsx::xml::Tags;

/// The error completes "cannot read `template.xlsx`: …".
pub fn repack(bytes: &[u8], book: &Workbook, edits: &Edits) -> Result<Vec<u8>, String> {
    let (mut package, mut styles, outline) = (Package::open(bytes)?, Styles::new(&book.formats), &book.outline);
    let mut parts = Vec::new();
    for (sheet, edits) in outline.sheets.iter().zip(&edits.sheets).filter(|(_, edits)| !edits.is_empty()) {
        let Some(part) = &sheet.part else { continue };
        parts.push((part, splice::sheet(&package.required(part)?, edits, &mut styles)?));
    }
    if let Some(link) = outline.relationships.iter().find(|link| link.kind == "styles" && styles.has_copies()) {
        parts.push((&link.target, styles.added_to(&package.required(&link.target)?)?));
    }
    if edits.stale > 0 {
        parts.extend(recalculating(&package.required(&outline.part)?)?.map(|text| (&outline.part, text)));
    }
    let changed: FxHashMap<usize, String> =
        parts.into_iter().filter_map(|(part, text)| Some((package.index_of(part)?, text))).collect();

    let mut write = || -> zip::result::ZipResult<Vec<u8>> {
        let mut out = ZipWriter::new(Cursor::new(Vec::new()));
        for index in 0..package.archive.len() {
            let part = package.archive.by_index_raw(index)?;
            let Some(text) = changed.get(&index) else {
                out.raw_copy_file(part)?;
                continue;
            };
            let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
            out.start_file(part.name()?, options.last_modified_time(DateTime::default()))?;
            out.write_all(text.as_bytes())?;
        }
        Ok(out.finish()?.into_inner())
    };
    write().map_err(|error| format!("it is damaged ({error})"))
}

/// The workbook's part, set to recalculate when it is opened; `None` if it is so already.
fn recalculating(text: &str) -> Result<Option<String>, String> {
    let (mut tags, mut out) = (Tags::new(text), Spliced::new(text));
    let (mut home, mut prefix) = (0, "");
    while let Some(tag) = tags.next()? {
        match tag.name() {
            "calcPr" if tag.is("fullCalcOnLoad") => return Ok(None),
            "calcPr" => {
                out.set(&tag, &[("fullCalcOnLoad", Some("1"))]);
                return Ok(Some(out.finish()));
            }
            // Excel insists on the order of a workbook's elements, and these are the last before `calcPr`.
            "sheets" | "functionGroups" | "externalReferences" | "definedNames" => {
                tags.content(&tag)?;
                (home, prefix) = (tags.position(), tag.prefix());
            }
            "extLst" => drop(tags.content(&tag)?),
            _ => {}
        }
    }
    out.insert(home, &format!("<{prefix}calcPr fullCalcOnLoad=\"1\"/>"));
    Ok(Some(out.finish()))
}
