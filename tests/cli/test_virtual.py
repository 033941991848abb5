"""Virtual pixels, on small cases that are worked out by hand from their description."""

import csv
import io

import numpy as np
import pytest
from conftest import encode


def light_up(sign, mode, columns, rows, source, *settings):
    """Shows a source of whole duties out of 255, and returns {(x, y): (kind, value)} in the order sent."""
    sign("add", "grid", f"mode={mode}", f"columns={columns}", f"rows={rows}", "pitch=4", *settings)
    pixels = np.array(source)
    places = ((sign.points() - 2) / (2 if mode == "combined" else 4)).round().astype(int)
    # A sequence gives duties as they are, with no curve between.
    header = b"PSEQ" + (32).to_bytes(2, "little") + b"\0\1" + (28).to_bytes(2, "little") + (3 * len(places)).to_bytes(4, "little") + (1).to_bytes(4, "little") + bytes([33])
    values = np.broadcast_to(pixels[..., None] if pixels.ndim == 2 else pixels, (*pixels.shape[:2], 3))[places[:, 1], places[:, 0]]
    sign("clip", "fseq", f"file={sign.write('s.fseq', header.ljust(32, bytes(1)) + values.astype(np.uint8).tobytes())}")
    leds = list(csv.DictReader(io.StringIO(sign("export", "channels", "-").stdout.decode())))
    data = sign("export", "drive", "-").stdout
    assert len(data) == len(leds) == sign.info()["frame_bytes"]
    return {(float(led["x_mm"]), float(led["y_mm"])): (led["kind"], value) for led, value in zip(leds, data)}


def values(leds):
    """Row by row."""
    return [[leds[place][1] for place in sorted(leds) if place[1] == y] for y in sorted({y for _, y in leds})]


def test_a_virtual_cell_shows_its_own_pixel(sign):
    leds = light_up(sign, "virtual", 2, 1, [[[10, 20, 30], [40, 50, 60]]], "start=top-right")
    assert list(leds.items()) == [((5, 1), ("red", 40)), ((7, 1), ("green", 50)), ((5, 3), ("blue", 60)), ((7, 3), ("red", 40)),
                                  ((1, 1), ("red", 10)), ((3, 1), ("green", 20)), ((1, 3), ("blue", 30)), ((3, 3), ("red", 10))]


def test_a_combined_led_is_the_mean_of_the_pixels_that_it_has(sign):
    leds = light_up(sign, "combined", 2, 2, [[0, 40, 80], [120, 160, 200], [240, 16, 8]])
    assert values(leds) == [[0, 20, 60, 80], [60, 80, 120, 140], [180, 134, 96, 104], [240, 128, 12, 8]]
    assert sign.info()["pixels"] == 9


def test_a_combined_virtual_led_weighs_a_quarter_a_quarter_and_a_half(sign):
    leds = light_up(sign, "combined-virtual", 3, 3, [[0, 40, 80], [120, 160, 200], [240, 16, 8]])
    # Row 1 has the pixel straight above as its third, and row 2 the one above to the left.
    assert values(leds) == [[0, 20, 60], [(120 + 0) / 2, (140 + 40) / 2, (180 + 80) / 2], [240, (128 + 120) / 2, (12 + 160) / 2]]
    for (x, y), (kind, _) in leds.items():
        assert all(other != kind for (u, v), (other, _) in leds.items() if 0 < np.hypot(u - x, v - y) < 4.6)
    sign("set", "grid", "squared=yes")
    assert {line.split(",")[1] for line in sign("export", "channels", "-").stdout.decode().splitlines()[1:]} == {"2", "6", "10"}


@pytest.mark.parametrize("mode, n_values, n_built", [("real", 108, 36), ("virtual", 144, 36), ("combined", 144, 36), ("combined-virtual", 36, 12)])
def test_a_flat_colour_stays_flat_and_is_costed_by_its_leds(sign, mode, n_values, n_built):
    sign("set", "sign", "device=2r1g1b", "curve=srgb", "duration=0.03")
    sign("add", "grid", f"mode={mode}", "columns=3", "rows=6", "panels_across=2", "wiring=serpentine")
    sign("clip", "video", f"file={encode(sign, 'flat.mkv', np.full((1, 8, 8, 3), [200, 100, 50]), '-c:v', 'ffv1')}", "fit=stretch")
    kinds = [line.split(",")[3] for line in sign("export", "channels", "-").stdout.decode().splitlines()[1:]]
    assert list(sign("export", "drive", "-").stdout) == [{"red": 200, "green": 100, "blue": 50}[kind] for kind in kinds] and len(kinds) == n_values
    assert sign.info()["max_amps"] == pytest.approx(0.08 * n_built)


def test_spread_leds_survive_edits_and_refuse_what_they_cannot_do(sign):
    sign("set", "sign", "duration=0.03")
    sign("add", "grid", "mode=combined", "columns=2", "rows=2")
    sign("clip", "solid", "color=white")
    sign("edit", "delete-pixels", "pixels=0,4")
    assert list(sign("export", "drive", "-").stdout) == [0] + [255] * 15
    assert "red, green and blue" in sign.refuses("set", "sign", "device=five-primary")
    assert "real mode" in sign.refuses("export", "gcode", sign.folder / "holes.nc")
