//! The page's templates, script and style, which are all compiled in.

use serde::Serialize;
use tera::{Context, Tera};

use crate::support::failure::Failure;
use crate::support::words;

/// Pairs each file's name with its text.
macro_rules! included {
    ($folder:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../page/", $folder, "/", $name)))),*]
    };
}

/// Tera escapes every value that goes into a template whose name ends in `.html`.
const TEMPLATES: &[(&str, &str)] = included!("html":
    "base.html", "parts.html", "problem.html", "said.html", "home.html", "drop.html",
    "working.html", "entry.html", "fields.html", "result.html", "tests.html", "test.html",
    "sheet.html", "summary.html", "verdicts.html", "verdict.html", "settings.html", "key.html"
);
const SCRIPTS: &[(&str, &str)] = included!("script":
    "main.js", "server.js", "dom.js", "forms.js", "progress.js", "drop.js", "typing.js", "entry.js",
    "sheet.js"
);
const STYLES: &[(&str, &str)] = included!("style":
    "base.css", "forms.css", "results.css", "sheet.css"
);
const PICTURES: &[(&str, &str)] = included!("style": "icon.svg");

pub struct HtmlTemplates(Tera);

impl HtmlTemplates {
    /// `root` is what every address on the page begins with.
    pub fn new(root: &str) -> Result<Self, Failure> {
        let mut tera = Tera::default();
        tera.global_context().insert("root", root);
        tera.global_context().insert("generator", words::GENERATOR);
        tera.add_raw_templates(TEMPLATES.iter().copied())
            .map_err(fault)?;
        Ok(Self(tera))
    }

    pub fn fill(&self, name: &str, view: &impl Serialize) -> Result<String, Failure> {
        let context = Context::from_serialize(view).map_err(fault)?;
        self.0.render(name, &context).map_err(fault)
    }
}

/// The media type and the text of a script, a style sheet or a picture.
pub fn asset(name: &str) -> Option<(&'static str, &'static str)> {
    let kinds = [
        ("text/javascript; charset=utf-8", SCRIPTS),
        ("text/css; charset=utf-8", STYLES),
        ("image/svg+xml", PICTURES),
    ];
    for (kind, files) in kinds {
        if let Some((_, text)) = files.iter().find(|(own, _)| *own == name) {
            return Some((kind, text));
        }
    }
    None
}

fn fault(error: tera::Error) -> Failure {
    let message = format!("The page could not be put together: {error}");
    Failure::new(
        "flowcert",
        message,
        "This is a fault in flowcert. Please report it.",
    )
}
