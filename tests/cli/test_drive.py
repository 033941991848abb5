"""The drive stage: what is sent for each device profile, read back as light and as current."""

import csv
import io
import json

import numpy as np
import pytest
from conftest import encode, to_linear

# With chromaticities, so that the tests know their light.
KINDS = {"red": (0.7, 0.3, 1.5), "green": (0.17, 0.74, 3.2), "blue": (0.14, 0.05, 0.3), "amber": (0.58, 0.42, 0.9), "cyan": (0.06, 0.42, 1.4)}
LEDS = "leds=" + "; ".join(f"{name} x={x} y={y} mcd={1000 * cd}" for name, (x, y, cd) in KINDS.items())
PRIMARIES = np.array([[x / y * cd, cd, (1 - x - y) / y * cd] for x, y, cd in KINDS.values()])
SRGB = np.array([[0.4124, 0.2126, 0.0193], [0.3576, 0.7152, 0.1192], [0.1805, 0.0722, 0.9505]])


def drive(sign, *settings, kind=np.uint8):
    """As [frame, pixel, channel]."""
    if settings:
        sign("set", "sign", *settings)
    info = sign.info()
    return np.frombuffer(sign("export", "drive", "-").stdout, kind).reshape(info["frames"], info["pixels"], -1).astype(int)


def show(sign, colors, *settings):
    """Plays [frame, pixel, channel] on a row of pixels."""
    sign("add", "grid", f"columns={colors.shape[1]}", "rows=1", *settings)
    sign("clip", "video", f"file={encode(sign, 'colors.mkv', colors[:, None], '-c:v', 'ffv1')}", "fit=stretch")


def solid(sign, color, columns=1, duration=0.03):
    sign("set", "sign", f"duration={duration}")
    sign("add", "grid", f"columns={columns}", "rows=1")
    sign("clip", "solid", f"color={color}")


def test_each_receiver_gets_the_inverse_of_its_curve_once(sign):
    greys = np.arange(256)
    show(sign, np.broadcast_to(greys[:, None], (1, 256, 3)))
    light = to_linear(greys)
    lightness = np.where(light > 0.008856, 1.16 * np.cbrt(light) - 0.16, 9.033 * light)
    for settings, expected in [(["device=ws2812b"], light), (["device=two-wire"], greys / 255), (["device=hub75"], lightness), (["curve=linear"], light), (["curve=gamma", "gamma=2,8"], light ** (1 / 2.8))]:
        assert np.abs(drive(sign, *settings)[0, :, 1] - 255 * expected).max() < 0.52
    assert np.abs(drive(sign, "curve=linear", "bits=16", kind=">u2")[0, :, 0] - 65535 * light).max() < 3
    assert set(drive(sign, "bits=2").ravel()) == {0, 85, 170, 255}


def test_white_balance_and_channel_order(sign):
    solid(sign, "white")
    assert drive(sign, "green_gain=60", "blue_gain=20", "order=gbr").tolist() == [[[153, 51, 255]]]
    duties = drive(sign, "green_gain=100", "blue_gain=100", "order=rgb", ";".join(LEDS.split(";")[:3]), "white=2856", "bits=16", kind=">u2")[0, 0] / 65535
    xyz = duties @ PRIMARIES[:3]
    assert xyz[:2] / xyz.sum() == pytest.approx([0.4476, 0.4074], abs=0.001) and duties.max() == 1


def test_rgbw_makes_white_with_its_white_led(sign):
    show(sign, np.array([[[255, 255, 255], [255, 0, 0], [188, 188, 255]]]))
    white, red, pale = drive(sign, "device=sk6812-rgbw", "order=grb")[0]
    assert white[:3].max() <= 1 and white[3] > 235 and red[1] > 235 and red[[0, 2, 3]].max() == 0
    assert pale[:2].max() <= 1 and pale[2:] == pytest.approx([127, white[3] / 2], abs=12)
    assert sign.info()["max_amps"] == 0.24


@pytest.mark.parametrize("dither, axis", [("space", 1), ("time", 0)])
def test_dithering_keeps_the_mean_light(sign, dither, axis):
    solid(sign, "#0c1420", 200, 200 / 30)
    assert np.abs(drive(sign, f"dither={dither}").mean(axis=axis) - 255 * to_linear(np.array([12, 20, 32]))).max() < 0.03
    assert np.abs(to_linear(np.round(drive(sign, "curve=srgb", "bits=3") * 7 / 255) * 255 / 7).mean(axis=axis) - to_linear(np.array([12, 20, 32]))).max() < 0.0005


