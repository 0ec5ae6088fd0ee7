//! Translates a formula that stands in some cells of a variable into one formula of the model.

mod areas;
mod arrays;
mod calls;
mod coerce;
mod criteria;
mod folds;
mod lookups;
mod loops;
mod picks;
mod place;
mod read;
mod regression;
mod respell;
mod search;
mod spell;
mod spills;
mod term;
mod touch;
mod what_if;

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
pub use term::{Kind, Term, Words};

use self::place::{Counter, Place};
use self::touch::Touched;
use super::layout::{Layout, Variable, VariableId};
use crate::ir::Comparison;
use crate::xlsx::formula::{Formula, Point, Rect, Run, Workbook};

/// The error says why a formula has no translation: "it calls RAND, which changes at every recalculation".
pub type Outcome<T = Term> = Result<T, String>;

/// Which cell of an array is wanted, counted from 0; `None` outside array formulas.
type At<'a> = Option<&'a [Place; 2]>;

/// Stands for one of [`Options::figures`]. Its operand is the index.
pub const FIGURE: &str = "TYPED FIGURE";
/// Cells whose place differs from copy to copy. Its operands are a range that holds them all, the variable that owns
/// them all if one does, and their first and last row and column.
pub const LOCATED: &str = "LOCATED CELLS";

const TESTS_FOR_ERRORS: [&str; 10] =
    ["IFERROR", "IFNA", "ISERROR", "ISERR", "ISNA", "ISNUMBER", "ISTEXT", "ISNONTEXT", "ISLOGICAL", "AGGREGATE"];

/// How many parts one translation may visit. Some are visited several times.
const BUDGET: usize = 200_000;

/// What all translations of a workbook share.
pub struct Context<'a> {
    pub book: &'a Workbook,
    pub layout: &'a Layout,
    /// What each variable is taken to hold.
    pub kinds: Vec<Kind>,
    /// Whether each variable can tell which text its blanks stand for.
    pub is_told: Vec<bool>,
    /// Whether each variable's errors may reach a test for errors, and so pass for a result.
    pub is_watched: Vec<bool>,
    /// Whether each variable is all constants.
    is_data: Vec<bool>,
    /// Names that nothing has: for local dimensions, and for the unknown of a circle.
    local_names: Vec<String>,
    pub unknown: String,
    touched: RefCell<FxHashMap<(usize, Rect), Rc<Touched>>>,
}

pub struct Translator<'a> {
    context: &'a Context<'a>,
    variable: VariableId,
    /// The cells that hold the formula.
    hosts: Vec<Point>,
    /// The variable's two directions, and then the loops that are open.
    counters: Vec<Counter>,
    /// The cell that holds the formula.
    here: [Place; 2],
    is_array: bool,
    budget: usize,
    pub options: Options,
    /// The variables that it has read.
    pub read: Vec<VariableId>,
    pub declared: IndexSet<Declaration>,
}

/// What a translation needs the model to have besides its variables.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Declaration {
    /// A name, and its labels.
    Dimension(String, String),
    /// An entry of `functions`, as it is written.
    Function(&'static str),
    /// A name, and the formulas that it gives to inputs.
    Scenario(String, Vec<(String, String)>),
}

/// An input along the variable's own dimensions.
#[derive(Debug, Clone)]
pub struct Figure {
    pub name: String,
    /// The directions in which it varies.
    pub ways: [bool; 2],
    /// Its least and greatest value, if it is a place rather than an amount.
    pub span: Option<Run>,
}

#[derive(Debug, Clone, Default)]
pub struct Options {
    /// Where branches mix text and numbers, keep the text.
    pub prefers_text: bool,
    /// The variable was saved with errors, so which error it gives matters.
    pub has_errors: bool,
    /// It was saved with some text in it.
    pub shows_text: bool,
    /// In place of the variable's own name.
    pub own_name: Option<String>,
    pub unknown: Option<String>,
    /// How far from 0 a circle's solution is looked for.
    pub bracket: f64,
    pub figures: Vec<Figure>,
    /// In which the variables are read.
    pub scenario: Option<String>,
}

