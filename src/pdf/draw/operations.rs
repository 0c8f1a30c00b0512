//! The drawing operations of one page.

use image::metadata::Orientation;
use printpdf::{
    CurTransMat, LineDashPattern, LinePoint, Op, PaintMode, Polygon, PolygonRing, Pt, WindingOrder,
    XObjectId, XObjectTransform,
};

use super::subsets::SubsetId;
use super::text_section::{Tenths, TextSection, thousandths};
use crate::typeset::layout::{Color, Paint, Point, Rect, Run, Stroke};

/// How far a Bézier handle reaches to make a quarter circle of radius 1.
const HANDLE: f32 = 0.5523;
/// The stroke that every PDF page starts with.
const INITIAL_STROKE: Stroke = Stroke::solid(Color::BLACK, 1.0);

/// The operations so far, with what they have already set so that it is not set again.
#[derive(Default)]
pub struct PageOperations {
    ops: Vec<Op>,
    page_height: f32,
    fill: Color,
    stroke: Option<Stroke>,
    /// The current subset and its size.
    font: Option<(SubsetId, f32)>,
    /// The text section that is open.
    text: Option<TextSection>,
}

impl PageOperations {
    pub fn new(page_height: f32, item_count: usize) -> Self {
        Self {
            ops: Vec::with_capacity(item_count),
            page_height,
            ..Self::default()
        }
    }

    pub fn finish(mut self) -> Vec<Op> {
        self.end_text();
        self.ops
    }

    /// Moves to the start of a run and sets its color.
    pub fn begin_run(&mut self, run: &Run) {
        // A turned run gets a text section to itself, so that its rotation affects no other.
        if run.is_turned {
            self.end_text();
        }

        let [x, y] =
            [run.at.x, self.page_height - run.at.y].map(|points| (points * 10.0).round() as i32);
        if run.is_turned {
            self.text().turn_at(Tenths { x, y });
        } else {
            self.text().move_to(Tenths { x, y });
        }

        if self.fill != run.color {
            self.fill = run.color;
            self.text().set_fill(run.color);
        }
    }

    /// Returns whether the font differs from the one that was already set.
    pub fn set_font(&mut self, subset: SubsetId, size: f32) -> bool {
        if self.font == Some((subset, size)) {
            return false;
        }

        self.font = Some((subset, size));
        self.text().set_font(&subset.name(), size);
        true
    }

    pub fn show_codes(&mut self, codes: &[u8]) {
        self.text().show(codes);
    }

    pub fn end_run(&mut self, run: &Run) {
        if run.is_turned {
            self.end_text();
        }
    }

    /// Opens a text section, if none is open.
    fn text(&mut self) -> &mut TextSection {
        self.text.get_or_insert_with(TextSection::new)
    }

    /// Closes the text section, if one is open.
    pub fn end_text(&mut self) {
        if let Some(section) = self.text.take() {
            self.ops.push(Op::Unknown {
                key: section.finish(),
                value: Vec::new(),
            });
        }
    }

    pub fn line(&mut self, corners: &[Point], stroke: Stroke) {
        self.set_stroke(stroke);

        let line = printpdf::Line {
            points: self.corners(corners),
            is_closed: false,
        };
        self.ops.push(Op::DrawLine { line });
    }

    pub fn polygon(&mut self, corners: &[Point], paint: Paint) {
        self.closed_path(self.corners(corners), paint);
    }

    /// Draws the ellipse that fills `rect`, as four Bézier curves.
    pub fn ellipse(&mut self, rect: Rect, paint: Paint) {
        const QUARTER_STARTS: [(f32, f32); 4] = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];

        // The curves are worked out on a circle of radius 1, and then stretched.
        let center = rect.center();
        let stretched = |x: f32, y: f32| center.offset(x * rect.width / 2.0, y * rect.height / 2.0);

        let mut points = Vec::with_capacity(1 + 3 * QUARTER_STARTS.len());
        points.push(self.corner(stretched(1.0, 0.0)));
        for (x, y) in QUARTER_STARTS {
            points.push(self.handle(stretched(x - HANDLE * y, y + HANDLE * x)));
            points.push(self.handle(stretched(HANDLE * x - y, HANDLE * y + x)));
            points.push(self.corner(stretched(-y, x)));
        }

