#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match bytes.len() % 4 {
        0 => ncfrs_fuzz::day(bytes),
        _ => ncfrs_fuzz::vroom(bytes),
    };
});
