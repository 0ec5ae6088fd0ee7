//! What the engine makes of each cell of a workbook, and how far a spreadsheet's rounding may stray from it.

use crate::diagnostic::Diagnostic;
use crate::engine::{CellEvaluator, Instance, Stop, report};
use crate::excel::Map;
use crate::ir::{NodeId, Op, Program, Type, cell};

const RELATIVE: f64 = 1e-9;

/// A difference of large numbers keeps their rounding errors, so a cell may also stray by this share of the largest
/// number that it is computed from, up to a limit.
const OF_LARGEST_SOURCE: f64 = 1e-13;
const MOST_FROM_SOURCES: f64 = 1e-4;

pub struct Reference {
    /// One of each for every cell of the map.
    pub cells: Vec<f64>,
    pub tolerances: Vec<f64>,
}

impl Reference {
    pub fn of(instance: &Instance, map: &Map) -> Result<Self, Diagnostic> {
        let (program, mut point) = (&instance.program, instance.origin());
        let mut evaluator = CellEvaluator::new(instance);
        let mut largest = vec![0.0f64; program.nodes.len()];
        let mut cells = Vec::with_capacity(map.cells.len());
        for mapped in &map.cells {
            instance.move_to(&program[mapped.node].shape, mapped.offset, &mut point);
            let cell = evaluator
                .cell(mapped.node, &point)
                .map_err(|circle| report::stopped(instance, Stop::Circle(circle)))?;
            if program[mapped.node].ty == Type::Number {
                largest[mapped.node.index()] = largest[mapped.node.index()].max(cell.abs());
            }
            cells.push(cell);
        }
        pass_downstream(program, &mut largest);
        let tolerances = map.cells.iter().zip(&cells).map(|(mapped, cell)| match program[mapped.node].ty {
            Type::Number => RELATIVE * cell.abs() + inherited(largest[mapped.node.index()]),
            _ => cell::NEAR * cell.abs(),
        });
        Ok(Self { tolerances: tolerances.collect(), cells })
    }

    pub fn errors(&self) -> usize {
        self.cells.iter().filter(|&&cell| cell::is_error(cell)).count()
    }
}

/// The rounding error that a cell may keep from numbers as large as this.
pub fn inherited(largest: f64) -> f64 {
    (OF_LARGEST_SOURCE * largest).min(MOST_FROM_SOURCES)
}

/// For a cell that is no value of the model's, and so has no tolerance of its own.
pub fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= RELATIVE * a.abs().max(1.0)
}

fn pass_downstream(program: &Program, largest: &mut [f64]) {
    for group in program.in_order() {
        let sources = group.iter().flat_map(|&node| program[node].op.operands()).chain(group.iter().copied());
        let size = |node: NodeId| match program[node].op {
            Op::Constant(constant) if program[node].ty == Type::Number => constant.abs(),
            _ => largest[node.index()],
        };
        let most = sources.map(size).fold(0.0, f64::max);
        group.iter().for_each(|node| largest[node.index()] = most);
    }
}
