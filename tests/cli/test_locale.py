"""Files are the same in a decimal-comma locale, and under names with spaces and accents."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import cli, ffmpeg

FILES = {
    "logó 1.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="40.5mm" viewBox="0 0 40.5 30.5"><path d="M1.5 1.5H38.25C30.5 20.5 9.5 29.5 1.5 20.5z" stroke="red" stroke-width="1.5"/></svg>',
    "plano ñ.dxf": "\n".join("0 SECTION 2 ENTITIES 0 CIRCLE 10 1.5 40 15.25 0 ENDSEC".split()),
    "lista é.csv": "x;y\n0,5;1.5\n20,25;1.5\n",
    "mapa ü.json": "[[0.5,1.5],[2.025e1,1.5]]",
    "modelo à.xmodel": '<custommodel widthmm="20.5" CustomModel="1,2"/>',
    "luz ç.csv": "X,Y,Z,x,y\n41.2,21.3,1.9,0.56,0.33\n35.8,71.5,11.9,0.3,0.55\n18.1,7.2,95.1,0.17,0.1\n",
    "menú 1.txt": "Año 1,5",
}
STEPS = [
    ["set", "sign", "fps=12.5", "duration=0.24", "device=two-wire"],
    ["add", "art", "file=logó 1.svg", "pitch=7.5"],
    ["add", "art", "file=plano ñ.dxf", "pitch=7,5", "x=50.5"],
    ["add", "points", "file=lista é.csv", "y=40.5"],
    ["add", "points", "file=mapa ü.json", "y=50.5"],
    ["add", "points", "file=modelo à.xmodel", "y=60.5"],
    ["add", "path", "d=M0.5 0.5L30.5 0.5", "pitch=10.5", "y=70.5"],
    ["clip", "video", "file=vídeo 1.mp4", "speed=0:0.5; 0.2:1.5"],
    ["clip", "formula", "formula=x * 1.5, 0.5", "palette=red blue@30.5", "opacity=50.5"],
    ["clip", "text", "file=menú 1.txt", "font=5x8"],
    ["edit", "move-pixels", "pixels=0", "dx=0.25"],
    ["clip", "paint"],
    ["edit", "paint", "clip=paint", "pixels=1", "color=red"],
    ["edit", "estimate-ambient", "file=luz ç.csv"],
]
EXPORTS = [
    "points p.csv", "dxf p.dxf", "svg p.svg", "gcode p.nc", "xmodel p.xmodel", "ledmap l.json", "pixelblaze b.json", "channels c.csv",
    "faults f.csv", "timings t.csv", "timings t.vcd", "tray t.txt", "frames f.rgb", "drive d.bin", "mask m.png width=64",
    "preview v.png width=64",  "preview v.gif width=64", "program g.mp4 width=640 height=480 verify=no",
]


def work(folder, environment):
    """Returns every file that a sign made in `folder` gives."""
    project, options = "señal 1.lumi", {"cwd": folder, "env": environment}
    cli("new", project, **options)
    for verb, *words in STEPS:
        cli(verb, project, *words, **options)
    for kind, name, *words in map(str.split, EXPORTS):
        cli("export", project, kind, f"salida é {name}", *words, **options)
    made = {path.name: path.read_bytes() for path in folder.iterdir()}
    made["info"] = cli("info", project, "--json", **options).stdout.replace(bytes(folder), b"")
    made["survey"] = re.sub(rb'": ?".*?"', b"", cli("survey", project, "--json", **options).stdout)
    made["color"] = cli("color", "primaries=41.2,21.3,1.9:35.8,71.5,11.9:18.1,7.2,95.1", "xyz=20.5,20.5,20.5", "--json", **options).stdout
    # These hold the time at which they were made.
    return {name: data for name, data in made.items() if not name.endswith((".pdf", "g.mp4"))}


def test_a_decimal_comma_changes_no_file(tmp_path):
    if not shutil.which("localedef") or not Path("/usr/share/i18n/locales/de_DE").exists():
        pytest.skip("the locales package is absent")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"], check=True)
    plain, german = tmp_path / "plain", tmp_path / "Größe 1"
    plain.mkdir()
    for name, text in FILES.items():
        (plain / name).write_text(text)
    ffmpeg("-f", "lavfi", "-i", "testsrc=s=64x48:d=0.3", plain / "vídeo 1.mp4")
    shutil.copytree(plain, german)

    expected = work(plain, os.environ)
    found = work(german, dict(os.environ, LC_ALL="de_DE.UTF-8", LOCPATH=tmp_path))
    assert [name for name in expected if found[name] != expected[name]] == []
