"""Small files that would blow up are refused within little memory. docs/limits.md lists the limits."""

import gzip
import os
import random
import resource
import sqlite3
import struct
import zlib
from pathlib import Path

import pytest
from conftest import CLI, Sign, cli

IS_SANITISED = b"__asan_init" in Path(CLI).read_bytes()


def capped():
    """The libraries take some 300 MB of addresses before any work is done."""
    if not IS_SANITISED:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


# Each further thread would reserve addresses that it never uses.
CAPPED = {"preexec_fn": capped, "env": dict(os.environ, LUMINOTE_THREADS="1", MALLOC_ARENA_MAX="1")}


def svg(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" viewBox="0 0 99 99">{body}</svg>'


def clones(original, levels, copies):
    groups = "".join(f'<g id="c{k + 1}">' + f'<use href="#c{k}"/>' * copies + "</g>" for k in range(levels))
    return svg(f'<defs><g id="c0">{original}</g>{groups}</defs><use href="#c{levels}"/>')


def scribble(n):
    dice = random.Random(1)
    return "M" + " ".join(str(dice.randrange(9900) / 100) for _ in range(2 * n))


def entities(root):
    laughs = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(10))
    return f'<!DOCTYPE a [<!ENTITY e0 "ha">{laughs}]>{root}'


def dxf(entities, blocks=""):
    return "\n".join(f"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF".split())


def blocks(original, levels, copies):
    nested = "".join(f" 0 BLOCK 2 b{k + 1} 0 INSERT 2 b{k} 70 {copies} 44 1 0 ENDBLK" for k in range(levels))
    return dxf(f"0 INSERT 2 b{levels}", f"0 BLOCK 2 b0 {original} 0 ENDBLK {nested}")


def packed_spaces(megabytes):
    packer = zlib.compressobj(wbits=31)
    head = packer.compress(b"<svg>") + packer.flush(zlib.Z_FULL_FLUSH)
    return head + (packer.compress(b" " * 1_000_000) + packer.flush(zlib.Z_FULL_FLUSH)) * megabytes


def png(width, height):
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0), b"IDAT" + zlib.compress(bytes(99)), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)


def fseq(channels, frames):
    return b"PSEQ" + struct.pack("<HBBHIIB13x", 32, 0, 2, 32, channels, frames, 25) + bytes(9)


ART, POINTS, VIDEO = ("add", "art"), ("add", "points"), ("clip", "video")
SQUARE = '<rect width="9" height="9"/>'
FILES = {
    "clones of clones": (ART, lambda: clones(SQUARE, 9, 10), "100000 shapes"),
    "clones of a long path": (ART, lambda: clones(f'<path d="{scribble(9000)}"/>', 2, 99), "too many nodes"),
    "markers by a style sheet": (ART, lambda: svg(f'<style>path {{ marker: url(#m) }}</style><marker id="m">{SQUARE * 999}</marker><path d="{scribble(999)}"/>'), "100000 shapes"),
    "an inclusion": (ART, lambda: svg('<include xmlns="http://www.w3.org/2001/XInclude" href="data:,"/>'), "other documents"),
    "a mesh": (ART, lambda: svg("".join(f'<path d="M{k / 9} 0V99" stroke="red"/><path d="M0 {k / 9}H99" stroke="red"/>' for k in range(800))), "cross too often"),
    "a chain of clones": (ART, lambda: clones(SQUARE, 20000, 1), "nested too deeply"),
    "empty groups": (ART, lambda: svg("<g/>" * 2_000_000), "too many parts"),
    "attributes": (ART, lambda: svg("<g " + " ".join(f'a{k}=""' for k in range(99999)) + "/>"), "too many parts"),
    "entities in artwork": (ART, lambda: entities(svg("<text>&e10;</text>")), "entity"),
    "a scribble": (ART, lambda: svg(f'<path d="{scribble(20000)}"/>'), "cross too often"),
    "packed spaces": (ART, lambda: packed_spaces(2000), "larger than 200"),
    "blocks of blocks": (ART, lambda: blocks("0 LINE 11 1", 9, 10), "too many lines"),
    "a chain of blocks": (ART, lambda: blocks("0 LINE 11 1", 9999, 1), "too many lines"),
    "bulges": (ART, lambda: dxf("0 LWPOLYLINE" + " 10 0 42 9999 10 9 42 9999" * 30000), "too many lines"),
    "lines in a heap": (ART, lambda: dxf("0 LINE 11 1 " * 50000), "meet in one point"),
    "JSON values": (POINTS, lambda: '{"map":[' + "0," * 4_000_000, "too many parts"),
    "JSON nesting": (POINTS, lambda: "[[" + "']',[" * 200_000, "damaged"),
    "submodels": (POINTS, lambda: '<matrixmodel parm2="99999">' + '<subModel line0="1-99999"/>' * 9999 + "</matrixmodel>", "too many parts"),
    "a large picture": (VIDEO, lambda: png(16000, 16000), "210 megapixels"),
    "frames": (("clip", "fseq"), lambda: fseq(3, 1 << 31), "over a day"),
    "a long message": (("clip", "text"), lambda: "word " * 20000, "larger than 64"),
}


