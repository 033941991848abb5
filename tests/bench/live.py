"""Live output, timed where it arrives: on a pseudo-terminal and a loopback socket."""

import contextlib
import os
import socket
import struct
import subprocess
import time

import numpy as np

SO_TIMESTAMPNS = 35
SECONDS = 10


def counter(cli, name, columns, rows, fps):
    """A sign whose first bytes tell which of 250 frames it shows."""
    with open("count.fseq", "wb") as file:
        file.write(struct.pack("<4sHBBHIIB9x", b"PSEQ", 28, 0, 1, 28, 3, 250, 33) + bytes(n for n in range(250) for _ in range(3)))
    cli("new", name, f"fps={fps}")
    cli("add", name, "grid", f"columns={columns}", f"rows={rows}")
    cli("clip", name, "fseq", "file=count.fseq")


@contextlib.contextmanager
def playing(program, *words):
    with subprocess.Popen([program, "play", *words], stderr=subprocess.DEVNULL) as player:
        yield player
        player.terminate()


def over_uart(program, baud):
    """Takes bytes no faster than a UART would. Returns when each frame's last one is out, and which it was."""
    master, slave = os.openpty()
    size, arrivals, line_free = 6 + 3 * 990, [], 0
    with playing(program, "count.lumi", f"adalight:{os.ttyname(slave)}?baud={baud}"):
        while not arrivals or arrivals[-1][0] < arrivals[0][0] + 7:
            data = b""
            while len(data) < size:
                chunk = os.read(master, size - len(data))
                data, line_free = data + chunk, max(line_free, time.monotonic()) + 10 * len(chunk) / baud
            time.sleep(max(line_free - time.monotonic(), 0))
            arrivals.append((line_free, data[6]))
    return np.array(arrivals).T


def serial(program, cli):
    counter(cli, "count.lumi", 33, 30, "1000/33")
    for baud in (1_250_000, 115_200):
        times, frames = over_uart(program, baud)
        transmission = 10 * (6 + 3 * 990) / baud
        ages = times - (times[0] - transmission) - (frames - frames[0]) * 0.033
        print(f"990 pixels of a 30.3 fps show at {baud} baud: {(len(times) - 1) / np.ptp(times):.2f} fps, {int(np.ptp(frames)) + 1 - len(frames)} dropped;",
              f"at most {ages.max() / transmission:.2f} transmissions old on arrival")


def describe(times, fps):
    off = times - np.arange(len(times)) / fps
    off = np.abs(off - np.median(off)) * 1000
    return f"{(len(times) - 1) / np.ptp(times):.2f} fps; off the beat by {np.median(off):.2f} ms at the median, {np.percentile(off, 99):.2f} at the 99th percentile"


@contextlib.contextmanager
def ddp(program, cli, name, columns, rows):
    cli("new", name, "fps=60")
    cli("add", name, "grid", f"columns={columns}", f"rows={rows}")
    cli("clip", name, "plasma")
    with socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 24)
        receiver.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        receiver.bind(("127.0.0.1", 0))
        with playing(program, name, "ddp://127.0.0.1:%d" % receiver.getsockname()[1]) as player:
            yield receiver, player


def network(program, cli):
    starts, n_packets = [], 0
    with ddp(program, cli, "wall.lumi", 400, 250) as (receiver, _):
        while len(starts) <= 60 * SECONDS:
            packet, ((_, _, stamp),), _, _ = receiver.recvmsg(10, 64)
            n_packets += 1
            if packet[4:8] == bytes(4):
                starts.append(np.dot(struct.unpack("qq", stamp), (1, 1e-9)))
    print("100,000 pixels of plasma over DDP:", describe(np.array(starts), 60) + f"; {209 * 60 * SECONDS + 1 - n_packets} packets lost")

    start, ticks = time.monotonic(), []
    for n in range(60 * SECONDS):
        time.sleep(max(start + n / 60 - time.monotonic(), 0))
        ticks.append(time.monotonic())
    print("A bare timer loop:", describe(np.array(ticks), 60))


def endurance(program, cli):
    sizes = []
    with ddp(program, cli, "long.lumi", 100, 100) as (_, player):
        for _ in range(20):
            time.sleep(30)
            sizes.append(int(open(f"/proc/{player.pid}/statm").read().split()[1]) * os.sysconf("SC_PAGESIZE") // 1024)
    print(f"Ten minutes of 10,000 pixels at 60 fps: {sizes[0]} kB resident after 30 s, {sizes[-1]} kB at the end, {max(sizes)} kB at most")
