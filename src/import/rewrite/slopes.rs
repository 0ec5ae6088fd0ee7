//! Neighbours whose references move at a steady pace of their own, such as a sum that shrinks by a row in each
//! column or a walk along a diagonal, become copies of one formula.

use rustc_hash::FxHashMap;

use crate::xlsx::formula::{ACROSS, DOWN, Edge, Formula, Workbook, moved};

const SHORTEST: usize = 3;

pub fn unite(book: &mut Workbook, sheet: usize) {
    let mut skeletons: FxHashMap<Formula, usize> = FxHashMap::default();
    let mut skeleton_of: FxHashMap<usize, usize> = FxHashMap::default();
    for id in book.grids[sheet].cells.iter().filter_map(|cell| cell.formula) {
        let next = skeletons.len();
        let skeleton = || *skeletons.entry(book.formulas[id].with_edges(|_| Edge::fixed(0))).or_insert(next);
        skeleton_of.entry(id).or_insert_with(skeleton);
    }
    for direction in [DOWN, ACROSS] {
        for place in 0..book.grids[sheet].cells.len() {
            let grid = &book.grids[sheet];
            let start = grid.cells[place].at;
            // A cell that has no copy beside it, with its skeleton and the edges that it reads.
            let loner = |steps: i64| {
                let at = moved(start, direction, steps);
                let id = grid.get(at)?.formula?;
                let is_copy = |(direction, steps)| {
                    grid.get(moved(at, direction, steps)).and_then(|cell| cell.formula) == Some(id)
                };
                let has_copy = [(DOWN, -1), (DOWN, 1), (ACROSS, -1), (ACROSS, 1)].into_iter().any(is_copy);
                let skeleton = *skeleton_of.get(&id).filter(|_| !has_copy)?;
                let edges = book.formulas[id].references().flat_map(|reference| reference.edges.concat());
                Some((id, skeleton, edges.map(|edge| edge.from(at)).collect::<Vec<_>>()))
            };
            let Some((id, skeleton, first)) = loner(0) else { continue };
            let Some((.., second)) = loner(1).filter(|next| next.1 == skeleton) else { continue };
            let paces: Vec<i64> = first.iter().zip(&second).map(|(a, b)| b - a).collect();
            let keeps_pace = |&steps: &i64| {
                let expected = first.iter().zip(&paces).map(|(edge, pace)| edge + pace * steps);
                loner(steps).is_some_and(|(_, other, edges)| other == skeleton && expected.eq(edges))
            };
            let places: Vec<usize> =
                (0..).take_while(keeps_pace).filter_map(|steps| grid.find(moved(start, direction, steps))).collect();
            if places.len() < SHORTEST {
                continue;
            }
            let mut paces = paces.into_iter();
            let united = book.formulas[id].with_edges(|edge| {
                let mut slopes = edge.slopes;
                slopes[direction] = paces.next().unwrap_or(0);
                Edge { base: edge.from(start) - Edge { base: 0, slopes }.from(start), slopes }
            });
            places.into_iter().for_each(|place| book.set_formula(sheet, place, united.clone()));
        }
    }
}
