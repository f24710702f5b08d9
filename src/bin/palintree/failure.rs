//! The errors that end a command with exit status 2. A broken pipe on standard output is the exception: it gives 0.

use std::{fmt, io};

use palintree::{Error, program_support::Halt};

/// An error of the program.
#[derive(Debug)]
pub enum Failure {
    /// A fault in the input or the flags, already worded for the user.
    Message(String),
    /// An error that the library returned.
    Library(Error),
    /// A failed write to standard output.
    Output(io::Error),
}

pub type Result<T = ()> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(message: impl fmt::Display) -> Self {
        Self::Message(message.to_string())
    }

    #[cold]
    pub fn at(line: impl Into<u64>, message: impl fmt::Display) -> Self {
        Self::Message(format!("line {}: {message}", line.into()))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Library(halt.into())
    }
}

/// Wraps a `Failure` so that an implementation of `io::Read`, which can return only an `io::Error`, can report it. The
/// caller gets the `Failure` back with [`io::Error::downcast`].
impl From<Failure> for io::Error {
    fn from(failure: Failure) -> Self {
        Self::other(failure)
    }
}

impl std::error::Error for Failure {}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(message) => out.write_str(message),
            Self::Library(Error::MemoryLimit) => out.write_str("the memory limit was reached; raise --memory-limit"),
            Self::Library(error) => error.fmt(out),
            Self::Output(error) => write!(out, "cannot write the output: {error}"),
        }
    }
}
