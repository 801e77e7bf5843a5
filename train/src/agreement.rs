//! Tests that every way to compute the networks gives the same numbers.

use std::collections::BTreeSet;
use std::sync::Arc;

use burn::tensor::Device;
use ncfrs::internals::network::{
    CLUSTER_GRAPH, Depth, NEIGHBOURS, Network, Offers, SEED_GRAPH, SKETCH_GRAPH, Vocabulary,
    locations,
};
use ncfrs::internals::{Deadline, Instance, Neighbours, Workers};
use ncfrs::{Day, Geography, Model, RuntimeOptions};
use prost::Message;

use crate::blueprint::Blueprint;
use crate::data::{generate, label};
use crate::learn::{Length, Lesson, Prepared, Recipe};
use crate::net::weights::{Weight, to_device};
use crate::net::{Architecture, Input, Preset, clusters, seeds};
use crate::onnx::proto;
use crate::ops::{Tensors, values};
use crate::random;

const PSI_WIDTH: usize = 8;
const KINDS: [(Preset, Input); 4] = [
    (Preset::General, Input::Relative),
    (Preset::Tiny, Input::RelativePsi),
    (Preset::PaperLight, Input::Xy),
    (Preset::PaperLight, Input::Psi),
];

fn day(stops: usize) -> (Arc<Geography>, Day) {
    generate::day(&mut random::stream(3, stops as u64), Some(stops)).open(None).unwrap()
}

/// A model in which no weight is zero, so that none can be lost unnoticed.
fn random_model((preset, input): (Preset, Input), city: &Arc<Geography>) -> Blueprint {
    let mut model = Blueprint::new(Architecture::new(preset, input, PSI_WIDTH), 1).unwrap();
    let mut rng = random::stream(2, 0);
    let weights = model.weights.values_mut().flat_map(|weight| &mut weight.values);
    weights.for_each(|value| *value += 0.05 * (rng.f32() - 0.5));
    if input.needs_vocabulary() {
        let values = (0..city.location_count() * PSI_WIDTH).map(|_| rng.f32()).collect();
        model.vocabulary = Some(Weight { columns: PSI_WIDTH, values });
        model.city = Some(Arc::clone(city));
    }
    model
}

fn vocabulary(model: &Blueprint) -> Option<Vocabulary> {
    let city = locations::decode(&locations::encode(model.city.as_ref()?).unwrap()).unwrap();
    Some(Vocabulary::new(city, model.vocabulary.clone()?.values).unwrap())
}

fn exported(model: &Blueprint) -> Model {
    let folder = tempfile::tempdir().unwrap();
    model.export("test", folder.path()).unwrap();
    Model::load(folder.path()).unwrap()
}

#[track_caller]
fn assert_close(found: &[f32], expected: &[f32], tolerance: f32, what: &str) {
    assert!(found.len() == expected.len() && !found.is_empty(), "{what}: the lengths differ");
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() <= tolerance, "{what}: {found} is not {expected}");
    }
}

fn assert_runtime_agrees(model: &Blueprint, instance: &Instance, depth: Depth) {
    let network = Network::new(&exported(model), &RuntimeOptions::default()).unwrap();
    let sketch = model.architecture.sketch().filter(|_| depth == Depth::Sketch);
    let (architecture, never) =
        (sketch.as_ref().unwrap_or(&model.architecture), &Deadline::never());
    let near = Neighbours::new(instance, NEIGHBOURS, &Workers::single(), never).unwrap();
    let encoding = network.encode(instance, &near, never).unwrap().unwrap();
    let chosen = encoding.seeds(instance, instance.stop_count().div_ceil(8), None);
    let found = network.candidates(instance, &encoding, &chosen, depth, never).unwrap().unwrap();

    let (device, layout) = (Device::flex(), &architecture.layout);
    let (weights, day) =
        (to_device(&model.weights, &device), Prepared::new(instance, layout).unwrap());
    let ops = &mut Tensors::new(&device, &weights);
    let places = day.places(layout, vocabulary(model).as_ref()).unwrap();
    ops.provide(day.seed_inputs(layout).into_iter().chain(places));
    let outputs = seeds::run(ops, architecture);
    let offers = Offers::new(instance, &day.geometry, &chosen, layout.candidates);
    ops.provide(offers.cluster_inputs(&day.tile, &day.links, layout));
    let costs = values(&clusters::run(ops, architecture, &outputs.embedding).costs);
    let costs = costs.chunks(layout.candidates).skip(1).flat_map(|row| &row[..found.width]);
    let costs: Vec<f32> = costs.map(|cost| cost.clamp(0.0, 2.0)).collect();

    assert_close(encoding.seed_logits(), &values(&outputs.logits)[1..], 1e-4, "seed logits");
    assert_close(&found.costs, &costs, 1e-4, "costs");
    assert!(costs.iter().any(|cost| (cost - costs[0]).abs() > 0.01), "the costs say nothing");
}

