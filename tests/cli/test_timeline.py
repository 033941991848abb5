"""Tracks, blending, fades, keyframes, painting and the flash check, against the formulas in NumPy."""

import json

import numpy as np
import pytest
from conftest import to_linear, to_srgb


@pytest.fixture
def strip(sign):
    sign("set", "sign", "fps=10")
    sign("add", "grid", "columns=10", "rows=1")
    return sign


def tracks(sign):
    return [(clip["name"], int(clip["settings"]["track"])) for clip in sign.info()["clips"]]


BLENDS = {
    "normal": lambda b, t: t, "add": lambda b, t: b + t, "screen": lambda b, t: 1 - (1 - b) * (1 - t), "lighten": np.maximum,
    "multiply": np.multiply, "darken": np.minimum, "subtract": lambda b, t: b - t, "mask": lambda b, t: b * t.max(),
}


@pytest.mark.parametrize("mode", BLENDS)
def test_blend_modes_work_in_linear_light(strip, mode):
    below, top = to_linear(np.array([0xC0, 0x40, 0x80])), to_linear(np.array([0x30, 0xA0, 0x70]))
    strip("clip", "solid", "color=#c04080")
    strip("clip", "solid", "color=#30a070", f"blend={mode}", "opacity=60")
    expected = to_srgb(np.clip(0.4 * below + 0.6 * BLENDS[mode](below, top), 0, 1))
    assert strip.frames()[0, 0] == pytest.approx(expected, abs=0.51)


def test_clips_take_the_lowest_track_that_keeps_them_on_top(strip):
    strip("clip", "solid", "name=a", "color=red", "duration=2")
    strip("clip", "solid", "name=b", "color=green", "start=2", "duration=2")
    strip("clip", "solid", "name=c", "color=blue", "start=1", "duration=2")
    assert tracks(strip) == [("a", 1), ("b", 1), ("c", 2)]
    assert strip.frames()[5::10, 0].argmax(axis=1).tolist() == [0, 2, 2, 1]
    strip("set", "b", "track=3")
    assert strip.frames()[5::10, 0].argmax(axis=1).tolist() == [0, 2, 1, 1]
    strip("order", "c", "1")
    assert tracks(strip) == [("c", 1), ("a", 2), ("b", 3)]
    strip("set", "a", "mute=true")
    assert not strip.frames()[5].any()


def test_fades_ease_in_and_out(strip):
    strip("clip", "solid", "color=white", "duration=4", "fade_in=1", "fade_out=2")
    t = np.arange(40) / 10
    u = np.clip(np.minimum(t, (4 - t) / 2), 0, 1)
    assert strip.frames("drive")[:, 0, 0] == pytest.approx(255 * u * u * (3 - 2 * u), abs=0.51)


@pytest.mark.parametrize("wipe, first", [("right", 0), ("left", 9), ("circle", 4), ("along", 0), ("dissolve", None)])
def test_a_wipe_reaches_pixels_in_turn(strip, wipe, first):
    strip("clip", "solid", "color=white", "duration=4", "fade_in=2", "fade_out=2", f"enter={wipe}", f"leave={wipe}")
    shown = strip.frames("drive")[..., 0].astype(int)
    assert not shown[0].any() and (shown[20] == 255).all() and (np.diff(shown[:21], axis=0) >= 0).all()
    assert shown[10].min() == 0 and shown[10].max() == 255 and first in (None, shown.sum(axis=0, where=np.arange(40)[:, None] < 20).argmax())
    assert np.abs(shown[:20] + shown[20:] - 255).max() <= 1


EASINGS = {"linear": lambda u: u, "smooth": lambda u: u * u * (3 - 2 * u), "in": lambda u: u * u, "out": lambda u: 1 - (1 - u) ** 2, "hold": np.floor}


@pytest.mark.parametrize("easing", EASINGS)
def test_keyframes_ease_numbers_and_colours(strip, easing):
    strip("clip", "solid", "color=white", "start=1", "duration=4", f"opacity=3:100; 1000ms:20:{easing}")
    share = EASINGS[easing](np.clip((np.arange(40) / 10 - 1) / 2, 0, 1))
    assert strip.frames("drive")[10:, 0, 0] == pytest.approx(255 * (0.2 + 0.8 * share), abs=0.51)
    strip("set", "solid", "opacity=100", f"color=1:red:{easing};3:#0000c8")
    assert strip.frames()[10:, 0] == pytest.approx(np.outer(1 - share, (255, 0, 0)) + np.outer(share, (0, 0, 200)), abs=0.51)