@pytest.fixture(scope="module")
def blank(tmp_path_factory):
    return Sign(tmp_path_factory.mktemp("blank"))


@pytest.mark.parametrize("name", [pytest.param(name, marks=pytest.mark.full_size if name in ("packed spaces", "bulges") else ()) for name in FILES])
def test_a_file_past_a_limit_is_refused_with_its_name_and_cause(blank, name):
    words, make, cause = FILES[name]
    message = blank.refuses(*words, f"file={blank.write('given.txt', make())}", **CAPPED)
    assert "given.txt" in message and cause in message


def test_a_large_file_is_not_read(sign):
    large = sign.write("large", "<")
    os.truncate(large, 3 << 30)
    assert "larger than 200" in sign("add", "art", f"file={large}", status=1, **CAPPED).stderr
    assert "larger than 2.0" in cli("info", large, status=1, **CAPPED).stderr


def test_real_artwork_is_within_the_limits(sign):
    dots = "".join(f'<use href="#d" x="{2 * (k % 45)}" y="{2 * (k // 45)}"/>' for k in range(900))
    path = sign.write("dots.svgz", gzip.compress(svg(f'<defs><rect id="d" width="1" height="1"/></defs>{dots}').encode()))
    sign("add", "art", f"file={path}", "place=grid", "pitch=1", "inset=0", **CAPPED)
    assert sign.info()["pixels"] == 900


def copy_last_item(sign, copies, *statements):
    database = sqlite3.connect(sign.path)
    for statement in statements:
        database.execute(statement)
    [(last,)] = database.execute("SELECT max(id) FROM item")
    for table, columns in [("item", "role, kind, name || :new"), ("setting", "key, value"), ("attachment", "key, md5, data")]:
        key = "id" if table == "item" else "item"
        database.executemany(f"INSERT INTO {table} SELECT :new, {columns} FROM {table} WHERE {key} = {last}", [{"new": last + 1 + k} for k in range(copies)])
    database.commit()
    database.close()


def test_a_project_has_at_most_10000_items(sign):
    copy_last_item(sign, 10000, "INSERT INTO item VALUES (2, 'cue', 'go', 'cue')")
    message = sign.refuses("info", **CAPPED)
    assert sign.path.name in message and "10000 shapes, clips and outputs" in message


@pytest.mark.full_size
def test_many_clips_on_a_large_sign_share_its_pixels(sign):
    sign("add", "grid", "columns=500", "rows=400")
    sign("clip", "solid")
    copy_last_item(sign, 1300)
    assert b"200000" in sign("info", **CAPPED).stdout


def test_spread_leds_count_although_their_pixels_are_not_stored(sign):
    sign("add", "grid", "columns=1", "rows=1", "mode=virtual")
    copy_last_item(sign, 50, "UPDATE setting SET value = '2000' WHERE key IN ('columns', 'rows')")
    assert "4000000 pixels" in sign.refuses("info", **CAPPED)
