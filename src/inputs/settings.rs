//! A table's `decimal`, `dates` and `dash`, from the model and from `--set`.

use super::{Reader, Replacements};
use crate::data::{Conventions, Settings};
use crate::diagnostic::Diagnostic;
use crate::model::{DateOrder, Declarations, Table};

/// The table and the setting that a name such as `claims.dates` stands for.
pub fn setting<'a>(model: &Declarations, name: &'a str) -> Option<(&'a str, &'a str)> {
    name.rsplit_once('.')
        .filter(|(table, setting)| model.tables.contains_key(*table) && ["decimal", "dates", "dash"].contains(setting))
}

impl Reader<'_> {
    /// The model's settings describe its own data, so other data follow them only where they show nothing themselves.
    pub(super) fn conventions(
        &mut self,
        model: &Declarations,
        table: &Table,
        is_own: bool,
        replacements: &Replacements,
    ) -> Conventions {
        let declared = Settings { decimal: table.decimal, dates: table.dates, dash_is_zero: table.dash_is_zero };
        let mut stated = if is_own { declared } else { Settings::default() };
        for (name, value) in &replacements.scalars {
            let Some((_, setting)) = setting(model, name).filter(|&(other, _)| other == table.name.value) else {
                continue;
            };
            match (setting, value.trim().trim_matches('"').to_lowercase().as_str()) {
                ("decimal", "." | "point") => stated.decimal = Some('.'),
                ("decimal", "," | "comma") => stated.decimal = Some(','),
                ("dates", "dmy") => stated.dates = Some(DateOrder::DayFirst),
                ("dates", "mdy") => stated.dates = Some(DateOrder::MonthFirst),
                ("dates", "ymd") => stated.dates = Some(DateOrder::YearFirst),
                ("dash", meaning @ ("zero" | "blank")) => stated.dash_is_zero = Some(meaning == "zero"),
                _ => {
                    let error = Diagnostic::error(format!("`{value}` is not a choice of `{setting}`"))
                        .at(format!("--set {name}"));
                    self.found.push(error.hint(
                        "`decimal` is `.` or `,`; `dates` is `dmy`, `mdy` or `ymd`; `dash` is `zero` or `blank`",
                    ));
                }
            }
        }
        Conventions::new(Some(table.name.value.clone()), stated, declared)
    }
}
