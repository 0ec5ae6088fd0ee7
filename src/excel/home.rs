//! A home is the unbroken rectangle of cells in which one value, or one step towards it, is worked out.

use rustc_hash::FxHashMap;

use crate::engine::Instance;
use crate::ir::{BLANK, DimId, NodeId, Point, Shape, Type};
use crate::xlsx::{Address, Area};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct HomeId(pub u32);

/// What a home holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    Node(NodeId),
    Labels(DimId),
    Positions(DimId),
    /// The position of a live key among a dimension's labels.
    Place {
        key: NodeId,
        dim: DimId,
        missing_is_zero: bool,
    },
    /// The position of the group that this key of a reduction names, or 0 for a row that it leaves out.
    Group {
        reduction: NodeId,
        key: usize,
    },
    /// The cells that a reduction takes. Those of one that sums by `SUMIFS` are not spread over its groups.
    Terms {
        reduction: NodeId,
        is_spread: bool,
    },
    /// The latest term so far that is not blank, for `FIRST` and `LAST`.
    Carried(NodeId),
    Argument {
        kernel: NodeId,
        index: usize,
    },
    /// The result of a kernel's array formula.
    Array(NodeId),
    /// A node's cells when the workbook was written, for a guard to compare with.
    AsWritten(NodeId),
}

pub struct Home {
    pub subject: Subject,
    pub ty: Type,
    pub layout: Layout,
    /// The dimensions whose labels stand in line with each of its cells.
    pub labelled: Vec<DimId>,
    /// By offset along the layout's shape.
    pub slots: Vec<Slot>,
    /// The other homes that its formulas read.
    pub reads: Vec<HomeId>,
    /// The cells that each array formula fills, by the offset of the first.
    pub arrays: FxHashMap<usize, Area>,
}

/// Which dimensions run down and which across, outermost first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Layout {
    pub down: Vec<DimId>,
    pub across: Vec<DimId>,
    pub shape: Shape,
    pub rows: u32,
    pub columns: u32,
    /// In the order of `shape`.
    axes: Vec<Axis>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Axis {
    pub dim: DimId,
    pub length: usize,
    pub is_across: bool,
    /// How many rows or columns lie between neighbours.
    pub step: usize,
    /// How many offsets do.
    stride: usize,
}

/// One cell of a workbook.
#[derive(Debug, Clone, Copy)]
pub struct Slot {
    pub holds: Holds,
    pub value: f64,
    /// No input can change it.
    pub is_fixed: bool,
    pub may_be_blank: bool,
    pub may_fail: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    /// Nothing has needed it, so it stays empty.
    Unseen,
    /// Its formula is being written.
    Busy,
    /// A structural blank.
    Nothing,
    Structure,
    Input,
    Override,
    Frozen,
    Formula(super::formulas::Formula),
    /// A cell of an array formula, which the first cell holds.
    InArray,
}

/// What a formula reads. Addresses count from the home's first cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reference {
    Cells(HomeId, Area),
    /// The label of this dimension that stands in line with the formula's own cell.
    Label(DimId),
}

/// Where a home stands in the workbook.
#[derive(Debug, Clone, Default)]
pub struct Site {
    pub sheet: usize,
    pub corner: Address,
    /// The column that holds the labels of a dimension that runs down, or the row for one that runs across.
    pub labels: Vec<(DimId, u32)>,
}

impl HomeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Slot {
    pub const UNSEEN: Self =
        Self { holds: Holds::Unseen, value: BLANK, is_fixed: true, may_be_blank: false, may_fail: false };
    pub const NOTHING: Self = Self { holds: Holds::Nothing, ..Self::UNSEEN };

    pub fn is_empty(&self) -> bool {
        matches!(self.holds, Holds::Unseen | Holds::Busy | Holds::Nothing)
    }
}

impl Layout {
    pub fn new(instance: &Instance, down: Vec<DimId>, across: Vec<DimId>) -> Self {
        let shape: Shape = down.iter().chain(&across).copied().collect();
        let inside =
            |dims: &[DimId], dim| dims.iter().position(|&other| other == dim).map(|at| instance.size(&dims[at + 1..]));
        let axis = |&dim: &DimId| Axis {
            dim,
            length: instance.length(dim),
            is_across: across.contains(&dim),
            step: inside(&down, dim).or(inside(&across, dim)).unwrap_or(1),
            stride: inside(&shape, dim).unwrap_or(1),
        };
        let axes = shape.iter().map(axis).collect();
        Self { rows: instance.size(&down) as u32, columns: instance.size(&across) as u32, down, across, shape, axes }
    }

    pub fn size(&self) -> usize {
        self.rows as usize * self.columns as usize
    }

    /// `None` if it has no cells.
    pub fn whole(&self) -> Option<Area> {
        let last = Address::new(self.rows.checked_sub(1)?, self.columns.checked_sub(1)?);
        Some(Area::new(Address::default(), last))
    }

    pub fn axis(&self, dim: DimId) -> Option<Axis> {
        self.axes.iter().find(|axis| axis.dim == dim).copied()
    }

    pub fn offset(&self, point: &Point) -> usize {
        self.axes.iter().map(|axis| point[axis.dim] * axis.stride).sum()
    }

    pub fn address(&self, point: &Point) -> Address {
        self.address_by(|axis| point[axis.dim])
    }

    pub fn address_of(&self, offset: usize) -> Address {
        self.address_by(|axis| axis.position_at(offset))
    }

    fn address_by(&self, position: impl Fn(&Axis) -> usize) -> Address {
        let mut address = Address::default();
        for axis in &self.axes {
            *(if axis.is_across { &mut address.column } else { &mut address.row }) +=
                (position(axis) * axis.step) as u32;
        }
        address
    }

    pub fn offset_at(&self, address: Address) -> usize {
        let line = |axis: &Axis| if axis.is_across { address.column } else { address.row };
        self.axes.iter().map(|axis| axis.position_on(line(axis)) * axis.stride).sum()
    }
}

impl Axis {
    pub fn position_at(&self, offset: usize) -> usize {
        offset / self.stride % self.length
    }

    /// The position in this row or column.
    pub fn position_on(&self, line: u32) -> usize {
        line as usize / self.step % self.length
    }
}

impl Subject {
    /// The node that it holds or serves.
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Labels(_) | Self::Positions(_) => None,
            Self::Node(node)
            | Self::Place { key: node, .. }
            | Self::Group { reduction: node, .. }
            | Self::Terms { reduction: node, .. }
            | Self::Carried(node)
            | Self::Argument { kernel: node, .. }
            | Self::Array(node)
            | Self::AsWritten(node) => Some(node),
        }
    }
}
