//! Whether each check holds, and where it does not.

use super::sources::Reader;
use super::trace::with_wide_reductions;
use super::{MOST_NAMED, name_of, shown};
use crate::diagnostic::words::{counted, thousands};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{Instance, Options};
use crate::ir::cell::{is_blank, is_error};
use crate::ir::{Check, Op};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Verdict {
    pub holds: bool,
    /// The cells that are not blank.
    pub tested: usize,
    /// The cells that are false or an error.
    pub failed: usize,
}

/// The check's condition has been evaluated.
pub fn verdict(instance: &Instance, check: &Check) -> Verdict {
    let cells = &instance.arrays[&check.condition];
    let tested = cells.iter().filter(|&&cell| !is_blank(cell)).count();
    let failed = cells.iter().filter(|&&cell| fails(cell)).count();
    Verdict { holds: failed == 0 && (tested > 0 || check.is_limit), tested, failed }
}

fn fails(cell: f64) -> bool {
    cell == 0.0 || is_error(cell)
}

/// An error, or a warning if it only warns, for each check that fails. Their conditions have been evaluated.
pub fn failed_checks(instance: &Instance, options: &Options) -> Vec<Diagnostic> {
    let verdicts = instance.program.checks.iter().map(|check| (check, verdict(instance, check)));
    let failed: Vec<_> = verdicts.filter(|(_, verdict)| !verdict.holds).collect();
    if failed.is_empty() {
        return Vec::new();
    }
    let sides: Vec<_> = failed.iter().filter_map(|(check, _)| check.sides).flat_map(<[_; 2]>::from).collect();
    let instance = with_wide_reductions(instance, &sides, options);
    let mut reader = Reader::new(&instance);
    failed.into_iter().map(|(check, verdict)| failure(&mut reader, check, verdict)).collect()
}

fn failure(reader: &mut Reader, check: &Check, verdict: Verdict) -> Diagnostic {
    let (instance, program) = (reader.instance, &reader.instance.program);
    let (cells, shape) = (&instance.arrays[&check.condition], &program[check.condition].shape);
    let extent = match verdict {
        Verdict { tested: 0, .. } => ": it has nothing to test but blanks".to_owned(),
        _ if shape.is_empty() => String::new(),
        Verdict { tested, failed, .. } => format!(" in {} of {}", thousands(failed), counted(tested, "cell")),
    };
    let subject = if check.is_limit { "limit" } else { "check" };
    let severity = if check.only_warns { Severity::Warning } else { Severity::Error };
    let mut diagnostic =
        Diagnostic::new(severity, format!("the {subject} `{}` fails{extent}", check.name)).at(&check.span);
    let mut point = instance.origin();
    for offset in (0..cells.len()).filter(|&offset| fails(cells[offset])).take(MOST_NAMED) {
        instance.move_to(shape, offset, &mut point);
        let sides = check.sides.into_iter().flat_map(<[_; 2]>::from);
        let sides =
            sides.filter(|&side| !matches!(program[side].op, Op::Constant(_)) && program[side].shape.is_within(shape));
        let sides: Vec<_> = sides
            .map(|side| format!("{} is {}", name_of(program, side), shown(instance, side, reader.get(side, &point))))
            .collect();
        let found = match sides.is_empty() {
            true => format!("it is {}", shown(instance, check.condition, cells[offset])),
            false => sides.join(" and "),
        };
        let labels = instance.describe(shape, &point);
        diagnostic.notes.push(if labels.is_empty() { found } else { format!("at {labels}, {found}") });
    }
    diagnostic
}
