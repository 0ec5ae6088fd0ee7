//! Improves runs of instructions: skips the branch not taken, and joins arithmetic in pairs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::preview::steady_result;
use super::registers::{self, Event, read_and_set};
use super::stretch::take_lasting;
use super::{Guard, Instruction, Parts, Register, Steps};
use crate::engine::block::map::{ADD, MULTIPLY, Map, SUBTRACT};
use crate::engine::block::{Optimisation, Options};

/// Outside a loop over lanes, a branch with less work is quicker computed than skipped.
const WORTH_SKIPPING: f64 = 3.0;

/// Guards nest no deeper, however long a chain of `IF`s is.
const DEEPEST_GUARD: usize = 6;

pub fn refine(code: &mut Vec<Instruction>, count: usize, options: &Options) {
    let (mut reads, mut sets) = (vec![0; count], vec![0; count]);
    registers::visit(code, &mut |event| match event {
        Event::Read(register) => reads[*register] += 1,
        Event::Set(register) => sets[*register] += 1,
        Event::Enter | Event::Leave => {}
    });
    Refiner { reads, sets, steady: FxHashSet::default(), options }.body(code, false, 0);
}

struct Refiner<'a> {
    reads: Vec<usize>,
    sets: Vec<usize>,
    /// The registers that are likely to be the same in every lane.
    steady: FxHashSet<Register>,
    options: &'a Options,
}

/// The instructions of one body that may be moved to just before their readers.
struct Movable {
    code: Vec<Option<Instruction>>,
    by_result: FxHashMap<Register, usize>,
}

