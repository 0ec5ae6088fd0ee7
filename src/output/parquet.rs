//! One long table: `output`, a column for each dimension, then `value`, `text` and `error`.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
use parquet::data_type::{BoolType, ByteArray, ByteArrayType, DataType, DoubleType, Int32Type, Int64Type};
use parquet::errors::{ParquetError, Result};
use parquet::file::properties::WriterProperties;
use parquet::file::writer::{SerializedColumnWriter, SerializedFileWriter};
use parquet::schema::types::Type as Field;

use crate::data;
use crate::engine::Instance;
use crate::ir::{DimId, Shape, Type, Value, ValueId, calendar, cell};

/// The most rows that are held in memory at once.
const ROWS_IN_GROUP: usize = 1 << 18;

pub fn write_parquet(instance: &Instance, values: &[ValueId], out: &mut (dyn Write + Send)) -> io::Result<()> {
    write(instance, values, out).map_err(|error| match error {
        ParquetError::External(cause) => cause.downcast().map_or_else(io::Error::other, |cause| *cause),
        other => io::Error::other(other),
    })
}

/// How a dimension's labels are stored.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Storage {
    Whole,
    Number,
    Boolean,
    Date,
    Text,
}

fn write(instance: &Instance, values: &[ValueId], out: &mut (dyn Write + Send)) -> Result<()> {
    let program = &instance.program;
    let dims: Shape = values.iter().flat_map(|&value| program[program[value].node].shape.iter().copied()).collect();
    let dims: Vec<_> = dims.iter().map(|&dim| (dim, storage(instance, dim))).collect();
    let properties = WriterProperties::builder().set_compression(Compression::SNAPPY).build();
    let mut file = SerializedFileWriter::new(out, schema(instance, &dims)?, Arc::new(properties))?;
    for value in values.iter().map(|&value| &program[value]) {
        let count = instance.arrays[&value.node].len();
        for start in (0..count).step_by(ROWS_IN_GROUP) {
            let rows = Rows::of(instance, value, start..count.min(start + ROWS_IN_GROUP));
            if rows.offsets.is_empty() {
                continue;
            }
            let (mut group, mut index) = (file.next_row_group()?, 0);
            while let Some(mut column) = group.next_column()? {
                rows.write_column(index, &dims, &mut column)?;
                column.close()?;
                index += 1;
            }
            group.close()?;
        }
    }
    file.close().map(drop)
}

fn storage(instance: &Instance, dim: DimId) -> Storage {
    let labels = instance.labels(dim);
    let is_whole = labels.cells.iter().all(|&label| data::is_whole(label));
    match labels.ty {
        Type::Blank | Type::Number if is_whole => Storage::Whole,
        Type::Blank | Type::Number => Storage::Number,
        Type::Boolean => Storage::Boolean,
        Type::Date if is_whole => Storage::Date,
        Type::Date | Type::Period | Type::Text => Storage::Text,
    }
}

fn schema(instance: &Instance, dims: &[(DimId, Storage)]) -> Result<Arc<Field>> {
    let mut columns = vec![("output".to_owned(), Storage::Text)];
    let last = [("value", Storage::Number), ("text", Storage::Text), ("error", Storage::Text)];
    columns.extend(last.map(|(name, storage)| (name.to_owned(), storage)));
    for (index, &(dim, storage)) in dims.iter().enumerate() {
        let mut name = instance.program[dim].name.clone();
        while columns.iter().any(|(taken, _)| taken.eq_ignore_ascii_case(&name)) {
            name.push('_');
        }
        columns.insert(1 + index, (name, storage));
    }
    let field = |(name, storage): &(String, Storage)| {
        let (physical, logical) = match storage {
            Storage::Whole => (Physical::INT64, None),
            Storage::Number => (Physical::DOUBLE, None),
            Storage::Boolean => (Physical::BOOLEAN, None),
            Storage::Date => (Physical::INT32, Some(LogicalType::Date)),
            Storage::Text => (Physical::BYTE_ARRAY, Some(LogicalType::String)),
        };
        let builder = Field::primitive_type_builder(name, physical).with_repetition(Repetition::OPTIONAL);
        builder.with_logical_type(logical).build().map(Arc::new)
    };
    let fields = columns.iter().map(field).collect::<Result<_>>()?;
    Field::group_type_builder("results").with_fields(fields).build().map(Arc::new)
}

