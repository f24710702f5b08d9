//! The command line, run as a user runs it.

#![cfg(feature = "cli")]

mod brute_force;
mod commands;
mod comments;
mod contest;
mod draw;
mod faults;
mod foreign;
mod formats;
mod graphs;
mod headers;
mod limits;
mod manual;
mod noise;
mod packing;
mod pasted;
mod records;
mod resources;
mod run;
mod samples;
mod saved_forms;
mod shell;
mod stems;
mod strings;
mod tables;
mod threads;
