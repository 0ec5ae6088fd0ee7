//! The labels of `RANGE(first, last, step)`.

use crate::diagnostic::words::thousands;
use crate::engine::Options;
use crate::engine::room::{CELL_BYTES, shortage};
use crate::ir::calendar::Period;
use crate::ir::{Type, cell};

/// The most labels that a `RANGE` may have.
pub const MOST_LABELS: usize = 100_000_000;

/// Steps go up to `last` and not past it. The error completes "the labels of `t` cannot be made: …".
pub fn range(ty: Type, first: f64, last: f64, step: f64, options: &Options) -> Result<Vec<f64>, String> {
    if step == 0.0 {
        return Err("the step is 0".into());
    }
    if ty != Type::Period {
        return numbers(first, last, step, options);
    }
    match (Period::of(first), Period::of(last)) {
        (Some(first), Some(last)) if first.per_year == last.per_year && step.fract() == 0.0 => {
            let counts = numbers(first.count as f64, last.count as f64, step, options)?;
            Ok(counts.into_iter().filter_map(|count| Period { count: count as i64, ..first }.cell()).collect())
        }
        _ => Err("both ends must be years, quarters or months alike, and the step a whole number of them".into()),
    }
}

fn numbers(first: f64, last: f64, step: f64, options: &Options) -> Result<Vec<f64>, String> {
    // Counting in whole units and dividing once gives 0.3, where adding 0.1 three times does not.
    let is_whole = |number: f64| cell::significant(number).fract() == 0.0 && number.abs() < 1e14;
    let mut scales = (0..=12).map(|power| 10f64.powi(power)).chain([(1.0 / step.abs()).round().max(1.0)]);
    let (start, stride, scale) = match scales.find(|scale| is_whole(first * scale) && is_whole(step * scale)) {
        Some(scale) => ((first * scale).round(), (step * scale).round(), scale),
        None => (first, step, 1.0),
    };
    let label = |steps: f64| (start + steps * stride) / scale + 0.0;
    let nearest = ((last - first) / step).round();
    let order = cell::compare(label(nearest), last);
    let is_past =
        if step > 0.0 { order.is_gt() } else { order.is_lt() } && (label(nearest) - last).abs() > 1e-12 * step.abs();
    let count = (nearest + if is_past { 0.0 } else { 1.0 }).max(0.0);
    if count > MOST_LABELS as f64 {
        return Err(format!("there would be more than the limit of {} labels", thousands(MOST_LABELS)));
    }
    if count > 1.0 && step.abs() <= cell::NEAR * first.abs().max(last.abs()) {
        return Err("the step is too small to tell them apart on 15 digits".into());
    }
    if let Some(shortage) = shortage(count * CELL_BYTES, options) {
        return Err(format!("for {} of them {shortage}", thousands(count as usize)));
    }
    Ok((0..count as usize).map(|steps| label(steps as f64)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(first: f64, last: f64, step: f64) -> Result<Vec<f64>, String> {
        range(Type::Number, first, last, step, &Options::default())
    }

    fn periods(first: f64, last: f64, step: f64) -> Result<Vec<f64>, String> {
        range(Type::Period, first, last, step, &Options::default())
    }

    #[test]
    fn labels_do_not_drift() {
        assert_eq!(numbers(-0.3, 0.3, 0.1).unwrap(), [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]);
        assert_eq!(numbers(0.0, 0.7 + 0.1, 0.4).unwrap(), [0.0, 0.4, 0.8]);
        let months = numbers(0.0, 50.0, 1.0 / 12.0).unwrap();
        assert_eq!((months.len(), months[12], months[600]), (601, 1.0, 50.0));
    }

    #[test]
    fn steps_stop_at_the_end() {
        assert_eq!(numbers(3.0, 11.0, 3.0).unwrap(), [3.0, 6.0, 9.0]);
        assert_eq!(numbers(3.0, 0.5, -1.0).unwrap(), [3.0, 2.0, 1.0]);
        assert_eq!(numbers(1.0, 0.9, 1.0).unwrap(), [0.0; 0]);
        assert!(numbers(0.0, 1e300, 1e-300).unwrap_err().contains("limit"));
    }

    #[test]
    fn periods_carry_over_the_year() {
        assert_eq!(periods(20233.0, 20241.0, 1.0).unwrap(), [20233.0, 20234.0, 20241.0]);
        assert_eq!(periods(202402.0, 202309.0, -2.0).unwrap(), [202402.0, 202312.0, 202310.0]);
        assert!(periods(20233.0, 202401.0, 1.0).is_err());
    }
}
