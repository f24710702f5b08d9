//! The command line, run as a user runs it.

#![cfg(feature = "cli")]

mod brute_force;
mod commands;
mod draw;
mod faults;
mod formats;
mod headers;
mod manual;
mod noise;
mod resources;
mod run;
mod saved_forms;
