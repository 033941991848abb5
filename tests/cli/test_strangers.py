"""A project or artwork from someone else runs nothing, writes nowhere, and fetches nothing."""

import gzip
import json
import os
import socket
import sqlite3
import threading
import xml.etree.ElementTree as ET

import pytest


class Bait:
    """A port on loopback and a pipe, which notice being reached."""

    def __init__(self, folder):
        self.server = socket.create_server(("127.0.0.1", 0))
        self.server.setblocking(False)
        self.port = self.server.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}/a"
        self.pipe = folder / "pipe.txt"
        os.mkfifo(self.pipe)
        self.was_opened = threading.Event()
        self.writer = threading.Thread(target=self.wait_for_reader)
        self.writer.start()

    def wait_for_reader(self):
        with open(self.pipe, "w"):
            self.was_opened.set()

    def close(self):
        """Returns whether either was reached."""
        was_opened = self.was_opened.is_set()
        reader = os.open(self.pipe, os.O_RDONLY | os.O_NONBLOCK)
        self.writer.join()
        os.close(reader)
        with self.server:
            try:
                self.server.accept()[0].close()
            except BlockingIOError:
                return was_opened
        return True


@pytest.fixture
def bait(tmp_path):
    made = Bait(tmp_path)
    yield made
    assert not made.close()


def sql(sign, script):
    database = sqlite3.connect(sign.path)
    database.executescript(script)
    database.close()


def relink(sign, link):
    sql(sign, f"UPDATE setting SET value = '{link}' WHERE key = 'file'; DELETE FROM attachment WHERE key = 'file'")


ENDLESS = "(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n)"
SCHEMAS = {
    "view": f"DROP TABLE setting; CREATE VIEW setting AS SELECT 1 AS item, 'k' AS key, {ENDLESS} AS value",
    "virtual table": "DROP TABLE setting; CREATE VIRTUAL TABLE setting USING fts4(item, key, value)",
    "computed column": "DROP TABLE setting; CREATE TABLE setting (item, key, value AS (hex(zeroblob(9)))); INSERT INTO setting VALUES (1, 'k')",
    "default": "ALTER TABLE setting DROP value; ALTER TABLE setting ADD value DEFAULT '1'; DELETE FROM setting",
    "repeated id": "ALTER TABLE item RENAME TO old; CREATE TABLE item AS SELECT * FROM old UNION ALL SELECT * FROM old",
}


def test_a_project_is_only_plain_tables(sign):
    sound = sign.path.read_bytes()
    for name, script in SCHEMAS.items():
        sign.path.write_bytes(sound)
        sql(sign, script)
        assert "damaged" in sign.refuses("set", "sign", "fps=10"), name


def test_a_trigger_is_neither_run_nor_kept(sign):
    sql(sign, "".join(f"CREATE TRIGGER on_{event} BEFORE {event} ON setting BEGIN SELECT {ENDLESS}; END;" for event in ["insert", "update", "delete"]))
    sign("set", "sign", "fps=10")
    assert b"TRIGGER" not in sign.path.read_bytes() and list(sign.snapshot()) == [sign.path]


def test_a_link_is_only_ever_an_ordinary_file(sign, bait):
    sign("add", "grid")
    sign.write("real.ppm", "P6 1 1 255 abc")
    sql(sign, "INSERT INTO item VALUES (9, 'clip', '', 'linked'); INSERT INTO setting VALUES (9, 'file', '')")
    links = [("video", bait.url), ("video", "concat:real.ppm|real.ppm"), ("video", "/dev/zero")]
    for kind, link in links + [(kind, bait.pipe) for kind in ["video", "fseq", "text"]]:
        sql(sign, f"UPDATE item SET kind = '{kind}' WHERE id = 9")
        relink(sign, link)
        assert "linked" in sign.refuses("export", "frames", "out.rgb", cwd=sign.folder)


def test_a_playlist_is_not_followed(sign, bait):
    for playlist in [f"#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n{bait.url}.ts\n#EXT-X-ENDLIST\n", "ffconcat version 1.0\nfile pipe.txt\n"]:
        assert "not a video" in sign.refuses("clip", "video", f"file={sign.write('list.mp4', playlist)}", cwd=sign.folder)


def test_a_message_is_not_read_from_a_key_or_a_settings_file(sign):
    sign("add", "grid")
    sign("clip", "text", f"file={sign.write('message.txt', 'Open')}")
    (sign.folder / "key.txt").symlink_to(sign.write("id_ed25519", "secret"))
    for link in ["id_ed25519", "key.txt"]:
        relink(sign, link)
        assert "ends in .txt" in sign.refuses("export", "frames", "-")


