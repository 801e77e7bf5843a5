//! The methods of `Native.java` that quote for new orders.

use std::sync::Arc;

use jni::EnvUnowned;
use jni::objects::{JByteArray, JClass};

use super::call::{serve, serve_in_place};
use super::table::{CITIES, QUOTERS};
use crate::ffi::desk::Desk;
use crate::ffi::guard;
use ncfrs_core::io::DayFile;
use ncfrs_core::problem::{Draft, Order, Quote, Window};

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_newQuoter<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, file, draft): (u64, DayFile, Draft)| {
        Ok(QUOTERS.insert(Arc::new(Desk::new(CITIES.get(city)?, &file, &draft)?)))
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_quote<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve_in_place(env, &bytes, |(desk, order, count): (u64, Order, usize)| {
        QUOTERS.get(desk)?.quote(&order, count)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_quoteWindows<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve_in_place(env, &bytes, |(desk, order, windows): (u64, Order, Vec<Window>)| {
        QUOTERS.get(desk)?.quote_windows(&order, &windows)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_accept<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(desk, order, quote): (u64, Order, Quote)| {
        QUOTERS.get(desk)?.accept(&order, &quote)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_snapshot<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |desk: u64| Ok(QUOTERS.get(desk)?.snapshot()))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_freeQuoter(_: EnvUnowned, _: JClass, desk: u64) {
    guard::release(QUOTERS.remove(desk));
}
