//! Turns the rows or columns of a block into variables: each on its own, merged into grids, or broken into cells.

use super::Variable;
use super::islands::{Sheet, mostly};
use crate::xlsx::formula::{ACROSS, DOWN, Formula, Point, Run, moved};

/// Fewer lines of constants than this, under headings of their own, stay apart.
const NARROWEST_GRID: usize = 5;
/// Headed columns that differ more in size than this measure different things.
const WIDEST_SPREAD: f64 = 10.0;
/// A lone line of constants that nothing reads is a list of parameters up to this length.
const LONGEST_LIST: usize = 12;
/// A longer line is one value however its formulas differ.
const LONGEST_BROKEN: usize = 60;

pub fn variables(sheet: &Sheet, block: &[usize], direction: usize) -> Vec<Variable> {
    let lines = sheet.lines(block, direction);
    let start = block.iter().map(|&place| sheet.cell(place).at[direction]).min().unwrap_or(0);
    let table = Table { sheet, direction, start, lines: &lines };
    let mut variables = Vec::new();
    let mut add = |cells: Vec<usize>| variables.push(Variable::new(sheet.book, sheet.index, cells));
    for group in table.groups() {
        match group {
            [line] if !table.is_regular(line) => {
                for run in line.chunk_by(|&a, _| sheet.is_copy_at(a, direction, 1)) {
                    if run.len() > 2 { add(run.to_vec()) } else { run.iter().for_each(|&place| add(vec![place])) }
                }
            }
            _ => add(group.concat()),
        }
    }
    // The longer lines of a table share their rows, with blanks where one is short.
    let whole = variables.iter().filter_map(|variable| variable.runs[direction]).reduce(Run::joined);
    for run in variables.iter_mut().filter_map(|variable| variable.runs[direction].as_mut()) {
        *run = whole.filter(|&whole| may_widen(*run, whole)).unwrap_or(*run);
    }
    variables
}

pub fn may_widen(run: Run, to: Run) -> bool {
    to.covers(run) && 5 * run.len() >= 2 * to.len()
}

struct Table<'a> {
    sheet: &'a Sheet<'a>,
    direction: usize,
    /// The first row, if the lines are columns.
    start: i64,
    lines: &'a [Vec<usize>],
}

