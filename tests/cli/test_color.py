"""The verbs `color` and `ambient`, and the files that tell of a site: readings and fault reports."""

import json

import numpy as np
import pytest
from conftest import cli

SRGB = np.array([[0.4124, 0.2126, 0.0193], [0.3576, 0.7152, 0.1192], [0.1805, 0.0722, 0.9505]])
FIVE = np.array([[0.5, 0.2, 0], [0.1, 0.5, 0.05], [0.2, 0.06, 1.1], [0.3, 0.22, 0], [0.03, 0.2, 0.25]])


def text(xyz):
    return ",".join(map(str, xyz))


def color(primaries, xyz, *options):
    done = cli("color", "primaries=" + ":".join(map(text, primaries)), f"xyz={text(xyz)}", *options, "--json")
    answer = json.loads(done.stdout)
    assert all(0 <= duty <= 1 for duty in answer["drive"]) and np.isfinite([*answer["xyz"], answer["delta_e"]]).all()
    return {**answer, "notes": done.stderr}


def lab(xyz, white):
    ratio = np.asarray(xyz) / white
    x, y, z = np.moveaxis(np.where(ratio > (6 / 29) ** 3, np.cbrt(ratio), ratio * 841 / 108 + 4 / 29), -1, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], axis=-1)


def test_three_primaries_are_a_matrix_inverse():
    answer = color(SRGB, [0.2, 0.5, 0.7] @ SRGB)
    assert answer["drive"] == pytest.approx([0.2, 0.5, 0.7]) and answer["reach"] == "exact" and answer["delta_e"] < 1e-6
    assert color(SRGB, [2, 4, 1] @ SRGB)["drive"] == pytest.approx([0.5, 1, 0.25])
    assert "Drive: 1 0 0" in cli("color", "primaries=1 0 0:0 1 0:0 0 1", "xyz=1,0 0 0").stdout.decode()


def test_a_colour_outside_keeps_its_hue():
    wanted = [0.02, 0.2, 0.12]
    answer = color(SRGB, wanted)
    (l0, a0, b0), (l1, a1, b1) = lab([wanted, answer["xyz"]], answer["white"])
    assert answer["reach"] == "paler" and answer["drive"][0] < 1e-5
    assert (l1, np.arctan2(b1, a1)) == pytest.approx((l0, np.arctan2(b0, a0)), abs=1e-4) and np.hypot(a1, b1) < np.hypot(a0, b0)
    assert answer["delta_e"] == pytest.approx(np.hypot(a1 - a0, b1 - b0), abs=1e-3)


def test_ambient_light_and_a_fault_are_hidden_where_they_can_be():
    wanted, ambient = [0.4, 0.42, 0.3], [0.05, 0.05, 0.04]
    for options in ([f"ambient={text(ambient)}"], [f"ambient={text(ambient)}", "failed=0"]):
        answer = color(FIVE, wanted, *options)
        assert answer["drive"] @ FIVE + ambient == pytest.approx(wanted) and answer["xyz"] == pytest.approx(wanted)
    assert answer["drive"][0] == 0
    power, wear = (color(FIVE, wanted, f"cost={cost}")["drive"] for cost in ("power", "wear"))
    assert sum(power) < sum(wear) and max(wear) < max(power)


def test_what_cannot_be_hidden_is_the_nearest_of_a_fine_grid():
    wanted, ambient = [0.1, 0.1, 0.5] @ SRGB, np.array([0.02, 0.03, 0.01])
    answer = color(SRGB, wanted, "failed=1", f"ambient={text(ambient)}")
    red, blue = np.meshgrid(np.linspace(0, 1, 400) ** 2, np.linspace(0, 1, 400) ** 2)
    grid = red[..., None] * SRGB[0] + blue[..., None] * SRGB[2] + ambient
    least = np.linalg.norm(lab(grid, answer["white"]) - lab(wanted, answer["white"]), axis=-1).min()
    assert answer["reach"] == "nearest" and least - 0.1 < answer["delta_e"] <= least


def test_impossible_colours_are_explained():
    assert "collinear" in color([SRGB[0], SRGB[1], SRGB[0] + SRGB[1]], SRGB[2])["notes"]
    assert color([SRGB[0], SRGB[1], SRGB[0] + SRGB[1]], SRGB[0] / 2)["delta_e"] < 0.01
    assert color(SRGB, [1, 1, 1], "failed=0,1,2")["drive"] == [0, 0, 0]
    assert "stays dark" in color(np.zeros((3, 3)), [1, 1, 1])["notes"]
    assert "brighter" in color(SRGB, [0.1, 0.1, 0.1], "ambient=5,5,5")["notes"]
    for scale in (1e-11, 1e11):
        color(FIVE, [scale, 0, scale])
        color(FIVE * scale, [1, 1, 0])
    assert color(SRGB, [0, 0, 0])["drive"] == [0, 0, 0]
    for words in (["primaries=1,0,0:0,1,0", "xyz=1,1,1"], ["primaries=1,0,0:0,1,0:0,0,1", "xyz=1,nan,1"], ["primaries=1,0,0:0,1,0:0,0,1", "xyz=1,1,1", "failed=3"], ["primaries=1,0,0:0,1,0:0,0,1"]):
        cli("color", *words, status=2)