        self.closed_path(points, paint);
    }

    pub fn rectangle(&mut self, rect: Rect, paint: Paint) {
        let mode = self.set_paint(paint);

        let corner = self.bottom_left(rect);
        let rectangle = printpdf::Rect {
            x: corner.x,
            y: corner.y,
            width: rounded(rect.width),
            height: rounded(rect.height),
            mode: Some(mode),
            winding_order: None,
        };
        self.ops.push(Op::DrawRectangle { rectangle });
    }

    pub fn picture(&mut self, rect: Rect, name: String, orientation: Orientation) {
        // PDF draws every picture one unit square, so its scale is its size.
        let corner = self.bottom_left(rect);
        let place = XObjectTransform {
            translate_x: Some(corner.x),
            translate_y: Some(corner.y),
            scale_x: Some(rect.width),
            scale_y: Some(rect.height),
            no_auto_scale: true,
            ..XObjectTransform::default()
        };
        let id = XObjectId(name);
        if orientation == Orientation::NoTransforms {
            return self.ops.push(Op::UseXobject {
                id,
                transform: place,
            });
        }

        let [a, b, c, d, e, f] = turn_in_unit_square(orientation);
        let (width, height) = (rect.width, rect.height);
        let (left, bottom) = (corner.x.0 + e * width, corner.y.0 + f * height);
        let matrix = CurTransMat::Raw([a * width, b * height, c * width, d * height, left, bottom]);
        let as_it_is = XObjectTransform {
            no_auto_scale: true,
            ..XObjectTransform::default()
        };
        self.ops.extend([
            Op::SaveGraphicsState,
            Op::SetTransformationMatrix { matrix },
            Op::UseXobject {
                id,
                transform: as_it_is,
            },
            Op::RestoreGraphicsState,
        ]);
    }

    fn closed_path(&mut self, points: Vec<LinePoint>, paint: Paint) {
        let mode = self.set_paint(paint);

        let polygon = Polygon {
            rings: vec![PolygonRing { points }],
            mode,
            winding_order: WindingOrder::NonZero,
        };
        self.ops.push(Op::DrawPolygon { polygon });
    }

    fn set_paint(&mut self, paint: Paint) -> PaintMode {
        if let Some(fill) = paint.fill {
            self.set_fill(fill);
        }
        if let Some(stroke) = paint.stroke {
            self.set_stroke(stroke);
        }

        match (paint.fill, paint.stroke) {
            (Some(_), Some(_)) => PaintMode::FillStroke,
            (Some(_), None) => PaintMode::Fill,
            (None, _) => PaintMode::Stroke,
        }
    }

    fn set_fill(&mut self, fill: Color) {
        if self.fill != fill {
            self.fill = fill;
            self.ops.push(Op::SetFillColor { col: rgb(fill) });
        }
    }

    fn set_stroke(&mut self, stroke: Stroke) {
        let before = self.stroke.replace(stroke).unwrap_or(INITIAL_STROKE);

        if before.color != stroke.color {
            let col = rgb(stroke.color);
            self.ops.push(Op::SetOutlineColor { col });
        }
        if before.width != stroke.width {
            let pt = Pt(stroke.width);
            self.ops.push(Op::SetOutlineThickness { pt });
        }
        if before.dash != stroke.dash {
            let dash = LineDashPattern::new(0.0, stroke.dash);
            self.ops.push(Op::SetLineDashPattern { dash });
        }
    }

    /// The layout measures down from the top of the page, and PDF measures up from the bottom.
    fn point(&self, point: Point) -> printpdf::Point {
        printpdf::Point {
            x: rounded(point.x),
            y: rounded(self.page_height - point.y),
        }
    }

    fn bottom_left(&self, rect: Rect) -> printpdf::Point {
        self.point(Point::new(rect.x, rect.bottom()))
    }

    fn corners(&self, points: &[Point]) -> Vec<LinePoint> {
        points.iter().map(|point| self.corner(*point)).collect()
    }

    /// A point that a path passes through.
    fn corner(&self, point: Point) -> LinePoint {
        LinePoint {
            p: self.point(point),
            bezier: false,
        }
    }

    /// A Bézier handle, which a path bends toward.
    fn handle(&self, point: Point) -> LinePoint {
        LinePoint {
            p: self.point(point),
            bezier: true,
        }
    }
}

/// Rounds to a tenth of a point, which is finer than print and short to write.
fn rounded(points: f32) -> Pt {
    Pt((points * 10.0).round() / 10.0)
}

fn rgb(color: Color) -> printpdf::Color {
    let [red, green, blue] = color
        .channels()
        .map(|channel| thousandths(channel) as f32 / 1000.0);
    printpdf::Color::Rgb(printpdf::Rgb {
        r: red,
        g: green,
        b: blue,
        icc_profile: None,
    })
}

/// The PDF matrix that turns or mirrors a picture and leaves it in its place. Turns are clockwise.
fn turn_in_unit_square(orientation: Orientation) -> [f32; 6] {
    match orientation {
        Orientation::NoTransforms => [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
        Orientation::Rotate90 => [0.0, -1.0, 1.0, 0.0, 0.0, 1.0],
        Orientation::Rotate180 => [-1.0, 0.0, 0.0, -1.0, 1.0, 1.0],
        Orientation::Rotate270 => [0.0, 1.0, -1.0, 0.0, 1.0, 0.0],
        Orientation::FlipHorizontal => [-1.0, 0.0, 0.0, 1.0, 1.0, 0.0],
        Orientation::FlipVertical => [1.0, 0.0, 0.0, -1.0, 0.0, 1.0],
        Orientation::Rotate90FlipH => [0.0, -1.0, -1.0, 0.0, 1.0, 1.0],
        Orientation::Rotate270FlipH => [0.0, 1.0, 1.0, 0.0, 0.0, 0.0],
    }
}
