"""Trimming, framing and grading of video, and formats beyond the ordinary."""

import socket
import subprocess

import numpy as np
import pytest
from conftest import encode, ffmpeg, sample, to_linear, to_srgb
from PIL import Image, ImageSequence


def grid(sign, columns, rows):
    sign("add", "grid", f"columns={columns}", f"rows={rows}")
    return lambda: sign.frames().reshape(-1, rows, columns, 3).astype(int)


def still(sign, picture):
    Image.fromarray(picture.astype(np.uint8)).save(sign.folder / "still.png")
    return f"file={sign.folder / 'still.png'}"


def counting(sign, n, rate=30):
    return f"file={encode(sign, 'n.mkv', np.broadcast_to(np.arange(n)[:, None, None, None], (n, 8, 8, 3)), '-c:v', 'ffv1', rate=rate)}"


@pytest.mark.parametrize(
    "settings, expected",
    [(["from=0.2", "to=0.5"], range(6, 15)), (["speed=2"], range(0, 60, 2)), (["speed=0.5", "to=0.1"], [0, 0, 1, 1, 2, 2]),
     (["from=1", "to=1.1", "duration=0.3"], [30, 31, 32] * 3), (["to=0.1", "duration=0.2", "loop=no"], [0, 1, 2, 2, 2, 2]),
     (["skip=1.8"], range(54, 60)), (["speed=0:1:hold; 0.1:0", "duration=0.2"], [0, 1, 2, 3, 3, 3])],
    ids=str,
)
def test_trim_speed_and_loop_choose_the_pictures(sign, settings, expected):
    frames = grid(sign, 1, 1)
    sign("clip", "video", counting(sign, 60), *settings)
    assert frames()[:, 0, 0, 0].tolist() == list(expected)


@pytest.mark.parametrize("rate, exact", [(24, (24, 1)), ("30000/1001", (30000, 1001))])
def test_other_rates_keep_their_cadence(sign, rate, exact):
    frames = grid(sign, 1, 1)
    sign("clip", "video", counting(sign, 240, rate))
    shown = frames()[:, 0, 0, 0]
    due = np.arange(len(shown)) / 30 * exact[0] / exact[1]
    # The container rounds times to a millisecond.
    assert (shown >= np.floor(due + 1e-9)).all() and (shown <= due + 0.001 * 30).all()


def test_an_empty_trim_is_refused(sign):
    assert "lasts 2 s" in sign.refuses("clip", "video", counting(sign, 60), "from=3", status=2)


@pytest.mark.parametrize(
    "settings, expect",
    [(["rotation=90"], lambda p: np.rot90(p, -1)), (["x=20", "y=-10"], lambda p: np.pad(p, ((0, 1), (2, 0), (0, 0)))[1:, :-2]),
     (["zoom=200"], lambda p: p[2:6, 2:6].repeat(2, 0).repeat(2, 1)), (["crop_left=50", "crop_bottom=75", "fit=stretch"], lambda p: p[:2, 4:].repeat(4, 0).repeat(2, 1)),
     (["crop_right=50", "fit=contain"], lambda p: np.pad(p[:, :4], ((0, 0), (2, 2), (0, 0)))), (["crop_top=37.5", "fit=actual"], lambda p: np.pad(p[3:], ((1, 2), (0, 0), (0, 0))))],
    ids=lambda value: str(value)[:24] if isinstance(value, list) else "",
)
def test_a_picture_is_turned_moved_zoomed_and_cropped(sign, settings, expect):
    picture, frames = np.random.default_rng(1).integers(0, 256, (8, 8, 3)), grid(sign, 8, 8)
    sign("clip", "video", still(sign, picture), *settings)
    assert (frames()[0] == expect(picture)).all()


