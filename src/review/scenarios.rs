//! The model's results under each of its scenarios, side by side.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::memo::Memo;
use super::report::{Field, Report, prose};
use super::{Address, Figure, Findings};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::thousands;
use crate::engine::report::final_values;
use crate::exhibit::{title, value_format};
use crate::ir::{Owner, Type, ValueKind};
use crate::output::{field, push_escaped};
use crate::run::{Job, Log, Run, Stopped};

const MOST_CELLS: usize = 100_000;

pub struct Scenarios {
    /// Each one's name and title. The model as it stands comes first.
    columns: Vec<(String, String)>,
    results: IndexMap<String, Compared>,
}

struct Compared {
    title: String,
    format: Option<String>,
    /// By labels: the cell in each scenario.
    cells: IndexMap<Vec<(String, String)>, Vec<Figure>>,
}

impl Scenarios {
    /// With no names, the results are the model's single figures and the values that nothing uses.
    pub fn run(job: &Job, only: &[String], log: &mut Log) -> Result<Self, Stopped> {
        let mut base = job.clone().bind(log)?;
        let scenarios = &job.declarations.scenarios;
        if scenarios.is_empty() {
            return Err(Diagnostic::error("the model has no `scenarios`").into());
        }
        base.keep_only(only, log)?;
        let base_name = std::iter::successors(Some("base".to_owned()), |name| Some(format!("{name}_")));
        let base_name = base_name.into_iter().find(|name| !scenarios.contains_key(name)).unwrap_or_default();
        let named = scenarios.iter().map(|(name, scenario)| (name.clone(), title(name, &scenario.meta)));
        let columns = [(base_name, "Base".into())].into_iter().chain(named).collect();
        let (names, mut memo) = (shown_values(&base), Memo::default());
        let mut all = Self { columns, results: IndexMap::new() };
        all.add(0, &mut base, &names, &mut memo, log)?;
        for (column, name) in (1..).zip(scenarios.keys()) {
            let (mut job, earlier) = (job.clone(), std::mem::take(&mut log.messages));
            job.scenario = Some(name.clone());
            let outcome = job.bind(log).and_then(|mut run| {
                run.keep_only(only, log)?;
                all.add(column, &mut run, &names, &mut memo, log)
            });
            let has_run = log.close(outcome).is_some();
            for mut message in std::mem::replace(&mut log.messages, earlier) {
                if !log.messages.contains(&message) {
                    message.message = format!("in the scenario `{name}`: {}", message.message);
                    log.messages.push(message);
                }
            }
            has_run.then_some(()).ok_or(Stopped::LOGGED)?;
        }
        Ok(all)
    }

    fn add(
        &mut self,
        column: usize,
        run: &mut Run,
        names: &[String],
        memo: &mut Memo,
        log: &mut Log,
    ) -> Result<(), Stopped> {
        let values = names.iter().map(|name| run.value(name)).collect::<Result<Vec<_>, _>>()?;
        let (nodes, program) = (run.nodes_of(&values), run.instance.program.clone());
        if let Some((name, _)) =
            names.iter().zip(&nodes).find(|(_, node)| run.instance.size(&program[**node].shape) > MOST_CELLS)
        {
            let error = format!("`{name}` has over {} cells, too many to set side by side", thousands(MOST_CELLS));
            return Err(Diagnostic::error(error).hint("name totals with `--only`, or run one `--scenario`").into());
        }
        memo.evaluate(run, &nodes, log)?;
        run.compute(&[], log)?;
        let (instance, mut point) = (&run.instance, run.instance.origin());
        for (value, node) in values.iter().map(|&value| &program[value]).zip(nodes) {
            let compared = self.results.entry(value.name.clone()).or_insert_with(|| Compared {
                title: title(&value.name, &value.meta),
                format: value_format(instance, node).filter(|_| program[node].ty == Type::Number),
                cells: IndexMap::new(),
            });
            for (offset, &cell) in instance.arrays[&node].iter().enumerate() {
                instance.move_to(&program[node].shape, offset, &mut point);
                let at = Address::of("", instance, &program[node].shape, &point).at;
                let row = compared.cells.entry(at).or_insert_with(|| vec![Figure::Blank; self.columns.len()]);
                row[column] = Figure::of(cell, program[node].ty, instance.texts());
            }
        }
        Ok(())
    }

