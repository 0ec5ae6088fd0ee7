//! A Parquet file's flat columns.

use std::sync::Arc;

use indexmap::IndexSet;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type as Physical};
use parquet::column::reader::get_typed_column_reader;
use parquet::data_type::{
    BoolType, ByteArrayType, DataType, DoubleType, FixedLenByteArrayType, FloatType, Int32Type, Int64Type, Int96Type,
};
use parquet::errors::{ParquetError, Result};
use parquet::file::reader::{FileReader, SerializedFileReader};
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::frame::{Frame, FrameColumn};
use super::request::{Request, Wanted, plain_name};

/// The serial number of 1970-01-01.
const UNIX_EPOCH: f64 = 25_569.0;
const MOST_ROWS: i64 = 500_000_000;

type File = SerializedFileReader<bytes::Bytes>;

/// The error completes "cannot read `file`: …".
pub fn read(bytes: Vec<u8>, request: &Request) -> std::result::Result<Frame, String> {
    let damaged = |error: ParquetError| match error.to_string().split_once("Disabled feature at compile time: ") {
        Some((_, codec)) => format!("it is compressed with {codec}; save it with snappy, zstd or gzip"),
        None => format!("it is damaged, or uses what is not supported ({error})"),
    };
    let file = File::new(bytes.into()).map_err(damaged)?;
    let (metadata, rows) = (file.metadata().file_metadata(), file.metadata().file_metadata().num_rows());
    if !(0..=MOST_ROWS).contains(&rows) {
        return Err("it has more than the limit of 500 million rows".into());
    }
    let leaves = metadata.schema_descr().columns();
    let (rows, names) = (rows as usize, leaves.iter().map(|leaf| leaf.path().string()).collect::<Vec<_>>());
    let is_it =
        |wanted: &Wanted, name: &str| wanted.headers.iter().any(|header| plain_name(header) == plain_name(name));
    let read_columns = |reads_all: bool| {
        let column = |at: usize| {
            let leaf = &leaves[at];
            let is_named = request.fields.iter().any(|wanted| is_it(wanted, &names[at]));
            let is_raw = leaf.physical_type() == Physical::FIXED_LEN_BYTE_ARRAY
                && leaf.converted_type() != ConvertedType::DECIMAL;
            // The first column tells a total from data, so it must not seem empty even where it cannot be read.
            let is_read = leaf.max_rep_level() == 0 && (is_named || (!is_raw && (reads_all || at == 0)));
            let unread = || FrameColumn::Booleans(vec![(at == 0).then_some(true); rows]);
            Ok((names[at].clone(), if is_read { column(&file, at)? } else { unread() }))
        };
        (0..leaves.len()).into_par_iter().map(column).collect::<Result<_>>().map(Arc::new).map_err(damaged)
    };
    // Unless the header has all that is needed the layout may be wide, and then any column may hold cells.
    let is_present = |wanted: &Wanted| names.iter().any(|name| is_it(wanted, name));
    let is_long = request.fields.iter().any(is_present)
        && request.fields.iter().all(|wanted| !wanted.is_required() || is_present(wanted));
    let frame: Frame = read_columns(!is_long)?;
    // In a listing, a row counts if any column fills it.
    let seems_empty = |row| frame.iter().all(|(_, column)| row < column.rows() && column.field(row).is_empty());
    let is_listing = !request.fields.iter().any(Wanted::is_key);
    if is_long && is_listing && (0..rows).any(seems_empty) { read_columns(true) } else { Ok(frame) }
}

