//! Part of a step is often the same in every lane: the month, the conditions on it, the rates that it looks up.
//! That part is computed for many steps at once, with the steps as lanes.

use rustc_hash::FxHashSet;

use super::registers::read_and_set;
use super::{Axis, Home, Index, Instruction, Ramp, Register, Steps};
use crate::engine::block::map::Map;
use crate::ir::DimId;

/// A preview pays only if it saves so many instructions in each of so many steps.
const WORTH_SAVING: usize = 3;
const FEWEST_STEPS: usize = 16;

#[derive(Debug)]
pub struct Preview {
    /// It holds only if each of these has one cell for all lanes.
    pub inputs: Vec<Register>,
    pub code: Vec<Instruction>,
    /// What the rest of the step reads. The first so many are `steering`: a stretch ends where one of them changes.
    pub outputs: Vec<Register>,
    steering: usize,
    /// What each step reads that stays the same throughout a stretch.
    pub lasting: Vec<Register>,
}

impl Preview {
    /// Each with its place among the outputs.
    pub fn steering(&self) -> impl Iterator<Item = (usize, Register)> {
        self.outputs[..self.steering].iter().copied().enumerate()
    }

    pub fn changing(&self) -> impl Iterator<Item = (usize, Register)> {
        (self.steering..).zip(self.outputs[self.steering..].iter().copied())
    }
}

/// The register that `instruction` sets, if it is the same in every lane whenever those in `steady` are.
pub fn steady_result(instruction: &Instruction, steady: &FxHashSet<Register>) -> Option<Register> {
    match instruction {
        Instruction::Constant { to, .. } => Some(*to),
        Instruction::Ramp { to, ramp } => (ramp.lane == 0).then_some(*to),
        Instruction::Map { map: Map::Verify(_), .. } => None,
        Instruction::Map { to, operands, .. } => operands.iter().all(|operand| steady.contains(operand)).then_some(*to),
        Instruction::Load { to, access, default, memo: None }
            if access.home == Home::Shared && access.lane_stride == 0 =>
        {
            let is_plain = |axis: &Axis| {
                let varies = matches!(&axis.index, Index::Ramp(ramp) if ramp.lane != 0);
                axis.before.is_none() && axis.mask == usize::MAX && !varies
            };
            let is_whole = access.steps.iter().all(|&(_, mask, _)| mask == usize::MAX);
            let reads_steady = access.keys().chain(*default).all(|register| steady.contains(&register));
            (is_whole && reads_steady && access.axes.iter().all(is_plain)).then_some(*to)
        }
        _ => None,
    }
}

/// Gives each loop its preview. Registers must have their final numbers.
pub fn add_previews(code: &mut [Instruction], always: bool) {
    for instruction in code {
        if let Instruction::Steps(steps) = instruction {
            let saved = steps.parts.as_ref().map_or(0, |parts| parts.steady + parts.lasting);
            let may_be_routine = steps.state.is_some();
            let is_worth =
                |preview: &Preview| always || may_be_routine || saved >= preview.outputs.len() + WORTH_SAVING;
            steps.preview = (always || steps.length >= FEWEST_STEPS).then(|| preview(steps)).flatten().filter(is_worth);
        }
        instruction.body_mut().into_iter().for_each(|body| add_previews(body, always));
    }
}

fn preview(steps: &mut Steps) -> Option<Preview> {
    let parts = steps.parts.as_ref()?;
    let (steady, rest) = steps.body.split_at_mut(parts.steady);
    let (inputs, set) = read_and_set(steady);
    let outputs = read_and_set(rest).0.into_iter().filter(|register| set.contains(register));
    let (steering, changing): (Vec<_>, Vec<_>) = outputs.partition(|register| parts.held.contains(register));
    let mut lasting = read_and_set(&mut rest[parts.lasting..]).0;
    let is_kept = |register| steps.state.iter().any(|state| state.kept().any(|kept| kept == register));
    lasting.retain(|register| !changing.contains(register) && !is_kept(*register));
    let code = steady.iter().map(|instruction| across(instruction, steps.dim)).collect();
    Some(Preview { inputs, code, steering: steering.len(), outputs: [steering, changing].concat(), lasting })
}

/// The same instruction, with `dim` as the lanes.
fn across(instruction: &Instruction, dim: DimId) -> Instruction {
    match instruction {
        &Instruction::Constant { to, cell } => Instruction::Constant { to, cell },
        Instruction::Ramp { to, ramp } => Instruction::Ramp { to: *to, ramp: Ramp::new(&ramp.steps, Some(dim)) },
        Instruction::Map { to, map, operands } => Instruction::Map { to: *to, map: *map, operands: operands.clone() },
        Instruction::Load { to, access, default, .. } => {
            let mut access = access.clone();
            if let Some(at) = access.steps.iter().position(|&(own, ..)| own == dim.index()) {
                access.lane_stride = access.steps.remove(at).2;
            }
            for axis in &mut access.axes {
                if let Index::Ramp(ramp) = &mut axis.index {
                    *ramp = Ramp::new(&ramp.steps, Some(dim));
                }
            }
            Instruction::Load { to: *to, access, default: *default, memo: None }
        }
        _ => unreachable!("no other instruction is steady"),
    }
}
