//! A run in parts gives the results of the whole, or is refused.

use std::collections::BTreeMap;

use tontine::binding::{self, Array, Cells, Outcome, Split, SplitTable};
use tontine::{Column, Model};

const PORTFOLIO: &str = include_str!("../data/portfolio.yaml");

/// A name, the headers and the rows.
type Table = (&'static str, Vec<&'static str>, Vec<Vec<String>>);
/// Each cell, by its value's name and its labels.
type Found = BTreeMap<String, String>;

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % bound
    }
}

fn table(name: &'static str, headers: &'static str, rows: impl IntoIterator<Item = impl AsRef<str>>) -> Table {
    let fields = |row: &str| row.split(',').map(str::to_owned).collect();
    (name, headers.split(',').collect(), rows.into_iter().map(|row| fields(row.as_ref())).collect())
}

fn columns((_, headers, rows): &Table, chosen: &[usize]) -> Vec<(String, Column)> {
    let column = |at: usize| chosen.iter().map(|&row| rows[row][at].clone()).collect::<Vec<_>>().into();
    (0..headers.len()).map(|at| (headers[at].to_owned(), column(at))).collect()
}

fn all_rows(table: &Table) -> Vec<usize> {
    (0..table.2.len()).collect()
}

fn record(found: &mut Found, name: &str, array: &Array) {
    let spell = |cells: &Cells, at: usize| match cells.numbers[at] {
        status if status.is_nan() => format!("status {:x}", status.to_bits()),
        position if cells.kind == "text" => cells.texts[position as usize].clone(),
        number => number.to_string(),
    };
    for offset in 0..array.cells.numbers.len() {
        let (mut key, mut rest) = (name.to_owned(), offset);
        for (dimension, labels) in array.dimensions.iter().rev() {
            key += &format!(" {dimension}={}", spell(labels, rest % labels.numbers.len()).to_lowercase());
            rest /= labels.numbers.len();
        }
        assert_eq!(found.insert(key.clone(), spell(&array.cells, offset)), None, "{key} is given twice");
    }
}

fn whole(model: &Model, tables: &[Table], names: &[&str]) -> Found {
    let model =
        tables.iter().fold(model.clone(), |model, table| model.table(table.0, columns(table, &all_rows(table))));
    let (mut results, mut found) = (model.only(names.to_vec()).run().unwrap(), Found::new());
    assert!(results.passed(), "{:#?}", results.messages());
    names.iter().for_each(|name| record(&mut found, name, &binding::array(&mut results, name).unwrap()));
    found
}

/// Does what `tontine.spark` does, in one process.
fn in_parts(model: &Model, tables: &[Table], by: &str, names: &[&str], parts: u64) -> Result<Found, String> {
    let engine = |own: &[Vec<usize>]| {
        let (mut model, mut given) = (model.clone().only(names.to_vec()), Vec::new());
        for (table, own) in tables.iter().zip(own) {
            let specimen = binding::specimen_rows(&columns(table, &all_rows(table)));
            model = model.table(table.0, columns(table, &[&own[..], &specimen].concat()));
            let row_numbers = own.iter().map(|&row| row as f64 + 1.0).collect();
            given.push(SplitTable { name: table.0.to_owned(), row_numbers, specimen_rows: specimen.len() });
        }
        Split::new(model, by, given)
    };
    let mut dealt = vec![vec![Vec::new(); tables.len()]; parts as usize];
    let everything = engine(&tables.iter().map(all_rows).collect::<Vec<_>>());
    let routes: Result<Vec<_>, _> = (0..tables.len()).map(|table| everything.routes(table)).collect();
    for (table, routes) in routes.map_err(|error| error.to_string())?.into_iter().enumerate() {
        for (row, route) in routes.into_iter().enumerate() {
            dealt[Dice(route as u64).below(parts) as usize][table].push(row);
        }
    }
    dealt.retain(|own| own.iter().any(|rows| !rows.is_empty()));

    let mut found = Found::new();
    let mut take = |outcome: Result<Outcome, tontine::Error>| {
        let Outcome { state, arrays, messages } = outcome.map_err(|error| error.to_string())?;
        arrays.iter().for_each(|(name, array)| record(&mut found, name, array));
        let errors: String =
            messages.into_iter().filter(|message| message.0 == "error").map(|(_, text)| text).collect();
        if errors.is_empty() { Ok(state) } else { Err(errors) }
    };
    let (driver, mut settled, mut is_last) = (engine(&vec![Vec::new(); tables.len()]), String::new(), false);
    while !is_last {
        take(driver.last_round(&settled).map(|(last, outcome)| {
            is_last = last;
            outcome
        }))?;
        let reports: Vec<_> = dealt.iter().map(|own| take(engine(own).run_part(&settled))).collect::<Result<_, _>>()?;
        settled = take(driver.combine(&settled, &reports))?;
    }
    take(driver.finish(&settled))?;
    Ok(found)
}

#[track_caller]
fn assert_agree(parts: &Found, whole: &Found) {
    assert_eq!(parts.keys().collect::<Vec<_>>(), whole.keys().collect::<Vec<_>>());
    for ((cell, part), whole) in parts.iter().zip(whole.values()) {
        let numbers = part.parse::<f64>().ok().zip(whole.parse::<f64>().ok());
        let is_near = numbers.is_some_and(|(part, whole)| (part - whole).abs() <= 1e-12 * whole.abs());
        assert!(part == whole || is_near, "{cell} is {part} in parts, and {whole} whole");
    }
}

