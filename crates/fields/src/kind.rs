//! The types, units and ranges that a field may have.

use serde::Deserialize;

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(try_from = "String")]
pub enum Kind {
    Number,
    OptionalNumber,
    /// A number that is left out for no limit, which C and Java spell as infinity.
    Limit,
    Count,
    CountLimit,
    Priority,
    Index,
    OptionalIndex,
    Flag,
    /// A string that is always there.
    Id,
    /// A string that may be left out.
    Name,
    Names,
    /// A number for each load dimension.
    Loads,
    Window,
    Windows,
    Place,
    OptionalPlace,
    Places,
    Terminal,
    OptionalPoint,
    /// A record or an enum, by its name in Rust.
    One(String),
    Optional(String),
    List(String),
}

impl TryFrom<String> for Kind {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let is_type = |name: &&str| name.starts_with(char::is_uppercase);
        let behind = |prefix| name.strip_prefix(prefix).filter(is_type).map(str::to_owned);
        Ok(match name.as_str() {
            "number" => Self::Number,
            "optional number" => Self::OptionalNumber,
            "limit" => Self::Limit,
            "count" => Self::Count,
            "count limit" => Self::CountLimit,
            "priority" => Self::Priority,
            "index" => Self::Index,
            "optional index" => Self::OptionalIndex,
            "flag" => Self::Flag,
            "id" => Self::Id,
            "name" => Self::Name,
            "names" => Self::Names,
            "loads" => Self::Loads,
            "window" => Self::Window,
            "windows" => Self::Windows,
            "place" => Self::Place,
            "optional place" => Self::OptionalPlace,
            "places" => Self::Places,
            "terminal" => Self::Terminal,
            "optional point" => Self::OptionalPoint,
            _ => (behind("list of ").map(Self::List))
                .or(behind("optional ").map(Self::Optional))
                .or(behind("").map(Self::One))
                .ok_or(format!("{name:?} is no type of a field"))?,
        })
    }
}

impl Kind {
    /// Whether C adds its items one at a time.
    pub fn is_list(&self) -> bool {
        matches!(self, Self::Names | Self::Windows | Self::Places | Self::List(_))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number | Self::OptionalNumber | Self::Limit)
    }
}

/// What a number measures, which decides how the readers take `5min` or `0.4/km`.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    Duration,
    Moment,
    Distance,
    Speed,
    Cost,
    #[serde(rename = "cost per time")]
    CostPerTime,
    #[serde(rename = "cost per distance")]
    CostPerDistance,
}

/// The values that a number or a name may have.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Range {
    /// From 0 to the library's greatest magnitude.
    Amount,
    /// An amount, or infinity.
    Limit,
    /// An amount above 0.
    Positive,
    #[serde(untagged)]
    Between { from: f64, to: f64 },
    #[serde(untagged)]
    OneOf(Vec<String>),
}
