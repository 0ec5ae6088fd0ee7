//! A workbook that tontine wrote, opened again: its record, and its cells as they are now.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use rustc_hash::FxHashMap;
use serde_json::Value as Json;

use super::record::{FENCE, SHEET, TYPES, VERSION};
use crate::diagnostic::Place;
use crate::ir::{Texts, Type, cell};
use crate::xlsx::{Address, Area, Outline, Package, on_sheet};

/// Each error completes "cannot read the inputs in `report.xlsx`: …".
pub struct Opened {
    pub file: String,
    pub record: Json,
    pub outline: Outline,
    pub dimensions: Vec<Dimension>,
    /// For each of the outline's sheets.
    cells: Vec<FxHashMap<Address, Found>>,
}

pub struct Dimension {
    pub name: String,
    pub ty: Type,
    pub length: usize,
    even: Option<(f64, f64)>,
    labels: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Found {
    pub value: Data,
    pub is_formula: bool,
}

/// A named range, whose cells are numbered as the engine numbers them.
pub struct Range<'a> {
    pub entry: &'a Json,
    pub ty: Type,
    /// In order of their numbers.
    pub dims: Vec<usize>,
    pub size: usize,
    pub sheet: usize,
    pub down: Vec<usize>,
    pub across: Vec<usize>,
    pub area: Area,
}

pub const DAMAGED: &str = "its hidden sheet `tontine record` has been changed";

pub fn items(list: &Json) -> &[Json] {
    list.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_default()
}

/// The items that a list of runs stands for.
pub fn unrolled(runs: &Json) -> impl Iterator<Item = &Json> {
    items(runs).iter().flat_map(|run| std::iter::repeat_n(&run[0], run[1].as_u64().unwrap_or(0) as usize))
}

fn type_of(entry: &Json) -> Type {
    TYPES.iter().find(|(_, name)| entry["type"] == *name).map_or(Type::Blank, |&(ty, _)| ty)
}