@pytest.mark.parametrize("footprint, margin", [(0, 2), (20, 2), (60, 1), (100, 0)])
def test_the_footprint_runs_from_a_point_to_the_cell(sign, footprint, margin):
    picture, frames = np.random.default_rng(2).integers(0, 256, (20, 20, 3)), grid(sign, 4, 4)
    sign("clip", "video", still(sign, picture), f"footprint={footprint}")
    cells = to_linear(picture).reshape(4, 5, 4, 5, 3)[:, margin : 5 - margin, :, margin : 5 - margin]
    assert frames()[0] == pytest.approx(to_srgb(cells.mean(axis=(1, 3))), abs=0.6)


def test_brightness_contrast_and_saturation(sign):
    frames, light = grid(sign, 1, 1), to_linear(np.array([200, 100, 50]))
    sign("clip", "video", still(sign, np.array([[[200, 100, 50]]])), "brightness=50")
    assert frames()[0, 0, 0] == pytest.approx(to_srgb(light / 2), abs=0.6)
    sign("set", "video", "brightness=100", "saturation=0")
    assert frames()[0, 0, 0] == pytest.approx(to_srgb(light @ (0.2126, 0.7152, 0.0722)), abs=0.6)
    sign("set", "video", "saturation=100", "contrast=150")
    assert (np.sign(frames()[0, 0, 0] - (200, 100, 50)) == (1, -1, -1)).all()


