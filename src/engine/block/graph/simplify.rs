//! Adding maps and gathers, each in its simplest form.

use super::linear::LARGEST_WHOLE;
use super::{Graph, Key, Kind, Linear, Place, TermId};
use crate::engine::block::Optimisation;
use crate::engine::block::map::{ADD, MULTIPLY, Map, SUBTRACT};
use crate::ir::{Comparison, DimId, Operator};

impl Graph<'_> {
    pub(super) fn map(&mut self, map: Map, operands: &[TermId]) -> TermId {
        let simpler = self.options.uses(Optimisation::Simplify).then(|| self.simpler(map, operands));
        simpler.flatten().unwrap_or_else(|| self.plain_map(map, operands))
    }

    fn plain_map(&mut self, map: Map, operands: &[TermId]) -> TermId {
        self.add(Kind::Map(map), operands.to_vec(), self.shape_of(operands), Vec::new())
    }

    pub(super) fn linear(&mut self, linear: Linear) -> TermId {
        if linear.slopes.is_empty() {
            return self.constant(linear.constant as f64);
        }
        let free = linear.slopes.iter().map(|&(dim, _)| dim).collect();
        self.add(Kind::Linear(linear), Vec::new(), free, Vec::new())
    }

    pub fn as_linear(&self, term: TermId) -> Option<Linear> {
        match &self[term].kind {
            Kind::Linear(linear) => Some(linear.clone()),
            _ => Linear::whole(self[term].constant()?),
        }
    }

    /// `computed` holds the position for each key that is computed.
    pub(super) fn gather(
        &mut self,
        source: TermId,
        default: TermId,
        mut keys: Vec<Key>,
        computed: &[TermId],
    ) -> TermId {
        keys.retain(|key| !matches!(&key.place, Place::Linear(linear) if linear.shift(key.dim) == Some(0)));
        if keys.is_empty() {
            return source;
        }
        let keyed: Vec<_> = keys.iter().map(|key| key.dim).collect();
        let source = if matches!(self[source].kind, Kind::Known(_) | Kind::Constant(_)) {
            source
        } else {
            self.stored(source, &keyed)
        };
        let operands = [&[source, default], computed].concat();
        let mut free = self[source].shape().without(&keyed).with(&self.shape_of(&operands[1..]));
        for key in &keys {
            if let Place::Linear(linear) = &key.place {
                free = free.iter().copied().chain(linear.slopes.iter().map(|&(dim, _)| dim)).collect();
            }
        }
        self.add(Kind::Gather(keys), operands, free, Vec::new())
    }

    fn simpler(&mut self, map: Map, operands: &[TermId]) -> Option<TermId> {
        let constants: Vec<_> = operands.iter().map(|&operand| self[operand].constant()).collect();
        if let Some(cells) = constants.iter().copied().collect::<Option<Vec<f64>>>() {
            return Some(self.constant(map.apply(&cells, self.instance)));
        }
        match (map, constants.as_slice()) {
            (Map::Select, [Some(condition), ..]) if condition.is_nan() => Some(operands[0]),
            (Map::Select, [Some(condition), ..]) => Some(operands[if *condition == 0.0 { 2 } else { 1 }]),
            (Map::Select, _) => self.first_step(operands[0], operands[1], operands[2]),
            (Map::Operator(Operator::Power), [_, Some(2.0)]) => Some(self.map(MULTIPLY, &[operands[0]; 2])),
            (MULTIPLY | Map::Operator(Operator::Divide), [_, Some(1.0)]) | (ADD | SUBTRACT, [_, Some(0.0)]) => {
                Some(operands[0])
            }
            (MULTIPLY, [Some(1.0), _]) | (ADD, [Some(0.0), _]) => Some(operands[1]),
            (ADD | SUBTRACT | MULTIPLY | Map::Operator(Operator::Divide), _) => {
                let linear = self.linear_result(map, operands[0], operands[1]);
                linear.map(|linear| self.linear(linear)).or_else(|| self.shifted_once(map, operands))
            }
            _ => None,
        }
    }

    fn linear_result(&self, map: Map, a: TermId, b: TermId) -> Option<Linear> {
        let (a, b) = (self.as_linear(a)?, self.as_linear(b)?);
        let result = match map {
            ADD => a.plus(1, &b),
            SUBTRACT => a.plus(-1, &b),
            MULTIPLY if a.slopes.is_empty() => Linear::default().plus(a.constant, &b),
            MULTIPLY if b.slopes.is_empty() => Linear::default().plus(b.constant, &a),
            Map::Operator(Operator::Divide) if b.slopes.is_empty() && b.constant != 0 => {
                a.position_among(0, b.constant)
            }
            _ => None,
        }?;
        let (low, high) = result.range(|dim| (0.0, self.length(dim) as f64));
        (low > -LARGEST_WHOLE && high < LARGEST_WHOLE).then_some(result)
    }

    /// The dimension and the shift, if `term` only reads a neighbour of its source.
    pub fn as_shift(&self, term: TermId) -> Option<(DimId, i64)> {
        let Kind::Gather(keys) = &self[term].kind else { return None };
        let [Key { dim, place: Place::Linear(linear), earlier: None }] = keys.as_slice() else { return None };
        Some((*dim, linear.shift(*dim)?))
    }

    /// `a[t - 1] - b[t - 1]` is `(a - b)[t - 1]`, so a recurrence carries one value and not two.
    fn shifted_once(&mut self, map: Map, operands: &[TermId]) -> Option<TermId> {
        let (a, b) = (&self[operands[0]], &self[operands[1]]);
        let Kind::Gather(keys) = &a.kind else { return None };
        if self.as_shift(operands[0])? != self.as_shift(operands[1])? || !a.is_looped || !b.is_looped {
            return None;
        }
        let defaults = [self[a.operands[1]].constant()?, self[b.operands[1]].constant()?];
        let (keys, sources) = (keys.clone(), [a.operands[0], b.operands[0]]);
        let (source, default) = (self.plain_map(map, &sources), self.constant(map.apply(&defaults, self.instance)));
        Some(self.gather(source, default, keys, &[]))
    }

    /// `IF(t = 0, a, x[t - 1])` is `x[t - 1 else a]`.
    fn first_step(&mut self, condition: TermId, then: TermId, otherwise: TermId) -> Option<TermId> {
        let Kind::Map(Map::Operator(Operator::Compare(comparison))) = self[condition].kind else { return None };
        let (first, later) = match comparison {
            Comparison::Equal => (then, otherwise),
            Comparison::NotEqual => (otherwise, then),
            _ => return None,
        };
        let sides = &self[condition].operands;
        let gap = self.as_linear(sides[0])?.plus(-1, &self.as_linear(sides[1])?)?;
        let (dim, shift) = self.as_shift(later).filter(|(_, shift)| shift.abs() == 1)?;
        let end = if shift < 0 { 0 } else { self.length(dim) as i64 - 1 };
        let is_at_end = matches!(gap.slopes[..], [(along, slope)] if along == dim && gap.constant + slope * end == 0);
        let Kind::Gather(keys) = self[later].kind.clone() else { return None };
        is_at_end.then(|| self.gather(self[later].operands[0], first, keys, &[]))
    }
}
