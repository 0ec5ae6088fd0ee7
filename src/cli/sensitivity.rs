//! `tontine sensitivity`.

use clap::Args;

use super::findings::Destination;
use super::options::{ModelOptions, pair};
use crate::ir::cell::parse_number;
use crate::review::Address;
use crate::review::sensitivity::{Grid, Moves, Ranking};
use crate::run::{Log, Stopped};

/// Move each input down and up, and rank them by what that does to a result
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    /// A value, such as 'ibnr[origin = 1990]'; it is summed over any dimension that is given no label
    result: Address,
    /// The share of itself by which each amount or rate moves
    #[arg(long, value_name = "SHARE", default_value = "10%", value_parser = share)]
    by: f64,
    /// Move just these inputs; with an amount, by that much, as in rate=1%
    #[arg(long = "move", value_name = "NAME[=AMOUNT]", value_delimiter = ',', value_parser = chosen)]
    chosen: Vec<(String, Option<f64>)>,
    /// Give a table over a scalar's range (rate=3%:7%:1%) or list (rate=3%,5%), once or twice
    #[arg(long, value_name = "NAME=VALUES", value_parser = pair, conflicts_with_all = ["by", "chosen"])]
    vary: Vec<(String, String)>,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    pub fn execute(self, log: &mut Log) -> Result<(), Stopped> {
        let job = self.model.load(log)?;
        self.destination.check(&[&job])?;
        if self.vary.is_empty() {
            let ranking = Ranking::of(&job, &self.result, &Moves { share: self.by, chosen: self.chosen }, log)?;
            self.destination.deliver(&ranking, &[&job], log)
        } else {
            self.destination.deliver(&Grid::of(&job, &self.result, &self.vary, log)?, &[&job], log)
        }
    }
}

fn share(text: &str) -> Result<f64, String> {
    parse_number(text)
        .filter(|&share| share > 0.0 && share <= 1.0)
        .ok_or("write a share of up to 100%, such as 5%".into())
}

fn chosen(text: &str) -> Result<(String, Option<f64>), String> {
    let Some((name, amount)) = text.split_once('=') else { return Ok((text.trim().into(), None)) };
    let amount = parse_number(amount.trim()).filter(|&amount| amount > 0.0).ok_or("the amount is a number above 0")?;
    Ok((name.trim().into(), Some(amount)))
}
