//! The manual's reference table.

use crate::kind::{Kind, Range, Unit};
use crate::table::{Field, Table};
use crate::template::Slot;
use crate::text::{capital, lines};

fn holds(table: &Table, field: &Field) -> String {
    let link = |name: &str| {
        let title = table.record(name).title();
        format!("[{title}](#{})", title.replace(' ', "-"))
    };
    let unit = match field.unit {
        Some(Unit::Duration) => "a duration",
        Some(Unit::Moment) => "a time on the clock",
        Some(Unit::Distance) => "a distance",
        Some(Unit::Speed) => "a speed",
        Some(Unit::Cost) => "a cost",
        Some(Unit::CostPerTime) => "a cost per unit of time",
        Some(Unit::CostPerDistance) => "a cost per unit of distance",
        None => "a number",
    };
    let what = match &field.kind {
        Kind::Number | Kind::OptionalNumber | Kind::Limit => unit,
        Kind::Count | Kind::CountLimit | Kind::Priority => "a whole number",
        Kind::Index | Kind::OptionalIndex => "an index",
        Kind::Flag => "yes or no",
        Kind::Id | Kind::Name => "a name",
        Kind::Names => "names",
        Kind::Loads => "a load for each dimension",
        Kind::Window => "a window",
        Kind::Windows => "windows",
        Kind::Place | Kind::OptionalPlace | Kind::OptionalPoint => "a place",
        Kind::Places => "places",
        Kind::Terminal => "a place, or none",
        Kind::One(name) | Kind::Optional(name) => &format!("a `{name}`"),
        Kind::List(name) => &format!("a list: {}", link(name)),
    };
    match field.range() {
        Some(Range::Limit) => format!("{what}, or infinity"),
        Some(Range::Positive) => format!("{what} above 0"),
        Some(Range::Between { from, to }) => format!("{what} from {from:e} to {to:e}"),
        _ => what.to_owned(),
    }
}

fn default(field: &Field) -> String {
    match (&field.kind, field.default) {
        _ if field.required => "required",
        (_, Some(number)) => return number.to_string(),
        (Kind::Number | Kind::Count | Kind::Priority, _) => "0",
        (Kind::Limit | Kind::CountLimit, _) => "no limit",
        (Kind::Flag, _) => "no",
        (Kind::Window, _) => "any time",
        (Kind::Terminal, _) => "the depot",
        _ => "none",
    }
    .to_owned()
}

pub fn table(Slot { table, record, .. }: Slot) -> String {
    let row = |field: &Field| {
        let Field { name, since, .. } = field;
        let (holds, default) = (holds(table, field), default(field));
        format!("| `{name}` | {holds} | {default} | {since} | {} |", field.meaning())
    };
    format!(
        "## {}\n\n{}\n\n| field | holds | default | version | meaning |\n|---|---|---|--:|---|\n\
         {}\n",
        capital(&record.title()),
        record.doc,
        lines(record.fields.iter().map(row))
    )
}
