//! The `ncfrs` program.

fn main() -> std::process::ExitCode {
    ncfrs_cli::run(std::env::args_os()).into()
}
