#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| ncfrs_fuzz::in_one_way(bytes));
