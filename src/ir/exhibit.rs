//! Exhibits as the model asks for them, with every formula compiled to a node.

use super::NodeId;

#[derive(Debug, Clone)]
pub struct Exhibit {
    pub name: String,
}

/// The firm's font, colours, logo and page header.
#[derive(Debug, Clone, Default)]
pub struct Style {
    pub font: Option<String>,
    /// As `0xRRGGBB`.
    pub heading_colour: Option<u32>,
    pub input_colour: Option<u32>,
    /// A PNG or JPEG picture.
    pub logo: Option<std::sync::Arc<[u8]>>,
    pub header: Option<String>,
    pub footer: Option<String>,
}

impl Exhibit {
    /// Every node that it shows or tests.
    pub fn nodes(&self) -> Vec<NodeId> {
        Vec::new()
    }
}
