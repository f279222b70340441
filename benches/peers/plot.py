"""The ratios as a bar chart in SVG, on a logarithmic axis."""

import math
from html import escape

from measure import Row

LABELS, DECADE, LINE = 370, 95, 17
LEAST, MOST = -2, 3


def position(ratio: float) -> float:
    return LABELS + DECADE * (min(max(math.log10(ratio), LEAST), MOST) - LEAST)


def chart(groups: dict[str, list[Row]]) -> str:
    width = position(10.0**MOST) + 40
    height = LINE * (sum(len(rows) + 2 for rows in groups.values()) + 3)
    parts = [f'<rect width="{width}" height="{height}" fill="white"/>']
    for power in range(LEAST, MOST + 1):
        x, colour = position(10.0**power), "#ddd" if power else "#444"
        parts.append(f'<path d="M{x} {2 * LINE}V{height}" stroke="{colour}"/>')
        parts.append(f'<text x="{x}" y="{1.7 * LINE}" text-anchor="middle">{10.0**power:g}x</text>')
    parts.append(f'<text x="8" y="{1.7 * LINE}">The peer\'s time over that of subres</text>')
    y = 2 * LINE
    for title, rows in groups.items():
        y += 2 * LINE
        parts.append(f'<text x="8" y="{y}" font-weight="bold">{escape(title)}</text>')
        for row in rows:
            y += LINE
            left, right = sorted([position(1), position(row.ratio)])
            colour = "#2b6cb0" if row.ratio >= 1 else "#c05621"
            parts.append(f'<text x="20" y="{y}">{escape(row.name)}</text>')
            parts.append(
                f'<path d="M{left:.1f} {y - 4}H{right:.1f}" stroke="{colour}" stroke-width="11"/>'
            )
            parts.append(f'<text x="{right + 4:.1f}" y="{y}">{row.ratio:.3g}x</text>')
    size = f'width="{width}" height="{height}" font-family="sans-serif" font-size="12"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', *parts, "</svg>\n"])
