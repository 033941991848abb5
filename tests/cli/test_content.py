"""Video and stills, checked against what ffmpeg decodes and NumPy averages."""

import io
import subprocess

import numpy as np
import pytest
from conftest import encode, ffmpeg, sample, to_linear, to_srgb
from PIL import Image, ImageOps


def overlaps(cells, size):
    """[cell, picture row or column]: the share of each cell that it makes up."""
    edges, at = np.linspace(0, size, cells + 1)[:, None], np.arange(size)
    return np.clip(np.minimum(edges[1:], at + 1) - np.maximum(edges[:-1], at), 0, None) * cells / size


def reference(path, columns, rows):
    """Every picture of the file, upright, averaged in linear light: [picture, pixel, channel]."""
    width, height = Image.open(io.BytesIO(ffmpeg("-i", path, "-frames", 1, "-f", "apng", "-"))).size
    raw = ffmpeg("-i", path, "-vsync", "passthrough", "-sws_flags", "accurate_rnd+full_chroma_int", "-f", "rawvideo", "-pix_fmt", "rgba", "-")
    table, result = to_linear(np.arange(256)).astype(np.float32), []
    for picture in np.frombuffer(raw, np.uint8).reshape(-1, height, width, 4):
        light = table[picture[..., :3]] * (picture[..., 3:] / np.float32(255))
        down = (overlaps(rows, height).astype(np.float32) @ light.reshape(height, -1)).reshape(rows, width, 3)
        result.append(to_srgb(overlaps(columns, width) @ down).reshape(-1, 3))
    return np.array(result)


def picture_times(path):
    command = ["ffprobe", "-v", "error", "-select_streams", "v", "-show_entries", "frame=best_effort_timestamp_time", "-of", "default=nw=1:nk=1", path]
    times = np.array(subprocess.run(command, capture_output=True, check=True).stdout.split(), float)
    return times - times[0]


@pytest.mark.parametrize("name, options", [("c.png", []), ("c.gif", ["-pix_fmt", "gray"]), ("c.mp4", ["-qp", 0, "-pix_fmt", "yuv420p"]), ("c.mkv", ["-c:v", "ffv1", "-pix_fmt", "yuv444p10le"])])
def test_a_fine_checkerboard_averages_to_188(sign, name, options):
    board = np.indices((1, 64, 64, 3))[1:3].sum(axis=0) % 2 * 255
    sign("add", "grid", "columns=4", "rows=4")
    sign("clip", "video", f"file={encode(sign, name, board, *options)}", "fit=stretch")
    assert (sign.frames() == 188).all()


@pytest.mark.parametrize("name", ["odd-size-161x121.webm", "rotated-90.mp4", "vfr-full-range.mp4", "10bit-bt2020.webm", "transparent-star.gif"])
def test_sample_videos_agree_with_ffmpeg(sign, name):
    path = sample(f"video/{name}")
    sign("add", "grid", "columns=18", "rows=32")
    sign("clip", "video", f"file={path}", "fit=stretch")
    frames = sign.frames()
    on_show = np.searchsorted(picture_times(path), np.arange(len(frames)) / 30 + 0.0005, side="right") - 1
    assert np.abs(frames - reference(path, 18, 32)[on_show]).mean(axis=(1, 2)).max() < 1


@pytest.mark.parametrize("name, rate, options", [("n.mp4", "30000/1001", ["-qp", 0]), ("n.mkv", 30, ["-c:v", "ffv1"]), ("n.ts", 24, ["-qp", 4, "-g", 7, "-c:v", "libx264"])])
def test_every_picture_shows_once_at_its_own_rate_and_then_repeats(sign, name, rate, options):
    levels = np.arange(24) * 10
    pictures = np.broadcast_to(levels[:, None, None, None], (24, 16, 16, 3))
    sign("add", "grid", "columns=1", "rows=1")
    sign("set", "sign", f"fps={rate}")
    sign("clip", "video", f"file={encode(sign, name, pictures, *options, rate=rate)}")
    assert sign.info()["frames"] == 24
    sign("set", "sign", "duration=2.5")
    shown = sign.frames()[:, 0, 0]
    assert shown == pytest.approx(np.resize(levels, len(shown)), abs=2)