#[test]
fn onnx_runtime_agrees_with_burn_at_sizes_not_used_for_export() {
    for stops in [13, 137] {
        let (city, day) = day(stops);
        let instance = Instance::new(&city, &day).unwrap();
        let shipped = Blueprint::of(&Model::general().unwrap()).unwrap();
        for model in KINDS.map(|kind| random_model(kind, &city)).iter().chain([&shipped]) {
            assert_runtime_agrees(model, &instance, Depth::Whole);
        }
        assert_runtime_agrees(&shipped, &instance, Depth::Sketch);
    }
}

#[test]
fn fused_gradients_are_those_of_burns_own_operations() {
    let (device, (city, day)) = (Device::flex(), day(40));
    let instance = Instance::new(&city, &day).unwrap();
    let routes = label::solve(&city, &day, 10, 0).unwrap();
    for kind in [KINDS[1], KINDS[2]] {
        let (model, recipe) =
            (random_model(kind, &city), &Recipe::new(kind.0, Length::Steps(1), 1));
        let (weights, vocabulary) = (to_device(&model.weights, &device), vocabulary(&model));
        let architecture = &model.architecture;
        let lesson = Lesson { architecture, recipe, vocabulary: vocabulary.as_ref() };
        let both = [Tensors::new(&device, &weights), Tensors::new(&device, &weights).portable()];
        let [fused, portable] = both.map(|mut ops| {
            let taught = lesson.teach(&mut ops, &instance, &routes, &mut random::stream(0, 0));
            ops.gradients(&taught.unwrap().0)
        });
        assert!(fused.keys().eq(portable.keys()) && fused.len() > 20);
        for (name, gradient) in &portable {
            let expected = values(gradient);
            let scale = expected.iter().fold(1.0, |most: f32, value| most.max(value.abs()));
            assert_close(&values(&fused[name]), &expected, 2e-3 * scale, name);
        }
    }
}

#[test]
fn a_bundle_gives_its_weights_back() {
    let model = random_model(KINDS[1], &day(20).0);
    let back = Blueprint::of(&exported(&model)).unwrap();
    assert_eq!((back.architecture, back.vocabulary), (model.architecture, model.vocabulary));
    let is_lost = |name: &&String| back.weights[*name] != model.weights[*name];
    let lost: Vec<_> = model.weights.keys().filter(is_lost).collect();
    assert!(lost.is_empty(), "{lost:?}");
}

#[test]
fn graphs_use_only_operators_that_cuda_and_tensorrt_support() {
    // Each is in ONNX Runtime's `docs/OperatorKernels.md` for CUDA at operator set 17, and in
    // onnx-tensorrt's `docs/operators.md` for TensorRT 10.
    const SUPPORTED: &str = "Add Concat Gather Gemm Identity LayerNormalization Log LogSoftmax \
                             MatMul Mul ReduceSum Relu Reshape Softmax Sqrt Sub Transpose";
    let city = day(20).0;
    let fresh = KINDS.map(|kind| exported(&random_model(kind, &city)));
    let mut used = BTreeSet::new();
    for model in fresh.iter().chain([&Model::general().unwrap()]) {
        for file in [SEED_GRAPH, CLUSTER_GRAPH, SKETCH_GRAPH] {
            let graph = proto::Model::decode(model.file(file)).unwrap().graph;
            used.extend(graph.node.into_iter().map(|node| node.op_type));
        }
    }
    assert!(used.contains("Gemm"));
    used.retain(|name| !SUPPORTED.split_whitespace().any(|known| known == name));
    assert!(used.is_empty(), "{used:?}");
}
