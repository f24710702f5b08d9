//! The `palintree` command. The module `args` parses the flags, and `requests` turns them into a description of what to
//! search for and how to print it. Then `input` reads a tree or records, `answer` runs the search through the library,
//! and `output` prints the results.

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

/// Runs the subcommand, such as `list` or `count`, that is given on the command line.
fn main() -> ExitCode {
    let status = Status::new();
    let outcome = match args::Arguments::try_parse() {
        Ok(arguments) => commands::run(arguments.command, &status),
        Err(misuse) if misuse.use_stderr() => misuse.exit(),
        // Clap returns the text for `--help` or `--version` as an error. The text is printed here because clap's own
        // `exit` would ignore a failed write.
        Err(help) => help.print().and_then(|()| io::stdout().flush()).map(|()| Outcome::Done).map_err(Failure::Output),
    };
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NoneFound) => ExitCode::from(1),
        // The program that reads our output has stopped reading, as in `palintree list | head`. That is not a failure.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            status.say(format_args!("{failure}"));
            ExitCode::from(2)
        }
    }
}
