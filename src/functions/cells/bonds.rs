//! Excel's functions of bonds and bills. Prices are for 100 of face value, and do not include accrued interest.

use super::day_count::{Basis, Day};
use super::{NUM, date, number, provided, whole};
use crate::functions::kernels::cash_flows;
use crate::functions::{Family, Parameter, Primitive};
use crate::ir::Type;

const SETTLEMENT: Parameter = date("settlement");
const MATURITY: Parameter = date("maturity");
const COUPON: Parameter = number("coupon_rate");
const YIELD: Parameter = number("yield");
const PRICE: Parameter = number("price");
const REDEMPTION: Parameter = number("redemption");
const FREQUENCY: Parameter = number("frequency");
const BASIS: Parameter = number("basis").or(0.0);
const SCHEDULE: &[Parameter] = &[SETTLEMENT, MATURITY, FREQUENCY, BASIS];
const AT_A_YIELD: &[Parameter] = &[SETTLEMENT, MATURITY, COUPON, YIELD, FREQUENCY, BASIS];

/// For the workbook: the Macaulay duration in periods, in closed form, since LibreOffice's `DURATION` is not Excel's.
macro_rules! duration {
    () => {
        duration!("COUPNUM({0},{1},{4},{5})", "(1+{3}/{4})")
    };
    ($n:literal, $growth:literal) => {
        concat!(
            "(IF({3}=0,({2}/{4}*",
            $n,
            "*(",
            $n,
            "+1)/2+",
            $n,
            ")/({2}/{4}*",
            $n,
            "+1),",
            $growth,
            "*{4}/{3}-(",
            $growth,
            "+",
            $n,
            "*({2}-{3})/{4})/({2}/{4}*(",
            $growth,
            "^",
            $n,
            "-1)+{3}/{4}))-COUPDAYBS({0},{1},{4},{5})/COUPDAYS({0},{1},{4},{5}))"
        )
    };
}

