"""Nothing is lost: saves that are killed or that race, and projects of earlier versions."""

import ctypes
import json
import os
import random
import select
import shutil
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from conftest import CLI

BASELINES = Path(__file__).parents[1] / "baselines"
IN_CREATE = 0x100


@contextmanager
def watching(folder):
    """Yields a function that waits for the next new file in the folder."""
    libc = ctypes.CDLL(None)
    watch = libc.inotify_init1(os.O_CLOEXEC)
    assert libc.inotify_add_watch(watch, bytes(folder), IN_CREATE) >= 0

    def wait():
        assert select.select([watch], [], [], 120)[0]
        os.read(watch, 65536)

    yield wait
    os.close(watch)


@pytest.mark.full_size
def test_200_kills_during_a_save_leave_the_old_or_the_new_project(sign):
    command = [CLI, "set", sign.path, "sign", "brightness=50"]
    sign("add", "grid", "columns=100", "rows=100")
    old = sign.path.read_bytes()
    with watching(sign.folder) as created, subprocess.Popen(command):
        created()
        start = time.monotonic()
    longest, new = time.monotonic() - start, sign.path.read_bytes()
    assert sign.info()["sign"]["brightness"] == "50"

    rng, n_cut_short = random.Random(1), 0
    with watching(sign.folder) as created:
        for _ in range(200):
            sign.path.write_bytes(old)
            with subprocess.Popen(command) as saver:
                created()
                time.sleep(longest * rng.random() ** 3)
                saver.kill()
            assert sign.path.read_bytes() in (old, new)
            n_cut_short += sign.path.read_bytes() == old
    assert n_cut_short > 0


def test_what_a_killed_save_left_is_swept_up_a_day_later(sign):
    stale, fresh, foreign = (sign.write(name, "x") for name in (".luminote-AAAAAA.part", ".luminote-BBBBBB.part", "mine.part"))
    for path in (stale, foreign):
        os.utime(path, (0, time.time() - 90_000))
    sign("add", "grid")
    assert (stale.exists(), fresh.exists(), foreign.exists()) == (False, True, True)


def test_edits_that_race_are_kept_or_refused_but_never_lost(sign):
    sign("add", "grid", "columns=300", "rows=200")
    editors = {f"c{i}": subprocess.Popen([CLI, "clip", sign.path, "solid", f"name=c{i}"], stderr=subprocess.PIPE, text=True) for i in range(8)}
    messages = {name: editor.communicate()[1] for name, editor in editors.items()}
    kept = {name for name, editor in editors.items() if editor.returncode == 0}

    assert kept and {clip["name"] for clip in sign.info()["clips"]} == kept
    assert all("Another program changed" in messages[name] for name in editors.keys() - kept)


@pytest.mark.parametrize("baseline", sorted(BASELINES.glob("*.lumi")), ids=lambda path: path.stem)
def test_a_project_of_each_format_version_opens_whole(sign, baseline):
    expected = json.loads(baseline.with_suffix(".json").read_text())
    shutil.copy(baseline, sign.path)

    for _ in ("as it was saved", "saved again"):
        info = sign.info()
        assert expected["sign"].items() <= info["sign"].items()
        for role in ("shapes", "clips", "outputs"):
            assert [(item["name"], item["kind"]) for item in info[role]] == [(item["name"], item["kind"]) for item in expected[role]]
            assert all(then["settings"].items() <= now["settings"].items() for then, now in zip(expected[role], info[role]))
        assert info["groups"] == expected["groups"]
        assert sign.points().tolist() == expected["points"]
        assert np.abs(sign.frames()[:: expected["frame_step"]].reshape(-1).astype(int) - list(bytes.fromhex(expected["frames"]))).max() <= 1
        assert sign("agenda", "clock=2030-01-07 00:00").stdout.decode().count("Señal") == expected["agenda_entries"]
        assert sign("clip", "solid", "name=new").stderr == "Added “new”.\n"
        sign("remove", "new")
