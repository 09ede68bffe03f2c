"""The report as one HTML file that needs nothing else: MathML, embedded figures, no scripts."""

import html
import re
from pathlib import Path

from quakebook.messages import msg
from quakebook.report import pandoc
from quakebook.report.document import Report
from quakebook.typeset.pandoc_tree import attributes, node, raw, styled_block
from quakebook.typeset.text import plain

_STYLE = Path(__file__).parent / "templates" / "report.css"


def html_report(report: Report) -> bytes:
    entries = [
        styled_block(
            f"level{h.level}",
            [node("Plain", [node("Link", [attributes(), h.numbered_title, [f"#{h.identifier}", ""]])])],
        )
        for h in report.headings
    ]
    contents = [
        raw("html", f'<nav><p class="contents">{html.escape(plain(msg("Contents")))}</p>'),
        *entries,
        raw("html", "</nav>"),
    ]
    blocks = [*report.front, *contents, *report.body, *report.annexes]
    body = pandoc.write(blocks, "--to", "html5", "--mathml", "--no-highlight").decode()
    # A prime is drawn high already, and browsers would raise it again.
    body = re.sub(r"<msup>(<mi>[^<]*</mi>)<mo[^>]*>′</mo></msup>", r"<mrow>\1<mtext>′</mtext></mrow>", body)
    title, name = html.escape(report.title), html.escape(report.running_head)
    return f"""<!DOCTYPE html>
<html lang="{report.language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>{name} – {title}</title>
<style>
{_STYLE.read_text(encoding="utf-8")}</style>
</head>
<body>
<header><p class="title">{title}</p><p class="subtitle">{name}</p></header>
{body}
<footer>{html.escape(report.footer)}</footer>
</body>
</html>
""".encode()
