//! Gives a date's format to cells that receive a date and have no number format.

use indexmap::IndexSet;

use super::splice::Spliced;
use crate::xlsx::xml::Tags;

/// The built-in short date, which follows the reader's country.
const SHORT_DATE: &str = "14";

pub struct Styles {
    /// For each of the template's styles.
    is_general: Vec<bool>,
    /// Those that get a copy with a date's format.
    copied: IndexSet<usize>,
}

impl Styles {
    pub fn new(formats: &[String]) -> Self {
        Self { is_general: formats.iter().map(String::is_empty).collect(), copied: IndexSet::new() }
    }

    pub fn for_date(&mut self, style: usize) -> usize {
        if self.is_general.get(style) == Some(&true) {
            self.is_general.len() + self.copied.insert_full(style).0
        } else {
            style
        }
    }

    pub fn has_copies(&self) -> bool {
        !self.copied.is_empty()
    }

    /// The styles' part, with the copies after its own.
    pub fn added_to(&self, text: &str) -> Result<String, String> {
        let (mut tags, mut out) = (Tags::new(text), Spliced::new(text));
        while let Some(list) = tags.next()? {
            if list.name() != "cellXfs" {
                continue;
            }
            let mut styles = Vec::new();
            while let Some(style) = tags.next_in(&list)? {
                tags.content(&style)?;
                styles.push(&text[style.start..tags.position()]);
            }
            let copy = |&style: &usize| {
                let (original, mut copy) = (*styles.get(style)?, Spliced::new(styles.get(style)?));
                copy.set(
                    &Tags::new(original).next().ok()??,
                    &[("numFmtId", Some(SHORT_DATE)), ("applyNumberFormat", Some("1"))],
                );
                Some(copy.finish())
            };
            let copies: String = self.copied.iter().map(copy).collect::<Option<_>>().ok_or("its styles are damaged")?;
            out.set(&list, &[("count", Some(&(styles.len() + self.copied.len()).to_string()))]);
            out.append(&list, tags.position(), &copies);
        }
        Ok(out.finish())
    }
}
