//! A matrix for which there is no memory is an error, and not the end of the process.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use ncfrs::internals::io::city_json;
use ncfrs::io::parse_problem;
use ncfrs::{ErrorKind, Geography, Matrix, Result};

use crate::options;

/// Its matrix takes 720,000 bytes, and a file with one digit for each entry a quarter of that.
const SIZE: usize = 300;
const LIMIT: usize = 500_000;

thread_local!(static LARGEST_BLOCK: Cell<usize> = const { Cell::new(usize::MAX) });

struct Rationed;

// SAFETY: it is the system's allocator, but that it refuses some requests.
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() > LARGEST_BLOCK.get() {
            return std::ptr::null_mut();
        }
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

fn short_of_memory<T>(work: impl FnOnce() -> T) -> T {
    LARGEST_BLOCK.set(LIMIT);
    let result = work();
    LARGEST_BLOCK.set(usize::MAX);
    result
}

#[track_caller]
fn needs_more_memory<T>(work: impl Fn() -> Result<T>) {
    work().unwrap();
    let error = short_of_memory(&work).err().expect("it needed no large block");
    assert!(error.message().contains("there is not enough memory for"), "{error}");
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
}

fn rows(separator: &str) -> Vec<String> {
    vec![["1"; SIZE].join(separator); SIZE]
}

fn json_rows() -> String {
    format!("[[{}]]", rows(",").join("],["))
}

fn matrix_city() -> Geography {
    let matrix = Matrix::new(SIZE, vec![1234.5; SIZE * SIZE]).unwrap();
    Geography::builder().distances(matrix).build().unwrap()
}

#[track_caller]
fn city_needs_more_memory(text: &str) {
    needs_more_memory(|| ncfrs::io::parse_geography(text.as_bytes(), &options(&[])));
}

#[test]
fn json_matrices() {
    let rows = json_rows();
    city_needs_more_memory(&rows);
    city_needs_more_memory(&format!(r#"{{"code": "Ok", "durations": {rows}}}"#));
    let vroom = format!(
        r#"{{"vehicles": [{{"id": 1, "start_index": 0}}], "jobs": [{{"id": 1, "location_index": 1}}],
            "matrices": {{"car": {{"durations": {rows}}}}}}}"#
    );
    needs_more_memory(|| parse_problem(vroom.as_bytes(), &options(&[])));
}

#[test]
fn a_square_table_and_a_list_of_legs() {
    city_needs_more_memory(&rows(",").join("\n"));
    let legs = (0..SIZE).flat_map(|from| (0..30).map(move |to| format!("s{from},s{to},1\n")));
    city_needs_more_memory(&format!("from,to,distance\n{}", String::from_iter(legs)));
}

#[test]
fn edge_weights_in_full_and_as_a_triangle() {
    let triangle = "1 ".repeat(SIZE * (SIZE - 1) / 2);
    for (layout, weights) in [("FULL_MATRIX", rows(" ").join("\n")), ("LOWER_ROW", triangle)] {
        city_needs_more_memory(&format!(
            "TYPE: TSP\nDIMENSION: {SIZE}\nEDGE_WEIGHT_TYPE: EXPLICIT\n\
             EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{weights}\nEOF\n"
        ));
    }
}

#[test]
fn a_file_on_disk_or_in_memory() {
    let text = format!("[[0]]{}", " ".repeat(LIMIT));
    city_needs_more_memory(&text);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    needs_more_memory(|| ncfrs::io::read_geography(file.path(), &options(&[])));
}

#[test]
fn a_city_that_is_written_or_comes_from_a_bundle() {
    use ncfrs_core::bundle::locations::{decode, encode};

    let city = matrix_city();
    needs_more_memory(|| city_json(&city));
    let stored = encode(&city).unwrap();
    needs_more_memory(|| decode(&stored));
}

#[test]
fn a_clone_needs_no_second_table() {
    let city = matrix_city();
    assert_eq!(short_of_memory(|| city.distances().cloned()).as_ref(), city.distances());
}

#[test]
fn a_table_past_the_address_space_names_its_size() {
    let error = ncfrs_core::problem::square_table::<f32>(1 << 32).unwrap_err();
    assert!(error.message().contains("4294967296 by 4294967296 entries"), "{error}");
}
