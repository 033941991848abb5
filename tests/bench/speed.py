"""The pipeline's stages, each beside its peer."""

import json
import os
import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import two_wire_decoder
from harness import BUILD, CLI, RUNS, cli

FFMPEG = ["ffmpeg", "-v", "error", "-y"]
NOWHERE = ["-f", "null", "-"]


@dataclass(order=True)
class Run:
    seconds: float
    megabytes: float
    said: str

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def run(*words):
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, words)], check=True, capture_output=True, text=True)
    return Run(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.stdout)


def race(*commands, runs=RUNS):
    """Each command's best run. They take turns, so that a slow spell of the machine hits all alike."""
    return [min(own) for own in zip(*([run(*command) for command in commands] for _ in range(runs)))]


def stage(name, project):
    runs = [run(BUILD / "tests/bench-stages", name, project) for _ in range(RUNS)]
    figures = [json.loads(one.said) for one in runs]
    return {key: min(one[key] for one in figures) for key in figures[0]} | {"megabytes": runs[0].megabytes}


def project(name, settings, shape, *clips):
    Path(name).unlink(missing_ok=True)
    cli("new", name, *settings.split())
    cli("add", name, *shape.split())
    for clip in clips:
        cli("clip", name, *clip.split())
    return name


def film(name, size, n_frames):
    """A moving test card with a little grain, coded as cameras and editors do: about 8 Mbit/s at 1080p."""
    if not Path(name).exists():
        rate = f"{8 * int(size.split('x')[1]) ** 2 // 1080**2}M"
        run(*FFMPEG, "-f", "lavfi", "-i", f"testsrc2=s={size}:r=30,noise=alls=4:allf=t", "-frames:v", n_frames, "-preset", "veryfast", "-b:v", rate, "-pix_fmt", "yuv420p", name)
    return name


def video():
    np.savetxt("scatter.csv", np.random.default_rng(1).random((20_000, 2)) * (1920, 1080), "%.2f", ",")
    grid, scatter = "grid columns=192 rows=108", "points file=scatter.csv"
    for label, source, shape in (
        ("1080p on 192 × 108", film("hd.mp4", "1920x1080", 300), grid),
        ("1080p on 20,000 scattered", "hd.mp4", scatter),
        ("4K on 192 × 108", film("4k.mp4", "3840x2160", 90), grid),
    ):
        project("video.lumi", "fps=30", shape, f"video file={source} fit=stretch")
        ours, peer, bare, limit = race(
            [CLI, "export", "video.lumi", "frames", "frames.rgb"],
            [*FFMPEG, "-i", source, "-vf", "scale=192:108:flags=area", "-pix_fmt", "rgb24", "peer.rgb"],
            [*FFMPEG, "-i", source, "-vf", "scale=192:108:flags=area", *NOWHERE],
            [*FFMPEG, "-i", source, *NOWHERE],
            runs=7,
        )
        print(f"Video, {label}: {ours}; {ours.seconds / peer.seconds:.2f}× the time of ffmpeg's area scaling ({peer}),",
              f"{ours.seconds / bare.seconds:.2f}× if that writes nothing, {ours.seconds / limit.seconds:.2f}× decoding alone", flush=True)


def program():
    noise = np.random.default_rng(1).integers(0, 256, (300, 5000, 3), np.uint8)
    subprocess.run([*FFMPEG, *"-f rawvideo -pix_fmt rgb24 -s 100x50 -r 30 -i - -c:v ffv1 noise.mkv".split()], input=noise.tobytes(), check=True)
    project("noise.lumi", "device=two-wire duration=1", "grid columns=100 rows=50", "video file=noise.mkv")
    export = [CLI, "export", "noise.lumi", "program", "p.mp4", "lead=0.05"]
    run(*export, "lossless=yes", "verify=no")
    run(*FFMPEG, "-i", "p.mp4", "frames.y4m")
    ours, checked, peer = race([*export, "verify=no"], export, [*FFMPEG, "-i", "frames.y4m", "-preset", "ultrafast", "peer.mp4"])
    os.remove("frames.y4m")
    wrong = np.unpackbits(two_wire_decoder.decode(Path("p.mp4")).astype(np.uint8) ^ noise[:30]).sum()
    size, peer_size = (os.path.getsize(name) / 2**20 for name in ("p.mp4", "peer.mp4"))
    print(f"Programming video, 1 s of noise on 5,000 pixels: {ours}; {peer.seconds / ours.seconds:.1f}× the speed of x264 ultrafast ({peer});",
          f"with verifying {checked}, {peer.seconds / checked.seconds:.1f}×; a file of {size:.1f} MB against {peer_size:.1f}; {wrong} wrong bits")
    cli("set", "noise.lumi", "sign", "duration=10")
    print(f"  10 s of it, with verifying: {run(*export)}; a file of {os.path.getsize('p.mp4') / 2**20:.0f} MB", flush=True)


