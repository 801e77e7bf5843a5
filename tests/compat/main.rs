//! The Rust programs of earlier releases still compile and work.

use std::path::Path;

#[rustfmt::skip]
#[path = "1.1.0/program.rs"]
mod release_1_1_0;

#[test]
fn the_program_of_1_1_0_works() {
    release_1_1_0::run(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/compat/1.1.0")).unwrap();
}