@pytest.mark.parametrize("name", ["long.mp4", "long.mkv", "long.ts"])
def test_seeking_gives_the_picture_that_playing_does(sign, name):
    ffmpeg("-f", "lavfi", "-i", "testsrc=s=64x48:d=20:r=10", "-c:v", "libx264", "-g", 23, sign.folder / name)
    sign("add", "grid", "columns=8", "rows=6")
    sign("clip", "video", f"file={sign.folder / name}")
    sign("set", "sign", "fps=10")
    played = sign.frames()
    sign("set", "sign", "fps=10/47", "duration=60")
    jumped = sign.frames()
    assert (jumped == played[np.arange(len(jumped)) * 47 % 200]).all()


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photo_stands_as_its_exif_says(sign, orientation):
    stored = Image.fromarray(np.kron(np.arange(6).reshape(2, 3) * 50, np.ones((16, 16))).astype(np.uint8))
    exif = Image.Exif()
    exif[0x112] = orientation
    stored.convert("RGB").save(sign.folder / "p.jpg", exif=exif, quality=100)
    upright = np.array(ImageOps.exif_transpose(Image.open(sign.folder / "p.jpg")))[8::16, 8::16, 0]
    sign("add", "grid", f"columns={upright.shape[1]}", f"rows={upright.shape[0]}")
    sign("clip", "video", f"file={sign.folder / 'p.jpg'}")
    assert sign.frames()[0, :, 0] == pytest.approx(upright.ravel(), abs=2)


@pytest.mark.parametrize("fit, expected", [("stretch", [10] * 2 + [200] * 2 + [90] * 2), ("contain", [0] * 6), ("cover", [200] * 6)])
def test_fits_place_a_wide_picture_on_a_square_sign(sign, fit, expected):
    picture = np.broadcast_to(np.array([10, 200, 90])[None, None, :, None], (1, 1, 3, 3))
    sign("add", "grid", "columns=6", "rows=6")
    sign("clip", "video", f"file={encode(sign, 'p.png', picture)}", f"fit={fit}")
    shown = sign.frames()[0, :, 0].reshape(6, 6)
    assert shown[0].tolist() == expected and shown[2, 3] == 200


def test_a_clip_lights_only_what_it_is_aimed_at(sign):
    sign("add", "text", "text=AB")
    sign("clip", "solid", "color=#123456", "on=text/2 B")
    in_b = np.array([row["group"] == "text/2 B" for row in sign.rows()])
    assert (sign.frames()[0] == np.outer(in_b, (0x12, 0x34, 0x56))).all()


@pytest.mark.parametrize(
    "name, options",
    [("v.mp4", []), ("v.mp4", ["-movflags", "faststart"]), ("v.mp4", ["-movflags", "frag_keyframe+empty_moov"]), ("v.webm", []), ("v.avi", []),
     ("v.gif", []), ("v.png", ["-frames", 1]), ("v.jpg", ["-frames", 1])],
)
def test_a_cut_file_is_refused(sign, name, options):
    path = sign.folder / name
    ffmpeg("-f", "lavfi", "-i", "testsrc2=s=96x64:d=2", *options, path)
    sign("clip", "video", f"file={path}")
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 6 // 10])
    message = sign.refuses("clip", "video", f"file={path}")
    assert name in message and "cut short" in message


def test_other_files_are_refused_with_their_name_and_cause(sign):
    ffmpeg("-f", "lavfi", "-i", "sine=d=0.2", sign.folder / "sound.mp4")
    ffmpeg("-f", "lavfi", "-i", "testsrc=s=64x48:d=1", sign.folder / "real.ts")
    sign.write("empty.mp4", "")
    sign.write("notes.txt", "Remember the ladder.\n" * 200)
    sign.write("list.mp4", "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nreal.ts\n#EXT-X-ENDLIST\n")
    for name, cause in [("gone.mp4", "no such file"), ("empty.mp4", "empty"), ("notes.txt", "not a video"), ("list.mp4", "not a video"), ("sound.mp4", "no pictures")]:
        message = sign.refuses("clip", "video", f"file={name}", cwd=sign.folder)
        assert name in message and cause in message


@pytest.mark.parametrize("name, n_pictures", [("p.png", 1), ("p.mp4", 6), ("p.GIF", 6)])
def test_a_preview_shows_the_lit_side_glowing(sign, name, n_pictures):
    sign("add", "grid", "columns=8", "rows=8")
    sign("add", "grid", "columns=8", "rows=8", "x=120")
    sign("clip", "solid", "color=#ff0000", "on=grid", "duration=0.2")
    sign("export", "preview", sign.folder / name, "width=400", "height=200")
    raw = ffmpeg("-i", sign.folder / name, "-vsync", "passthrough", "-f", "rawvideo", "-pix_fmt", "rgb24", "-")
    pictures = np.frombuffer(raw, np.uint8).reshape(-1, 200, 400, 3).astype(int)
    lit, beside, unlit = pictures[-1, 40:160, 40:150], pictures[-1, 40:160, 168:174], pictures[-1, 40:160, 250:360]
    assert len(pictures) == n_pictures
    assert lit[..., 0].max() > 220 and lit[..., 0].mean() > 3 * lit[..., 1].mean()
    assert (beside[..., 0] - beside[..., 1]).mean() > 10 and unlit.max() < 70
