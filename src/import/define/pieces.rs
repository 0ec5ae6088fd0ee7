//! A variable's cells fall into pieces: copies of one formula, constants, and odd cells.

use indexmap::IndexMap;

use super::{Definition, Fate, Input, Override, Rung, Rungs, conditions, constants, figures};
use crate::import::layout::{Variable, VariableId};
use crate::import::rewrite::FIXED_POINT;
use crate::import::translate::{Context, Kind, Options, Outcome, Term, Translator, Words};
use crate::ir::Type;
use crate::xlsx::formula::{ACROSS, Cell, DOWN, Formula, FormulaId, Point, Value, address, moved};

/// A formula has at most so many cases; the cells of smaller pieces become overrides.
const MOST_CASES: usize = 16;
/// The cells of a larger piece are not tried one by one.
const MOST_ALONE: usize = 200;
/// Of one variable. Further odd cells are frozen.
const MOST_OVERRIDES: usize = 1_000;

struct Piece {
    /// Indices into the variable's cells.
    cells: Vec<usize>,
    term: Term,
    /// It is the input that holds the variable's constants.
    is_given: bool,
}

struct Definer<'a> {
    context: &'a Context<'a>,
    id: VariableId,
    variable: &'a Variable,
    cells: Vec<&'a Cell>,
    options: Options,
    /// These follow the input that holds its constants.
    figures: Vec<Input>,
    definition: Definition,
}

pub fn define(context: &Context, id: VariableId, rungs: &Rungs) -> Definition {
    let variable = &context.layout.variables[id];
    let cells: Vec<&Cell> = variable.cells_in(context.book).collect();
    if variable.is_labels {
        let fates: Vec<Fate> = cells.iter().map(|cell| cell.formula.map_or(Fate::Label, |_| Fate::Region)).collect();
        let dimension = variable.dims.iter().flatten().next().filter(|_| fates.contains(&Fate::Region));
        let formula = dimension.map(|&dimension| context.layout.dimensions[dimension].name.clone());
        return Definition { kind: context.kinds[id].clone(), formula, fates, ..Definition::default() };
    }
    let largest = cells.iter().filter_map(|cell| cell.value.number()).map(f64::abs).reduce(f64::max).unwrap_or(1e8);
    let options = Options {
        prefers_text: constants::type_of(cells.iter().copied().filter(|cell| cell.value.text() != Some("")))
            == Type::Text,
        has_errors: cells.iter().any(|cell| matches!(cell.value, Value::Error(_))),
        shows_text: cells.iter().any(|cell| cell.value.text().is_some()),
        bracket: 10f64.powi(largest.max(1.0).log10().ceil() as i32 + 4),
        ..Options::default()
    };
    let definition = Definition { fates: vec![Fate::Input(0); cells.len()], ..Definition::default() };
    let mut definer = Definer { context, id, variable, cells, options, figures: Vec::new(), definition };
    let pieces = definer.formula_pieces(rungs);
    definer.finish(pieces)
}

impl<'a> Definer<'a> {
    fn points(&self, cells: &[usize]) -> Vec<Point> {
        cells.iter().map(|&index| self.cells[index].at).collect()
    }