/// Some of one value's cells that are not blank.
struct Rows<'a> {
    instance: &'a Instance,
    value: &'a Value,
    offsets: Vec<usize>,
}

impl<'a> Rows<'a> {
    fn of(instance: &'a Instance, value: &'a Value, offsets: Range<usize>) -> Self {
        let cells = &instance.arrays[&value.node];
        Self { instance, value, offsets: offsets.filter(|&offset| !cell::is_blank(cells[offset])).collect() }
    }

    fn write_column(&self, index: usize, dims: &[(DimId, Storage)], column: &mut SerializedColumnWriter) -> Result<()> {
        let (cells, ty) = (&self.instance.arrays[&self.value.node], self.instance.program[self.value.node].ty);
        let is_figure = matches!(ty, Type::Blank | Type::Number | Type::Boolean);
        let spell = |offset: usize| bytes(cell::spell(cells[offset], ty, self.instance.texts()));
        match index.checked_sub(dims.len() + 1) {
            None if index == 0 => {
                let name = bytes(self.value.name.clone());
                self.fill::<ByteArrayType>(column, |_| Some(name.clone()))
            }
            None => self.write_labels(dims[index - 1], column),
            Some(0) => self.fill::<DoubleType>(column, |at| (is_figure && !cells[at].is_nan()).then(|| cells[at])),
            Some(1) => self.fill::<ByteArrayType>(column, |at| (!is_figure && !cells[at].is_nan()).then(|| spell(at))),
            Some(_) => self.fill::<ByteArrayType>(column, |at| cells[at].is_nan().then(|| spell(at))),
        }
    }

    fn write_labels(&self, (dim, storage): (DimId, Storage), column: &mut SerializedColumnWriter) -> Result<()> {
        let (shape, labels) = (&self.instance.program[self.value.node].shape, self.instance.labels(dim));
        let stride = shape.iter().position(|&own| own == dim).map(|index| self.instance.size(&shape[index + 1..]));
        let position = |offset: usize| stride.map(|stride| offset / stride % labels.len());
        let label = |offset| position(offset).map(|position| labels.cells[position]);
        // Excel counts a 29 February 1900, and Parquet does not.
        let (epoch, march) = (calendar::serial(1970, 1, 1) as i32, calendar::serial(1900, 3, 1) as i32);
        let days = |serial: i32| serial + i32::from(serial < march) - epoch;
        match storage {
            Storage::Whole => self.fill::<Int64Type>(column, |at| label(at).map(|label| label as i64)),
            Storage::Number => self.fill::<DoubleType>(column, |at| label(at).map(cell::significant)),
            Storage::Boolean => self.fill::<BoolType>(column, |at| label(at).map(|label| label != 0.0)),
            Storage::Date => self.fill::<Int32Type>(column, |at| label(at).map(|label| days(label as i32))),
            Storage::Text => self.fill::<ByteArrayType>(column, |at| {
                position(at).map(|position| bytes(labels.spell(position, self.instance.texts())))
            }),
        }
    }

    fn fill<T: DataType>(
        &self,
        column: &mut SerializedColumnWriter,
        get: impl Fn(usize) -> Option<T::T>,
    ) -> Result<()> {
        let (mut present, mut levels) = (Vec::new(), Vec::with_capacity(self.offsets.len()));
        for entry in self.offsets.iter().map(|&offset| get(offset)) {
            levels.push(i16::from(entry.is_some()));
            present.extend(entry);
        }
        column.typed::<T>().write_batch(&present, Some(&levels), None).map(drop)
    }
}

fn bytes(text: String) -> ByteArray {
    text.into_bytes().into()
}