fn portfolio(dice: &mut Dice) -> [Table; 2] {
    let (mut policies, mut riders) = (Vec::new(), Vec::new());
    for policy in 0..3 + dice.below(25) {
        // Most regions look like numbers, and most dates could have the month first.
        let region = if policy == 1 { "north" } else { ["1", "2", "1.50"][dice.below(3) as usize] };
        let day = if policy == 2 { 25 } else { 1 + dice.below(12) };
        let bonus = if dice.below(4) == 0 { dice.below(100).to_string() } else { String::new() };
        let (term, amount, month) = (1 + dice.below(8), 100 + dice.below(900), 1 + dice.below(12));
        policies.push(format!("P{policy},{term},{amount},{region},{day}/{month}/2020,{bonus}"));
        for rider in ["waiver", "accident", "illness"] {
            if policy == 0 && rider == "illness" || dice.below(3) == 0 {
                riders.push(format!("p{policy},{rider},{}", 1 + dice.below(50)));
            }
        }
    }
    [
        table("policies", "policy,term,amount,region,start,bonus", policies),
        table("riders", "policy,rider,cover", riders),
    ]
}

#[test]
fn random_splits_agree_with_the_whole() {
    let model = Model::parse(PORTFOLIO).unwrap();
    let formulas = PORTFOLIO.lines().skip_while(|line| *line != "formulas:").skip(1);
    let names: Vec<_> = formulas.map_while(|line| Some(line.strip_prefix("  ")?.split_once(':')?.0)).collect();
    for seed in 0..24 {
        let mut dice = Dice(seed);
        let tables = portfolio(&mut dice);
        let mut chosen: Vec<_> = names.iter().copied().filter(|_| seed < 4 || dice.below(8) == 0).collect();
        chosen.extend(chosen.is_empty().then_some("total"));
        let parts = in_parts(&model, &tables, "policy", &chosen, 1 + (seed + 2) % 7);
        assert_agree(&parts.unwrap_or_else(|error| panic!("seed {seed}: {error}")), &whole(&model, &tables, &chosen));
    }
}

#[test]
fn rows_without_a_key_keep_their_numbers_and_draws() {
    let yaml = "tables: {claims: {columns: [size]}}
formulas: {noise: size * RAND() + claims, total: SUM(noise over claims)}";
    let (model, names) = (Model::parse(yaml).unwrap(), ["noise", "total"]);
    let tables = [table("claims", "size", (0..40).map(|row| (row % 3).to_string()))];
    assert_agree(&in_parts(&model, &tables, "claims", &names, 5).unwrap(), &whole(&model, &tables, &names));
}

/// Why `result` cannot be computed in parts, given these further lines of the model.
fn refusal(result: &str, more: &str, rows: &[&str]) -> String {
    let yaml = format!(
        "tables:\n  policies: {{by: [policy], columns: {{x: {{optional: true}}}}}}\nformulas:\n  result: {result}\n{more}"
    );
    let tables = [table("policies", "policy,x,note", rows.iter().map(|row| format!("{row},-")))];
    in_parts(&Model::parse(&yaml).unwrap(), &tables, "policy", &["result"], 50).expect_err(result)
}

#[test]
fn what_ties_the_parts_together_is_refused_by_name() {
    let time = "dimensions:\n  t: RANGE(0, 2)";
    for (result, more, why) in [
        ("MEDIAN(x over policy)", "", "takes `MEDIAN` over `policy`"),
        ("CUMSUM(x over policy)", "", "depends on the order of `policy`"),
        ("LAST(x over policy)", "", "depends on the order of `policy`"),
        ("POSITION(over policy)", "", "depends on the order of `policy`"),
        ("PREV(x over policy)", "", "looks up another label of `policy`"),
        ("x[policy = 1]", "", "looks up another label of `policy`"),
        ("SUM(t over t by policy = t)", time, "makes groups by `policy`"),
        ("RAND.PICK(x over policy)", "", "depends on the order of `policy`"),
        ("ROOT(r, SUM(x * r over policy) - 1, 0, 9)", "", "solves for a total over `policy`"),
        ("x + SUM(result[t - 1 else 0] over policy)", time, "has a total over `policy` in a recurrence"),
    ] {
        let error = refusal(result, more, &["1,5", "2,6"]);
        assert!(error.contains(&format!("cannot split by `policy`: `result` {why}")), "{result}: {error}");
    }
    let error = refusal("SUM(x * other over other)", "dimensions:\n  other: policy", &["1,5", "2,6"]);
    assert!(error.contains("`other` is a copy of `policy`"), "{error}");
}

#[test]
fn mistakes_that_span_parts_are_found() {
    let total = "SUM(x over policy)";
    let judgement = "overrides:\n  - {output: x, at: policy=9, value: 1, why: Agreed}";
    for (result, more, rows, message) in [
        (total, "", ["A,1", "B,2", " a,3"], "has a second row for policy"),
        (total, "", ["1,1", "2,2", "1.0,3"], "has a second row for policy"),
        (total, "", ["1,1", "2,", "3,3"], "`SUM` meets blanks among its numbers in `result`"),
        ("2 * SUM(1 / x over policy)", "", ["1,1", "2,0", "3,3"], "division by zero at policy = 2"),
        ("x / SUM(1 / x over policy)", "", ["1,1", "2,0", "3,3"], "division by zero at policy = 2"),
        (total, judgement, ["1,1", "2,2", "3,3"], "`9` is not a label of `policy`"),
        ("IF(policy = \"Z\", 0, x)", "", ["A,1", "B,2", "C,3"], "`Z` is not a label of `policy`"),
    ] {
        let error = refusal(result, more, &rows);
        assert!(error.contains(message), "{result}: {error}");
    }
}
