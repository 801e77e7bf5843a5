//! HiGHS behind a safe interface.