impl Opened {
    pub fn new(file: String, bytes: &[u8]) -> Result<Self, String> {
        let mut package = Package::open(bytes)?;
        package.check_sizes()?;
        let outline = Outline::read(&mut package)?;
        let own = outline.sheet_named(SHEET).ok_or("tontine did not write it, or its hidden sheet has been deleted")?;
        if outline.has_1904_dates {
            return Err("it has been switched to the 1904 date system, which moves its dates".into());
        }
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|error| format!("it is damaged ({error})"))?;
        let mut cells = vec![FxHashMap::default(); outline.sheets.len()];
        for (sheet, cells) in outline.sheets.iter().zip(&mut cells).filter(|(sheet, _)| sheet.part.is_some()) {
            let damaged = |error| format!("its sheet `{}` is damaged ({error})", sheet.name);
            let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
            while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
                let found = Found { is_formula: cell.formula.is_some(), value: cell.value.into() };
                cells.insert(Address::new(cell.pos.0, cell.pos.1), found);
            }
        }
        let piece = |row| match &cells[own].get(&Address::new(row, 0))?.value {
            Data::String(piece) => piece.strip_prefix(FENCE)?.strip_suffix(FENCE),
            _ => None,
        };
        let record: Json = serde_json::from_str(&(0..).map_while(piece).collect::<String>()).map_err(|_| DAMAGED)?;
        if record["version"] != VERSION {
            return Err("a later version of tontine wrote it".into());
        }
        let dimension = |entry: &Json| Dimension {
            name: text(&entry["name"]).to_owned(),
            ty: type_of(entry),
            length: entry["length"].as_u64().unwrap_or(0) as usize,
            even: entry["even"][0].as_f64().zip(entry["even"][1].as_f64()),
            labels: items(&entry["labels"]).iter().map(|label| text(label).to_owned()).collect(),
        };
        let dimensions = items(&record["dimensions"]).iter().map(dimension).collect();
        Ok(Self { file, record, outline, dimensions, cells })
    }

    pub fn dims(&self, list: &Json) -> Result<Vec<usize>, String> {
        let dim = |number: &Json| number.as_u64().map(|dim| dim as usize).filter(|&dim| dim < self.dimensions.len());
        items(list).iter().map(dim).collect::<Option<_>>().ok_or(DAMAGED.into())
    }

    pub fn size(&self, dims: &[usize]) -> usize {
        dims.iter().fold(1, |size, &dim| size.saturating_mul(self.dimensions[dim].length))
    }

    /// Where a range of the record is now.
    pub fn range<'a>(&self, entry: &'a Json) -> Result<Range<'a>, String> {
        let (name, down, across) = (text(&entry["name"]), self.dims(&entry["down"])?, self.dims(&entry["across"])?);
        let defined = self
            .outline
            .names
            .iter()
            .find(|defined| defined.sheet.is_none() && defined.name.to_lowercase() == name.to_lowercase());
        let found = defined.and_then(|defined| self.outline.area_of(&defined.formula));
        let (sheet, area) = found.ok_or_else(|| format!("the range named `{name}` has been deleted or renamed"))?;
        if (area.rows() as usize, area.columns() as usize) != (self.size(&down), self.size(&across)) {
            return Err(format!("rows or columns have been inserted in the range named `{name}`, or deleted from it"));
        }
        let mut dims = [down.as_slice(), &across].concat();
        dims.sort_unstable();
        Ok(Range { entry, ty: type_of(entry), size: self.size(&dims), dims, sheet, down, across, area })
    }

    /// The position along `dim` of the cell at this offset along `dims`.
    pub fn position(&self, dims: &[usize], offset: usize, dim: usize) -> usize {
        let inner = dims.iter().position(|&other| other == dim).map_or(1, |at| self.size(&dims[at + 1..]));
        offset / inner.max(1) % self.dimensions[dim].length.max(1)
    }

    pub fn address(&self, range: &Range, offset: usize) -> Address {
        let line = |dims: &[usize]| {
            dims.iter()
                .fold(0, |line, &dim| line * self.dimensions[dim].length + self.position(&range.dims, offset, dim))
        };
        Address::new(
            range.area.first.row + line(&range.down) as u32,
            range.area.first.column + line(&range.across) as u32,
        )
    }

    pub fn cell(&self, sheet: usize, address: Address) -> &Found {
        const EMPTY: &Found = &Found { value: Data::Empty, is_formula: false };
        self.cells[sheet].get(&address).unwrap_or(EMPTY)
    }

    /// `report.xlsx, Inputs!B7`.
    pub fn spell_place(&self, sheet: usize, address: Address) -> String {
        format!("{}, {}", self.file, on_sheet(&self.outline.sheets[sheet].name, address))
    }

    pub fn place(&self, sheet: usize, address: Address) -> Place {
        Place::Named(self.spell_place(sheet, address))
    }
}

impl Dimension {
    pub fn label(&self, position: usize) -> String {
        match self.even {
            Some((first, step)) => cell::spell(first + step * position as f64, self.ty, &Texts::default()),
            None => self.labels.get(position).cloned().unwrap_or_default(),
        }
    }
}

impl Found {
    pub fn is_empty(&self) -> bool {
        matches!(&self.value, Data::Empty) || matches!(&self.value, Data::String(text) if text.trim().is_empty())
    }

    pub fn number(&self) -> Option<f64> {
        match &self.value {
            Data::Int(number) => Some(*number as f64),
            Data::Float(number) => Some(*number),
            Data::Bool(truth) => Some(cell::boolean(*truth)),
            Data::DateTime(date) => Some(date.as_f64()),
            _ => None,
        }
    }

    /// Its value as a model would spell one of this type; `None` if it is of another.
    pub fn spelt(&self, ty: Type) -> Option<String> {
        let texts = Texts::default();
        match (&self.value, self.number(), ty) {
            _ if self.is_empty() => Some(String::new()),
            (Data::String(text), _, Type::Text | Type::Blank) => Some(text.trim().to_owned()),
            (Data::String(text), ..) => Some(cell::spell(cell::parse(text, ty, &texts)?, ty, &texts)),
            (_, Some(number), Type::Text) => Some(cell::spell_number(number)),
            (_, Some(number), Type::Boolean) if number != 0.0 && number != 1.0 => None,
            (_, number, _) => Some(cell::spell(number?, ty, &texts)),
        }
    }
}
