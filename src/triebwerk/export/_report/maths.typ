// Sets the rows of _maths.py.

#let signs = (
  "=": sym.eq,
  "+": sym.plus,
  "−": sym.minus,
  "·": sym.dot.op,
  "/": sym.slash,
  ";": sym.semi,
)
#let tab = $&$.body

#let row(nodes) = {
  for (number, node) in nodes.enumerate() {
    if type(node) == str {
      text(node)
      continue
    }
    let (kind, ..parts) = node
    if kind == "sign" {
      // A sign that begins a further line joins two terms; it is not that of a number.
      let continues = number > 0 and parts.at(0) != "=" and nodes.at(number - 1) == ("break",)
      if continues { h(1.4em) + [#signs.at(parts.at(0))] + h(0.22em) } else [#signs.at(parts.at(0))]
    } else if kind == "symbol" {
      let (letter, index, mark) = parts
      let base = if letter.clusters().len() == 1 { [#symbol(letter)] } else { text(letter) }
      math.attach(
        base,
        br: if index != "" { math.upright(text(index)) },
        tr: if mark == "′" { math.primes(1) } else if mark != "" { [#symbol(mark)] },
      )
    } else if kind == "fraction" {
      math.frac(row(parts.at(0)), row(parts.at(1)))
    } else if kind == "fence" {
      let (left, inner, right) = parts
      math.lr([#symbol(left)] + row(inner) + [#symbol(right)])
    } else if kind == "power" {
      let (base, exponent) = parts
      let first = base.first()
      if type(first) == array and first.first() == "symbol" and first.last() == "" and first.at(2) != "" {
        math.attach(row((("symbol", first.at(1), "", ""),)), br: math.upright(text(first.at(2))), tr: row(exponent))
      } else {
        math.attach(row(base), tr: row(exponent))
      }
    } else if kind == "unit" {
      if parts.at(0) != "°" { h(0.22em) }
      let unit = math.upright(text(parts.at(0).replace(regex("^√\\(?(.*?)\\)?$"), found => found.captures.first())))
      if parts.at(0).starts-with("√") { math.sqrt(unit) } else { unit }
    } else if kind == "root" {
      math.root(if parts.at(0) != "" { parts.at(0) }, row(parts.at(1)))
    } else if kind == "function" {
      math.op(parts.at(0))
    } else if kind == "bracket" {
      math.stretch([#symbol(parts.at(0))], size: 1.25em)
    } else if kind == "break" {
      linebreak() + tab
    }
  }
}

#let inline(nodes) = math.equation(row(nodes))

// Sets the runs of _running.py.
#let running(runs) = for run in runs {
  if type(run) == str {
    run
  } else if run.first() == "sup" and run.last().any(inner => type(inner) == array and inner.first() != "i") {
    // Within `super`, an index would fall back below the line.
    box(baseline: -0.38em, text(size: 0.72em, running(run.last())))
  } else {
    (i: emph, sub: sub, sup: super).at(run.first())(running(run.last()))
  }
}

// Further lines are aligned under the first equals sign.
#let equation(nodes) = math.equation(block: true, row(nodes.slice(0, 1)) + tab + row(nodes.slice(1)))
