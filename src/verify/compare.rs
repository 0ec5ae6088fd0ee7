//! Reads a workbook's results, and sets them against what they should be.

use std::io::{self, Cursor};

use calamine::{Data, Range, Reader, Xlsx};
use rustc_hash::FxHashSet;

use super::cell_name;
use super::reference::{Reference, inherited, is_close};
use crate::engine::Instance;
use crate::excel::{GUARD_HOLDS, Map, MappedCell, SheetAddress};
use crate::ir::{Type, cell};

#[derive(Debug)]
pub struct Difference {
    /// `Workings!C7`.
    pub cell: String,
    pub holds: String,
    pub recalculated: String,
    pub expected: String,
    pub(super) order: (usize, u32, u32),
}

pub struct Sheets(Vec<Range<Data>>);

impl Sheets {
    pub fn read(bytes: &[u8], names: &[String]) -> io::Result<Self> {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(io::Error::other)?;
        names
            .iter()
            .map(|name| book.worksheet_range(name).map_err(io::Error::other))
            .collect::<Result<_, _>>()
            .map(Self)
    }

    fn at(&self, address: SheetAddress) -> &Data {
        self.0[address.sheet].get_value((address.row, address.column)).unwrap_or(&Data::Empty)
    }

    fn used(&self) -> impl Iterator<Item = SheetAddress> {
        self.0.iter().enumerate().flat_map(|(sheet, range)| {
            let (top, left) = range.start().unwrap_or_default();
            range.used_cells().map(move |(row, column, _)| SheetAddress {
                sheet,
                row: top + row as u32,
                column: left + column as u32,
            })
        })
    }
}

/// How far each recalculated number of the map is from the engine's, or from the saved one if that is further.
pub fn gaps(map: &Map, reference: &Reference, saved: Option<&Sheets>, recalculated: &Sheets) -> Vec<f64> {
    let gap = |(mapped, &expected): (&MappedCell, &f64)| {
        let found = number(recalculated.at(mapped.address)).unwrap_or(expected);
        let saved = saved.and_then(|saved| number(saved.at(mapped.address))).unwrap_or(expected);
        (found - expected).abs().max((found - saved).abs())
    };
    map.cells.iter().zip(&reference.cells).map(gap).collect()
}

/// Every cell that holds one of the model's.
pub fn with_engine(
    instance: &Instance,
    map: &Map,
    reference: &Reference,
    tolerances: &[f64],
    sheets: &Sheets,
) -> Vec<Difference> {
    let mut differences = Vec::new();
    for (index, mapped) in map.cells.iter().enumerate() {
        let (expected, ty, found) =
            (reference.cells[index], instance.program[mapped.node].ty, sheets.at(mapped.address));
        let agrees = match found {
            _ if cell::is_blank(expected) => is_empty(found),
            _ if cell::is_error(expected) => matches!(found, Data::Error(_)),
            _ if ty == Type::Text => {
                let text = instance.texts().get(expected);
                matches!(found, Data::String(found) if found == text) || (text.is_empty() && is_empty(found))
            }
            _ => number(found).is_some_and(|found| (found - expected).abs() <= tolerances[index]),
        };
        if !agrees {
            let (name, expected) =
                (cell_name(instance, mapped.node, mapped.offset), cell::spell(expected, ty, instance.texts()));
            differences.push(Difference::new(map, mapped.address, name, found, expected));
        }
    }
    differences
}

/// The results saved in the file, which previews show; and with them the cells that the map leaves out.
pub fn with_saved(map: &Map, saved: &Sheets, recalculated: &Sheets, tolerances: &[f64]) -> Vec<Difference> {
    let mapped: FxHashSet<_> = map.cells.iter().map(|cell| cell.address).collect();
    let others = saved.used().chain(recalculated.used()).filter(|address| !mapped.contains(address));
    let tolerances = map.cells.iter().map(|cell| cell.address).zip(tolerances.iter().copied().map(Some));
    let largest_beside = |address: SheetAddress| {
        let holds = |[first, last]: &&[SheetAddress; 2]| {
            first.sheet == address.sheet
                && (first.row..=last.row).contains(&address.row)
                && (first.column..=last.column).contains(&address.column)
        };
        let cells = |&[first, last]: &[SheetAddress; 2]| {
            (first.row..=last.row).flat_map(move |row| {
                (first.column..=last.column).map(move |column| SheetAddress { row, column, ..first })
            })
        };
        let helper = map.helpers.iter().find(holds).into_iter().flat_map(cells);
        helper.filter_map(|address| number(saved.at(address))).fold(0.0, |most, cell| cell.abs().max(most))
    };
    // Only a difference that rounding could explain is worth a look through its whole range.
    let is_noise = |address, a: f64, b: f64| {
        (a - b).abs() <= inherited(f64::MAX) && (a - b).abs() <= inherited(largest_beside(address))
    };
    let differs = |&(address, tolerance): &(SheetAddress, Option<f64>)| {
        let (saved, found) = (saved.at(address), recalculated.at(address));
        match (number(saved), number(found), saved, found) {
            (Some(a), Some(b), ..) => !tolerance
                .map_or_else(|| is_close(a, b) || is_noise(address, a, b), |tolerance| (a - b).abs() <= tolerance),
            (.., Data::Error(_), Data::Error(_)) => false,
            _ => saved != found && !(is_empty(saved) && is_empty(found)),
        }
    };
    let difference = |(address, _)| {
        Difference::new(
            map,
            address,
            "its saved result".into(),
            recalculated.at(address),
            saved.at(address).to_string(),
        )
    };
    tolerances.chain(others.map(|address| (address, None))).filter(differs).map(difference).collect()
}

pub fn guards(map: &Map, sheets: &Sheets) -> Vec<Difference> {
    let tripped = map.guards.iter().filter(|&&guard| *sheets.at(guard) != *GUARD_HOLDS);
    tripped.map(|&guard| Difference::new(map, guard, "a guard".into(), sheets.at(guard), GUARD_HOLDS.into())).collect()
}

impl Difference {
    fn new(
        map: &Map,
        SheetAddress { sheet, row, column }: SheetAddress,
        holds: String,
        found: &Data,
        expected: String,
    ) -> Self {
        let cell = format!("{}!{}", map.sheets[sheet], rust_xlsxwriter::utility::row_col_to_cell(row, column as u16));
        let [recalculated, expected] =
            [found.to_string(), expected].map(|text| if text.is_empty() { "blank".into() } else { text });
        Self { cell, holds, recalculated, expected, order: (sheet, row, column) }
    }
}

impl std::fmt::Display for Difference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} recalculates to {}, but {} is {}", self.cell, self.recalculated, self.holds, self.expected)
    }
}

fn is_empty(data: &Data) -> bool {
    matches!(data, Data::Empty) || matches!(data, Data::String(text) if text.is_empty())
}

pub fn number(data: &Data) -> Option<f64> {
    match data {
        Data::Float(number) => Some(*number),
        Data::Int(number) => Some(*number as f64),
        Data::Bool(truth) => Some(cell::boolean(*truth)),
        Data::DateTime(date) => Some(date.as_f64()),
        _ => None,
    }
}
