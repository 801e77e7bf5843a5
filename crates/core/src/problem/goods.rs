//! The kinds of goods that never share a trip.

use std::collections::{BTreeMap, BTreeSet};

use super::ranges::at_most;
use super::{GoodsPair, Stop};
use crate::error::{Error, Result};
use crate::limits::MAX_GOODS;

/// By kind: the kinds that it is kept apart from.
#[derive(Clone, Default)]
#[doc(hidden)]
pub struct Goods(BTreeMap<String, BTreeSet<String>>);

impl Goods {
    pub(super) fn new<'p>(pairs: impl IntoIterator<Item = &'p GoodsPair>) -> Result<Self> {
        let mut kinds = BTreeMap::<String, BTreeSet<String>>::new();
        for GoodsPair { first, second } in pairs {
            if first == second {
                return Err(Error::invalid(format!(
                    "the goods {first:?} are said to be incompatible with themselves"
                )));
            }
            kinds.entry(first.clone()).or_default().insert(second.clone());
            kinds.entry(second.clone()).or_default().insert(first.clone());
        }
        at_most("kinds of incompatible goods", kinds.len(), MAX_GOODS).map(|()| Self(kinds))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A stop's goods, if they are kept apart from any.
    pub fn kind_of<'s>(&self, stop: &'s Stop) -> Option<&'s str> {
        stop.goods.as_deref().filter(|&kind| self.0.contains_key(kind))
    }

    pub(super) fn are_apart(&self, one: &str, other: &str) -> bool {
        self.0.get(one).is_some_and(|others| others.contains(other))
    }

    /// By kind: its own bit, and the bits of those that it is kept apart from.
    pub fn bits(&self) -> BTreeMap<&str, [u64; 2]> {
        let bits: BTreeMap<&String, u64> =
            self.0.keys().enumerate().map(|(at, kind)| (kind, 1 << at)).collect();
        let all = |kinds: &BTreeSet<String>| kinds.iter().fold(0, |all, kind| all | bits[kind]);
        self.0.iter().map(|(kind, others)| (kind.as_str(), [bits[kind], all(others)])).collect()
    }
}
