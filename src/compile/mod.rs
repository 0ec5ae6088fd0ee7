//! Expands functions and components, and infers shapes and types. It knows no labels.
//!
//! First every name of the model and its components is declared as an [`Item`]. The items are then built in dependency
//! order, so that each node has its shape and type as soon as it is made. A cycle is built again until they settle.

mod arguments;
mod axes;
mod calls;
mod checks;
mod components;
mod context;
mod declare;
mod dimensions;
mod draws;
mod exhibits;
mod forms;
mod formulas;
mod functions;
mod inputs;
mod items;
mod names;
mod nodes;
mod operators;
mod order;
mod overrides;
mod reductions;
mod scenarios;
mod searches;
mod size;
mod solves;
mod subscripts;
mod types;
mod values;

use std::rc::Rc;

pub use calls::in_place_of_excels;
use context::{Context, Local};
use indexmap::IndexMap;
use items::{Item, Scope, ScopeId};
use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Place, Span, drop_repeats, has_errors};
use crate::ir::{Dataset, DimId, NodeId, Program};
use crate::model::{Declarations, Function};
use crate::syntax::{Expr, Name};

/// How many of the latest messages a new one is compared with.
const RECENT: usize = 100;

/// Of the dataset it reads only types, and which columns are there. `scenario` is applied to the model itself.
/// `None` if there is an error, here or in what it was given.
pub fn compile(
    model: &Declarations,
    dataset: &Dataset,
    scenario: Option<&str>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program> {
    let program = Program {
        title: model.title.clone(),
        about: model.about.clone(),
        style: model.style.clone(),
        ..Program::default()
    };
    let mut compiler = Compiler {
        program,
        dataset,
        scopes: Vec::new(),
        items: Vec::new(),
        variants: IndexMap::new(),
        links: None,
        twins_to_come: 0,
        least_nodes_of: FxHashMap::default(),
        is_unknown: Vec::new(),
        within: None,
        calls: Vec::new(),
        solves: Vec::new(),
        bound: Vec::new(),
        seeds_made: 0,
        nodes_made: 0,
        found: Vec::new(),
    };
    compiler.declare_model(model);
    compiler.attach_overrides();
    compiler.check_scenarios();
    scenario.into_iter().for_each(|name| compiler.apply_scenario(name));
    compiler.build_items(compiler.roots());
    compiler.build_input_rules();
    compiler.build_checks();
    compiler.program.exhibits = exhibits::compile(&mut compiler, &model.exhibits);
    compiler.check_uncalled_functions();
    compiler.open_solves();

    if compiler.is_too_large() {
        compiler.found = vec![compiler.size_refusal()];
    }
    let Compiler { program, mut found, .. } = compiler;
    drop_repeats(&mut found);
    found.sort_by_cached_key(|diagnostic| match &diagnostic.place {
        Place::Span(span) => (span.source.name.clone(), span.range.start),
        _ => Default::default(),
    });
    diagnostics.append(&mut found);
    (!has_errors(diagnostics)).then_some(program)
}

struct Compiler<'m> {
    program: Program,
    dataset: &'m Dataset,
    /// The model, then its components.
    scopes: Vec<Scope<'m>>,
    items: Vec<Item<'m>>,
    /// The scenarios that formulas name, each by its scope, the variant that it is taken in, and its prefix.
    variants: IndexMap<(ScopeId, Option<usize>, String), scenarios::Variant<'m>>,
    /// Found when a scenario first needs them, and kept until an item is declared.
    links: Option<Rc<scenarios::Links>>,
    /// Items that scenarios are sure to add.
    twins_to_come: usize,
    /// For each function, how many nodes a call makes at least.
    least_nodes_of: FxHashMap<*const Function, usize>,
    /// For each node, whether it rests on a mistake that leaves its shape and type in doubt, and has been reported.
    is_unknown: Vec<bool>,
    /// The named value being built.
    within: Option<crate::ir::ValueId>,
    /// The calls being expanded, outermost first.
    calls: Vec<functions::Expansion<'m>>,
    solves: Vec<solves::Solve>,
    /// Names that the exhibits have added.
    bound: Vec<(String, Local)>,
    /// These two count what has been rolled back too.
    seeds_made: usize,
    nodes_made: usize,
    found: Vec<Diagnostic>,
}

impl Compiler<'_> {
    /// Builds a formula in the model's own scope.
    fn formula(&mut self, formula: &Expr) -> NodeId {
        let mut context = Context::new(ScopeId::MODEL, None, self.stream_of(formula.span.text()));
        context.locals.clone_from(&self.bound);
        self.free_standing(formula, &context)
    }

    /// Makes a name stand for this node in later calls of [`Self::formula`].
    fn bind_value(&mut self, name: &str, node: NodeId) {
        self.bind(name, Local::Value(node));
    }

    fn bind_dimension(&mut self, name: &str, dim: DimId) {
        self.bind(name, Local::Dimension(dim));
    }

    fn bind(&mut self, name: &str, local: Local) {
        self.bound.retain(|(other, _)| other != name);
        self.bound.push((name.to_owned(), local));
    }

    /// The model's dimension of this name. `None` after reporting that there is none.
    fn dimension(&mut self, name: &Name) -> Option<DimId> {
        let context = Context::new(ScopeId::MODEL, None, 0);
        self.build_named(&[&name.value], &context);
        self.dimension_named(name, &context)
    }

    /// A mistake inside a function leads back to the line that called it.
    fn report(&mut self, mut diagnostic: Diagnostic) {
        for call in self.calls.iter().rev() {
            let name = &call.function.signature.name.value;
            if !call.is_built_in {
                diagnostic = diagnostic.related(&call.span, format!("in this call of `{name}`"));
            } else if let Place::Span(inner) = diagnostic.place.clone()
                && inner.source.name == call.function.signature.span.source.name
            {
                diagnostic = diagnostic.at(&call.span).related(&inner, format!("inside `{name}`"));
            }
        }
        // A mistake in a function recurs at each call, and there may be millions.
        let is_same = |other: &Diagnostic| other.place == diagnostic.place && other.message == diagnostic.message;
        if !self.found.iter().rev().take(RECENT).any(is_same) {
            self.found.push(diagnostic);
        }
    }

    /// Reports a mistake, and gives a node that stands for whatever was meant.
    fn refuse(&mut self, diagnostic: Diagnostic, span: &Span) -> NodeId {
        self.report(if diagnostic.place == Place::Nowhere { diagnostic.at(span) } else { diagnostic });
        self.unknown(span)
    }
}
