//! The `palintree` command.

fn main() -> std::process::ExitCode {
    palintree::cli::main()
}
