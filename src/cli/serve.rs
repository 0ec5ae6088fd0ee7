//! `tontine serve`.

use clap::Args;
use indexmap::IndexMap;

use super::console;
use super::options::ModelOptions;
use crate::files::Location;
use crate::review::record::Record;
use crate::run::{Log, Stopped, locate};
use crate::serve::{Server, Setup};

/// Work on a model in a browser: explain its figures, try inputs and save selections
#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelOptions,
    /// Listen on this port of 127.0.0.1; 0 takes any [default: 1653, or any if that is taken]
    #[arg(long)]
    port: Option<u16>,
}

impl Arguments {
    pub fn execute(self) -> Result<(), Stopped> {
        let model = &self.model.model;
        let location = if Record::is_at(model) { Location::Disk(model.clone()) } else { locate(model)? };
        let server = Server::listen(self.port)?;
        console::print_line(&server.address())?;
        console::say(&format!("Open that address in a browser to work on {location}. Ctrl-C stops."));
        let given = self.model.data.clone();
        let data = given.table.iter().map(|(_, file)| file.into()).chain(given.inputs).collect();
        let read = move |tried: &IndexMap<String, String>, log: &mut Log| {
            let mut model = self.model.clone();
            model.data.set.retain(|(name, _)| !tried.contains_key(name));
            model.data.set.extend(tried.clone());
            model.load(log)
        };
        server.serve(Setup { location, data, scenario: given.scenario, read: Box::new(read) });
        Ok(())
    }
}
