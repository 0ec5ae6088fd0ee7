//! The analysis of change: a result at each step from one run to the other. Each step starts where the last ended, so
//! the steps add up to the whole.

use super::mixing::{detached, take_over};
use super::parts::{Change, Kind};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::exhibit::title;
use crate::review::Address;
use crate::review::target::Target;
use crate::run::{Job, Log, Run, Stopped};

/// Two levels closer than this share differ only in the rounding of long sums.
pub const NOISE: f64 = 1e-12;

pub enum Steps {
    /// One for each change, with the changes of these names first.
    Changes(Vec<String>),
    /// These scenarios of the second run's model.
    Scenarios(Vec<String>),
}

pub struct Analysis {
    pub target: Target,
    /// Each step's name, and the result after it. The last is that of the second run.
    pub steps: Vec<(String, f64)>,
    /// The changes that left the result where it was.
    pub without_effect: Vec<String>,
}

impl Analysis {
    pub fn of(
        [before, after]: &mut [Run; 2],
        changes: &[Change],
        result: &Address,
        steps: &Steps,
        log: &mut Log,
    ) -> Result<Self, Stopped> {
        let mut target = Target::new(result, before, log)?;
        let end = target.in_run(after, log)?;
        let mut analysis = Self { target, steps: Vec::new(), without_effect: Vec::new() };
        match steps {
            Steps::Changes(first) => analysis.by_changes(&before.job, &after.job, in_order(changes, first)?, log),
            Steps::Scenarios(names) => analysis.by_scenarios(&after.job, names, log)?,
        }
        match (are_level(analysis.level(), end), analysis.steps.last_mut()) {
            (true, Some((_, last))) => *last = end,
            (true, None) => {}
            (false, _) => analysis.steps.push(("All other changes".into(), end)),
        }
        Ok(analysis)
    }

    pub fn level(&self) -> f64 {
        self.steps.last().map_or(self.target.base, |&(_, level)| level)
    }

    fn by_scenarios(&mut self, job: &Job, names: &[String], log: &mut Log) -> Result<(), Diagnostic> {
        for name in names {
            let mut variant = job.clone();
            variant.scenario = Some(name.clone());
            let level =
                self.target.in_variant(variant, log).map_err(|cause| cause.note(format!("in the step `{name}`")))?;
            self.steps.push((title(name, &job.declarations.scenarios[name].meta), level));
        }
        Ok(())
    }

    /// Changes that cannot be run apart, such as two tables that gain the same year, make one step.
    fn by_changes(&mut self, before: &Job, after: &Job, mut pending: Vec<&Change>, log: &mut Log) {
        let mut job = detached(before);
        while !pending.is_empty() {
            let with = |group: &[&Change]| {
                let mut job = job.clone();
                for change in group {
                    take_over(&mut job, after, &change.key);
                }
                job
            };
            let mut attempt = |group: &[&Change]| self.target.in_variant(with(group), log).ok();
            let mut runnable = (1..=pending.len()).filter_map(|count| Some((count, attempt(&pending[..count])?)));
            let Some((count, mut level)) = runnable.next() else { return };
            let mut group = pending[..count].to_vec();
            // The first is the step's own, and it would not run without the last.
            for index in (1..count.saturating_sub(1)).rev() {
                let fewer = [&group[..index], &group[index + 1..]].concat();
                if let Some(reached) = attempt(&fewer) {
                    (group, level) = (fewer, reached);
                }
            }
            job = with(&group);
            pending.retain(|change| group.iter().all(|taken| taken.key != change.key));
            let name = listed(group.iter().map(|change| step_name(change)), 3);
            if are_level(self.level(), level) { self.without_effect.push(name) } else { self.steps.push((name, level)) }
        }
    }
}

pub fn are_level(a: f64, b: f64) -> bool {
    (a - b).abs() <= NOISE * a.abs()
}

/// What is new comes in with the first change that needs it, and what is gone goes last.
fn in_order<'a>(changes: &'a [Change], first: &[String]) -> Result<Vec<&'a Change>, Diagnostic> {
    let names = || changes.iter().map(|change| change.key.name());
    if let Some(unknown) = first.iter().find(|name| !names().any(|known| known == **name)) {
        let error =
            Diagnostic::error(format!("`--order` names `{unknown}`, which has not changed")).suggest(unknown, names());
        return Err(error.note(format!("the changes are to {}", listed(names().map(|name| format!("`{name}`")), 20))));
    }
    let mut ordered: Vec<_> = changes.iter().collect();
    ordered.sort_by_cached_key(|change| {
        let acts_alone = matches!(change.key.kind, Kind::Applied | Kind::Overrides | Kind::Given(_));
        let turn = match &change.texts {
            [None, _] if !acts_alone => 1,
            [_, None] if !acts_alone => 2,
            _ => 0,
        };
        (first.iter().position(|name| *name == change.key.name()).unwrap_or(first.len()), turn)
    });
    Ok(ordered)
}

fn step_name(change: &Change) -> String {
    const LONGEST_VALUE: usize = 12;
    let (name, noun) = (change.key.name(), change.key.kind.noun());
    match (&change.key.kind, &change.texts) {
        (Kind::Input | Kind::Seed, [Some(old), Some(new)]) if old.len().max(new.len()) <= LONGEST_VALUE => {
            format!("{name} from {old} to {new}")
        }
        (Kind::Overrides, _) => format!("overrides of {name}"),
        (Kind::Applied, _) => format!("{name} (scenario)"),
        (Kind::Given(_), _) | (_, [Some(_), Some(_)]) => format!("{name} ({noun})"),
        (_, [None, _]) => format!("{name} (new {noun})"),
        (_, [_, None]) => format!("{name} ({noun} removed)"),
    }
}
