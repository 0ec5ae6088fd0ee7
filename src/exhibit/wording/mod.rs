//! A formula as a footnote gives it: in column numbers, with square brackets for grouping.

mod operators;
mod terms;

use super::Piece;
use super::naming::{dimension_title, dimensions_in_sentence, in_sentence, title};
use super::numbering::Register;
use crate::diagnostic::words::one_line;
use crate::functions::{self, Presence};
use crate::ir::{Case, DimId, Fold, Goal, Index, Key, NodeId, Op, Operator, Program, Reduce, Role, Type, cell};

/// A formula of more nodes is quoted as it was typed.
const MOST_NODES: usize = 150;

/// How tightly a formula holds together; a looser one is bracketed inside a tighter one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Clause,
    Logic,
    Comparison,
    Phrase,
    Sum,
    Reduction,
    Product,
    Sign,
    Power,
    Atom,
}

pub struct Wording<'a> {
    register: &'a Register<'a>,
    program: &'a Program,
    exhibit: usize,
    pieces: Vec<Piece>,
    nodes: usize,
    /// The values that it has given by their titles.
    named: Vec<(NodeId, String)>,
}

impl<'a> Wording<'a> {
    /// `defined` holds the steps that the sheet's footnotes have spelt out so far.
    pub fn of(
        register: &'a Register<'a>,
        exhibit: usize,
        lead: &str,
        node: NodeId,
        defined: &mut Vec<NodeId>,
    ) -> Vec<Piece> {
        let (program, pieces) = (&*register.instance.program, vec![Piece::Text(lead.into())]);
        let mut wording = Self { register, program, exhibit, pieces, nodes: 0, named: Vec::new() };
        wording.formula(node, Binding::Clause);
        if wording.nodes > MOST_NODES {
            let typed = program[node].span.as_ref().map_or("…", |span| span.text());
            return vec![Piece::Text(format!("{lead}{}", one_line(typed)))];
        }
        wording.define_terms(defined);
        wording.pieces
    }

    fn text(&mut self, text: impl Into<String>) {
        self.pieces.push(Piece::Text(text.into()));
    }

    fn then(&mut self, text: impl Into<String>, node: NodeId, least: Binding) {
        self.text(text);
        self.formula(node, least);
    }

    fn formula(&mut self, node: NodeId, least: Binding) {
        self.nodes += 1;
        let start = self.pieces.len();
        if self.nodes <= MOST_NODES && self.bare(node) < least {
            self.pieces.insert(start, Piece::Text("[".into()));
            self.text("]");
        }
    }

    fn bare(&mut self, node: NodeId) -> Binding {
        let program = self.program;
        match &program[node].op {
            &Op::Constant(constant) => return self.constant(node, constant),
            Op::Input(input) => self.text(in_sentence(&title(&program[*input].name, &Default::default()))),
            Op::Label(dim) => return self.name(node, dimension_title(program, *dim)),
            Op::Position(dim) => self.text(format!("position in {}", self.dims(&[*dim]))),
            Op::Copy(_, Role::Value(value)) => {
                return self.name(node, title(&program[*value].name, &program[*value].meta));
            }
            Op::Copy(inner, Role::Spread) => return self.bare(*inner),
            Op::Copy(_, Role::Call { name, arguments, over }) => self.call(name, arguments, over, None),
            Op::Operator(operator, operands) => return self.operation(*operator, operands),
            Op::Function(id, operands) => {
                let primitive = functions::get(*id);
                self.call(primitive.name, &self.as_typed(primitive, operands), &[], None);
            }
            Op::Kernel(call) => {
                let primitive = functions::get(call.primitive);
                self.call(primitive.name, &self.as_typed(primitive, &call.arguments), &call.axes.concat(), call.filter);
            }
            &Op::Select { condition, then, otherwise } => {
                self.formula(then, Binding::Phrase);
                self.then(" if ", condition, Binding::Logic);
                if !self.is_blank(otherwise) && !self.is_refusal(otherwise) {
                    self.then(", otherwise ", otherwise, Binding::Clause);
                }
                return Binding::Clause;
            }
            Op::Cases { cases, otherwise } => return self.cases(cases, *otherwise),
            Op::Gather { source, keys, default } => return self.subscript(*source, keys, *default),
            Op::Reduce(reduce) => return self.reduction(reduce),
            &Op::Running { fold, operand, along, descending } => {
                self.then(format!("running {} of ", fold_words(fold)), operand, Binding::Atom);
                self.text(format!(" {} {}", if descending { "back from the last" } else { "by" }, self.dims(&[along])));
                return Binding::Phrase;
            }
            Op::Seed { .. } => self.text("seed"),
            Op::Variable { .. } => self.text("x"),
            Op::Search(search) if search.goal == Goal::Root => {
                self.text("the x at which ");
                if let Op::Operator(Operator::Subtract, sides) = &program[search.body].op {
                    self.list(sides, " = ", Binding::Sum);
                } else {
                    self.formula(search.body, Binding::Sum);
                    self.text(" = 0");
                }
                return Binding::Clause;
            }
            Op::Search(search) => {
                self.then("integral of ", search.body, Binding::Product);
                self.then(" for x from ", search.low, Binding::Sum);
                self.then(" to ", search.high, Binding::Sum);
                return Binding::Phrase;
            }
            Op::Optimise(problem) => {
                let verb = if problem.maximise { "maximises" } else { "minimises" };
                self.then(format!("the x that {verb} "), problem.objective, Binding::Sum);
                self.text(if problem.constraints.is_empty() { "" } else { ", within the model's constraints" });
                return Binding::Clause;
            }
        }
        Binding::Atom
    }

