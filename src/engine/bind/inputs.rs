//! Each input's cells, with its gaps and limits checked.

use std::sync::Arc;

use super::rows::{self, MOST_NAMED, at_rows};
use crate::diagnostic::words::listed;
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Instance, Options, Rows, evaluate, report};
use crate::ir::cell::{self, is_blank};
use crate::ir::{BLANK, Column, Gaps, Input, InputId, NodeId, Op, Table, Type};

pub fn bind_scalar(instance: &mut Instance, node: NodeId, found: &mut Vec<Diagnostic>) -> Option<()> {
    let Op::Input(input) = instance.program[node].op else { return None };
    let input = &instance.program[input];
    let scalar = instance.dataset.scalars.get(&input.name)?;
    if is_blank(scalar.cell) && input.gaps == Gaps::Refused {
        found.push(Diagnostic::error(format!("`{}` is blank", input.name)).at(scalar.place.clone()));
    }
    let broken = limits(input).filter(|limit| limit.is_broken_by(scalar.cell));
    found.extend(broken.map(|limit| limit.error(instance, input, scalar.cell, scalar.ty).at(scalar.place.clone())));
    instance.arrays.insert(node, Arc::new(vec![scalar.cell]));
    Some(())
}

pub fn bind_table(
    instance: &mut Instance,
    table: usize,
    columns: &[InputId],
    options: &Options,
    found: &mut Vec<Diagnostic>,
) -> Option<()> {
    let program = instance.program.clone();
    let data = instance.dataset.tables.get(&program.tables[table].name)?.clone();
    let inputs = || columns.iter().map(|&input| &program[input]);
    for (input, column) in inputs().filter_map(|input| Some((input, data.column_of(input)?))) {
        check_cells(instance, input, &data, column, found);
    }
    let rows = rows::place(instance, &program.tables[table], &data, inputs().count(), options, found)?;
    if let (Rows::Scattered(rows), Some(input)) = (&rows, inputs().find(|input| input.gaps == Gaps::Refused)) {
        let absent: Vec<usize> = (0..rows.len()).filter(|&offset| rows[offset].is_none()).collect();
        found.extend((!absent.is_empty()).then(|| {
            let names = inputs().filter(|input| input.gaps == Gaps::Refused).map(|input| format!("`{}`", input.name));
            let names = listed(names.collect::<Vec<_>>().into_iter(), MOST_NAMED);
            no_row(instance, input, table, &absent).hint(format!("if the gap is meant, mark {names} `optional: true`"))
        }));
    }
    for input in inputs() {
        let cells = match (data.column_of(input), &rows) {
            (None, _) => Arc::new(vec![BLANK; instance.size(&program[input.node].shape)]),
            (Some(column), Rows::InOrder) => column.cells.clone(),
            (Some(column), Rows::Scattered(rows)) => {
                Arc::new(rows.iter().map(|row| row.map_or(BLANK, |row| column.cells[row as usize])).collect())
            }
        };
        instance.arrays.insert(input.node, cells);
    }
    instance.rows[table] = rows;
    Some(())
}

/// Gaps in the columns that are `optional` only where a condition holds.
pub fn check_conditional_gaps(instance: &mut Instance, options: &Options, found: &mut Vec<Diagnostic>) {
    let program = instance.program.clone();
    for input in &program.inputs {
        let Gaps::AllowedWhere(condition) = input.gaps else { continue };
        let cells = instance.arrays[&input.node].clone();
        if !cells.iter().any(|&cell| is_blank(cell)) {
            continue;
        }
        if let Err(stop) = evaluate(instance, &[condition], options) {
            found.push(report::stopped(instance, stop));
            continue;
        }
        let (shape, condition_shape) = (&program[input.node].shape, &program[condition].shape);
        let (further, allowed, mut point) =
            (condition_shape.without(shape), &instance.arrays[&condition], instance.origin());
        let is_refused = |&offset: &usize| {
            instance.move_to(shape, offset, &mut point);
            (0..instance.size(&further)).any(|along| {
                instance.move_to(&further, along, &mut point);
                let truth = allowed[instance.offset(condition_shape, &point)];
                truth == 0.0 || truth.is_nan()
            })
        };
        let gaps: Vec<usize> = (0..cells.len()).filter(|&offset| is_blank(cells[offset])).filter(is_refused).collect();
        let errors = gap_errors(instance, input, &gaps);
        found.extend(
            errors.into_iter().map(|error| labelled(error, &program[condition].span, "it may be left out only here")),
        );
    }
}

