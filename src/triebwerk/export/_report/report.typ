// The calculation report. All of its text comes from report.json as strings, so none is read as markup.

#import "style.typ": *
#import "maths.typ": equation, inline
#import "diagrams.typ": plots, shaft

#let data = json("report.json")

#set document(title: data.title, author: data.author, date: none)
#set text(font: ("Libertinus Serif", sans), size: 9pt, lang: data.language, hyphenate: false)
#set par(leading: 0.45em)
#set block(spacing: 2.5mm)
#show math.equation: set text(font: ("New Computer Modern Math", sans), weight: 400)
#show math.equation.where(block: true): set align(left)
#show math.equation.where(block: true): set block(spacing: 0.55em)
#show heading: set text(font: sans, fill: blue, size: 8.5pt)
#show heading.where(level: 1): set text(size: 11pt)
#show heading: set block(above: 0mm, below: 0mm)

#set page(
  paper: "a4",
  margin: (left: 20mm, right: 14mm, top: 19mm, bottom: 17mm),
  header: {
    set text(font: sans, size: 7pt, fill: grey)
    grid(
      columns: (1fr, auto),
      column-gutter: 4mm,
      block(height: 3.5mm, clip: true, inset: (top: 0.5mm), align(top, par(leading: 2em)[#data.words.report · #data.title])),
      pad(top: 0.4mm, text(fill: states.fails, weight: "bold", size: 8pt, data.warning)),
    )
  },
  footer: context text(font: sans, size: 7pt, fill: grey)[
    #data.name · #data.program #h(1fr)
    #data.words.page #here().page() #data.words.of #counter(page).final().first()
  ],
)

#let cell(it) = {
  if type(it) == str {
    it
  } else if "bar" in it {
    let colour = states.at(it.state)
    box({
      if it.state == "fails" { text(fill: colour, weight: "bold", "✗ " + it.text) } else { it.text }
      h(1.2mm)
      box(width: 9mm, height: 1.8mm, fill: luma(228), align(left, rect(width: it.bar * 9mm, height: 100%, fill: colour)))
    })
  } else if "sections" in it {
    it.sections.map(number => link(label("section-" + number), text(fill: blue, number))).join(", ")
  } else if "key" in it {
    text(font: "DejaVu Sans Mono", size: 6.5pt, fill: grey, it.key)
  } else {
    text(weight: "regular", size: 8.5pt, inline(it.maths))
    if it.at("unit", default: "") != "" { linebreak() + text(weight: "regular", size: 7pt, it.unit) }
  }
}

#let listing(it) = block(breakable: it.rows.len() > 8, {
  set text(size: 8.5pt)
  table(
    columns: it.shares.map(share => if share > 0 { share * 1fr } else { auto }),
    align: it.right.map(flag => if flag { right } else { left }),
    inset: (x: 1.3mm, y: 1.1mm),
    stroke: (_, y) => (bottom: rule),
    fill: (_, y) => if y == 0 { blue.lighten(89%) },
    table.header(..it.head.map(head => text(weight: "bold", size: 8pt, cell(head)))),
    ..it.rows.join().map(cell),
  )
})

#let marked(line, body) = if line.given { text(fill: states.tight.darken(25%), body) } else { body }

#let formulas(it) = block(spacing: 0mm, grid(
  columns: (44mm, 1fr, 24mm),
  inset: (y: 1.1mm, right: 1.2mm),
  align: (left + horizon, left + horizon, right + horizon),
  stroke: (bottom: rule),
  ..for line in it.rows {
    (text(size: 8pt, line.name), text(size: 8.4pt, line.equations.map(equation).join()), text(size: 6.5pt, fill: grey, line.source))
      .map(grid.cell.with(breakable: false))
  },
))

#let figures(it) = block(spacing: 0mm, grid(
  columns: (44mm, 1fr, 48mm, 1fr),
  inset: (y: 1.1mm, right: 1.2mm),
  align: left + horizon,
  stroke: (bottom: rule),
  ..for line in it.rows {
    let source = if line.source != "" { [ ] + text(size: 6.5pt, fill: grey, "[" + line.source + "]") }
    (text(size: 8pt, line.name) + source, marked(line, text(size: 8.4pt, inline(line.equations.first()))))
      .map(grid.cell.with(breakable: false))
  },
  ..if calc.odd(it.rows.len()) { ([], []) },
))

