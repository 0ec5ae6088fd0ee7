//! The Society of Actuaries' XTbML files of mortality and other rates.

use std::sync::Arc;

use super::frame::{Frame, FrameColumn};
use super::request::{Request, words};
use crate::diagnostic::words::{counted, listed};
use crate::xlsx::xml::{Tags, unescaped};

#[derive(Default)]
struct Table {
    axes: Vec<String>,
    /// The labels on each axis, then the rate.
    rows: Vec<Vec<String>>,
}

pub fn is_it(text: &str) -> bool {
    text.trim_start().starts_with('<') && text[..text.floor_char_boundary(2000)].contains("<XTbML")
}

/// The table that `part` numbers, or else the only one with as many axes as the request has keys; and a remark on the choice.
pub fn read(text: &str, part: Option<&str>, request: &Request) -> Result<(Frame, Option<String>), String> {
    let tables = tables(text)?;
    let keys: Vec<_> = request.fields.iter().filter(|wanted| wanted.is_key()).collect();
    let all = || {
        listed(tables.iter().enumerate().map(|(at, table)| format!("#{} by {}", at + 1, table.axes.join(" and "))), 8)
    };
    let is_chosen =
        |&at: &usize| tables[at].axes.len() == keys.len() && part.is_none_or(|part| part == (at + 1).to_string());
    let chosen = match (0..tables.len()).filter(is_chosen).collect::<Vec<_>>()[..] {
        [chosen] => chosen,
        [] => {
            return Err(format!(
                "`{}` has {}, and the file's tables are {}",
                request.table,
                counted(keys.len(), "key"),
                all()
            ));
        }
        _ => return Err(format!("its tables are {}; name one, as `FILE#1` or with `sheet: 1`", all())),
    };
    let columns: Vec<_> = request.fields.iter().filter(|wanted| !wanted.is_key()).collect();
    let required: Vec<_> = columns.iter().copied().filter(|wanted| wanted.is_required()).collect();
    let [column] = (if required.is_empty() { columns } else { required })[..] else {
        return Err(format!("it holds one column of rates, and `{}` needs another number of columns", request.table));
    };

    // An axis goes to the key that shares a word with it, and the others go in order.
    let (table, mut left) = (&tables[chosen], keys);
    let shares = |axis: &String| {
        let at = left.iter().position(|key| {
            key.headers.iter().any(|header| words(header).iter().any(|word| words(axis).contains(word)))
        })?;
        Some(left.remove(at))
    };
    let matched: Vec<_> = table.axes.iter().map(shares).collect();
    let mut left = left.into_iter();
    let wanted: Vec<_> = matched.into_iter().filter_map(|key| key.or_else(|| left.next())).chain([column]).collect();
    let cells = |at: usize| FrameColumn::Texts(table.rows.iter().map(|row| row[at].clone()).collect());
    let frame = wanted.iter().enumerate().map(|(at, wanted)| (wanted.headers[0].clone(), cells(at))).collect();
    let pairs: Vec<_> = table.axes.iter().zip(&wanted).map(|(axis, key)| format!("{axis} as `{}`", key.name)).collect();
    let remark = format!("read table #{} of {}, with {}", chosen + 1, tables.len(), pairs.join(" and "));
    Ok((Arc::new(frame), (tables.len() > 1 || pairs.len() > 1).then_some(remark)))
}

fn tables(text: &str) -> Result<Vec<Table>, String> {
    if !text.contains("</XTbML>") {
        return Err("it is cut short".into());
    }
    let (mut tags, mut tables, mut outer) = (Tags::new(text), Vec::<Table>::new(), None);
    while let Some(tag) = tags.next()? {
        match (tag.name(), tables.last_mut()) {
            ("Table", _) => tables.push(Table::default()),
            ("AxisDef", Some(table)) => table.axes.push(tag.get("id").unwrap_or_default().into()),
            ("ScalingFactor", _) if tags.content(&tag)?.trim().parse().is_ok_and(|power: f64| power != 0.0) => {
                return Err("its rates have a ScalingFactor other than 0".into());
            }
            ("Axis", _) => outer = tag.get("t").or(outer),
            ("Y", Some(table)) => {
                let labels = outer.clone().filter(|_| table.axes.len() > 1).into_iter().chain(tag.get("t"));
                let mut row: Vec<String> = labels.map(String::from).collect();
                if row.len() != table.axes.len() {
                    return Err("a rate does not have one label for each of one or two axes".into());
                }
                row.push(unescaped(tags.content(&tag)?).trim().into());
                table.rows.extend(Some(row).filter(|row| !row[table.axes.len()].is_empty()));
            }
            _ => {}
        }
    }
    if tables.is_empty() { Err("it has no tables".into()) } else { Ok(tables) }
}
