//! The results that are saved with formulas, for readers that do not recalculate.

use std::io::{Cursor, Read, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::ir::{ErrorKind, Texts, Type, cell};

/// The writer guesses a result's type from its spelling. This goes before a text that it would take for anything else,
/// and is taken out of the finished file. So is a formula that is nothing else.
pub const TEXT_MARK: char = '\u{F8FE}';

pub fn cached(value: f64, ty: Type, texts: &Texts) -> String {
    match ty {
        _ if cell::same(value, crate::excel::lower::LEFT_OUT) => "-".to_owned(),
        Type::Text if !value.is_nan() => {
            let text = texts.get(value);
            let is_misread = text.parse::<f64>().is_ok() || ["TRUE", "FALSE", "#GETTING_DATA"].contains(&text);
            if is_misread || ErrorKind::parse(text).is_some() || text.starts_with(TEXT_MARK) {
                format!("{TEXT_MARK}{text}")
            } else {
                text.to_owned()
            }
        }
        _ => cell::spell(value, Type::Number, texts),
    }
}

pub fn without_marks(package: &[u8]) -> ZipResult<Vec<u8>> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(package))?, ZipWriter::new(Cursor::new(Vec::new())));
    let (marked, stand_in) = (format!("<v>{TEXT_MARK}"), format!("<f>{TEXT_MARK}</f>"));
    for index in 0..old.len() {
        let (mut part, mut text) = (old.by_index(index)?, String::new());
        let name = part.name()?.to_string();
        if name.starts_with("xl/worksheets/sheet") {
            part.read_to_string(&mut text)?;
        }
        drop(part);
        if text.contains(TEXT_MARK) {
            new.start_file(name, SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Deflated))?;
            new.write_all(text.replace(&marked, "<v>").replace(&stand_in, "").as_bytes())?;
        } else {
            new.raw_copy_file(old.by_index_raw(index)?)?;
        }
    }
    Ok(new.finish()?.into_inner())
}
