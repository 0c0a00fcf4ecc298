//! The `regyard` command.

mod cli;

#[global_allocator]
static ALLOCATOR: regyard::HugePages = regyard::HugePages;

fn main() -> std::process::ExitCode {
    cli::main()
}
