//! The methods of `Native.java` that turn values into JSON and back.

use jni::EnvUnowned;
use jni::objects::{JByteArray, JClass};
use serde_json::Value as Json;

use super::call::serve;
use super::records::SolveRequest;
use super::wire::{Bytes, Wire, decode, encode, mismatch};
use ncfrs_core::error::{Error, Result};
use ncfrs_core::io::{DayFile, internals};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Draft, Plan, Stop, VehicleType};

/// The ordinals of the enum in `Json.java`.
const DAY: i32 = 0;
const PLAN: i32 = 1;
const OPTIONS: i32 = 2;
const DRAFT: i32 = 3;
const STOP: i32 = 4;
const VEHICLE_TYPE: i32 = 5;

fn to_json(kind: i32, value: &[u8]) -> Result<String> {
    Ok(match kind {
        DAY => decode::<DayFile>(value)?.to_json(),
        PLAN => {
            let (file, plan): (DayFile, Plan) = decode(value)?;
            internals::plan_to_json(&plan, &file)
        }
        OPTIONS => decode::<SolveRequest>(value)?.options(None)?.to_json(),
        DRAFT => decode::<Draft>(value)?.to_json(),
        STOP => decode::<Stop>(value)?.to_json(),
        VEHICLE_TYPE => decode::<VehicleType>(value)?.to_json(),
        _ => return Err(mismatch()),
    })
}

fn from_json(kind: i32, json: &[u8]) -> Result<Vec<u8>> {
    Ok(match kind {
        DAY => encode(&DayFile::from_json(json)?),
        PLAN => internals::plan_from_json(json).map(|(plan, file)| encode(&(file, plan)))?,
        OPTIONS => encode(&SolveRequest::from(Options::from_json(json)?)),
        DRAFT => encode(&Draft::from_json(json)?),
        STOP => encode(&Stop::from_json(json)?),
        VEHICLE_TYPE => encode(&VehicleType::from_json(json)?),
        _ => return Err(mismatch()),
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_toJson<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(kind, value): (i32, Bytes)| to_json(kind, &value.0))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_toTree<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(kind, value): (i32, Bytes)| {
        let tree = serde_json::from_str(&to_json(kind, &value.0)?);
        tree.map(Tree).map_err(|error| Error::internal(error.to_string()))
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_fromJson<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(kind, json): (i32, Bytes)| from_json(kind, &json.0).map(Bytes))
}

/// JSON for `Json.java` to make maps and lists of. It only ever goes that way.
struct Tree(Json);

fn put_tree(json: &Json, bytes: &mut Vec<u8>) {
    match json {
        Json::Null => 0.put(bytes),
        Json::Bool(value) => (1, *value).put(bytes),
        Json::Number(number) => match number.as_u64() {
            Some(whole) => (2, whole).put(bytes),
            None => (3, number.as_f64().unwrap_or(f64::NAN)).put(bytes),
        },
        Json::String(text) => (4, text.clone()).put(bytes),
        Json::Array(items) => {
            (5, items.len()).put(bytes);
            items.iter().for_each(|item| put_tree(item, bytes));
        }
        Json::Object(fields) => {
            (6, fields.len()).put(bytes);
            for (name, value) in fields {
                name.put(bytes);
                put_tree(value, bytes);
            }
        }
    }
}

impl Wire for Tree {
    fn put(&self, bytes: &mut Vec<u8>) {
        put_tree(&self.0, bytes);
    }

    fn take(_: &mut &[u8]) -> Result<Self> {
        Err(mismatch())
    }
}
