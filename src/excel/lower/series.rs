//! The ranges that a kernel reads: its arguments' own cells if they will do, or else helper ranges.

use std::ops::Range;
use std::rc::Rc;

use super::ranges::Piece;
use super::term::Term;
use super::{Lowered, Lowerer};
use crate::excel::home::{HomeId, Subject};
use crate::functions::kernels::{Axes, Blanks, Kernel};
use crate::functions::{self, Along, Body, Excel, operators};
use crate::ir::cell::{is_blank, is_error};
use crate::ir::{BLANK, ErrorKind, KernelCall, NodeId, Operator, Point};
use crate::xlsx::Area;

/// The ranges that one call reads.
pub struct Series {
    /// For each axis, from the first place that may count to the last.
    pub kept: [Range<usize>; 2],
    /// For each argument that runs along an axis; none at all if structure leaves nothing to work on.
    pub ranges: Vec<Option<Piece>>,
    pub has_gaps: bool,
    /// The arguments that may be all blank, which makes the result blank.
    pub may_be_empty: Vec<usize>,
    /// The first range that now holds an error.
    pub failing: Option<Piece>,
}

pub fn kernel_of(call: &KernelCall) -> &'static Kernel {
    let Body::Kernel(kernel) = &functions::get(call.primitive).body else { unreachable!("only kernels have axes") };
    kernel
}

fn is_lone_and_skipping(call: &KernelCall) -> bool {
    let series = functions::get(call.primitive).parameters.iter().filter(|parameter| parameter.along != Along::Neither);
    call.filter.is_none() && kernel_of(call).blanks == Blanks::Skipped && series.count() == 1
}

/// The rows and columns of something that runs along these axes.
fn extent(along: Along, [rows, columns]: &[Range<usize>; 2]) -> [Range<usize>; 2] {
    match along {
        Along::Neither => [0..1, 0..1],
        Along::First => [rows.clone(), 0..1],
        Along::Second => [0..1, columns.clone()],
        Along::Both => [rows.clone(), columns.clone()],
    }
}

fn places([rows, columns]: [Range<usize>; 2]) -> impl Iterator<Item = [usize; 2]> {
    rows.flat_map(move |row| columns.clone().map(move |column| [row, column]))
}

