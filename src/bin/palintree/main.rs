//! The `palintree` command. It turns flags into a question (`commands`), reads a tree or records (`input`),
//! asks the library (`answer`), and prints what that says (`output`).

mod answer;
mod args;
mod commands;
mod escape;
mod failure;
mod input;
mod output;
mod shell;
mod status;
#[cfg(test)]
mod trial;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

use self::commands::Outcome;
use self::failure::Failure;
use self::status::Status;

/// Runs the command that the arguments of the process name.
fn main() -> ExitCode {
    let command = args::Arguments::parse().command;
    let status = Status::new();
    match commands::run(&command, &status) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NoneFound) => ExitCode::from(1),
        // The reader has seen enough, as in `palintree list | head`.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            status.say(format_args!("{failure}"));
            ExitCode::from(2)
        }
    }
}