    fn speller(&self) -> Translator<'a> {
        Translator::new(self.context, self.id, self.variable.frame().points().collect(), self.options.clone())
    }

    fn translate(&mut self, mut formula: &Formula, cells: &[usize], is_pinned: bool) -> Outcome {
        let mut options = self.options.clone();
        if let (Some([equation]), [None, None]) = (formula.operands_of(FIXED_POINT), self.variable.dims) {
            (formula, options.unknown) = (equation, Some(self.variable.name.clone()));
        }
        let is_solved = options.unknown.is_some();
        let mut translator = Translator::new(self.context, self.id, self.points(cells), options);
        if is_pinned {
            translator.pin();
        }
        let term = translator.formula(formula);
        self.definition.read.extend(translator.read);
        self.definition.twins.extend(translator.twins);
        self.definition.bracket = (is_solved && term.is_ok()).then_some(self.options.bracket);
        term
    }

    /// The pieces that are live formulas. Other formula cells are left frozen.
    fn formula_pieces(&mut self, rungs: &Rungs) -> Vec<Piece> {
        let mut groups: IndexMap<(FormulaId, Option<usize>), Vec<usize>> = IndexMap::new();
        for (index, cell) in self.cells.iter().enumerate() {
            match (cell.formula, rungs.get(&(self.variable.sheet, self.variable.cells[index]))) {
                (None, _) => {}
                (_, Some(Rung::Frozen(why))) => self.definition.fates[index] = Fate::Frozen(None, why.clone()),
                (Some(id), rung) => groups.entry((id, rung.map(|_| index))).or_default().push(index),
            }
        }
        let mut groups: Vec<(FormulaId, Vec<usize>)> = groups.into_iter().map(|((id, _), cells)| (id, cells)).collect();
        groups.sort_by_key(|(_, cells)| std::cmp::Reverse(cells.len()));
        let (book, mut odd) = (self.context.book, Vec::new());
        let mut pieces = self.families(&mut groups, rungs);
        for (id, cells) in groups {
            let is_odd = cells.len() == 1 && !pieces.is_empty() && !self.is_at_an_end(cells[0]);
            if is_odd || pieces.len() >= MOST_CASES {
                odd.extend(cells.iter().map(|&index| (id, index)));
                continue;
            }
            match self.translate(&book.formulas[id], &cells, false) {
                Ok(term) => pieces.push(Piece { cells, term, is_given: false }),
                Err(_) if (2..=MOST_ALONE).contains(&cells.len()) => odd.extend(cells.iter().map(|&index| (id, index))),
                Err(why) => {
                    cells.iter().for_each(|&index| self.definition.fates[index] = Fate::Frozen(None, why.clone()))
                }
            }
        }
        let has_copies = pieces.iter().any(|piece| piece.cells.len() > 1);
        for &index in pieces.iter().flat_map(|piece| &piece.cells) {
            self.definition.fates[index] = if has_copies { Fate::Region } else { Fate::Cell };
        }
        // In an override, the value's own name is what it would be with no overrides at all.
        let second_name = self.context.layout.names.spare(format!("{}_as_overridden", self.variable.name));
        self.options.own_name = Some(second_name.clone());
        for (count, &(id, index)) in odd.iter().enumerate() {
            let term = match count < MOST_OVERRIDES {
                true => self.translate(&book.formulas[id], &[index], odd.len() > MOST_CASES),
                false => Err(format!("its row or column has over {MOST_OVERRIDES} different formulas")),
            };
            match term {
                Ok(term) => {
                    self.definition.second_name = self
                        .definition
                        .second_name
                        .take()
                        .or(term.text.contains(&second_name).then(|| second_name.clone()));
                    self.definition.fates[index] = Fate::Override;
                    pieces.push(Piece { cells: vec![index], term, is_given: false });
                }
                Err(why) => self.definition.fates[index] = Fate::Frozen(None, why),
            }
        }
        pieces
    }

    /// Takes out of `groups` the cells whose formulas differ only in their numbers, and makes those numbers inputs.
    fn families(&mut self, groups: &mut Vec<(FormulaId, Vec<usize>)>, rungs: &Rungs) -> Vec<Piece> {
        let (book, variable) = (self.context.book, self.variable);
        let few = groups
            .iter()
            .filter(|(_, cells)| cells.len() < 3)
            .flat_map(|(id, cells)| cells.iter().map(|&index| (*id, index)));
        let families = figures::families(
            book,
            few.filter(|&(_, index)| !rungs.contains_key(&(variable.sheet, variable.cells[index]))),
        );
        let (mut pieces, mut is_taken) = (Vec::new(), vec![false; self.cells.len()]);
        for family in families.into_iter().take(MOST_CASES / 2) {
            let mut inputs = Vec::new();
            let formula = family.formula(book, |figures| {
                let count = self.figures.len() + inputs.len();
                let name = format!(
                    "{}_figure{}",
                    variable.name,
                    if count == 0 { String::new() } else { format!("_{}", count + 1) }
                );
                let (name, cells) = (
                    self.context.layout.names.spare(name),
                    family.cells.iter().map(|&index| variable.cells[index]).collect(),
                );
                let kind = Kind::of(Type::Number);
                inputs.push(Input {
                    name: name.clone(),
                    cells,
                    figures: figures.into(),
                    is_scalar: false,
                    kind,
                    frozen_because: None,
                });
                name
            });
            if let Ok(term) = self.translate(&formula, &family.cells, false) {
                family.cells.iter().for_each(|&index| is_taken[index] = true);
                self.figures.append(&mut inputs);
                pieces.push(Piece { cells: family.cells, term, is_given: false });
            }
        }
        groups.retain(|(_, cells)| !is_taken[cells[0]]);
        pieces
    }

    fn is_at_an_end(&self, index: usize) -> bool {
        self.variable.line_direction().is_some() && (index == 0 || index + 1 == self.cells.len())
    }

    /// Whether a cell breaks into copies of one formula, or takes the place of the last of several.
    fn interrupts(&self, cell: &Cell) -> bool {
        let book = self.context.book;
        [DOWN, ACROSS].into_iter().filter(|&way| self.variable.runs[way].is_some()).any(|way| {
            let own = |steps| {
                let at = moved(cell.at, way, steps);
                book.grids[self.variable.sheet]
                    .get(at)
                    .filter(|_| self.context.layout.owner_at(book, self.variable.sheet, at) == Some(self.id))
            };
            let copied = |sign: i64| {
                [1, 2].into_iter().find_map(|steps| own(sign * steps)?.formula).filter(|&id| Some(id) != cell.formula)
            };
            let Some(before) = copied(-1).filter(|&id| book.formulas[id].references().next().is_some()) else {
                return false;
            };
            let reads_it = || {
                book.formulas[before].references().any(|read| {
                    read.sheet == self.variable.sheet && read.from(moved(cell.at, way, -1)).contains(cell.at)
                })
            };
            let ends_copies = cell.formula.is_none()
                && own(1).is_none()
                && (-3..0).all(|steps| own(steps).is_some_and(|cell| cell.formula == Some(before)));
            copied(1) == Some(before) || ends_copies && !reads_it() && self.variable.line_direction().is_some()
        })
    }

    /// The pieces that are typed or frozen. `has_formula` is false if the variable is simply an input.
    fn constant_pieces(&mut self, has_formula: bool) -> Vec<Piece> {
        let (book, names, name) = (self.context.book, &self.context.layout.names, &self.variable.name);
        let (mut pieces, mut given) = (Vec::new(), Vec::new());
        let mut lost: IndexMap<String, Piece> = IndexMap::new();
        let is_date = self.context.kinds[self.id].ty == Type::Date;
        for (index, &cell) in self.cells.iter().enumerate() {
            let term = || constants::literal(&cell.value);
            match (&self.definition.fates[index], &cell.value) {
                (Fate::Frozen(..), Value::Error(_) | Value::Unknown) => {
                    lost.entry(term().text)
                        .or_insert(Piece { cells: Vec::new(), term: term(), is_given: false })
                        .cells
                        .push(index);
                }
                (Fate::Input(_), _)
                    if has_formula && self.interrupts(cell) && !(is_date && book.outline.has_1904_dates) =>
                {
                    self.definition.fates[index] = Fate::Override;
                    pieces.push(Piece { cells: vec![index], term: term(), is_given: false });
                }
                (Fate::Frozen(..) | Fate::Input(_), _) => given.push(index),
                _ => {}
            }
        }
        let is_whole = !has_formula && lost.is_empty();
        pieces.extend(lost.into_values());
        if given.is_empty() {
            return pieces;
        }
        let kind = constants::kind_of(book, self.variable, given.iter().map(|&index| self.cells[index]));
        let is_scalar =
            if is_whole { self.variable.dims == [None; 2] } else { given.len() == 1 && !kind.may_be_blank() };
        let name = match given[..] {
            _ if is_whole => name.clone(),
            [0] if is_scalar => names.spare(format!("first_{name}")),
            [last] if is_scalar && last + 1 == self.cells.len() => names.spare(format!("last_{name}")),
            _ => names.spare(format!("{name}_given")),
        };
        let mut frozen_because = None;
        for &index in &given {
            if let Fate::Frozen(input, why) = &mut self.definition.fates[index] {
                *input = Some(0);
                frozen_because.get_or_insert_with(|| why.clone());
            }
        }
        let uses = (0..2).filter(|&way| !is_scalar && self.variable.dims[way].is_some()).map(|way| 1 << way).sum();
        let cells = given.iter().map(|&index| self.variable.cells[index]).collect();
        pieces.push(Piece { cells: given, term: Term { uses, ..Term::name(&name, kind.clone()) }, is_given: true });
        self.definition.inputs.push(Input { name, cells, figures: Vec::new(), is_scalar, kind, frozen_because });
        pieces
    }

    fn finish(mut self, mut pieces: Vec<Piece>) -> Definition {
        pieces.extend(self.constant_pieces(!pieces.is_empty()));
        if let [Piece { is_given: true, term, .. }] = &pieces[..] {
            return Definition { kind: term.kind.clone(), ..self.definition };
        }
        self.definition.inputs.append(&mut self.figures);
        let speller = self.speller();
        let terms: Vec<Term> = pieces.iter().map(|piece| piece.term.clone()).collect();
        for (piece, term) in pieces.iter_mut().zip(speller.unified(terms.clone()).unwrap_or(terms)) {
            piece.term = term;
        }
        self.definition.kind = pieces.iter().map(|piece| piece.term.kind.clone()).fold(Kind::default(), Kind::or);
        let (odd, cases): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|piece| self.definition.fates[piece.cells[0]] == Fate::Override);
        for Piece { cells, term, .. } in odd {
            let cell = self.cells[cells[0]];
            let why = format!(
                "{} {}",
                address(cell.at),
                if cell.formula.is_some() { "had a formula of its own" } else { "was typed over the formula" }
            );
            let (place, is_suspect) = (self.variable.cells[cells[0]], self.interrupts(cell));
            self.definition.overrides.push(Override { place, value: term.text, why, is_suspect });
        }
        self.definition.overrides.sort_by_key(|judgement| judgement.place);
        let term = self.cases(cases, &speller);
        self.definition.needs_by = (0..2).any(|way| self.variable.dims[way].is_some() && term.uses >> way & 1 == 0);
        let equation = self
            .definition
            .bracket
            .map(|_| Term::binary(Term::name(&self.variable.name, Kind::default()), "=", term.clone(), Type::Boolean));
        Definition { formula: Some(equation.unwrap_or(term).text), ..self.definition }
    }

    /// One formula that gives each piece its own, and is blank where the variable has no cell.
    fn cases(&self, mut pieces: Vec<Piece>, speller: &Translator) -> Term {
        let (book, layout, frame) = (self.context.book, self.context.layout, self.variable.frame());
        let has_holes = (self.cells.len() as i64) < frame.size();
        let holes: Vec<Point> = frame
            .points()
            .filter(|&at| has_holes && layout.owner_at(book, self.variable.sheet, at) != Some(self.id))
            .collect();
        pieces.sort_by_key(|piece| (!piece.is_given, piece.cells.len()));
        let (mut conditions, mut values) = (Vec::new(), Vec::new());
        while pieces.len() > usize::from(holes.is_empty()) {
            let separating = |index: usize| {
                let others = pieces
                    .iter()
                    .enumerate()
                    .filter(|&(other, _)| other != index)
                    .flat_map(|(_, piece)| self.points(&piece.cells));
                let (piece, others): (_, Vec<Point>) = (&pieces[index], others.chain(holes.iter().copied()).collect());
                let is_sparse = piece.is_given && piece.term.uses != 0 && piece.term.kind.words == Words::None;
                let known = is_sparse.then(|| Term::call("KNOWN", [piece.term.clone()], Type::Boolean));
                Some((index, conditions::separating(speller, &self.points(&piece.cells), &others).or(known)?))
            };
            let listed = || (0, conditions::listing(speller, &self.points(&pieces[0].cells), frame));
            let (index, condition) = (0..pieces.len()).find_map(separating).unwrap_or_else(listed);
            conditions.push(condition);
            values.push(pieces.remove(index).term);
        }
        values.push(pieces.pop().map_or(Term::empty(), |piece| piece.term));
        Term::cases(conditions, values)
    }
}
