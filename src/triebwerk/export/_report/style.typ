// Fonts and colours.

#let sans = "DejaVu Sans"
#let blue = rgb("#24496b")
#let grey = luma(100)
#let rule = 0.3pt + luma(200)
#let states = (holds: rgb("#3b7d4f"), tight: rgb("#c98a12"), fails: rgb("#c00000"))
#let aside(body) = text(size: 7pt, fill: grey, body)
