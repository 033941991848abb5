"""Network output on loopback; multicast in a network namespace of its own."""

import contextlib
import json
import re
import resource
import shutil
import socket
import struct
import subprocess
import sys

import numpy as np
import pytest
from conftest import CLI, PX, noise_sign, two_pixels
from controllers import Player, Receiver


@pytest.fixture
def noise(sign):
    """Three frames of 40 × 15 pixels in a zigzag, as their drive values."""
    noise_sign(sign, 40, 15, 3)
    sign("set", "sign", "device=ws2812b", "curve=srgb")
    sign("set", "grid", "wiring=serpentine")
    return sign.frames("drive")


def dissect(folder, packets, port, *fields):
    """What tshark reads in each datagram, as sent to the protocol's own port."""
    if shutil.which("tshark") is None:
        pytest.skip("tshark is absent")
    capture = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 101)
    for packet in packets:
        ip = struct.pack(">BBHIBBH4s4sHHHH", 0x45, 0, 28 + len(packet), 0, 64, 17, 0, *[socket.inet_aton("127.0.0.1")] * 2, 50000, port, 8 + len(packet), 0) + packet
        capture += struct.pack("<4I", 0, 0, len(ip), len(ip)) + ip
    (folder / "capture.pcap").write_bytes(capture)
    command = ["tshark", "-n", "-r", folder / "capture.pcap", "--enable-heuristic", "acn", "-o", "acn.dmx_enable:TRUE", "-T", "fields"]
    lines = subprocess.run(command + [f"-e{field}" for field in ("_ws.malformed", *fields)], capture_output=True, text=True, check=True).stdout.splitlines()
    assert len(lines) == len(packets) and all(line.startswith("\t") for line in lines), lines
    return [line.split("\t")[1:] for line in lines]


def levels(rows):
    """The channels in tshark's rows, which are such as "001-020: FF .. | 01"."""
    return bytes(int(value.replace(".", "0"), 16) for row in re.findall(r"\d{3}(?:-\d{3})?: ([^,]*)", rows) for value in row.replace("|", " ").split())


@pytest.mark.parametrize(
    "protocol, packet",
    [
        ("ddp", f"41 01 0B 01 00 00 00 00 00 06 {PX}"),
        ("tpm2net", f"9C DA 00 06 01 01 {PX} 36"),
        ("artnet?universe=291", f"41 72 74 2D 4E 65 74 00 00 50 00 0E 01 00 23 01 00 06 {PX}"),
        ("flaschen?x=5&y=8&layer=1", b"P6\n2 1\n#FT: 5 8 1\n255\n".hex() + PX),
    ],
)
def test_the_worked_examples(sign, receiver, protocol, packet):
    two_pixels(sign)
    assert receiver.play(sign, protocol, "end=hold") == [bytes.fromhex(packet)]


def test_sacn_matches_its_worked_example(sign, receiver):
    two_pixels(sign)
    (packet,) = receiver.play(sign, "sacn", "end=hold")
    assert packet[:22] == bytes.fromhex("00 10 00 00 41 53 43 2D 45 31 2E 31 37 00 00 00 70 74 00 00 00 04")
    assert packet[38:44] == bytes.fromhex("70 5E 00 00 00 02")
    assert packet[108:] == bytes.fromhex(f"64 00 00 00 00 00 01 70 11 02 A1 00 00 00 01 00 07 00 {PX}")


def test_tshark_reads_sacn(sign, receiver, noise):
    packets = receiver.play(sign, "sacn?universe=255&priority=150", frames=3)
    read = dissect(sign.folder, packets, 5568, "acn.dmx.universe", "acn.dmx.seq_number", "acn.dmx.priority", "acn.dmx.option_s", "acn.dmx.count", "acn.cid", "acn.dmx.data")
    frames = [read[i : i + 4] for i in range(0, len(read), 4)]
    assert len(frames) == 3 + 1 + 3 and len({row[5] for row in read}) == 1
    for n, frame in enumerate(frames):
        assert [row[:5] for row in frame] == [[str(255 + u), str(n), "150", str(int(n > 3)), "511" if u < 3 else "271"] for u in range(4)]
        assert b"".join(levels(row[6]) for row in frame) == (noise[n].tobytes() if n < 3 else bytes(1800))


def test_sacn_sync_follows_the_frame(sign, receiver, noise):
    *data, sync = receiver.play(sign, "sacn?sync=yes&channels=512", "end=hold")
    assert b"".join(packet[126:] for packet in data) == noise[0].tobytes() and len(data[0]) == 638
    assert sync[:22] == data[0][:16] + bytes.fromhex("70 21 00 00 00 08") and sync[22:38] == data[0][22:38]
    assert sync[38:44] == bytes.fromhex("70 0B 00 00 00 01") and sync[47:] == bytes(2)
    assert {packet[109:111] for packet in data} == {sync[45:47]} != {bytes(2)}


