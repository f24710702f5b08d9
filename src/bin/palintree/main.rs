//! The `palintree` command. It turns flags into a request (`args`, `requests`), reads a tree or records (`input`),
//! asks the library (`answer`), and prints the results (`output`).

mod answer;
mod args;
mod commands;
mod escape;
mod failure;
mod input;
mod output;
mod requests;
mod shell;
mod status;
#[cfg(test)]
mod trial;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use self::commands::Outcome;
use self::failure::Failure;
use self::status::Status;

/// Runs the command that the arguments of the process name.
fn main() -> ExitCode {
    let status = Status::new();
    let outcome = match args::Arguments::try_parse() {
        Ok(arguments) => commands::run(arguments.command, &status),
        Err(misuse) if misuse.use_stderr() => misuse.exit(),
        // This is `--help` or `--version`. Clap's own `exit` would ignore a failed write.
        Err(help) => help.print().and_then(|()| io::stdout().flush()).map(|()| Outcome::Done).map_err(Failure::Output),
    };
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NoneFound) => ExitCode::from(1),
        // The program that reads our output has stopped, as in `palintree list | head`.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            status.say(format_args!("{failure}"));
            ExitCode::from(2)
        }
    }
}
