//! Finds a stop by its id, and takes it out of a day.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::{Day, Stop};
use crate::error::{Error, Result};

/// The stops of a day by their ids. An id that repeats names none.
pub(crate) struct StopIds<'a> {
    stops: &'a [Stop],
    /// Made at the first look, since most days name no stop by its id.
    by_id: OnceCell<HashMap<&'a str, Option<usize>>>,
}

impl<'a> StopIds<'a> {
    pub fn new(stops: &'a [Stop]) -> Self {
        Self { stops, by_id: OnceCell::new() }
    }

    fn by_id(&self) -> &HashMap<&'a str, Option<usize>> {
        self.by_id.get_or_init(|| {
            let mut by_id = HashMap::new();
            for (index, stop) in self.stops.iter().enumerate() {
                by_id.entry(stop.id.as_str()).and_modify(|own| *own = None).or_insert(Some(index));
            }
            by_id
        })
    }

    #[cfg(feature = "files")]
    pub fn has(&self, id: &str) -> bool {
        self.by_id().contains_key(id)
    }

    /// `what` is said of the stop, for the error.
    pub fn find(&self, id: &str, what: &str) -> Result<usize> {
        let fault = |why| Error::invalid(format!("stop {id:?} is {what}, but {why}"));
        self.by_id()
            .get(id)
            .ok_or_else(|| fault("is not in the day"))?
            .ok_or_else(|| fault("several have that id"))
    }
}

impl Day {
    /// Takes the stop of this id out of the day, as when its order is cancelled. The other end of its
    /// shipment goes too, and so do the locks, the reports and the entries of `after` that name either.
    ///
    /// Returns the indices that they had, in rising order. Later stops move up, and the shipments
    /// and the [`replan`](Self::replan) follow them.
    pub fn remove_stop(&mut self, id: &str) -> Result<Vec<usize>> {
        let stop = StopIds::new(&self.stops).find(id, "to be removed")?;
        let own = self.shipments.iter().map(|each| [each.pickup, each.delivery]);
        let mut gone = Vec::from_iter(own.filter(|ends| ends.contains(&stop)).flatten());
        gone.push(stop);
        gone.retain(|&index| index < self.stops.len());
        gone.sort_unstable();
        gone.dedup();
        self.remove_stops(&gone);
        Ok(gone)
    }

    /// `gone` are indices of stops, in rising order.
    #[doc(hidden)]
    pub fn remove_stops(&mut self, gone: &[usize]) {
        let ids = Vec::from_iter(gone.iter().rev().map(|&index| self.stops.remove(index).id));
        let follow =
            |stop: &mut usize| gone.binary_search(stop).map_err(|before| *stop -= before).is_err();
        self.shipments.retain_mut(|each| follow(&mut each.pickup) && follow(&mut each.delivery));
        let is_gone =
            |id: &String| ids.contains(id) && self.stops.iter().all(|stop| stop.id != *id);
        let named = self.stops.iter().flat_map(|stop| &stop.after);
        let forgotten = Vec::from_iter(named.filter(|id| is_gone(id)).cloned());
        self.stops.iter_mut().for_each(|stop| stop.after.retain(|id| !forgotten.contains(id)));
        if let Some(replan) = &mut self.replan {
            replan.locked_stops.retain_mut(follow);
            replan.done.retain_mut(|done| follow(&mut done.stop));
            replan.locked_ids.retain(|id| !ids.contains(id));
            replan.stop_reports.retain(|report| !ids.contains(&report.id));
        }
    }
}