    fn rows(&self) -> impl Iterator<Item = (Address, &[Figure])> {
        self.results.iter().flat_map(|(name, compared)| {
            compared.cells.iter().map(|(at, figures)| (Address { name: name.clone(), at: at.clone() }, &figures[..]))
        })
    }

    /// `output,at` and a column for each scenario.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let names: Vec<_> = self.columns.iter().map(|(name, _)| field(name.clone())).collect();
        writeln!(out, "output,at,{}", names.join(","))?;
        for (address, figures) in self.rows() {
            let mut at = String::new();
            for (dim, label) in &address.at {
                at += if at.is_empty() { "" } else { ";" };
                push_escaped(&mut at, dim);
                at.push('=');
                push_escaped(&mut at, label);
            }
            let figures: Vec<_> = figures.iter().map(|figure| field(figure.spelt())).collect();
            writeln!(out, "{},{},{}", field(address.name), field(at), figures.join(","))?;
        }
        Ok(())
    }
}

impl Findings for Scenarios {
    fn to_json(&self) -> Value {
        let row = |(address, figures): (Address, &[Figure])| {
            let values = self.columns.iter().zip(figures).map(|((name, _), figure)| (name.clone(), figure.to_json()));
            json!({"name": address.name, "at": address.labels_as_json(), "values": values.collect::<Value>()})
        };
        let names: Vec<_> = self.columns.iter().map(|(name, _)| name).collect();
        json!({"scenarios": names, "results": self.rows().map(row).collect::<Value>()})
    }

    fn report(&self) -> Report {
        let mut report = Report::new("Scenarios");
        report.rows("scenario", "Scenario", self.columns.iter().map(|(_, title)| title.clone()).collect(), Vec::new());
        let (mut singles, mut blocks) = (Vec::new(), Vec::new());
        for (index, Compared { title, format, cells }) in self.results.values().enumerate() {
            let Some((first, _)) = cells.first() else { continue };
            let (name, row, width) =
                (format!("result_{}", index + 1), format!("row_{}", index + 1), self.columns.len());
            let key = |name: &str, of: &dyn Fn(usize) -> usize| {
                Field::numbers(name, Value::Null, (0..cells.len() * width).map(|cell| Some(of(cell) as f64 + 1.0)))
            };
            let mut keys = vec![key("scenario", &|cell| cell % width)];
            if first.is_empty() {
                singles.push(name.clone());
            } else {
                let heading = first.iter().map(|(dim, _)| crate::exhibit::title(dim, &Default::default()));
                let caption = |at: &Vec<(String, String)>| {
                    at.iter().map(|(_, label)| label.as_str()).collect::<Vec<_>>().join(", ")
                };
                report.rows(
                    &row,
                    &heading.collect::<Vec<_>>().join(", "),
                    cells.keys().map(caption).collect(),
                    Vec::new(),
                );
                keys.push(key(&row, &|cell| cell / width));
                blocks.push(json!({"title": prose(title), "down": row, "across": "scenario", "show": [name]}));
            }
            let meta = json!({"label": title, "format": format.as_deref().unwrap_or("General")});
            let column = Field(name.clone(), meta, cells.values().flatten().cloned().collect());
            report.table(&format!("{name}_table"), keys, vec![column]);
        }
        if !singles.is_empty() {
            blocks.insert(0, json!({"as": "rows", "across": "scenario", "show": singles}));
        }
        report.sheet("Scenarios", "Results under each scenario", &[], blocks);
        report
    }
}

fn shown_values(run: &Run) -> Vec<String> {
    let (program, finals) = (&run.instance.program, final_values(&run.instance.program));
    let usual = program.value_ids().filter(|id| {
        let value = &program[*id];
        let is_single = program[value.node].shape.is_empty() && value.kind == ValueKind::Formula;
        value.owner == Owner::Model && (is_single || finals.contains(id))
    });
    run.only.clone().unwrap_or_else(|| usual.collect()).into_iter().map(|value| program[value].name.clone()).collect()
}
