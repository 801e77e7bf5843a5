//! A model bundle: a folder of files, and a manifest with their checksums.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::layout::{Layout, Places};
use super::locations;
use super::vocabulary::Vocabulary;
use crate::error::{Error, ErrorKind, Result};
use crate::problem::Geography;

/// The file that names and checks all others.
pub const MANIFEST: &str = "manifest.json";
/// The file that holds a [`Description`].
pub const DESCRIPTION: &str = "network.json";
/// The Seed Transformer.
pub const SEED_GRAPH: &str = "seeds.onnx";
/// The Clustering Transformer.
pub const CLUSTER_GRAPH: &str = "clusters.onnx";
/// The Clustering Transformer cut short, for the start of a search.
pub const SKETCH_GRAPH: &str = "sketch.onnx";
/// The Clustering Transformer for days with habits. A bundle without it uses the general model's.
pub const HABIT_GRAPH: &str = "habits.onnx";
/// A city's vectors, row by row, as little-endian 32-bit floats.
pub const VOCABULARY: &str = "vocabulary.f32";

const FORMAT: &str = "ncfrs bundle";
/// A bundle's graphs are tied to the features, so a change to those needs a new version too.
/// Version 2 added remote links, the inputs `claims` and `fleets`, and [`SKETCH_GRAPH`].
/// Version 3 added a city's costs, profiles and periods, and only a bundle with those says so.
const VERSION: u64 = 3;

#[derive(Serialize, Deserialize)]
struct Manifest {
    format: String,
    version: u64,
    name: String,
    /// Each file's SHA-256.
    files: BTreeMap<String, String>,
}

/// How to feed a bundle's graphs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Description {
    /// The shape of their inputs.
    pub layout: Layout,
    /// The inputs that the Clustering Transformer reads.
    pub cluster_inputs: Vec<String>,
    /// Multiply-adds a stop, in the Seed and the Clustering Transformer.
    pub work: [u32; 2],
    /// The sizes of [`SKETCH_GRAPH`], if the bundle has it. It reads the same inputs.
    #[serde(default)]
    pub sketch: Option<Sketch>,
    /// What the trainer needs to go on from this model.
    pub trainer: serde_json::Value,
}

/// How the short Clustering Transformer differs from the whole one.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Sketch {
    /// How many seeds each stop is offered.
    pub candidates: usize,
    /// Multiply-adds a stop.
    pub work: u32,
}

type Bytes = Cow<'static, [u8]>;

struct Bundle {
    name: String,
    description: Description,
    files: BTreeMap<String, Bytes>,
    vocabulary: Option<Vocabulary>,
}

/// A trained model. Clones share its weights.
#[derive(Clone)]
pub struct Model(Arc<Bundle>);

impl Model {
    /// The model for any city, compiled into the library.
    pub fn general() -> Result<Self> {
        macro_rules! embedded {
            ($name:expr, $($file:literal),+) => { match $name {
                $($file => Ok(include_bytes!(concat!("../../../../models/general/", $file))[..].into()),)+
                _ => Err(std::io::ErrorKind::NotFound.into()),
            } };
        }
        static GENERAL: OnceLock<Result<Model>> = OnceLock::new();
        let read = |name: &str| {
            embedded!(
                name,
                "manifest.json",
                "network.json",
                "seeds.onnx",
                "clusters.onnx",
                "sketch.onnx",
                "habits.onnx"
            )
        };
        let load = || Self::read(read).map_err(|error| error.within("the general model"));
        GENERAL.get_or_init(load).clone()
    }

    #[doc(hidden)]
    pub fn is_general(&self) -> bool {
        Self::general().is_ok_and(|general| Arc::ptr_eq(&general.0, &self.0))
    }

