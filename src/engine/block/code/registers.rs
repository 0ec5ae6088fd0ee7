//! Where code reads and sets its registers, and which values can share one because they are never alive together.

use rustc_hash::FxHashSet;

use super::{Bound, Index, Instruction, Register};

pub enum Event<'a> {
    Read(&'a mut Register),
    Set(&'a mut Register),
    Enter,
    Leave,
}

/// Renumbers `count` registers, and gives how many remain.
pub fn allocate(code: &mut [Instruction], count: usize) -> usize {
    // A register that a loop reads from outside it lives until that loop ends.
    let (mut depths, mut ends, mut time) = (vec![usize::MAX; count], vec![0; count], 0);
    let mut outliving: Vec<Vec<Register>> = Vec::new();
    visit(code, &mut |event| {
        time += 1;
        match event {
            Event::Read(&mut register) | Event::Set(&mut register) => {
                depths[register] = depths[register].min(outliving.len());
                ends[register] = time;
                outliving.get_mut(depths[register]).into_iter().for_each(|registers| registers.push(register));
            }
            Event::Enter => outliving.push(Vec::new()),
            Event::Leave => outliving.pop().into_iter().flatten().for_each(|register| ends[register] = time),
        }
    });

    let mut ending: Vec<_> = (0..count).filter(|&register| ends[register] > 0).collect();
    ending.sort_unstable_by_key(|&register| std::cmp::Reverse(ends[register]));
    let (mut numbers, mut free, mut used, mut time) = (vec![None; count], Vec::new(), 0, 0);
    visit(code, &mut |event| {
        time += 1;
        if let Event::Read(register) | Event::Set(register) = event {
            *register = *numbers[*register].get_or_insert_with(|| {
                free.pop().unwrap_or_else(|| {
                    used += 1;
                    used - 1
                })
            });
        }
        while let Some(ended) = ending.pop_if(|register| ends[*register] == time) {
            free.extend(numbers[ended]);
        }
    });
    used
}

/// The registers that it reads before it sets them, and those that it sets.
pub fn read_and_set(code: &mut [Instruction]) -> (Vec<Register>, FxHashSet<Register>) {
    let (mut read, mut is_read, mut set) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    visit(code, &mut |event| match event {
        Event::Read(register) if !set.contains(register) && is_read.insert(*register) => read.push(*register),
        Event::Set(register) => set.extend([*register]),
        _ => {}
    });
    (read, set)
}

/// Every use of a register, in the order of running.
pub fn visit(code: &mut [Instruction], see: &mut impl FnMut(Event)) {
    use Event::{Enter, Leave, Read, Set};
    for instruction in code {
        match instruction {
            Instruction::Constant { to, .. } | Instruction::Ramp { to, .. } => see(Set(to)),
            Instruction::Map { to, operands, .. } => {
                operands.iter_mut().for_each(|operand| see(Read(operand)));
                see(Set(to));
            }
            Instruction::Fused { to, operands, .. } => {
                operands.iter_mut().for_each(|operand| see(Read(operand)));
                see(Set(to));
            }
            Instruction::Move { to, from } => {
                see(Read(from));
                see(Set(to));
            }
            Instruction::Load { to, access, default, memo } => {
                let keys = access.axes.iter_mut().filter_map(|axis| match &mut axis.index {
                    Index::Computed { key, .. } => Some(key),
                    Index::Ramp(_) => None,
                });
                keys.chain(default).chain(memo).for_each(|register| see(Read(register)));
                see(Set(to));
            }
            Instruction::Write { from, .. } => see(Read(from)),
            Instruction::Group { from, keys, .. } => {
                keys.iter_mut().map(|(key, _)| key).chain([from]).for_each(|register| see(Read(register)));
            }
            Instruction::Prepare { .. } | Instruction::Release { .. } | Instruction::Unknowns { .. } => {}
            Instruction::Batch(batch) => visit_loop(&mut batch.body, see),
            Instruction::Guard(guard) => {
                see(Set(&mut guard.result));
                see(Enter);
                see(Read(&mut guard.condition));
                visit(&mut guard.body, see);
                see(Leave);
            }
            Instruction::Steps(steps) => {
                visit_bounds(&mut steps.bounds, see);
                see(Enter);
                visit(&mut steps.body, see);
                let state = steps.state.iter_mut().flat_map(|state| state.carries.iter_mut().chain(&mut state.sums));
                let held = steps.parts.iter_mut().flat_map(|parts| &mut parts.held);
                state.chain(held).for_each(|register| see(Read(register)));
                see(Leave);
            }
            Instruction::Lanes(lanes) => {
                visit_bounds(&mut lanes.bounds, see);
                visit_loop(&mut lanes.body, see);
            }
            Instruction::Search(search) => {
                search.bounds.iter_mut().for_each(|bound| see(Read(bound)));
                see(Enter);
                see(Set(&mut search.variable));
                visit(&mut search.body, see);
                see(Read(&mut search.value));
                see(Leave);
                see(Set(&mut search.to));
            }
        }
    }
}

fn visit_bounds(bounds: &mut [Bound], see: &mut impl FnMut(Event)) {
    bounds.iter_mut().flat_map(|bound| [&mut bound.rest, &mut bound.other]).for_each(|read| see(Event::Read(read)));
}

fn visit_loop(body: &mut [Instruction], see: &mut impl FnMut(Event)) {
    see(Event::Enter);
    visit(body, see);
    see(Event::Leave);
}
