//! What a workbook says of itself, as JSON on a hidden sheet: where its inputs are, and which cells held formulas.

use serde_json::{Value as Json, json};

use crate::excel::Request;
use crate::excel::book::Book;
use crate::excel::exhibited::{FIRST_PAGE, contents};
use crate::excel::home::{Holds, HomeId, Subject};
use crate::excel::titles::named_value;
use crate::exhibit::Content;
use crate::ir::{DimId, NodeId, Op, Owner, Program, Type, cell};
use crate::xlsx::Area;

pub const SHEET: &str = "tontine record";
pub const VERSION: u64 = 1;

/// Stands at both ends of each piece, so that no program trims it or reads it as anything but text.
pub const FENCE: char = '|';

/// Frozen cells are recorded, to tell when they are typed over, if their home has no more than this.
const MOST_RECORDED: usize = 20_000;

pub const TYPES: [(Type, &str); 6] = [
    (Type::Blank, "blank"),
    (Type::Number, "number"),
    (Type::Boolean, "boolean"),
    (Type::Date, "date"),
    (Type::Period, "period"),
    (Type::Text, "text"),
];

/// The record, in pieces that each fit a cell. `extents` has the printed cells of each sheet.
pub fn pieces(book: &Book, extents: &[Area], request: &Request) -> Vec<String> {
    const LONGEST_PIECE: usize = 15_000;
    let program = &book.instance.program;
    let ranges: Vec<_> = book.placed().filter_map(|id| range(book, id)).collect();
    let record = json!({
        "version": VERSION,
        "extract": !request.slice.is_empty(),
        "scenario": request.scenario,
        "dimensions": program.dim_ids().map(|dim| dimension(book, dim)).collect::<Vec<_>>(),
        "tables": (0..program.tables.len()).filter_map(|table| self::table(book, table)).collect::<Vec<_>>(),
        "ranges": ranges,
        "sheets": (FIRST_PAGE..extents.len()).map(|sheet| self::sheet(book, sheet, extents[sheet])).collect::<Vec<_>>(),
    });
    let characters: Vec<char> = record.to_string().chars().collect();
    characters.chunks(LONGEST_PIECE).map(|piece| [&[FENCE], piece, &[FENCE]].concat().into_iter().collect()).collect()
}

fn type_name(ty: Type) -> &'static str {
    TYPES.iter().find(|entry| entry.0 == ty).map_or("", |entry| entry.1)
}

fn dim_numbers(dims: &[DimId]) -> Vec<u32> {
    dims.iter().map(|dim| dim.0).collect()
}

/// Each item, and how many times it repeats.
fn runs<T: PartialEq + Into<Json>>(items: impl Iterator<Item = T>) -> Vec<Json> {
    let mut runs: Vec<(T, usize)> = Vec::new();
    for item in items {
        match runs.last_mut() {
            Some((last, count)) if *last == item => *count += 1,
            _ => runs.push((item, 1)),
        }
    }
    runs.into_iter().map(|(item, count)| json!([item.into(), count])).collect()
}

fn dimension(book: &Book, dim: DimId) -> Json {
    let (instance, labels) = (book.instance, book.instance.labels(dim));
    let name = instance.program[dim].name.rsplit('.').next();
    let mut entry = json!({"name": name, "type": type_name(labels.ty), "length": labels.len()});
    if let Some((first, step)) = labels.even {
        entry["even"] = json!([first, step]);
    } else if book.draft.plan.dims.contains(&dim) || labels.len() <= MOST_RECORDED {
        entry["labels"] = (0..labels.len()).map(|position| labels.spell(position, instance.texts())).collect();
    }
    entry
}

fn table(book: &Book, index: usize) -> Option<Json> {
    let (instance, table) = (book.instance, &book.instance.program.tables[index]);
    let shape: crate::ir::Shape = table.dims.iter().copied().collect();
    let size = instance.size(&shape);
    let rows = || runs((0..size).map(|offset| instance.rows[index].row_of(offset).is_some()));
    let is_held = !table.is_saved_run && size <= crate::excel::plan::LARGEST_HOME;
    let data = instance.dataset.tables.get(&table.name);
    let columns: Vec<_> = data.iter().flat_map(|data| &data.columns).map(|column| &column.name).collect();
    is_held.then(|| json!({"name": table.name, "keys": dim_numbers(&table.dims), "columns": columns, "rows": rows()}))
}

