//! Standard output and standard error.

use std::io::{self, BufWriter, ErrorKind, Stdout, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;

use super::TextTable;
use super::style::{BAD, BOLD, PLAIN, line_of};
use crate::cli::exit::Exit;
use crate::cli::options::{Format, Printing};
use crate::jobs::{Outcome, OutcomeJson};
use crate::support::failure::Failure;
use crate::support::words;

/// Prose is wrapped at this many characters.
const WIDTH: usize = 100;
/// Of the places that share one failure, this many are named.
const MOST_PLACES: usize = 5;

pub struct Screen {
    pub printing: Printing,
    out: BufWriter<AutoStream<Stdout>>,
    has_color: bool,
    /// The first error in writing, after which nothing more is tried.
    error: Option<io::Error>,
    /// Whether the last line was blank, or there has been none.
    is_after_gap: bool,
}

impl Screen {
    pub fn new(printing: Printing) -> Self {
        let wanted = AutoStream::new(io::stdout(), color_choice(printing));
        let has_color =
            printing.format == Format::Text && wanted.current_choice() != ColorChoice::Never;
        // Without color there is nothing to strip, and searching for it would slow large outputs.
        let out = if has_color {
            wanted
        } else {
            AutoStream::always_ansi(io::stdout())
        };

        Self {
            printing,
            out: BufWriter::with_capacity(1 << 16, out),
            has_color,
            error: None,
            is_after_gap: true,
        }
    }

    /// Prints an outcome in the format that was asked for. `as_text` says the command's own part.
    pub fn conclude(
        &mut self,
        outcome: Outcome,
        as_text: impl FnOnce(&Outcome, &mut Self),
    ) -> Exit {
        match self.printing.format {
            Format::Json => self.json(&OutcomeJson::of(&outcome)),
            Format::Text => as_text(&outcome, self),
        }
        self.failures(&outcome.failures);
        let exit = Exit::of(&outcome);

        // Freeing a large program takes longer than printing it, and nothing waits on it.
        if outcome.tests.len() > 1000 {
            rayon::spawn(move || drop(outcome));
        }
        exit
    }

    pub fn raw(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        if self.error.is_none() {
            self.error = write(&mut self.out).err();
        }
    }

    pub fn json(&mut self, document: &impl serde::Serialize) {
        if self.error.is_some() {
            return;
        }

        // Not through `raw`, whose indirect call would be paid for every token of a large output.
        match serde_json::to_writer_pretty(&mut self.out, document) {
            Ok(()) => self.raw(|out| writeln!(out)),
            Err(error) => self.error = Some(error.into()),
        }
    }

    /// A line that even `--quiet` prints.
    pub fn urgent(&mut self, parts: &[(Style, &str)]) {
        let line = line_of(parts, self.has_color);
        self.raw(|out| writeln!(out, "{line}"));
        self.is_after_gap = false;
    }

    pub fn styled(&mut self, parts: &[(Style, &str)]) {
        if !self.printing.quiet {
            self.urgent(parts);
        }
    }

    pub fn line(&mut self, text: &str) {
        self.styled(&[(PLAIN, text)]);
    }

    /// Prose, wrapped under an indent.
    pub fn paragraph(&mut self, indent: &str, text: &str) {
        let mut line = indent.to_owned();

        for word in text.split(' ') {
            if line.chars().count() + word.chars().count() > WIDTH && line != indent {
                self.line(&line);
                line = indent.to_owned();
            }
            line = line + word + " ";
        }
        self.line(&line);
    }

    /// One blank line, but never two together or one at the top.
    pub fn gap(&mut self) {
        if !self.is_after_gap {
            self.line("");
            self.is_after_gap = true;
        }
    }

    pub fn table(&mut self, indent: &str, table: &TextTable) {
        for (style, line) in table.lines() {
            self.styled(&[(PLAIN, indent), (style, &line)]);
        }
    }

    /// On standard error, after the results. Many in the same words are said once.
    fn failures(&mut self, failures: &[Failure]) {
        self.raw(|out| out.flush());
        let mut stderr = AutoStream::new(io::stderr().lock(), color_choice(self.printing));
        let most_places = if self.printing.all {
            usize::MAX
        } else {
            MOST_PLACES
        };

        let are_alike =
            |one: &Failure, other: &Failure| one.message == other.message && one.hint == other.hint;
        for alike in failures.chunk_by(are_alike) {
            let places = words::list(alike.iter().map(|failure| &failure.place), most_places);
            let Failure { message, hint, .. } = &alike[0];

            // This stream takes the color out again where it is not wanted.
            let parts = [
                (BAD, "error"),
                (PLAIN, ": "),
                (BOLD, &places),
                (PLAIN, ": "),
                (PLAIN, message),
            ];
            let first_line = line_of(&parts, true);
            let second_line = line_of(&[(PLAIN, "  "), (PLAIN, hint)], true);

            // There is nowhere left to report a failure to report.
            let _ = writeln!(stderr, "{first_line}\n{second_line}");
        }
    }

    /// A reader that stops listening, as `head` does, changes nothing. Any other loss is a failure.
    pub fn close(mut self, exit: Exit) -> Exit {
        self.raw(|out| out.flush());

        if let Some(error) = &self.error
            && error.kind() != ErrorKind::BrokenPipe
        {
            self.failures(&[Failure::writing("standard output", error)]);
            return Exit::Failed;
        }
        exit
    }
}

fn color_choice(printing: Printing) -> ColorChoice {
    match printing.color {
        clap::ColorChoice::Auto => ColorChoice::Auto,
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    }
}
