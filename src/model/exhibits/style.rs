//! The `style` section.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Spanned};
use crate::files::Location;
use crate::ir::exhibit::Style;
use crate::model::keys::{Holds, Key, key};
use crate::model::reader::Reader;
use crate::model::yaml::Node;

const KEYS: &[Key] = &[
    key("font", Holds::Scalar, "The name of the font."),
    key("heading_colour", Holds::Scalar, "The colour of titles and headings, in quotes: \"#1F3864\"."),
    key("input_colour", Holds::Scalar, "The colour of a workbook's inputs, in quotes: \"#0000FF\"."),
    key("logo", Holds::Scalar, "A PNG or JPEG file."),
    key("header", Holds::Scalar, "Text at the top of every printed page."),
    key("footer", Holds::Scalar, "Text at the foot of every printed page."),
];

pub const STYLE: Holds = Holds::Keys(&[KEYS]);

/// Lays one file's `style` section over the style so far; the model's own file comes last.
/// Gives the logo's file.
pub fn read_style(reader: &mut Reader, node: &Node, style: &mut Style) -> Option<Location> {
    reader.keys(node, "`style`", &[KEYS]);
    let file = reader.file(node.get("logo"));
    let mut colour = |key| reader.parsed(node.get(key)?, "a colour in quotes, such as \"#1F3864\"", colour);
    *style = Style {
        heading_colour: colour("heading_colour").or(style.heading_colour),
        input_colour: colour("input_colour").or(style.input_colour),
        font: reader.text(node.get("font")).or(style.font.take()),
        logo: file.as_ref().and_then(|file| logo(reader, file)).or(style.logo.take()),
        header: reader.text(node.get("header")).or(style.header.take()),
        footer: reader.text(node.get("footer")).or(style.footer.take()),
    };
    file.map(|file| file.value)
}

fn colour(text: &str) -> Option<u32> {
    let digits = text.strip_prefix('#').unwrap_or(text);
    let is_colour = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    u32::from_str_radix(digits, 16).ok().filter(|_| is_colour)
}

fn logo(reader: &mut Reader, file: &Spanned<Location>) -> Option<Arc<[u8]>> {
    let picture = file.value.read().and_then(|bytes| match *bytes {
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] => Ok(Arc::from(&*bytes)),
        _ => Err(Diagnostic::error(format!("`{}` is not a PNG or JPEG picture", file.value))),
    });
    picture.map_err(|mistake| reader.report(mistake.at(&file.span))).ok()
}