impl Lowerer<'_> {
    fn move_on_axes(&self, call: &KernelCall, [row, column]: [usize; 2], point: &mut Point) {
        self.instance.move_to(&call.axes[0], row, point);
        self.instance.move_to(&call.axes[1], column, point);
    }

    /// The cells of a helper that hold these places.
    pub(super) fn block(
        &self,
        call: &KernelCall,
        home: HomeId,
        along: Along,
        kept: &[Range<usize>; 2],
        point: &Point,
    ) -> Area {
        let ([rows, columns], mut point) = (extent(along, kept), point.clone());
        let mut corner = |place| {
            self.move_on_axes(call, place, &mut point);
            self.homes[home.index()].layout.address(&point)
        };
        Area::new(corner([rows.start, columns.start]), corner([rows.end - 1, columns.end - 1]))
    }

    pub(super) fn series(&mut self, node: NodeId, point: &Point) -> Lowered<Rc<Series>> {
        let call = self.kernel_call(node);
        let others = self.program[node].shape.without(&kernel_of(call).result.dims(&call.axes));
        let batch = (node, self.instance.offset(&others, point));
        if let Some(series) = self.series.get(&batch) {
            return Ok(series.clone());
        }
        let (reader, mark) = (self.reader.take(), self.exprs.mark());
        let series = self.find_series(node, &mut point.clone()).map(Rc::new);
        self.reader = reader;
        self.exprs.forget_since(mark);
        self.series.insert(batch, series.clone()?);
        series
    }

    fn find_series(&mut self, node: NodeId, point: &mut Point) -> Lowered<Series> {
        let call = self.kernel_call(node);
        let (primitive, kernel) = (functions::get(call.primitive), kernel_of(call));
        let lengths = [0, 1].map(|axis| self.instance.size(&call.axes[axis]));
        let (mut kept, mut certain) = ([lengths[0]..0, lengths[1]..0], 0);
        for place in places([0..lengths[0], 0..lengths[1]]) {
            let truth = self.counts(node, Along::Both, place, point)?.truth();
            certain += usize::from(truth == Some(true));
            for (kept, place) in kept.iter_mut().zip(place).filter(|_| truth != Some(false)) {
                *kept = kept.start.min(place)..kept.end.max(place + 1);
            }
        }
        let has_gaps = certain < kept[0].len() * kept[1].len();
        let mut series = Series { kept, ranges: Vec::new(), has_gaps, may_be_empty: Vec::new(), failing: None };
        if series.kept.iter().any(Range::is_empty) {
            return Ok(series);
        }
        let mut along = (0..primitive.parameters.len()).filter(|&at| primitive.parameters[at].along != Along::Neither);
        let first = along.next();
        // The xs of a table say which rows count.
        let telling = if kernel.blanks == Blanks::Seen { along.next() } else { first };
        for (index, parameter) in primitive.parameters.iter().enumerate() {
            if parameter.along == Along::Neither {
                series.ranges.push(None);
                continue;
            }
            let mut terms = Vec::new();
            for place in places(extent(parameter.along, &series.kept)) {
                if self.counts(node, parameter.along, place, point)?.truth() != Some(false) {
                    self.move_on_axes(call, place, point);
                    terms.push(self.lower(call.arguments[index], point)?);
                }
            }
            let (is_first, is_telling) = (Some(index) == first, Some(index) == telling);
            if is_first && terms.iter().all(Term::is_absent) && certain > 0 {
                return Ok(Series { ranges: Vec::new(), ..series });
            }
            let may_all_be_blank = kernel.blanks != Blanks::Refused && terms.iter().all(Term::may_be_blank);
            let may_have_no_rows = is_telling && certain == 0 && is_blank(kernel.if_empty);
            series
                .may_be_empty
                .extend(((is_first || is_telling) && may_all_be_blank || may_have_no_rows).then_some(index));
            let may_be_blank = terms.iter().any(Term::may_be_blank);
            series.has_gaps |= may_be_blank && kernel.blanks != Blanks::Refused;
            // Excel's functions skip the blanks of a lone series themselves.
            let is_as_it_stands = is_lone_and_skipping(call) && terms.len() == series.kept[0].len();
            let run = self
                .run_of(terms.iter().map(|term| term.expr))
                .filter(|_| is_as_it_stands || !(has_gaps || may_be_blank));
            series.ranges.push(run);
        }
        self.add_helpers(node, &mut series, point)?;
        Ok(series)
    }

    /// Gives a helper range to each argument that has no plain one, or none that lies as the formula needs.
    fn add_helpers(&mut self, node: NodeId, series: &mut Series, point: &mut Point) -> Lowered<()> {
        let call = self.kernel_call(node);
        let primitive = functions::get(call.primitive);
        let along =
            || primitive.parameters.iter().enumerate().filter(|(_, parameter)| parameter.along != Along::Neither);
        let is_array = matches!(primitive.spelling(call.descending, series.has_gaps), Excel::Array(_));
        let are_all_rows = along().all(|(index, _)| series.ranges[index].is_some_and(|(_, area)| area.rows() == 1));
        for (index, parameter) in along() {
            let columns = if parameter.along == Along::Both { series.kept[1].len() as u32 } else { 1 };
            let fits = |&(_, area): &Piece| {
                area.columns() == columns || (are_all_rows && !is_array && call.axes[1].is_empty())
            };
            let (home, area) =
                match series.ranges[index].filter(fits).filter(|_| !series.has_gaps || is_lone_and_skipping(call)) {
                    Some(run) => run,
                    None => {
                        let home = self.home(Subject::Argument { kernel: self.first_alike(node), index })?;
                        (home, self.block(call, home, parameter.along, &series.kept, point))
                    }
                };
            self.range(home, area)?;
            let home_cells = &self.homes[home.index()];
            let fails =
                area.cells().any(|address| is_error(home_cells.slots[home_cells.layout.offset_at(address)].value));
            series.failing =
                series.failing.or((fails && kernel_of(call).blanks != Blanks::Seen).then_some((home, area)));
            series.ranges[index] = Some((home, area));
        }
        Ok(())
    }

    /// The first kernel to have needed the same helper ranges, as `SLOPE` and `INTERCEPT` of the same points do.
    fn first_alike(&self, node: NodeId) -> NodeId {
        let signature = |node: NodeId| {
            let (call, original) = (self.kernel_call(node), |node| self.plan.original(self.program, node));
            let (kernel, parameters) = (kernel_of(call), functions::get(call.primitive).parameters);
            let series = call.arguments.iter().zip(parameters).map(|(&argument, parameter)| {
                (parameter.along != Along::Neither).then(|| (original(argument), parameter.along))
            });
            (
                series.collect::<Vec<_>>(),
                call.filter.map(original),
                &call.axes,
                &self.program[node].shape,
                kernel.blanks,
                kernel.axes,
                kernel.result,
            )
        };
        let kernels = self
            .homes
            .iter()
            .filter_map(|home| if let Subject::Argument { kernel, .. } = home.subject { Some(kernel) } else { None });
        kernels.into_iter().find(|&other| other == node || signature(other) == signature(node)).unwrap_or(node)
    }

    /// Whether a place counts: `where` keeps it and, if blanks are skipped, no series is blank in its row.
    fn counts(&mut self, node: NodeId, along: Along, [row, column]: [usize; 2], point: &mut Point) -> Lowered {
        let call = self.kernel_call(node);
        let runs_across =
            call.filter.is_some_and(|filter| call.axes[1].iter().any(|&dim| self.program[filter].shape.has(dim)));
        let tested = match (kernel_of(call).axes, along) {
            _ if self.instance.size(&call.axes[1]) == 0 => Vec::new(),
            (Axes::Square, Along::Both) if row != column => vec![[row, row], [column, column]],
            (Axes::Square, _) => vec![[row, row]],
            (Axes::RowsAndColumn, Along::First) if runs_across => Vec::new(),
            _ => vec![[row, column]],
        };
        let mut conditions = vec![self.number(1.0)];
        for place in tested {
            self.move_on_axes(call, place, point);
            conditions.push(self.keeps(node, call.filter, point)?);
        }
        self.move_on_axes(call, [row, column], point);
        if kernel_of(call).blanks == Blanks::Skipped && conditions.iter().all(|kept| kept.truth() != Some(false)) {
            let parameters = functions::get(call.primitive).parameters;
            for (&argument, _) in call.arguments.iter().zip(parameters).filter(|pair| pair.1.along == Along::First) {
                let term = self.operand(argument, point)?;
                let term = call.filter.map_or(Ok(term), |filter| self.given(filter, true, term, point))?;
                if term.is_absent() {
                    return Ok(self.number(0.0));
                } else if term.may_be_blank() {
                    let is_known = self.none_of(term.tests);
                    let is_known =
                        if term.may_fail { self.exprs.template("IFERROR({0},TRUE)", &[is_known]) } else { is_known };
                    conditions.push(Term {
                        may_fail: false,
                        ..Term::live(is_known, f64::from(!is_blank(term.value))).logical()
                    });
                }
            }
        }
        let value = operators::apply(Operator::And, &super::cellwise::values(&conditions), self.instance.texts());
        Ok(self.apply(Operator::And, &conditions, value))
    }

    /// A cell of an argument's helper range: `""` where it does not count.
    pub(super) fn argument(&mut self, node: NodeId, index: usize, point: &mut Point) -> Lowered {
        let call = self.kernel_call(node);
        let along = functions::get(call.primitive).parameters[index].along;
        let place = [0, 1].map(|axis| self.instance.offset(&call.axes[axis], point));
        let counts = self.counts(node, along, place, point)?;
        let blank = self.number(BLANK);
        match counts.truth() {
            Some(false) => return Ok(blank),
            None if counts.is_fixed => return Ok(counts),
            _ => self.move_on_axes(call, place, point),
        }
        let mut term = self.operand(call.arguments[index], point)?;
        term = call.filter.map_or(Ok(term), |filter| self.given(filter, true, term, point))?;
        term = match kernel_of(call).blanks {
            // Arithmetic would read an empty cell as 0.
            Blanks::Seen if term.is_absent() && index == 0 => self.self_blanking(Term::live(term.expr, BLANK)),
            Blanks::Seen => term,
            Blanks::Skipped if along == Along::First => self.known(term),
            _ => {
                let refusal = self.number(ErrorKind::Value.cell());
                self.if_blank(term, refusal)
            }
        };
        Ok(if counts.is_fixed { term } else { self.either(counts, term, blank) })
    }
}
