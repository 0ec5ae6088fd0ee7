//! Moves formulas down a rung when the model refuses them, or computes something else than the workbook saved.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Draft;
use super::check::Checked;
use super::define::{Fate, Rung, Rungs, Site, circles};
use super::layout::VariableId;
use super::write::{MODEL_FILE, Model};
use crate::diagnostic::{Diagnostic, Place};
use crate::xlsx::formula::{Cell, Formula, FormulaId, Rect, WHAT_IF, Workbook};

/// When more cells of a region go wrong than this, or they do so in more rounds, the whole region is frozen.
const MOST_ODD_CELLS: usize = 30;
const MOST_STRIKES: usize = 4;
const MOST_TANGLED: usize = 2;
/// On numbers these leave no room for a mistranslation, so a difference means that the saved result is stale.
const PLAIN: [&str; 14] = ["+", "-", "*", "/", "%", "^", "SUM", "MIN", "MAX", "AVERAGE", "ABS", "EXP", "LN", "SQRT"];

#[derive(Default)]
pub struct Ladder {
    pub rungs: Rungs,
    strikes: FxHashMap<(VariableId, FormulaId), usize>,
}

impl Ladder {
    /// Freezes what the messages point at. If that changes nothing, the first of them is the error.
    pub fn freeze_refused(&mut self, draft: Draft, model: &Model, refusals: Vec<Diagnostic>) -> Result<(), Diagnostic> {
        if self.freeze_what_ifs(draft, &refusals) {
            return Ok(());
        }
        let mut has_changed = false;
        for refusal in &refusals {
            let own = if let Place::Span(span) = &refusal.place { Some(span) } else { None };
            let spans = own.into_iter().chain(refusal.related.iter().map(|(span, _)| span));
            let Some((id, only)) = spans
                .filter(|span| span.source.name.ends_with(MODEL_FILE))
                .find_map(|span| model.source_of(span.range.start))
            else {
                continue;
            };
            let (variable, why) =
                (&draft.layout.variables[id], format!("its translation was refused: {}", refusal.message));
            for (&place, fate) in variable.cells.iter().zip(&draft.definitions[id].fates) {
                let is_formula = draft.book.grids[variable.sheet].cells[place].formula.is_some();
                if is_formula
                    && !matches!(fate, Fate::Frozen(..))
                    && !variable.is_labels
                    && only.is_none_or(|only| only == place)
                {
                    has_changed = true;
                    self.rungs.insert((variable.sheet, place), Rung::Frozen(why.clone()));
                }
            }
        }
        if has_changed {
            return Ok(());
        }
        let fault = refusals.into_iter().next().unwrap_or_else(|| Diagnostic::error("the imported model does not run"));
        Err(fault
            .note("this is in the model that was being imported, so it is a fault in tontine; nothing was written"))
    }

    /// A scenario runs the whole model again, so it may be refused at any formula. False if none is live.
    fn freeze_what_ifs(&mut self, draft: Draft, refusals: &[Diagnostic]) -> bool {
        let Some(refusal) = refusals.first() else { return false };
        let (before, why) =
            (self.rungs.len(), format!("its data table was refused as a scenario: {}", refusal.message));
        for (sheet, grid) in draft.book.grids.iter().enumerate() {
            let is_what_if = |&place: &usize| {
                draft.book.formula_of(&grid.cells[place]).is_some_and(|own| own.operands_of(WHAT_IF).is_some())
            };
            self.rungs.extend(
                (0..grid.cells.len()).filter(is_what_if).map(|place| ((sheet, place), Rung::Frozen(why.clone()))),
            );
        }
        self.rungs.len() > before
    }

    /// Freezes the solves of which too many depend on one another, since their trials multiply. False if there are none.
    pub fn freeze_tangles(&mut self, Draft { layout, definitions, .. }: Draft) -> bool {
        let is_solved = |id: &VariableId| definitions[*id].bracket.is_some();
        if (0..definitions.len()).filter(is_solved).count() <= MOST_TANGLED {
            return false;
        }
        let solves = |circle: Vec<VariableId>| Vec::from_iter(circle.into_iter().filter(is_solved));
        let tangles = circles(definitions, |_| true).into_iter().map(solves).filter(|ids| ids.len() > MOST_TANGLED);
        let tangled: Vec<_> = tangles.flatten().map(|id| &layout.variables[id]).collect();
        let why = Rung::Frozen(format!("it is one of more than {MOST_TANGLED} circles that depend on one another"));
        self.rungs.extend(tangled.iter().map(|solve| ((solve.sheet, solve.cells[0]), why.clone())));
        !tangled.is_empty()
    }

