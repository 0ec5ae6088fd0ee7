//! Formulas that differ only in the numbers typed into them are one formula, and those numbers are data.

use indexmap::IndexMap;

use crate::import::translate::FIGURE;
use crate::xlsx::formula::{Formula, FormulaId, Workbook};

/// Fewer such cells than this are overrides.
const FEWEST: usize = 4;

pub struct Family {
    /// Indices into the variable's cells.
    pub cells: Vec<usize>,
    formula: FormulaId,
    /// For each number of the formula, its value in each cell.
    numbers: Vec<Vec<f64>>,
}

/// The large families among these cells, each of which is given with its formula.
pub fn families(book: &Workbook, cells: impl Iterator<Item = (FormulaId, usize)>) -> Vec<Family> {
    let mut families: IndexMap<Formula, Family> = IndexMap::new();
    for (id, index) in cells {
        let mut own = Vec::new();
        let bare = book.formulas[id].replaced(&mut |part| {
            let Formula::Number(bits) = part else { return None };
            own.push(f64::from_bits(*bits));
            Some(Formula::Omitted)
        });
        let family = families.entry(bare).or_insert(Family {
            cells: Vec::new(),
            formula: id,
            numbers: vec![Vec::new(); own.len()],
        });
        family.cells.push(index);
        family.numbers.iter_mut().zip(own).for_each(|(numbers, number)| numbers.push(number));
    }
    families.into_values().filter(|family| family.cells.len() >= FEWEST && !family.numbers.is_empty()).collect()
}

impl Family {
    /// The shared formula. `name` is given the values of each number that varies, and names their input.
    pub fn formula(&self, book: &Workbook, mut name: impl FnMut(&[f64]) -> String) -> Formula {
        let mut numbers = self.numbers.iter();
        book.formulas[self.formula].replaced(&mut |part| {
            let Formula::Number(_) = part else { return None };
            let varying = numbers.next().filter(|values| values.iter().any(|value| *value != values[0]))?;
            Some(Formula::apply(FIGURE, [Formula::Text(name(varying))]))
        })
    }
}