impl<'a> Table<'a> {
    /// Neighbouring lines that form a grid, or single lines.
    fn groups(&self) -> Vec<&'a [Vec<usize>]> {
        let mut groups = Vec::new();
        let mut rest = self.lines;
        while !rest.is_empty() {
            let first = self.lines.len() - rest.len();
            let width = 1 + (first + 1..self.lines.len()).take_while(|&next| self.joins_previous(next)).count();
            let (group, later) = rest.split_at(width);
            let is_apart = |line: &Vec<usize>| {
                let how = self.sheet.use_of(line[line.len() / 2]);
                let is_stepped_over = self.direction == ACROSS && how.swept[DOWN];
                // The rows of a statement are values of their own, even where a total reads them all alike.
                let is_in_statement = self.direction == ACROSS
                    && self
                        .lines
                        .iter()
                        .filter(|other| !self.is_data(other) && self.has_caption(other))
                        .nth(1)
                        .is_some();
                self.is_data(line)
                    && self.has_caption(line)
                    && (is_in_statement || !how.is_in_matrix && !is_stepped_over)
            };
            let sizes = || {
                group
                    .iter()
                    .filter_map(|line| self.sheet.cell(line[line.len() / 2]).value.number())
                    .filter(|&size| size != 0.0)
                    .map(f64::abs)
            };
            let is_listing = self.direction == DOWN
                && group.iter().all(|line| self.is_data(line) && self.has_caption(line))
                && sizes().fold(0.0, f64::max) > WIDEST_SPREAD * sizes().fold(f64::MAX, f64::min)
                && !group.iter().any(|line| self.sheet.use_of(line[0]).swept[ACROSS]);
            if is_listing || width < NARROWEST_GRID && group.iter().all(is_apart) {
                groups.extend(group.chunks(1))
            } else {
                groups.push(group)
            }
            rest = later;
        }
        groups
    }

    fn joins_previous(&self, index: usize) -> bool {
        let (sheet, across) = (self.sheet, 1 - self.direction);
        let (before, line) = (&self.lines[index - 1], &self.lines[index]);
        let is_counted = |line: &[usize]| sheet.is_in_series(self.heading(line), across);
        let is_series = |line: &[usize]| mostly(line, |place| sheet.is_in_series(sheet.cell(place).at, self.direction));
        let is_under_numbers = is_counted(before) && is_counted(line);
        if moved(self.heading(before), across, 1) != self.heading(line)
            || is_counted(before) != is_counted(line) && !is_counted(before)
            || index == 1 && is_series(before) && !is_series(line) && !is_under_numbers
        {
            return false;
        }
        let copies = line.iter().filter(|&&place| sheet.is_copy_at(place, across, -1)).count();
        let has_own_heading = self.has_caption(before) && self.has_caption(line);
        let enough = if has_own_heading { 4 * line.len().max(before.len()) } else { 2 * line.len().min(before.len()) };
        let is_alike = |place: usize| sheet.are_alike(sheet.cell(place).at, moved(sheet.cell(place).at, across, -1));
        if 5 * copies >= enough || is_under_numbers && (copies > 0 || mostly(line, is_alike)) {
            return true;
        }
        if self.is_data(before) && self.is_data(line) {
            let is_read_together = |line: &[usize]| mostly(line, |place| sheet.use_of(place).runs(across));
            let is_bare = |line: &[usize]| !self.has_caption(line) && !sheet.use_of(line[0]).is_read;
            let is_keys = index == 1 && sheet.use_of(before[0]).is_in_matrix && is_series(before) && !is_under_numbers;
            return is_under_numbers
                || !is_keys && is_read_together(before) && is_read_together(line)
                || self.lines.len() > 3 && is_bare(before) && is_bare(line);
        }
        // The odd first line of a grid starts a recurrence, or stands under the same heading of numbers.
        let starts_grid = mostly(line, |place| sheet.is_copy_at(place, across, 1));
        let recurs = |place: usize| {
            let cell = sheet.cell(place);
            let reads = sheet.book.formula_of(cell).into_iter().flat_map(|formula| formula.references());
            reads.filter(|read| read.sheet == sheet.index && read.is_one_cell()).any(|read| {
                read.from(cell.at).first() == moved(cell.at, across, -1) && read.edges[across][0].slopes[across] == 1
            })
        };
        let is_mixed = |line: &[usize]| line.len() == 1 || line.iter().any(|&place| sheet.is_constant(place));
        starts_grid
            && (is_under_numbers
                || !has_own_heading
                    && (mostly(line, recurs)
                        || index == 1 && mostly(before, |place| sheet.use_of(place).swept[across])))
            || is_under_numbers && is_mixed(before) && is_mixed(line)
    }

    /// Whether a line is one value, rather than a list of unrelated figures.
    fn is_regular(&self, line: &[usize]) -> bool {
        let is_in_table = self.lines.len() > 1 || line.len() > LONGEST_LIST;
        let is_copied = |line: &[usize]| line.len() > 3 && mostly(line, |place| self.is_like_next(place));
        let is_beside_copies = line.len() > 3
            && self.lines.iter().take(LONGEST_BROKEN).any(|line| line.len() <= LONGEST_BROKEN && is_copied(line));
        let is_regular = |place: usize| match (self.sheet.is_constant(place), self.sheet.use_of(place)) {
            (_, how) if how.named[self.direction] => true,
            (true, _)
                if self.sheet.is_in_series(self.sheet.cell(place).at, self.direction) && !self.has_captions(line) =>
            {
                true
            }
            (true, how) => {
                how.runs(self.direction)
                    || is_beside_copies
                    || is_in_table && !how.is_pinned && !self.is_parameters(line)
            }
            (false, _) => self.sheet.has_copy(place, self.direction),
        };
        let at = |place: usize| self.sheet.cell(place).at;
        let is_of_one_form = || {
            line.len() > LONGEST_LIST / 2
                && !self.has_captions(line)
                && mostly(line, |place| self.sheet.are_alike(at(place), moved(at(place), self.direction, 1)))
        };
        line.len() > LONGEST_BROKEN
            || mostly(line, is_regular)
            || is_copied(line)
            || self.lines.len() > 1 && is_of_one_form()
    }

    /// Whether the next cell of its line has its formula but for other numbers.
    fn is_like_next(&self, place: usize) -> bool {
        let (book, cell) = (self.sheet.book, self.sheet.cell(place));
        let next = self.sheet.grid.get(moved(cell.at, self.direction, 1)).and_then(|next| book.formula_of(next));
        let bare = |formula: &Formula| {
            formula.replaced(&mut |part| matches!(part, Formula::Number(_)).then_some(Formula::Omitted))
        };
        book.formula_of(cell)
            .zip(next)
            .is_some_and(|(own, next)| own != next && own.references().next().is_some() && bare(own) == bare(next))
    }

    /// Whether each cell of a line has words of its own beside it, as parameters do.
    fn has_captions(&self, line: &[usize]) -> bool {
        mostly(line, |place| self.sheet.has_words(moved(self.sheet.cell(place).at, 1 - self.direction, -1)))
    }

    /// A lone column that is read only cell by cell.
    fn is_parameters(&self, line: &[usize]) -> bool {
        let uses = || line.iter().map(|&place| self.sheet.use_of(place));
        self.lines.len() == 1 && uses().any(|how| how.is_read) && !uses().any(|how| how.runs(self.direction))
    }

    fn is_data(&self, line: &[usize]) -> bool {
        10 * line.iter().filter(|&&place| self.sheet.is_constant(place)).count() >= 9 * line.len()
    }

    fn has_caption(&self, line: &[usize]) -> bool {
        self.sheet.has_caption(self.heading(line), self.direction)
    }

    /// The cell above a column.
    fn heading(&self, line: &[usize]) -> Point {
        let mut at = self.sheet.cell(line[0]).at;
        at[self.direction] = self.start - 1;
        at
    }
}
