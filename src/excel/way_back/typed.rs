//! Finds what was typed over a workbook's formulas.

use serde_json::Value as Json;

use super::MOST_MESSAGES;
use super::opened::{Found, Opened, Range, items, text, unrolled};
use crate::diagnostic::words::counted;
use crate::diagnostic::{Diagnostic, Source, Span, Spanned};
use crate::ir::{Type, calendar, cell};
use crate::model::Override;
use crate::syntax::{self, Expr, ExprKind};
use crate::xlsx::{Address, Area};

struct Finder<'a> {
    opened: &'a Opened,
    overrides: Vec<Override>,
    messages: Vec<Diagnostic>,
    /// The cell that each override came from, by its range's name and its offset.
    sources: rustc_hash::FxHashMap<(&'a str, usize), (String, String)>,
}

pub fn overrides(opened: &Opened, found: &mut Vec<Diagnostic>) -> Result<Vec<Override>, String> {
    let mut finder = Finder { opened, overrides: Vec::new(), messages: Vec::new(), sources: Default::default() };
    let ranges =
        items(&opened.record["ranges"]).iter().map(|entry| opened.range(entry)).collect::<Result<Vec<_>, _>>()?;
    for range in &ranges {
        for (offset, was) in (0..range.size).zip(unrolled(&range.entry["cells"])) {
            let address = opened.address(range, offset);
            if is_changed(opened.cell(range.sheet, address), was) {
                finder.typed(range, offset, range.sheet, address);
            }
        }
    }
    for entry in items(&opened.record["sheets"]) {
        finder.sheet(entry, &ranges);
    }
    let Finder { overrides, mut messages, .. } = finder;
    messages.sort_by_key(|message| !message.is_error());
    let unsaid = messages.len().saturating_sub(MOST_MESSAGES);
    found.extend(messages.into_iter().take(MOST_MESSAGES));
    found.extend((unsaid > 0).then(|| Diagnostic::warning(format!("and {} typed over", counted(unsaid, "more cell")))));
    Ok(overrides)
}

fn is_changed(now: &Found, was: &Json) -> bool {
    match was {
        Json::Bool(was_formula) => *was_formula && !now.is_formula,
        Json::Number(was) => {
            now.number().zip(was.as_f64()).is_none_or(|(now, was)| (now - was).abs() > cell::NEAR * was.abs())
        }
        Json::String(was) => now.value.to_string().trim() != was.trim() && !(now.is_formula && was.starts_with('#')),
        _ => !now.is_empty(),
    }
}

impl<'a> Finder<'a> {
    /// The links and steps on a sheet. They go by their addresses, which hold only while the sheet keeps its extent.
    fn sheet(&mut self, entry: &Json, ranges: &[Range<'a>]) {
        let (opened, name) = (self.opened, text(&entry["name"]));
        if items(&entry["links"]).is_empty() && items(&entry["steps"]).is_empty() {
            return;
        }
        let is_unmoved = |&sheet: &usize| {
            let printed = opened
                .outline
                .names
                .iter()
                .find(|defined| defined.sheet == Some(sheet) && defined.name.ends_with("Print_Area"));
            printed.and_then(|printed| opened.outline.area_of(&printed.formula)).map(|(_, area)| area)
                == Area::parse(text(&entry["extent"]))
        };
        let Some(sheet) = opened.outline.sheet_named(name).filter(is_unmoved) else {
            let message =
                format!("the sheet `{name}` has been renamed or rearranged, so only its named ranges are read");
            return self
                .messages
                .push(Diagnostic::warning(message).note("a number typed over any other formula on it is missed"));
        };
        for link in items(&entry["links"]) {
            let address = Address::parse(text(&link[0])).filter(|&address| !opened.cell(sheet, address).is_formula);
            let range = address.and_then(|_| ranges.iter().find(|range| range.entry["name"] == link[1]));
            if let (Some(address), Some(range), Some(offset)) = (address, range, link[2].as_u64()) {
                self.typed(range, offset as usize, sheet, address);
            }
        }
        let steps =
            items(&entry["steps"]).iter().filter_map(|area| Area::parse(text(area))).filter(|area| area.columns() == 1);
        for address in steps.flat_map(Area::cells).filter(|&address| !opened.cell(sheet, address).is_formula) {
            self.unnamed(sheet, address);
        }
    }

    fn unnamed(&mut self, sheet: usize, address: Address) {
        let warning = Diagnostic::warning("a formula was typed over, and this run leaves that out")
            .at(self.opened.place(sheet, address));
        self.messages.push(
            warning.note("the cell is a step or a total, and only a value that the model names can be overridden"),
        );
    }

    fn typed(&mut self, range: &Range<'a>, offset: usize, sheet: usize, address: Address) {
        let opened = self.opened;
        let Some(output) = range.entry["output"].as_str() else { return self.unnamed(sheet, address) };
        let (found, place, origin) =
            (opened.cell(sheet, address), opened.place(sheet, address), opened.spell_place(sheet, address));
        let Some(spelt) = found.spelt(range.ty) else {
            let message = format!("`{}` was typed over `{output}`, which must be {}", found.value, range.ty.describe());
            return self.messages.push(Diagnostic::error(message).at(place));
        };
        if let Some((other, elsewhere)) =
            self.sources.insert((text(&range.entry["name"]), offset), (spelt.clone(), origin.clone()))
        {
            let error = Diagnostic::error(format!("`{output}` was typed over twice, with {other} and {spelt}"));
            return self
                .messages
                .extend((other != spelt).then(|| error.at(place).note(format!("the first is at {elsewhere}"))));
        }
        let label = |&dim: &usize| {
            (
                opened.dimensions[dim].name.clone(),
                opened.dimensions[dim].label(opened.position(&range.dims, offset, dim)),
            )
        };
        let labels: Vec<_> = range.dims.iter().map(label).collect();
        let at = labels.iter().map(|(dim, label)| format!("{dim} = {label}")).collect::<Vec<_>>().join(", ");
        let cell = if at.is_empty() { output.to_owned() } else { format!("{output}[{at}]") };
        let shown = if spelt.is_empty() { "a blank" } else { &spelt };
        self.messages.push(Diagnostic::warning(format!("`{cell}` was typed over, so {shown} overrides it")).at(place));

        let span = Span::whole(&Source::new(origin.clone(), formula(&spelt, range.ty)));
        let spanned = |value: String| Spanned { value, span: span.clone() };
        let value = (!spelt.is_empty()).then(|| match found.number().filter(|_| range.ty == Type::Number) {
            Some(number) => Expr { kind: ExprKind::Number(number), span: span.clone() },
            None => syntax::parse_plain(&span, &mut self.messages),
        });
        let at = labels.into_iter().map(|(dim, label)| (spanned(dim), Some(spanned(label)))).collect();
        let file = std::path::Path::new(&opened.file).file_name().unwrap_or_default().to_string_lossy();
        let why = Some(format!("Typed in {}", origin.replacen(&opened.file, &file, 1)));
        self.overrides.push(Override { output: spanned(output.to_owned()), at, value, was: None, why, span });
    }
}

/// A constant, as a model's formula spells it.
fn formula(spelt: &str, ty: Type) -> String {
    match (ty, calendar::parse_date(spelt)) {
        (Type::Date, Some(day)) => calendar::date_formula(day),
        (Type::Text | Type::Period, _) => format!("\"{}\"", spelt.replace('"', "\"\"")),
        _ => spelt.to_owned(),
    }
}
