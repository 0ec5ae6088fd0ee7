//! What a model declares, in the author's order, with its includes merged.

use std::sync::Arc;

use indexmap::IndexMap;

use super::exhibits::Exhibit;
use crate::diagnostic::{Source, Span, Spanned};
use crate::files::Location;
use crate::ir::exhibit::Style;
use crate::ir::{Meta, Type};
use crate::syntax::{Expr, Name, Signature};

/// A YAML scalar as its text, to be typed by where it stands.
pub type Literal = Spanned<String>;

#[derive(Debug, Clone, Default)]
pub struct Declarations {
    /// Its own file first, then those that it includes.
    pub files: Vec<(Location, Arc<Source>)>,
    pub title: Option<String>,
    pub about: Option<String>,
    /// For the library: `reserving`, `pricing`, `life`, `capital and finance` or `statistics`.
    pub practice: Option<String>,
    /// The citation of the method.
    pub source: Option<String>,
    pub seed: u64,
    pub dimensions: IndexMap<String, Dimension>,
    pub inputs: IndexMap<String, ScalarInput>,
    pub tables: IndexMap<String, Table>,
    pub formulas: IndexMap<String, Formula>,
    /// By upper-case name.
    pub functions: IndexMap<String, Function>,
    /// A recorded run's own copies of built-in functions, which stand in for this program's.
    pub built_ins: IndexMap<String, Function>,
    pub components: IndexMap<String, Component>,
    pub overrides: Vec<Override>,
    /// CSV files of overrides, which `inputs` reads and adds to the list above.
    pub override_files: Vec<Spanned<Location>>,
    pub checks: Vec<Check>,
    pub scenarios: IndexMap<String, Scenario>,
    pub exhibits: Vec<Exhibit>,
    pub style: Style,
    /// The files that were read for `style`.
    pub pictures: Vec<Location>,
    pub fill: Vec<Fill>,
    /// The keys, such as `unit`, that scenarios with no `with` take as their own and not as values to replace.
    pub scenario_keys: Vec<Name>,
}

#[derive(Debug, Clone)]
pub struct Dimension {
    pub name: Name,
    pub labels: DimensionLabels,
    /// `type: text` keeps labels such as 1.10 as they are typed.
    pub ty: Option<Type>,
    pub meta: Meta,
}

#[derive(Debug, Clone)]
pub enum DimensionLabels {
    /// Declared only for its `label` or `format`.
    FromTables,
    List(Vec<Literal>),
    /// `RANGE`, `UNIQUE`, `UNION` or another dimension's name.
    Formula(Expr),
}

/// What scalars and columns have in common.
#[derive(Debug, Clone, Default)]
pub struct InputRules {
    /// `type:`; without it, the data settle the type.
    pub ty: Option<Type>,
    /// Unlike an example's value, it carries over into `--inputs` and components.
    pub default: Option<Literal>,
    pub min: Option<Literal>,
    pub max: Option<Literal>,
    pub optional: Optional,
}

impl InputRules {
    /// `None` also for `default: blank`.
    pub fn default_value(&self) -> Option<&Literal> {
        self.default.as_ref().filter(|default| !default.value.eq_ignore_ascii_case("blank"))
    }
}

#[derive(Debug, Clone, Default)]
pub enum Optional {
    #[default]
    No,
    Yes,
    Where(Expr),
}

#[derive(Debug, Clone)]
pub struct ScalarInput {
    pub name: Name,
    pub value: Option<Literal>,
    pub rules: InputRules,
    pub meta: Meta,
}

#[derive(Debug, Clone)]
pub struct Table {
    pub name: Name,
    /// Empty for a listing whose row dimension has the table's name.
    pub by: Vec<Name>,
    pub columns: IndexMap<String, Column>,
    /// `None` for a table that must be given.
    pub data: Option<TableData>,
    /// The key that a wide layout spreads across its header.
    pub across: Option<Name>,
    /// `from: {origin: Accident Year}`: the header of a key or column, where it is not its name.
    pub headers: IndexMap<String, Literal>,
    /// `decimal: "."` or `","`, where the data leave it open.
    pub decimal: Option<char>,
    /// `dates: dmy`, `mdy` or `ymd`, where the data leave it open.
    pub dates: Option<DateOrder>,
    /// `dash: zero` or `blank`: what a lone dash stands for.
    pub dash_is_zero: Option<bool>,
    pub meta: Meta,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "`Day` alone would not name an order")]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

#[derive(Debug, Clone)]
pub struct Column {
    pub name: Name,
    pub rules: InputRules,
    pub meta: Meta,
}

