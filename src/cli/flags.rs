//! The program's flags and subcommands, and its manual page.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand, ValueEnum};
use clap_mangen::roff::{Roff, bold, roman};

use crate::commands::TABLE;
use crate::interpreter::seconds;
use crate::solver::External;

/// An interactive prompt for propositional logic. Run it alone, and type `help`.
#[derive(Parser)]
#[command(name = "ponens", version)]
pub struct Flags {
    #[command(subcommand)]
    pub mode: Option<Mode>,

    /// Run this line in place of the prompt; may be given several times
    #[arg(short, long, value_name = "LINE", allow_hyphen_values = true)]
    pub execute: Vec<String>,

    /// Print one line of JSON for each command
    #[arg(long, global = true)]
    pub json: bool,

    /// Stop each command after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Timeout>,

    /// A competition-format solver, with its arguments, for `sat-solve` and `solve`
    #[arg(long, global = true, value_name = "COMMAND")]
    pub solver: Option<External>,

    /// Work on at most this many cores, in place of all
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    pub threads: Option<NonZeroUsize>,

    /// When to use colour
    #[arg(long, alias = "colour", global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

/// An alias, so that clap does not take the inner `Option` for an optional value.
type Timeout = Option<Duration>;

fn threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a whole number from 1 up")
}

#[derive(Subcommand)]
pub enum Mode {
    /// Run files of commands, stopping at the first error
    Run {
        #[arg(required = true, value_name = "SCRIPT")]
        scripts: Vec<PathBuf>,
    },
    /// Replay transcripts, and show where the output differs
    Check {
        /// Rewrite the output that no longer matches
        #[arg(long)]
        update: bool,
        /// Fail also where only the notes differ
        #[arg(long)]
        exact: bool,
        /// Files, or folders of them
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// Make what is handed out of a sheet, which is a Markdown transcript with `ask` lines
    Sheet(SheetFlags),
    /// Mark a class's hand-ins by a sheet, or their folders by a script of `assert` lines
    Mark(MarkFlags),
    /// Solve a DIMACS file by competition rules: exit 10, 20, or 0 for unknown
    Solve {
        /// The file, or - for standard input
        file: PathBuf,
        /// Check the refutation with a separate checker
        #[arg(long)]
        certify: bool,
        /// Check it, and write it as LRAT, or as DRAT if OUT ends in .drat
        #[arg(long, value_name = "OUT")]
        proof: Option<PathBuf>,
    },
    /// Print a script of completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
    /// Print the licences of ponens and of the code that it is built with
    #[command(alias = "licenses")]
    Licences,
}

#[derive(Args)]
pub struct SheetFlags {
    pub sheet: PathBuf,
    /// Write a page to work on (.html), a hand-in to fill in (.txt), or a document to print (.tex)
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// The built ponens.html that a page is made of, in place of $PONENS_PAGE
    #[arg(long, value_name = "FILE")]
    pub page: Option<PathBuf>,
    /// Make a page that says only how each answer was read, and holds no hint or secret formula
    #[arg(long, conflicts_with = "key")]
    pub exam: bool,
    /// Add the hints, and a right answer to each exercise
    #[arg(long)]
    pub key: bool,
    /// Make this student's variant of the generated exercises
    #[arg(long, value_name = "ID")]
    pub student: Option<String>,
}

#[derive(Args)]
pub struct MarkFlags {
    /// The sheet, or a script
    pub sheet: PathBuf,
    /// Hand-ins, folders and zip archives; for a script, a folder for each student
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Write the marks, as .csv, .md, .tex or .txt
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Write to --out this export of a course site, with the grades filled in
    #[arg(long, value_name = "EXPORT", requires = "out")]
    pub gradebook: Option<PathBuf>,
    /// The gradebook's column for this sheet
    #[arg(long, value_name = "TITLE", requires = "gradebook")]
    pub column: Option<String>,
    /// Write a file to hand back to each student
    #[arg(long, value_name = "FOLDER")]
    pub feedback: Option<PathBuf>,
    /// Write to --out one hand-in's results for this service
    #[arg(long, value_name = "NAME", requires = "out", conflicts_with = "gradebook")]
    pub format: Option<ResultFormat>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ResultFormat {
    Gradescope,
}

pub fn manual(out: &mut dyn Write) -> io::Result<()> {
    let page = clap_mangen::Man::new(Flags::command());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    let mut roff = Roff::new();
    roff.control("SH", ["SUBCOMMANDS"]);
    for mode in Flags::command().get_subcommands_mut() {
        let usage = mode.render_usage().to_string().replace("Usage:", "ponens");
        roff.control("TP", [])
            .text([bold(usage)])
            .text([roman(mode.get_about().map(ToString::to_string).unwrap_or_default())]);
    }
    roff.control("SH", ["COMMANDS AT THE PROMPT"]);
    for command in TABLE.commands() {
        roff.control("TP", []).text([bold(command.synopsis())]).text([roman(command.summary.replace('\n', " "))]);
    }
    roff.control("SH", ["EXIT STATUS"]).text([roman(
        "0 when every command ran, whatever the verdicts; 1 when a command, an assert or a transcript failed; \
         2 for a wrong call; 141 when nobody read the output. `ponens solve` gives 10 for satisfiable, 20 for unsatisfiable and 0 for unknown.",
    )]);
    roff.to_writer(out)
}