def test_the_sample_banner_scrolls_without_blur(sign):
    path, frames = sample("ppm/runtext16.ppm"), grid(sign, 32, 16)
    sign("clip", "video", f"file={path}", "motion=left")
    banner = np.array(Image.open(path))
    assert (frames() == [np.roll(banner, -step, axis=1)[:, :32] for step in range(281)]).all()
    sign("set", "video", "motion_speed=13", "motion=right")
    assert (frames()[:600] == [np.roll(banner, step * 13 // 30, axis=1)[:, -32:] for step in range(600)]).all()


def test_wide_pixels_are_shown_wide(sign):
    frames = grid(sign, 8, 8)
    sign("clip", "video", f"file={encode(sign, 'w.mp4', np.full((2, 16, 16, 3), 255), '-vf', 'setsar=2')}", "fit=contain")
    assert (frames()[0, :, 0, 0] > 250).tolist() == [False] * 2 + [True] * 4 + [False] * 2


@pytest.mark.parametrize("name, options", [("a.mov", ["-c:v", "png"]), ("a.webm", ["-pix_fmt", "yuva420p", "-lossless", 1])])
def test_transparency_lets_lower_clips_through(sign, name, options):
    frames = grid(sign, 1, 1)
    ffmpeg("-f", "lavfi", "-i", "color=red@0.5:s=16x16:d=0.2,format=rgba", *options, sign.folder / name)
    sign("clip", "solid", "color=blue")
    sign("clip", "video", f"file={sign.folder / name}")
    assert frames()[0, 0, 0] == pytest.approx((187, 0, 188), abs=3)


@pytest.mark.parametrize("disposal", [1, 2, 3])
def test_a_gif_keeps_its_delays_and_disposal(sign, disposal):
    pictures = np.zeros((3, 4, 4), np.uint8)
    for k in range(3):
        pictures[k, k, : k + 2] = k + 1
    images = [Image.fromarray(picture, "P") for picture in pictures]
    for image in images:
        image.putpalette([0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255])
    images[0].save(sign.folder / "g.gif", save_all=True, append_images=images[1:], duration=[100, 300, 200], disposal=[1, disposal, 1], transparency=0, optimize=False)
    seen = np.array([np.array(image.convert("RGBA")) for image in ImageSequence.Iterator(Image.open(sign.folder / "g.gif"))])
    frames = grid(sign, 4, 4)
    sign("clip", "video", f"file={sign.folder / 'g.gif'}")
    assert (frames() == (seen[..., :3] * (seen[..., 3:] > 0)).repeat([3, 9, 6], axis=0)).all()


@pytest.mark.parametrize("transfer", ["smpte2084", "arib-std-b67"])
def test_hdr_keeps_midtones_and_rolls_off_highlights(sign, transfer):
    colours = [(0.02, 0.02, 0.02), (0.18, 0.18, 0.18), (0.4, 0.3, 0.25), (1, 1, 1), (2, 2, 2), (4.9, 4.9, 4.9), (3, 1.5, 0.3)]
    planes = np.array(colours, np.float32).T[[1, 2, 0], None].repeat(16, 1).repeat(16, 2)
    convert = f"zscale=tin=linear:pin=bt709:min=gbr:t={transfer}:p=bt2020:m=bt2020nc:r=tv:npl=203,format=yuv444p10le"
    ffmpeg("-f", "rawvideo", "-pix_fmt", "gbrpf32le", "-s", "112x16", "-i", "-", "-vf", convert, "-c:v", "ffv1", "-color_trc", transfer, "-color_primaries", "bt2020", "-colorspace", "bt2020nc", sign.folder / "h.mkv", input=planes.tobytes() * 2)
    frames = grid(sign, 7, 1)
    sign("clip", "video", f"file={sign.folder / 'h.mkv'}")
    shown = frames()[0, 0]
    # zimg applies HLG's system gamma to each channel, where BT.2100 applies it to the luminance.
    assert shown[:3] == pytest.approx(to_srgb(np.array(colours[:3])), abs=1.5 if transfer == "smpte2084" else 4)
    assert 215 < shown[3, 0] < shown[4, 0] < shown[5, 0] and shown[5, 0] > 253
    assert shown[6, 0] > shown[6, 1] + 40 > shown[6, 2] + 80


@pytest.mark.parametrize("name, codec", [("d.mp4", "libx264"), ("d.webm", "libvpx-vp9"), ("d.avi", "mjpeg")])
def test_damage_is_reported_with_its_time(sign, name, codec):
    path = sign.folder / name
    ffmpeg("-f", "lavfi", "-i", "testsrc2=s=96x64:d=6:r=10", "-c:v", codec, "-g", 5, path)
    grid(sign, 2, 2)
    sign("clip", "video", f"file={path}")
    probe = ["ffprobe", "-v", "error", "-show_entries", "packet=pts_time,size,pos", "-of", "csv=p=0", path]
    packets = [line.split(",") for line in subprocess.run(probe, capture_output=True, text=True).stdout.split()]
    data = bytearray(path.read_bytes())
    for time, size, position in packets:
        if 3 <= float(time) < 4:
            data[int(position) + 4 : int(position) + int(size)] = bytes(int(size) - 4)
    path.write_bytes(data)
    message = sign.refuses("check")
    assert name in message and 2.5 <= float(message.split(" at ")[1].split()[0]) <= 3.2


def test_a_missing_video_is_relinked(sign):
    frames, path = grid(sign, 1, 1), sign.folder / "n.mkv"
    sign("clip", "video", counting(sign, 30), "speed=2")
    before = frames()
    moved = path.rename(sign.folder / "moved.mkv")
    assert sign.info()["frames"] == 15 and "n.mkv" in sign.refuses("check")
    sign("set", "video", f"file={moved}")
    assert (frames() == before).all()


def test_media_never_opens_a_connection(sign):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        url = f"http://127.0.0.1:{server.getsockname()[1]}/v.ts"
        sign.write("a.mp4", f"#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n{url}\n#EXT-X-ENDLIST\n")
        sign.write("b.mp4", f"ffconcat version 1.0\nfile {url}\n")
        for name in ("a.mp4", "b.mp4", url):
            sign.refuses("clip", "video", f"file={name}", cwd=sign.folder)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_memory_does_not_grow_with_a_clips_length(sign):
    grid(sign, 4, 4)
    peaks = []
    for seconds in (4, 120):
        ffmpeg("-f", "lavfi", "-i", f"testsrc=s=160x120:d={seconds}:r=30", "-preset", "ultrafast", sign.folder / "m.mp4")
        sign(*(("clip",) if seconds == 4 else ("set",)), "video", f"file={sign.folder / 'm.mp4'}")
        peaks.append(sign.peak_kib("export", "frames", "-"))
    # The longer clip's pictures come to 100 MB.
    assert peaks[1] < peaks[0] + 5000
