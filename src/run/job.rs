//! A model with its data.

use std::path::Path;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::{Log, Run, Stage, Stopped, recorded};
use crate::diagnostic::Diagnostic;
use crate::excel::{self, Fingerprint};
use crate::files::{Location, is_same_file};
use crate::inputs::{self, Replacements};
use crate::ir::Dataset;
use crate::model::{self, ComponentSource, Declarations, TableData};
use crate::{compile, engine};

/// To run it again with other formulas or data, change a clone and bind that with a fresh log.
#[derive(Debug, Clone)]
pub struct Job {
    pub declarations: Declarations,
    pub dataset: Dataset,
    pub scenario: Option<String>,
    pub options: engine::Options,
    /// What to say if it is run with no scenario, when its inputs are those of a workbook that had one.
    lacking_scenario: Option<Diagnostic>,
    data_files: Vec<Location>,
    /// The last value of each scalar that was given apart from any file.
    settings: IndexMap<String, String>,
}

impl Job {
    /// Reads a model and its data. Mistakes in them are logged and stop [`Job::bind`], which adds its own first.
    pub fn load(location: &Location, replacements: &Replacements, log: &mut Log) -> Result<Self, Stopped> {
        let declarations = log.timed(Stage::Read, |messages| model::load(location, messages));
        Ok(Self::read(declarations.ok_or(Stopped::LOGGED)?, replacements, log))
    }

    /// Reads the data of a model that is loaded already.
    pub fn read(mut declarations: Declarations, replacements: &Replacements, log: &mut Log) -> Self {
        let workbook = replacements.inputs.as_deref().filter(|path| excel::is_workbook(path));
        let (mut inputs, scenario) = log.timed(Stage::Read, |messages| {
            let read_back = workbook.map(|path| excel::read_back(path, &mut declarations, replacements, messages));
            let (given, scenario) = read_back.unzip();
            (inputs::read(&mut declarations, given.as_ref().unwrap_or(replacements), messages), scenario.flatten())
        });
        let lacking_scenario = workbook.zip(scenario).map(|(path, name)| {
            let message =
                format!("`{}` was written under the scenario `{name}`, and this run has none", path.display());
            Diagnostic::warning(message).hint(format!("for the workbook's figures, add `--scenario {name}`"))
        });
        inputs.files.extend(workbook.map(|path| Location::Disk(path.into())));
        Self {
            declarations,
            dataset: inputs.dataset,
            scenario: None,
            options: engine::Options::default(),
            lacking_scenario,
            data_files: inputs.files,
            settings: replacements.scalars.iter().cloned().collect(),
        }
    }

    /// Compiles the model and gives it its labels and data. It stops if the log holds an error.
    pub fn bind(self, log: &mut Log) -> Result<Run, Stopped> {
        log.messages.extend(self.lacking_scenario.clone().filter(|_| self.scenario.is_none()));
        let program = log.timed(Stage::Compile, |messages| {
            compile::compile(&self.declarations, &self.dataset, self.scenario.as_deref(), messages)
        });
        let program = Arc::new(program.filter(|_| !log.has_errors()).ok_or(Stopped::LOGGED)?);
        let instance =
            log.timed(Stage::Read, |messages| engine::bind(program, self.dataset.clone(), &self.options, messages));
        Ok(Run::new(self, instance.ok_or(Stopped::LOGGED)?))
    }

    /// Every file that was read: the model, its includes and components, their logos, and then the data.
    pub fn files(&self) -> IndexSet<&Location> {
        let models = self.models().into_iter().flat_map(|model| &model.files).map(|(location, _)| location);
        let pictures = self.models().into_iter().flat_map(|model| &model.pictures);
        models.chain(pictures).chain(&self.data_files).collect()
    }

    /// The files that the model and its components give for their tables, whether or not this run reads them.
    pub fn named_files(&self) -> impl Iterator<Item = &Location> {
        let tables = self.models().into_iter().flat_map(|model| model.tables.values());
        tables.filter_map(|table| match &table.data {
            Some(TableData::File { location, .. }) => Some(&location.value),
            _ => None,
        })
    }

    /// An error if writing to `output` would destroy a file that the model reads or names, or part of any recorded run.
    pub fn refuse_as_output(&self, output: &Path) -> Result<(), Diagnostic> {
        let is_target = |location: &Location| matches!(location, Location::Disk(path) if is_same_file(output, path));
        let named: Vec<_> = self.named_files().flat_map(inputs::pattern::files).collect();
        if self.files().into_iter().chain(&named).any(is_target) {
            let message = format!("`{}` is one of the model's inputs, so it is not overwritten", output.display());
            return Err(Diagnostic::error(message).hint("give the output another name"));
        }
        recorded::refuse_as_output(output)
    }

    /// What went into the run. Folders are left out of the names, so that a workbook is the same wherever it is made.
    pub fn fingerprints(&self) -> Result<Vec<Fingerprint>, Diagnostic> {
        let mut fingerprints = Vec::new();
        for location in self.files() {
            let name = match location {
                Location::Disk(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
                Location::Bundled(_) => location.to_string(),
            };
            let mut sources = self.models().into_iter().flat_map(|model| &model.files);
            fingerprints.push(match sources.find(|(own, _)| own == location) {
                Some((_, source)) => Fingerprint::of(name, source.text.as_bytes()),
                None if location.is_pipe() => Fingerprint { name, sha256: "none, as it came through a pipe".into() },
                None => Fingerprint::of(name, &location.read()?),
            });
        }
        let settings = self.settings.iter().map(|(name, value)| format!("--set {name}={value}"));
        let settings = settings.chain(self.scenario.iter().map(|scenario| format!("--scenario {scenario}")));
        fingerprints.extend(settings.map(|setting| Fingerprint::of(&setting, setting.as_bytes())));
        Ok(fingerprints)
    }

    /// The model and its components, at any depth, each once.
    fn models(&self) -> Vec<&Declarations> {
        let (mut models, mut next) = (vec![&self.declarations], 0);
        while let Some(&model) = models.get(next) {
            for component in model.components.values() {
                if let ComponentSource::Model(inner) = &component.source
                    && !models.iter().any(|&seen| std::ptr::eq(seen, &**inner))
                {
                    models.push(inner);
                }
            }
            next += 1;
        }
        models
    }
}