impl Refiner<'_> {
    fn body(&mut self, code: &mut Vec<Instruction>, has_lanes: bool, guards: usize) {
        for instruction in code.iter() {
            self.note_if_steady(instruction);
        }
        if self.options.uses(Optimisation::SkipBranches) && guards < DEEPEST_GUARD {
            self.guard_branches(code, if has_lanes || self.options.as_if_large { 1.0 } else { WORTH_SKIPPING });
        }
        if self.options.uses(Optimisation::FuseArithmetic) && has_lanes {
            self.fuse(code);
        }
        for instruction in code {
            let has_lanes = has_lanes || matches!(instruction, Instruction::Lanes(_));
            let guards = guards + usize::from(matches!(instruction, Instruction::Guard(_)));
            match instruction {
                Instruction::Steps(steps) if has_lanes && self.options.uses(Optimisation::Preview) => {
                    self.divide(steps, guards);
                }
                Instruction::Lanes(lanes) => {
                    self.steady.extend(lanes.sorted_by.iter().map(|column| column.register));
                    self.body(&mut lanes.body, has_lanes, guards);
                }
                _ => instruction.body_mut().into_iter().for_each(|body| self.body(body, has_lanes, guards)),
            }
        }
    }

    /// Puts the body of a loop among lanes in the order of its [`Parts`].
    fn divide(&mut self, steps: &mut Steps, guards: usize) {
        let (mut steady, mut rest): (Vec<_>, _) = steps.body.drain(..).partition(|inner| self.note_if_steady(inner));
        let (mut lasting, lasts) = match self.options.uses(Optimisation::Stretches) {
            true => take_lasting(&mut steady, &mut rest, steps.dim),
            false => Default::default(),
        };
        self.body(&mut lasting, true, guards);
        self.body(&mut rest, true, guards);
        let mut held = [read_and_set(&mut lasting).0, read_and_set(&mut rest).0].concat();
        held.retain(|register| lasts.contains(register));
        steps.parts = Some(Parts { steady: steady.len(), lasting: lasting.len(), held });
        steps.body = steady.into_iter().chain(lasting).chain(rest).collect();
    }

    fn note_if_steady(&mut self, instruction: &Instruction) -> bool {
        let result = steady_result(instruction, &self.steady).filter(|&result| self.sets[result] == 1);
        self.steady.extend(result);
        result.is_some()
    }

    fn movable(&self, code: &mut Vec<Instruction>) -> Movable {
        let frees_stores = code.iter().any(|instruction| matches!(instruction, Instruction::Release { .. }));
        let result = |(at, instruction): (usize, &Instruction)| match *instruction {
            Instruction::Map { map: Map::Verify(_), .. } => None,
            Instruction::Load { .. } if frees_stores => None,
            Instruction::Map { to, .. } | Instruction::Load { to, .. } | Instruction::Ramp { to, .. } => {
                (self.sets[to] == 1).then_some((to, at))
            }
            _ => None,
        };
        let by_result = code.iter().enumerate().filter_map(result).collect();
        Movable { code: code.drain(..).map(Some).collect(), by_result }
    }

    fn guard_branches(&self, code: &mut Vec<Instruction>, least_work: f64) {
        let mut movable = self.movable(code);
        while let Some(next) = movable.code.pop() {
            let Some(instruction) = next else { continue };
            let branches = match &instruction {
                Instruction::Map { map: Map::Select | Map::Term(_), operands, .. } => {
                    vec![(operands[0], operands[1], true), (operands[0], operands[2], false)]
                }
                _ => Vec::new(),
            };
            // A blank filter takes the other branch, so only a choice can skip that one.
            let is_choice = matches!(instruction, Instruction::Map { map: Map::Select, .. });
            code.push(instruction);
            for (condition, result, truth) in branches.into_iter().filter(|branch| branch.2 || is_choice) {
                let mut members = self.only_for(result, &mut movable);
                let work: f64 = members.iter().filter_map(|&at| movable.code[at].as_ref()).map(Instruction::work).sum();
                if work >= least_work {
                    members.sort_unstable();
                    let body = members.into_iter().filter_map(|at| movable.code[at].take()).collect();
                    code.push(Instruction::Guard(Box::new(Guard { condition, truth, body, result })));
                }
            }
        }
        code.reverse();
    }

    /// The instructions whose results go nowhere but to one reading of `result`.
    fn only_for(&self, result: Register, movable: &mut Movable) -> Vec<usize> {
        let (mut members, mut stack, mut seen) = (Vec::new(), vec![result], FxHashMap::default());
        while let Some(register) = stack.pop() {
            let reads = seen.entry(register).or_insert(0);
            *reads += 1;
            let Some(&at) = movable.by_result.get(&register).filter(|_| *reads == self.reads[register]) else {
                continue;
            };
            let Some(Some(instruction)) = movable.code.get_mut(at) else { continue };
            members.push(at);
            registers::visit(std::slice::from_mut(instruction), &mut |event| {
                if let Event::Read(operand) = event {
                    stack.push(*operand);
                }
            });
        }
        members
    }

    fn fuse(&self, code: &mut Vec<Instruction>) {
        let arithmetic = |instruction: &Instruction| match *instruction {
            Instruction::Map { to, map: map @ (ADD | SUBTRACT | MULTIPLY), ref operands } => {
                Some((to, map, [operands[0], operands[1]]))
            }
            _ => None,
        };
        let Movable { code: mut old, by_result } = self.movable(code);
        for at in 0..old.len() {
            let Some((to, outer, sides)) = old[at].as_ref().and_then(arithmetic) else { continue };
            let inner_on = |side: usize| {
                let &inner = by_result.get(&sides[side]).filter(|_| self.reads[sides[side]] == 1)?;
                Some((side, inner, old[inner].as_ref().and_then(arithmetic)?))
            };
            if let Some((side, taken, (_, inner, [a, b]))) = inner_on(1).or_else(|| inner_on(0)) {
                let (operands, is_second) = ([a, b, sides[1 - side]], side == 1);
                (old[taken], old[at]) = (None, Some(Instruction::Fused { to, inner, outer, is_second, operands }));
            }
        }
        code.extend(old.into_iter().flatten());
    }
}