fn gap_errors(instance: &Instance, input: &Input, gaps: &[usize]) -> Vec<Diagnostic> {
    let Some(table) = input.table else {
        let place = &instance.dataset.scalars[&input.name].place;
        return gaps
            .iter()
            .map(|_| Diagnostic::error(format!("`{}` is blank", input.name)).at(place.clone()))
            .collect();
    };
    let (rows, data) = (&instance.rows[table], &instance.dataset.tables[&instance.program.tables[table].name]);
    let absent: Vec<usize> = gaps.iter().copied().filter(|&offset| rows.row_of(offset).is_none()).collect();
    let empty: Vec<usize> = gaps.iter().filter_map(|&offset| rows.row_of(offset)).collect();
    let absent = (!absent.is_empty()).then(|| no_row(instance, input, table, &absent));
    absent.into_iter().chain((!empty.is_empty()).then(|| empty_cells(instance, input, data, &empty))).collect()
}

fn check_cells(instance: &Instance, input: &Input, data: &Table, column: &Column, found: &mut Vec<Diagnostic>) {
    let rows_where = |is_wrong: &dyn Fn(f64) -> bool| -> Vec<usize> {
        (0..column.cells.len()).filter(|&row| is_wrong(column.cells[row])).collect()
    };
    if input.gaps == Gaps::Refused && column.cells.iter().any(|&cell| is_blank(cell)) {
        let hint = format!("write 0 if it is zero; if the gap is meant, mark `{}` `optional: true`", input.name);
        found.push(empty_cells(instance, input, data, &rows_where(&is_blank)).hint(hint));
    }
    for limit in limits(input).filter(|limit| column.cells.iter().any(|&cell| limit.is_broken_by(cell))) {
        let rows = rows_where(&|cell| limit.is_broken_by(cell));
        let error = limit.error(instance, input, column.cells[rows[0]], column.ty);
        found.push(at_rows(error, data, Some(&column.name), &rows));
    }
}

fn empty_cells(instance: &Instance, input: &Input, data: &Table, rows: &[usize]) -> Diagnostic {
    let key = |key: &Column| format!("{} = {}", key.name, cell::spell(key.cells[rows[0]], key.ty, instance.texts()));
    let keys = data.keys.iter().map(key).collect::<Vec<_>>().join(", ");
    let row = if keys.is_empty() { format!("in row {}", rows[0] + 1) } else { format!("for {keys}") };
    let column = data.column_of(input).map(|column| column.name.as_str());
    at_rows(Diagnostic::error(format!("`{}` is empty {row}", input.name)), data, column, rows)
}

fn no_row(instance: &Instance, input: &Input, table: usize, offsets: &[usize]) -> Diagnostic {
    let table = &instance.program.tables[table];
    let keys = |offset: usize| {
        let mut point = instance.origin();
        instance.move_to(&instance.program[input.node].shape, offset, &mut point);
        instance.describe(&table.dims, &point)
    };
    let error = Diagnostic::error(format!("`{}` has no row for {}", table.name, keys(offsets[0])))
        .at(&table.span)
        .note(format!("its rows are in {}", instance.dataset.tables[&table.name].origin.name()));
    match offsets[1..].iter().map(|&offset| format!("[{}]", keys(offset))) {
        others if others.len() == 0 => error,
        others => error.note(format!("nor for {}", listed(others, MOST_NAMED))),
    }
}

fn labelled(error: Diagnostic, span: &Option<Span>, label: &str) -> Diagnostic {
    span.iter().fold(error, |error, span| error.related(span, label))
}

#[derive(Clone, Copy)]
enum Limit {
    Min(f64),
    Max(f64),
}

fn limits(input: &Input) -> impl Iterator<Item = Limit> {
    input.min.map(Limit::Min).into_iter().chain(input.max.map(Limit::Max))
}

impl Limit {
    fn is_broken_by(self, cell: f64) -> bool {
        match self {
            Limit::Min(min) => cell < min && cell::compare(cell, min).is_lt(),
            Limit::Max(max) => cell > max && cell::compare(cell, max).is_gt(),
        }
    }

    fn error(self, instance: &Instance, input: &Input, cell: f64, ty: Type) -> Diagnostic {
        let spell = |cell| cell::spell(cell, ty, instance.texts());
        let (name, spelt) = (&input.name, spell(cell));
        match self {
            Limit::Min(min) => Diagnostic::error(format!("`{name}` is {spelt}, below its `min` of {}", spell(min))),
            Limit::Max(max) => {
                let error = Diagnostic::error(format!("`{name}` is {spelt}, above its `max` of {}", spell(max)));
                let is_percentage = ty == Type::Number && max <= 10.0 && cell / 100.0 <= max;
                if is_percentage { error.hint(format!("if it is a percentage, write {spelt}%")) } else { error }
            }
        }
    }
}
