//! Lets the days of a batch share their runs of the graphs.
//!
//! Each day goes through the network's stages on a thread of its own. At a graph it leaves its
//! inputs and waits; the last to come runs them all. Only so many days work at a time.

use std::collections::BTreeMap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::graphs::{Depth, Found, Graphs};
use super::join::Part;
use ncfrs_core::control::Deadline;
use ncfrs_core::error::{Error, Result};

type Reply = Result<Option<Vec<Found>>>;

/// Where the days of a batch wait for each other.
pub struct Meeting {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// The days that have not left.
    days: usize,
    idle_threads: usize,
    /// By day: the depth of the Clustering Transformer or else `None`, and its inputs.
    requests: BTreeMap<usize, (Option<Depth>, Vec<Part>)>,
    replies: BTreeMap<usize, Reply>,
}

/// One day's place in a meeting. The others wait for it until it is dropped.
pub struct Seat {
    meeting: Arc<Meeting>,
    day: usize,
}

impl Meeting {
    /// A seat for each day. Each must [`begin`](Seat::begin) before it works.
    pub fn seats(days: usize, threads: usize) -> Vec<Seat> {
        let state = Mutex::new(State { days, idle_threads: threads, ..State::default() });
        let meeting = Arc::new(Self { state, changed: Condvar::new() });
        (0..days).map(|day| Seat { meeting: Arc::clone(&meeting), day }).collect()
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_until(&self, is_ready: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        let state = self.changed.wait_while(self.lock(), |state| !is_ready(state));
        state.unwrap_or_else(PoisonError::into_inner)
    }
}

impl Seat {
    /// Waits until fewer days are at work than there are threads.
    pub fn begin(&self) {
        self.meeting.wait_until(|state| state.idle_threads > 0).idle_threads -= 1;
    }

    pub(super) fn run(
        &self,
        graphs: &Graphs,
        depth: Option<Depth>,
        parts: Vec<Part>,
        deadline: &Deadline,
    ) -> Reply {
        let Self { meeting, day } = self;
        {
            let mut state = meeting.lock();
            state.requests.insert(*day, (depth, parts));
            state.idle_threads += 1;
        }
        meeting.changed.notify_all();
        let mut state = meeting.wait_until(|state| {
            state.replies.contains_key(day) || state.requests.len() == state.days
        });
        if !state.replies.contains_key(day) {
            state.answer(graphs, deadline);
            meeting.changed.notify_all();
        }
        let reply = state.replies.remove(day);
        drop(state);
        self.begin();
        reply.unwrap_or_else(no_reply)
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        let mut state = self.meeting.lock();
        state.days -= 1;
        state.idle_threads += 1;
        self.meeting.changed.notify_all();
    }
}

impl State {
    fn answer(&mut self, graphs: &Graphs, deadline: &Deadline) {
        let requests = std::mem::take(&mut self.requests);
        // Should a run panic, no day waits for ever.
        self.replies.extend(requests.keys().map(|&day| (day, no_reply())));
        for depth in [None, Some(Depth::Sketch), Some(Depth::Whole)] {
            let askers = requests.iter().filter(|(_, request)| request.0 == depth);
            let parts: Vec<&Part> = askers.clone().flat_map(|(_, request)| &request.1).collect();
            let mut found = graphs.stage(depth).run(&parts, deadline);
            for (&day, (_, parts)) in askers {
                let own = |found: &mut Vec<Found>| found.drain(..parts.len()).collect();
                let reply = found.as_mut().map(|found| found.as_mut().map(own));
                self.replies.insert(day, reply.map_err(|error| error.clone()));
            }
        }
    }
}

fn no_reply() -> Reply {
    Err(Error::internal("the joined run of the network failed"))
}
