//! What markup may refer to by name.

use std::sync::Arc;

use super::attributes::Element;
use super::fault::MarkupFault;
use crate::support::words;
use crate::typeset::fonts::Fonts;
use crate::typeset::picture::Picture;

/// The fonts, pictures and figures that one document can use.
pub struct Resources<'a> {
    pub fonts: &'a Fonts,
    /// The names that an `<image>` may have, each with its picture if one was supplied.
    pub pictures: &'a [(&'static str, Option<Arc<Picture>>)],
    /// More pictures, named by their places here: `snippet-0` in a letter, and `photo-0` in a
    /// report.
    pub numbered: &'a [Arc<Picture>],
    /// The names that a `<figure>` may have.
    pub figures: &'a [&'static str],
}

impl Resources<'_> {
    /// The picture that an `<image>` names, or `None` if the name is known but has no picture.
    pub(super) fn picture(&self, element: Element) -> Result<Option<Arc<Picture>>, MarkupFault> {
        if let Some(picture) = self.numbered_picture(element) {
            return Ok(Some(picture.clone()));
        }

        let index = index_by_name(element, self.pictures.iter().map(|(name, _)| *name))?;
        let (_, picture) = &self.pictures[index];
        Ok(picture.clone())
    }

    fn numbered_picture(&self, element: Element) -> Option<&Arc<Picture>> {
        let name = element.text("name")?;
        let number = name
            .strip_prefix("snippet-")
            .or(name.strip_prefix("photo-"))?;
        self.numbered.get(number.parse::<usize>().ok()?)
    }

    /// The name of a `<figure>`, which must be a known one.
    pub(super) fn figure(&self, element: Element) -> Result<&'static str, MarkupFault> {
        let index = index_by_name(element, self.figures.iter().copied())?;
        Ok(self.figures[index])
    }
}

/// Which of `names` the element's `name` attribute is.
fn index_by_name<'a>(
    element: Element,
    names: impl ExactSizeIterator<Item = &'a str> + Clone,
) -> Result<usize, MarkupFault> {
    let name = element.text("name").unwrap_or_default();
    if let Some(index) = names.clone().position(|known| known == name) {
        return Ok(index);
    }

    let message = format!(
        "This document has no {} named {}.",
        element.tag(),
        words::quoted(name)
    );
    let mut fault = MarkupFault::new(element.node, message);
    if names.len() > 0 {
        fault = fault.with_hint(words::did_you_mean(name, names));
    }
    Err(fault)
}
