// The same page as by_reportlab.py makes.
#let test = json(bytes(sys.inputs.test))
#let navy = rgb("#1b3a5c")
#let (width, height) = (420pt, 260pt)
#let at(x, y) = (width * x, height * (1 - y))
#let caption(x, y, body) = place(dx: x - 60pt, dy: y, box(width: 120pt, align(center, text(7pt, body))))

#set page(paper: "us-letter", margin: (x: 78pt, y: 40pt))
#set text(font: "Liberation Sans", size: 9pt)

#text(17pt, navy, weight: "bold")[Hydrant Flow Test Report]
#table(columns: (70pt, 160pt, 70pt, 150pt), stroke: none, ..test.particulars.flatten())

#text(11pt, weight: "bold")[Outlets]
#table(
  columns: (90pt,) * 5,
  stroke: 0.4pt + gray,
  ..test.outlets.first().map(strong),
  ..test.outlets.slice(1).flatten(),
)

#text(11pt, weight: "bold", test.result)

#pad(left: 30pt, bottom: 30pt, box(width: width, height: height, {
  for (flow, x) in test.flows {
    place(line(start: at(x, 0), end: at(x, 1), stroke: silver))
    caption(width * x, height + 4pt, str(flow))
  }
  for (pressure, y) in test.pressures {
    place(line(start: at(0, y), end: at(1, y), stroke: silver))
    caption(-10pt, height * (1 - y) - 2pt, str(pressure))
  }
  caption(width / 2, height + 18pt)[Flow (gpm) against pressure (psi)]

  let points = test.supply.map(point => at(..point))
  place(curve(stroke: 1.5pt + navy, curve.move(points.first()), ..points.slice(1).map(curve.line)))
  for (x, y) in points {
    place(dx: x - 3pt, dy: y - 3pt, circle(radius: 3pt, fill: navy))
  }
}))

I certify that this report is a true record of the test.

#box(line(length: 200pt)) #test.certifier
