//! Model bundles: what is shipped loads, and what is damaged is refused by name.

use std::fs;
use std::path::{Path, PathBuf};

use ncfrs::{City, Day, Decoder, ErrorKind, Mode, Model, Point, Stop};

use crate::generated::one_shot;

fn models() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("models")
}

fn refusal(change: impl Fn(&Path)) -> String {
    let copy = tempfile::tempdir().unwrap();
    for entry in models().join("general").read_dir().unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), copy.path().join(entry.file_name())).unwrap();
    }
    change(copy.path());
    let error = Model::load(copy.path()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Bundle);
    error.to_string()
}

fn replace(file: PathBuf, old: &str, new: &str) {
    fs::write(&file, fs::read_to_string(&file).unwrap().replace(old, new)).unwrap();
}

#[test]
fn every_shipped_bundle_loads_and_is_small() {
    let entries = models().read_dir().unwrap().map(|entry| entry.unwrap().path());
    let bundles: Vec<_> = entries.filter(|path| path.is_dir()).collect();
    assert!(!bundles.is_empty());
    for bundle in bundles {
        assert!(bundle.ends_with(Model::load(&bundle).unwrap().name()));
        let sizes = bundle.read_dir().unwrap().map(|file| file.unwrap().metadata().unwrap().len());
        assert!(sizes.sum::<u64>() <= 5_000_000);
    }
}

#[test]
fn the_shipped_city_routes_known_and_new_addresses_with_its_own_model() {
    let city = City::load(models().join("city3000"), &Default::default()).unwrap();
    let mut stops: Vec<_> = (1..60).map(|at| Stop::new(at.to_string(), at, 5.0)).collect();
    stops.push(Stop::new("new", Point::new(123.5, 456.5), 5.0));
    let plan = ncfrs::solve(&city, &Day::new(stops, 50.0), &one_shot(Decoder::Round)).unwrap();
    assert_eq!((plan.stats.model.as_deref(), plan.unserved.len()), (Some("city3000"), 0));
}

#[test]
fn a_bundle_of_release_1_0_0_routes_in_both_modes() {
    let town =
        City::load(models().join("../tests/compat/1.0.0/town"), &Default::default()).unwrap();
    let place = |at: usize| 1 + at % (town.location_count() - 1);
    let day =
        Day::new((0..200).map(|at| Stop::new(at.to_string(), place(at), 1.0)).collect(), 40.0);
    for mode in [Mode::OneShot, Mode::Refine] {
        let mut options = one_shot(Decoder::Round);
        options.mode = mode;
        let plan = ncfrs::solve(&town, &day, &options).unwrap();
        assert_eq!(
            (plan.stats.model.as_deref(), plan.unserved.len()),
            (Some(town.model().name()), 0)
        );
    }
}

#[test]
fn a_damaged_or_newer_bundle_is_refused_by_name() {
    let manifest = |folder: &Path| folder.join("manifest.json");
    let cut = refusal(|folder| fs::write(folder.join("seeds.onnx"), b"\x08").unwrap());
    assert!(cut.contains("seeds.onnx is damaged"), "{cut}");
    let missing = refusal(|folder| fs::remove_file(folder.join("clusters.onnx")).unwrap());
    assert!(missing.contains("clusters.onnx"), "{missing}");
    let newer = refusal(|folder| replace(manifest(folder), "\"version\": 2", "\"version\": 99"));
    assert!(newer.contains("version 99 is newer"), "{newer}");
    let outside = refusal(|folder| replace(manifest(folder), "seeds.onnx", "../seeds.onnx"));
    assert!(outside.contains("not a plain file name"), "{outside}");
    let empty = refusal(|folder| fs::write(manifest(folder), "").unwrap());
    assert!(empty.contains("manifest.json is damaged"), "{empty}");
}
