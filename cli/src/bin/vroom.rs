//! The `ncfrs-vroom` program.

fn main() -> std::process::ExitCode {
    ncfrs_cli::run_vroom(std::env::args_os()).into()
}
