#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match bytes.len() % 4 {
        0 if ncfrs_fuzz::opens_as_json(bytes) => ncfrs_fuzz::day(bytes),
        _ => ncfrs_fuzz::vroom(bytes),
    };
});
