"""Times `subres` beside FLINT, NTL, PARI/GP and Singular, and prints Markdown tables."""

import argparse
import sys
from pathlib import Path

from measure import Row
from plot import chart
from suites import SUITES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--suite", action="append", choices=SUITES, help="the default is all")
    parser.add_argument("--plot", type=Path, help="also write a chart to this SVG file")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    groups: dict[str, list[Row]] = {}
    for title, suite in (SUITES[name] for name in arguments.suite or SUITES):
        print(f"\n| {title} | peer, ms | ours, ms | ratio |\n| --- | ---: | ---: | ---: |")
        for row in suite():
            groups.setdefault(title, []).append(row)
            name = row.name.replace("*", "")
            print(
                f"| {name} | {row.peer * 1e3:.1f} | {row.ours * 1e3:.1f} | {row.ratio:.3g} |",
                flush=True,
            )
    if arguments.plot:
        arguments.plot.write_text(chart(groups))


if __name__ == "__main__":
    main()
