//! The method of `Native.java` that gives a city a rule, and the way back into `RuleCall.java`.

use jni::objects::{JByteArray, JClass, JObject};
use jni::{Env, EnvUnowned, JValue, jni_sig, jni_str};

use super::call::{jni_failure, reply, request};
use super::cities::admit;
use super::table::CITIES;
use super::wire::{self, Wire};
use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::{Route, Verdict};

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_withRule<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
    call: JObject,
) -> JByteArray<'local> {
    reply(env, |env| {
        let city = CITIES.get(request(env, &bytes)?)?;
        let machine = env.get_java_vm().map_err(jni_failure)?;
        let call = env.new_global_ref(&call).map_err(jni_failure)?;
        // A thread of ours stays attached until it ends, which is with the call that started it.
        Ok(admit(city.with_rule(move |route| {
            let answer = machine.attach_current_thread(|env| ask(env, &call, route));
            verdict(&answer.map_err(jni_failure)?)
        })))
    })
}

fn ask(env: &mut Env, call: &JObject, route: &Route) -> jni::errors::Result<Vec<u8>> {
    let bytes = env.byte_array_from_slice(&wire::encode(route))?;
    let answer =
        env.call_method(call, jni_str!("ask"), jni_sig!("([B)[B"), &[JValue::Object(&bytes)])?;
    let answer = env.cast_local::<JByteArray>(answer.l()?)?;
    env.convert_byte_array(&answer)
}

fn verdict(mut answer: &[u8]) -> Result<Verdict> {
    match bool::take(&mut answer)? {
        true => wire::decode(answer).map(Verdict::of_number),
        false => Err(Error::invalid(wire::decode::<String>(answer)?)),
    }
}
