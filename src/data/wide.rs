//! Recognises a wide layout: one key's labels across the header, and one column's cells below them.

use super::grid::{Field, Grid, Row};
use super::header::{Layout, Slot};
use super::request::{Kind, Request, Wanted, words};
use super::totals::is_total;
use super::{dates, numbers};
use crate::diagnostic::Diagnostic;

/// Words that mark a key, or a header such as `Dev 12`, as the age of a triangle.
const AGES: [&str; 8] = ["age", "lag", "dev", "development", "duration", "maturity", "delay", "evaluation"];
const UNITS: [&str; 13] =
    ["x", "m", "mo", "mos", "mths", "month", "months", "y", "yr", "yrs", "year", "years", "period"];

/// An error if the grid is wide but does not say which key runs which way.
pub fn find(grid: &dyn Grid, request: &Request, rows: &[Row]) -> Result<Option<Layout>, Diagnostic> {
    let keys = request.fields.iter().filter(|wanted| wanted.is_key()).count();
    if keys < 2 && request.across.is_none() {
        return Ok(None);
    }
    let mut drafts = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let mut layout = Layout::long(request, None, row);
        if layout.matched() >= keys
            && request
                .fields
                .iter()
                .zip(&layout.slots)
                .any(|(wanted, &slot)| !wanted.is_key() && slot != Slot::Absent && request.across.is_none())
        {
            return Ok(None);
        }
        // A key's name may stand in the row above the labels, or across both rows.
        if let Some(above) = index.checked_sub(1).map(|above| &rows[above]) {
            let joined = Layout::long(request, Some(above), row);
            for (slot, &other) in layout.slots.iter_mut().zip(&joined.slots) {
                if matches!((*slot, other), (Slot::Absent, Slot::At(at)) if ordinal(row.get(at), "").is_none() && is_corner(row, at))
                {
                    (*slot, layout.top) = (other, above.mark);
                }
            }
        }
        drafts.push((layout, row, rows.get(index + 1)));
    }
    let named = |at: usize, takes_words| {
        let (layout, row, below) = drafts.get(at)?;
        with_named_keys(request, layout, row, *below, takes_words)
    };
    for (at, row) in rows.iter().enumerate() {
        // Words such as `Age in months` may only head the row of labels below them.
        let lower = || named(at + 1, false).filter(|layout| layout.top == row.mark);
        if let Some(layout) = named(at, false).or_else(lower).or_else(|| named(at, true)) {
            return Ok(Some(layout));
        }
    }
    let first = drafts.iter().enumerate().find_map(|(at, (_, row, below))| Some((at, corner(row, *below)?)));
    let Some((at, corner)) = first.filter(|_| keys == 2) else { return Ok(None) };
    // A row of numbers is data if a row above it could be the header.
    let heads_it = |above: &Row| rows[at].filled().all(|(field, _)| field <= corner || !above.get(field).is_empty());
    if rows[..at].iter().any(heads_it) {
        return Ok(None);
    }
    with_unnamed_key(grid, request, drafts.swap_remove(at).0, &rows[at], corner, &rows[at + 1])
}

fn is_corner(row: &Row, at: usize) -> bool {
    row.filled().take_while(|&(index, _)| index <= at).all(|(_, field)| numbers::of(field).is_none())
}

fn with_named_keys(
    request: &Request,
    layout: &Layout,
    row: &Row,
    below: Option<&Row>,
    takes_words: bool,
) -> Option<Layout> {
    let mut absent =
        (0..request.fields.len()).filter(|&at| request.fields[at].is_key() && layout.slots[at] == Slot::Absent);
    let across = match (absent.next(), absent.next()) {
        (Some(across), None) => across,
        // One row of labels over one row of cells, which may have the key's name before it.
        (None, _) if request.fields.iter().filter(|wanted| wanted.is_key()).count() == 1 => request.across?,
        _ => return None,
    };
    // A title is narrower than the row below it. Only a named key's own row may have a total with no header.
    let spare = if layout.matched() > 0 { request.fields.len() } else { 0 };
    let is_full = below.is_none_or(|below| below.filled().count() <= row.filled().count() + spare);
    let takes_words = takes_words && request.across == Some(across);
    spread(request, layout.clone(), row, across, takes_words).filter(|_| is_full)
}

/// The field to the left of a row of labels, under which the other key's labels stand.
fn corner(row: &Row, below: Option<&Row>) -> Option<usize> {
    let corner = below?.filled().next()?.0;
    let has_no_corner = row.filled().next()?.0 > corner;
    let mut labels = row.filled().filter(|&(_, field)| has_no_corner || ordinal(field, "").is_some());
    let is_right_of_it = labels.next()?.0 > corner && labels.next().is_some();
    (is_right_of_it && below?.filled().count() <= row.filled().count() + 1).then_some(corner)
}

