//! A draft with a place and a name for every home, from which formulas can be spelt.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::exhibited::FIRST_PAGE;
use super::formulas::{Formula, HOLE};
use super::home::{Holds, Home, HomeId, Reference, Site, Slot, Subject};
use super::names::{Names, quoted};
use super::tables::{self, TableSheet};
use super::titles::named_value;
use crate::engine::Instance;
use crate::exhibit::Page;
use crate::ir::{NodeId, Op, Owner};
use crate::xlsx::{Address, Area};

pub const COVER: &str = "Cover";

pub struct Book<'a> {
    pub instance: &'a Instance,
    pub pages: &'a [Page],
    pub draft: Draft,
    pub table_sheets: Vec<TableSheet>,
    /// The name of every sheet: the cover, the pages, and then those of tables.
    pub sheets: Vec<String>,
    /// For each home; `None` if no formula came to read it.
    pub sites: Vec<Option<Site>>,
    /// For each home, its defined name.
    pub names: Vec<Option<String>>,
    pub homes_of_nodes: FxHashMap<NodeId, HomeId>,
    quoted_sheets: Vec<String>,
}

/// For each skeleton in a home and each of its references, how often these stay put from one cell to the next, less
/// how often they move: the first row, the first column, the last row and the last column.
pub type Anchors = FxHashMap<u32, Vec<[i32; 4]>>;

/// Where a formula stands.
#[derive(Clone, Copy)]
pub struct Standpoint<'a> {
    pub sheet: usize,
    pub address: Address,
    pub home: Option<(HomeId, &'a Anchors)>,
}

impl<'a> Book<'a> {
    pub fn new(instance: &'a Instance, pages: &'a [Page], draft: Draft) -> Self {
        let (program, homes) = (&instance.program, &draft.homes);
        let ids = || (0..homes.len() as u32).map(HomeId);
        let node_of = |id: HomeId| if let Subject::Node(node) = homes[id.index()].subject { Some(node) } else { None };
        let homes_of_nodes: FxHashMap<_, _> = ids().filter_map(|id| Some((node_of(id)?, id))).collect();
        let mut sites: Vec<_> = ids().map(|id| Some(draft.plan.exhibited.get(&node_of(id)?)?.1.clone())).collect();
        let is_used = used(&draft, &homes_of_nodes);
        let unplaced = ids()
            .filter(|id| is_used[id.index()] && sites[id.index()].is_none() && !homes[id.index()].slots.is_empty());
        let table_sheets =
            tables::place(instance, &draft.plan, homes, unplaced.collect(), FIRST_PAGE + pages.len(), &mut sites);

        // The author's names are given out first.
        let mut given = Names::default();
        given.sheet(super::way_back::record::SHEET);
        let page_names: Vec<_> = pages.iter().map(|page| given.sheet(&page.name)).collect();
        let mut sheets = [vec![given.sheet(COVER)], page_names].concat();
        sheets.extend(table_sheets.iter().map(|sheet| given.sheet(&sheet.name)));

        let wanted = |id: HomeId| match homes[id.index()].subject {
            Subject::Node(node) => match (named_value(program, node), &program[node].op) {
                (Some(value), _) => (value.owner != Owner::Call).then(|| (0, node.0, value.name.clone())),
                (_, Op::Input(input)) => Some((1, node.0, format!("{}_as_given", program[*input].name))),
                _ => None,
            },
            Subject::Labels(dim) => (!program[dim].is_local).then(|| (1, dim.0, program[dim].name.clone())),
            _ => None,
        };
        let mut named: Vec<_> =
            ids().filter(|id| sites[id.index()].is_some()).filter_map(|id| Some((wanted(id)?, id.0))).collect();
        named.sort_unstable();
        let (mut given, mut names) = (Names::default(), vec![None; homes.len()]);
        for ((.., name), id) in named {
            names[id as usize] = Some(given.defined(&name));
        }
        let quoted_sheets = sheets.iter().map(|sheet| quoted(sheet)).collect();
        Self { instance, pages, draft, table_sheets, sheets, sites, names, homes_of_nodes, quoted_sheets }
    }

    pub fn home(&self, id: HomeId) -> &Home {
        &self.draft.homes[id.index()]
    }

    pub fn site(&self, id: HomeId) -> &Site {
        self.sites[id.index()].as_ref().expect("every home that a formula reads has been placed")
    }

    pub fn placed(&self) -> impl Iterator<Item = HomeId> {
        (0..).map(HomeId).zip(&self.sites).filter(|(_, site)| site.is_some()).map(|(id, _)| id)
    }

    /// Where some of a home's cells are on its sheet.
    pub fn area(&self, id: HomeId, area: Area) -> Area {
        let corner = self.site(id).corner;
        let moved = |address: Address| Address::new(corner.row + address.row, corner.column + address.column);
        Area { first: moved(area.first), last: moved(area.last) }
    }

    /// `'Exhibit 1'!$B$5:$B$14`.
    pub fn absolute(&self, sheet: usize, area: Area) -> String {
        let mut text = format!("{}!", self.quoted_sheets[sheet]);
        spell_area(area, [true; 4], &mut text);
        text
    }

