//! `eval`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use ncfrs::Decoder;
use ncfrs::internals::io::day_files;

use super::{ReadFlags, count, open_model, positive};
use crate::data::set::LabelSet;
use crate::eval::{self, Cases, Method};
use crate::learn::is_held_back;

/// Prints the gaps and times of models' one-shot routes, beside those of savings
#[derive(Args)]
pub struct Eval {
    /// Label sets, whose held-back days are used; or files and folders of days, each compared with
    /// the plan beside it. Each folder gets a table, and the files share one
    #[arg(required = true)]
    days: Vec<PathBuf>,
    /// Bundles, or `general`
    #[arg(long, value_name = "BUNDLE", value_delimiter = ',', default_value = "general")]
    model: Vec<PathBuf>,
    /// Any of round, exact, sparse and hard
    #[arg(long, value_delimiter = ',', default_value = "round")]
    decoder: Vec<Decoder>,
    /// Numbers of seed draws
    #[arg(long, value_delimiter = ',', default_value = "1", value_parser = count)]
    samples: Vec<usize>,
    /// Also prints each decoder's result from exactly one decode, as in the paper
    #[arg(long)]
    single_decode: bool,
    /// Also prints the precision and recall of the transport plan
    #[arg(long)]
    transport: bool,
    /// At most this many days a table
    #[arg(long, default_value = "200", value_parser = count)]
    limit: usize,
    /// For each day
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = positive)]
    time_limit: f64,
    /// The city of days that name their locations by id
    #[arg(long, value_name = "FILE")]
    locations: Option<PathBuf>,
    #[command(flatten)]
    read: ReadFlags,
}

impl Eval {
    pub fn run(self) -> Result<()> {
        let models = self.model.iter().map(|it| open_model(it)).collect::<Result<Vec<_>>>()?;
        let (limit, mut methods) = (Duration::from_secs_f64(self.time_limit), Vec::new());
        for model in &models {
            for &decoder in &self.decoder {
                let method = |&samples| Method::network(model, decoder, samples, limit);
                methods.extend(self.samples.iter().map(method));
                methods.extend(self.single_decode.then(|| method(&1).with_single_decode()));
            }
        }
        let (folders, files): (Vec<_>, Vec<_>) =
            self.days.iter().cloned().partition(|it| it.is_dir());
        for group in folders.chunks(1).chain([&files[..]]).filter(|group| !group.is_empty()) {
            let cases = self.cases(group)?;
            eval::compare(&cases, &methods)?;
            for model in models.iter().filter(|_| self.transport) {
                eval::precision_and_recall(&cases, model, limit)?;
            }
        }
        Ok(())
    }

    fn cases(&self, paths: &[PathBuf]) -> Result<Cases> {
        if LabelSet::is_in(&paths[0]) {
            return Cases::of_set(&LabelSet::open(&paths[0])?, is_held_back, self.limit);
        }
        let mut options = self.read.options()?;
        options.city.clone_from(&self.locations);
        let mut files = day_files(paths)?;
        files.truncate(self.limit);
        let source =
            format!("{}{}", paths[0].display(), if paths.len() > 1 { " and others" } else { "" });
        Cases::of_files(source, &files, &options)
    }
}
