//! What made a plan, and how long each stage took.

use std::time::Instant;

/// An enum whose variants have fixed names, shared by flags, JSON and messages.
macro_rules! named_enum {
    ($(#[$doc:meta])* $name:ident, $what:literal { $($(#[$meta:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name { $($(#[$meta])* $variant,)+ }

        impl $name {
            /// Every name, as flags and JSON spell it.
            pub const NAMES: &[&str] = &[$($text),+];

            /// Its name, as flags and JSON spell it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)+ }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str(self.name())
            }
        }

        impl std::str::FromStr for $name {
            type Err = crate::error::Error;

            fn from_str(text: &str) -> crate::error::Result<Self> {
                match text {
                    $($text => Ok(Self::$variant),)+
                    _ => Err(crate::error::Error::invalid(format!(
                        "{text:?} is not a {}; choose from {}", $what, Self::NAMES.join(", ")
                    ))),
                }
            }
        }
    };
}
pub(super) use named_enum;

named_enum! {
    /// How far a solve goes.
    Mode, "mode" {
        /// Searches on from the first plan until a limit.
        #[default]
        Refine = "refine",
        /// Returns the first plan, with no search between routes.
        OneShot = "one-shot",
    }
}

named_enum! {
    /// How the network's transport plan becomes clusters.
    Decoder, "decoder" {
        /// Native rounding and repair: the fast one.
        #[default]
        Round = "round",
        /// HiGHS on the whole assignment problem.
        Exact = "exact",
        /// HiGHS on the pairs that the transport plan finds likely.
        Sparse = "sparse",
        /// HiGHS on the stops that the transport plan leaves in doubt.
        Hard = "hard",
    }
}

named_enum! {
    /// Where ONNX Runtime runs the network.
    Provider, "provider" {
        /// The processor.
        #[default]
        Cpu = "cpu",
        /// An NVIDIA GPU through CUDA.
        Cuda = "cuda",
        /// An NVIDIA GPU through TensorRT.
        TensorRt = "tensorrt",
    }
}

named_enum! {
    /// What is asked to make the first plan.
    Start, "start" {
        /// Whichever measures best on the day: savings, insertion, or the network where it can run
        /// and the time limit leaves room for it.
        #[default]
        Auto = "auto",
        /// The network; it is an error if it cannot run.
        Network = "network",
        /// Clarke and Wright's savings.
        Savings = "savings",
    }
}

named_enum! {
    /// What really made the first plan.
    StartUsed, "start" {
        /// The network.
        Network = "network",
        /// Clarke and Wright's savings.
        Savings = "savings",
        /// The caller's own plan.
        #[default]
        Initial = "initial",
        /// Cheapest insertion, on a day with rules beyond capacity.
        Insertion = "insertion",
        /// The city's habits: each stop with its likeliest driver.
        Habits = "habits",
    }
}

named_enum! {
    /// Which search made the routes.
    SearchUsed, "search" {
        /// None ran, or the plan is from a release that did not say.
        #[default]
        None = "none",
        /// The one for days with one kind of vehicle, one capacity and no other rule.
        Plain = "plain",
        /// The one for all other days.
        General = "general",
        /// Every route of a tiny day was tried, so no plan is better.
        Exact = "exact",
    }
}

named_enum! {
    /// Why a solve returned.
    StopCause, "stop cause" {
        /// There was nothing more to do.
        #[default]
        Finished = "finished",
        /// The time limit was reached.
        TimeLimit = "time-limit",
        /// The iteration limit was reached.
        Iterations = "iterations",
        /// The plan had not improved for the time allowed.
        NoImprovement = "no-improvement",
        /// The caller cancelled.
        Cancelled = "cancelled",
    }
}

/// The stages of a solve, in the order in which they run.
const STAGES: [&str; 16] = [
    "habits",
    "prepare",
    "load",
    "groups",
    "encode",
    "seeds",
    "cluster",
    "sinkhorn",
    "round",
    "highs",
    "savings",
    "tours",
    "partition",
    "repair",
    "search",
    "check",
];

/// What made a plan.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// How far the solve went.
    pub mode: Mode,
    /// What made the first plan.
    pub start: StartUsed,
    /// Why the network did not make it, where it was wanted or left to `auto`.
    pub start_reason: Option<String>,
    /// The decoder whose clusters were used, if the network ran.
    pub decoder: Option<Decoder>,
    /// Where the network ran; the CPU if it did not.
    pub provider: Provider,
    /// The model's name, if the network ran.
    pub model: Option<String>,
    /// The cost of the first plan.
    pub first_cost: f64,
    /// Which search made the routes.
    pub search: SearchUsed,
    /// Search steps made.
    pub iterations: u64,
    /// Threads used.
    pub threads: usize,
    /// Why the solve returned.
    pub stopped_by: StopCause,
    /// Seconds in the whole call.
    pub total_seconds: f64,
    /// Seconds in each stage, in the order in which they first ran.
    pub stage_seconds: Vec<(&'static str, f64)>,
}

impl Stats {
    /// Runs `work`, and adds its time to `stage`.
    #[doc(hidden)]
    pub fn timed<T>(&mut self, stage: &'static str, work: impl FnOnce() -> T) -> T {
        let began = Instant::now();
        let result = work();
        self.add_seconds(stage, began.elapsed().as_secs_f64());
        result
    }

    /// The stage of this name, or `"other"` for one of a later release.
    #[doc(hidden)]
    pub fn stage_named(name: &str) -> &'static str {
        STAGES.into_iter().find(|&stage| stage == name).unwrap_or("other")
    }

    #[cfg(feature = "files")]
    pub(crate) fn stages() -> impl Iterator<Item = &'static str> {
        STAGES.into_iter()
    }

    #[doc(hidden)]
    pub fn add_seconds(&mut self, stage: &'static str, seconds: f64) {
        debug_assert_eq!(Self::stage_named(stage), stage);
        match self.stage_seconds.iter_mut().find(|(name, _)| *name == stage) {
            Some((_, sum)) => *sum += seconds,
            None => self.stage_seconds.push((stage, seconds)),
        }
    }
}
