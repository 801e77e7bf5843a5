//! Fields that ncfrs does not know. They are named in a warning or, if they look like a rule or a
//! misspelt one, refused.

use std::collections::{BTreeMap, BTreeSet};

use serde::de::IgnoredAny;

use crate::io::text::quoted;
use crate::{Error, Result};

const RULE_WORDS: [&str; 22] = [
    "window", "earliest", "latest", "deadline", "service", "shift", "break", "skill", "priorit",
    "pickup", "amount", "demand", "weight", "volume", "capacit", "max", "limit", "cost", "depot",
    "vehicle", "speed", "matri",
];
/// A warning names this many fields.
const NAMED: usize = 20;

pub(super) type Extra = BTreeMap<String, IgnoredAny>;

#[derive(Default)]
pub(super) struct Unused(BTreeSet<String>);

impl Unused {
    pub fn add(&mut self, extra: &Extra) -> Result<()> {
        for name in extra.keys().filter(|name| !matches!(name.as_str(), "meta" | "version")) {
            let small = name.to_lowercase();
            if RULE_WORDS.iter().any(|word| small.contains(word)) {
                return Err(Error::unsupported(format!(
                    "the field {} looks like a rule, but ncfrs knows none of that name; mend its \
                     spelling, or move it into \"meta\"",
                    quoted(name)
                )));
            }
            if self.0.len() < NAMED {
                self.0.insert(quoted(name));
            }
        }
        Ok(())
    }

    pub fn warning(self) -> Option<String> {
        let names = Vec::from_iter(self.0);
        (!names.is_empty()).then(|| format!("fields not used: {}", names.join(", ")))
    }
}
