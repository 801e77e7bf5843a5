//! How the readers know one field: in a heading, in JSON, as a flag and in VRPLIB.

use crate::io::fields::words::Term;

/// What a field's cells hold, as far as that matters before they are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    Text,
    /// One that is not a time, and may have decimals.
    Number,
    Duration,
    Moment,
    /// One or several.
    Windows,
    Other,
}

impl Holds {
    pub fn is_moment(self) -> bool {
        matches!(self, Self::Moment | Self::Windows)
    }

    pub fn is_time(self) -> bool {
        self.is_moment() || self == Self::Duration
    }
}

pub struct Naming {
    /// Its name in messages and for `--column`.
    pub name: &'static str,
    /// The version of the JSON format that first had it.
    pub since: u64,
    /// Its words in headings.
    pub term: Term,
    pub holds: Holds,
    pub json: &'static [&'static str],
    pub flag: Option<&'static str>,
    pub vrplib: Option<&'static str>,
}

impl Naming {
    /// A field that is known only by its own words in headings.
    pub const fn new(name: &'static str, since: u64) -> Self {
        let term = Term::Field(name);
        Self { name, since, term, holds: Holds::Other, json: &[], flag: None, vrplib: None }
    }
}

/// The name of a field whose JSON holds objects or arrays, its version, and what it holds.
pub type Nested = (&'static str, u64, Holds);

/// Makes an enum of fields from their namings.
macro_rules! columns {
    ($(#[$doc:meta])* $fields:ident { $($field:ident = $naming:expr,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $fields {
            $($field,)+
        }

        impl $fields {
            pub fn all() -> impl Iterator<Item = Self> + Clone {
                [$(Self::$field),+].into_iter()
            }

            pub fn naming(self) -> &'static Naming {
                static NAMINGS: &[Naming] = &[$($naming),+];
                &NAMINGS[self as usize]
            }

            pub fn in_json(name: &str) -> Option<Self> {
                Self::all().find(|field| field.naming().json.contains(&name))
            }

            pub fn name(self) -> &'static str {
                self.naming().name
            }

            pub fn term(self) -> Term {
                self.naming().term
            }

            pub fn holds(self) -> Holds {
                self.naming().holds
            }

            pub fn is_time(self) -> bool {
                self.holds().is_time()
            }

            pub fn is_moment(self) -> bool {
                self.holds().is_moment()
            }
        }
    };
}
pub(super) use columns;