def test_tshark_reads_art_net(sign, receiver, noise):
    packets = receiver.play(sign, "artnet?universe=254&sync=yes&pixels=0-598", "end=hold", frames=3)
    read = dissect(sign.folder, packets, 6454, "artnet.header.opcode", "artnet.output.universe", "artnet.output.sequence", "artnet.output.length")
    for n in range(3):
        assert read[5 * n : 5 * n + 5] == [["0x5000", str(254 + u), str(n + 1), "510" if u < 3 else "268"] for u in range(4)] + [["0x5200", "", "", ""]]
        assert b"".join(packet[18:] for packet in packets[5 * n : 5 * n + 4]) == noise[n, :599].tobytes() + bytes(1)


@pytest.mark.parametrize("protocol, place, round_trip", [("ddp", 1, range(1, 16)), ("artnet", 12, range(1, 256)), ("sacn", 111, range(256))])
def test_sequence_numbers_wrap(sign, receiver, protocol, place, round_trip):
    two_pixels(sign)
    sign("set", "sign", "fps=1000")
    with Player(sign, f"{protocol}://{receiver.address}", "frames=300", "drop=no"):
        assert [receiver.recv(1000)[place] for _ in range(300)] == (list(round_trip) * 20)[:300]


def test_ddp_cuts_on_pixels_and_pushes_last(sign, receiver, noise):
    first, last = receiver.play(sign, "ddp", "end=hold")
    assert (first[:10].hex(), last[:10].hex()) == ("40010b010000000005a0", "41020b01000005a00168")
    assert first[10:] + last[10:] == noise[0].tobytes()
    sign("set", "sign", "device=sk6812-rgbw")
    assert {packet[2] for packet in receiver.play(sign, "ddp")} == {0x1B}


def test_tpm2net_packets_have_one_size(sign, receiver, noise):
    sign("set", "grid", "columns=41", "rows=25")
    packets = receiver.play(sign, "tpm2net", "end=hold")
    size = int.from_bytes(packets[0][2:4], "big")
    assert size % 3 == 0 and size <= 1464
    assert [(len(packet), packet[4], packet[5]) for packet in packets] == [(size + 7, n, 3) for n in (1, 2, 3)]
    assert b"".join(packet[6:-1] for packet in packets) == sign.frames("drive")[0].tobytes().ljust(3 * size, b"\0")


def test_flaschen_sends_bands_of_rows_whatever_the_wiring(sign, receiver, noise):
    canvas = np.zeros((15, 40, 3), np.uint8)
    packets = receiver.play(sign, "flaschen?datagram=1000", "end=hold")
    for packet in packets:
        head = re.match(rb"P6\n40 (\d+)\n(?:#FT: 0 (\d+) 0\n)?255\n", packet)
        top = int(head[2] or 0)
        canvas[top : top + int(head[1])] = np.frombuffer(packet[head.end() :], np.uint8).reshape(-1, 40, 3)
    sign("set", "grid", "wiring=rows")
    assert len(packets) == 3 and canvas.tobytes() == sign.frames("drive")[0].tobytes()


def test_opc_connects_again(sign):
    two_pixels(sign)
    with Receiver(socket.SOCK_STREAM) as server:
        assert "cannot be reached" in sign.refuses("play", f"opc://{server.address}")
        server.listen()
        with Player(sign, f"opc://{server.address}") as player:
            for _ in range(2):
                with server.accept()[0] as client:
                    assert client.recv(20, socket.MSG_WAITALL) == bytes.fromhex(f"00 00 00 06 {PX}" * 2)
                player.expect("cannot be reached")


def test_sacn_goes_to_each_universes_group(sign, noise):
    if subprocess.run("unshare -rn ip link set lo up".split(), capture_output=True).returncode != 0:
        pytest.skip("no network namespace can be made")
    listen = """if True:
        import socket, subprocess, sys
        groups = [socket.socket(type=socket.SOCK_DGRAM) for _ in range(4)]
        for group, address in zip(groups, ["239.255.0.255", "239.255.1.0", "239.255.1.1", "239.255.1.2"]):
            group.bind((address, 5568))
            group.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, socket.inet_aton(address) + bytes(4))
        subprocess.run(sys.argv[1:], check=True)
        sys.stdout.buffer.write(b"".join(group.recv(1000, socket.MSG_DONTWAIT)[126:] for group in groups))"""
    inside = ["unshare", "-rn", "sh", "-c", 'ip link set lo up multicast on && ip route add 239.0.0.0/8 dev lo && exec "$@"', "-"]
    heard = subprocess.run([*inside, sys.executable, "-c", listen, CLI, "play", sign.path, "sacn://?universe=255", "frames=1"], stdout=subprocess.PIPE, check=True)
    assert heard.stdout == noise[0].tobytes()


