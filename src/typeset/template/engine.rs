//! Compiles the templates once, and fills them in to make documents.

use serde::Serialize;
use tera::{Context, Tera};

use super::escape::escape;
use super::resources::Resources;
use super::sources::{self, BUILT_IN, BUILT_IN_PREFIX, UserTemplate};
use super::{explain, marks, markup};
use crate::support::failure::Failure;
use crate::typeset::layout::tree::Document;

/// The built-in templates and the user's, compiled.
pub struct Templates<'a> {
    tera: Tera,
    user: &'a [UserTemplate],
}

impl<'a> Templates<'a> {
    /// Every template gets the variables in `common`.
    pub fn new(user: &'a [UserTemplate], common: &impl Serialize) -> Result<Self, Failure> {
        let failure = |error| explain::tera_error(&error, user, "");

        let mut tera = Tera::default();
        tera.set_escape_fn(escape);
        let common = Context::from_serialize(common).map_err(failure)?;
        tera.global_context().extend(common);

        let mut texts = Vec::with_capacity(BUILT_IN.len() + user.len());
        for (name, text) in BUILT_IN {
            texts.push((format!("{BUILT_IN_PREFIX}{name}"), unindented(text)));
        }
        for (index, template) in user.iter().enumerate() {
            let marked = marks::mark_lines(&template.text, index);
            texts.push((template.name.clone(), marked));
        }
        tera.add_raw_templates(texts).map_err(failure)?;

        Ok(Self { tera, user })
    }

    /// Makes a document from the user's template of this name, or else from the built-in one.
    pub fn document(
        &self,
        name: &str,
        view: &impl Serialize,
        resources: &Resources,
    ) -> Result<Document, Failure> {
        let is_own = self.user.iter().any(|template| template.name == name);
        let name = if is_own {
            name.to_owned()
        } else {
            format!("{BUILT_IN_PREFIX}{name}")
        };

        let failure = |error| explain::tera_error(&error, self.user, &name);
        let context = Context::from_serialize(view).map_err(failure)?;
        let markup = self.tera.render(&name, &context).map_err(failure)?;

        markup::parse(&markup, resources)
            .map_err(|fault| explain::markup_fault(fault, &markup, self.user, &name))
    }

    /// How messages refer to a template: by its path if it is the user's, or else by its name.
    pub fn path_of<'n>(&'n self, name: &'n str) -> &'n str {
        sources::path_of(self.user, name)
    }
}

/// Indentation is for readers, and every report would otherwise copy and parse it.
fn unindented(text: &str) -> String {
    const BLOCK_ENDS: [&str; 8] = [
        "</td>",
        "</tr>",
        "</table>",
        "</text>",
        "</row>",
        "</column>",
        "</box>",
        "<tr>",
    ];

    let mut unindented = String::with_capacity(text.len());
    for line in text.lines().map(str::trim_start) {
        unindented += line;

        // Within a paragraph, the end of a line is a space. Between blocks it is nothing.
        let is_one_tag = line.starts_with("{%") && line.find("%}") == Some(line.len() - 2);
        if !line.is_empty() && !is_one_tag && !BLOCK_ENDS.iter().any(|end| line.ends_with(end)) {
            unindented.push('\n');
        }
    }
    unindented
}
