//! Lets values that are never alive together share a register.

use super::{Index, Instruction, Register};

pub enum Event<'a> {
    /// With a flag to set if the instruction may take the cells.
    Read(&'a mut Register, Option<&'a mut bool>),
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
            Event::Read(&mut register, _) | Event::Set(&mut register) => {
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
        let register = match event {
            Event::Read(register, takes) => {
                takes.into_iter().for_each(|takes| *takes = ends[*register] == time);
                Some(register)
            }
            Event::Set(register) => Some(register),
            Event::Enter | Event::Leave => None,
        };
        if let Some(register) = register {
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

/// Every use of a register, in the order of running.
pub fn visit(code: &mut [Instruction], see: &mut impl FnMut(Event)) {
    use Event::{Enter, Leave, Read, Set};
    for instruction in code {
        match instruction {
            Instruction::Constant { to, .. } | Instruction::Ramp { to, .. } => see(Set(to)),
            Instruction::Map { to, operands, .. } => {
                operands.iter_mut().for_each(|operand| see(Read(operand, None)));
                see(Set(to));
            }
            Instruction::Move { to, from, takes } => {
                see(Read(from, Some(takes)));
                see(Set(to));
            }
            Instruction::Load { to, access, default } => {
                let keys = access.axes.iter_mut().filter_map(|axis| match &mut axis.index {
                    Index::Computed { key, .. } => Some(key),
                    Index::Ramp(_) => None,
                });
                keys.chain(default).for_each(|register| see(Read(register, None)));
                see(Set(to));
            }
            Instruction::Write { from, .. } => see(Read(from, None)),
            Instruction::Group { from, keys, .. } => {
                keys.iter_mut().map(|(key, _)| key).chain([from]).for_each(|register| see(Read(register, None)));
            }
            Instruction::Prepare { .. } | Instruction::Release { .. } | Instruction::Unknowns { .. } => {}
            Instruction::Batch(batch) => visit_loop(&mut batch.body, see),
            Instruction::Steps(steps) => visit_loop(&mut steps.body, see),
            Instruction::Lanes(lanes) => visit_loop(&mut lanes.body, see),
            Instruction::Search(search) => {
                search.bounds.iter_mut().for_each(|bound| see(Read(bound, None)));
                see(Enter);
                see(Set(&mut search.variable));
                visit(&mut search.body, see);
                see(Read(&mut search.value, None));
                see(Leave);
                see(Set(&mut search.to));
            }
        }
    }
}

fn visit_loop(body: &mut [Instruction], see: &mut impl FnMut(Event)) {
    see(Event::Enter);
    visit(body, see);
    see(Event::Leave);
}
