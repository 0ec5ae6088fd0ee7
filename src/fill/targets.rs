//! What goes where: the model's `fill` section, the template's `{{ placeholders }}`, and its defined names.

use indexmap::IndexMap;

use super::Template;
use crate::diagnostic::{Diagnostic, Source, Span, Spanned};
use crate::engine::Instance;
use crate::ir::{DimId, NodeId, Owner, ValueId};
use crate::model::{Declarations, Definition, Fill, Formula, Literal};
use crate::run::Run;
use crate::syntax;
use crate::xlsx::formula::address;
use crate::xlsx::{Area, DefinedName, split_sheet};

pub struct Target {
    pub sheet: usize,
    pub area: Area,
    pub what: What,
}

pub enum What {
    Value(Wanted),
    /// A dimension's labels, for a defined name that is the dimension's.
    Labels(DimId),
    /// Text, with each placeholder after the words that precede it, and the words at its end.
    Sentence(Vec<(String, Wanted)>, String),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Wanted {
    /// The name of a value of the program.
    pub name: String,
    pub is_placeholder: bool,
}

impl Wanted {
    pub fn value(&self, instance: &Instance) -> Option<ValueId> {
        instance.program.value_named(&self.name)
    }

    /// As the user wrote it.
    pub fn spelling(&self) -> &str {
        self.name.strip_prefix("{{ ").and_then(|name| name.strip_suffix(" }}")).unwrap_or(&self.name)
    }
}

impl Target {
    pub fn nodes(&self, instance: &Instance) -> Vec<NodeId> {
        let wanted = match &self.what {
            What::Value(wanted) => vec![wanted],
            What::Labels(_) => Vec::new(),
            What::Sentence(parts, _) => parts.iter().map(|(_, wanted)| wanted).collect(),
        };
        wanted.iter().filter_map(|wanted| Some(instance.program[wanted.value(instance)?].node)).collect()
    }
}

/// The targets that are formulas. Each is added to the model, so that it is compiled with it.
pub fn written(template: &Template, model: &mut Declarations, found: &mut Vec<Diagnostic>) -> Vec<Target> {
    let mut targets = Vec::new();
    for fill in model.fill.clone() {
        let what = What::Value(declare(model, &fill.value, false, found));
        targets.extend(
            range(template, &fill)
                .map(|(sheet, area)| Target { sheet, area, what })
                .map_err(|error| found.push(error))
                .ok(),
        );
    }
    for (sheet, grid) in template.book.grids.iter().enumerate() {
        for cell in grid.cells.iter().filter(|cell| cell.formula.is_none()) {
            let Some(text) = cell.value.text().filter(|text| text.contains("{{")) else { continue };
            let area = address(cell.at).into();
            let source = Source::new(template.place(sheet, area).to_string(), text);
            targets.extend(placeholders(&Span::whole(&source), model, found).map(|what| Target { sheet, area, what }));
        }
    }
    targets
}

fn placeholders(cell: &Span, model: &mut Declarations, found: &mut Vec<Diagnostic>) -> Option<What> {
    let (text, mut parts, mut from) = (cell.text(), Vec::new(), 0);
    while let Some(open) = text[from..].find("{{").map(|at| from + at) {
        let Some(close) = text[open..].find("}}").map(|at| open + at) else {
            found.push(Diagnostic::error("this `{{` has no `}}`").at(Span::new(&cell.source, open..open + 2)));
            return None;
        };
        let formula =
            Spanned { value: text[open + 2..close].to_owned(), span: Span::new(&cell.source, open + 2..close) };
        parts.push((text[from..open].to_owned(), declare(model, &formula, true, found)));
        from = close + 2;
    }
    Some(match &parts[..] {
        [(before, only)] if before.trim().is_empty() && text[from..].trim().is_empty() => What::Value(only.clone()),
        _ => What::Sentence(parts, text[from..].to_owned()),
    })
}

fn declare(model: &mut Declarations, formula: &Literal, is_placeholder: bool, found: &mut Vec<Diagnostic>) -> Wanted {
    let name = format!("{{{{ {} }}}}", formula.value.trim());
    let expr = syntax::parse(&formula.value, &formula.span, found);
    let declared = Spanned { value: name.clone(), span: formula.span.clone() };
    let formula =
        Formula { name: declared, definition: Definition::Expr(expr), by: Vec::new(), meta: Default::default() };
    model.formulas.entry(name.clone()).or_insert(formula);
    Wanted { name, is_placeholder }
}

fn range(template: &Template, Fill { range, .. }: &Fill) -> Result<(usize, Area), Diagnostic> {
    let (outline, written) = (&template.book.outline, range.value.trim().trim_start_matches('='));
    let named = || {
        outline
            .names
            .iter()
            .find(|name| name.name.eq_ignore_ascii_case(written))
            .and_then(|name| outline.area_of(&name.formula))
    };
    let on_only_sheet = || Some((0, Area::parse(written).filter(|_| outline.sheets.len() == 1)?));
    let found = outline.area_of(written).or_else(named).or_else(on_only_sheet);
    found.filter(|&(sheet, _)| outline.sheets[sheet].part.is_some()).ok_or_else(|| {
        let error = match split_sheet(written) {
            (Some(sheet), _) if outline.sheet_named(&sheet).is_none() => {
                Diagnostic::error(format!("`{}` has no sheet `{sheet}`", template.name))
                    .suggest(&sheet, outline.sheets.iter().map(|sheet| &sheet.name))
            }
            _ => Diagnostic::error(format!("`{written}` is not a range of `{}`", template.name))
                .hint("write it with its sheet, as `Summary!B4:B13`, or give a defined name"),
        };
        error.at(&range.span)
    })
}

/// The defined names that are values' or dimensions', but for those that the `fill` section places itself.
pub fn named(template: &Template, run: &Run, found: &mut Vec<Diagnostic>) -> Vec<Target> {
    let (program, outline) = (&run.instance.program, &template.book.outline);
    // Excel refuses names such as `tax2020` and `r`, which therefore take an underscore.
    let key = |name: &str| name.trim_matches('_').to_lowercase();
    let values = program.value_ids().filter(|&value| matches!(program[value].owner, Owner::Model | Owner::Component));
    let values: Vec<&String> = values.map(|value| &program[value].name).collect();
    let by_key: IndexMap<String, &String> = values.iter().rev().map(|&name| (key(name), name)).collect();
    let what = |name: &str| {
        let value = values.iter().find(|&&value| value == name).or_else(|| by_key.get(&key(name)));
        let dim = || program.dim_ids().find(|&dim| !program[dim].is_local && key(&program[dim].name) == key(name));
        let wanted = |&name: &&String| What::Value(Wanted { name: name.clone(), is_placeholder: false });
        value.map(wanted).or_else(|| dim().map(What::Labels))
    };
    let is_placed = |name: &DefinedName| {
        run.job
            .declarations
            .fill
            .iter()
            .any(|fill| [&fill.value, &fill.range].iter().any(|part| key(part.value.trim()) == key(&name.name)))
    };
    let mut targets = Vec::new();
    for name in outline.names.iter().filter(|name| !is_placed(name)) {
        match (
            what(&name.name),
            outline.area_of(&name.formula).filter(|&(sheet, _)| outline.sheets[sheet].part.is_some()),
        ) {
            (Some(what), Some((sheet, area))) => targets.push(Target { sheet, area, what }),
            (Some(What::Value(_)), None) => {
                let error = Diagnostic::error(format!(
                    "the name `{}` stands for `={}`, which is not one range",
                    name.name, name.formula
                ));
                found.push(error.at(template.name.clone()).hint("point it at the cells to fill, or rename it"));
            }
            _ => {}
        }
    }
    targets
}
