//! Makes each home when it is first needed, and chooses how its cells lie.

use super::{Lowered, Lowerer, Stop};
use crate::excel::home::{Home, HomeId, Layout, Slot, Subject};
use crate::excel::plan::{Cause, LARGEST_HOME, MOST_ACROSS};
use crate::functions;
use crate::ir::{DimId, KernelCall, NodeId, Op, Reduce, Shape, Type};

impl<'a> Lowerer<'a> {
    pub(super) fn home_of(&mut self, node: NodeId) -> Lowered<HomeId> {
        let node = self.plan.host(node).unwrap_or(node);
        if let Some(home) = self.by_node[node.index()] {
            return Ok(home);
        }
        let home = self.home(Subject::Node(node))?;
        self.by_node[node.index()] = Some(home);
        Ok(home)
    }

    pub(super) fn home(&mut self, subject: Subject) -> Lowered<HomeId> {
        if let Some(&home) = self.by_subject.get(&subject) {
            return Ok(home);
        }
        let exhibited = if let Subject::Node(node) = subject { self.plan.exhibited.get(&node) } else { None };
        let (down, across, ty) = self.dims_and_type(subject)?;
        // A ragged reduction leaves half of its helper empty.
        if self.instance.size(&down) > LARGEST_HOME
            || self.instance.size(&[down.as_slice(), &across].concat()) > 2 * LARGEST_HOME
        {
            return Err(Stop::Freeze(subject.node().unwrap_or(NodeId(0)), Cause::TooLarge));
        }
        let (layout, labelled) = match exhibited {
            Some((layout, site)) => (layout.clone(), site.labels.iter().map(|&(dim, _)| dim).collect()),
            None => (Layout::new(self.instance, down.clone(), across.clone()), [down, across].concat()),
        };
        let home = HomeId(self.homes.len() as u32);
        let slots = vec![Slot::UNSEEN; layout.size()];
        self.homes.push(Home { subject, ty, layout, labelled, slots, reads: Vec::new(), arrays: Default::default() });
        self.by_subject.insert(subject, home);
        Ok(home)
    }

    fn dims_and_type(&mut self, subject: Subject) -> Lowered<(Vec<DimId>, Vec<DimId>, Type)> {
        let program = self.program;
        let ((down, across), ty) = match subject {
            Subject::Node(node) => (self.usual(&program[node].shape), program[node].ty),
            Subject::Labels(dim) => ((vec![dim], Vec::new()), self.instance.labels(dim).ty),
            Subject::Positions(dim) => ((vec![dim], Vec::new()), Type::Number),
            Subject::Place { key, .. } => (self.usual(&program[key].shape), Type::Number),
            Subject::Group { reduction, .. } => (self.for_terms(reduction, false), Type::Number),
            Subject::Terms { reduction, is_spread } => {
                (self.for_terms(reduction, is_spread), program[self.reduction(reduction).operand].ty)
            }
            Subject::Carried(reduction) => (self.for_terms(reduction, true), program[reduction].ty),
            Subject::Argument { kernel, index } => {
                let call = self.kernel_call(kernel);
                let along = functions::get(call.primitive).parameters[index].along;
                (self.for_kernel(kernel, along), program[call.arguments[index]].ty)
            }
            Subject::Array(kernel) => {
                let along = functions::get(self.kernel_call(kernel).primitive).result_along();
                (self.for_kernel(kernel, along), program[kernel].ty)
            }
            Subject::AsWritten(node) => {
                let home = self.home_of(node)?;
                let layout = &self.homes[home.index()].layout;
                ((layout.down.clone(), layout.across.clone()), program[node].ty)
            }
        };
        Ok((down, across, ty))
    }

    pub(super) fn reduction(&self, node: NodeId) -> &'a Reduce {
        let Op::Reduce(reduce) = &self.program[node].op else { unreachable!("only a reduction has terms") };
        reduce
    }

    pub(super) fn kernel_call(&self, node: NodeId) -> &'a KernelCall {
        let Op::Kernel(call) = &self.program[node].op else { unreachable!("only a kernel has arguments") };
        call
    }

    /// One dimension across and the rest down; or all down, if no more than one has several labels.
    fn usual(&self, shape: &Shape) -> (Vec<DimId>, Vec<DimId>) {
        const MOST_AT_A_GLANCE: usize = 40;
        let length = |dim: &DimId| self.instance.length(*dim);
        let several: Vec<DimId> = shape.iter().copied().filter(|dim| length(dim) > 1).collect();
        let exhibited = several.iter().rev().find(|dim| self.plan.shown_across.contains(dim));
        let last = several.last().filter(|dim| length(dim) <= MOST_AT_A_GLANCE);
        let across = exhibited.or(last).or(several.iter().rev().min_by_key(|dim| length(dim)));
        let across: Vec<_> =
            across.filter(|dim| several.len() > 1 && length(dim) <= MOST_ACROSS).copied().into_iter().collect();
        (shape.without(&across).to_vec(), across)
    }

    /// A layout in which the terms of each cell of a reduction make one rectangle.
    fn for_terms(&self, node: NodeId, is_spread: bool) -> (Vec<DimId>, Vec<DimId>) {
        let reduce = self.reduction(node);
        let groups: Vec<_> = reduce.by.iter().map(|&(dim, _)| dim).filter(|_| !is_spread).collect();
        let others = self.program[node].shape.without(&groups);
        let (down, across) = self.usual(&others.with(&reduce.over));
        let (inner, outer): (Vec<_>, Vec<_>) = down.into_iter().partition(|dim| reduce.over.contains(dim));
        ([outer, inner].concat(), across)
    }

    /// A series runs down, and so do a matrix's rows. A series along a matrix's columns runs down too.
    fn for_kernel(&self, node: NodeId, along: functions::Along) -> (Vec<DimId>, Vec<DimId>) {
        let call = self.kernel_call(node);
        let result = functions::get(call.primitive).result_along().dims(&call.axes);
        let others = self.program[node].shape.without(&result);
        if along == functions::Along::Both {
            return ([&others[..], &call.axes[0]].concat(), call.axes[1].clone());
        }
        let across: Vec<_> =
            others.last().filter(|&&dim| self.instance.length(dim) <= MOST_ACROSS).copied().into_iter().collect();
        ([&others.without(&across)[..], &along.dims(&call.axes)].concat(), across)
    }
}
