//! Conditions and whole numbers, such as a policy year, often stay the same for a stretch of steps.
//! What depends only on those is computed once in each stretch.

use rustc_hash::FxHashSet;

use super::registers::read_and_set;
use super::{Access, Home, Index, Instruction, Ramp, Register};
use crate::engine::block::map::Map;
use crate::ir::{DimId, Operator};

/// Takes out of `rest` what need be computed only once in a stretch, and gives it with all the registers that then
/// stay the same, those of `steady` included.
pub fn take_lasting(
    steady: &mut [Instruction],
    rest: &mut Vec<Instruction>,
    dim: DimId,
) -> (Vec<Instruction>, FxHashSet<Register>) {
    let mut changing = read_and_set(steady).1;
    changing.extend(read_and_set(rest).1);
    let mut lasting = FxHashSet::default();
    let mut note = |result: Option<Register>, changing: &mut FxHashSet<Register>| {
        result.is_some_and(|result| changing.remove(&result) && lasting.insert(result))
    };
    let deciding = deciding(rest);
    for instruction in steady {
        let result = match *instruction {
            Instruction::Map { to, map: Map::Operator(Operator::Compare(_) | Operator::Int), .. } => Some(to),
            Instruction::Map { to, .. } | Instruction::Load { to, .. } if deciding.contains(&to) => Some(to),
            _ => lasting_result(instruction, &changing, dim),
        };
        note(result, &mut changing);
    }
    let once =
        rest.extract_if(.., |instruction| note(lasting_result(instruction, &changing, dim), &mut changing)).collect();
    (once, lasting)
}

/// The conditions that the code tests, and all that its keys are computed from.
fn deciding(code: &[Instruction]) -> FxHashSet<Register> {
    let (mut keys, mut conditions) = (FxHashSet::default(), Vec::new());
    for instruction in code.iter().rev() {
        match instruction {
            Instruction::Load { access, .. } => keys.extend(access.keys()),
            Instruction::Map { to, operands, .. } if keys.contains(to) => keys.extend(operands),
            Instruction::Map { map: Map::Select | Map::Term(_), operands, .. } => conditions.push(operands[0]),
            _ => {}
        }
    }
    keys.extend(conditions);
    keys
}

/// The register that `instruction` sets, if it reads nothing that changes from step to step.
fn lasting_result(instruction: &Instruction, changing: &FxHashSet<Register>, dim: DimId) -> Option<Register> {
    let lasts = |register: &Register| !changing.contains(register);
    match instruction {
        Instruction::Map { map: Map::Verify(_), .. } => None,
        Instruction::Map { to, operands, .. } => operands.iter().all(lasts).then_some(*to),
        Instruction::Load { to, access, default, memo } => {
            let is_settled = memo.is_some() || (access.home == Home::Shared && access.lane_stride == 0);
            (is_settled && !moves_along(access, dim) && access.keys().chain(*default).all(|key| lasts(&key)))
                .then_some(*to)
        }
        _ => None,
    }
}

fn moves_along(access: &Access, dim: DimId) -> bool {
    let climbs = |ramp: &Ramp| ramp.steps.slope(dim) != 0;
    access.steps.iter().any(|&(own, ..)| own == dim.index())
        || access
            .axes
            .iter()
            .any(|axis| axis.before.is_some() || matches!(&axis.index, Index::Ramp(ramp) if climbs(ramp)))
}
