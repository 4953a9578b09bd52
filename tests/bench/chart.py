"""The head-to-head medians as bars, each pair on its own scale."""

from collections.abc import Iterable

from figures import number
from head_to_head import Pair

WIDTH, ROW, LONGEST = 720, 74, 480
STYLE = (
    "text{font:14px system-ui,sans-serif;fill:#1f2328}.label{font-weight:600}"
    ".torana{fill:#b4451f}.rival{fill:#8c959f}.page{fill:#fff}"
)


def draw(pairs: Iterable[Pair]) -> str:
    shapes, top = [], 16
    for pair in pairs:
        shapes.append(f'<text class="label" x="16" y="{top + 12}">{pair.label}</text>')
        longest = max(pair.torana.median, pair.rival.median)
        sides = [("torana", "Torana", pair.torana.median), ("rival", "Better Auth", pair.rival.median)]
        for index, (kind, name, value) in enumerate(sides):
            y, length = top + 20 + index * 21, round(LONGEST * value / longest)
            shapes.append(f'<text x="16" y="{y + 13}">{name}</text>')
            shapes.append(f'<rect class="{kind}" x="110" y="{y}" width="{length}" height="16" rx="2"/>')
            shapes.append(f'<text x="{118 + length}" y="{y + 13}">{number(value)} {pair.unit}</text>')
        top += ROW
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {top}" width="{WIDTH}" role="img">'
    )
    page = f'<title>Medians</title><style>{STYLE}</style><rect class="page" width="100%" height="100%"/>'
    return "\n".join([opening, page, *shapes, "</svg>\n"])
