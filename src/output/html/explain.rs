//! Click-to-explain in a page that has no server.

use std::io::{self, Write};

pub const EXPLAIN_SCRIPT: &str = include_str!("explain.js");
pub const EXPLAIN_STYLES: &str = include_str!("explain.css");

pub fn write(explanations: &serde_json::Value, out: &mut dyn Write) -> io::Result<()> {
    // With no `<` in it, no text can end the element.
    let json = explanations.to_string().replace('<', "\\u003c");
    writeln!(out, "<script type=\"application/json\" id=\"explanations\">{json}</script>")?;
    writeln!(out, "<style>\n{EXPLAIN_STYLES}</style>\n<script>\n{EXPLAIN_SCRIPT}</script>")
}
