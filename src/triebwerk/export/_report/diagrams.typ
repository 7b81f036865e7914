// Draws the plots and outlines of _diagrams.py.

#import "style.typ": *
#import "maths.typ": inline

#let colours = (blue, rgb("#c2571a"), rgb("#3b7d4f"), rgb("#7a4a9c"))
#let gutter = 17mm

#let path(points, ..style) = place(curve(..style, curve.move(points.first()), ..points.slice(1).map(curve.line)))
#let mark(x, y, side, body) = place(
  dx: x - if side == right { 30mm } else { 15mm },
  dy: y,
  box(width: 30mm, align(side, body)),
)
#let axis-title(axis) = [#axis.name #text(size: 8pt, inline(axis.symbol))#if axis.unit != "" [ in #axis.unit]]

// `strip` is one of the shaded diagrams under a shaft, which share the axis of the last.
#let plot(data, width, height, strip: false, last: true, guides: ()) = {
  set text(font: sans, size: 6pt)
  let at((x, y)) = (x * width, (1 - y) * height)
  pad(left: gutter, top: 4.5mm, bottom: if last { 8mm } else { 0mm }, box(width: width, height: height, {
    place(dy: -3.2mm, axis-title(data.y))
    if not strip {
      if width > 50mm { place(top + right, dy: -3.2mm, text(weight: "bold", data.title)) }
      let keys = data.lines.zip(colours).map(((line, colour)) => box(text(fill: colour)[━ #line.name]))
      if keys.len() > 1 { place(dx: if width < 50mm { -8mm } else { 0mm }, dy: height + 8mm, box(width: width + 8mm, keys.join(h(0.8em)))) }
    }
    for (x, label) in data.x.ticks {
      path((at((x, 0)), at((x, 1))), stroke: rule)
      if last { mark(x * width, height + 1.2mm, center, label) }
    }
    for (y, label) in data.y.ticks {
      path((at((0, y)), at((1, y))), stroke: rule)
      mark(-1.2mm, (1 - y) * height - 0.8mm, right, label)
    }
    for x in guides { path((at((x, 0)), at((x, 1))), stroke: (paint: grey, thickness: 0.4pt, dash: "dashed")) }
    for (number, line) in data.lines.enumerate() {
      let (points, colour) = (line.points, colours.at(calc.rem(number, colours.len())))
      if strip {
        let area = ((points.first().at(0), data.y.zero), ..points, (points.last().at(0), data.y.zero))
        path(area.map(at), fill: colour.transparentize(85%))
      }
      path(points.map(at), stroke: (paint: colour, thickness: 0.9pt, join: "round"))
    }
    path((at((0, data.y.zero)), at((1, data.y.zero))), stroke: 0.5pt)
    if last { place(top + right, dy: height + 4.2mm, axis-title(data.x)) }
  }))
}

#let plots(list, height: 36mm) = block(breakable: false, width: 100%, align(center, grid(
  columns: calc.min(list.len(), 2),
  column-gutter: 4mm,
  align: left,
  ..list.map(data => pad(bottom: 4mm, plot(data, if list.len() == 1 { 100mm } else { 66mm }, height))),
)))

#let section(data, width) = {
  set text(font: sans, size: 5.5pt)
  let (radius, head) = (data.aspect * width / 2, 11mm)
  let at(z, r) = (z * width, head + (1 - r) * radius)
  pad(left: gutter, box(width: width, height: head + 2 * radius + if data.loads == () { 7mm } else { 9mm }, {
    for side in (1, -1) {
      let points = data.half.map(((z, r)) => at(z, side * r))
      path(points, fill: luma(228))
      for (from, to) in data.half.zip(data.half.slice(1) + data.half.slice(0, 1)) {
        if from.at(1) + to.at(1) > 0 {
          path((from, to).map(((z, r)) => at(z, side * r)), stroke: (thickness: 0.55pt, cap: "round"))
        }
      }
    }
    path((at(-0.015, 0), at(1.015, 0)), stroke: (thickness: 0.3pt, dash: (8pt, 2pt, 1pt, 2pt)))
    for (number, notch) in data.notches.enumerate(start: 1) {
      let (x, y) = at(notch.span.sum() / 2, notch.radius)
      let label = notch.label * width
      path(((label, 2.6mm), (label, 3.4mm), (x, head - 1.5mm), (x, y)), stroke: 0.3pt + colours.at(1))
      place(dx: x - 0.4mm, dy: y - 0.4mm, circle(radius: 0.4mm, fill: colours.at(1)))
      mark(label, 0.4mm, center, text(fill: colours.at(1), str(number)))
    }
    for (number, (z, name)) in data.loads.enumerate() {
      let (x, y) = at(z, -1)
      let crowded = number > 0 and z - data.loads.at(number - 1).at(0) < 0.05 and calc.odd(number)
      path((at(z, 0), (x, y + 5.6mm)), stroke: 0.5pt + colours.at(2))
      place(dx: x - 0.6mm, dy: at(z, 0).at(1), polygon(fill: colours.at(2), (0.6mm, 0mm), (1.2mm, 2mm), (0mm, 2mm)))
      mark(x, y + if crowded { 8.4mm } else { 6.2mm }, center, text(fill: colours.at(2), name))
    }
    // Their names cover the line of a load beside them.
    for (z, name) in data.supports {
      let close = data.supports.map(array.first).find(other => other != z and calc.abs(other - z) < 0.12)
      let (x, y) = at(z, -1)
      path((at(z, 0), (x, y + 0.5mm)), stroke: (paint: grey, thickness: 0.4pt, dash: "dashed"))
      place(dx: x - 1.5mm, dy: y + 0.5mm, polygon(fill: blue, (1.5mm, 0mm), (3mm, 2.4mm), (0mm, 2.4mm)))
      mark(x + if close == none { 0mm } else if close > z { -5mm } else { 3mm }, y + 3.8mm, center, box(fill: white, outset: (y: 0.4mm), name))
    }
  }))
}

#let shaft(data) = block(breakable: false, {
  let (width, guides) = (152mm, data.outline.supports.map(array.first))
  let strips = data.plots.enumerate(start: 1).map(((number, strip)) => {
    plot(strip, width, 12mm, strip: true, last: number == data.plots.len(), guides: guides)
  })
  stack(spacing: 1.5mm, section(data.outline, width), ..strips)
})