def drive():
    n_frames = 30
    nodes = np.stack(np.meshgrid(*[np.linspace(0, 1, 33)] * 3, indexing="ij")[::-1], -1).reshape(-1, 3)
    np.savetxt("table.cube", nodes**1.1, "%.6f", header="LUT_3D_SIZE 33", comments="")
    np.random.default_rng(1).integers(0, 256, (n_frames, 1000, 1000, 3), np.uint8).tofile("random.rgb")
    for label, source in (("a fractal", "-f lavfi -i mandelbrot=s=1000x1000:r=30"), ("random colours", "-f rawvideo -pix_fmt rgb24 -s 1000x1000 -r 30 -i random.rgb")):
        run(*FFMPEG, *source.split(), "-frames:v", n_frames, "-c:v", "rawvideo", "-pix_fmt", "bgr24", "content.avi")
        project("drive.lumi", "device=five-primary light=overcast compensate=site expand=60", "grid columns=1000 rows=1000 pitch=20", "video file=content.avi")
        ours = stage("drive", "drive.lumi")
        feed = [*FFMPEG, "-stream_loop", 4, "-i", "content.avi"]
        peer, bare = race([*feed, "-vf", "lut3d=table.cube", *NOWHERE], [*feed, *NOWHERE])
        lut3d = (peer.seconds - bare.seconds) / (5 * n_frames)
        print(f"Drive stage, {label}: {1000 * ours['frame']:.1f} ms a frame, {ours['megabytes']:.0f} MB; {ours['frame'] / lut3d:.2f}× the time of lut3d ({1000 * lut3d:.1f} ms);",
              f"{ours['glpk'] / ours['frame']:.0f}× the speed of GLPK; the first frame after a slider {1000 * ours['rebuild']:.0f} ms, the first 30 {1000 * ours['first_pass']:.0f} ms each", flush=True)


def simulator():
    for columns, rows in ((133, 75), (422, 237)):
        ours = stage("simulator", project("lit.lumi", "", f"grid columns={columns} rows={rows} pitch=12", "plasma"))
        print(f"Simulator, {ours['pixels']} pixels at 1080p: {1000 * ours['frame']:.1f} ms a frame, {ours['megabytes']:.0f} MB;",
              f"{ours['cairo'] / ours['frame']:.1f}× the speed of Cairo's gradients ({1000 * ours['cairo']:.0f} ms); a new view takes {1000 * ours['first']:.0f} ms", flush=True)


def effects():
    for settings, names in (("device=ws2812b", "plasma rainbow twinkle"), ("device=ws2812b", "fire noise chase"), ("device=five-primary expand=60", "plasma rainbow twinkle")):
        clips = [f"{name} blend={blend}" for name, blend in zip(names.split(), ("normal", "screen", "add"))]
        ours = stage("show", project("show.lumi", settings, "grid columns=1000 rows=1000", *clips))
        print(f"Effects, {names} on 1,000,000 pixels, {settings}: {1000 * ours['frame']:.1f} ms a frame, {ours['megabytes']:.0f} MB; {1 / 30 / ours['frame']:.2f}× real time", flush=True)


def large():
    for label, shapes in (("a grid", ["grid columns=400 rows=250", "grid columns=1000 rows=1000"]), ("a hex fill", [f"ellipse width=3320 height=3320 place=hex pitch={pitch}" for pitch in (10, 3.162)])):
        for name, shape in zip(("small", "large"), shapes):
            project(f"{name}.lumi", "", f"{shape} name=panel", "plasma")
        for job, words in (("moved", ["set", "{}", "panel", "x=5"]), ("with a pixel deleted", ["edit", "{}", "delete-pixels", "pixels=7"])):
            small, big = race(*([CLI, *(word.format(shutil.copy(f"{name}.lumi", f"{name}-copy.lumi")) for word in words)] for name in ("small", "large")))
            print(f"Opened, {job} and saved, {label} of 1,000,000: {big}; {big.seconds / small.seconds:.1f}× the time of 100,000 ({small})", flush=True)
