//! Steps within steps, kept short enough to read.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{CellId, Explainer, Step};
use crate::ir::NodeId;

/// A tree with no stated depth goes as deep as keeps it within this many steps.
const SHORT: usize = 80;

/// No tree has more levels or steps than these.
const DEEPEST: usize = 400;
const MOST_STEPS: usize = 100_000;

#[derive(Debug, Clone, Copy, Default)]
pub struct Reach {
    /// How many levels of operands to give; `None` for as many as keep it short.
    pub depth: Option<usize>,
    /// Follow every term shown of a reduction and every step of a recurrence, not one of each.
    pub is_thorough: bool,
}

#[derive(Debug, Clone)]
pub struct Tree {
    pub step: Step,
    pub ending: Ending,
    pub operands: Vec<Tree>,
}

/// Why a tree's operands are not its step's, if they are not.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Whole,
    TooDeep,
    /// The same cell is explained earlier.
    Above,
    /// Another term of the same reduction is explained.
    LikeTerm,
    /// It is a step of a recurrence that is explained above. Its one operand is the start, so many steps back.
    Recurs(usize),
}

struct Grower<'e, 'a> {
    explainer: &'e mut Explainer<'a>,
    is_thorough: bool,
    steps: FxHashMap<CellId, Step>,
    /// For each node, the number of its cycle.
    cycles: Vec<usize>,
    starts: FxHashMap<CellId, (CellId, usize)>,
    explained: FxHashSet<CellId>,
    path: Vec<NodeId>,
    size: usize,
}

impl Tree {
    pub fn is_cut(&self) -> bool {
        self.ending == Ending::TooDeep || self.operands.iter().any(Self::is_cut)
    }
}

impl Explainer<'_> {
    pub fn tree(&mut self, cell: CellId, reach: Reach) -> Tree {
        let mut cycles = vec![0; self.instance.program.nodes.len()];
        for (cycle, nodes) in self.instance.program.in_order().into_iter().enumerate() {
            nodes.into_iter().for_each(|node| cycles[node.index()] = cycle);
        }
        let (steps, starts, explained) = Default::default();
        let is_thorough = reach.is_thorough;
        let mut grower =
            Grower { explainer: self, is_thorough, steps, cycles, starts, explained, path: Vec::new(), size: 0 };
        if let Some(depth) = reach.depth.or(is_thorough.then_some(DEEPEST)) {
            return grower.afresh(cell, depth.min(DEEPEST));
        }
        let mut tree = grower.afresh(cell, 1);
        for depth in 2..SHORT {
            let deeper = tree.is_cut().then(|| grower.afresh(cell, depth));
            match deeper.filter(|_| grower.size <= SHORT) {
                Some(deeper) => tree = deeper,
                None => break,
            }
        }
        tree
    }
}

impl Grower<'_, '_> {
    fn afresh(&mut self, cell: CellId, depth: usize) -> Tree {
        self.explained.clear();
        self.size = 0;
        self.grow(cell, depth, None)
    }

    fn step(&mut self, cell: CellId) -> &Step {
        self.steps.entry(cell).or_insert_with(|| self.explainer.step(cell))
    }

    fn grow(&mut self, cell: CellId, depth: usize, ending: Option<Ending>) -> Tree {
        let step = self.step(cell).clone();
        self.size += 1;
        let leaf = |step, ending| Tree { step, ending, operands: Vec::new() };
        match ending {
            _ if step.operands.is_empty() => return leaf(step, Ending::Whole),
            _ if self.explained.contains(&cell) => return leaf(step, Ending::Above),
            // An override is never passed over in silence.
            Some(ending) if step.judgement.is_none() => return leaf(step, ending),
            _ if depth == 0 || self.size > MOST_STEPS => return leaf(step, Ending::TooDeep),
            _ => self.explained.insert(cell),
        };
        if !self.is_thorough && self.path.contains(&cell.node) {
            let (start, steps) = self.start_of(cell);
            if steps > 1 {
                return Tree { step, ending: Ending::Recurs(steps), operands: vec![self.grow(start, depth - 1, None)] };
            }
        }
        self.path.push(cell.node);
        let chief = step.chief_term.filter(|_| !self.is_thorough);
        let ending = |operand: CellId| chief.filter(|&chief| chief != operand).map(|_| Ending::LikeTerm);
        let operands = step.operands.iter().map(|&operand| self.grow(operand, depth - 1, ending(operand))).collect();
        self.path.pop();
        Tree { step, ending: Ending::Whole, operands }
    }

    /// Where a recurrence starts or is overridden, and in how many steps it gets from there to this cell.
    fn start_of(&mut self, cell: CellId) -> (CellId, usize) {
        if let Some(&start) = self.starts.get(&cell) {
            return start;
        }
        let (mut start, mut steps, mut seen) = (cell, 0, FxHashSet::default());
        while self.step(start).judgement.is_none() {
            let Some(earlier) = self.earlier(start, &mut seen) else { break };
            (start, steps) = (earlier, steps + 1);
        }
        self.starts.insert(cell, (start, steps));
        (start, steps)
    }

    /// The nearest cell of the same node that this one reads.
    fn earlier(&mut self, cell: CellId, seen: &mut FxHashSet<CellId>) -> Option<CellId> {
        let mut queue = std::collections::VecDeque::from([cell]);
        while let Some(next) = queue.pop_front().filter(|_| seen.len() < MOST_STEPS) {
            for operand in self.step(next).operands.clone() {
                if self.cycles[operand.node.index()] == self.cycles[cell.node.index()] && seen.insert(operand) {
                    if operand.node == cell.node {
                        return Some(operand);
                    }
                    queue.push_back(operand);
                }
            }
        }
        None
    }
}