    fn is_blank(&self, node: NodeId) -> bool {
        matches!(self.program[node].op, Op::Constant(constant) if cell::is_blank(constant))
    }

    /// `FAIL(…)`, whose message is for whoever runs the model.
    fn is_refusal(&self, node: NodeId) -> bool {
        match self.program[node].op {
            Op::Copy(inner, Role::Spread) => self.is_refusal(inner),
            Op::Function(id, _) => functions::get(id).name == "FAIL",
            _ => false,
        }
    }

    fn dims(&self, dims: &[DimId]) -> String {
        dimensions_in_sentence(self.program, dims)
    }

    fn constant(&mut self, node: NodeId, constant: f64) -> Binding {
        let (node, texts) = (&self.program[node], self.register.instance.texts());
        let typed =
            node.span.as_ref().map(|span| span.text()).filter(|text| cell::parse_number(text) == Some(constant));
        self.text(match node.ty {
            _ if cell::is_blank(constant) => "blank".to_owned(),
            Type::Text if !constant.is_nan() => format!("\"{}\"", texts.get(constant)),
            ty => typed.map_or_else(|| cell::spell(constant, ty, texts), str::to_owned),
        });
        if constant < 0.0 { Binding::Sign } else { Binding::Atom }
    }

    /// The arguments less those that the compiler supplied.
    fn as_typed(&self, primitive: &functions::Primitive, operands: &[NodeId]) -> Vec<NodeId> {
        let op = |node: NodeId| &self.program[node].op;
        let mut typed: Vec<_> = operands.iter().copied().filter(|&node| !matches!(op(node), Op::Seed { .. })).collect();
        while let Some((&last, parameter)) =
            typed.last().and_then(|last| Some((last, primitive.parameters.get(typed.len() - 1)?)))
        {
            match (parameter.presence, op(last)) {
                (Presence::Default(default), &Op::Constant(given)) if cell::same(default, given) => typed.pop(),
                (Presence::Labels, _) => typed.pop(),
                _ => break,
            };
        }
        typed
    }

    fn call(&mut self, name: &str, arguments: &[NodeId], over: &[DimId], filter: Option<NodeId>) {
        self.text(format!("{name}("));
        self.list(arguments, ", ", Binding::Logic);
        if !over.is_empty() {
            self.text(format!(" over {}", self.dims(over)));
        }
        self.filter(filter);
        self.text(")");
    }

    fn list(&mut self, operands: &[NodeId], separator: &str, least: Binding) {
        for (index, &operand) in operands.iter().enumerate() {
            self.then(if index == 0 { "" } else { separator }, operand, least);
        }
    }

    fn filter(&mut self, filter: Option<NodeId>) {
        if let Some(filter) = filter {
            self.then(" where ", filter, Binding::Logic);
        }
    }

    fn cases(&mut self, cases: &[Case], otherwise: Option<NodeId>) -> Binding {
        for (index, case) in cases.iter().enumerate() {
            self.then(if index == 0 { "" } else { "; " }, case.value, Binding::Phrase);
            let labels: Vec<_> = case.at.iter().map(|(_, label)| label.value.as_str()).collect();
            self.text(format!(" for {}", labels.join(", ")));
        }
        if let Some(otherwise) = otherwise {
            self.then("; otherwise ", otherwise, Binding::Phrase);
        }
        Binding::Clause
    }

    fn subscript(&mut self, source: NodeId, keys: &[Key], default: Option<NodeId>) -> Binding {
        self.formula(source, Binding::Atom);
        for (index, key) in keys.iter().enumerate() {
            let (lead, dim) = (if index == 0 { " at" } else { "," }, self.dims(&[key.dim]));
            match key.index {
                Index::Shift(-1) => self.text(format!("{lead} the previous {dim}")),
                Index::Shift(1) => self.text(format!("{lead} the next {dim}")),
                Index::Shift(shift) => self.text(format!("{lead} {shift:+} places along {dim}")),
                Index::Position(position) => self.then(format!("{lead} {dim} number "), position, Binding::Atom),
                Index::Label(label) if self.program[label].shape.has(key.dim) => {
                    self.then(format!("{lead} "), label, Binding::Sum)
                }
                Index::Label(label) => self.then(format!("{lead} {dim} = "), label, Binding::Sum),
            }
        }
        if let Some(default) = default.filter(|&default| !self.is_blank(default)) {
            self.then(" (if none, ", default, Binding::Phrase);
            self.text(")");
        }
        Binding::Phrase
    }

    fn reduction(&mut self, reduce: &Reduce) -> Binding {
        self.then(format!("{} of ", fold_words(reduce.fold)), reduce.operand, Binding::Atom);
        self.text(format!(" over {}", self.dims(&reduce.over)));
        // That blanks are passed over goes without saying.
        let is_plain = |filter: &NodeId| matches!(&self.program[*filter].op, Op::Operator(Operator::Known, known) if known[..] == [reduce.operand]);
        let filter = reduce.filter.filter(|filter| !is_plain(filter));
        self.filter(filter);
        for (index, &(_, key)) in reduce.by.iter().enumerate() {
            self.then(if index == 0 { ", by " } else { " and " }, key, Binding::Sum);
        }
        // With nothing after its dimensions, it is closed at both ends.
        if filter.is_none() && reduce.by.is_empty() { Binding::Reduction } else { Binding::Phrase }
    }
}

fn fold_words(fold: Fold) -> &'static str {
    match fold {
        Fold::Sum => "sum",
        Fold::Product => "product",
        Fold::Min => "least",
        Fold::Max => "greatest",
        Fold::Count => "count",
        Fold::Average => "mean",
        Fold::And => "all",
        Fold::Or => "any",
        Fold::First => "first",
        Fold::Last => "last",
    }
}