def test_palettes_take_keyframes_too(strip):
    strip("clip", "gradient", "duration=2.1", "palette=0:red; 2:blue")
    assert strip.frames()[::10, 3] == pytest.approx(np.array([(255, 0, 0), (137, 0, 137), (0, 0, 255)]), abs=1)


@pytest.mark.parametrize("easing", ["linear", "smooth", "out"])
def test_a_changing_speed_is_integrated(strip, easing):
    strip("clip", "formula", "formula=phase, 0, 0", "duration=4", f"speed=0:0:{easing}; 4:0.4")
    way = np.cumsum(EASINGS[easing]((np.arange(40000) + 0.5) / 40000))
    assert strip.frames()[1:, 0, 0] == pytest.approx(255 * way[999:-1:1000] / way[-1], abs=0.6)


@pytest.mark.parametrize("setting, cause", [("opacity=0:5;1:200", "0 to 100"), ("opacity=x:5", "time"), ("opacity=0:5:bouncy", "smooth"), ("opacity=0:1;7", "“7”"), ("start=0:5", "Start"), ("palette=red@60 blue@20", "colours")])
def test_bad_keyframes_and_palettes_are_refused(strip, setting, cause):
    assert cause in strip.refuses("clip", "gradient", setting, status=2)


def test_splitting_changes_no_frame_and_a_copy_follows(strip):
    strip("clip", "solid", "duration=3", "color=0:red;3:blue", "fade_in=1", "fade_out=1")
    whole = strip.frames()
    strip("edit", "split", "clip=solid", "at=1.3")
    assert (strip.frames() == whole).all() and tracks(strip) == [("solid", 1), ("solid 2", 1)]
    strip("edit", "duplicate-clip", "clip=solid")
    assert (strip.frames() == np.concatenate([whole, whole[:13]])).all()
    assert "not playing at 2 s" in strip.refuses("edit", "split", "clip=solid", "at=2", status=2)


def test_a_clip_plays_on_several_groups_and_follows_a_rename(sign):
    sign("add", "text", "text=ABC")
    sign("clip", "solid", "on=text/1 A, TEXT/3 C")
    sign("set", "text", "name=Front")
    assert (sign.frames()[0, :, 0] > 0).tolist() == [row["group"] != "Front/2 B" for row in sign.rows()]
    assert "Back" in sign.refuses("set", "solid", "on=Front,Back", status=2)


def test_paint_stays_on_its_pixels(strip):
    strip("clip", "solid", "color=#000010")
    strip("clip", "paint")
    strip("edit", "paint", "clip=paint", "pixels=1-3", "color=#123456")
    strip("edit", "paint", "clip=paint", "pixels=2", "erase=true")
    expected = [[0x12, 0x34, 0x56] if i in (1, 3) else [0, 0, 0x10] for i in range(10)]
    assert strip.frames()[0].tolist() == expected
    strip("set", "grid", "name=Strip", "x=300", "rotation=30")
    strip("edit", "reverse", "shapes=Strip")
    assert strip.frames()[0].tolist() == expected[::-1]
    assert "cannot be painted" in strip.refuses("edit", "paint", "clip=solid", "pixels=1", status=2)


@pytest.mark.parametrize(
    "hertz, formula, flashes",
    [(3, "on, on, on", False), (4, "on, on, on", True), (4, "on, 0, 0", True), (8, "0.3 * on, 0.3 * on, 0.3 * on", False),
     (8, "on * (x < 0.2), on * (x < 0.2), 0", False), (8, "on == (x < 0.5), on == (x < 0.5), 0", True), (8, "0, frac(phase + random) < 0.5, 0", False)],
)
def test_fast_flashing_over_much_of_the_sign_fails_the_check(sign, hertz, formula, flashes):
    sign("add", "grid", "columns=40", "rows=20")
    sign("set", "sign", "fps=48", "duration=6")
    sign("clip", "formula", "formula=" + formula.replace("on", "(phase < 0.49)"), f"speed={hertz}", "start=2", "duration=2")
    done = sign("check", "--json", status=int(flashes))
    found = [(stretch["from"], stretch["to"]) for stretch in json.loads(done.stdout)["flashes"]]
    assert len(found) == flashes and ("seizures" in done.stderr) == flashes
    assert all(abs(start - 2) < 0.3 and abs(end - 4) < 0.7 for start, end in found)


def test_a_short_show_flashes_by_repeating_and_scrolling_text_does_not(sign):
    sign("add", "grid")
    sign("clip", "text", "text=Open all night, every night")
    sign("check")
    sign("set", "sign", "duration=0.2")
    sign("clip", "solid", "duration=0.1")
    sign("check", status=1)
