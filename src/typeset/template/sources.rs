//! The text of the templates: those built into the program, and a user's own.

/// Built-in templates keep this prefix, so that a user's can extend one of the same name.
pub const BUILT_IN_PREFIX: &str = "flowcert/";

/// The name and text of each built-in template, starting with those that the others share.
pub const BUILT_IN: [(&str, &str); 9] = [
    ("base.xml", include_str!("../../../templates/base.xml")),
    ("parts.xml", include_str!("../../../templates/parts.xml")),
    ("report.xml", include_str!("../../../templates/report.xml")),
    (
        "certificate.xml",
        include_str!("../../../templates/certificate.xml"),
    ),
    (
        "signature.xml",
        include_str!("../../../templates/signature.xml"),
    ),
    ("letter.xml", include_str!("../../../templates/letter.xml")),
    (
        "summary.xml",
        include_str!("../../../templates/summary.xml"),
    ),
    (
        "contents.xml",
        include_str!("../../../templates/contents.xml"),
    ),
    ("list.xml", include_str!("../../../templates/list.xml")),
];

/// How many of [`BUILT_IN`] are only used by other templates, and make no document of their own.
const SHARED_COUNT: usize = 2;

pub struct UserTemplate {
    /// Its file's name, which ends in `.xml`.
    pub name: String,
    /// Its file's path, as messages show it.
    pub path: String,
    pub text: String,
}

impl UserTemplate {
    /// Whether it is used in place of the built-in template of some document.
    pub fn replaces_a_built_in(&self) -> bool {
        let documents = &BUILT_IN[SHARED_COUNT..];
        documents.iter().any(|(name, _)| *name == self.name)
    }
}

/// The path of the user's template with this name. For any other template, the name itself.
pub fn path_of<'a>(user: &'a [UserTemplate], name: &'a str) -> &'a str {
    match user.iter().find(|template| template.name == name) {
        Some(template) => &template.path,
        None => name,
    }
}
