//! Matches a call's arguments to parameters, and its clauses to what the function takes.

use super::Compiler;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::counted;
use crate::functions::{Presence, Primitive};
use crate::syntax::{Call, Expr};

pub struct Expected<'a> {
    pub name: &'a str,
    pub is_required: bool,
}

impl Compiler<'_> {
    /// One entry for each parameter, and one more for each repeat of the last. `None` after an error.
    pub(super) fn match_primitive<'c>(
        &mut self,
        call: &'c Call,
        primitive: &Primitive,
    ) -> Option<Vec<Option<&'c Expr>>> {
        let written = primitive.parameters.iter().filter(|parameter| parameter.presence != Presence::Labels);
        let expected = written.map(|parameter| {
            let is_required = matches!(parameter.presence, Presence::Required | Presence::Repeats);
            Expected { name: parameter.name, is_required }
        });
        let repeats = primitive.parameters.last().is_some_and(|last| last.presence == Presence::Repeats);
        let mut matched = self.match_arguments(call, &expected.collect::<Vec<_>>(), repeats)?;
        for (at, _) in
            primitive.parameters.iter().enumerate().filter(|(_, parameter)| parameter.presence == Presence::Labels)
        {
            matched.insert(at, None);
        }
        Some(matched)
    }

    pub(super) fn match_arguments<'c>(
        &mut self,
        call: &'c Call,
        expected: &[Expected],
        last_repeats: bool,
    ) -> Option<Vec<Option<&'c Expr>>> {
        let function = &call.name.value;
        let usage = || {
            let spell = |parameter: &Expected| match parameter.is_required {
                true => parameter.name.to_owned(),
                false => format!("[{}]", parameter.name),
            };
            let names: Vec<_> = expected.iter().map(spell).chain(last_repeats.then(|| "…".to_owned())).collect();
            format!("its arguments are `{function}({})`", names.join(", "))
        };
        let mut matched: Vec<Option<&Expr>> = vec![None; expected.len()];
        let mut has_named = false;
        for (position, argument) in call.arguments.iter().enumerate() {
            let at = match &argument.name {
                None if has_named => {
                    Err(Diagnostic::error("an argument without a name must come before those with one"))
                }
                None if position < expected.len() || last_repeats => Ok(position),
                None => Err(Diagnostic::error(format!(
                    "`{function}` takes at most {}",
                    counted(expected.len(), "argument")
                ))),
                Some(name) => {
                    expected.iter().position(|other| other.name.eq_ignore_ascii_case(&name.value)).ok_or_else(|| {
                        Diagnostic::error(format!("`{function}` has no parameter `{}`", name.value))
                            .suggest(&name.value, expected.iter().map(|parameter| parameter.name))
                    })
                }
            };
            has_named |= argument.name.is_some();
            let at = at.and_then(|at| match matched.get(at) {
                Some(Some(_)) => Err(Diagnostic::error(format!("`{}` is given twice", expected[at].name))),
                _ => Ok(at),
            });
            match at {
                Ok(at) if at == matched.len() => matched.push(Some(&argument.value)),
                Ok(at) => matched[at] = Some(&argument.value),
                Err(error) => {
                    let place = argument.name.as_ref().map_or(&argument.value.span, |name| &name.span);
                    self.report(error.at(place).note(usage()));
                    return None;
                }
            }
        }
        let lacking = expected.iter().zip(&matched).find(|(parameter, given)| parameter.is_required && given.is_none());
        if let Some((parameter, _)) = lacking {
            let error = Diagnostic::error(format!("`{function}` lacks its argument `{}`", parameter.name));
            self.report(error.at(&call.name.span).note(usage()));
            return None;
        }
        Some(matched)
    }

    /// Reports each clause of the call that is not among those allowed.
    pub(super) fn refuse_clauses(&mut self, call: &Call, allowed: &[&str]) {
        let clauses = [
            ("over", call.over.first().map(|over| &over.dim.span), "it works cell by cell"),
            ("descending", call.descending.then_some(&call.name.span), "its result does not depend on a direction"),
            (
                "where",
                call.filter.as_ref().map(|filter| &filter.span),
                "to leave cells out, pass `IF(condition, value)`",
            ),
            ("by", call.by.first().map(|(dim, _)| &dim.span), "only a reduction, such as `SUM`, makes groups"),
            ("else", call.default.as_ref().map(|default| &default.span), "`IFBLANK` and `IFERROR` supply a fallback"),
        ];
        for (clause, span, why) in clauses {
            if let Some(span) = span.filter(|_| !allowed.contains(&clause)) {
                self.report(Diagnostic::error(format!("`{}` takes no `{clause}`", call.name.value)).at(span).note(why));
            }
        }
    }
}