#[derive(Debug, Clone)]
pub enum TableData {
    /// `rows: |`. The span holds the block's lines as they stand in the model, indentation included.
    Rows(Span),
    /// The file's name may hold `*`. `range` is an A1 range, a defined name or a workbook's table.
    File { location: Spanned<Location>, sheet: Option<Literal>, range: Option<Literal> },
}

#[derive(Debug, Clone)]
pub struct Formula {
    pub name: Name,
    pub definition: Definition,
    /// It has at least these dimensions.
    pub by: Vec<Name>,
    pub meta: Meta,
}

#[derive(Debug, Clone)]
pub enum Definition {
    Expr(Expr),
    /// `for method:`, with a formula for each label.
    For {
        dim: Name,
        cases: Vec<(Literal, Expr)>,
        otherwise: Option<Expr>,
    },
    Solve {
        equation: Expr,
        low: Expr,
        high: Expr,
    },
    Optimise {
        objective: Expr,
        maximise: bool,
        start: Option<Expr>,
        subject_to: Vec<Expr>,
    },
}

impl Definition {
    pub fn formulas(&self) -> Vec<&Expr> {
        match self {
            Self::Expr(formula) => vec![formula],
            Self::For { cases, otherwise, .. } => cases.iter().map(|(_, formula)| formula).chain(otherwise).collect(),
            Self::Solve { equation, low, high } => vec![equation, low, high],
            Self::Optimise { objective, start, subject_to, .. } => {
                [objective].into_iter().chain(start).chain(subject_to).collect()
            }
        }
    }
}

#[derive(Debug, Clone)]
pub struct Function {
    pub signature: Signature,
    pub about: Option<String>,
    /// What each parameter means.
    pub parameters: IndexMap<String, String>,
    /// Dimensions that exist only inside a call, each with the formula of its labels.
    pub dimensions: Vec<(Name, Expr)>,
    pub steps: IndexMap<String, Formula>,
    pub result: Definition,
    /// The result's `label` and `format`, and the `source` of the method.
    pub meta: Meta,
    pub example: Option<Example>,
}

/// A function's example: a whole small model whose value `result` has the cells `gives`, in order.
#[derive(Debug, Clone)]
pub struct Example {
    pub model: Literal,
    /// Each holds to half a unit of its last digit; `_` is a blank.
    pub gives: Vec<Literal>,
    /// Where the figures were published, or which peer computed them.
    pub source: Option<String>,
}

#[derive(Debug, Clone)]
pub struct Component {
    pub name: Name,
    pub source: ComponentSource,
    /// Formulas of the caller's, or its dimensions, that replace the component's values or dimensions.
    pub with: Vec<(Name, Expr)>,
}

#[derive(Debug, Clone)]
pub enum ComponentSource {
    Model(Arc<Declarations>),
    /// A saved run: an `output,at,value` file, or a folder that holds it as `results.csv`.
    Results(Spanned<Location>),
    /// It could not be read, and that has been reported.
    Missing,
}

#[derive(Debug, Clone)]
pub struct Override {
    pub output: Name,
    /// Each dimension with its label, or `None` for `*`.
    pub at: Vec<(Name, Option<Literal>)>,
    /// `None` makes the cell blank. In a formula, the output's name is the computed value.
    pub value: Option<Expr>,
    pub was: Option<Literal>,
    pub why: Option<String>,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub struct Check {
    pub name: Name,
    pub condition: Expr,
    pub within: Option<Expr>,
    pub only_warns: bool,
}

#[derive(Debug, Clone)]
pub struct Scenario {
    pub name: Name,
    /// `from:`, the scenario that it builds on.
    pub from: Option<Name>,
    /// In each formula, the name being replaced is its old value.
    pub with: Vec<(Name, Expr)>,
    pub meta: Meta,
}

impl Declarations {
    /// A scenario's formulas, after those of the scenarios that it builds on.
    pub fn changes_in(&self, scenario: &str) -> impl Iterator<Item = &(Name, Expr)> + use<'_> {
        let scenarios = &self.scenarios;
        let chain = std::iter::successors(scenarios.get(scenario), |own| scenarios.get(&own.from.as_ref()?.value));
        let chain: Vec<_> = chain.take(scenarios.len()).collect();
        chain.into_iter().rev().flat_map(|own| &own.with)
    }
}

/// An entry of `fill`: `ultimate: Summary!B4:B13`.
#[derive(Debug, Clone)]
pub struct Fill {
    /// A value's name, or any formula.
    pub value: Literal,
    pub range: Literal,
}