impl<'a> Context<'a> {
    pub fn new(book: &'a Workbook, layout: &'a Layout, kinds: Vec<Kind>) -> Self {
        let mut names = layout.names.clone();
        let local_names = "kjimnpqs".chars().map(|letter| names.take(&[letter.into()])).collect();
        let is_data = layout
            .variables
            .iter()
            .map(|variable| variable.cells_in(book).all(|cell| cell.formula.is_none()))
            .collect();
        let tests: Vec<bool> = book.formulas.iter().map(|formula| formula.calls_any(&TESTS_FOR_ERRORS)).collect();
        let has_test =
            |variable: &Variable| variable.cells_in(book).filter_map(|cell| cell.formula).any(|id| tests[id]);
        Self {
            book,
            layout,
            is_watched: layout.variables.iter().map(has_test).collect(),
            is_told: vec![true; kinds.len()],
            kinds,
            is_data,
            local_names,
            unknown: names.take(&["trial".into()]),
            touched: RefCell::default(),
        }
    }
}

impl<'a> Translator<'a> {
    pub fn new(context: &'a Context<'a>, variable: VariableId, hosts: Vec<Point>, options: Options) -> Self {
        let (own, around) = (&context.layout.variables[variable], Rect::around(hosts.iter().copied()));
        let (frame, around) = (own.frame(), around.unwrap_or(own.core));
        let counters = [0, 1].map(|way| Counter {
            name: own.dims[way].map_or(String::new(), |dimension| context.layout.dimensions[dimension].name.clone()),
            dimension: own.dims[way],
            positions: around[way].shifted(-frame[way].first),
        });
        let here = [0, 1].map(|way| own.dims[way].map_or(Place::at(0), |_| Place::counter(way)) + frame[way].first);
        Self {
            context,
            variable,
            hosts,
            counters: counters.into(),
            here,
            is_array: false,
            budget: BUDGET,
            options,
            read: Vec::new(),
            declared: IndexSet::new(),
        }
    }

    /// Writes the formula for its one cell alone, so that it runs along no dimension.
    pub fn pin(&mut self) {
        self.here = self.hosts[0].map(Place::at);
    }

    /// What the formula's cells show.
    pub fn formula(&mut self, formula: &Formula) -> Outcome {
        let term = self.value(formula, None)?;
        Ok(self.shown(term))
    }

    pub fn figure(&self, figure: &Figure) -> Term {
        let uses = (0..2).filter(|&host| figure.ways[host]).map(|host| 1 << host).sum();
        Term { uses, ..Term::name(&figure.name, Kind::of(crate::ir::Type::Number)) }
    }

    /// Whether a count or a search must pass over errors in this cell, as Excel's does. Otherwise an error that arises
    /// later is reported, and the formula is spared the words.
    fn skips_errors_in(&self, cell: &Term) -> bool {
        cell.kind.has_errors || self.context.is_watched[self.variable] && cell.may_fail()
    }

    /// A dimension of the model that counts from 1, for a function whose result keeps it.
    fn numbered(&mut self, stem: &str, size: i64) -> Counter {
        let name = self.context.layout.names.spare(format!("{stem}_of_{size}"));
        self.declared.insert(Declaration::Dimension(name.clone(), format!("RANGE(1, {size})")));
        Counter { name, dimension: None, positions: Run::new(0, size - 1) }
    }

    /// The condition that `weights` times the variable's own row and column lies in `run`, given that it lies in `known`.
    pub fn lies_in(&self, weights: [i64; 2], run: Run, known: Run) -> Vec<Term> {
        self.bounds_on(&(self.here[0].clone() * weights[0] + self.here[1].clone() * weights[1]), run, known)
    }

    /// The condition that the cell is every so many from the row or column `first`.
    pub fn recurs(&self, direction: usize, first: i64, every: i64) -> Term {
        let distance = self.spell(&(self.here[direction].clone() + -first), 1, 0);
        let remainder = Term::call("MOD", [distance, Term::whole(every)], crate::ir::Type::Number);
        Term::comparison(remainder, Comparison::Equal, Term::whole(0))
    }
}
