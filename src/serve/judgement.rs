//! From a click on a figure to a row of overrides.

use crate::data::{Raw, Survey};
use crate::diagnostic::{Diagnostic, Source, Span, Spanned};
use crate::engine::Instance;
use crate::engine::report::{self, Reader};
use crate::ir::calendar::date_formula;
use crate::ir::{DimId, NodeId, Op, Override, Owner, Point, Program, Role, Type, Value, ValueId, ValueKind, cell};
use crate::output::push_escaped;
use crate::review::Address;
use crate::review::explain::{CellId, prepare};
use crate::run::Run;
use crate::{model, syntax};

/// The words that mark a value as the place for a selection, the likeliest first.
const SELECTING: [&str; 4] = ["select", "pick", "adopt", "chosen"];
const BLANK: &str = "blank";

/// A cell that an override can name.
pub struct Target {
    pub value: ValueId,
    point: Point,
}

pub enum Choice<'a> {
    /// To a number or a formula.
    Set(&'a str),
    Exclude,
    /// The value of this name takes the cell's figure.
    PickAs(&'a str),
}

#[derive(Clone)]
pub struct Row {
    pub cell: Address,
    pub value: String,
}

impl Target {
    /// A value that only repeats its namesake in a component stands for that, so that the component's results follow.
    pub fn of(instance: &Instance, cell: CellId) -> Option<Self> {
        let program = &instance.program;
        let named = |node: NodeId| match program[node].op {
            Op::Copy(body, Role::Value(value)) if can_be_named(&program[value]) => Some((value, body)),
            _ => None,
        };
        let inner = |&(value, body): &(ValueId, NodeId)| {
            named(body).filter(|&(inner, _)| {
                let [outer, inner] = [value, inner].map(|value| program[value].name.rsplit('.'));
                outer.clone().next() == inner.clone().next()
                    && outer.count() < inner.count()
                    && program[body].shape == program[cell.node].shape
            })
        };
        let (value, _) = std::iter::successors(named(cell.node), inner).last()?;
        let mut point = instance.origin();
        instance.move_to(&program[cell.node].shape, cell.offset, &mut point);
        Some(Self { value, point })
    }

    pub fn at(run: &Run, address: &Address) -> Result<Self, Diagnostic> {
        Ok(Self { value: run.value(&address.name)?, point: address.cell(run)?.point })
    }

    pub fn address(&self, instance: &Instance) -> Address {
        let value = &instance.program[self.value];
        Address::of(&value.name, instance, &instance.program[value.node].shape, &self.point)
    }

    /// The override that sets this cell, and whether it sets no other.
    pub fn in_force<'a>(&self, instance: &'a Instance) -> Option<(&'a Override, bool)> {
        let (program, node) = (&instance.program, self.cases(&instance.program)?);
        let Op::Cases { cases, .. } = &program[node].op else { return None };
        let case = &cases[instance.case_at(node, &self.point)?];
        Some((&program.overrides[case.judgement?], case.at.len() == program[node].shape.len()))
    }

    fn cases(&self, program: &Program) -> Option<NodeId> {
        program.overrides.iter().find(|judgement| judgement.value == self.value).map(|judgement| judgement.cases)
    }

    /// What the model computes here, for the column `was`: six digits, so that a real change warns and noise does not.
    pub fn was(&self, run: &Run) -> String {
        let program = &run.instance.program;
        let node = match self.cases(program).map(|cases| &program[cases].op) {
            Some(&Op::Cases { otherwise: Some(computed), .. }) => computed,
            _ => program[self.value].node,
        };
        let instance = prepare(&run.instance, &[node], &run.job.options);
        let computed = Reader::new(&instance).get(node, &self.point);
        match program[node].ty {
            _ if cell::is_blank(computed) => BLANK.into(),
            Type::Number if computed.abs() > 0.0 => {
                format!("{computed:.*}", (5.0 - computed.abs().log10().floor()).max(0.0) as usize)
            }
            ty => cell::spell(computed, ty, instance.texts()),
        }
    }

    /// The cells that could take this one's figure, the likeliest first.
    pub fn picks(&self, instance: &Instance) -> Vec<Self> {
        let program = &instance.program;
        let own = &program[program[self.value].node];
        let (is_upstream, open) = (program.upstream([program[self.value].node]), program.open_binders());
        let could_take = |&value: &ValueId| {
            let (value, node) = (&program[value], &program[program[value].node]);
            value.kind == ValueKind::Formula
                && can_be_named(value)
                && !is_upstream[value.node.index()]
                && !open.contains_key(&value.node)
                && node.ty == own.ty
                && node.shape.is_within(&own.shape)
                && (node.shape.is_empty() == own.shape.is_empty() || selecting(value).is_some())
        };
        let component = |value: ValueId| program[value].name.rsplit_once('.').map(|(component, _)| component);
        let mut values: Vec<_> = program.value_ids().filter(could_take).collect();
        values.sort_by_key(|&value| {
            (selecting(&program[value]).unwrap_or(usize::MAX), component(value) != component(self.value))
        });
        let at_point = |value: ValueId| {
            let node = program[value].node;
            Self::of(instance, CellId { node, offset: instance.offset(&program[node].shape, &self.point) })
        };
        let mut seen = rustc_hash::FxHashSet::default();
        values.into_iter().filter_map(at_point).filter(|pick| seen.insert(pick.value)).collect()
    }

    /// Whether no other value changes with this one.
    pub fn is_final(&self, program: &Program) -> bool {
        report::final_values(program).contains(&self.value)
    }

    pub fn row(&self, instance: &Instance, choice: Choice) -> Result<Row, Diagnostic> {
        let ty = instance.program[instance.program[self.value].node].ty;
        let value = match choice {
            Choice::Exclude => BLANK.into(),
            Choice::Set("") => return Err(Diagnostic::error("give a value or a formula")),
            Choice::Set(text) if ty == Type::Text && !text.contains('"') => quoted(text),
            Choice::Set(text) => {
                let text = text.strip_prefix('=').unwrap_or(text).trim();
                if Survey::of(&Raw::of([text])).ty(false) == Type::Number && cell::parse_number(text).is_none() {
                    return Err(Diagnostic::error(format!("write `{text}` with a decimal point and no separators")));
                }
                cell::parse(text, Type::Date, instance.texts()).map_or_else(|| text.to_owned(), date_formula)
            }
            Choice::PickAs(name) => {
                let pick = self.picks(instance).into_iter().find(|pick| instance.program[pick.value].name == name);
                let pick = pick.ok_or_else(|| Diagnostic::error(format!("`{name}` cannot take this figure")))?;
                return Ok(Row { cell: pick.address(instance), value: self.formula_in(&pick, instance) });
            }
        };
        Ok(Row { cell: self.address(instance), value })
    }

    /// A pick is a formula, so that it follows the data.
    fn formula_in(&self, pick: &Self, instance: &Instance) -> String {
        let program = &instance.program;
        let shape = |target: &Self| &program[program[target.value].node].shape;
        let key = |&dim: &DimId| {
            let labels = instance.labels(dim);
            let label = labels.spell(self.point[dim], instance.texts());
            let label = match labels.ty {
                Type::Text | Type::Period => quoted(&label),
                Type::Date => date_formula(labels.cells[self.point[dim]]),
                _ => label,
            };
            format!("{} = {label}", in_formula(&program[dim].name))
        };
        let keys: Vec<_> = shape(self).without(shape(pick)).iter().map(key).collect();
        let name = in_formula(&program[self.value].name);
        if keys.is_empty() { name } else { format!("{name}[{}]", keys.join(", ")) }
    }
}

