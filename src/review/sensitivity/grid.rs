//! A result over a range of one input, or of two.

use serde_json::{Value, json};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::thousands;
use crate::format::general;
use crate::ir::{Type, cell};
use crate::review::report::{Field, Report, prose};
use crate::review::target::Target;
use crate::review::{Address, Figure, Findings};
use crate::run::{Job, Log, Stopped};

const MOST_RUNS: usize = 2_500;
const MOST_FAILURES_NAMED: usize = 10;

pub struct Grid {
    target: Target,
    axes: Vec<Axis>,
    /// The last axis varies fastest.
    results: Vec<Result<f64, Diagnostic>>,
}

struct Axis {
    name: String,
    cells: Vec<f64>,
    figures: Vec<Figure>,
    /// In the manner in which they were typed.
    captions: Vec<String>,
}

impl Grid {
    /// Each of `varied` is a scalar's name, with `first:last:step` or a list.
    pub fn of(job: &Job, result: &Address, varied: &[(String, String)], log: &mut Log) -> Result<Self, Stopped> {
        let mut run = job.clone().bind(log)?;
        let axes = varied.iter().map(|(name, values)| Axis::of(job, name, values)).collect::<Result<Vec<_>, _>>()?;
        let count: usize = match &axes[..] {
            [first, second] if first.name == second.name => {
                return Err(Diagnostic::error(format!("`{}` is varied twice", first.name)).into());
            }
            [_] | [_, _] => axes.iter().map(|axis| axis.cells.len()).product(),
            _ => return Err(Diagnostic::error("a table takes `--vary` once or twice").into()),
        };
        if count > MOST_RUNS {
            return Err(too_many().into());
        }
        let mut grid = Self { target: Target::new(result, &mut run, log)?, axes, results: Vec::new() };
        for index in 0..count {
            let mut job = job.clone();
            for (axis, position) in grid.place(index) {
                job.dataset.scalars[&axis.name].cell = axis.cells[position];
            }
            grid.results.push(grid.target.in_variant(job, log));
        }
        let failures: Vec<_> = grid.failures().take(MOST_FAILURES_NAMED).map(Diagnostic::error).collect();
        log.messages.extend(failures);
        Ok(grid)
    }

    fn place(&self, index: usize) -> Vec<(&Axis, usize)> {
        match &self.axes[..] {
            [down, across] => vec![(down, index / across.cells.len()), (across, index % across.cells.len())],
            axes => vec![(&axes[0], index)],
        }
    }

    fn failures(&self) -> impl Iterator<Item = String> {
        self.results.iter().enumerate().filter_map(|(index, result)| {
            let at = self.place(index).into_iter().map(|(axis, at)| format!("{} = {}", axis.name, axis.captions[at]));
            Some(format!("with {}: {}", at.collect::<Vec<_>>().join(", "), result.as_ref().err()?.message))
        })
    }
}

impl Findings for Grid {
    fn to_json(&self) -> Value {
        let row = |(index, result): (usize, &Result<f64, Diagnostic>)| {
            let inputs =
                self.place(index).into_iter().map(|(axis, at)| (axis.name.clone(), axis.figures[at].to_json()));
            let result = result.as_ref().map_or_else(|cause| json!({"error": cause.message}), |number| json!(number));
            json!({"inputs": inputs.collect::<Value>(), "result": result})
        };
        let table: Value = self.results.iter().enumerate().map(row).collect();
        json!({"result": self.target.title, "base": self.target.base, "table": table})
    }

