//! A step of a JSON plan, which a draft holds too.

use crate::error::Result;
use crate::io::lossless::fields::Fields;
use crate::io::lossless::value::by_serde;
use crate::problem::Step;

pub fn step(fields: &mut Fields) -> Result<Step> {
    Ok(Step {
        kind: fields.required_with("kind", by_serde)?,
        index: fields.or_default("index")?,
        location: fields.or_default("location")?,
        point: fields.or_default("point")?,
        distance: fields.required("distance")?,
        driving_time: fields.or_default("driving_time")?,
        arrival: fields.or_default("arrival")?,
        waiting: fields.or_default("waiting")?,
        lateness: fields.or_default("lateness")?,
        setup_time: fields.or_default("setup_time")?,
        departure: fields.or_default("departure")?,
        load: fields.required("load")?,
        carried: fields.or_default("carried")?,
        share: fields.or_default::<Option<f64>>("share")?.unwrap_or(1.0),
    })
}
