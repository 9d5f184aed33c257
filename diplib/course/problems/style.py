"""The styles. ``STYLE`` touches only what is inside a problem, so any page can take it in."""

_RULES = """
p {margin: .4em 0}
h2 {display: flex; justify-content: space-between; gap: 1em; margin: 0 0 .4em; font-size: 1.1em;
  border-bottom: 1px solid; break-after: avoid}
h3 {margin: .8em 0 0; font-size: 1em; break-after: avoid}
.dp-points {font-weight: normal; font-size: .9em; white-space: nowrap}
.dp-statement, .dp-part, .dp-line, .dp-whole {break-inside: avoid}
.dp-line {display: grid; grid-template-columns: 1.8em minmax(0, 1fr) auto; column-gap: .4em}
.dp-line > .dp-points {margin: .5em 0 0 .6em}
.dp-also {break-before: avoid}
.dp-result {border-left: 3px solid; padding-left: .7em; margin: .3em 0 .6em}
.dp-row {display: flex; flex-wrap: wrap; gap: .6em 1.6em; align-items: center; margin: .5em 0}
.dp-figure, .dp-equation {max-width: 100%; overflow-x: auto; padding: 1px}
.dp-caption {text-align: center; font-size: .9em; padding: .2em 0}
.dp-equation {display: flex; align-items: center; gap: .4em}
table {display: table; width: auto; margin: 0 auto; border-collapse: collapse; color: inherit}
tr, th, td {background: none; border: 0}
th, td {text-align: center; vertical-align: middle; font-weight: normal; box-sizing: border-box}
.dp-table th, .dp-table td {border: 1px solid; padding: .2em .55em; height: 1.9em; min-width: 2.9em}
.dp-array td {border: 1px solid; padding: 0 .2em; min-width: 1.5em; height: 1.5em; line-height: 1.2;
  position: relative}
.dp-wide td {min-width: 2.6em; height: 1.9em; padding: 0 .35em}
.dp-array th {font-size: .72em; padding: 0 .3em}
.dp-array .dp-shaded {background: #8886; print-color-adjust: exact;
  -webkit-print-color-adjust: exact}
.dp-array .dp-marked {outline: 3px solid; outline-offset: -3px; font-weight: bold}
.dp-origin::after {content: ""; position: absolute; inset: 1px; border: 1.5px solid;
  border-radius: 50%}
.dp-matrix {position: relative; margin: 0}
.dp-matrix td {padding: .1em .55em}
.dp-matrix::before, .dp-matrix::after {content: ""; position: absolute; top: 0; bottom: 0;
  width: .3em; border: 1px solid}
.dp-matrix::before {left: 0; border-right: 0}
.dp-matrix::after {right: 0; border-left: 0}
.dp-math {font-family: "Times New Roman", Times, serif; font-size: 1.08em}
sub, sup {font-size: .72em; line-height: 0}
sup {margin-left: .1em}
.dp-fraction, .dp-scripts {display: inline-flex; flex-direction: column; vertical-align: middle;
  white-space: nowrap}
.dp-fraction {text-align: center; font-size: .9em; line-height: 1.25; margin: .1em .15em}
.dp-fraction > :first-child {border-bottom: 1px solid; padding: 0 .15em}
.dp-scripts {font-size: .72em; line-height: 1.05; margin-left: .1em}
.dp-root {display: inline-flex; align-items: baseline; line-height: 1.15; white-space: nowrap}
.dp-root > :last-child {border-top: 1px solid; padding: .05em .1em 0}
.dp-unbroken {white-space: nowrap}
.dp-vector, .dp-vector i {font-weight: bold; font-style: normal}
.dp-bar, .dp-hat, .dp-tilde {display: inline-block; position: relative; line-height: 1}
.dp-bar::before, .dp-hat::before, .dp-tilde::before {position: absolute; left: .15em; right: -.05em;
  top: -.22em; text-align: center}
.dp-bar::before {content: ""; top: .02em; border-top: 1px solid}
.dp-hat::before {content: "ˆ"}
.dp-tilde::before {content: "˜"}
.dp-short::before {margin-top: .22em}
svg {display: block; margin: 0 auto; max-width: 100%; height: auto}
svg text {fill: currentColor; font-size: 13px}
svg polyline, svg polygon, svg circle {fill: none; stroke: currentColor}
svg .dp-rule {stroke-opacity: .3}
svg .dp-heavy {stroke-width: 2}
svg .dp-dashed {stroke-width: 2; stroke-dasharray: 6 4}
svg .dp-area {fill: currentColor; fill-opacity: .22}
svg .dp-solid {fill: currentColor}
"""


def _scoped(rule: str) -> str:
    selectors, _, declarations = rule.partition("{")
    return (
        ", ".join(f".dip-problem {s.strip()}" for s in selectors.split(",")) + " {" + declarations
    )


STYLE = "".join(_scoped(rule) + "}\n" for rule in _RULES.split("}")[:-1])

PAGE_STYLE = """\
@page {margin: 16mm 18mm}
body {font: 11pt/1.35 "Times New Roman", Times, serif; color: #000; background: #fff;
  max-width: 180mm; margin: 0 auto}
h1 {font-size: 1.5em; margin: 0 0 .2em; overflow-wrap: anywhere}
header p {margin: .4em 0}
header .name {display: flex; gap: .5em; margin-top: 1.2em}
header .name span {flex: 2; border-bottom: 1px solid}
header .name span:last-child {flex: 1}
section + section {break-before: page}
.dip-problem {margin-top: 1.3em}
.dip-problem .dp-math {font-size: 1em}
.sheet .dip-problem {break-inside: avoid; display: flex; flex-direction: column; min-height: 185mm}
.sheet .dip-problem + .dip-problem {min-height: 235mm}
.sheet .dp-part {flex-grow: 1}
@media screen {body {padding: 1em} section + section {margin-top: 5em}}
"""
