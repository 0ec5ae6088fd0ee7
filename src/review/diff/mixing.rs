//! A job that is part of the way from one run to another.

use std::sync::Arc;

use indexmap::IndexMap;

use super::parts::{Key, Kind, prefix};
use crate::model::{ComponentSource, Scenario};
use crate::run::Job;
use crate::syntax::{Expr, Name};

/// The name of the scenario that holds what a part-way job has of either run's `--scenario`. No model can use it.
const APPLIED: &str = "\0";

/// Gives `job` this part as `from` has it, or removes it if `from` lacks it.
pub fn take_over(job: &mut Job, from: &Job, key: &Key) -> Option<()> {
    let Key { path, kind, name } = key;
    if *kind == Kind::Applied {
        return take_over_applied(job, from, name);
    }
    let (mut model, mut source) = (&mut job.declarations, &from.declarations);
    for component in path {
        let sources = (&mut model.components.get_mut(component)?.source, &source.components.get(component)?.source);
        let (ComponentSource::Model(inner), ComponentSource::Model(other)) = sources else { return None };
        (model, source) = (Arc::make_mut(inner), &**other);
    }
    let (data, given) = (&mut job.dataset, &from.dataset);
    match kind {
        Kind::Table => {
            copy(&mut model.tables, &source.tables, name);
            path.is_empty().then(|| copy(&mut data.tables, &given.tables, name))?;
        }
        Kind::Column(table) => {
            copy(&mut model.tables.get_mut(table)?.columns, &source.tables.get(table)?.columns, name);
            let columns = &mut data.tables.get_mut(table).filter(|_| path.is_empty())?.columns;
            columns.retain(|column| column.name != *name);
            columns.extend(given.tables.get(table)?.column(name).cloned());
        }
        Kind::Input => {
            copy(&mut model.inputs, &source.inputs, name);
            path.is_empty().then(|| copy(&mut data.scalars, &given.scalars, name))?;
        }
        Kind::Overrides => {
            model.overrides.retain(|judgement| judgement.output.value != *name);
            model
                .overrides
                .extend(source.overrides.iter().filter(|judgement| judgement.output.value == *name).cloned());
        }
        Kind::Component => {
            copy(&mut model.components, &source.components, name);
            let prefix = prefix(&[path, std::slice::from_ref(name)].concat());
            data.tables.retain(|table, _| !table.starts_with(&prefix));
            data.tables.extend(given.tables.clone().into_iter().filter(|(table, _)| table.starts_with(&prefix)));
        }
        Kind::Given(component) => {
            let with = &mut model.components.get_mut(component)?.with;
            with.retain(|(given, _)| given.value != *name);
            with.extend(
                source.components.get(component)?.with.iter().filter(|(given, _)| given.value == *name).cloned(),
            );
        }
        Kind::Dimension => copy(&mut model.dimensions, &source.dimensions, name),
        Kind::Formula => copy(&mut model.formulas, &source.formulas, name),
        Kind::Function => copy(&mut model.functions, &source.functions, name),
        Kind::BuiltIn => copy(&mut model.built_ins, &source.built_ins, name),
        Kind::Scenario => copy(&mut model.scenarios, &source.scenarios, name),
        Kind::Seed => model.seed = source.seed,
        Kind::Applied => {}
    }
    Some(())
}

/// The job with its `--scenario` written out, so that no later change of a scenario's text reaches it.
pub fn detached(job: &Job) -> Job {
    let mut own = job.clone();
    apply(&mut own, applied(job));
    own
}

fn take_over_applied(job: &mut Job, from: &Job, name: &str) -> Option<()> {
    let mut with = applied(job);
    with.retain(|(other, _)| other.value != name);
    with.extend(applied(from).into_iter().filter(|(other, _)| other.value == name));
    apply(job, with);
    Some(())
}

fn apply(job: &mut Job, with: Vec<(Name, Expr)>) {
    job.declarations.scenarios.shift_remove(APPLIED);
    job.scenario = with.first().map(|_| APPLIED.into());
    if let Some((first, _)) = with.first() {
        let name = Name { value: APPLIED.into(), span: first.span.clone() };
        job.declarations
            .scenarios
            .insert(APPLIED.into(), Scenario { name, from: None, with, meta: Default::default() });
    }
}

pub fn applied(job: &Job) -> Vec<(Name, Expr)> {
    job.scenario.iter().flat_map(|name| job.declarations.changes_in(name)).cloned().collect()
}

fn copy<T: Clone>(to: &mut IndexMap<String, T>, from: &IndexMap<String, T>, name: &str) {
    match from.get(name) {
        Some(part) => to.insert(name.into(), part.clone()),
        None => to.shift_remove(name),
    };
}
