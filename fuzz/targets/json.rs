#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if ncfrs_fuzz::opens_as_json(bytes) {
        ncfrs_fuzz::in_one_way(bytes);
    }
});
