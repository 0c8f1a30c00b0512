//! `flowcert render`

use std::io::{self, IsTerminal};
use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use std::{env, fs};

use jiff::Timestamp;
use rayon::{ThreadPool, ThreadPoolBuilder};
use zeroize::Zeroizing;

use super::exit::Exit;
use super::options::{PASSWORD_VARIABLE, Printing, ReadingFlags, SettingsSearch, creation_time};
use super::progress::RenderProgress;
use super::text::Screen;
use crate::disk::{self, Folder, NamedFile};
use crate::jobs::{self, Context, Outcome, RenderRequest, RenderTally, Selection};
use crate::pdf::signature::{KeyError, Signer};
use crate::rules::Tally;
use crate::support::failure::{Failure, Remedy};
use crate::support::words;

/// With more tests than this, the table of results is left out.
const MOST_RESULTS: usize = 20;
const MOST_THREADS: usize = 256;

#[derive(clap::Args)]
pub struct RenderArguments {
    /// Worksheets: files, folders or wildcards. A PDF is read where it is named
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The folder to write to
    #[arg(long, short, value_name = "DIR", required_unless_present_all = ["binder", "binder_only"])]
    output: Option<PathBuf>,
    /// Also write a certificate for each complete test
    #[arg(long)]
    certificates: bool,
    /// Sign complete tests with this PKCS#12 or PEM key; its password comes from
    /// FLOWCERT_KEY_PASSWORD or a prompt
    #[arg(long, value_name = "KEY")]
    sign: Option<PathBuf>,
    /// Also write all reports as one PDF, with contents and bookmarks
    #[arg(long, value_name = "FILE")]
    binder: Option<PathBuf>,
    /// Write only that one PDF [default name: binder.pdf, in the folder]
    #[arg(long, conflicts_with_all = ["certificates", "sign", "reissue"])]
    binder_only: bool,
    /// Only this test, by its id or its hydrant; may be repeated
    #[arg(long, value_name = "ID")]
    test: Vec<String>,
    /// Replace only the documents whose content has changed, as a new revision, and keep the
    /// earlier ones in a folder beside them
    #[arg(long, conflicts_with = "force")]
    reissue: bool,
    /// Replace signed files, and files that flowcert did not write
    #[arg(long)]
    force: bool,
    /// How many cores to use [default: all]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroU16>,
    #[command(flatten)]
    reading: ReadingFlags,
}

/// What a render gave, and the name that it signed with.
struct Rendered {
    outcome: Outcome,
    signer: Option<String>,
}

pub fn run(arguments: &RenderArguments, screen: &mut Screen) -> Result<Exit, Failure> {
    let printing = screen.printing;
    let pool = thread_pool(arguments.jobs)?;
    let Rendered { outcome, signer } = pool.install(|| render(arguments, printing))?;

    Ok(screen.conclude(outcome, |outcome, screen| {
        screen.accounts_in_brief(outcome);
        screen.results(outcome, MOST_RESULTS);
        screen.findings(outcome);
        screen.tally(outcome);
        print_written(outcome, arguments, signer.as_deref(), screen);
    }))
}

fn thread_pool(jobs: Option<NonZeroU16>) -> Result<ThreadPool, Failure> {
    // rayon takes 0 for as many as there are cores.
    let threads = jobs.map_or(0, |jobs| usize::from(jobs.get()).min(MOST_THREADS));

    ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .map_err(|error| {
            let message = format!("Threads cannot be started: {error}.");
            Failure::new("--jobs", message, "Give a smaller number.")
        })
}

fn render(arguments: &RenderArguments, printing: Printing) -> Result<Rendered, Failure> {
    let settings = arguments.reading.settings(SettingsSearch::CurrentFolder)?;
    let progress = RenderProgress::new(printing.quiet);
    let context = Context {
        watcher: &progress,
        ..arguments.reading.setup.context(&settings, printing)?
    };

    let created = creation_time()?;
    let signer = arguments.sign.as_deref().map(open_key).transpose()?;
    let output = arguments.output.clone().unwrap_or_default();
    let binder = arguments
        .binder
        .clone()
        .or(arguments.binder_only.then(|| output.join("binder.pdf")));
    let binder = binder.map(|path| NamedFile::new(&path, arguments.force));
    let request = RenderRequest {
        destination: &Folder::new(&output, arguments.force),
        with_certificates: arguments.certificates,
        signer: signer.as_ref(),
        binder: binder.as_ref().map(NamedFile::target),
        is_binder_only: arguments.binder_only,
        selection: if arguments.test.is_empty() {
            Selection::All
        } else {
            Selection::Named(&arguments.test)
        },
        is_reissue: arguments.reissue,
        created,
    };

    let outcome = jobs::render(
        &disk::find_worksheets(&arguments.inputs),
        &request,
        &context,
    )?;
    Ok(Rendered {
        outcome,
        signer: signer.map(|signer| signer.name.clone()),
    })
}

fn open_key(path: &Path) -> Result<Signer, Failure> {
    let file = fs::read(path).map_err(|error| Failure::reading(path.display(), &error))?;
    let file = Zeroizing::new(file);
    let open = |password: Option<String>| {
        let password = password.map(Zeroizing::new);
        Signer::open(
            &file,
            password.as_deref().map(String::as_str),
            Timestamp::now(),
        )
    };

    let mut signer = open(env::var(PASSWORD_VARIABLE).ok());
    if matches!(signer, Err(KeyError::NeedsPassword)) && io::stdin().is_terminal() {
        let typed = rpassword::prompt_password(format!("Password for {}: ", path.display()));
        signer = open(typed.ok());
    }
    signer.map_err(|error| error.at(path.display()))
}

fn print_written(
    outcome: &Outcome,
    arguments: &RenderArguments,
    signer: Option<&str>,
    screen: &mut Screen,
) {
    let Some(rendered) = &outcome.rendered else {
        let tally = Tally::of(&outcome.tests);
        if tally.computed() == 0 && tally.unusable > 0 {
            screen.line("Wrote no reports.");
        }
        return;
    };

    if arguments.reissue {
        screen.line(&reissuing(rendered));
    } else if let Some(folder) = arguments.output.as_ref().filter(|_| !arguments.binder_only) {
        let mut documents = words::count(rendered.reports, "report");
        if arguments.certificates {
            documents += &format!(
                " and {}",
                words::count(rendered.certificates, "certificate")
            );
        }
        screen.line(&format!("Wrote {documents} to {}.", folder.display()));
    }

    if let Some(signer) = signer {
        let already = if arguments.reissue { 0 } else { rendered.kept };
        screen.line(&signing(rendered.signed, already, signer));
    }
    for binder in &outcome.written {
        screen.line(&format!("Wrote the binder {binder}."));
    }
}

fn reissuing(rendered: &RenderTally) -> String {
    let reissued = words::count(rendered.reissued, "document");
    let mut line = format!(
        "Reissued {reissued}, and left {} unchanged.",
        words::number(rendered.kept)
    );

    let others = rendered.reports + rendered.certificates - rendered.reissued - rendered.kept;
    if others > 0 {
        line += &format!(
            " Also wrote {} that had not been made or signed before.",
            words::number(others)
        );
    }
    line
}

/// `already` is how many of them an earlier run had signed.
fn signing(signed: usize, already: usize, signer: &str) -> String {
    let signed = words::count(signed, "document");
    if already == 0 {
        return format!("Signed {signed} as {signer}.");
    }

    let already = words::number(already);
    format!(
        "{signed} signed as {signer}, of which {already} already were and were left as they are."
    )
}
