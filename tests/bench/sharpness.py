"""Measures the grid's modes at an equal number of LEDs to the area, from the values that are sent."""

import json
import subprocess
from pathlib import Path

import numpy as np

CELLS, PITCH, DETAIL = 48, 8, 16
SIDE = CELLS * PITCH
FREQUENCIES = np.arange(2, 57, 2) / CELLS  # cycles a pitch
EDGES = SIDE / 2 + PITCH * np.arange(12) / 8
EYE = 0.7 * PITCH  # the deviation of a blur that just hides the LEDs


def source(low, high):
    """Grey gratings and then edges, each across and then down, in linear light."""
    at = low + (high - low) * (np.arange(CELLS * DETAIL) + 0.5) / (CELLS * DETAIL)
    rows = [0.5 + 0.5 * np.sin(2 * np.pi * f * at / PITCH + 1) for f in FREQUENCIES] + [1.0 * (at > edge) for edge in EDGES]
    for row in rows:
        coded = np.round(255 * np.where(row <= 0.0031308, 12.92 * row, 1.055 * np.abs(row) ** (1 / 2.4) - 0.055)).astype(np.uint8)
        yield from (np.tile(coded, (len(at), 1)), np.tile(coded[:, None], (1, len(at))))


def emitted(cli, mode):
    """Returns the LEDs' places, and their XYZ as [frame, LED, component]."""
    n, pitch = (2 * CELLS, PITCH / 2) if mode == "combined-virtual" else (CELLS, PITCH)
    inset = PITCH / 4 if mode == "combined" else 0
    command = f"ffmpeg -v error -y -f rawvideo -pix_fmt gray -s {CELLS * DETAIL}x{CELLS * DETAIL} -r 30 -i - -c:v ffv1 -pix_fmt bgr0 source.mkv"
    subprocess.run(command.split(), input=b"".join(frame.tobytes() for frame in source(inset, SIDE - inset)), check=True)
    sign = f"{mode}.lumi"
    cli("new", sign, "device=2r1g1b", "bits=16")
    cli("add", sign, "grid", f"mode={mode}", f"columns={n}", f"rows={n}", f"pitch={pitch}")
    cli("clip", sign, "video", "file=source.mkv", "fit=stretch")
    cli("export", sign, "drive", "drive.bin")
    leds = [line.split(",") for line in cli("export", sign, "channels", "-").splitlines()[1:]]
    kinds = {kind: np.array(json.loads(cli("color", f"project={sign}", f"color={color}", "--json"))["xyz"]) for kind, color in (("red", "f00"), ("green", "0f0"), ("blue", "00f"))}
    kinds["red"] /= 2 if mode in ("virtual", "combined") else 1
    duties = np.frombuffer(Path("drive.bin").read_bytes(), ">u2").reshape(-1, len(leds)) / 65535
    return np.array([led[1:3] for led in leds], float), duties[..., None] * np.array([kinds[led[3]] for led in leds])


def judge_grating(places, luminance, frequency, axis):
    """The contrast of the grating, and that of the strongest false pattern that is coarser."""
    raster = np.zeros((8 * CELLS, 8 * CELLS))
    np.add.at(raster, tuple(np.round(places * 8 / PITCH).astype(int).T), luminance * np.prod(np.sin(np.pi * places / SIDE) ** 2, axis=1))
    spectrum = np.abs(np.fft.fft2(raster))
    cycles = round(frequency * CELLS)
    distance = np.hypot(*np.meshgrid(*[np.fft.fftfreq(8 * CELLS, 1 / (8 * CELLS))] * 2))
    false = spectrum[(distance > 1.5) & (distance < cycles - 1.5)]
    return 2 * np.take(spectrum, 0, 1 - axis)[cycles] / spectrum[0, 0], 2 * false.max(initial=0) / spectrum[0, 0]


def judge_edge(places, xyz, axis):
    """The greatest chroma along an edge from black to white, as the eye sees it."""
    at = np.linspace(SIDE / 2 - 5 * PITCH, SIDE / 2 + 8 * PITCH, 200)
    seen = np.exp(-((at[:, None] - places[:, axis]) ** 2) / (2 * EYE**2)) @ xyz
    ratio = seen / seen[-20:].mean(axis=0)
    x, y, z = np.where(ratio > (6 / 29) ** 3, np.cbrt(ratio), ratio * 841 / 108 + 4 / 29).T
    return np.hypot(500 * (x - y), 200 * (y - z)).max()


def measure(cli):
    print("Sharpness and fringes at an equal number of LEDs, across / down:")
    for mode in ("real", "virtual", "combined", "combined-virtual"):
        places, xyz = emitted(cli, mode)
        figures = []
        for axis in (0, 1):
            frames = xyz[axis::2]
            true, false = np.array([judge_grating(places, frame[:, 1], f, axis) for frame, f in zip(frames, FREQUENCIES)]).T
            limit = FREQUENCIES[np.argmin(np.append((true > 1.1 * false) & (true > 0.1), False)) - 1]
            fringe = np.mean([judge_edge(places, frame, axis) for frame in frames[len(FREQUENCIES) :]])
            fine = np.searchsorted(FREQUENCIES, 0.66)
            figures.append((limit, 100 * true[np.searchsorted(FREQUENCIES, 0.37)], 100 * false[fine] / true[fine], fringe))
        print("  {:<17} finest grating {:.2f} / {:.2f} cycles a pitch; contrast at 0.375: {:.0f} / {:.0f} %; false pattern at 0.667: {:.0f} / {:.0f} %; fringe {:.0f} / {:.0f}".format(mode, *np.array(figures).T.ravel()))
