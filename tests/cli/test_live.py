"""Live output, on pseudo-terminals that the tests make themselves."""

import fcntl
import os
import select
import signal
import struct
import subprocess
import termios
import time

import numpy as np
import pytest
from conftest import CLI

PRETEND_PORT = "/dev/ttyPRETEND0"
TCGETS2 = 0x802C542A


class Controller:
    def __init__(self):
        self.master, self.slave = os.openpty()
        self.port = os.ttyname(self.slave)
        self.as_hardware = dict(os.environ, LD_PRELOAD=os.environ["LUMINOTE_PRETEND_UART"], PRETEND_UART=self.port)

    def start(self, sign, *words, **options):
        self.player = subprocess.Popen([CLI, "play", sign.path, *words], stderr=subprocess.PIPE, text=True, **options)

    def receive(self, enough=float("inf"), pause=0):
        """Reads until the player has ended, or `enough` bytes have come."""
        data, deadline = bytearray(), time.monotonic() + 300
        while len(data) < enough:
            assert time.monotonic() < deadline
            has_ended = self.player.poll() is not None
            if select.select([self.master], [], [], 0.2 if has_ended else 0.02)[0]:
                data += os.read(self.master, 4096)
                time.sleep(pause)
            elif has_ended:
                break
        return bytes(data)

    def finish(self, status=0):
        message = self.player.communicate(timeout=120)[1]
        assert self.player.returncode == status, message
        return message


@pytest.fixture
def controller():
    made = Controller()
    yield made
    if hasattr(made, "player"):
        made.player.kill()
    os.close(made.slave)
    if made.master is not None:
        os.close(made.master)


def adalight(frame):
    high, low = divmod(len(frame) - 1, 256)
    return b"Ada" + bytes([high, low, high ^ low ^ 0x55]) + frame.tobytes()


def test_the_sample_sign_arrives_through_libserialport_as_its_drive_export(sample_sign, controller):
    drive = sample_sign.frames("drive")
    controller.start(sample_sign, f"adalight:{PRETEND_PORT}?baud=1250000&wait=0", f"frames={len(drive)}", "drop=false", env=controller.as_hardware)
    assert controller.receive() == b"".join(map(adalight, [*drive, drive[0] * 0]))
    assert "0 dropped" in controller.finish()

    line = fcntl.ioctl(controller.slave, TCGETS2, bytes(44))
    input_flags, _, control_flags = struct.unpack_from("3I", line)
    assert struct.unpack_from("I", line, 40) == (1250000,)
    assert not input_flags & (termios.IXON | termios.IXOFF)
    assert not control_flags & (termios.HUPCL | termios.CRTSCTS | termios.PARENB | termios.CSTOPB)


def test_adalight_matches_the_worked_header(sign, controller):
    sign("add", "grid", "columns=30", "rows=10")
    sign("set", "sign", "curve=srgb")
    sign("clip", "solid", "color=#0a0d13")
    controller.start(sign, f"adalight:{controller.port}", "frames=1", "end=hold")
    assert controller.receive() == bytes.fromhex("41 64 61 01 2B 7F" + " 0A 0D 13" * 300)
    controller.finish()


def test_glediator_sends_ones_as_twos_to_the_projects_own_output(sign, controller):
    sign("set", "sign", "curve=srgb")
    for x, color in [(0, "#ff0000"), (10, "#018040")]:
        sign("add", "grid", "columns=1", "rows=1", f"x={x}", f"name=at {x}")
        sign("clip", "solid", f"color={color}", f"on=at {x}")
    assert "no outputs" in sign.refuses("play")
    sign("output", f"glediator:{controller.port}?baud=500000")
    controller.start(sign, "frames=2")
    assert controller.receive() == bytes.fromhex("01 FF 00 00 02 80 40" * 2 + "01 00 00 00 00 00 00")
    controller.finish()


def test_a_slow_link_drops_whole_frames(sign, controller):
    sign("add", "grid", "columns=200", "rows=100")
    sign("clip", "chase", "spacing=200", "speed=200", "duration=1")
    packets = [adalight(frame) for frame in sign.frames("drive")]
    controller.start(sign, f"adalight:{controller.port}", "frames=30", "end=hold")
    data, size = controller.receive(pause=0.01), len(packets[0])
    arrived = [packets.index(data[i : i + size]) for i in range(0, len(data), size)]
    assert arrived == sorted(arrived) and arrived[-1] == 29 and len(arrived) < 30
    controller.finish()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_endless_show_ends_dark(sign, controller, stop):
    sign("add", "grid", "columns=1", "rows=1")
    sign("clip", "solid", "color=white")
    controller.start(sign, f"adalight:{controller.port}")
    data = controller.receive(enough=27)
    controller.player.send_signal(stop)
    frames = np.frombuffer(data + controller.receive(), np.uint8).reshape(-1, 9)[:, 6:]
    assert (frames[:-1] == 255).all() and (frames[-1] == 0).all()
    controller.finish()


def test_an_unplugged_or_stalled_controller_is_reported(sign, controller):
    sign("add", "grid", "columns=200", "rows=100")
    controller.start(sign, f"adalight:{controller.port}")
    assert "stopped taking data" in controller.finish(status=1)

    controller.receive()
    controller.start(sign, f"adalight:{controller.port}")
    controller.receive(enough=1)
    os.close(controller.master)
    controller.master = None
    assert "went away" in controller.finish(status=1)


def test_an_absent_port_and_a_plain_file_are_refused(sign):
    sign("add", "grid")
    assert "Plug the controller in" in sign.refuses("play", f"adalight:{sign.folder}/ttyGone")
    assert "not a serial port" in sign.refuses("play", f"adalight:{sign.write('notes', 'mine')}")
    assert "Baud Rate" in sign.refuses("play", f"adalight:{sign.folder}/ttyGone?baud=fast", status=2)


@pytest.mark.parametrize("is_hardware", [False, True])
@pytest.mark.parametrize("claim", [lambda fd: fcntl.flock(fd, fcntl.LOCK_EX), lambda fd: fcntl.ioctl(fd, termios.TIOCEXCL)])
def test_a_busy_port_is_refused(sign, controller, is_hardware, claim):
    sign("add", "grid")
    claim(controller.slave)
    port, env = (PRETEND_PORT, controller.as_hardware) if is_hardware else (controller.port, None)
    assert "Close the other program" in sign.refuses("play", f"adalight:{port}", "frames=1", env=env)


@pytest.mark.parametrize("is_hardware", [False, True])
def test_a_forbidden_port_is_refused(sign, controller, is_hardware):
    sign("add", "grid")
    os.chmod(controller.port, 0)
    port, env = (PRETEND_PORT, controller.as_hardware) if is_hardware else (controller.port, None)
    as_mere_user = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []
    done = subprocess.run([*as_mere_user, CLI, "play", sign.path, f"adalight:{port}", "frames=1"], capture_output=True, text=True, env=env)
    assert done.returncode == 1 and "dialout" in done.stderr
