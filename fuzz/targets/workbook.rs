#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    ncfrs_fuzz::day(&ncfrs_fuzz::packed(bytes));
});
