//! The example of every function, in the engine.

use super::{assert_none, bound, logged};
use crate::engine::report::half_unit;
use crate::ir::{Type, cell};
use crate::manual::functions::{Example, examples};
use crate::run::on_large_stack;

#[test]
fn every_function_gives_what_its_example_says() {
    let examples = examples();
    assert!(examples.len() > 100);
    let failure = |example: &Example| check(example).err().map(|what| format!("{}: {what}", example.function));
    assert_none(&on_large_stack(|| Vec::from_iter(examples.iter().filter_map(failure))));
}

#[test]
fn every_built_in_function_has_an_example() {
    let built_ins = crate::model::built_ins().into_iter().map(|(_, function)| function);
    let lacking = built_ins.filter(|function| function.example.is_none() || function.about.is_none());
    assert_none(&Vec::from_iter(lacking.map(|function| function.signature.name.value.clone())));
}

fn check(example: &Example) -> Result<(), String> {
    let mut run = bound(&example.model)?;
    let node = logged(|log| {
        let node = run.instance.program[run.value("result")?].node;
        run.evaluate(&[node], log).map(|()| node)
    })?;
    let (cells, ty) = (&run.instance.arrays[&node], run.instance.program[node].ty);
    let spelt: Vec<_> = cells.iter().map(|&found| cell::spell(found, ty, run.instance.texts())).collect();
    let holds = |((&found, spelt), expected): ((&f64, &String), &String)| match cell::parse_number(expected) {
        Some(number) if ty == Type::Number => (found - number).abs() <= half_unit(expected) + cell::NEAR * number.abs(),
        _ => spelt == expected || (expected == "_" && cell::is_blank(found)),
    };
    match cells.len() == example.gives.len() && cells.iter().zip(&spelt).zip(&example.gives).all(holds) {
        true => Ok(()),
        false => Err(format!("it gives {}, not {}", spelt.join(", "), example.gives.join(", "))),
    }
}
