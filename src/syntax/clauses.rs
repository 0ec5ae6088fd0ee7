//! Builds what stands in brackets: calls with their clauses, subscripts and signatures.

use pest::iterators::Pair;

use super::build::{Builder, Built, Outcome, boolean, child, children};
use super::*;
use crate::diagnostic::Spanned;

impl Builder<'_> {
    /// The call, and the depth of its deepest part.
    pub fn call(&self, pair: Pair<Rule>) -> Outcome<(ExprKind, usize)> {
        let mut call = Box::new(Call::new(self.function(&child(pair.clone(), Rule::function))));
        let mut depth = 0;
        let mut clauses = Vec::new();
        for part in pair.into_inner() {
            let rule = part.as_rule();
            match rule {
                Rule::argument => self.argument(part, &mut call, &mut depth)?,
                Rule::function | Rule::open | Rule::comma | Rule::close => {}
                _ if clauses.contains(&rule) => return Err(self.repeated_clause(&part)),
                _ => {
                    clauses.push(rule);
                    self.clause(part, &mut call, &mut depth)?;
                }
            }
        }
        let constant = boolean(&call.name.value).filter(|_| depth == 0 && clauses.is_empty());
        Ok((constant.unwrap_or(ExprKind::Call(call)), depth))
    }

    fn argument(&self, pair: Pair<Rule>, call: &mut Call, depth: &mut usize) -> Outcome<()> {
        let (name, value) = self.named(pair, depth)?;
        let mut earlier = call.arguments.iter().filter_map(|argument| argument.name.as_ref());
        match &name {
            Some(name) => unrepeated(name, earlier)?,
            None if earlier.next().is_some() => {
                let mistake = Diagnostic::error("an argument without a name cannot follow a named one");
                return Err(mistake.at(value.span).hint("name it too, as in `timing := 1`"));
            }
            None => {}
        }
        call.arguments.push(Argument { name, value });
        Ok(())
    }

    fn clause(&self, pair: Pair<Rule>, call: &mut Call, depth: &mut usize) -> Outcome<()> {
        match pair.as_rule() {
            Rule::descending => call.descending = true,
            Rule::filter => call.filter = self.inner(pair, depth)?,
            Rule::default => call.default = self.inner(pair, depth)?,
            Rule::over => {
                for along in children(pair, Rule::along) {
                    let dim = self.name(&child(along.clone(), Rule::name));
                    unrepeated(&dim, call.over.iter().map(|over| &over.dim))?;
                    call.over.push(Over { dim, labels: self.inner(along, depth)? });
                }
            }
            _ => {
                for key in children(pair, Rule::key) {
                    let (dim, label) = self.named(key, depth)?;
                    let dim = dim.ok_or_else(|| {
                        Diagnostic::error("`by` needs a dimension, and the value that gives each row's label")
                            .at(&label.span)
                            .hint("as in `SUM(premium over policy by line = product)`")
                    })?;
                    unrepeated(&dim, call.by.iter().map(|(dim, _)| dim))?;
                    call.by.push((dim, label));
                }
            }
        }
        Ok(())
    }

    fn repeated_clause(&self, clause: &Pair<Rule>) -> Diagnostic {
        let word = clause.clone().into_inner().next().unwrap_or_else(|| clause.clone());
        let mistake =
            Diagnostic::error(format!("`{}` is written twice in this call", word.as_str())).at(self.span(&word));
        match clause.as_rule() {
            Rule::filter => mistake.hint("join the conditions with `AND(a, b)`"),
            Rule::over | Rule::by => mistake.hint("write it once, and separate the dimensions with commas"),
            _ => mistake,
        }
    }

    pub fn subscript(&self, value: Built, pair: Pair<Rule>) -> Outcome<(ExprKind, usize)> {
        let mut depth = value.depth;
        let mut keys: Vec<SubscriptKey> = Vec::new();
        let mut default = None;
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::key => {
                    let (dim, label) = self.named(part, &mut depth)?;
                    dim.iter().try_for_each(|dim| unrepeated(dim, keys.iter().filter_map(|key| key.dim.as_ref())))?;
                    keys.push(SubscriptKey { dim, label });
                }
                Rule::default => default = self.inner(part, &mut depth)?.map(Box::new),
                _ => {}
            }
        }
        Ok((ExprKind::Subscript { value: Box::new(value.expr), keys, default }, depth))
    }

    pub fn signature(&self, pair: Pair<Rule>) -> Outcome<Signature> {
        let over = self.names(&pair)?;
        let mut parameters: Vec<Parameter> = Vec::new();
        for parameter in children(pair.clone(), Rule::parameter) {
            let name = self.name(&child(parameter.clone(), Rule::name));
            unrepeated(&name, over.iter().chain(parameters.iter().map(|parameter| &parameter.name)))?;
            let along = self.names(&parameter)?;
            if let Some(stray) = along.iter().find(|dim| over.iter().all(|listed| listed.value != dim.value)) {
                let message =
                    format!("`{}` runs along `{}`, which is not listed after `over`", name.value, stray.value);
                let mistake = Diagnostic::error(message).at(&stray.span);
                return Err(mistake.hint(format!("end the parameters with `over {}`", stray.value)));
            }
            parameters.push(Parameter { name, along, default: self.inner(parameter, &mut 0)? });
        }
        let span = self.span(&pair);
        Ok(Signature { name: self.function(&child(pair, Rule::function)), parameters, over, span })
    }

    /// An expression with, perhaps, a name before it.
    fn named(&self, pair: Pair<Rule>, depth: &mut usize) -> Outcome<(Option<Name>, Expr)> {
        let name = children(pair.clone(), Rule::name).next().map(|name| self.name(&name));
        Ok((name, self.inner(pair, depth)?.expect("the grammar requires it")))
    }

    /// The expression in this pair, if it has one.
    fn inner(&self, pair: Pair<Rule>, depth: &mut usize) -> Outcome<Option<Expr>> {
        let Some(inner) = children(pair, Rule::expr).next() else { return Ok(None) };
        let built = self.expr(inner)?;
        *depth = built.depth.max(*depth);
        Ok(Some(built.expr))
    }

    fn names(&self, pair: &Pair<Rule>) -> Outcome<Vec<Name>> {
        let mut names = Vec::new();
        for name in children(pair.clone(), Rule::names).flat_map(|list| children(list, Rule::name)) {
            let name = self.name(&name);
            unrepeated(&name, names.iter())?;
            names.push(name);
        }
        Ok(names)
    }

    fn name(&self, pair: &Pair<Rule>) -> Name {
        Spanned { value: pair.as_str().replace('`', ""), span: self.span(pair) }
    }

    fn function(&self, pair: &Pair<Rule>) -> Name {
        Spanned { value: pair.as_str().to_uppercase(), span: self.span(pair) }
    }
}

fn unrepeated<'n>(name: &Name, mut earlier: impl Iterator<Item = &'n Name>) -> Outcome<()> {
    match earlier.find(|earlier| earlier.value == name.value) {
        Some(first) => Err(Diagnostic::error(format!("`{}` is named twice", name.value))
            .at(&name.span)
            .related(&first.span, "also here")),
        None => Ok(()),
    }
}