pub static FAMILY: Family = Family {
    name: "Bonds",
    primitives: &[
        Primitive::cell("PRICE", &[SETTLEMENT, MATURITY, COUPON, YIELD, REDEMPTION, FREQUENCY, BASIS], |a, _| {
            of_bond(a, |bond| provided(a[2] >= 0.0 && a[4] > 0.0, || bond.price(a[2], a[3], a[4])))
        })
        .template("IF(OR({2}<0,{4}<=0),#NUM!,IF(COUPNUM({0},{1},{5},{6})=1,({4}+100*{2}/{5})/(1+{3}/{5}*(1-COUPDAYBS({0},{1},{5},{6})/COUPDAYS({0},{1},{5},{6}))),-PV({3}/{5},COUPNUM({0},{1},{5},{6}),100*{2}/{5},{4})*(1+{3}/{5})^(COUPDAYBS({0},{1},{5},{6})/COUPDAYS({0},{1},{5},{6})))-100*{2}/{5}*COUPDAYBS({0},{1},{5},{6})/COUPDAYS({0},{1},{5},{6}))")
        .about("A bond's price for 100 of face value, without accrued interest. It pays 1, 2 or 4 coupons a year, and the basis is that of `YEARFRAC`.")
        .example("PRICE(DATE(2008, 2, 15), DATE(2017, 11, 15), 5.75%, 6.5%, 100, 2)", "94.634362"),
        Primitive::cell("YIELD", &[SETTLEMENT, MATURITY, COUPON, PRICE, REDEMPTION, FREQUENCY, BASIS], |a, _| {
            of_bond(a, |bond| provided(a[2] >= 0.0 && a[3] > 0.0 && a[4] > 0.0, || bond.yield_at(a[2], a[3], a[4])))
        })
        .template("IF(OR({2}<0,{3}<=0,{4}<=0),#NUM!,IF(COUPNUM({0},{1},{5},{6})=1,(({4}+100*{2}/{5})/({3}+100*{2}/{5}*COUPDAYBS({0},{1},{5},{6})/COUPDAYS({0},{1},{5},{6}))-1)*{5}/(1-COUPDAYBS({0},{1},{5},{6})/COUPDAYS({0},{1},{5},{6})),YIELD({0},{1},{2},{3},{4},{5},{6})))")
        .about("The nominal yearly yield at which `PRICE` gives this price.")
        .example("YIELD(DATE(2008, 2, 15), DATE(2016, 11, 15), 5.75%, 95.04287, 100, 2)", "0.065000"),
        Primitive::cell("DURATION", AT_A_YIELD, |a, _| of_bond(a, |bond| bond.duration(a[2], a[3])))
            .template(concat!("IF({2}<0,#NUM!,", duration!(), "/{4})"))
            .about("A bond's Macaulay duration, in years.")
            .example("DURATION(DATE(2018, 7, 1), DATE(2048, 1, 1), 8%, 9%, 2, 1)", "10.919145"),
        Primitive::cell("MDURATION", AT_A_YIELD, |a, _| of_bond(a, |bond| bond.duration(a[2], a[3]) / (1.0 + a[3] / bond.frequency)))
            .template(concat!("IF({2}<0,#NUM!,", duration!(), "/({4}+{3}))"))
            .about("A bond's modified duration.")
            .example("MDURATION(DATE(2008, 1, 1), DATE(2016, 1, 1), 8%, 9%, 2, 1)", "5.735670"),
        Primitive::cell("COUPNUM", SCHEDULE, |a, _| of_bond(a, |bond| bond.coupons as f64))
            .about("The number of coupons still to be paid.")
            .example("COUPNUM(DATE(2007, 1, 25), DATE(2008, 11, 15), 2, 1)", "4"),
        Primitive::cell("COUPPCD", SCHEDULE, |a, _| of_bond(a, |bond| bond.previous.serial as f64))
            .returns(Type::Date)
            .about("The last coupon date that is not after settlement.")
            .example("COUPPCD(DATE(2011, 1, 25), DATE(2011, 11, 15), 2, 1)", "2010-11-15"),
        Primitive::cell("COUPNCD", SCHEDULE, |a, _| of_bond(a, |bond| bond.next.serial as f64))
            .returns(Type::Date)
            .about("The first coupon date after settlement.")
            .example("COUPNCD(DATE(2011, 1, 25), DATE(2011, 11, 15), 2, 1)", "2011-05-15"),
        Primitive::cell("COUPDAYS", SCHEDULE, |a, _| of_bond(a, Bond::period_days))
            .about("The days in the coupon period that holds the settlement date.")
            .example("COUPDAYS(DATE(2011, 1, 25), DATE(2011, 11, 15), 2, 1)", "181"),
        Primitive::cell("COUPDAYBS", SCHEDULE, |a, _| of_bond(a, Bond::days_gone))
            .about("The days from the last coupon to settlement.")
            .example("COUPDAYBS(DATE(2011, 1, 25), DATE(2011, 11, 15), 2, 1)", "71"),
        Primitive::cell("COUPDAYSNC", SCHEDULE, |a, _| of_bond(a, Bond::days_to_come))
            .template("IF({3}=4,DAYS360({0},COUPNCD({0},{1},{2},{3}),TRUE),COUPDAYSNC({0},{1},{2},{3}))")
            .about("The days from settlement to the next coupon.")
            .example("COUPDAYSNC(DATE(2011, 1, 25), DATE(2011, 11, 15), 2, 1)", "110"),
        Primitive::cell("DISC", &[SETTLEMENT, MATURITY, PRICE, REDEMPTION, BASIS], |a, _| of_bill(a, |years| (1.0 - a[2] / a[3]) / years))
            .template("IF(AND({0}<{1},{2}>0,{3}>0),(1-{2}/{3})/YEARFRAC({0},{1},{4}),#NUM!)")
            .about("The rate of discount of a bill.")
            .example("DISC(DATE(2024, 1, 1), DATE(2024, 7, 1), 98, 100)", "0.040000"),
        Primitive::cell("PRICEDISC", &[SETTLEMENT, MATURITY, number("discount"), REDEMPTION, BASIS], |a, _| {
            of_bill(a, |years| a[3] * (1.0 - a[2] * years))
        })
        .template("IF(AND({0}<{1},{2}>0,{3}>0),{3}*(1-{2}*YEARFRAC({0},{1},{4})),#NUM!)")
        .about("The price of a bill at a rate of discount.")
        .example("PRICEDISC(DATE(2008, 2, 16), DATE(2008, 3, 1), 5.25%, 100, 2)", "99.795833"),
        Primitive::cell("YIELDDISC", &[SETTLEMENT, MATURITY, PRICE, REDEMPTION, BASIS], |a, _| of_bill(a, |years| (a[3] / a[2] - 1.0) / years))
            .aliases(&["INTRATE"])
            .about("The simple yearly yield of a bill.")
            .example("YIELDDISC(DATE(2008, 2, 16), DATE(2008, 3, 1), 99.795, 100, 2)", "0.052823"),
    ],
};

