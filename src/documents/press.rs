//! Turns a view and a template into pages.

use std::sync::Arc;

use serde::Serialize;

use super::graph::Canvas;
use crate::hydraulics::RATING_PRESSURE;
use crate::model::units::{Bore, Flow, Length, Pressure, System};
use crate::pdf::{DamagedFont, Drawn, Printer};
use crate::settings::{Paper, Settings};
use crate::support::failure::Failure;
use crate::support::words;
use crate::typeset::fonts::Fonts;
use crate::typeset::layout::{self, AreaContent, Color, Item, Page, Rect};
use crate::typeset::picture::Picture;
use crate::typeset::template::{Resources, Templates};

/// The greatest lightness that the accent may have in text and lines.
const LIGHTEST_INK: f32 = 0.42;
/// The share of white in the tint of the accent.
const WHITE_IN_TINT: f32 = 0.93;
/// In characters.
const LONGEST_TITLE: usize = 200;
/// A logo's width over its height.
const WIDEST_BESIDE_ADDRESS: f32 = 2.0;

/// Holds the template and font work that is done once a run.
pub struct Press<'a> {
    pub(super) settings: &'a Settings,
    /// The accent, made dark enough for text and lines.
    pub(super) ink: Color,
    templates: Templates<'a>,
    printer: Printer<'a>,
}

/// A document that is laid out, but not yet drawn as PDF.
pub struct Composed {
    pub title: String,
    pub pages: Vec<Page>,
}

impl<'a> Press<'a> {
    pub fn new(settings: &'a Settings) -> Result<Self, Failure> {
        let report = &settings.report;
        let ink = darkened(report.branding.accent);
        let variables = SharedVariables::of(settings, ink);

        Ok(Self {
            settings,
            ink,
            templates: Templates::new(&report.templates, &variables)?,
            printer: Printer::new(&report.fonts),
        })
    }

    pub(super) fn compose(
        &self,
        template: &str,
        view: &impl Serialize,
        artwork: Artwork,
    ) -> Result<Composed, Failure> {
        self.compose_within(None, template, view, artwork)
    }

    /// With an `area`, there is one page of that size, whatever paper the template names.
    pub(super) fn compose_within(
        &self,
        area: Option<Rect>,
        template: &str,
        view: &impl Serialize,
        artwork: Artwork,
    ) -> Result<Composed, Failure> {
        let fonts = &self.settings.report.fonts;
        let branding = &self.settings.report.branding;

        let pictures = [
            ("logo", branding.logo.clone()),
            ("seal", branding.seal.clone()),
            ("map", artwork.map.cloned()),
        ];
        let resources = Resources {
            fonts,
            pictures: &pictures,
            numbered: artwork.numbered,
            figures: artwork.figures,
        };
        let document = self.templates.document(template, view, &resources)?;

        let mut pages = match area {
            Some(area) => vec![layout::fit(&document, fonts, area.width, area.height)],
            None => layout::paginate(&document, fonts).map_err(|no_room| {
                let path = self.templates.path_of(template);
                Failure::new(
                    path,
                    no_room.to_string(),
                    "Shorten them, or the text in them.",
                )
            })?,
        };
        for page in &mut pages {
            artwork.draw_figures(page, fonts);
        }

        Ok(Composed {
            title: words::shortened(&document.title, LONGEST_TITLE).into_owned(),
            pages,
        })
    }

    pub fn print(&self, pages: Vec<Page>) -> Result<Drawn, Failure> {
        self.printer.draw(pages).map_err(|error: DamagedFont| {
            let hint = "Replace it, or take it out of `fonts` under [report].";
            Failure::new("fonts", error.to_string(), hint)
        })
    }
}

/// Mixes in as much black as brings a color down to [`LIGHTEST_INK`]. A darker one is unchanged.
pub(super) fn darkened(color: Color) -> Color {
    let black = 1.0 - LIGHTEST_INK / color.lightness().max(LIGHTEST_INK);
    color.mixed(Color::BLACK, black)
}

/// The figures and the pictures that a document's template may place.
#[derive(Clone, Copy)]
pub(super) struct Artwork<'a> {
    /// The names of the figures.
    pub figures: &'a [&'static str],
    /// Draws the figure of a name, once layout has settled its place and size.
    pub draw: &'a dyn Fn(&str, &Canvas),
    pub map: Option<&'a Arc<Picture>>,
    /// A letter's snippets, or a report's photos.
    pub numbered: &'a [Arc<Picture>],
}

impl Artwork<'_> {
    pub const NONE: Self = Self {
        figures: &[],
        draw: &|_, _| {},
        map: None,
        numbered: &[],
    };

    /// Fills each area that the page keeps for a figure.
    fn draw_figures(&self, page: &mut Page, fonts: &Fonts) {
        let mut drawings = Vec::new();
        for item in &page.items {
            if let Item::Area(area, AreaContent::Figure(name)) = item {
                let canvas = Canvas::new(*area, fonts);
                (self.draw)(name, &canvas);
                drawings.push(canvas.into_items());
            }
        }

        page.items.extend(drawings.into_iter().flatten());
    }
}

/// The variables that every template gets.
#[derive(Serialize)]
struct SharedVariables<'a> {
    paper: Paper,
    company: Option<&'a str>,
    address: &'a [String],
    has_logo: bool,
    /// Whether it would crowd the title if it stood beside the address.
    has_wide_logo: bool,
    has_seal: bool,
    accent: String,
    /// The accent, made dark enough for text and lines.
    ink: String,
    /// The accent, made pale enough for a background.
    tint: String,
    units: UnitNames,
    policy: Option<&'a str>,
    generator: &'static str,
}

impl<'a> SharedVariables<'a> {
    fn of(settings: &'a Settings, ink: Color) -> Self {
        let branding = &settings.report.branding;
        Self {
            paper: settings.report.paper,
            company: branding.company.as_deref(),
            address: &branding.address,
            has_logo: branding.logo.is_some(),
            has_wide_logo: branding
                .logo
                .as_ref()
                .is_some_and(|logo| logo.aspect() > WIDEST_BESIDE_ADDRESS),
            has_seal: branding.seal.is_some(),
            accent: branding.accent.hex(),
            ink: ink.hex(),
            tint: branding.accent.mixed(Color::WHITE, WHITE_IN_TINT).hex(),
            units: UnitNames::of(settings.units()),
            policy: settings.policy.name.as_deref(),
            generator: words::GENERATOR,
        }
    }
}

#[derive(Serialize)]
struct UnitNames {
    system: System,
    pressure: &'static str,
    flow: &'static str,
    bore: &'static str,
    length: &'static str,
    /// "20 psi"
    rating_pressure: String,
}

impl UnitNames {
    fn of(units: System) -> Self {
        Self {
            system: units,
            pressure: units.unit::<Pressure>(),
            flow: units.unit::<Flow>(),
            bore: units.unit::<Bore>(),
            length: units.unit::<Length>(),
            rating_pressure: units.brief(RATING_PRESSURE),
        }
    }
}
