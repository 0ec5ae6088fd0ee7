//! The tags of an XML text with their byte ranges, so that a part can be read, or changed in place.

use std::borrow::Cow;
use std::ops::Range;

use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use quick_xml::{Reader, escape};

/// An opening tag, or an element with no content.
#[derive(Debug, Clone)]
pub struct Tag<'a> {
    /// From `<` to `>`.
    pub raw: &'a str,
    pub start: usize,
}

pub struct Tags<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
}

impl<'a> Tags<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, reader: Reader::from_str(text) }
    }

    /// The next opening tag, at any depth.
    pub fn next(&mut self) -> Result<Option<Tag<'a>>, String> {
        self.next_before(|_| false)
    }

    /// The next opening tag inside `parent`, at any depth; `None` once `parent` has closed.
    pub fn next_in(&mut self, parent: &Tag) -> Result<Option<Tag<'a>>, String> {
        if parent.is_empty() {
            return Ok(None);
        }
        self.next_before(|closed| closed == parent.name())
    }

    /// Reads to the end of the element that `tag` has just opened, and gives its content as written.
    pub fn content(&mut self, tag: &Tag) -> Result<&'a str, String> {
        while self.next_in(tag)?.is_some() {}
        let rest = &self.text[tag.range().end..self.position()];
        Ok(&rest[..rest.rfind("</").unwrap_or(0)])
    }

    /// Where the last thing read ends.
    pub fn position(&self) -> usize {
        // The reader does not count a byte order mark.
        self.reader.buffer_position() as usize + if self.text.starts_with('\u{feff}') { 3 } else { 0 }
    }

    fn next_before(&mut self, stops: impl Fn(&str) -> bool) -> Result<Option<Tag<'a>>, String> {
        loop {
            let length = match self.reader.read_event().map_err(|error| format!("its XML is damaged ({error})"))? {
                Event::Start(tag) => tag.len() + "<>".len(),
                Event::Empty(tag) => tag.len() + "</>".len(),
                Event::End(tag) if stops(tag.local_name().as_ref()) => return Ok(None),
                Event::Eof => return Ok(None),
                _ => continue,
            };
            let start = self.position() - length;
            return Ok(Some(Tag { raw: &self.text[start..start + length], start }));
        }
    }
}

impl<'a> Tag<'a> {
    /// Its name as written, with any prefix.
    pub fn full_name(&self) -> &'a str {
        let inner = self.inner();
        &inner[..inner.find(|c: char| c.is_ascii_whitespace()).unwrap_or(inner.len())]
    }

    pub fn name(&self) -> &'a str {
        local(self.full_name())
    }

    /// `x:` for `<x:row>`.
    pub fn prefix(&self) -> &'a str {
        self.full_name().strip_suffix(self.name()).unwrap_or("")
    }

    pub fn is_empty(&self) -> bool {
        self.raw.ends_with("/>")
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.raw.len()
    }

    /// Each attribute's name and value, as written.
    pub fn attributes(&self) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> + use<'a> {
        let mut attributes = Attributes::new(self.inner(), self.full_name().len());
        attributes.with_checks(false);
        attributes.map_while(Result::ok).map(|attribute| (attribute.key.0, attribute.value))
    }

    /// The value of the attribute of this name, whatever its prefix.
    pub fn get(&self, name: &str) -> Option<Cow<'a, str>> {
        self.attributes().find(|(key, _)| local(key) == name).map(|(_, value)| match value {
            Cow::Borrowed(value) => unescaped(value),
            owned => owned,
        })
    }

    /// Whether a boolean attribute is there, and true.
    pub fn is(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1" || value == "true")
    }

    fn inner(&self) -> &'a str {
        &self.raw[1..self.raw.len() - if self.is_empty() { 2 } else { 1 }]
    }
}

fn local(name: &str) -> &str {
    name.rsplit_once(':').map_or(name, |(_, name)| name)
}

/// The text that `&amp;` and its kin stand for.
pub fn unescaped(written: &str) -> Cow<'_, str> {
    escape::unescape(written).unwrap_or(Cow::Borrowed(written))
}
