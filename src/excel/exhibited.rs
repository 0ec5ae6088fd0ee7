//! Finds the values that an exhibit shows whole, in an unbroken rectangle. They are worked out right there.

use indexmap::IndexMap;

use super::home::{Layout, Site};
use super::plan::Plan;
use crate::engine::Instance;
use crate::exhibit::{Content, Page, RowKind};
use crate::ir::{DimId, NodeId, Op};
use crate::xlsx::Address;

/// The cover sheet comes before the pages.
pub const FIRST_PAGE: usize = 1;

pub fn find_homes(instance: &Instance, pages: &[Page], plan: &mut Plan) {
    let program = &instance.program;
    for (index, page) in pages.iter().enumerate() {
        let mut shown: IndexMap<(NodeId, usize), Vec<(usize, Address)>> = IndexMap::new();
        for (address, content) in contents(page) {
            // What stands for a label is not a figure to be typed over.
            let row = &page.rows[address.row as usize];
            let is_label = row.kind == RowKind::Header || row.cells[address.column as usize].is_stub;
            if let (&Content::Value { node, offset }, false) = (content, is_label) {
                shown.entry((node, row.block)).or_default().push((offset, address));
            }
        }
        for ((node, _), mut cells) in shown {
            let host = plan.host(node).unwrap_or(node);
            let is_a_leaf = matches!(program[host].op, Op::Constant(_) | Op::Label(_) | Op::Position(_));
            if is_a_leaf || !plan.is_written(host) || plan.exhibited.contains_key(&host) {
                continue;
            }
            cells.sort_by_key(|&(offset, _)| offset);
            cells.dedup_by_key(|(offset, _)| *offset);
            let Some(layout) = layout_of(instance, node, &cells) else { continue };
            let corner = cells[0].1;
            let labels = layout
                .shape
                .iter()
                .filter_map(|&dim| Some((dim, line_of_labels(page, &layout, corner, dim)?)))
                .collect();
            plan.shown_across.extend(&layout.across);
            plan.give_home(host);
            plan.exhibited.insert(host, (layout, Site { sheet: FIRST_PAGE + index, corner, labels }));
        }
    }
}

/// Each cell of a page that is not empty, by rows.
pub fn contents(page: &Page) -> impl Iterator<Item = (Address, &Content)> {
    let rows = (0..).zip(&page.rows);
    let cells = rows.flat_map(|(row, cells)| {
        (0..).zip(&cells.cells).map(move |(column, cell)| (Address::new(row, column), &cell.content))
    });
    cells.filter(|(_, content)| **content != Content::Empty)
}

pub fn content_at(page: &Page, address: Address) -> Option<&Content> {
    Some(&page.rows.get(address.row as usize)?.cells.get(address.column as usize)?.content)
}

/// The layout that puts every cell of the node where the page has it, if there is one. `cells` is in order of offset.
fn layout_of(instance: &Instance, node: NodeId, cells: &[(usize, Address)]) -> Option<Layout> {
    let shape = &instance.program[node].shape;
    if cells.len() != instance.size(shape) {
        return None;
    }
    let corner = cells[0].1;
    let from_corner = |address: Address| {
        Some(Address::new(address.row.checked_sub(corner.row)?, address.column.checked_sub(corner.column)?))
    };
    let mut steps = Vec::new();
    for (index, &dim) in shape.iter().enumerate() {
        let neighbour = (instance.length(dim) > 1).then(|| cells[instance.size(&shape[index + 1..])].1);
        steps.push((neighbour.map_or(Some(Address::new(u32::MAX, 0)), from_corner)?, dim));
    }
    steps.sort_by_key(|&(step, _)| std::cmp::Reverse(step));
    let dims =
        |is_across: bool| steps.iter().filter(|(step, _)| (step.row == 0) == is_across).map(|&(_, dim)| dim).collect();
    let layout = Layout::new(instance, dims(false), dims(true));
    cells.iter().all(|&(offset, address)| from_corner(address) == Some(layout.address_of(offset))).then_some(layout)
}

/// The column or row that has the dimension's label in line with every cell.
fn line_of_labels(page: &Page, layout: &Layout, corner: Address, dim: DimId) -> Option<u32> {
    const FURTHEST_HEADER: u32 = 8;
    let axis = layout.axis(dim)?;
    let shows =
        |address, along| content_at(page, address) == Some(&Content::Label { dim, position: axis.position_on(along) });
    if axis.is_across {
        let mut rows = (corner.row.saturating_sub(FURTHEST_HEADER)..corner.row).rev();
        rows.find(|&row| (0..layout.columns).all(|column| shows(Address::new(row, corner.column + column), column)))
    } else {
        (0..corner.column)
            .find(|&column| (0..layout.rows).all(|row| shows(Address::new(corner.row + row, column), row)))
    }
}
