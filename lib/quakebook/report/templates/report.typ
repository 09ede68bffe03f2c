// The page layout, and one function for each style that the report's blocks name.
#let given = sys.inputs
#let blue = rgb("#1f4e79")
#set document(title: given.name + " – " + given.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, lang: given.language, number-type: "lining")
#set smartquote(enabled: false)
#set par(spacing: 0.9em, leading: 0.55em)
#set page(
  paper: "a4",
  margin: (left: 24mm, right: 16mm, top: 24mm, bottom: 22mm),
  header: context if here().page() > 1 {
    set text(8pt, luma(90))
    block(width: 100%, stroke: (bottom: 0.4pt + luma(160)), inset: (bottom: 4pt))[#given.name #h(1fr) #given.title]
  },
  footer: context {
    set text(8pt, luma(90))
    [#given.footer #h(1fr) #given.page #here().page() #given.of #counter(page).final().first()]
  },
)
#show heading: set text(blue)
#show heading.where(level: 1): set text(15pt)
#show heading.where(level: 1): set block(above: 2em, below: 0.9em)
#show heading.where(level: 2): set text(11.5pt)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.7em)
#show heading.where(level: 3): set text(10pt, black)
#show raw: set text(font: "DejaVu Sans Mono", size: 0.95em)
#show raw.where(block: true): block.with(fill: luma(245), inset: 5pt, width: 100%)
#set list(spacing: 0.6em)
#show list: set block(below: 1.3em)
#show figure: set block(breakable: true)
#set sub(typographic: false, size: 0.72em)
#set super(typographic: false, size: 0.72em)
#set table(stroke: none, inset: (x: 4pt, y: 3.2pt))
#set table.cell(breakable: false)
#set table.hline(stroke: 0.6pt)
// The fonts that come along have no emoji, and these two carry a verdict.
#show "✅": "✔"
#show "❌": "✘"
#let horizontalrule = line(length: 100%, stroke: 0.4pt)
// A formula that is too long is made smaller rather than cut.
#show math.equation.where(block: true): it => layout(size => {
  let width = measure(it).width
  if width > size.width { scale(size.width / width * 100%, reflow: true, box(width: width, it)) } else { block(width: 100%, it) }
})

// A short table stays on one page; a long one breaks, and repeats its head.
#let whole(body, limit: 75mm) = context block(
  breakable: measure(body, width: 170mm).height > limit, width: 100%, above: 0.5em, below: 1.3em, body,
)
#let rules = (x, y) => (bottom: 0.3pt + luma(200))

#let tablecaption(body) = block(sticky: true, above: 1.2em, below: 0.5em, text(9pt, body))
#let datatable(body) = {
  set text(8.5pt, number-width: "tabular")
  set table(stroke: rules, fill: (x, y) => if y == 0 { luma(240) })
  show regex("\S{25,}"): word => word.text.clusters().map(box).join()
  whole(body)
}
#let calculation(body) = {
  set text(8.5pt)
  set table(stroke: (x, y) => (top: 0.3pt + luma(200), bottom: 0.3pt + luma(200)), inset: (x: 3.5pt, y: 3.8pt))
  show table.cell: set align(horizon)
  show math.equation.where(block: true): set align(left)
  show math.equation.where(block: true): set block(spacing: 0.6em)
  whole(body, limit: 45mm)
}
#let titleblock(body) = block(below: 1.6em, {
  set text(9.5pt)
  set table(stroke: rules)
  show table.cell.where(x: 0): set text(luma(80))
  body
})
#let signature(body) = block(breakable: false, above: 1.4em, {
  set text(8.5pt, luma(80))
  set table(stroke: 0.5pt + luma(120), inset: (x: 6pt, top: 6pt, bottom: 42mm))
  body
})
#let notice(body) = block(
  width: 100%, breakable: false, fill: luma(246), stroke: (left: 2.5pt + rgb("#b26a00")), inset: 6pt, text(9.5pt, body),
)
#let picture(body, caption) = block(breakable: false, above: 1.1em, below: 1.2em, width: 100%, {
  block(body)
  block(above: 0.4em, text(9pt, caption))
})
#let coloured(ink, paper, body) = {
  set text(rgb(ink)) if ink != ""
  if paper == "" { body } else { highlight(fill: rgb(paper), body) }
}
#let clause(body) = text(7.5pt, luma(90), body)
#let good(body) = text(rgb("#1b6e3c"), weight: "bold", body)
#let bad(body) = text(rgb("#b3261e"), weight: "bold", body)
#let open(body) = text(luma(90), style: "italic", body)
#let contents() = {
  pagebreak(weak: true)
  show outline.entry.where(level: 1): set text(weight: "bold")
  show outline.entry.where(level: 1): set block(above: 0.9em)
  heading(outlined: false, given.contents)
  set text(9pt)
  columns(2, outline(title: none, depth: 2, indent: 0.8em))
  pagebreak(weak: true)
}

#block(below: 0.9em, text(24pt, blue, weight: "bold", given.title))
#block(below: 1.4em, text(15pt, given.name))

