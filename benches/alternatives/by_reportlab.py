"""A one-page report as a utility might script it with ReportLab."""

import io
from collections.abc import Callable

from flow_test import FLOW_TICKS, FONTS, PRESSURE_TICKS, FlowTest, across, up
from reportlab.graphics.shapes import Circle, Drawing, Line, PolyLine, String
from reportlab.lib import colors
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

NAVY = colors.HexColor("#1b3a5c")
LEFT, BOTTOM, WIDTH, HEIGHT = 30, 30, 420, 260

BODY = ParagraphStyle("body", fontName="Regular", fontSize=9, spaceBefore=12)
HEADING = ParagraphStyle("heading", BODY, fontName="Bold", fontSize=11, spaceAfter=6)
TITLE = ParagraphStyle("title", HEADING, fontSize=17, leading=22, textColor=NAVY)
PLAIN_TABLE = [("FONT", (0, 0), (-1, -1), "Regular", 9)]
RULED_TABLE = [
    *PLAIN_TABLE,
    ("FONT", (0, 0), (-1, 0), "Bold", 9),
    ("GRID", (0, 0), (-1, -1), 0.4, colors.grey),
]


def label(x: float, y: float, text: str, anchor: str) -> String:
    return String(x, y, text, fontName="Regular", fontSize=7, textAnchor=anchor)


def graph(test: FlowTest) -> Drawing:
    drawing = Drawing(LEFT + WIDTH, BOTTOM + HEIGHT)
    for flow in FLOW_TICKS:
        x = LEFT + WIDTH * across(flow)
        drawing.add(Line(x, BOTTOM, x, BOTTOM + HEIGHT, strokeColor=colors.lightgrey))
        drawing.add(label(x, BOTTOM - 10, str(flow), "middle"))
    for pressure in PRESSURE_TICKS:
        y = BOTTOM + HEIGHT * up(pressure)
        drawing.add(Line(LEFT, y, LEFT + WIDTH, y, strokeColor=colors.lightgrey))
        drawing.add(label(LEFT - 4, y - 2, str(pressure), "end"))
    drawing.add(label(LEFT + WIDTH / 2, 4, "Flow (gpm) against pressure (psi)", "middle"))

    points = [(LEFT + WIDTH * x, BOTTOM + HEIGHT * y) for x, y in test.supply()]
    drawing.add(PolyLine(points, strokeColor=NAVY, strokeWidth=1.5))
    for x, y in points:
        drawing.add(Circle(x, y, 3, fillColor=NAVY, strokeColor=None))
    return drawing


def report(test: FlowTest) -> bytes:
    pdf = io.BytesIO()
    SimpleDocTemplate(pdf, pagesize=letter, topMargin=40, bottomMargin=40).build([
        Paragraph("Hydrant Flow Test Report", TITLE),
        Table(test.particulars(), colWidths=[70, 160, 70, 150], style=PLAIN_TABLE),
        Paragraph("Outlets", HEADING),
        Table(test.outlets(), colWidths=90, style=RULED_TABLE),
        Paragraph(test.result(), HEADING),
        graph(test),
        Paragraph("I certify that this report is a true record of the test.", BODY),
        Paragraph(f"{'_' * 40} {test.certifier}", BODY),
    ])
    return pdf.getvalue()


def reporter() -> Callable[[FlowTest], bytes]:
    for weight in ["Regular", "Bold"]:
        registerFont(TTFont(weight, str(FONTS / f"LiberationSans-{weight}.ttf")))
    return report