def test_a_file_that_a_project_names_is_not_taken_into_it(sign):
    secret = sign.write("secret.csv", "x,y,group\n1,2,swordfish\n3,4,swordfish\n")
    sign("add", "points", f"file={sign.write('own.csv', '0,0')}")
    sign("clip", "text", "text=A")
    sql(sign, f"UPDATE setting SET value = '{sign.write('secret.bdf', 'swordfish')}' WHERE key = 'font'")
    sql(sign, f"UPDATE setting SET value = '{secret}' WHERE key = 'file' AND value != ''; DELETE FROM attachment WHERE key = 'file'")
    assert "lost its copy" in sign.refuses("set", "points", "width=99")
    sign("edit", "duplicate", "shapes=points")
    assert b"swordfish" not in sign.path.read_bytes()


def test_only_playing_reaches_a_projects_outputs(sign, bait):
    sign("add", "grid", "columns=2", "rows=2")
    sign("output", f"opc://127.0.0.1:{bait.port}")
    sign("output", f"adalight:{bait.pipe}")
    sign("outputs")
    sign("export", "preview", sign.folder / "p.png", "width=64")


def test_a_projects_names_choose_no_file_and_reach_no_terminal(sign):
    sign("add", "grid", "columns=2", "rows=2")
    sign("output", "ddp://127.0.0.1")
    sql(sign, "UPDATE item SET name = '/../../' || char(27) || ']0;<a&' || CAST(x'ff' AS TEXT) || id WHERE id > 1")
    (sign.folder / "out").mkdir()
    sign("export", "fseq", sign.folder / "out/show.fseq", "split=yes")
    assert [path.parent.name for path in sign.snapshot() if path != sign.path] == ["out", "out"]
    assert b"\x1b" not in sign("info").stdout
    assert json.loads(sign("info", "--json").stdout) and ET.fromstring(sign("export", "xmodel", "-").stdout) is not None


def test_a_formula_has_only_arithmetic(sign):
    sign("add", "grid")
    sql(sign, """INSERT INTO item VALUES (9, 'clip', 'formula', 'f'); INSERT INTO setting VALUES (9, 'formula', 'system("touch made")')""")
    assert "“system” is unknown" in sign.refuses("export", "frames", "-", status=2, cwd=sign.folder)


SPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude" width="99mm" height="99mm" viewBox="0 0 99 99"'


def test_artwork_takes_nothing_from_outside(sign, bait):
    for place, pack in [(bait.url, bytes), (f"file://{bait.pipe}", bytes), (bait.pipe.name, gzip.compress)]:
        head = f'<?xml-stylesheet type="text/css" href="{place}"?><!DOCTYPE svg SYSTEM "{place}" [<!ENTITY e SYSTEM "{place}">]>'
        body = f"""<style>@import url({place});</style><script href="{place}"/><image href="{place}" width="99" height="99"/>
            <use href="{place}#a"/><rect width="10" height="10" fill="url({place}#a) red" filter="url({place}#f)"/>"""
        include = f'<xi:include href="{place}" parse="text"><xi:fallback/></xi:include>'
        path = sign.write("art.svg", pack(f"{head}<svg {SPACES}>{body}{include}</svg>".encode()))
        notes = sign("add", "art", f"file={path}", "pitch=5", cwd=sign.folder).stderr
        assert "Pictures" in notes and "other files" in notes
    sign.write("art.svg", pack(f'<!DOCTYPE svg [<!ENTITY e SYSTEM "{bait.pipe}">]><svg {SPACES}><text>&e;</text></svg>'.encode()))
    assert "'e' not defined" in sign.refuses("add", "art", f"file={path}")
    assert sign.info()["width_mm"] == pytest.approx(10, abs=0.1)


def test_a_model_takes_nothing_from_outside(sign, bait):
    for place in [bait.url, bait.pipe]:
        head = f'<!DOCTYPE custommodel SYSTEM "{place}" [<!ENTITY e SYSTEM "{place}"><!ENTITY % p SYSTEM "{place}">%p;]>'
        sign("add", "points", "file=" + str(sign.write("m.xmodel", head + '<custommodel CustomModel="1,2">&e;</custommodel>')))


def test_a_drawing_takes_nothing_from_outside(sign, bait):
    pairs = f"0 SECTION 2 BLOCKS 0 BLOCK 2 b 70 4 1 {bait.pipe} 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 b 0 CIRCLE 40 50 0 ENDSEC"
    assert "external blocks" in sign("add", "art", "file=" + str(sign.write("d.dxf", "\n".join(pairs.split())))).stderr


def test_a_projects_text_does_not_command_the_terminal(sign):
    sign("add", "grid")
    sign("clip", "text", "text=a\x1b[2Jb")
    assert b"a [2Jb" in sign("info").stdout