AMBIENT = np.array([120, 130, 90])
SHOWN = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [0.3, 0.3, 0.3]]) @ SRGB * 1000
ROWS = [[f"{value:.6f}" for value in (*shown, *((shown + AMBIENT) / (shown + AMBIENT).sum())[:2])] for shown in SHOWN]


def table(rows, separator=",", end="\n"):
    return "".join(separator.join(row) + end for row in rows)


@pytest.mark.parametrize("contents", [
    table(ROWS),
    table([["y", "x", "Z", "Y", "X"], *(row[::-1] for row in ROWS)]),
    table([["Readings of 20 December 2026"], [], ["Área", "X (cd/m²)", "Y", "Z", "x", "y", "Note"], *([f"nº {k}", *row, "ok"] for k, row in enumerate(ROWS))], ";", "\r\n").replace(".", ",").encode("cp1252"),
    table([["MEASURED_X", "MEASURED_Y", "shown_x", "shown_y", "shown_z"], *(row[3:] + row[:3] for row in ROWS)], "\t").encode("utf-16"),
])
def test_ambient_light_is_estimated_from_any_table(sign, contents):
    answer = json.loads(cli("ambient", sign.write("r.csv", contents), "--json").stdout)
    assert answer["ambient"] == pytest.approx(AMBIENT, rel=1e-3) and answer["residual"] < 0.01 and answer["readings"] == 4


def test_readings_may_name_colours_of_the_sign(sign):
    sign("add", "grid", "pitch=20")
    rows = [["colour", "x", "y"]]
    for name in ("red", "#00ff00", "#0000ff", "#808080"):
        seen = np.array(json.loads(cli("color", f"project={sign.path}", f"color={name}", "--json").stdout)["xyz"]) / 0.02**2 + AMBIENT
        rows.append([name, *map(str, seen[:2] / seen.sum())])
    assert "residual of 0.00" in sign("edit", "estimate-ambient", f"file={sign.write('r.csv', table(rows))}").stderr
    settings = sign.info()["sign"]
    assert settings["compensate"] == "measured" and list(map(float, settings["ambient"].split(","))) == pytest.approx(AMBIENT, rel=1e-3)


@pytest.mark.parametrize("rows, message", [
    (ROWS[:1], "Too few"), ([ROWS[0]] * 5, "Too few"), ([["hello"]], "No line"), ([ROWS[0][:3] + ROWS[1][3:], ROWS[1][:3] + ROWS[0][3:], ROWS[2]], "No ambient light explains"),
    ([*ROWS, [*ROWS[0][:3], "0.9", "0.9"]], "Line 5"), ([ROWS[0], ["1", "?", "1", "0.3", "0.3"]], "Line 2"),
])
def test_bad_readings_are_refused(sign, rows, message):
    said = sign.refuses("edit", "estimate-ambient", f"file={sign.write('r.csv', table(rows))}")
    assert "r.csv" in said and message in said


@pytest.mark.parametrize("contents", [
    "module,pixel,kind\n1,3,red\n2,0,blue\n2,7,dead\n",
    "Scan 12 of 2026\r\n\r\nKind;Módulo;Píxel\r\nRED;1;3\r\nB;2;0\r\nDead;2;7\r\nEnd of report\r\n".encode("cp1252"),
    "3\tred\n8\t2\n15\tdead\n".encode("utf-16"),
    "pixel;led\n3;r\n8;Blue\n15;dead\n",
])
def test_fault_reports_are_read_and_written(sign, contents):
    sign("add", "grid", "columns=4", "rows=2", "panels_across=2")
    sign("edit", "import-faults", f"file={sign.write('f.csv', contents)}")
    assert sign.info()["sign"]["faults"] == "3:red, 8:blue, 15:dead"
    sign("export", "faults", sign.folder / "out.csv")
    assert (sign.folder / "out.csv").read_text().splitlines() == ["module,pixel,kind,x_mm,y_mm", "1,3,red,35,5", "2,0,blue,45,5", "2,7,dead,75,15"]
    sign("edit", "fault", "pixels=0-2", "kind=green")
    sign("edit", "import-faults", f"file={sign.folder / 'out.csv'}", "replace=yes")
    sign("edit", "fault", "pixels=8", "repair=yes")
    assert sign.info()["sign"]["faults"] == "3:red, 15:dead"


@pytest.mark.parametrize("row, message", [("3,0,red", "no module “3”"), ("1,8,red", "no pixel “8”"), ("1,2,amber", "no kind “amber”"), ("1,x,red", "no pixel “x”")])
def test_a_bad_report_names_its_line(sign, row, message):
    sign("add", "grid", "columns=4", "rows=2", "panels_across=2")
    said = sign.refuses("edit", "import-faults", "file=" + str(sign.write("f.csv", f"module,pixel,kind\n1,1,red\n{row}\n")))
    assert "f.csv" in said and "Line 3" in said and message in said
