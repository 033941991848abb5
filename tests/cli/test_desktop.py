"""What is installed beside the programs: examples, translations, manuals, completion and metadata."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import CLI, cli

ROOT = Path(__file__).parents[2]
BUILD = Path(CLI).parents[1]
APP_ID = "org.luminote.Luminote"
LANGUAGES = [line for line in (ROOT / "po/LINGUAS").read_text().splitlines() if not line.startswith("#")]


def tool(*words, **options):
    if not shutil.which(words[0]):
        pytest.skip(f"{words[0]} is absent")
    return subprocess.run([*map(str, words)], capture_output=True, text=True, **options)


def first_words(verb):
    return [line.split()[0] for line in cli(verb).stdout.decode().splitlines()]


def test_every_example_is_listed_copied_and_plays(tmp_path):
    assert set(first_words("examples")) == {path.stem for path in (ROOT / "data/examples").glob("*.sh")} - {"common"}
    for name in first_words("examples"):
        cli("example", tmp_path / name, name.upper())
        assert json.loads(cli("check", tmp_path / name, "--json").stdout)["flashes"] == []
    assert "exists already" in cli("example", tmp_path / "cafe", "matrix", status=1).stderr
    assert "luminote-cli examples" in cli("example", tmp_path / "x", "nothing", status=2).stderr


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_translation_is_complete(tmp_path, language):
    keywords = ["-k_", "-kN_", "-kC_:1c,2", "-kNC_:1c,2", "-kg_dngettext:2,3"]
    tool("xgettext", "--from-code=UTF-8", *keywords, "-f", "po/POTFILES", "-o", tmp_path / "all.pot", cwd=ROOT, check=True)
    catalogue = ROOT / "po" / f"{language}.po"
    assert tool("msgcmp", catalogue, tmp_path / "all.pot").stderr == ""
    assert tool("msgfmt", "--check", "-o", tmp_path / "all.mo", catalogue).returncode == 0
    assert "model-translated" in catalogue.read_text()[:1000].lower()


def test_messages_are_translated_and_numbers_are_not(sign):
    if not Path("/usr/share/i18n/locales/es_ES").exists():
        pytest.skip("the locales package is absent")
    tool("localedef", "-i", "es_ES", "-f", "UTF-8", sign.folder / "es_ES.UTF-8", check=True)
    spanish = dict(os.environ, LC_ALL="es_ES.UTF-8", LOCPATH=sign.folder)

    assert "píxel" in sign("add", "grid", "columns=1", "rows=1", "pitch=2,5", env=spanish).stderr
    assert "灯点" in sign("info", env=spanish | {"LANGUAGE": "zh_CN"}).stdout.decode()
    assert sign("export", "points", "-", env=spanish).stdout.endswith(b"0,1.25,1.25,grid\n")
    assert json.loads(sign("info", "--json", env=spanish).stdout)["width_mm"] == 2.5


def test_the_manuals_have_every_verb():
    page = tool("groff", "-man", "-ww", "-Tascii", "-P-cbou", ROOT / "data/luminote-cli.1")
    assert page.stderr == "" and tool("groff", "-man", "-ww", "-z", ROOT / "data/luminote.1").stderr == ""
    for verb in first_words("complete"):
        assert re.search(rf"^ +{verb}\b", page.stdout, re.M)
        assert f"    luminote-cli {verb}" in (ROOT / "docs/command-line.md").read_text()


def test_the_manual_has_no_dead_link():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists(), page
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], page


@pytest.mark.parametrize(
    "typed, offered",
    [
        ("exa", ["example", "examples"]),
        ("add ", []),
        ("add F re", ["rectangle"]),
        ("add F grid wir", ["wiring="]),
        ("add F grid wiring=s", ["serpentine", "serpentine-columns"]),
        ("set F M", ["My\\ grid"]),
        ("set F My\\ grid col", ["columns="]),
        ("export F preview out.png compare=d", ["day-night"]),
        ("info F -", ["--json"]),
        ("example F no", ["notices"]),
    ],
)
def test_bash_completes(sign, typed, offered):
    sign("add", "grid", "name=My grid")
    sign.path.rename(sign.folder / "F")
    script = 'source "$1"; COMP_LINE=$2; COMP_POINT=${#2}; COMP_WORDBREAKS=" =:"; _luminote_cli; printf "%s\\n" "${COMPREPLY[@]}"'
    done = tool("bash", "-c", script, "-", ROOT / "data/luminote-cli.bash", f"{CLI} {typed}", cwd=sign.folder)
    assert done.stdout.strip().splitlines() == offered


def test_the_desktop_files_validate():
    if not (BUILD / "app/luminote").exists():
        pytest.skip("the window is not built")
    assert tool("desktop-file-validate", BUILD / f"data/{APP_ID}.desktop").stdout == ""
    done = tool("appstreamcli", "validate", "--no-net", BUILD / f"data/{APP_ID}.metainfo.xml")
    assert done.returncode == 0, done.stdout


def test_a_project_is_known_by_its_contents(sign):
    (sign.folder / "mime/packages").mkdir(parents=True)
    shutil.copy(ROOT / f"data/{APP_ID}.mime.xml", sign.folder / "mime/packages")
    own = dict(os.environ, XDG_DATA_HOME=sign.folder, GIO_USE_VFS="local")
    assert tool("update-mime-database", sign.folder / "mime", env=own).stderr == ""
    for path in (sign.path, shutil.copy(sign.path, sign.folder / "no ending")):
        assert "application/x-luminote" in tool("gio", "info", "-a", "standard::content-type", path, env=own).stdout
