//! A label set: a folder with `days.jsonl`, any number of `plans-*.jsonl`, and perhaps a city.
//!
//! The first line of `days.jsonl` is its header. Files of plans only ever grow, a line at a time,
//! so a kill costs at most the last line and shards are merged by copying their files.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use ncfrs::Geography;
use ncfrs::internals::network::{checksum, locations};
use serde::{Deserialize, Serialize};

use super::day::{Routes, StoredDay};
use crate::files::{self, Format, Stamp};

/// Version 2 added days on made-up roads.
const FORMAT: Format = Format { name: "ncfrs label set", version: 2 };
const DAYS: &str = "days.jsonl";

#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(flatten)]
    stamp: Stamp,
    /// How the days came about.
    source: String,
    days: usize,
    has_city: bool,
}

#[derive(Serialize, Deserialize)]
struct PlanLine {
    /// Tells this set's plans from those of another that were copied here by mistake.
    set: String,
    day: usize,
    routes: Routes,
}

pub struct LabelSet {
    folder: PathBuf,
    fingerprint: String,
    pub source: String,
    pub city: Option<Arc<Geography>>,
    pub days: Vec<StoredDay>,
    /// For each day, its plan if it has one yet.
    pub plans: Vec<Option<Routes>>,
}

impl LabelSet {
    /// Stores the days. A folder that holds these very days is kept, with its plans.
    pub fn create(
        folder: &Path,
        source: &str,
        city: Option<&Geography>,
        days: &[StoredDay],
    ) -> Result<Self> {
        // The oldest version that will do, so that a set begun by release 1.0.0 is found unchanged.
        let version = if days.iter().any(|day| day.roads.is_some()) { FORMAT.version } else { 1 };
        let (stamp, source) = (Format { version, ..FORMAT }.stamp(), source.to_owned());
        let mut text = line(&Header { stamp, source, days: days.len(), has_city: city.is_some() })?;
        for day in days {
            text.extend(line(day)?);
        }
        let path = folder.join(DAYS);
        if path.exists() {
            let shown = folder.display();
            ensure!(files::read(&path)? == text, "{shown} holds other days; choose a new folder");
        } else {
            if let Some(city) = city {
                files::write(&folder.join(locations::FILE), &locations::encode_for_labels(city)?)?;
            }
            files::write(&path, &text)?;
        }
        Self::open(folder)
    }

    pub fn open(folder: &Path) -> Result<Self> {
        let path = folder.join(DAYS);
        let text = files::read(&path)?;
        let (header, days) = parse_days(&text).with_context(|| path.display().to_string())?;
        let city = header.has_city.then(|| {
            let path = folder.join(locations::FILE);
            locations::decode(&files::read(&path)?).with_context(|| path.display().to_string())
        });
        let mut set = Self {
            folder: folder.to_owned(),
            fingerprint: checksum(&text)[..12].to_owned(),
            source: header.source,
            city: city.transpose()?.map(Arc::new),
            plans: vec![None; days.len()],
            days,
        };
        set.read_plans().map(|()| set)
    }

    pub fn is_in(folder: &Path) -> bool {
        folder.join(DAYS).exists()
    }

    /// Takes in the plans that have been stored by now.
    pub fn read_plans(&mut self) -> Result<()> {
        let mut names: Vec<String> = Vec::new();
        for entry in std::fs::read_dir(&self.folder)? {
            names.push(entry?.file_name().to_string_lossy().into_owned());
        }
        names.sort();
        for name in names.iter().filter(|n| n.starts_with("plans-") && n.ends_with(".jsonl")) {
            let path = self.folder.join(name);
            for (number, text) in (1..).zip(whole_lines(&files::read(&path)?)) {
                self.add_plan(text)
                    .with_context(|| format!("{}, line {number}", path.display()))?;
            }
        }
        Ok(())
    }

    /// The days that have a plan, each with its number.
    pub fn labelled(&self) -> impl Iterator<Item = (usize, &StoredDay, &Routes)> {
        let pairs = self.days.iter().zip(&self.plans).enumerate();
        pairs.filter_map(|(number, (day, plan))| Some((number, day, plan.as_ref()?)))
    }

    /// Opens `plans-NAME.jsonl` to add to it, less a last line that was cut short.
    pub fn plan_writer(&self, name: &str) -> Result<PlanWriter> {
        let path = self.folder.join(format!("plans-{name}.jsonl"));
        let file = File::options().create(true).append(true).open(&path);
        let file = file.with_context(|| format!("cannot write {}", path.display()))?;
        file.try_lock().with_context(|| format!("another run is writing {}", path.display()))?;
        file.set_len(whole_lines(&files::read(&path)?).map(<[u8]>::len).sum::<usize>() as u64)?;
        Ok(PlanWriter { file, set: self.fingerprint.clone() })
    }

    fn add_plan(&mut self, text: &[u8]) -> Result<()> {
        let PlanLine { set, day, routes } = serde_json::from_slice(text)?;
        ensure!(set == self.fingerprint, "the plan was made for other days than those in {DAYS}");
        let stops = self.days.get(day).with_context(|| format!("there is no day {day}"))?;
        let mut served = routes.concat();
        served.sort_unstable();
        ensure!(
            served.into_iter().eq(0..stops.locations.len() as u32)
                && routes.iter().all(|route| !route.is_empty()),
            "the plan does not serve each stop of day {day} once"
        );
        self.plans[day].get_or_insert(routes);
        Ok(())
    }
}

pub struct PlanWriter {
    file: File,
    set: String,
}

impl PlanWriter {
    pub fn add(&mut self, day: usize, routes: Routes) -> Result<()> {
        let text = line(&PlanLine { set: self.set.clone(), day, routes })?;
        self.file.write_all(&text).context("cannot store a plan")
    }
}

fn line(value: &impl Serialize) -> Result<Vec<u8>> {
    Ok([serde_json::to_vec(value)?, vec![b'\n']].concat())
}

fn whole_lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').filter(|line| line.ends_with(b"\n"))
}

fn parse_days(text: &[u8]) -> Result<(Header, Vec<StoredDay>)> {
    let mut lines = whole_lines(text);
    let header: Header = FORMAT.parse(lines.next().unwrap_or_default())?;
    let parse = |text| -> Result<StoredDay> {
        let day: StoredDay = serde_json::from_slice(text)?;
        let (locations, demands) = (day.locations.len(), day.demands.len());
        ensure!(
            locations == demands && locations > 0,
            "a day has {locations} locations and {demands} demands"
        );
        Ok(day)
    };
    let days = (2..).zip(lines).map(|(at, text)| parse(text).with_context(|| format!("line {at}")));
    let days: Vec<StoredDay> = days.collect::<Result<_>>()?;
    ensure!(days.len() == header.days, "it holds {} of its {} days", days.len(), header.days);
    Ok((header, days))
}
