//! How cells look.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, FormatUnderline};
use rustc_hash::FxHashMap;

use crate::excel::home::Holds;
use crate::ir::exhibit::Style;

const FONT: &str = "Arial";
const HEADING: u32 = 0x1F_3864;
const INPUT: u32 = 0x00_00FF;
const INPUT_FILL: u32 = 0xFF_FBE5;
const OVERRIDE_FILL: u32 = 0xFC_D9B6;
const FROZEN_FILL: u32 = 0xE7_E3EE;
const FAINT: u32 = 0x59_5959;
pub const ALARM: u32 = 0xC0_0000;
pub const ALL_CLEAR: u32 = 0x1E_7145;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Look {
    pub role: Role,
    pub origin: Origin,
    pub number_format: Option<String>,
    pub align: Align,
    pub wraps: bool,
    /// Its text is made smaller to fit.
    pub shrinks: bool,
    pub rule: Rule,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Role {
    Title,
    Subtitle,
    Heading,
    Header,
    /// In a header: a column's number or a defined name.
    Caption,
    #[default]
    Body,
    Strong,
    Note,
    Link,
    Alarm,
}

/// Where a figure comes from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Origin {
    #[default]
    Formula,
    Input,
    Override,
    Frozen,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Align {
    #[default]
    Left,
    /// To the left, but clear of a figure in the column before.
    Indented,
    Centre,
    Right,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Rule {
    #[default]
    None,
    Above,
    Below,
    Both,
}

impl Look {
    pub fn of(role: Role) -> Self {
        Self { role, ..Self::default() }
    }

    pub fn figure(number_format: Option<String>) -> Self {
        Self {
            align: if number_format.is_some() { Align::Right } else { Align::Left },
            number_format,
            ..Self::default()
        }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    pub fn wrapped(self) -> Self {
        Self { wraps: true, ..self }
    }

    pub fn ruled(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// How much wider its characters are than a body's.
    pub fn scale(&self) -> f64 {
        match self.role {
            Role::Title => 1.5,
            Role::Heading | Role::Subtitle => 1.15,
            Role::Header | Role::Strong | Role::Alarm => 1.08,
            Role::Caption | Role::Note => 0.9,
            Role::Body | Role::Link => 1.0,
        }
    }
}

impl Origin {
    pub const ALL: [Self; 4] = [Self::Formula, Self::Input, Self::Override, Self::Frozen];

    pub fn of(holds: Holds) -> Self {
        match holds {
            Holds::Input => Self::Input,
            Holds::Override => Self::Override,
            Holds::Frozen => Self::Frozen,
            _ => Self::Formula,
        }
    }
}

pub struct Looks<'a> {
    style: &'a Style,
    formats: FxHashMap<Look, Format>,
}

impl<'a> Looks<'a> {
    pub fn new(style: &'a Style) -> Self {
        Self { style, formats: FxHashMap::default() }
    }

    pub fn format(&mut self, look: &Look) -> &Format {
        if !self.formats.contains_key(look) {
            self.formats.insert(look.clone(), self.make(look));
        }
        &self.formats[look]
    }

    pub fn font(&self) -> &'a str {
        self.style.font.as_deref().unwrap_or(FONT)
    }

    pub fn heading_colour(&self) -> u32 {
        self.style.heading_colour.unwrap_or(HEADING)
    }

    pub fn input_colour(&self) -> u32 {
        self.style.input_colour.unwrap_or(INPUT)
    }

    fn make(&self, look: &Look) -> Format {
        let heading = self.heading_colour();
        let plain = Format::new().set_font_name(self.font()).set_font_size(10);
        let mut format = match look.role {
            Role::Title => plain.set_font_size(14).set_bold().set_font_color(heading),
            Role::Subtitle => plain.set_font_size(11).set_font_color(FAINT),
            Role::Heading => plain.set_font_size(11).set_bold().set_font_color(heading),
            Role::Header => plain.set_bold().set_font_color(heading).set_background_color(tint(heading)),
            Role::Caption => plain.set_font_size(9).set_font_color(FAINT).set_background_color(tint(heading)),
            Role::Body => plain,
            Role::Strong => plain.set_bold(),
            Role::Note => plain.set_font_size(9).set_font_color(FAINT),
            Role::Link => plain.set_font_color(heading).set_underline(FormatUnderline::Single),
            Role::Alarm => plain.set_bold().set_font_color(ALARM),
        };
        format = match look.origin {
            Origin::Formula => format,
            Origin::Input => format.set_font_color(self.input_colour()).set_background_color(INPUT_FILL).set_unlocked(),
            Origin::Override => {
                format.set_font_color(self.input_colour()).set_background_color(OVERRIDE_FILL).set_unlocked()
            }
            Origin::Frozen => format.set_italic().set_background_color(FROZEN_FILL),
        };
        format = match (&look.number_format, look.origin) {
            (Some(code), _) => format.set_num_format(code),
            // So that `007` typed over a text stays text.
            (None, Origin::Input) => format.set_num_format("@"),
            _ => format,
        };
        format = format.set_align(match look.align {
            Align::Left | Align::Indented => FormatAlign::Left,
            Align::Centre => FormatAlign::Center,
            Align::Right => FormatAlign::Right,
        });
        if look.align == Align::Indented {
            format = format.set_indent(1);
        }
        if look.shrinks {
            format = format.set_shrink();
        }
        if look.wraps {
            format = format.set_text_wrap();
        }
        if !matches!(look.role, Role::Header | Role::Title | Role::Heading) {
            format = format.set_align(FormatAlign::Top);
        }
        if matches!(look.rule, Rule::Above | Rule::Both) {
            format = format.set_border_top(FormatBorder::Thin).set_border_top_color(heading);
        }
        if matches!(look.rule, Rule::Below | Rule::Both) {
            format = format.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(heading);
        }
        format
    }
}

/// The colour, mixed with nine parts of white.
fn tint(colour: u32) -> Color {
    let [_, red, green, blue] = colour.to_be_bytes().map(|part| 255 - (255 - part) / 10);
    Color::RGB(u32::from_be_bytes([0, red, green, blue]))
}
