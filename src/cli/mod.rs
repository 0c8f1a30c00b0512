//! The command line: flags in, text out. Each command has a file, which turns its flags into a
//! job and says what came of it. Nothing outside this module prints.

mod calc;
mod check;
mod exit;
mod init;
mod key;
mod options;
mod progress;
mod render;
mod review;
mod rules;
mod serve;
mod summary;
mod text;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::jobs::Outcome;
use crate::support::failure::Failure;
use exit::Exit;
use options::Printing;
use text::Screen;

const AFTER_HELP: &str = "\
Start with `flowcert serve`, or with a worksheet that you have: `flowcert check tests.xlsx`.

Exit status: 0 no error findings; 1 error findings; 2 something could not run.";

/// Checks fire hydrant flow test worksheets and renders NFPA 291-style reports.
#[derive(Parser)]
#[command(name = "flowcert", version, after_help = AFTER_HELP, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    printing: Printing,
}

#[derive(Subcommand)]
enum Command {
    /// Open flowcert as a page in your browser
    Serve(serve::ServeArguments),
    /// Check worksheets, then write a PDF report for each test
    Render(render::RenderArguments),
    /// Compute and check worksheets, and show how they were read; writes nothing
    Check(check::CheckArguments),
    /// Compute one test from flags
    Calc(Box<calc::CalcArguments>),
    /// Judge a submitted package of reports and worksheets
    Review(review::ReviewArguments),
    /// Sum up a test program: a PDF, a workbook, a CSV file and a map layer
    Summary(summary::SummaryArguments),
    /// Write a worksheet to fill in, a settings file and a template stub
    Init(init::InitArguments),
    /// Make a signing key, and the certificate to give to reviewers
    Key(key::KeyArguments),
    /// List the rules, or explain one
    Rules(rules::RulesArguments),
    /// Print a shell's completion script
    Completions { shell: Shell },
}

pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(error) => {
            // clap gives `--help` as an error too, and help that nobody reads is no failure.
            let _ = error.print();
            let exit = if error.use_stderr() {
                Exit::Failed
            } else {
                Exit::Clean
            };
            return exit.into();
        }
    };

    let mut screen = Screen::new(cli.printing);
    let exit = match run_command(&cli.command, &mut screen) {
        Ok(exit) => exit,
        Err(failure) => screen.conclude(Outcome::failed(failure), |_, _| {}),
    };
    screen.close(exit).into()
}

fn run_command(command: &Command, screen: &mut Screen) -> Result<Exit, Failure> {
    match command {
        Command::Serve(arguments) => serve::run(arguments, screen),
        Command::Render(arguments) => render::run(arguments, screen),
        Command::Check(arguments) => check::run(arguments, screen),
        Command::Calc(arguments) => calc::run(arguments, screen),
        Command::Review(arguments) => review::run(arguments, screen),
        Command::Summary(arguments) => summary::run(arguments, screen),
        Command::Init(arguments) => init::run(arguments, screen),
        Command::Key(arguments) => key::run(arguments, screen),
        Command::Rules(arguments) => rules::run(arguments, screen),
        Command::Completions { shell } => {
            // It goes to memory first, since the generator panics where a pipe is closed.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "flowcert", &mut script);
            screen.raw(|out| out.write_all(&script));
            Ok(Exit::Clean)
        }
    }
}
