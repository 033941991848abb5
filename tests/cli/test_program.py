"""The programming video for 2-wire pixels."""

import json
import signal
import subprocess
import time

import numpy as np
import pytest
import two_wire_decoder
from conftest import CLI, ffmpeg


def test_the_sample_sign_comes_back_from_a_1080p60_video(sample_sign):
    video = sample_sign.folder / "program.mp4"
    sample_sign("set", "sign", "device=two-wire")
    sample_sign("export", "program", video)

    probe = ["ffprobe", "-v", "error", "-show_streams", "-of", "json", video]
    (stream,) = json.loads(subprocess.run(probe, capture_output=True, check=True).stdout)["streams"]
    assert [stream[key] for key in ["codec_name", "pix_fmt", "width", "height", "avg_frame_rate"]] == ["h264", "yuv420p", 1920, 1080, "60/1"]
    drive = sample_sign.frames("drive")
    assert drive.max() > 200 and np.array_equal(two_wire_decoder.decode(video), drive)


def test_random_colours_survive_in_the_smallest_squares(sign):
    noise = np.random.default_rng(1).integers(0, 256, (3, 70, 130, 3), np.uint8)
    ffmpeg("-f", "rawvideo", "-pix_fmt", "rgb24", "-s", "130x70", "-r", 30, "-i", "-", "-c:v", "ffv1", sign.folder / "n.mkv", input=noise.tobytes())
    sign("set", "sign", "device=two-wire")
    sign("add", "grid", "columns=130", "rows=70")
    sign("clip", "video", f"file={sign.folder / 'n.mkv'}")
    assert "3 projector pixels" in sign("export", "program", sign.folder / "p.mp4", "width=640", "height=360").stderr
    assert np.array_equal(two_wire_decoder.decode(sign.folder / "p.mp4", 640, 360), noise.reshape(3, -1, 3))


def test_the_squares_lie_as_the_pixels_do(sign):
    sign("add", "text", "text=R", "place=outline")
    sign("set", "sign", "duration=0.03")
    sign("export", "program", sign.folder / "p.mp4", "lead=0.05")
    squares, points = np.array(json.loads((sign.folder / "p.json").read_text())["pixels"]), sign.points()
    centres = squares[:, :2] + squares[:, 2:] / 2
    scale = np.ptp(centres[:, 1]) / np.ptp(points[:, 1])
    assert centres - centres.mean(axis=0) == pytest.approx((points - points.mean(axis=0)) * scale, abs=1.2)


@pytest.mark.parametrize(
    "change, cause",
    [
        (["set", "sign", "fps=60"], "at most 52"),
        (["set", "sign", "duration=1000"], "Shorten it"),
        (["add", "grid", "columns=1", "rows=1", "x=0.1"], "Pixels 0 and 512"),
        (["set", "grid", "columns=1000"], "larger pitch"),
    ],
)
def test_a_sign_that_cannot_be_programmed_is_refused(sign, change, cause):
    sign("add", "grid")
    sign(*change)
    assert cause in sign.refuses("export", "program", sign.folder / "p.mp4")


def test_an_interrupted_export_leaves_nothing(sign):
    sign("add", "grid")
    sign("set", "sign", "duration=300")
    before = sign.snapshot()
    with subprocess.Popen([CLI, "export", sign.path, "program", sign.folder / "p.mp4"], stderr=subprocess.PIPE) as export:
        while len(list(sign.folder.iterdir())) < 3 and export.poll() is None:
            time.sleep(0.01)
        export.send_signal(signal.SIGINT)
        assert b"Cancelled" in export.stderr.read()
    assert export.returncode == 1 and sign.snapshot() == before
