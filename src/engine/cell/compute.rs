//! What each kind of node computes for one cell.

use std::rc::Rc;

use super::{Batch, CellEvaluator, Outcome, Scope};
use crate::functions::kernels::{self, Operands};
use crate::functions::random::seed;
use crate::functions::solvers::{self, Searcher, Step, Trial};
use crate::functions::{self, Failure, Primitive, folds, operators};
use crate::ir::cell::{self, is_blank};
use crate::ir::{
    BLANK, DimId, ErrorKind, Fold, Index, KernelCall, Key, NodeId, Op, Operator, Optimise, Point, Reduce, Search,
};

impl CellEvaluator<'_> {
    pub(super) fn compute(&mut self, node: NodeId, point: &mut Point) -> Outcome<f64> {
        let instance = self.instance;
        Ok(match &instance.program[node].op {
            Op::Constant(cell) => *cell,
            Op::Input(_) => unreachable!("inputs are bound before they are read"),
            Op::Label(dim) => instance.labels(*dim).cells[point[*dim]],
            Op::Position(dim) => point[*dim] as f64 + 1.0,
            Op::Copy(operand, _) => self.get(*operand, point)?,
            Op::Operator(operator @ (Operator::IfBlank | Operator::IfError | Operator::IfNa), operands) => {
                let first = self.get(operands[0], point)?;
                if operators::falls_back(*operator, first) { self.get(operands[1], point)? } else { first }
            }
            Op::Operator(operator, operands) => {
                operators::apply(*operator, &self.each(operands, point)?, instance.texts())
            }
            Op::Function(id, operands) => {
                functions::call(functions::get(*id), &self.each(operands, point)?, instance.texts())
            }
            Op::Select { condition, then, otherwise } => match self.get(*condition, point)? {
                status if status.is_nan() => status,
                0.0 => self.get(*otherwise, point)?,
                _ => self.get(*then, point)?,
            },
            Op::Cases { cases, otherwise } => {
                match instance.case_at(node, point).map(|case| cases[case].value).or(*otherwise) {
                    Some(chosen) => self.get(chosen, point)?,
                    None => ErrorKind::NotAvailable.cell(),
                }
            }
            Op::Gather { source, keys, default } => match (self.locate(keys, point)?, default) {
                (Located::At(mut there), _) => self.get(*source, &mut there)?,
                (Located::Status(status), _) => status,
                (Located::Missing, Some(default)) => self.get(*default, point)?,
                (Located::Missing, None) => ErrorKind::NotAvailable.cell(),
            },
            Op::Reduce(reduce) if reduce.by.is_empty() => self.reduce(reduce, point)?[0],
            &Op::Running { fold, operand, along, descending } => {
                let before = match self
                    .locate(&[Key { dim: along, index: Index::Shift(if descending { 1 } else { -1 }) }], point)?
                {
                    Located::At(mut there) => self.get(node, &mut there)?,
                    _ => folds::run_start(fold),
                };
                folds::run_on(fold, before, self.get(operand, point)?)
            }
            Op::Seed { stream } => {
                let shape = &instance.program[node].shape;
                let parts =
                    shape.iter().map(|&dim| instance.seed_part(dim, &instance.seed_name(shape, dim), point[dim]));
                parts.fold(seed::cell(*stream), seed::add)
            }
            Op::Variable { binder } => {
                let offset = instance.offset(&batch_dims(&instance.program[*binder].op), point);
                self.scopes[self.scope_of(node)].trial.get(offset).copied().unwrap_or(ErrorKind::NotAvailable.cell())
            }
            op @ (Op::Reduce(_) | Op::Kernel(_) | Op::Search(_) | Op::Optimise(_)) => {
                match &*self.batch(node, point)? {
                    Ok(cells) => cells[instance.offset(&batch_dims(op), point)],
                    Err(failure) => failure.kind.cell(),
                }
            }
        })
    }

    fn each(&mut self, operands: &[NodeId], point: &mut Point) -> Outcome<Vec<f64>> {
        operands.iter().map(|&operand| self.get(operand, point)).collect()
    }

    /// Keys are read all at once, at the cell's own point.
    fn locate(&mut self, keys: &[Key], point: &mut Point) -> Outcome<Located> {
        let (mut there, mut cells, mut is_missing) = (point.clone(), Vec::new(), false);
        for key in keys {
            let labels = self.instance.labels(key.dim);
            let position = match key.index {
                Index::Shift(shift) => point[key.dim].checked_add_signed(shift),
                Index::Label(node) | Index::Position(node) => {
                    let cell = self.get(node, point)?;
                    cells.push(cell);
                    match key.index {
                        _ if cell.is_nan() => None,
                        Index::Label(_) => labels.find(cell, self.instance.texts()),
                        _ => (cell as usize).checked_sub(1),
                    }
                }
            };
            match position.filter(|&position| position < labels.len()) {
                Some(position) => there[key.dim] = position,
                None => is_missing = true,
            }
        }
        Ok(cell::passed_on(&cells)
            .map_or(if is_missing { Located::Missing } else { Located::At(there) }, Located::Status))
    }

    /// The results of the one computation that gives this cell and its neighbours along [`batch_dims`].
    pub(super) fn batch(&mut self, node: NodeId, point: &mut Point) -> Outcome<Batch> {
        let instance = self.instance;
        let op = &instance.program[node].op;
        let key = (node, instance.offset(&instance.program[node].shape.without(&batch_dims(op)), point));
        let scope = self.scope_of(node);
        if let Some(batch) = self.scopes[scope].batches.get(&key) {
            return Ok(batch.clone());
        }
        let batch = Rc::new(match op {
            Op::Reduce(reduce) => Ok(self.reduce(reduce, point)?),
            Op::Kernel(call) => self.kernel(call, point, kernels::run)?,
            Op::Search(search) => self.search(node, search, point)?.map(|found| vec![found]),
            Op::Optimise(problem) => self.optimise(node, problem, point)?,
            _ => unreachable!("other nodes are computed a cell at a time"),
        });
        self.scopes[scope].batches.insert(key, batch.clone());
        Ok(batch)
    }

    /// One result for each group.
    fn reduce(&mut self, reduce: &Reduce, point: &Point) -> Outcome<Vec<f64>> {
        let (instance, fold, mut point) = (self.instance, reduce.fold, point.clone());
        let keys: Vec<_> = reduce.by.iter().map(|&(dim, key)| Key { dim, index: Index::Label(key) }).collect();
        let groups: Vec<_> = keys.iter().map(|key| key.dim).collect();
        let mut states = vec![(folds::EMPTY, 0.0); instance.size(&groups)];
        for offset in 0..instance.size(&reduce.over) {
            instance.move_to(&reduce.over, offset, &mut point);
            let filter = reduce.filter.map_or(Ok(1.0), |filter| self.get(filter, &mut point))?;
            if filter == 0.0 || is_blank(filter) {
                continue;
            }
            let group = match if keys.is_empty() { None } else { Some(self.locate(&keys, &mut point)?) } {
                None => 0,
                Some(Located::At(there)) => instance.offset(&groups, &there),
                Some(_) => return Ok(vec![ErrorKind::NotAvailable.cell(); states.len()]),
            };
            let cell = if filter.is_nan() { filter } else { self.get(reduce.operand, &mut point)? };
            let (state, known) = &mut states[group];
            *state = folds::combine(fold, *state, folds::term(fold, cell, filter));
            *known += f64::from(!cell.is_nan());
        }
        let finish = |(state, known): (f64, f64)| match folds::finish(fold, state) {
            total if fold == Fold::Average && !total.is_nan() => total / known,
            result => result,
        };
        Ok(states.into_iter().map(finish).collect())
    }

    pub(super) fn kernel<T>(
        &mut self,
        call: &KernelCall,
        point: &Point,
        task: fn(&Primitive, &Operands) -> T,
    ) -> Outcome<T> {
        let (instance, primitive) = (self.instance, functions::get(call.primitive));
        let every_axis = call.axes.concat();
        let filter = call.filter.map(|filter| self.along(filter, &every_axis, point, None)).transpose()?;
        let mut arguments = Vec::new();
        for (&argument, parameter) in call.arguments.iter().zip(primitive.parameters) {
            let dims = parameter.along.dims(&call.axes);
            // What `where` leaves out of a series is not read, so a recurrence may take the median of its earlier cells.
            let wanted = filter.as_deref().filter(|_| call.axes[1].is_empty() && !dims.is_empty());
            arguments.push(self.along(argument, &dims, point, wanted)?);
        }
        let lengths = [instance.size(&call.axes[0]), instance.size(&call.axes[1])];
        let (filter, descending, texts) = (filter.as_deref(), call.descending, instance.texts());
        Ok(task(primitive, &Operands { arguments: &arguments, filter, lengths, descending, texts }))
    }

    fn along(&mut self, node: NodeId, dims: &[DimId], point: &Point, wanted: Option<&[f64]>) -> Outcome<Vec<f64>> {
        let (instance, mut point) = (self.instance, point.clone());
        let cell = |offset: usize| {
            if wanted.is_some_and(|wanted| wanted[offset] == 0.0 || wanted[offset].is_nan()) {
                return Ok(BLANK);
            }
            instance.move_to(dims, offset, &mut point);
            // A kernel may round what it makes of whole numbers.
            self.get(node, &mut point).map(|cell| if dims.is_empty() { cell } else { self.moved(node, &point, cell) })
        };
        (0..instance.size(dims)).map(cell).collect()
    }

    fn search(&mut self, node: NodeId, search: &Search, point: &mut Point) -> Outcome<Result<f64, Failure>> {
        let (mut searcher, mut step) =
            Searcher::start(search.goal, self.get(search.low, point)?, self.get(search.high, point)?);
        loop {
            match step {
                Step::Done(result) => return Ok(result),
                Step::Try(trial) => {
                    step = searcher.report(self.try_at(node, &[trial], |this| this.get(search.body, point))?)
                }
            }
        }
    }

    fn optimise(&mut self, node: NodeId, problem: &Optimise, point: &Point) -> Outcome<Result<Vec<f64>, Failure>> {
        let program = &self.instance.program;
        let problems = program[node].shape.without(&problem.by);
        let start = self.along(problem.start, &problem.by, point, None)?;
        let mut measure = |this: &mut Self| {
            let objective = this.get(problem.objective, &mut point.clone())?;
            let objective = if problem.maximise && !objective.is_nan() { -objective } else { objective };
            let mut trial = Trial { objective, ..Trial::default() };
            for constraint in &problem.constraints {
                let cells = this.along(
                    constraint.residual,
                    &program[constraint.residual].shape.without(&problems),
                    point,
                    None,
                )?;
                if constraint.is_equality { &mut trial.equalities } else { &mut trial.inequalities }.extend(cells);
            }
            Ok(trial)
        };
        solvers::minimise(&start, |unknowns| self.try_at(node, unknowns, &mut measure))
    }

    fn try_at<T>(&mut self, binder: NodeId, trial: &[f64], task: impl FnMut(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.scopes.push(Scope { binder: Some(binder), trial: trial.to_vec(), ..Scope::default() });
        let outcome = self.settle(task);
        self.scopes.pop();
        outcome
    }
}

enum Located {
    At(Point),
    Missing,
    /// A key is blank or an error.
    Status(f64),
}

/// The dimensions along which one computation gives many cells.
fn batch_dims(op: &Op) -> Vec<DimId> {
    match op {
        Op::Reduce(reduce) => reduce.by.iter().map(|&(dim, _)| dim).collect(),
        Op::Kernel(call) => functions::get(call.primitive).result_along().dims(&call.axes),
        Op::Optimise(problem) => problem.by.clone(),
        _ => Vec::new(),
    }
}
