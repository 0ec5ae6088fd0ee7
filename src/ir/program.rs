//! A compiled model: its graph, with functions and components expanded. It knows no labels.

use rustc_hash::FxHashMap;

use super::exhibit::Exhibit;
use super::{DimId, InputId, Node, NodeId, Type, ValueId};
use crate::diagnostic::{Span, Spanned};

#[derive(Debug, Clone, Default)]
pub struct Program {
    pub title: Option<String>,
    pub about: Option<String>,
    pub nodes: Vec<Node>,
    pub dimensions: Vec<Dimension>,
    /// The model's own come first, in the author's order.
    pub values: Vec<Value>,
    /// The first value of each name.
    pub by_name: FxHashMap<String, ValueId>,
    pub inputs: Vec<Input>,
    pub tables: Vec<TableUse>,
    pub checks: Vec<Check>,
    pub overrides: Vec<Override>,
    /// Empty when the model asks for none.
    pub exhibits: Vec<Exhibit>,
    pub style: super::exhibit::Style,
}

/// How something is shown and where it came from.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Meta {
    pub label: Option<String>,
    pub format: Option<String>,
    pub unit: Option<String>,
    pub note: Option<String>,
    pub source: Option<String>,
}

#[derive(Debug, Clone)]
pub struct Dimension {
    pub name: String,
    pub ty: Type,
    pub labels: LabelSource,
    pub meta: Meta,
    pub span: Option<Span>,
    /// Made by `over j in …` or for a function's call, so no named value of the model's own has it.
    pub is_local: bool,
}

#[derive(Debug, Clone)]
pub enum LabelSource {
    List(Vec<f64>),
    /// The labels of the table that holds all the other tables' labels.
    Tables,
    /// 1, 2, 3, … for the rows of this entry of `Program::tables`, which has no keys.
    Rows(usize),
    /// From the least cell of `first` to the greatest of `last`. Only a local dimension's bounds have a shape.
    Range {
        first: NodeId,
        last: NodeId,
        step: NodeId,
    },
    /// `UNIQUE` and `UNION`: every distinct cell that is not blank.
    Union(Vec<LabelPart>),
    Copy(DimId),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum LabelPart {
    Cells(NodeId),
    /// This key of this entry of `Program::tables`.
    TableKey {
        table: usize,
        key: usize,
    },
}

#[derive(Debug, Clone)]
pub struct Value {
    /// With the path of its component, scenario or call, as in `paid_basis.ultimate`.
    pub name: String,
    /// An [`Op::Copy`](super::Op::Copy) whose role is this value.
    pub node: NodeId,
    pub kind: ValueKind,
    pub owner: Owner,
    pub meta: Meta,
    /// Where its name is declared.
    pub span: Option<Span>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ValueKind {
    Input(InputId),
    Formula,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Model,
    Component,
    Scenario,
    /// A step of a function.
    Call,
}

/// A scalar or a column that the [`Dataset`](super::Dataset) supplies.
#[derive(Debug, Clone)]
pub struct Input {
    pub name: String,
    /// The [`Op::Input`](super::Op::Input) that reads it.
    pub node: NodeId,
    /// Its entry of `Program::tables`; `None` for a scalar.
    pub table: Option<usize>,
    pub gaps: Gaps,
    pub min: Option<f64>,
    pub max: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gaps {
    Refused,
    Allowed,
    /// Allowed where this condition holds.
    AllowedWhere(NodeId),
}

/// A table of the dataset, and the dimension that each of its keys names.
#[derive(Debug, Clone)]
pub struct TableUse {
    pub name: String,
    /// In the order of the table's keys; or its row dimension, if it has none.
    pub dims: Vec<DimId>,
    /// A saved run's table: it gives a dimension labels only if no other table does, and rows with other labels are ignored.
    pub is_saved_run: bool,
    pub span: Option<Span>,
}

#[derive(Debug, Clone)]
pub struct Check {
    pub name: String,
    /// True where it holds. It fails if any cell is false or an error, or all are blank.
    pub condition: NodeId,
    /// The two sides, if it is a comparison, to show when it fails.
    pub sides: Option<(NodeId, NodeId)>,
    pub only_warns: bool,
    /// A component's `min` or `max` on a value that is bound to it. All blank passes, and no cover sheet lists it.
    pub is_limit: bool,
    pub span: Option<Span>,
}

#[derive(Debug, Clone)]
pub struct Override {
    pub value: ValueId,
    /// The [`Op::Cases`](super::Op::Cases) that applies it; its `otherwise` is the computed value.
    pub cases: NodeId,
    pub was: Option<Spanned<String>>,
    pub why: Option<String>,
    pub span: Option<Span>,
}

impl LabelSource {
    /// The nodes that the labels are computed from.
    pub fn nodes(&self) -> Vec<NodeId> {
        let cells = |part: &LabelPart| if let LabelPart::Cells(node) = part { Some(*node) } else { None };
        match self {
            &Self::Range { first, last, step } => vec![first, last, step],
            Self::Union(parts) => parts.iter().filter_map(cells).collect(),
            Self::List(_) | Self::Tables | Self::Rows(_) | Self::Copy(_) => Vec::new(),
        }
    }
}

impl Program {
    pub fn value_named(&self, name: &str) -> Option<ValueId> {
        self.by_name.get(name).copied()
    }

    /// Whether some override sets cells of the named value that this node is.
    pub fn is_overridden(&self, node: NodeId) -> bool {
        self.overrides.iter().any(|judgement| self[judgement.value].node == node)
    }

    /// For each table, the inputs that are its columns.
    pub fn columns_by_table(&self) -> Vec<Vec<InputId>> {
        let mut columns = vec![Vec::new(); self.tables.len()];
        for (input, id) in self.inputs.iter().zip(0..) {
            input.table.into_iter().for_each(|table| columns[table].push(InputId(id)));
        }
        columns
    }

    /// For each dimension, the tables that have it, each with the position of that key.
    pub fn keys_by_dimension(&self) -> Vec<Vec<(usize, usize)>> {
        let mut keys = vec![Vec::new(); self.dimensions.len()];
        for (table, TableUse { dims, .. }) in self.tables.iter().enumerate() {
            dims.iter().enumerate().for_each(|(key, dim)| keys[dim.index()].push((table, key)));
        }
        keys
    }

    pub fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn value_ids(&self) -> impl Iterator<Item = ValueId> + use<> {
        (0..self.values.len() as u32).map(ValueId)
    }

    pub fn dim_ids(&self) -> impl Iterator<Item = DimId> + use<> {
        (0..self.dimensions.len() as u32).map(DimId)
    }
}

macro_rules! index_by {
    ($($id:ty => $field:ident: $item:ty),*) => {$(
        impl std::ops::Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.index()]
            }
        }

        impl std::ops::IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.index()]
            }
        }
    )*};
}

index_by!(NodeId => nodes: Node, DimId => dimensions: Dimension, ValueId => values: Value, InputId => inputs: Input);
