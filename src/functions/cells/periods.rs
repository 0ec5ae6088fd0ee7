//! Years, quarters and months. A workbook holds one as its digits, so its length tells the grain.

use super::day_count::Day;
use super::{NUM, VALUE, date, number, whole};
use crate::functions::{Accepts, Family, Parameter, Primitive};
use crate::ir::calendar::{self, Period};
use crate::ir::{Type, cell};

const fn period(name: &'static str) -> Parameter {
    Parameter::new(name, Accepts::Period)
}

const PERIOD: &[Parameter] = &[period("period")];

pub static FAMILY: Family = Family {
    name: "Periods",
    primitives: &[
        Primitive::cell("PERIOD", &[date("date"), number("months")], |a, _| containing(a[0], a[1]).unwrap_or(NUM))
            .returns(Type::Period)
            .template(
                "IF({1}=12,YEAR({0}),IF({1}=3,YEAR({0})*10+INT((MONTH({0})+2)/3),IF({1}=1,YEAR({0})*100+MONTH({0}),#NUM!)))",
            )
            .about("The year (12 months), quarter (3) or month (1) in which a date falls.")
            .example("PERIOD(DATE(2024, 8, 15), 3)", "2024Q3"),
        Primitive::cell("PERIOD.ADD", &[period("period"), number("count")], |a, _| of(a[0], |start| later(start, a[1])))
            .returns(Type::Period)
            .template(
                "IF({1}<>INT({1}),#NUM!,{0}+{1}+IF({0}>99999,88*INT((MOD({0},100)-1+{1})/12),IF({0}>9999,6*INT((MOD({0},10)-1+{1})/4),0)))",
            )
            .about("The period a whole number of periods later; the same as `period + count`.")
            .example("PERIOD.ADD(\"2024Q3\", 2)", "2025Q1"),
        Primitive::cell("PERIOD.DIFF", &[period("end"), period("start")], |a, _| {
            of(a[0], |end| of(a[1], |start| if end.per_year == start.per_year { (end.count - start.count) as f64 } else { VALUE }))
        })
        .template(
            "IF(LEN({0})<>LEN({1}),#VALUE!,{0}-{1}-IF({0}>99999,88*(INT({0}/100)-INT({1}/100)),IF({0}>9999,6*(INT({0}/10)-INT({1}/10)),0)))",
        )
        .about("How many periods lie from the start to the end, which must be of one grain; the same as `end - start`.")
        .example("PERIOD.DIFF(\"2025-02\", \"2024-11\")", "3"),
        Primitive::cell("PERIOD.START", PERIOD, |a, _| of(a[0], |period| day_of(period, 0, 1)))
            .returns(Type::Date)
            .template("IF({0}>99999,DATE(INT({0}/100),MOD({0},100),1),IF({0}>9999,DATE(INT({0}/10),3*MOD({0},10)-2,1),DATE({0},1,1)))")
            .about("The first day of a period.")
            .example("PERIOD.START(\"2024Q3\")", "2024-07-01"),
        Primitive::cell("PERIOD.END", PERIOD, |a, _| of(a[0], |period| day_of(period, 1, 0)))
            .returns(Type::Date)
            .template("IF({0}>99999,DATE(INT({0}/100),MOD({0},100)+1,0),IF({0}>9999,DATE(INT({0}/10),3*MOD({0},10)+1,0),DATE({0},12,31)))")
            .about("The last day of a period.")
            .example("PERIOD.END(\"2024-02\")", "2024-02-29"),
        Primitive::cell("PERIOD.MONTHS", PERIOD, |a, _| of(a[0], |period| (12 / period.per_year) as f64))
            .template("IF({0}>99999,1,IF({0}>9999,3,12))")
            .about("The length of a period in months: 12, 3 or 1.")
            .example("PERIOD.MONTHS(\"2024Q3\")", "3"),
    ],
};

fn of(cell: f64, result: impl FnOnce(Period) -> f64) -> f64 {
    Period::of(cell).map_or(VALUE, result)
}

fn containing(date: f64, months: f64) -> Option<f64> {
    let day = Day::of(date)?;
    let months = [12.0, 3.0, 1.0].contains(&months).then_some(months as i64)?;
    Period { per_year: 12 / months, count: (day.year * 12 + day.month - 1) / months }.cell()
}

fn later(start: Period, count: f64) -> f64 {
    let steps = whole(count);
    let end = Period { count: start.count.saturating_add(steps as i64), ..start };
    end.cell().filter(|_| cell::compare(steps, count).is_eq()).unwrap_or(NUM)
}

/// That day of the first month of the period so many later.
fn day_of(period: Period, periods_later: i64, day: i64) -> f64 {
    let serial = calendar::serial(0, (period.count + periods_later) * (12 / period.per_year) + 1, day);
    if serial < 1 { NUM } else { serial as f64 }
}