#let working(it) = block(above: 3mm, {
  set text(size: 6.4pt)
  if it.band != none {
    let (title, remark) = it.band
    block(width: 100%, fill: blue.lighten(89%), inset: 1.2mm, below: 1.5mm, sticky: true, {
      text(size: 8pt, weight: "bold", title) + h(1fr) + text(size: 7pt, remark)
    })
  }
  for columns in it.tiers {
    block(breakable: false, spacing: 1.5mm, inset: (bottom: 1.5mm), stroke: (bottom: 0.3pt + grey), grid(
      columns: (1fr,) * columns.len(),
      column-gutter: 2.5mm,
      ..columns.map(lines => for line in lines {
        if line.source != "" { block(spacing: 0.55em, text(size: 5.5pt, fill: grey, line.source)) }
        marked(line, equation(line.equation))
      }),
    ))
  }
})

#let titled(title, note, ..layout) = block(sticky: true, width: 100%, below: 1.8mm, ..layout, grid(
  columns: (1fr, auto),
  column-gutter: 3mm,
  align: bottom,
  title,
  aside(note),
))

#let setters = (
  heading: it => titled(
    [#heading(level: it.level, it.number + "\u{2002}" + it.title)#label("section-" + it.number)],
    it.aside,
    above: if it.level == 1 { 8mm } else { 5.5mm },
    inset: (bottom: 1.4mm),
    stroke: (bottom: blue + if it.level == 1 { 0.8pt } else { 0.3pt }),
  ),
  caption: it => titled(text(font: sans, size: 7.5pt, weight: "bold", it.title), it.aside, above: 4.5mm),
  paragraph: it => block(sticky: true, par(leading: 0.55em, it.text)),
  legend: it => block(text(size: 7pt, it.entries.map(((nodes, name)) => box[#inline(nodes) #name]).join([ · ]))),
  picture: it => align(center, image(it.file, width: 100%, height: 100mm, fit: "contain")),
  plots: it => plots(it.plots),
  table: listing,
  formulas: formulas,
  figures: figures,
  working: working,
  shaft: shaft,
)
#let blocks(list) = for it in list { setters.at(it.kind)(it) }

#let entries(list) = grid(
  columns: (1fr, auto),
  inset: (y: 0.95mm, right: 1mm),
  align: (left, right),
  stroke: (bottom: rule),
  ..for entry in list {
    if entry.len() == 1 {
      let title = text(font: sans, size: 7.5pt, weight: "bold", fill: blue, entry.first())
      (grid.cell(colspan: 2, inset: (top: 2.2mm, bottom: 1.2mm), title),)
    } else {
      entry.map(text.with(size: 8.5pt))
    }
  },
)

#let front = data.front
#text(font: sans, size: 17pt, weight: "bold", fill: blue, data.title)
#if data.author != "" { block(text(size: 10pt, data.author)) }
#let colour = if front.verified { states.holds } else { states.fails }
#block(width: 100%, inset: 2.6mm, above: 4mm, fill: colour.lighten(88%), stroke: (left: 2.5pt + colour), {
  text(font: sans, size: 10pt, weight: "bold", fill: colour, front.verdict)
})
#if data.picture != none {
  block(height: 1fr, image(data.picture, width: 100%, height: 100%, fit: "contain"))
} else if front.plots != () {
  plots(front.plots, height: 55mm)
}
#grid(columns: (1fr, 1fr), column-gutter: 7mm, ..front.lists.map(entries))
#v(2mm)
#blocks(front.checks)
#pagebreak()

#titled(text(font: sans, size: 11pt, weight: "bold", fill: blue, data.words.contents), "", below: 3mm)
#show outline.entry: set block(spacing: 1.5mm)
#show outline.entry.where(level: 1): set text(weight: "bold")
#outline(title: none, depth: 2, indent: 5mm)
#blocks(data.overview)
#blocks(data.body)
