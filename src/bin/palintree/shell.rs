//! The commands `completions` and `manual`, which write a shell's tab-completion script and the man pages. Both texts
//! are generated from the definitions of the commands and flags in the module `args`.

use std::fs;

use clap::CommandFactory;
use clap_mangen::Man;

use super::args::{Arguments, CompletionsFlags, ManualFlags};
use super::escape::quoted;
use super::failure::{Failure, Result};
use super::output::Writer;

pub fn print_completions(arguments: &CompletionsFlags, out: &mut Writer<'_>) -> Result {
    // `clap_complete::generate` panics if a write fails, so it is given a `Vec` instead of standard output.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Arguments::command(), "palintree", &mut script);
    out.text(str::from_utf8(&script).map_err(Failure::new)?);
    Ok(())
}

pub fn write_manual(arguments: &ManualFlags, out: &mut Writer<'_>) -> Result {
    let mut program = Arguments::command().disable_help_subcommand(true);
    if let Some(folder) = &arguments.into {
        let written = fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(program, folder));
        let name = quoted(&folder.to_string_lossy());
        return written.map_err(|error| Failure::new(format_args!("cannot write into {name}: {error}")));
    }
    // `build` gives each subcommand the full name that its man page shows, such as `palintree-list` for `list`.
    program.build();
    let command = match &arguments.command {
        Some(name) => program
            .find_subcommand(name)
            .ok_or_else(|| Failure::new(format_args!("there is no command {}", quoted(name))))?,
        None => &program,
    };
    let mut page = Vec::new();
    Man::new(command.clone()).render(&mut page).map_err(Failure::Output)?;
    out.text(str::from_utf8(&page).map_err(Failure::new)?);
    Ok(())
}
