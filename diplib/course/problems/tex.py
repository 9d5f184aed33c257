"""Text with ``$…$`` mathematics as plain HTML, which needs no script and no mathematical font."""

import re
from collections import deque
from functools import lru_cache
from html import escape


def _named(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return {"\\" + name: sign for name, sign in zip(words[::2], words[1::2], strict=True)}


SYMBOLS = _named(
    """alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ
    mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω ell ℓ
    Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω
    le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ to → leftarrow ← Rightarrow ⇒ in ∈ notin ∉
    subseteq ⊆ mid ∣ cdot · times × pm ± cap ∩ cup ∪ oplus ⊕ ominus ⊖ otimes ⊗ circledast ⊛ circ ∘
    bullet • star ⋆ ast ∗ sum ∑ prod ∏ int ∫ nabla ∇ partial ∂ infty ∞ varnothing ∅ ldots … dots …
    cdots ⋯ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ langle ⟨ rangle ⟩ lvert | rvert | lVert ‖ rVert ‖
    | ‖ { { } } % % - − """
) | {"-": "−", "*": "∗", "'": "′"}
SPACES = {r"\,": "\u202f", r"\;": " ", "\\ ": " ", r"\quad": "\u2003", r"\qquad": "\u2003" * 2}
FUNCTIONS = {"log", "ln", "exp", "sin", "cos", "tan", "arctan", "min", "max", "arg", "det"}
ACCENTS = {r"\bar": "bar", r"\overline": "bar", r"\hat": "hat", r"\tilde": "tilde"}
RELATIONS, OPERATORS, OPENERS = "=<>≤≥≠≈≡→←⇒∈∉⊆∣", "+−·×±∩∪⊕⊖⊗⊛∘•⋆∗", "([{⌊⌈⟨/"
SHORT = 20  # a formula of no more characters stays on one line, with the punctuation after it
TOKEN = re.compile(r"\\(?:text|mathrm|operatorname)\{[^{}]*\}|\\[a-zA-Z]+|\\.|\S")


@lru_cache(maxsize=1024)
def html(text: str) -> str:
    """Escape a sentence, and set its ``$mathematics$`` and its ``**bold**`` words."""
    if text.count("$") % 2:
        raise SyntaxError(f"a $ is not closed in {text!r}")
    pieces = re.split(r"(\$[^$]*\$[.,;:?]?)", text)
    for i, piece in enumerate(pieces):
        if i % 2:
            _, tex, punctuation = piece.split("$")
            pieces[i] = _formula(tex) + punctuation
            if len(tex) <= SHORT:
                pieces[i] = _span("unbroken", pieces[i])
        else:
            pieces[i] = escape(piece, quote=False)
    return re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", "".join(pieces))


def _span(name: str, *contents: str) -> str:
    inner = contents[0] if len(contents) == 1 else "".join(f"<span>{c}</span>" for c in contents)
    return f'<span class="dp-{name}">{inner}</span>'


def _formula(tex: str) -> str:
    tokens = deque([*TOKEN.findall(tex), "}"])
    try:
        result = _group(tokens, tight=False)
    except IndexError:
        raise SyntaxError(f"a brace or an argument is missing in {tex!r}") from None
    if tokens:
        raise SyntaxError(f"there is a brace too many in {tex!r}")
    return _span("math", result)


def _group(tokens: deque[str], tight: bool) -> str:
    """Everything up to the closing brace. In a subscript or superscript it is set ``tight``."""
    result, after_operand = "", False
    while (token := tokens[0]) != "}":
        sign = SYMBOLS.get(token, token)
        item = ("" if token in "_^" else _atom(tokens, tight)) + _scripts(tokens)
        if "dp-scripts" in item:  # a browser would let a line end between a letter and its scripts
            item = _span("unbroken", item)
        between = sign in RELATIONS or sign in OPERATORS or token == r"\bmod"
        function = token[1:] in FUNCTIONS or token.startswith(r"\operatorname") or sign in "∑∏∫"
        if between and not tight and (after_operand or sign in RELATIONS):
            item = "\xa0" * bool(result) + item + ("\xa0" if sign in "·×" else " ")
        elif sign in ",;:" and not tight and tokens[0] not in SPACES:
            item += "\xa0" if result.count("(") > result.count(")") else " "
        elif function:
            item = "\u202f" * after_operand + item + "\u202f" * (tokens[0] != "(")
        result += item
        if token not in SPACES and sign not in "|‖":  # a bar may open or close
            after_operand = not (between or function or sign in OPENERS or sign in ",;:")
    tokens.popleft()
    return result


def _scripts(tokens: deque[str]) -> str:
    scripts = {}
    while tokens[0] in "_^":
        place = tokens.popleft()
        scripts[place] = _atom(tokens, tight=True).replace("∘", "°")
    if len(scripts) == 2:
        return _span("scripts", scripts["^"], scripts["_"])
    if "_" in scripts:
        return f"<sub>{scripts['_']}</sub>"
    if scripts.get("^", "°") != "°":
        return f"<sup>{scripts['^']}</sup>"
    return scripts.get("^", "")


def _atom(tokens: deque[str], tight: bool) -> str:
    token = tokens.popleft()
    if token == "{":
        return _group(tokens, tight)
    if token in (r"\frac", r"\tfrac"):
        return _span("fraction", _atom(tokens, tight), _atom(tokens, tight))
    if token == r"\sqrt":
        return _span("root", "√", _atom(tokens, tight))
    if token == r"\mathbf":
        return _span("vector", _atom(tokens, tight))
    if token in ACCENTS:
        inner = _atom(tokens, tight)
        short = re.fullmatch("<i>[acegmnopqrsuvwxyzμσ]</i>", inner)
        return _span(ACCENTS[token] + " dp-short" * bool(short), inner)
    if token in SPACES:
        return SPACES[token]
    if token[1:] in FUNCTIONS or token == r"\bmod":
        return token[1:].removeprefix("b")
    if words := re.fullmatch(r"\\\w+\{(.*)\}", token):
        return escape(words[1], quote=False)
    sign = SYMBOLS.get(token, token)
    if sign.startswith("\\") or token in "}&_^":
        raise SyntaxError(f"{token} is not in the TeX that problems can use, or is misplaced")
    italic = sign.isalpha() and (sign.isascii() or sign.islower())
    return f"<i>{sign}</i>" if italic else escape(sign, quote=False)
