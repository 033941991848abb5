"""An unattended sign: its schedule, reloading, and the systemd unit."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import CLI
from controllers import Player

RED, GREEN, BLUE, BLACK = (bytes.fromhex(color) for color in ("ff0000", "00ff00", "0000ff", "000000"))


@pytest.fixture
def panel(sign):
    """One pixel, and three clips of three frames."""
    sign("add", "grid", "columns=1", "rows=1")
    for n, color in enumerate([RED, GREEN, BLUE]):
        sign("clip", "solid", f"name={'RGB'[n]}", f"color=#{color.hex()}", f"start={n / 10}", "duration=0.1")
    return sign


def colors(packets):
    return [packet[10:] for packet in packets]


def test_the_agenda_follows_days_dates_and_hours(panel):
    panel("schedule", "playlist", "name=Week", "days=Mon-Fri", "from=7:30", "until=18:00")
    panel("schedule", "playlist", "name=Party", "days=fri", "from=17:00", "until=02:00")
    panel("schedule", "playlist", "name=New Year", "first_date=12-31", "last_date=01-01")
    panel("schedule", "dimming", "days=fri", "from=23:00", "until=01:00", "brightness=25")
    assert panel("agenda", "clock=2030-12-27 00:00").stdout.decode().splitlines()[:10] == [
        "Fri 2030-12-27 00:00\t0 %\t(dark)",
        "Fri 2030-12-27 07:30\t100 %\tWeek",
        "Fri 2030-12-27 17:00\t100 %\tParty",
        "Fri 2030-12-27 23:00\t25 %\tParty",
        "Sat 2030-12-28 01:00\t100 %\tParty",
        "Sat 2030-12-28 02:00\t0 %\t(dark)",
        "Mon 2030-12-30 07:30\t100 %\tWeek",
        "Mon 2030-12-30 18:00\t0 %\t(dark)",
        "Tue 2030-12-31 00:00\t100 %\tNew Year",
        "Thu 2031-01-02 00:00\t0 %\t(dark)",
    ]


@pytest.mark.parametrize("key, cause", [("days=someday", "not days"), ("from=25:00", "not a time"), ("first_date=02-30", "not a date"), ("play=R, Q", "No clip is called “Q”")])
def test_a_bad_entry_is_refused(panel, key, cause):
    assert cause in panel.refuses("schedule", "playlist", key, status=2)


def test_a_playlist_plays_its_clips_in_turn_and_follows_their_names(panel, receiver):
    panel("schedule", "playlist", "play=B, R + G", "from=08:00", "until=20:00")
    panel("set", "B", "name=Blue")
    assert colors(receiver.play(panel, "ddp", "clock=2030-01-01 12:00", frames=12)) == [BLUE] * 3 + [RED] * 3 + [GREEN] * 3 + [BLUE] * 3 + [BLACK]
    assert set(colors(receiver.play(panel, "ddp", "clock=2030-01-01 21:00", frames=5))) == {BLACK}


def test_the_show_changes_on_the_hour(panel, receiver):
    panel("schedule", "playlist", "play=R")
    panel("schedule", "playlist", "name=Evening", "play=G", "from=20:00")
    panel("schedule", "dimming", "from=20:00", "brightness=20")
    with Player(panel, f"ddp://{receiver.address}", "clock=2030-01-01 19:59:58") as player:
        player.expect("Playing “Evening”")
        receiver.wait_for(bytes([0, 51, 0]))


def test_a_changed_project_is_taken_up_and_a_bad_one_is_not(panel, receiver):
    panel("schedule", "playlist", "play=R")
    panel("output", f"ddp://{receiver.address}")
    with Player(panel) as player:
        receiver.wait_for(RED)
        panel("set", "playlist", "play=G")
        receiver.wait_for(GREEN)

        panel("set", "ddp", "region=500 500 1 1")
        assert "no pixels to send" in player.expect("the old show goes on")
        sound = panel.path.read_bytes()
        for spoil in (lambda: panel.path.write_bytes(sound[:5000]), panel.path.unlink):
            spoil()
            player.expect("the old show goes on")
            receiver.take()
            assert receiver.recv(100)[10:] == GREEN

        panel.path.write_bytes(sound)
        panel("set", "playlist", "play=B")
        panel("set", "ddp", "region=")
        receiver.wait_for(BLUE)


def test_a_changed_message_file_is_taken_up(sign, receiver):
    sign("add", "grid", "columns=12", "rows=8")
    sign("clip", "text", f"file={sign.write('news.txt', 'B')}", "motion=still")
    after = sign.frames("drive")[0].tobytes()
    sign.write("news.txt", "A")
    with Player(sign, f"ddp://{receiver.address}"):
        assert receiver.recv(1000)[10:] != after
        sign.write("news.txt", "B")
        receiver.wait_for(after)


def test_systemd_accepts_the_unit(tmp_path):
    if shutil.which("systemd-analyze") is None:
        pytest.skip("systemd is absent")
    unit = tmp_path / "luminote-play@srv-lobby.lumi.service"
    unit.write_text((Path(__file__).parents[2] / "data/luminote-play@.service.in").read_text().replace("@bindir@", os.path.dirname(CLI)))
    done = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert (done.returncode, "luminote" in done.stderr) == (0, False), done.stderr


@pytest.mark.parametrize("days", ["weekends", "Sáb-Dom", "sab, domingo", "周六,周日"])
def test_days_are_named_in_any_of_our_languages_whatever_the_locale(panel, days):
    panel("schedule", "playlist", "play=R", "days=sat,sun")
    expected = panel("agenda", "clock=2030-01-07 00:00").stdout
    panel("set", "playlist", f"days={days}")
    assert panel("agenda", "clock=2030-01-07 00:00").stdout == expected and b"Sat" in expected