    /// Reads a model bundle or a city bundle: a folder.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if let Err(cause) = std::fs::read_dir(path) {
            let message = format!("cannot open the bundle folder {}: {cause}", path.display());
            return Err(Error::new(ErrorKind::Io, message));
        }
        let model = Self::read(|name| std::fs::read(path.join(name)).map(Cow::Owned));
        model.map_err(|error| error.within(path.display()))
    }

    /// The name in its manifest.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The locations that a city bundle was trained for.
    pub fn geography(&self) -> Result<Option<Geography>> {
        self.0.files.get(locations::FILE).map(|bytes| city(bytes)).transpose()
    }

    fn read(read: impl Fn(&str) -> std::io::Result<Bytes>) -> Result<Self> {
        let read = |name: &str| read(name).map_err(|it| fault(format!("cannot read {name}: {it}")));
        let manifest = parse_manifest(&read(MANIFEST)?)?;
        let mut files = BTreeMap::new();
        for (name, sum) in manifest.files {
            if Path::new(&name).file_name() != Some(name.as_ref()) {
                return Err(damaged(MANIFEST, format!("{name:?} is not a plain file name")));
            }
            let bytes = read(&name)?;
            if checksum(&bytes) != sum {
                return Err(damaged(&name, format!("its checksum is not the one in {MANIFEST}")));
            }
            files.insert(name, bytes);
        }
        let file = |name: &str| {
            files.get(name).ok_or_else(|| damaged(MANIFEST, format!("it does not list {name}")))
        };
        file(SEED_GRAPH).and(file(CLUSTER_GRAPH))?;
        let description: Description =
            serde_json::from_slice(file(DESCRIPTION)?).map_err(|it| damaged(DESCRIPTION, it))?;
        if let Some(field) = description.layout.fault() {
            return Err(damaged(DESCRIPTION, format!("{field} is out of range")));
        }
        if let Some(sketch) = description.sketch {
            file(SKETCH_GRAPH)?;
            if !(1..=description.layout.candidates).contains(&sketch.candidates) {
                return Err(damaged(DESCRIPTION, "sketch is out of range"));
            }
        }
        let vocabulary = match description.layout.places {
            Places::Vocabulary(width) => {
                Some(vocabulary(city(file(locations::FILE)?)?, file(VOCABULARY)?, width)?)
            }
            _ => None,
        };
        Ok(Self(Arc::new(Bundle { name: manifest.name, description, files, vocabulary })))
    }

    #[doc(hidden)]
    pub fn description(&self) -> &Description {
        &self.0.description
    }

    /// Its files, but for the manifest.
    #[doc(hidden)]
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.0.files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..]))
    }

    /// A file's bytes, or none if the bundle has no such file.
    #[doc(hidden)]
    pub fn file(&self, name: &str) -> &[u8] {
        self.0.files.get(name).map_or(&[], |bytes| bytes)
    }

    #[doc(hidden)]
    pub fn vocabulary(&self) -> Option<&Vocabulary> {
        self.0.vocabulary.as_ref()
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "Model({:?})", self.name())
    }
}

/// The manifest of a bundle with these files.
pub fn manifest(name: &str, files: &BTreeMap<&str, Vec<u8>>) -> Result<Vec<u8>> {
    let is_new = files.get(locations::FILE).is_some_and(|it| locations::has_further_roads(it));
    let version = if is_new { VERSION } else { 2 };
    let files = files.iter().map(|(&name, bytes)| (name.to_owned(), checksum(bytes))).collect();
    let (format, name) = (FORMAT.to_owned(), name.to_owned());
    serde_json::to_vec_pretty(&Manifest { format, version, name, files })
        .map_err(|cause| Error::internal(cause.to_string()))
}

/// The SHA-256 of some bytes, in hexadecimal.
pub fn checksum(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Looks at the version before the rest, which a newer version may have changed.
fn parse_manifest(bytes: &[u8]) -> Result<Manifest> {
    let json: serde_json::Value =
        serde_json::from_slice(bytes).map_err(|cause| damaged(MANIFEST, cause))?;
    if json["format"] != FORMAT {
        return Err(fault(format!("{MANIFEST} is not that of an {FORMAT}")));
    }
    match json["version"].as_u64() {
        Some(1..=VERSION) => serde_json::from_value(json).map_err(|it| damaged(MANIFEST, it)),
        Some(version) if version > VERSION => Err(fault(format!(
            "bundle format version {version} is newer than version {VERSION}, which ncfrs {} reads",
            crate::VERSION
        ))),
        _ => Err(damaged(MANIFEST, "it has no version")),
    }
}

fn city(bytes: &[u8]) -> Result<Geography> {
    locations::decode_blaming(bytes, |cause| damaged(locations::FILE, cause))
}

fn vocabulary(city: Geography, bytes: &[u8], width: usize) -> Result<Vocabulary> {
    let vectors: Vec<f32> = bytes.as_chunks().0.iter().map(|&it| f32::from_le_bytes(it)).collect();
    if vectors.len() != city.location_count() * width || !vectors.iter().all(|it| it.is_finite()) {
        return Err(damaged(VOCABULARY, format!("it does not hold {width} numbers a location")));
    }
    Vocabulary::new(city, vectors)
}

fn damaged(file: &str, cause: impl std::fmt::Display) -> Error {
    fault(format!("{file} is damaged: {cause}"))
}

fn fault(message: String) -> Error {
    Error::new(ErrorKind::Bundle, message)
}
