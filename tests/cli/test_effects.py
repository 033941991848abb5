"""What the shape-aware effects, palettes and formulas promise. Laws for all effects are in C."""

import numpy as np
import pytest


def groups_of(sign):
    return np.array([row["group"] for row in sign.rows()])


def first_lit(frames):
    return (frames.max(axis=2) > 60).argmax(axis=0)


@pytest.mark.parametrize("place", ["hex", "concentric", "outline"])
def test_letters_light_whole_and_in_reading_order(sign, place):
    sign("add", "text", "text=HOT", "spacing=20", f"place={place}", "rotation=180")
    sign("clip", "letters")
    x, times = sign.points()[:, 0], first_lit(sign.frames())
    order = np.argsort(-x)
    letters = np.split(times[order], np.flatnonzero(np.diff(x[order]) < -60) + 1)
    assert len(letters) == 3 and all(np.ptp(letter) == 0 for letter in letters)
    assert letters[0][0] < letters[1][0] < letters[2][0]


def test_rings_light_in_turn_as_they_were_placed(sign):
    sign("add", "ellipse", "place=concentric", "pitch=35")
    sign("clip", "rings", "speed=0.2", "rest=0", "palette=white")
    peaks, groups = sign.frames("drive")[..., 0].argmax(axis=0), groups_of(sign)
    by_ring = [set(peaks[groups == f"ellipse/ring {ring}"]) for ring in range(1, 6)]
    assert all(len(ring) == 1 for ring in by_ring) and (np.diff([ring.pop() for ring in by_ring]) > 10).all()


def test_the_outline_opposes_the_fill(sign):
    sign("add", "grid", "columns=7", "rows=6")
    sign("clip", "outline-fill", "palette=red blue", "speed=0.2")
    frames = sign.frames().reshape(-1, 6, 7, 3)
    is_edge = np.pad(np.zeros((4, 5), bool), 1, constant_values=True)
    assert ((frames[0, ..., 0] == 255) == is_edge).all() and ((frames[75, ..., 0] == 255) == ~is_edge).all()


def test_write_on_and_marquee_follow_a_closed_path(sign):
    sign("add", "ellipse", "place=outline", "count=60")
    sign("clip", "write-on")
    around = np.argsort(np.arctan2(*(sign.points() - 200).T))
    steps = np.diff(first_lit(sign.frames())[around], append=first_lit(sign.frames())[around[0]])
    assert np.sort(np.abs(steps))[-2] <= 3 and np.abs(steps).max() > 80
    sign("remove", "write-on")
    sign("clip", "marquee", "rest=0")
    lit = sign.frames()[:, around, 0] > 0
    assert (lit.sum(axis=1) == 20).all() and (lit == np.roll(lit, 3, axis=1)).all() and (lit[0] != lit[5]).any()


def test_oscillation_has_a_phase_for_each_pixel(sign):
    sign("add", "grid")
    sign("clip", "oscillate", "palette=red blue", "speed=0.2")
    frames = sign.frames()
    assert not frames[..., 1].any() and (frames.max(axis=0)[:, [0, 2]] > 250).all()
    assert np.histogram(frames[..., 2].argmax(axis=0), 5, (0, 150))[0].min() > 70


def test_effects_go_by_place_and_not_by_wiring(sign):
    sign("add", "grid", "columns=9", "rows=8")
    for kind in ("plasma", "twinkle", "snow"):
        sign("clip", kind)
    by_rows = sign.frames().reshape(-1, 8, 9, 3)
    sign("set", "grid", "wiring=columns")
    assert (sign.frames().reshape(-1, 9, 8, 3).transpose(0, 2, 1, 3) == by_rows).all()


def test_a_palette_runs_through_its_stops(sign):
    sign("add", "grid", "columns=50", "rows=1")
    sign("clip", "gradient", "palette=RED, #00c800@25 00f")
    places = (np.arange(50) + 0.5) / 50
    expected = [np.interp(places, (0, 0.25, 1), channel) for channel in ((255, 0, 0), (0, 200, 0), (0, 0, 255))]
    assert sign.frames()[0] == pytest.approx(np.transpose(expected), abs=0.6)


def test_a_formula_sees_place_time_and_path(sign):
    sign("add", "grid", "columns=5", "rows=4")
    sign("clip", "formula", "formula=X * y,\nt / 5, a > 1 ? along : 0")
    t, y, x = np.meshgrid(np.arange(150) / 30, (np.arange(4) + 0.5) / 4, np.arange(5), indexing="ij")
    assert np.abs(sign.frames().reshape(150, 4, 5, 3) - 255 * np.stack([(x + 0.5) / 5 * y, t / 5, x / 4], axis=-1)).max() < 0.51


@pytest.mark.parametrize("formula", ["1/0, -1/0, 0/0", "noise(1e300, 0/0, -1e99), wave(1/0)", "sqrt(-1)", "(" * 450 + "x" + ")" * 450, "a = a + 1"])
def test_a_wild_formula_does_no_harm(sign, formula):
    sign("add", "grid", "columns=1", "rows=1")
    sign("clip", "formula", f"formula={formula}")
    assert len(np.unique(sign.frames()[:, 0], axis=0)) == 1


@pytest.mark.parametrize("formula, cause", [("x + sine(t)", "sine"), ("(x", "parenthesis"), ('system("ls")', "system"), ("while (1) x", "while"), ("0,5,0,5", "4 values"), ("x+" * 600 + "x", "1000"), ("x × 2", "×")], ids=lambda text: text[:12])
def test_a_bad_formula_is_refused_with_its_fault(sign, formula, cause):
    assert cause in sign.refuses("clip", "formula", f"formula={formula}", status=2)


@pytest.mark.parametrize("settings", ["place=hex", "place=concentric split=no", "place=even count=90"])
def test_pixels_take_the_colours_of_the_artwork(sign, settings):
    art = sign.svg('<rect width="30" height="90" fill="#f80"/><rect x="35" width="30" height="90"/><rect x="70" width="30" height="90" fill="#05f"/>')
    sign("add", "art", f"file={art}", "pitch=8", *settings.split())
    sign("clip", "artwork")
    expected = np.array([(255, 136, 0), (0, 0, 0), (0, 85, 255)])[np.digitize(sign.points()[:, 0], [32, 67])]
    assert (sign.frames()[0] == expected).all()


def test_artwork_in_black_ink_is_lit_white(sign):
    sign("add", "art", "file=" + str(sign.svg('<rect width="90" height="90" fill="#231f20"/>')))
    sign("clip", "artwork")
    assert (sign.frames()[0] == 255).all()
