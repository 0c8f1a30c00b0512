//! The `[report]` settings, with the images, fonts and templates that they name.

use std::sync::Arc;

use toml::Spanned;

use super::keys::{Lines, ReportTable};
use super::text::SettingsText;
use super::{Assets, FileNamePattern, NamedAsset, Paper, decode_text};
use crate::model::units::System;
use crate::read::sheet::tidy;
use crate::support::failure::{Complaint, Failure};
use crate::support::{names, words};
use crate::typeset::fonts::{Face, Fonts};
use crate::typeset::layout::Color;
use crate::typeset::picture::Picture;
use crate::typeset::template::UserTemplate;

pub const USUAL_ACCENT: Color = Color(0x1b_3a5c);
const PATH_HINT: &str = "Check the file. Paths start from the folder of the settings file.";

/// The letterhead.
pub struct Branding {
    pub company: Option<String>,
    pub address: Vec<String>,
    pub logo: Option<Arc<Picture>>,
    pub seal: Option<Arc<Picture>>,
    pub accent: Color,
}

impl Default for Branding {
    fn default() -> Self {
        Self {
            company: None,
            address: Vec::new(),
            logo: None,
            seal: None,
            accent: USUAL_ACCENT,
        }
    }
}

#[derive(Default)]
pub struct ReportSettings {
    pub units: Option<System>,
    pub paper: Paper,
    pub branding: Branding,
    pub fonts: Fonts,
    pub templates: Vec<UserTemplate>,
    pub file_name: Option<FileNamePattern>,
}

impl ReportSettings {
    pub(super) fn load(
        given: &ReportTable,
        source: &SettingsText,
        assets: &dyn Assets,
    ) -> Result<Self, Failure> {
        let mut report = Self {
            units: given.units,
            paper: given.paper,
            branding: branding(given, source, assets)?,
            ..Self::default()
        };

        if let Some(names) = &given.fonts {
            report.fonts = source.parse(names, |names| fonts(names.as_slice(), assets))?;
        }
        if let Some(folder) = &given.templates {
            report.templates = templates(folder, source, assets)?;
        }
        if let Some(pattern) = &given.file_name {
            report.file_name = Some(source.parse(pattern, |text| FileNamePattern::parse(text))?);
        }

        Ok(report)
    }
}

fn branding(
    given: &ReportTable,
    source: &SettingsText,
    assets: &dyn Assets,
) -> Result<Branding, Failure> {
    let mut branding = Branding::default();
    let picture = |name: &String| load(name, assets, Picture::from_bytes).map(Arc::new);

    if let Some(company) = &given.company {
        branding.company = Some(tidy(company).into_owned());
    }
    if let Some(address) = &given.address {
        branding.address = address_lines(address);
    }
    if let Some(logo) = &given.logo {
        branding.logo = Some(source.parse(logo, picture)?);
    }
    if let Some(seal) = &given.seal {
        branding.seal = Some(source.parse(seal, picture)?);
    }
    if let Some(accent) = &given.accent {
        branding.accent = source.parse(accent, |text| color(text))?;
    }

    Ok(branding)
}

/// An address may be a list of lines, or one text with line breaks in it.
fn address_lines(address: &Lines) -> Vec<String> {
    let mut lines = Vec::new();
    for line in address.as_slice().iter().flat_map(|text| text.lines()) {
        let line = tidy(line);
        if !line.is_empty() {
            lines.push(line.into_owned());
        }
    }
    lines
}

fn color(text: &str) -> Result<Color, Complaint> {
    Color::parse(text).ok_or_else(|| {
        let message = format!("{} is not a color.", words::quoted(text));
        Complaint::new(message, "Write it like \"#1b3a5c\".")
    })
}

/// The error of `parse` completes a sentence that begins with the file's name.
fn load<T>(
    name: &str,
    assets: &dyn Assets,
    parse: fn(Vec<u8>) -> Result<T, &'static str>,
) -> Result<T, Complaint> {
    let complaint =
        |problem: &str| Complaint::new(format!("{} {problem}.", words::quoted(name)), PATH_HINT);

    let bytes = assets
        .read(name)
        .map_err(|error| complaint(&format!("cannot be read: {error}")))?;
    parse(bytes).map_err(complaint)
}

fn fonts(names: &[String], assets: &dyn Assets) -> Result<Fonts, Complaint> {
    if names.len() > Fonts::MOST_EXTRA {
        let message = format!("There are more than {} fonts.", Fonts::MOST_EXTRA);
        return Err(Complaint::new(message, "List fewer."));
    }

    let mut faces = Vec::new();
    for name in names {
        faces.push(load(name, assets, Face::from_bytes)?);
    }
    Ok(Fonts::with_extra(faces))
}

fn templates(
    setting: &Spanned<String>,
    source: &SettingsText,
    assets: &dyn Assets,
) -> Result<Vec<UserTemplate>, Failure> {
    let folder = setting.get_ref();
    let failure = |problem: &str, hint: &str| {
        let message = format!("The templates folder {} {problem}.", words::quoted(folder));
        source.at(setting, &Complaint::new(message, hint))
    };

    let files = assets
        .list(folder)
        .map_err(|error| failure(&format!("cannot be read: {error}"), PATH_HINT))?;
    let mut templates = Vec::new();
    for NamedAsset { name: asset, place } in files {
        // Editors know a file named report.xml.tera for a template.
        let lowercase = names::file_name(&asset).to_lowercase();
        let name = lowercase.strip_suffix(".tera").unwrap_or(&lowercase);
        if !name.ends_with(".xml") {
            continue;
        }

        let bytes = assets
            .read(&asset)
            .map_err(|error| Failure::reading(&place, &error))?;
        let text = decode_text(&bytes, &place)?;
        templates.push(UserTemplate {
            name: name.to_owned(),
            text,
            path: place,
        });
    }
    templates.sort_by(|one, other| one.name.cmp(&other.name));

    if !templates.iter().any(UserTemplate::replaces_a_built_in) {
        let hint =
            "Name yours report.xml, certificate.xml, letter.xml, summary.xml or contents.xml.";
        return Err(failure("has no template that would be used", hint));
    }
    Ok(templates)
}
