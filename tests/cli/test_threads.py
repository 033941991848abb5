"""The player and every export at a size that uses all threads. .ci/run runs this under ThreadSanitizer."""

import json
import os

import numpy as np
import pytest
from conftest import cli, encode

THREADS = dict(os.environ, LUMINOTE_THREADS="4")


@pytest.fixture
def busy_sign(sign):
    film = encode(sign, "film.mp4", np.random.default_rng(1).integers(0, 256, (4, 360, 640, 3)), "-pix_fmt", "yuv420p")
    sign("add", "grid", "columns=160", "rows=60")
    sign("clip", "video", f"file={film}")
    sign("clip", "plasma", "blend=screen")
    return sign


def test_every_export_writes_its_file(busy_sign):
    busy_sign("set", "sign", "expand=30", "colors=true", "fps=100", "duration=0.06", "test_frames=yes")
    endings = {"preview": "mp4", "program": "mp4", "proposal": "pdf", "diagram": "png", "alignment": "png", "mask": "png"}
    formats = [kind["id"] for kind in json.loads(cli("kinds", "--json").stdout) if kind["role"] == "export"]
    of_two_wire = ["program", "alignment", "tray", "timings"]

    for name in sorted(formats, key=lambda name: name in of_two_wire):
        if name == "pdf":
            busy_sign("set", "grid", "columns=40", "rows=20")
        if name == "program":
            busy_sign("set", "sign", "device=two-wire", "fps=30", "test_frames=no", "projector_width=640", "projector_height=360")
        out = busy_sign.folder / f"{name}.{endings.get(name, name)}"
        busy_sign("export", name, out, *(["width=320"] if name == "preview" else []), env=THREADS)
        assert out.stat().st_size > 0


def test_the_player_feeds_two_links_and_follows_an_edit(busy_sign, controller, receiver):
    controller.start(busy_sign, f"adalight:{controller.port}?baud=4000000&wait=0&pixels=0-99", f"ddp://{receiver.address}", env=THREADS)
    assert controller.receive(enough=3000).startswith(b"Ada\0\x63")
    busy_sign("clip", "solid", "color=blue")
    while not controller.receive(enough=600).count(b"\0\0\xff" * 50):
        assert controller.player.poll() is None
    receiver.wait_for(b"\0\0\xff")
    controller.player.terminate()
    assert controller.receive().endswith(bytes(300))
    controller.finish()