fn column(file: &File, at: usize) -> Result<FrameColumn> {
    let leaf = file.metadata().file_metadata().schema_descr().column(at);
    let converted = leaf.converted_type();
    let per_day = match (leaf.logical_type_ref(), converted) {
        (Some(LogicalType::Timestamp(time)), _) if time.unit == TimeUnit::NANOS => Some(86_400e9),
        (Some(LogicalType::Timestamp(time)), _) if time.unit == TimeUnit::MICROS => Some(86_400e6),
        (Some(LogicalType::Timestamp(_)), _) | (_, ConvertedType::TIMESTAMP_MILLIS) => Some(86_400e3),
        (_, ConvertedType::TIMESTAMP_MICROS) => Some(86_400e6),
        (_, ConvertedType::DATE) => Some(1.0),
        _ => None,
    };
    let is_decimal = converted == ConvertedType::DECIMAL;
    let decimal = |bytes: &[u8]| decimal(bytes, leaf.type_scale());
    let number = |whole: f64| per_day.map_or(whole, |per_day| whole / per_day + UNIX_EPOCH);
    let numbers = |cells| if per_day.is_some() { FrameColumn::Dates(cells) } else { FrameColumn::Numbers(cells) };
    let is_unsigned = matches!(converted, ConvertedType::UINT_32 | ConvertedType::UINT_64);
    Ok(match leaf.physical_type() {
        Physical::BOOLEAN => FrameColumn::Booleans(cells::<BoolType, _>(file, at, None, |&truth| Some(truth))?),
        Physical::DOUBLE => numbers(cells::<DoubleType, _>(file, at, f64::NAN, |&number| number)?),
        // By way of its shortest spelling, so that 0.1 stays 0.1.
        Physical::FLOAT => {
            numbers(cells::<FloatType, _>(file, at, f64::NAN, |number| number.to_string().parse().unwrap_or(f64::NAN))?)
        }
        Physical::INT32 if is_decimal => {
            numbers(cells::<Int32Type, _>(file, at, f64::NAN, |whole| decimal(&whole.to_be_bytes()))?)
        }
        Physical::INT64 if is_decimal => {
            numbers(cells::<Int64Type, _>(file, at, f64::NAN, |whole| decimal(&whole.to_be_bytes()))?)
        }
        Physical::INT32 => numbers(cells::<Int32Type, _>(file, at, f64::NAN, |&whole| {
            number(if is_unsigned { f64::from(whole as u32) } else { f64::from(whole) })
        })?),
        Physical::INT64 => {
            let wholes = cells::<Int64Type, _>(file, at, f64::NAN, |&whole| {
                number(if is_unsigned { whole as u64 as f64 } else { whole as f64 })
            })?;
            if per_day.is_some() || !wholes.iter().any(|whole| whole.abs() >= 1e15) {
                return Ok(numbers(wholes));
            }
            // A long policy number keeps every digit only as text.
            FrameColumn::Texts(cells::<Int64Type, _>(file, at, String::new(), |&whole| {
                if is_unsigned { (whole as u64).to_string() } else { whole.to_string() }
            })?)
        }
        Physical::INT96 => FrameColumn::Dates(cells::<Int96Type, _>(file, at, f64::NAN, |time| {
            time.to_millis() as f64 / 86_400e3 + UNIX_EPOCH
        })?),
        Physical::FIXED_LEN_BYTE_ARRAY if is_decimal => {
            numbers(cells::<FixedLenByteArrayType, _>(file, at, f64::NAN, |bytes| decimal(bytes.data()))?)
        }
        Physical::BYTE_ARRAY if is_decimal => {
            numbers(cells::<ByteArrayType, _>(file, at, f64::NAN, |bytes| decimal(bytes.data()))?)
        }
        Physical::BYTE_ARRAY => {
            let mut labels = IndexSet::<String, FxBuildHasher>::default();
            let codes = cells::<ByteArrayType, _>(file, at, u32::MAX, |bytes| {
                let text = String::from_utf8_lossy(bytes.data());
                labels.get_index_of(&*text).unwrap_or_else(|| labels.insert_full(text.into()).0) as u32
            })?;
            FrameColumn::Coded { labels: labels.into_iter().collect(), codes }
        }
        Physical::FIXED_LEN_BYTE_ARRAY => {
            return Err(ParquetError::General(format!("the column `{}` holds raw bytes", leaf.name())));
        }
    })
}

/// The bytes are the two's complement of its digits, with the most significant first. There may be 32 or more.
fn decimal(bytes: &[u8], places: i32) -> f64 {
    let sign = if bytes.first().is_some_and(|&first| first >= 0x80) { -1 } else { 0 };
    let grow = |(whole, dropped): (i128, i32), &byte: &u8| match whole.checked_mul(256) {
        Some(shifted) => (shifted | i128::from(byte), dropped),
        None => (whole, dropped + 1),
    };
    let (whole, dropped) = bytes.iter().fold((sign, 0), grow);
    // A quotient is the nearest number only if both its terms are exact.
    let nearest = match whole.unsigned_abs() < 1 << 53 && (0..=22).contains(&places) {
        true => whole as f64 / 10f64.powi(places),
        false => format!("{whole}e{}", -i64::from(places)).parse().unwrap_or(f64::NAN),
    };
    nearest * 256f64.powi(dropped)
}

fn cells<T: DataType, C: Clone>(
    file: &File,
    at: usize,
    empty: C,
    mut convert: impl FnMut(&T::T) -> C,
) -> Result<Vec<C>> {
    let present = file.metadata().file_metadata().schema_descr().column(at).max_def_level();
    let (mut cells, mut levels, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for group in 0..file.num_row_groups() {
        let mut reader = get_typed_column_reader::<T>(file.get_row_group(group)?.get_column_reader(at)?);
        while reader.read_records(1 << 13, Some(&mut levels), None, &mut values)?.0 > 0 {
            let mut converted = values.iter().map(&mut convert);
            if present == 0 {
                cells.extend(converted);
            } else {
                cells.extend(levels.iter().map(|&level| {
                    (level == present).then(|| converted.next()).flatten().unwrap_or_else(|| empty.clone())
                }));
            }
            levels.clear();
            values.clear();
        }
    }
    Ok(cells)
}

#[cfg(test)]
mod tests {
    use super::decimal;

    #[test]
    fn a_decimal_is_the_number_that_its_digits_spell() {
        for cents in (1..200_000).step_by(7) {
            let long = (cents * 10i128.pow(16)).to_be_bytes();
            assert_eq!([decimal(&long, 18), decimal(&cents.to_be_bytes(), 2)], [cents as f64 / 100.0; 2]);
        }
    }

    #[test]
    fn a_decimal_may_be_wider_than_128_bits() {
        let wide = |high: i128, low: u128| decimal(&[high.to_be_bytes(), low.to_be_bytes()].concat(), 0);
        assert_eq!([wide(0, 1234), wide(-1, -1234i128 as u128)], [1234.0, -1234.0]);
        assert_eq!([wide(3, 0), wide(-3, 0)], [3.0 * 2f64.powi(128), -3.0 * 2f64.powi(128)]);
    }
}