def outputs(sign):
    return json.loads(sign("outputs", "--json").stdout)


def test_ranges_regions_and_shapes_choose_the_pixels(sign, receiver, noise):
    x, y = sign.points().T
    assert receiver.play(sign, "ddp?pixels=9-5,100", "end=hold")[0][10:] == noise[0, [9, 8, 7, 6, 5, 100]].tobytes()
    inside = (x >= 100) & (x < 200) & (y >= 20) & (y < 70)
    assert receiver.play(sign, "ddp?region=100 20 100 50", "end=hold")[0][10:] == noise[0, inside].tobytes()
    sign("add", "grid", "name=Tail", "columns=3", "rows=1", "y=200")
    assert receiver.play(sign, "ddp?on=Tail", "end=hold")[0][10:] == sign.frames("drive")[0, 600:].tobytes()
    for query, cause, status in [("pixels=0-603", "below 603", 2), ("region=1 2 3", "not a region", 2), ("region=900 0 9 9", "no pixels", 1)]:
        assert cause in sign.refuses("play", f"ddp://{receiver.address}?{query}", status=status)


def test_universes_are_given_out_and_overlaps_flagged(sign):
    sign("add", "grid", "columns=100", "rows=10")
    for name, protocol, query in [("a", "sacn", "pixels=0-339"), ("b", "sacn", "pixels=340-499&universe=2"), ("c", "sacn", "pixels=500-599"), ("d", "artnet", "pixels=600-999")]:
        sign("output", f"{protocol}://127.0.0.1?{query}", f"name={name}")
    plan = outputs(sign)
    assert [(one["first_universe"], one["universes"]) for one in plan["outputs"]] == [(3, 2), (2, 1), (1, 1), (0, 3)] and not plan["warnings"]
    sign("set", "c", "universe=2", "pixels=490-589")
    warnings = " ".join(outputs(sign)["warnings"])
    assert "“c” overlaps “b”: 10 of" in warnings and "both use universe 2" in warnings and "No output sends 10 pixels" in warnings


def test_1024_modules_each_get_their_own_pixels(sign):
    sign("add", "grid", "columns=2", "rows=2", "panels_across=32", "panels_down=32")
    sign("clip", "plasma", "duration=0.1")
    drive = sign.frames("drive")[0].reshape(32, 32, -1)
    resource.setrlimit(resource.RLIMIT_NOFILE, resource.getrlimit(resource.RLIMIT_NOFILE)[1:] * 2)
    with contextlib.ExitStack() as stack:
        modules = {(0, 0): stack.enter_context(Receiver(host="127.7.1.1"))}
        port = modules[0, 0].port
        modules |= {(g, u): stack.enter_context(Receiver(host=f"127.7.{g + 1}.{u + 1}", port=port)) for g, u in np.ndindex(32, 32) if g or u}
        sign("play", f"ddp://127.7.{{group}}.{{unit}}:{port}", "frames=1", "end=hold")
        assert all(module.recv(100)[10:] == drive[place].tobytes() for place, module in modules.items())
    sign("set", "grid", "panels_down=33")
    assert "1056 modules" in sign.refuses("play", f"ddp://127.7.{{group}}.{{unit}}:{port}")


@pytest.mark.parametrize("across, down, chain, parallel, refresh, mapper", [(2, 1, 2, 1, 225, ""), (8, 3, 8, 3, 184, ""), (32, 2, 32, 2, 95, ""), (4, 4, 8, 2, 184, " --led-pixel-mapper=U-mapper")])
def test_hub75_is_worked_out(sign, across, down, chain, parallel, refresh, mapper):
    sign("set", "sign", "device=hub75", "scan=16")
    sign("add", "grid", "columns=32", "rows=32", f"panels_across={across}", f"panels_down={down}")
    plan = outputs(sign)["hub75"]
    assert (plan["chain"], plan["parallel"], round(plan["refresh"])) == (chain, parallel, refresh)
    assert plan["amps"] == pytest.approx(3.5 * across * down, rel=0.02)
    assert plan["flags"] == f"--led-rows=32 --led-cols=32 --led-chain={chain} --led-parallel={parallel} --led-pwm-bits=11{mapper}"
