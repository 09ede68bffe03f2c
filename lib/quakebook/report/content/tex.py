"""Formulas: where MathJax finds them, and its TeX in the narrower dialect that pandoc reads."""

import re
from collections.abc import Iterator

# Two prices, as in "$5 or $6", are no formula.
FORMULA = re.compile(
    r"\$\$(?P<dollars>.+?)\$\$|\\\[(?P<brackets>.+?)\\\]|(?P<environment>\\begin\{(?P<name>\w+\*?)\}.*?\\end\{(?P=name)\})"
    r"|\$(?P<dollar>(?:\\.|(?!\n\s*\n)[^$`\\])+)\$(?!(?<=[\s–/-]\$)\d)|\\\((?P<parentheses>.+?)\\\)",
    re.DOTALL,
)
_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand\*?|DeclareMathOperator\*?|def)\s*\{?\s*(\\[A-Za-z]+)\s*\}?((?:\[[^]]*\]|#\d|\s)*)(?=\{)"
)
_TOKEN = re.compile(r"\\(?:begin|end)\{[^}]*\}|\\[A-Za-z]+|\\.|.", re.DOTALL)
_FONTS = {rf"\{name}": rf"\math{name}" for name in ("rm", "bf", "it", "sf", "tt", "cal")}
_TEXT = (r"\text", r"\textrm", r"\textbf", r"\textit", r"\mbox")
_REWORDINGS = {
    r"(?<!\\)%.*": "",
    r"\\(?:label|require)\{[^}]*\}|\\(?:nonumber|notag|tiny|scriptsize|footnotesize|small|normalsize)\b": "",
    r"\\(?:[lL]arge|LARGE|[hH]uge)\b|\\(?:begin|end)\{(?:equation\*?|displaymath)\}": "",
    r"\\tag\*\{([^}]*)\}": r"\\qquad\\text{\1}",
    r"\\tag\s*\{([^}]*)\}": r"\\qquad\\text{(\1)}",
    r"\\(?:text)?color\{[^}]*\}": "",
    r"\\bold\b": r"\\mathbf",
    r"\\(?:space|enspace|thinspace)\b|\\hspace\{[\d.]+mm\}": r"\\;",
    r"\\S\b": r"\\text{§}",
    r"\\hbox\b": r"\\text",
    r"\\(?:newline|cr)\b": r"\\\\",
}


def split_definitions(tex: str) -> tuple[list[str], str]:
    """The macros that a formula defines, and the rest of it."""
    definitions = []
    while found := _DEFINITION.search(tex):
        body = "".join(_group(iter(_TOKEN.findall(tex[found.end() + 1 :]))))
        # The name always in braces, by which a formula finds that it needs the macro.
        command = "DeclareMathOperator" if "DeclareMathOperator" in found[0] else "newcommand"
        arguments = f"[{found[2].count('#')}]" if "#" in found[2] else found[2].strip()
        definitions.append(rf"\{command}{{{found[1]}}}{arguments}{{{for_pandoc(body)}}}")
        tex = tex[: found.start()] + tex[found.end() + len(body) + 2 :]
    return definitions, tex


def for_pandoc(tex: str) -> str:
    for pattern, replacement in _REWORDINGS.items():
        tex = re.sub(pattern, replacement, tex)
    return _rewritten(_TOKEN.findall(tex.strip()))


def _group(tokens: Iterator[str]) -> list[str]:
    """Up to the end of the group that has just been opened."""
    depth, inner = 1, []
    for token in tokens:
        depth += (token == "{") - (token == "}")
        if not depth:
            break
        inner.append(token)
    return inner


def _rewritten(tokens: list[str]) -> str:
    r"""Plain TeX's ``\rm`` and ``\over`` reach to the end of their group or cell; pandoc wants them with arguments."""
    rest, done, cell = iter(tokens), "", ""
    endings: list[str] = []  # What closes the commands that are open in this cell.
    outer: list[tuple[str, str, list[str]]] = []
    has_lines = False
    for token in rest:
        if token == "{":
            inner = _group(rest)
            cell += _text(inner) if cell.rstrip().endswith(_TEXT) else f"{{{_rewritten(inner)}}}"
        elif token in _FONTS and cell.rstrip().endswith(("_", "^")):
            cell += _FONTS[token]
        elif token in _FONTS:
            cell, endings = f"{cell}{_FONTS[token]}{{", [*endings, "}"]
        elif token == r"\over":
            cell, endings = rf"\frac{{{cell}{''.join(endings)}}}{{", ["}"]
        elif token in ("&", r"\\"):
            has_lines |= not outer
            done, cell, endings = done + cell + "".join(endings) + token, "", []
            if token == "&" and done.startswith(r"\begin{array}"):  # Or 1 & 2 would read 12 in the PDF.
                done += r"\quad "
        elif token == r"\left" or token.startswith(r"\begin{"):
            outer.append((done, cell, endings))
            done, cell, endings = token + (_delimiter(rest) if token == r"\left" else ""), "", []
        elif outer and (token == r"\right" or token.startswith(r"\end{")):
            whole = done + cell + "".join(endings) + token
            done, cell, endings = outer.pop()
            cell += whole
        else:
            cell += token
    whole = "".join(before + start for before, start, _ in outer) + done + cell + "".join(endings)
    lines = "aligned" if "&" in tokens else "gathered"
    return rf"\begin{{{lines}}}{whole}\end{{{lines}}}" if has_lines else whole


def _delimiter(tokens: Iterator[str]) -> str:
    return next((token for token in tokens if token.strip()), "")


def _text(tokens: list[str]) -> str:
    """Text may have formulas within it."""
    parts = re.split(r"(?<!\\)\$", "".join(tokens).replace("\\% ", r"\%}\text{ "))  # Pandoc would drop that space.
    return "".join(rf"{{{for_pandoc(part)}}}\text" if index % 2 else f"{{{part}}}" for index, part in enumerate(parts))
