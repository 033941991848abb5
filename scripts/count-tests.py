"""Adds up the single tests inside meson's test programs, and shows why any were skipped."""

import json
import re
import sys
from collections import Counter


def count(output: str) -> Counter[str]:
    """Reads GLib's TAP lines and pytest's closing line."""
    totals: Counter[str] = Counter()
    for line in output.splitlines():
        if line.startswith("ok "):
            totals["skipped" if "# SKIP" in line else "passed"] += 1
        elif re.match(r"\d+ (passed|failed|skipped).* in \d", line):
            totals.update({word: int(n) for n, word in re.findall(r"(\d+) (\w+)", line)})
        if "# SKIP" in line or line.startswith("SKIPPED"):
            print(line)
    return totals


def main(log_path: str) -> None:
    totals: Counter[str] = Counter()
    with open(log_path, encoding="utf-8") as log:
        for program in map(json.loads, log):
            own = count(program.get("stdout") or "")
            if program["result"] == "SKIP":
                own["skipped"] = max(own["skipped"], 1)
            elif program["result"] != "OK":
                own["failed"] = max(own["failed"], 1)
            totals += own
    print(f"{totals['passed']} passed, {totals['failed']} failed, {totals['skipped']} skipped")


if __name__ == "__main__":
    main(sys.argv[1])