fn with_unnamed_key(
    grid: &dyn Grid,
    request: &Request,
    mut layout: Layout,
    row: &Row,
    corner: usize,
    below: &Row,
) -> Result<Option<Layout>, Diagnostic> {
    let is_age = |wanted: &Wanted| words(&wanted.name).iter().any(|word| AGES.contains(&word.as_str()));
    let is_calendar =
        |field: Field| numbers::of(field).is_some_and(|year| year >= 1800.0) || dates::is_date_or_period(&field.text());
    let is_calendar_across = row.filled().any(|(at, field)| at > corner && is_calendar(field));
    let ages = [is_age(&request.fields[0]), is_age(&request.fields[1])];
    let evident = (ages[0] != ages[1] && is_calendar_across != is_calendar(below.get(corner)))
        .then(|| usize::from(ages[1] != is_calendar_across));
    let across = evident.or(request.across).unwrap_or(1);
    layout.slots[1 - across] = Slot::At(corner);
    let Some(mut layout) = spread(request, layout, row, across, request.across == Some(across)) else {
        return Ok(None);
    };
    let [down, across] = [1 - across, across].map(|key| &request.fields[key].name);
    if evident.is_none() && request.across.is_none() {
        let error = Diagnostic::error(format!(
            "`{}` is wide, but does not say which key runs down and which across",
            grid.name()
        ));
        let hint = format!(
            "write `{down}` or `{across}` above the labels that run down, or give `{}` an `across:`",
            request.table
        );
        return Err(error.at(grid.place(row.mark, Some(corner))).hint(hint));
    }
    layout.remarks.push(Diagnostic::notice(format!("{}: read with `{down}` down and `{across}` across", grid.name())));
    Ok(Some(layout))
}

/// Completes a layout in which `across` is the only key left, if the row's other fields can be its labels.
fn spread(request: &Request, mut layout: Layout, row: &Row, across: usize, takes_words: bool) -> Option<Layout> {
    let absent =
        || (0..request.fields.len()).filter(|&at| !request.fields[at].is_key() && layout.slots[at] == Slot::Absent);
    let required: Vec<usize> = absent().filter(|&at| request.fields[at].is_required()).collect();
    let [column] = (if required.is_empty() { absent().collect() } else { required })[..] else { return None };
    let keys = request.fields.iter().zip(&layout.slots).filter(|(wanted, _)| wanted.is_key());
    let last_key = keys.filter_map(|(_, slot)| slot.field()).max();
    let others: Vec<(usize, Field)> =
        row.filled().filter(|&(at, _)| Some(at) > last_key && !layout.slots.contains(&Slot::At(at))).collect();

    let name = &request.fields[across].name;
    let ordinals = others.iter().filter(|&&(_, field)| ordinal(field, name).is_some()).count();
    let is_ordinal = ordinals > 0 && ordinals * 2 >= others.len();
    let label = |&(at, field): &(usize, Field)| {
        let text = field.text();
        let is_open_ended = text.starts_with(|c: char| c.is_ascii_digit() || "<>".contains(c));
        let is_word = !is_total(&text) && (!is_ordinal || is_open_ended || request.kind == Kind::Inline);
        let label =
            if request.lists(&text) { Some(text.to_string()) } else { ordinal(field, name).filter(|_| is_ordinal) };
        Some((at, label.or_else(|| is_word.then(|| text.into()))?))
    };
    let are_listed =
        !others.is_empty() && others.iter().all(|(_, field)| request.lists(&field.text()) || is_total(&field.text()));
    if !is_ordinal && !takes_words && !are_listed {
        return None;
    }
    layout.spread = others.iter().filter_map(label).collect();
    (layout.slots[across], layout.slots[column]) = (Slot::Label, Slot::Spread);
    layout.is_wide().then_some(layout)
}

/// A header that is a number, date or period, or a number with a word such as `12 months`; as its label.
fn ordinal(field: Field, key: &str) -> Option<String> {
    let text = field.text();
    if (numbers::of(field).is_some() && !text.starts_with('(')) || dates::is_date_or_period(&text) {
        return Some(text.into());
    }
    let digits = text.trim_matches(|c: char| c.is_alphabetic() || c == '_' || c == ' ');
    let is_known =
        |word: &String| AGES.contains(&word.as_str()) || UNITS.contains(&word.as_str()) || words(key).contains(word);
    let number: u32 = digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    words(&text.replace(digits, " ")).iter().all(is_known).then(|| number.to_string())
}
