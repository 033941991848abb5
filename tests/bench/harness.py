"""What the benchmarks share."""

import subprocess
import sys
from pathlib import Path

BUILD = Path(sys.argv[1])
CLI = BUILD / "app/luminote-cli"
RUNS = 3


def cli(*words):
    return subprocess.run([CLI, *map(str, words)], check=True, capture_output=True, text=True).stdout