    /// Finds which references of a home's formulas get a `$`, so that each can be filled down and across.
    pub fn anchors(&self, id: HomeId) -> Anchors {
        const MOST_SAMPLED: usize = 20_000;
        let (home, formulas, mut anchors) = (self.home(id), &self.draft.formulas, Anchors::default());
        let Some(whole) = home.layout.whole() else { return anchors };
        let formula_at =
            |address| match whole.contains(address).then(|| home.slots[home.layout.offset_at(address)].holds) {
                Some(Holds::Formula(formula)) => Some(formula),
                _ => None,
            };
        for address in whole.cells().take(MOST_SAMPLED) {
            let Some(formula) = formula_at(address) else { continue };
            for (side, next) in
                [Address::new(address.row + 1, address.column), Address::new(address.row, address.column + 1)]
                    .into_iter()
                    .enumerate()
            {
                let Some(next) = formula_at(next).filter(|next| next.skeleton == formula.skeleton) else { continue };
                let votes = anchors
                    .entry(formula.skeleton)
                    .or_insert_with(|| vec![[0; 4]; formulas.references(formula).count()]);
                for (hole, votes) in votes.iter_mut().enumerate() {
                    if let (Reference::Cells(_, a), Reference::Cells(_, b)) =
                        (formulas.reference(formula, hole), formulas.reference(next, hole))
                    {
                        let line = |address: Address| [address.row, address.column][side];
                        votes[side] += if line(a.first) == line(b.first) { 1 } else { -1 };
                        votes[2 + side] += if line(a.last) == line(b.last) { 1 } else { -1 };
                    }
                }
            }
        }
        anchors
    }

    pub fn spell(&self, formula: Formula, from: Standpoint, out: &mut String) {
        let formulas = &self.draft.formulas;
        let votes = from.home.and_then(|(_, anchors)| anchors.get(&formula.skeleton));
        for (index, text) in formulas.skeleton(formula).split(HOLE).enumerate() {
            if let Some(hole) = index.checked_sub(1) {
                self.spell_reference(
                    formulas.reference(formula, hole),
                    from,
                    votes.map_or([0; 4], |votes| votes[hole]),
                    out,
                );
            }
            out.push_str(text);
        }
    }

    fn spell_reference(&self, reference: Reference, from: Standpoint, votes: [i32; 4], out: &mut String) {
        let (id, area) = match (reference, from.home) {
            (Reference::Cells(id, area), _) => (id, area),
            (Reference::Label(dim), Some((own, _))) => {
                let line =
                    self.site(own).labels.iter().find(|(labelled, _)| *labelled == dim).map_or(0, |&(_, line)| line);
                return match self.home(own).layout.across.contains(&dim) {
                    true => spell_address(Address::new(line, from.address.column), [true, false], out),
                    false => spell_address(Address::new(from.address.row, line), [false, true], out),
                };
            }
            (Reference::Label(_), None) => unreachable!("only a home has labels in line with it"),
        };
        let (layout, sheet) = (&self.home(id).layout, self.site(id).sheet);
        let goes_by_name =
            layout.shape.is_empty() || (sheet != from.sheet && area.size() > 1 && layout.whole() == Some(area));
        if let (true, Some(name)) = (goes_by_name, &self.names[id.index()]) {
            return out.push_str(name);
        }
        if sheet != from.sheet {
            out.push_str(&self.quoted_sheets[sheet]);
            out.push('!');
        }
        // With no neighbour on one side to go by, a reference that stays put on the other is made absolute.
        let is_anchored =
            |index: usize| layout.shape.is_empty() || votes[index] > 0 || (votes[index] == 0 && votes[index ^ 1] > 0);
        spell_area(self.area(id, area), [0, 1, 2, 3].map(is_anchored), out);
    }
}

/// For each home, whether the workbook needs it.
fn used(draft: &Draft, homes_of_nodes: &FxHashMap<NodeId, HomeId>) -> Vec<bool> {
    let loose = &draft.loose;
    let guards = loose.guards.iter().map(|(_, slot)| slot);
    let slots = loose.shown.iter().flat_map(|page| page.values()).chain(&loose.checks).chain(guards);
    let formulas =
        slots.filter_map(|slot: &Slot| if let Holds::Formula(formula) = slot.holds { Some(formula) } else { None });
    let read = formulas.flat_map(|formula| draft.formulas.references(formula));
    let read = read.filter_map(|reference| if let Reference::Cells(home, _) = reference { Some(home) } else { None });
    let whole = draft.plan.values.iter().chain(draft.plan.exhibited.keys()).map(|node| homes_of_nodes[node]);
    let (mut stack, mut is_used): (Vec<_>, _) = (read.chain(whole).collect(), vec![false; draft.homes.len()]);
    while let Some(home) = stack.pop() {
        if !std::mem::replace(&mut is_used[home.index()], true) {
            stack.extend(&draft.homes[home.index()].reads);
        }
    }
    is_used
}

fn spell_area(area: Area, anchored: [bool; 4], out: &mut String) {
    spell_address(area.first, [anchored[0], anchored[1]], out);
    if area.first != area.last {
        out.push(':');
        spell_address(area.last, [anchored[2], anchored[3]], out);
    }
}

fn spell_address(address: Address, [is_row_anchored, is_column_anchored]: [bool; 2], out: &mut String) {
    out.push_str(if is_column_anchored { "$" } else { "" });
    match address.column {
        column @ ..26 => out.push(char::from(b'A' + column as u8)),
        column => out.push_str(&crate::xlsx::column_name(column)),
    }
    write!(out, "{}{}", if is_row_anchored { "$" } else { "" }, address.row + 1).ok();
}
