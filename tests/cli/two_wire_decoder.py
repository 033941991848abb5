"""Reads a programming video as 2-wire pixels would. Written from the description of the bit stream
alone; it shares no code with the encoder, and ffmpeg does the video decoding."""

import json
import subprocess

import numpy as np


def sensor_readings(video, rectangles, width, height):
    """[video frame, rectangle]: the light at one point in the middle of each."""
    x, y, w, h = np.array(rectangles).T
    command = ["ffmpeg", "-v", "error", "-i", video, "-vsync", "passthrough", "-f", "rawvideo", "-pix_fmt", "gray", "-"]
    readings = []
    with subprocess.Popen(command, stdout=subprocess.PIPE) as decoder:
        while frame := decoder.stdout.read(width * height):
            readings.append(np.frombuffer(frame, np.uint8).reshape(height, width)[y + h // 2, x + w // 2])
    assert decoder.returncode == 0
    return np.array(readings)


def decode(video, width=1920, height=1080, encoding="rgb24"):
    """Returns what the lit pixels store, as [frame, pixel, channel], after checking their checksums.
    `encoding` is "rgb24", "rgb565", or the number of bits of a colour table's index."""
    layout = json.loads(video.with_suffix(".json").read_text())
    readings = sensor_readings(video, [layout["clock"], *(square for square in layout["pixels"] if square[2] > 0)], width, height)
    clock, light = readings[:, 0] > 128, readings[:, 1:].astype(int)

    start = np.argmax(clock)
    assert start == layout["first_frame"] > 0 and readings[:start].max() < 20

    calibration = light[start : start + 8]
    bright, dark = calibration[0::2].mean(axis=0), calibration[1::2].mean(axis=0)
    assert (bright - dark).min() > 200
    bits = light[start:] > (bright + dark) / 2

    count = np.packbits(bits[8:24], axis=0).astype(int)
    (n_frames,) = set(count[0] * 256 + count[1])
    size = {"rgb24": 24, "rgb565": 16}.get(encoding, encoding)
    table_size = 3 << size if size <= 8 else 0
    n_bits = 8 + 16 + 8 * (table_size + -(-size * n_frames // 8)) + 8
    assert (clock[start : start + n_bits] == (np.arange(n_bits) % 2 == 0)).all()
    assert len(readings) > start + n_bits and readings[start + n_bits :].max() < 20
    assert np.abs(light[start : start + n_bits] - 128).min() > 80

    stream = np.packbits(bits[24:n_bits], axis=0)
    data, checksums = stream[:-1], stream[-1]
    assert (np.bitwise_xor.reduce(data, axis=0) == checksums).all()

    code_bits = np.unpackbits(data[table_size:], axis=0)[: size * n_frames].reshape(n_frames, size, -1)
    codes = (code_bits.astype(int) << np.arange(size)[::-1, None]).sum(axis=1)
    if table_size:
        return np.stack([np.take_along_axis(data[channel:table_size:3], codes, axis=0) for channel in range(3)], axis=-1)
    fields = [(16, 255), (8, 255), (0, 255)] if size == 24 else [(11, 31), (5, 63), (0, 31)]
    return np.stack([np.round((codes >> shift & most) * 255 / most) for shift, most in fields], axis=-1)