    fn report(&self) -> Report {
        let (mut report, Target { title, format, base, .. }) = (Report::new("Sensitivity"), &self.target);
        let (names, mut keys) = (["first", "second"], Vec::new());
        for (number, axis) in self.axes.iter().enumerate() {
            report.rows(names[number], &axis.name, axis.captions.clone(), Vec::new());
            let positions = (0..self.results.len()).map(|index| Some(self.place(index)[number].1 as f64 + 1.0));
            keys.push(Field::numbers(names[number], Value::Null, positions));
        }
        let results = self.results.iter().map(|result| result.as_ref().ok().copied());
        report.table(
            "results",
            keys,
            vec![Field::numbers("result", json!({"label": title, "format": format}), results)],
        );
        report.number("base", *base, format);
        let notes: Vec<_> =
            self.failures().take(MOST_FAILURES_NAMED).map(|note| prose(&format!("No result {note}."))).collect();
        let mut table = json!({"down": "first", "notes": notes, "show": ["result"]});
        match self.axes.len() {
            1 => table["show"] = json!(["result", {"value": "result - base", "label": "Change", "format": format}]),
            _ => table["across"] = "second".into(),
        }
        let kind = if matches!(self.axes[0].figures[0], Figure::Number(_)) { "line" } else { "bar" };
        let chart = json!({"chart": kind, "x": "first", "show": ["result"]});
        let base = json!({"text": "With the inputs as they are it is {{ base }}."});
        let inputs: Vec<_> = self.axes.iter().map(|axis| axis.name.as_str()).collect();
        report.sheet("Sensitivity", &format!("{title}, by {}", inputs.join(" and ")), &[], vec![base, table, chart]);
        report
    }
}

impl Axis {
    fn of(job: &Job, name: &str, typed: &str) -> Result<Self, Diagnostic> {
        let (scalars, texts) = (&job.dataset.scalars, &job.dataset.texts);
        let mistake = |message: String| Diagnostic::error(message).at(format!("--vary {name}"));
        let ty = scalars.get(name).map(|scalar| scalar.ty).ok_or_else(|| {
            let error = mistake(format!("the model has no scalar input `{name}`")).suggest(name, scalars.keys());
            error.hint("to vary a column, multiply it by a scalar, and vary that")
        })?;
        if ty == Type::Blank {
            return Err(
                mistake(format!("`{name}` is blank")).hint(format!("give it a value with `--set {name}=VALUE`"))
            );
        }
        let read = |text: &str| {
            cell::parse(text, ty, texts).ok_or_else(|| mistake(format!("`{}` is not {}", text.trim(), ty.describe())))
        };
        let cells = match typed.split(':').collect::<Vec<_>>()[..] {
            [first, last, step] if ty == Type::Number => range(read(first)?, read(last)?, read(step)?)?,
            [_, _] if ty == Type::Number => {
                return Err(mistake("a range is `first:last:step`, as in `3%:7%:1%`".into()));
            }
            _ => typed.split(',').map(read).collect::<Result<_, _>>()?,
        };
        let figures: Vec<_> = cells.iter().map(|&cell| Figure::of(cell, ty, texts)).collect();
        let caption = |figure: &Figure| match figure {
            Figure::Number(number) if typed.contains('%') => format!("{}%", general(number * 100.0)),
            other => other.spelt(),
        };
        Ok(Self { name: name.into(), cells, captions: figures.iter().map(caption).collect(), figures })
    }
}

fn range(first: f64, last: f64, step: f64) -> Result<Vec<f64>, Diagnostic> {
    let steps = ((last - first) / step + 1e-9).floor();
    if step == 0.0 || steps < 0.0 {
        let [first, last, step] = [first, last, step].map(general);
        return Err(Diagnostic::error(format!("steps of {step} do not lead from {first} to {last}")));
    }
    if steps >= MOST_RUNS as f64 {
        return Err(too_many());
    }
    // A range that passes through 0 would otherwise leave a trace of rounding there.
    let tidy = |number: f64| {
        if number.abs() < 1e-9 * step.abs() { 0.0 } else { format!("{number:.12e}").parse().unwrap_or(number) }
    };
    Ok((0..=steps as usize).map(|count| tidy(first + count as f64 * step)).collect())
}

fn too_many() -> Diagnostic {
    Diagnostic::error(format!("the table would take more than {} runs", thousands(MOST_RUNS))).hint("take longer steps")
}