struct Bond {
    settlement: Day,
    previous: Day,
    next: Day,
    coupons: i64,
    frequency: f64,
    basis: Basis,
}

/// The first two arguments and the last.
fn term(arguments: &[f64]) -> Option<(Day, Day, Basis)> {
    let (settlement, maturity) = (Day::of(arguments[0])?, Day::of(arguments[1])?);
    (settlement < maturity).then_some((settlement, maturity, Basis::of(arguments[arguments.len() - 1])?))
}

fn of_bill(arguments: &[f64], result: impl FnOnce(f64) -> f64) -> f64 {
    let term = term(arguments).filter(|_| arguments[2] > 0.0 && arguments[3] > 0.0);
    term.map_or(NUM, |(settlement, maturity, basis)| result(basis.years(settlement, maturity)))
}

fn of_bond(arguments: &[f64], result: impl FnOnce(&Bond) -> f64) -> f64 {
    let frequency = whole(arguments[arguments.len() - 2]);
    let Some((settlement, maturity, basis)) = term(arguments).filter(|_| [1.0, 2.0, 4.0].contains(&frequency)) else {
        return NUM;
    };
    let months = 12 / frequency as i64;
    let coupon_date = |before_maturity: i64| match maturity.months_on(-months * before_maturity) {
        day if maturity == maturity.month_end() => day.month_end(),
        day => day,
    };
    let at_least = (12 * (maturity.year - settlement.year) + maturity.month - settlement.month) / months;
    let coupons = at_least + i64::from(coupon_date(at_least) > settlement);
    result(&Bond {
        settlement,
        previous: coupon_date(coupons),
        next: coupon_date(coupons - 1),
        coupons,
        frequency,
        basis,
    })
}

impl Bond {
    fn period_days(&self) -> f64 {
        match self.basis {
            Basis::Actual => (self.next.serial - self.previous.serial) as f64,
            basis => basis.year_length(self.previous, self.next) / self.frequency,
        }
    }

    fn days_gone(&self) -> f64 {
        self.basis.days(self.previous, self.settlement) as f64
    }

    fn days_to_come(&self) -> f64 {
        match self.basis {
            Basis::Us360 => self.period_days() - self.days_gone(),
            basis => basis.days(self.settlement, self.next) as f64,
        }
    }

    fn share_gone(&self) -> f64 {
        self.days_gone() / self.period_days()
    }

    /// The time of each payment, in periods, and its present value.
    fn payments(&self, coupon_rate: f64, yearly: f64, redemption: f64) -> impl Iterator<Item = (f64, f64)> {
        (1..=self.coupons).map(move |count| {
            let time = count as f64 - self.share_gone();
            let amount = 100.0 * coupon_rate / self.frequency + if count == self.coupons { redemption } else { 0.0 };
            (time, amount / (1.0 + yearly / self.frequency).powf(time))
        })
    }

    /// In the last period, interest is simple.
    fn price(&self, coupon_rate: f64, yearly: f64, redemption: f64) -> f64 {
        let coupon = 100.0 * coupon_rate / self.frequency;
        let value = match self.coupons {
            1 => (redemption + coupon) / (1.0 + yearly / self.frequency * (1.0 - self.share_gone())),
            _ => self.payments(coupon_rate, yearly, redemption).map(|(_, value)| value).sum(),
        };
        value - coupon * self.share_gone()
    }

    fn yield_at(&self, coupon_rate: f64, price: f64, redemption: f64) -> f64 {
        let excess = |force: f64| self.price(coupon_rate, self.frequency * force.exp_m1(), redemption) - price;
        cash_flows::rates(coupon_rate / self.frequency, excess).next().map_or(NUM, |rate| rate * self.frequency)
    }

    fn duration(&self, coupon_rate: f64, yearly: f64) -> f64 {
        let payments = self.payments(coupon_rate, yearly, 100.0);
        let (moment, total) =
            payments.fold((0.0, 0.0), |(moment, total), (time, value)| (moment + time * value, total + value));
        provided(coupon_rate >= 0.0, || moment / total / self.frequency)
    }
}
