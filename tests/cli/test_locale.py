"""Files are the same in a decimal-comma locale, and under names with spaces and accents."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import cli

FILES = {
    "logó 1.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="40.5mm" viewBox="0 0 40.5 30.5"><path d="M1.5 1.5H38.25C30.5 20.5 9.5 29.5 1.5 20.5z" stroke="red" stroke-width="1.5"/></svg>',
    "mapa ü.json": "[[0.5,1.5],[2.025e1,1.5]]",
    "luz ç.csv": "X;Y;Z;x;y\n41,2;21,3;1,9;0,56;0,33\n35.8;71.5;11.9;0.3;0.55\n18.1;7.2;95.1;0.17;0.1\n",
}
STEPS = [
    ["new", "fps=12.5", "duration=0.24", "device=two-wire"],
    ["add", "art", "file=logó 1.svg", "pitch=7.5"],
    ["add", "points", "file=mapa ü.json", "y=50,5"],
    ["clip", "formula", "formula=x * 1.5, 0.5", "palette=red blue@30.5", "opacity=0:50.5; 0.2:70.5"],
    ["edit", "estimate-ambient", "file=luz ç.csv"],
]
EXPORTS = ["dxf", "svg", "gcode", "xmodel", "pixelblaze", "channels", "timings", "drive"]


def work(folder, environment):
    """Returns what making a sign in `folder` said, and every file that it gave."""
    folder.mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text)
    steps = STEPS + [["export", kind, f"salida é.{kind}"] for kind in EXPORTS] + [["info", "--json"]]
    calls = [cli(verb, "señal 1.lumi", *words, cwd=folder, env=environment) for verb, *words in steps]
    return "".join(call.stderr for call in calls), {path.name: path.read_bytes() for path in folder.iterdir()} | {"info": calls[-1].stdout}


def test_a_decimal_comma_changes_no_file(tmp_path):
    if not shutil.which("localedef") or not Path("/usr/share/i18n/charmaps").exists():
        pytest.skip("the locales package is absent")
    # Numbers alone, which is quick to compile; the other categories are missed with a warning.
    numbers = b'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n'
    subprocess.run(["localedef", "-c", tmp_path / "comma"], input=numbers, capture_output=True)

    _, expected = work(tmp_path / "plain", os.environ)
    said, found = work(tmp_path / "Größe 1", dict(os.environ, LC_ALL="", LANG="C.UTF-8", LC_NUMERIC="comma", LOCPATH=f"{tmp_path}:/usr/lib/locale"))
    assert "at x 0," in said
    assert [name for name in expected if found[name] != expected[name]] == []