    /// Lowers the cells at which differences begin. False if there is nothing more to try.
    pub fn lower(&mut self, draft: Draft, checked: &Checked) -> bool {
        let mut has_changed = false;
        for ((id, formula), places) in origins(draft, checked) {
            let (variable, book) = (&draft.layout.variables[id], draft.book);
            let cells = &book.grids[variable.sheet].cells;
            if variable.is_labels || places.iter().all(|&place| is_plain(book, &cells[place])) {
                continue;
            }
            has_changed = true;
            let why = |place: usize| {
                let found = checked.get((variable.sheet, place)).map_or("", |verdict| &verdict.found);
                let found = if found.is_empty() { "a blank" } else { found };
                Rung::Frozen(format!("its translation gives {found}, which is not the saved result"))
            };
            let strikes = self.strikes.entry((id, formula)).and_modify(|strikes| *strikes += 1).or_insert(1);
            if places.len() > MOST_ODD_CELLS || *strikes > MOST_STRIKES {
                let copies = variable.cells.iter().filter(|&&place| cells[place].formula == Some(formula));
                let why = Rung::Frozen("its translation does not give the saved results".into());
                self.rungs.extend(copies.map(|&place| ((variable.sheet, place), why.clone())));
                continue;
            }
            for place in places {
                let is_alone = variable.cells.len() == 1 || self.rungs.contains_key(&(variable.sheet, place));
                self.rungs.insert((variable.sheet, place), if is_alone { why(place) } else { Rung::Alone });
            }
        }
        has_changed
    }
}

/// The live cells that differ though all that they read agrees, by variable and formula.
pub fn origins(draft: Draft, checked: &Checked) -> IndexMap<(VariableId, FormulaId), Vec<usize>> {
    let Draft { book, layout, definitions } = draft;
    let differs = |id: &usize| {
        layout.variables[*id].cells.iter().any(|&place| checked.differs((layout.variables[*id].sheet, place)))
    };
    let differing: FxHashSet<VariableId> = (0..layout.variables.len()).filter(differs).collect();
    let mut first_two: FxHashMap<(usize, Rect), Vec<Site>> = FxHashMap::default();
    let mut origins: IndexMap<_, Vec<usize>> = IndexMap::new();
    for id in (0..layout.variables.len()).filter(|id| differing.contains(id)) {
        let variable = &layout.variables[id];
        let reads_a_difference = definitions[id].read.iter().any(|read| *read != id && differing.contains(read));
        for (&place, fate) in variable.cells.iter().zip(&definitions[id].fates) {
            let (site, cell) = ((variable.sheet, place), &book.grids[variable.sheet].cells[place]);
            let Some(formula) = cell.formula.filter(|_| checked.differs(site) && !matches!(fate, Fate::Frozen(..)))
            else {
                continue;
            };
            let inherits = book.formulas[formula].references().any(|reference| {
                let (sheet, rect) = (reference.sheet, reference.from(cell.at));
                let sites = || {
                    book.grids[sheet]
                        .within(rect)
                        .map(|place| (sheet, place))
                        .filter(|&site| checked.differs(site))
                        .take(2)
                        .collect()
                };
                first_two.entry((sheet, rect)).or_insert_with(sites).iter().any(|&other| other != site)
            });
            if !(inherits || reads_a_difference && book.formulas[formula].calls("OFFSET")) {
                origins.entry((id, formula)).or_default().push(place);
            }
        }
    }
    origins
}

fn is_plain(book: &Workbook, cell: &Cell) -> bool {
    let is_plain = |part: &Formula| match part {
        Formula::Apply(name, _) => PLAIN.contains(&name.as_str()),
        Formula::Reference(read) => {
            let grid = &book.grids[read.sheet];
            grid.within(read.from(cell.at)).all(|place| grid.cells[place].value.number().is_some())
        }
        other => matches!(other, Formula::Number(_)),
    };
    cell.value.number().is_some() && book.formula_of(cell).is_some_and(|formula| formula.parts().all(is_plain))
}
