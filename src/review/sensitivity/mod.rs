//! What moves a result: each input moved down and up, or one or two taken through a range.

mod grid;
mod levers;

pub use grid::Grid;
use levers::Lever;
pub use levers::Moves;
use serde_json::{Value, json};

use super::report::{Field, Report, prose};
use super::target::Target;
use super::{Address, Findings};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::listed;
use crate::run::{Job, Log, Stopped};

/// The chart leaves out the inputs that rank lower.
const MOST_BARS: usize = 15;

pub struct Ranking {
    target: Target,
    /// The widest first.
    swings: Vec<Swing>,
    /// Each input that the result reads but that was not moved, with the reason.
    unmoved: Vec<(String, &'static str)>,
}

struct Swing {
    lever: Lever,
    /// The result with the input moved down and up, or why there is none.
    ends: [Result<f64, Diagnostic>; 2],
    /// From the least to the greatest of those and the base.
    width: f64,
}

impl Ranking {
    pub fn of(job: &Job, result: &Address, moves: &Moves, log: &mut Log) -> Result<Self, Stopped> {
        let mut run = job.clone().bind(log)?;
        let mut target = Target::new(result, &mut run, log)?;
        let (levers, unmoved) = moves.levers(&run, result.cells(&run)?.node)?;
        if levers.is_empty() {
            let error = Diagnostic::error(format!("`{result}` reads no input that can be moved"));
            return Err(unmoved.iter().fold(error, |error, (name, why)| error.note(format!("`{name}` {why}"))).into());
        }
        let mut swing = |lever: Lever| {
            let ends = [-1.0, 1.0].map(|direction| target.in_variant(lever.moved(job, direction), log));
            let levels = || ends.iter().flatten().copied().chain([target.base]);
            let width = levels().fold(f64::MIN, f64::max) - levels().fold(f64::MAX, f64::min);
            Swing { lever, ends, width }
        };
        let mut swings: Vec<_> = levers.into_iter().map(&mut swing).collect();
        swings.sort_by(|a, b| b.width.total_cmp(&a.width));
        Ok(Self { target, swings, unmoved })
    }

    fn failures(&self) -> impl Iterator<Item = String> {
        self.swings.iter().flat_map(|swing| {
            let ends = ["down", "up"].into_iter().zip(&swing.ends);
            ends.filter_map(|(way, end)| {
                Some(format!("With {} moved {way}: {}.", swing.lever.name, end.as_ref().err()?.message))
            })
        })
    }
}

impl Findings for Ranking {
    fn to_json(&self) -> Value {
        let swing = |Swing { lever, ends, width }: &Swing| {
            let [down, up] = ends.each_ref().map(|end| match end {
                Ok(result) => json!({"result": result, "change": result - self.target.base}),
                Err(cause) => json!({"error": cause.message}),
            });
            json!({"name": lever.name, "moved": lever.caption(), "down": down, "up": up, "swing": width})
        };
        json!({
            "result": self.target.title, "base": self.target.base,
            "inputs": self.swings.iter().map(swing).collect::<Value>(),
            "not_moved": self.unmoved.iter().map(|(name, why)| json!({"name": name, "why": why})).collect::<Value>(),
        })
    }

    fn report(&self) -> Report {
        let (mut report, Target { title, format, base, .. }) = (Report::new("Sensitivity"), &self.target);
        let end = |name, label: &str, index: usize| {
            let results = self.swings.iter().map(|swing| swing.ends[index].as_ref().ok().copied());
            Field::numbers(name, json!({"label": label, "format": format}), results)
        };
        let captions = self.swings.iter().map(|swing| format!("{} {}", swing.lever.name, swing.lever.caption()));
        report.rows("input", "Input", captions.collect(), vec![end("down", "Input down", 0), end("up", "Input up", 1)]);
        report.number("base", *base, format);
        for (name, label, formula) in [
            ("down_change", "Input down", "down - base"),
            ("up_change", "Input up", "up - base"),
            (
                "swing",
                "Swing",
                "MAX(IFBLANK(down_change, 0), IFBLANK(up_change, 0), 0) - MIN(IFBLANK(down_change, 0), IFBLANK(up_change, 0), 0)",
            ),
        ] {
            report.declare("formulas", name, json!({"formula": formula, "label": label, "format": format}));
        }
        let unmoved = self.unmoved.iter().map(|(name, why)| format!("{name} {why}"));
        let unmoved = (unmoved.len() > 0).then(|| format!("Not moved: {}.", listed(unmoved, usize::MAX)));
        let notes: Vec<_> = self.failures().chain(unmoved).map(|note| prose(&note)).collect();
        // Two bars share a line only if they never point the same way.
        let is_opposed = |swing: &Swing| !matches!(swing.ends, [Ok(down), Ok(up)] if (down - base) * (up - base) > 0.0);
        let blocks = vec![
            json!({"text": "With no input moved it is {{ base }}."}),
            json!({"down": "input", "notes": notes, "show": [
                {"heading": "Result", "show": ["down", "up"]},
                {"heading": "Change", "show": ["down_change", "up_change"]},
                "swing",
            ]}),
            json!({
                "chart": "bar", "horizontal": true, "stacked": self.swings.iter().take(MOST_BARS).all(is_opposed),
                "title": "Change in the result", "x": "input", "where": format!("input <= {MOST_BARS}"),
                "show": ["down_change", "up_change"],
            }),
        ];
        report.sheet("Sensitivity", &format!("What moves {title}"), &[], blocks);
        report
    }
}
