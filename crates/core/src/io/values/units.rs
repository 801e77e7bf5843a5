//! The units that values and headings may carry, by their names in seven languages.

pub const METRES_PER_MILE: f64 = 1_609.344;
pub const HOUR: f64 = 3_600.0;
pub const DAY: f64 = 86_400.0;

/// What a unit of load measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Weight,
    Volume,
}

pub fn seconds_in(unit: &str) -> Option<f64> {
    match unit.to_ascii_lowercase().trim_end_matches('.') {
        "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunden" | "secondes" | "seg"
        | "segundos" | "secondi" | "seconden" => Some(1.0),
        "m" | "min" | "mins" | "minute" | "minutes" | "minuten" | "minutos" | "minuti" => {
            Some(60.0)
        }
        "h" | "hr" | "hrs" | "hour" | "hours" | "std" | "stunde" | "stunden" | "heures"
        | "horas" | "ore" | "uren" => Some(HOUR),
        _ => None,
    }
}

pub fn metres_in(unit: &str) -> Option<f64> {
    match unit.to_ascii_lowercase().as_str() {
        "m" | "metre" | "metres" | "meter" | "meters" | "metros" | "metri" => Some(1.0),
        "km" | "kilometre" | "kilometres" | "kilometer" | "kilometers" => Some(1000.0),
        "mi" | "mile" | "miles" => Some(METRES_PER_MILE),
        _ => None,
    }
}

/// A unit of load in grams or millilitres. A ton and a gallon are not here: each has several sizes.
pub fn size_of_load(unit: &str) -> Option<(Measure, f64)> {
    use Measure::{Volume, Weight};
    Some(match unit.to_lowercase().replace('\u{b3}', "3").trim_end_matches('.') {
        "g" | "gr" | "gram" | "grams" | "gramm" | "grammes" | "gramos" | "gramas" | "grammi" => {
            (Weight, 1.0)
        }
        "kg" | "kgs" | "kilo" | "kilos" | "kilogram" | "kilograms" | "kilogramm" => (Weight, 1e3),
        "t" | "tonne" | "tonnes" | "tonnen" | "toneladas" | "tonnellate" => (Weight, 1e6),
        "lb" | "lbs" | "pound" | "pounds" => (Weight, 453.592_37),
        "ml" => (Volume, 1.0),
        "l" | "ltr" | "litre" | "litres" | "liter" | "liters" | "litros" | "litri" | "dm3" => {
            (Volume, 1e3)
        }
        "hl" => (Volume, 1e5),
        "m3" | "cbm" => (Volume, 1e6),
        "ft3" | "cuft" => (Volume, 28_316.846_592),
        _ => return None,
    })
}

/// Whether a heading or `--time-unit` says that bare numbers are times of day, as `830` and `8.30`.
pub fn is_time_of_day(unit: &str) -> bool {
    matches!(unit, "clock" | "hhmm")
}
