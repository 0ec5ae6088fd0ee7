//! How much room text takes, in the widths of a digit.

use unicode_width::UnicodeWidthChar;

pub fn width_of(text: &str) -> f64 {
    let width = |character: char| match character {
        'i' | 'j' | 'l' | '\'' | '|' => 0.45,
        ' ' | '.' | ',' | ':' | ';' | '!' | 'f' | 't' | 'I' | '/' | '[' | ']' => 0.55,
        'r' | '(' | ')' | '-' | '"' => 0.65,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '—' => 1.6,
        'A'..='Z' => 1.3,
        _ => 1.06 * character.width().unwrap_or(0) as f64,
    };
    text.chars().map(width).sum()
}

/// The width of each line, when it is wrapped at spaces to this width.
pub fn lines_of(text: &str, width: f64) -> Vec<f64> {
    let (width, space, mut lines) = (width.max(1.0), width_of(" "), Vec::new());
    for paragraph in text.split('\n') {
        let mut used = 0.0;
        for word in paragraph.split(' ').map(width_of) {
            if used > 0.0 && used + word > width {
                lines.push(std::mem::take(&mut used) - space);
            }
            lines.extend(std::iter::repeat_n(width, (word / width) as usize));
            used += word % width + space;
        }
        lines.push(used - space);
    }
    lines
}
