//! The wrapper around HiGHS.

use std::time::{Duration, Instant};

use ncfrs::CancelToken;
use ncfrs::internals::Deadline;
use ncfrs::internals::highs::{Column, Ending, Limits, Partition, Program, set_partition};

use crate::process::in_new_process;

fn columns(sets: &[(&[u32], f64)]) -> Vec<Column> {
    sets.iter().map(|&(items, cost)| Column { items: items.to_vec(), cost }).collect()
}

/// A market split problem: branch and bound needs years for it.
fn endless_program() -> Program {
    let mut random = fastrand::Rng::with_seed(1);
    let mut program = Program::default();
    let rows: Vec<usize> = (0..8).map(|_| program.add_row(1750.0, 1750.0)).collect();
    for _ in 0..70 {
        program.add_column(1.0, rows.iter().map(|&row| (row, f64::from(random.u8(..100)))));
    }
    program
}

const NO_LIMITS: Limits = Limits { gap: 0.0, nodes: None };

#[test]
fn set_partition_finds_the_cheapest_cover_within_the_cap() {
    let columns = columns(&[
        (&[0, 1, 2], 9.0),
        (&[0], 1.0),
        (&[1], 1.0),
        (&[2], 1.0),
        (&[0, 1], 4.0),
        (&[1, 2], f64::INFINITY),
    ]);
    let best = |max_columns| {
        let partition = Partition { items: 3, columns: &columns, max_columns, start: &[0] };
        set_partition(&partition, None, &Deadline::never()).unwrap()
    };
    assert_eq!(best(None), Some(vec![1, 2, 3]));
    assert_eq!(best(Some(2)), Some(vec![3, 4]));
    assert_eq!(best(Some(1)), Some(vec![0]));
    assert_eq!(best(Some(0)), None);
}

#[test]
fn set_partition_out_of_time_keeps_a_true_start_only() {
    let columns = columns(&[(&[0, 1], 9.0), (&[0], 1.0), (&[1], 1.0)]);
    let passed = Deadline::new(Some(Instant::now()), CancelToken::new());
    let answer = |start| {
        let partition = Partition { items: 2, columns: &columns, max_columns: None, start };
        set_partition(&partition, None, &passed).unwrap()
    };
    assert_eq!(answer(&[0]), Some(vec![0]));
    assert_eq!(answer(&[0, 1]), None);
}

#[test]
fn a_node_limit_ends_a_solve() {
    let limits = Limits { nodes: Some(20), ..NO_LIMITS };
    let answer = endless_program().solve(None, limits, &Deadline::never()).unwrap();
    assert_eq!(answer.ending, Ending::Unproved);
}

#[test]
fn a_process_exits_cleanly_right_after_a_cancel() {
    // What goes wrong here depends on where the exit catches HiGHS.
    (0..8).for_each(|_| in_new_process("highs::cancel_and_exit", |_| {}));
}

#[test]
#[ignore = "a part of a_process_exits_cleanly_right_after_a_cancel"]
fn cancel_and_exit() {
    let cancel = CancelToken::new();
    let deadline = Deadline::new(None, cancel.clone());
    let solve = std::thread::spawn(move || endless_program().solve(None, NO_LIMITS, &deadline));
    // This one is still in the middle of its work at exit.
    std::thread::spawn(|| endless_program().solve(None, NO_LIMITS, &Deadline::never()));
    std::thread::sleep(Duration::from_millis(30));
    cancel.cancel();
    assert_eq!(solve.join().unwrap().unwrap().ending, Ending::Interrupted);
}
