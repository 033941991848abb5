"""Players, and controllers on pseudo-terminals and loopback sockets of the tests' own."""

import contextlib
import os
import select
import socket
import subprocess
import time

CLI = os.environ["LUMINOTE_CLI"]
PATIENCE = 120


class Player(subprocess.Popen):
    def __init__(self, sign, *words, **options):
        super().__init__([CLI, "play", sign.path, *words], stderr=subprocess.PIPE, bufsize=0, **options)

    def expect(self, words):
        """Waits for a message."""
        said = ""
        while words not in said:
            assert select.select([self.stderr], [], [], PATIENCE)[0] and (line := self.stderr.readline()), said
            said += line.decode()
        return said

    def finish(self, status=0):
        message = self.communicate(timeout=PATIENCE)[1].decode()
        assert self.returncode == status, message
        return message

    def __exit__(self, *failure):
        self.terminate()
        self.finish()


class Controller(contextlib.AbstractContextManager):
    def __init__(self):
        self.master, self.slave = os.openpty()
        self.port = os.ttyname(self.slave)
        self.as_hardware = dict(os.environ, LD_PRELOAD=os.environ["LUMINOTE_PRETEND_UART"], PRETEND_UART=self.port)
        self.player = None

    def start(self, sign, *words, **options):
        self.player = Player(sign, *words, **options)

    def receive(self, enough=float("inf"), pause=0):
        """Reads until the player has ended, or `enough` bytes have come."""
        data, deadline = bytearray(), time.monotonic() + PATIENCE
        while len(data) < enough:
            assert time.monotonic() < deadline
            has_ended = self.player.poll() is not None
            if select.select([self.master], [], [], 0.1 if has_ended else 0.02)[0]:
                data += os.read(self.master, 4096)
                time.sleep(pause)
            elif has_ended:
                break
        return bytes(data)

    def finish(self, status=0):
        return self.player.finish(status)

    def unplug(self):
        if self.master is not None:
            os.close(self.master)
            os.close(self.slave)
        self.master = None

    def __exit__(self, *failure):
        self.unplug()


class Receiver(socket.socket):
    def __init__(self, kind=socket.SOCK_DGRAM, host="127.0.0.1", port=0):
        super().__init__(socket.AF_INET, kind)
        self.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self.bind((host, port))
        self.settimeout(PATIENCE)
        self.port = self.getsockname()[1]
        self.address = f"{host}:{self.port}"

    def take(self):
        """The datagrams that have come."""
        packets = []
        while select.select([self], [], [], 0)[0]:
            packets.append(self.recv(65536))
        return packets

    def play(self, sign, protocol, *words, frames=1):
        """Returns the datagrams of a run. `protocol` may have a query."""
        name, _, query = protocol.partition("?")
        sign("play", f"{name}://{self.address}?{query}", f"frames={frames}", "drop=no", *words)
        return self.take()

    def wait_for(self, tail):
        """Skips datagrams until one ends so."""
        deadline = time.monotonic() + PATIENCE
        while not self.recv(65536).endswith(tail):
            assert time.monotonic() < deadline