/// The name that an override of this node would give.
fn output(program: &Program, node: NodeId) -> Option<&str> {
    let value = named_value(program, node).filter(|value| matches!(value.owner, Owner::Model | Owner::Component))?;
    Some(&value.name)
}

fn range(book: &Book, id: HomeId) -> Option<Json> {
    let (program, home, name) = (&book.instance.program, book.home(id), book.names[id.index()].as_ref()?);
    let Subject::Node(node) = home.subject else { return None };
    let mut entry = json!({
        "name": name,
        "output": output(program, node),
        "type": type_name(home.ty),
        "down": dim_numbers(&home.layout.down),
        "across": dim_numbers(&home.layout.across),
    });
    if let Op::Input(input) = program[book.draft.plan.body(node)].op {
        let table = program[input].table.map(|table| &program.tables[table]);
        if !table.is_some_and(|table| table.is_saved_run) {
            entry["input"] = json!(program[input].name);
            entry["table"] = json!(table.map(|table| &table.name));
            entry["labels"] = label_lines(book, id);
            return Some(entry);
        }
    }
    let was = |slot: &crate::excel::home::Slot| match slot.holds {
        Holds::Formula(_) => Json::Bool(true),
        Holds::Frozen | Holds::Input if home.slots.len() > MOST_RECORDED => Json::Bool(false),
        Holds::InArray => Json::Bool(false),
        _ if cell::is_blank(slot.value) => Json::Null,
        _ if home.ty == Type::Text || slot.value.is_nan() => {
            json!(cell::spell(slot.value, home.ty, book.instance.texts()))
        }
        _ => json!(slot.value),
    };
    // `true` for a formula, `false` for what cannot be told, or else the constant.
    entry["cells"] = runs(home.slots.iter().map(was)).into();
    Some(entry)
}

/// Each dimension whose labels stand beside the home, and how many columns or rows before it they do.
fn label_lines(book: &Book, id: HomeId) -> Json {
    let (site, across) = (book.site(id), &book.home(id).layout.across);
    let edge = |dim| if across.contains(&dim) { site.corner.row } else { site.corner.column };
    site.labels.iter().map(|&(dim, line)| json!([dim.0, edge(dim) - line])).collect()
}

/// The formulas on a sheet that no defined name covers: links to values, and steps.
fn sheet(book: &Book, sheet: usize, extent: Area) -> Json {
    let program = &book.instance.program;
    let (mut links, mut steps) = (Vec::new(), Vec::new());
    let name_of = |node| {
        book.homes_of_nodes.get(&book.draft.plan.original(program, node)).and_then(|id| book.names[id.index()].as_ref())
    };
    if let Some(page) = book.pages.get(sheet - FIRST_PAGE) {
        let shown = &book.draft.loose.shown[sheet - FIRST_PAGE];
        for (address, content) in contents(page) {
            let is_formula = shown.get(&address).is_some_and(|slot| matches!(slot.holds, Holds::Formula(_)));
            match *content {
                Content::Value { node, offset } if is_formula && let Some(name) = name_of(node) => {
                    links.push(json!([address.to_string(), name, offset]))
                }
                Content::Value { .. } if is_formula => steps.push(address.to_string()),
                _ => {}
            }
        }
    }
    for id in book.placed().filter(|&id| book.site(id).sheet == sheet && book.names[id.index()].is_none()) {
        let home = book.home(id);
        let is_formula = |address| matches!(home.slots[home.layout.offset_at(address)].holds, Holds::Formula(_));
        for column in 0..home.layout.columns {
            let cells: Vec<_> = (0..home.layout.rows).map(|row| crate::xlsx::Address::new(row, column)).collect();
            let runs = cells.split(|&address| !is_formula(address)).filter(|run| !run.is_empty());
            steps.extend(runs.map(|run| book.area(id, Area::new(run[0], run[run.len() - 1])).to_string()));
        }
    }
    json!({"name": book.sheets[sheet], "extent": extent.to_string(), "links": links, "steps": steps})
}