impl Row {
    /// The column `at`.
    pub fn labels(&self) -> String {
        let mut at = String::new();
        for (dim, label) in &self.cell.at {
            at += if at.is_empty() { "" } else { "; " };
            push_escaped(&mut at, dim);
            at += if label == "*" { "=\\" } else { "=" };
            push_escaped(&mut at, label);
        }
        at
    }

    pub fn as_trial(&self, messages: &mut Vec<Diagnostic>) -> model::Override {
        let spanned =
            |text: &str| Spanned { value: text.to_owned(), span: Span::whole(&Source::new("the page", text)) };
        let at = self.cell.at.iter().map(|(dim, label)| (spanned(dim), Some(spanned(label)))).collect();
        let value = Some(&self.value).filter(|value| !value.eq_ignore_ascii_case(BLANK));
        let value = value.map(|value| syntax::parse(value, &spanned(value).span, messages));
        let (output, why) = (spanned(&self.cell.name), Some("tried out, and not saved".into()));
        model::Override { span: output.span.clone(), output, at, value, was: None, why }
    }
}

fn can_be_named(value: &Value) -> bool {
    matches!(value.owner, Owner::Model | Owner::Component)
}

fn selecting(value: &Value) -> Option<usize> {
    let name = value.name.rsplit('.').next()?.to_lowercase();
    SELECTING.iter().position(|word| name.contains(word))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

fn in_formula(name: &str) -> String {
    let is_plain = !name.starts_with(char::is_numeric) && name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    if is_plain { name.to_owned() } else { format!("`{name}`") }
}
