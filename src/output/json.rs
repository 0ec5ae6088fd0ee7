//! Each dimension's labels, and each value's cells as nested lists.

use std::io::{self, Write};

use crate::engine::Instance;
use crate::ir::{DimId, Shape, Type, ValueId, cell};

pub fn write_json(instance: &Instance, values: &[ValueId], out: &mut dyn Write) -> io::Result<()> {
    let program = &instance.program;
    let dims: Shape = values.iter().flat_map(|&value| program[program[value].node].shape.iter().copied()).collect();
    let quoted = |text: &str| serde_json::Value::from(text);
    write!(out, "{{\n  \"title\": {},\n  \"dimensions\": {{", serde_json::Value::from(program.title.as_deref()))?;
    for (index, &dim) in dims.iter().enumerate() {
        write!(out, "{}\n    {}: ", comma(index), quoted(&program[dim].name))?;
        let labels = instance.labels(dim);
        let cells: Vec<_> = labels.cells.iter().map(|&label| cell::significant(label)).collect();
        write_cells(instance, &cells, labels.ty, &[dim], out)?;
    }
    write!(out, "\n  }},\n  \"values\": {{")?;
    for (index, &value) in values.iter().enumerate() {
        let (value, node) = (&program[value], &program[program[value].node]);
        let names: serde_json::Value = node.shape.iter().map(|&dim| program[dim].name.as_str()).collect();
        write!(out, "{}\n    {}: {{\"dimensions\": {names}, \"cells\": ", comma(index), quoted(&value.name))?;
        write_cells(instance, &instance.arrays[&value.node], node.ty, &node.shape, out)?;
        write!(out, "}}")?;
    }
    write!(out, "\n  }}\n}}\n")
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}

fn write_cells(instance: &Instance, cells: &[f64], ty: Type, dims: &[DimId], out: &mut dyn Write) -> io::Result<()> {
    let Some((&outer, inner)) = dims.split_first() else { return write_cell(instance, cells[0], ty, out) };
    let stride = instance.size(inner);
    out.write_all(b"[")?;
    for position in 0..instance.length(outer) {
        out.write_all(comma(position).as_bytes())?;
        write_cells(instance, &cells[position * stride..][..stride], ty, inner, out)?;
    }
    out.write_all(b"]")
}

fn write_cell(instance: &Instance, cell: f64, ty: Type, out: &mut dyn Write) -> io::Result<()> {
    let spelt = cell::spell(cell, ty, instance.texts());
    match ty {
        _ if cell::is_blank(cell) => out.write_all(b"null"),
        _ if cell::is_error(cell) => write!(out, "{{\"error\": \"{spelt}\"}}"),
        Type::Blank | Type::Number => out.write_all(spelt.as_bytes()),
        Type::Boolean => write!(out, "{}", cell != 0.0),
        Type::Date | Type::Period | Type::Text => Ok(serde_json::to_writer(out, &spelt)?),
    }
}