@pytest.mark.parametrize("settings, milliamps, to_duty", [
    ([], [20] * 3, lambda v: v / 255),
    (["bits=4", "dither=time"], [20] * 3, lambda v: v / 255),
    (["device=two-wire", "encoding=rgb565"], [20] * 3, to_linear),
    (["device=two-wire", "encoding=table", "table_bits=4"], [20] * 3, to_linear),
    (["device=five-primary", "expand=50"], [60, 40, 40, 20, 40], lambda v: v / 255),
])
def test_the_current_limit_holds_on_every_frame(sign, settings, milliamps, to_duty):
    colors = np.random.default_rng(3).integers(0, 256, (40, 50, 3)) * np.linspace(0.1, 1, 40)[:, None, None]
    colors[-5:] = np.array([255, 250, 200, 180, 170])[:, None, None]
    show(sign, colors)
    free, limited = ((to_duty(drive(sign, *settings, f"limit={limit}")) @ milliamps).sum(axis=1) / 1000 for limit in ("auto", 0.7))
    assert free.max() > 2 and limited.max() <= 0.7 * 1.002 and sign.info()["max_amps"] == 0.7
    assert json.loads(sign("survey", "--json").stdout)["peak_amps"] <= 0.7
    if "table_bits=4" not in settings:
        assert np.array_equal(free[free < 0.6], limited[free < 0.6]) and limited[free > 0.8].min() > 0.55


def test_five_primaries_show_true_colours_in_the_dark_and_in_sun(sign):
    colors = np.random.default_rng(4).integers(130, 256, (1, 60, 3))
    colors[0, 0] = 255
    show(sign, colors, "pitch=25")
    dark = drive(sign, LEDS, "bits=16", kind=">u2")[0] / 65535 @ PRIMARIES
    assert dark == pytest.approx(to_linear(colors[0]) @ SRGB * dark[0, 1], rel=2e-3)

    sunlit = drive(sign, "compensate=measured", "ambient=700 760 640", kind=">u2")[0] / 65535 @ PRIMARIES
    assert sunlit + np.array([700, 760, 640]) * 0.025**2 == pytest.approx(dark, rel=2e-3)
    site = drive(sign, "compensate=site", "lux=50000", "kelvin=6504", "face=#000000", "reflectance=4", kind=">u2")[0] / 65535 @ PRIMARIES
    assert site + SRGB.sum(axis=0) * 50000 * 0.04 / np.pi * 0.025**2 == pytest.approx(dark, rel=3e-3)


def test_a_failed_kind_is_made_up_by_the_others_or_by_its_spare(sign):
    solid(sign, "#c0a080", 4)
    sound, amberless, redless, _ = drive(sign, LEDS, "faults=1:amber,2:red")[0] / 255
    assert amberless[3] == redless[0] == 0 < sound[3] and amberless @ PRIMARIES == pytest.approx(sound @ PRIMARIES, rel=0.02)
    assert np.ptp(drive(sign, "hide_faults=no")[0], axis=0).max() == 0

    sound, _, spared, both = drive(sign, LEDS.replace("red", "red spare=yes"), "hide_faults=yes", "faults=2-3:red,3:spare-red")[0]
    assert sound[5] == 0 and spared.tolist() == [0, *sound[1:5], sound[0]] and both[0] == both[5] == 0 < both[3] - sound[3]
    kinds = [row["kind"] for row in csv.DictReader(io.StringIO(sign("export", "channels", "-").stdout.decode()))]
    assert kinds == [*KINDS, "spare-red"] * 4


def test_test_frames_hide_among_frames_as_bright(sign):
    solid(sign, "#404040", 3, 1)
    assert "100" in sign.refuses("set", "sign", "test_frames=yes")
    sign("set", "solid", "color=" + "; ".join(f"{k / 10}:{'#202020' if k % 2 else 'white'}" for k in range(11)))
    plain, tested = drive(sign, LEDS, "fps=100"), drive(sign, "test_frames=yes")
    rows = list(csv.DictReader(io.StringIO(sign("export", "test-frames", "-").stdout.decode())))
    frames = [int(row["frame"]) for row in rows]
    assert np.flatnonzero((plain != tested).any(axis=(1, 2))).tolist() == frames and [row["kind"] for row in rows] == list(KINDS)
    for kind, frame in enumerate(frames):
        assert np.flatnonzero(tested[frame, 0]).tolist() == [kind] and float(rows[kind]["length_ms"]) <= 10
        assert abs((tested[frame, 0] - plain[frame, 0]) @ PRIMARIES[:, 1]) < 0.03 * (plain[:, 0] @ PRIMARIES[:, 1]).max()


def test_impossible_settings_are_explained(sign):
    solid(sign, "orange", 4)
    assert "one line" in sign.refuses("set", "sign", "leds=a x=0.2 y=0.2; b x=0.3 y=0.3; c x=0.4 y=0.4")
    assert "3 to 8" in sign.refuses("set", "sign", "leds=a nm=450; b nm=600", status=2)
    assert "LED 2" in sign.refuses("set", "sign", "leds=a nm=450; b nm=6000; c", status=2)
    assert "beyond" in sign.refuses("set", "sign", "faults=4:red", status=2)
    assert "2-wire" in sign.refuses("set", "sign", "device=two-wire", LEDS)
    assert "Every LED has failed in 4" in sign("set", "sign", "faults=0-3:red,0-3:green,0-3:blue").stderr and not drive(sign).any()
    assert "nearly dark" in sign("set", "sign", "faults=", "light=sun", "face=white", "compensate=site", "brightness=20").stderr
    assert "cannot make that white" in sign("set", "sign", "compensate=off", "colors=true", "leds=a nm=630; b nm=590; c nm=520").stderr
    assert drive(sign).any() and not drive(sign, "brightness=0", "compensate=site").any()
    sign("export", "preview", sign.folder / "p.png", "width=64")
