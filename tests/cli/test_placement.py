"""The promises of each placement, of grids and of wiring routes, checked with Shapely."""

import numpy as np
import pytest
import shapely.vectorized
from conftest import nearest_distances, sample
from shapely.geometry import LineString, Point, box
from shapely.ops import unary_union

METHODS = ["outline", "centerline", "grid", "hex", "concentric", "even"]


def blob(seed):
    """Strokes of many widths, with tips, necks, holes and islands."""
    random = np.random.default_rng(seed)
    strokes = [
        LineString(random.uniform(0, 300, (3, 2))).buffer(width, 6, cap_style=random.integers(1, 4), join_style=random.integers(1, 4), mitre_limit=3)
        for width in random.choice([1, 3, 6, 12, 25, 45], 5)
    ]
    dots = [Point(random.uniform(0, 300, 2)).buffer(random.uniform(2, 14), 6) for _ in range(6)]
    return unary_union(strokes + dots[:3]).difference(unary_union(dots[3:]))


def add_shape(sign, shape, *settings):
    rings = [ring for part in getattr(shape, "geoms", [shape]) for ring in (part.exterior, *part.interiors)]
    data = " ".join("M" + " ".join(f"{x:.6f} {y:.6f}" for x, y in ring.coords[:-1]) + "Z" for ring in rings)
    return sign("add", "path", f"d={data}", *settings).stderr


def probes_in(shape, step):
    """Points all over the shape and along its edge."""
    x, y = (grid.ravel() for grid in np.mgrid[shape.bounds[0] : shape.bounds[2] : step, shape.bounds[1] : shape.bounds[3] : step])
    rings = getattr(shape.boundary, "geoms", [shape.boundary])
    on_edge = [p for ring in rings for p in [*ring.coords, *(ring.interpolate(d).coords[0] for d in np.arange(0, ring.length, step))]]
    return np.vstack([np.c_[x, y][shapely.vectorized.contains(shape, x, y)], on_edge])


def check_fill(points, shape, pitch, inset):
    grown, edge = shape.buffer(0.005), shape.boundary
    assert shapely.vectorized.contains(grown, *points.T).all()
    assert min(edge.distance(Point(p)) for p in points) > inset - 0.005
    assert nearest_distances(points).min() >= 0.7 * pitch
    assert nearest_distances(probes_in(shape.buffer(-inset * 1.012, 32), pitch / 5), points).max() <= pitch


@pytest.mark.parametrize("method", ["even", "concentric"])
@pytest.mark.parametrize("seed", range(6))
def test_fills_keep_inside_apart_and_leave_no_gap(sign, method, seed):
    shape, pitch, inset = blob(seed), [7, 11, 19][seed % 3], [0, 2.5][seed % 2]
    add_shape(sign, shape, f"place={method}", f"pitch={pitch}", f"inset={inset}")
    check_fill(sign.points(), shape, pitch, inset)


def test_an_even_fill_is_as_dense_as_a_hex_one_but_no_grid(sign):
    sign("add", "rectangle", "width=400", "height=400", "place=even", "pitch=10")
    points = sign.points()
    inner = points[(abs(points - 200) < 150).all(axis=1)]
    assert len(inner) == pytest.approx(300**2 / (100 * np.sqrt(3) / 2), rel=0.08)
    assert nearest_distances(points).std() < 0.9

    apart = inner[:, None] - points[None]
    bonds = apart[(np.linalg.norm(apart, axis=2) > 0) & (np.linalg.norm(apart, axis=2) < 12)]
    assert all(abs(np.exp(1j * fold * np.arctan2(*bonds.T)).mean()) < 0.5 for fold in (4, 6))


def test_concentric_rings_are_groups_and_survive_a_split(sign):
    shape = unary_union([Point(0, 0).buffer(50, 64), Point(150, 0).buffer(50, 64), box(0, -12, 150, 12)])
    add_shape(sign, shape, "place=concentric", "pitch=10", "inset=5")
    points, groups = sign.points(), np.array([row["group"] for row in sign.rows()])
    for ring in range(4):
        own = points[groups == f"path/ring {ring + 1}"]
        assert np.median([shape.boundary.distance(Point(p)) for p in own]) == pytest.approx(5 + 10 * ring, abs=0.1)
        assert own[:, 0].min() < 0 and own[:, 0].max() > 150


def test_a_centre_line_runs_straight_through_corners_and_junctions(sign):
    add_shape(sign, unary_union([box(0, 0, 40, 300), box(0, 0, 200, 40), box(0, 130, 160, 170)]), "place=centerline", "pitch=20")
    points = sign.points()
    off_line = np.minimum(abs(points[:, 0] - 20), np.minimum(abs(points[:, 1] - 20), abs(points[:, 1] - 150)))
    assert off_line.max() < 1
    assert nearest_distances(np.array([(20, 20), (20, 150), (20, 280), (180, 20), (140, 150)]), points).max() < 6
    assert 17 < nearest_distances(points).min() and nearest_distances(points).max() < 23


@pytest.mark.parametrize("rows, expected", [(1, [30]), (2, [22, 38]), (3, [14, 30, 46])])
def test_several_rows_lie_evenly_about_the_middle(sign, rows, expected):
    sign("add", "rectangle", "width=500", "height=60", "place=centerline", "pitch=16", f"rows={rows}")
    points = sign.points()
    assert np.unique(points[abs(points[:, 0] - 250) < 180, 1].round()).tolist() == expected


@pytest.mark.parametrize("method", METHODS)
def test_the_dot_of_an_i_is_lit_or_reported(sign, method):
    add_shape(sign, unary_union([box(0, 30, 40, 200), Point(20, 8).buffer(3)]), f"place={method}", "pitch=17")
    assert method in ("grid", "hex") or (sign.points()[:, 1] < 12).any()
    assert "stay dark" in sign("set", "path", "inset=4").stderr and (sign.points()[:, 1] > 12).all()


@pytest.mark.parametrize("method", METHODS)
def test_a_thin_stroke_on_a_thick_one_is_never_dark_silently(sign, method):
    shape = unary_union([box(0, 0, 80, 80), box(0, 37, 300, 42)])
    assert "Thin strokes stay dark" in add_shape(sign, shape, f"place={method}", "pitch=10", "inset=3")


@pytest.mark.parametrize("method", METHODS)
def test_an_exact_count_is_met(sign, method):
    sign("add", "text", "text=R8i", f"place={method}", "count=1", "inset=2")
    for count in [23, 100, 777]:
        sign("set", "text", f"count={count}")
        assert sign.info()["pixels"] == count
    sign("set", "text", "pitch=1000", "place=outline")
    assert sign.info()["pixels"] < 10


def test_a_count_on_a_circle_is_evenly_spaced(sign):
    sign("add", "ellipse", "place=outline", "count=37")
    assert nearest_distances(sign.points()) == pytest.approx(400 * np.sin(np.pi / 37), abs=0.03)


def test_a_lattice_turns_by_its_angle(sign):
    sign("add", "ellipse", "place=grid", "pitch=20", "angle=30")
    turn = np.radians(30)
    cells = (sign.points() - sign.points()[0]) @ np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]]) / 20
    assert len(cells) > 290 and abs(cells - cells.round()).max() < 0.001


@pytest.mark.parametrize("method", ["outline", "hex", "even"])
def test_colours_become_shapes_that_together_are_the_whole(sign, method):
    settings = [f"file={sample('svg/coreldraw-mm-lettering.svg')}", "width=1000", f"place={method}", "pitch=14"]
    sign("add", "art", *settings, "split=false")
    whole = sign.points()
    sign("remove", "art")
    sign("add", "art", *settings)
    assert [shape["settings"]["colors"] for shape in sign.info()["shapes"]] == ["#ebecec", "#c60068"]
    assert sorted(map(tuple, sign.points())) == sorted(map(tuple, whole))


def cell_order(sign, columns):
    """The grid as rows of wiring numbers."""
    cells = (sign.points() // 10).astype(int)
    return np.argsort(cells[:, 1] * columns + cells[:, 0]).reshape(-1, columns).tolist()


@pytest.mark.parametrize(
    "settings, expected",
    [
        ("start=bottom-right", [[5, 4, 3], [2, 1, 0]]),
        ("start=top-right wiring=serpentine", [[2, 1, 0], [3, 4, 5]]),
        ("wiring=columns", [[0, 2, 4], [1, 3, 5]]),
        ("wiring=serpentine-columns start=bottom-left", [[1, 2, 5], [0, 3, 4]]),
        ("turns=90", [[4, 2, 0], [5, 3, 1]]),
        ("turns=270", [[1, 3, 5], [0, 2, 4]]),
        ("panels_across=2 chain_start=top-right", [[6, 7, 8, 0, 1, 2], [9, 10, 11, 3, 4, 5]]),
        ("panels_down=2 turns=0,180", [[0, 1, 2], [3, 4, 5], [11, 10, 9], [8, 7, 6]]),
        ("rows=1 columns=1 panels_across=2 panels_down=2 chain=serpentine", [[0, 1], [3, 2]]),
        ("rows=1 columns=1 panels_across=2 panels_down=2 chain_order=3,1,4,2", [[1, 3], [0, 2]]),
    ],
)
def test_grids_are_wired_from_any_corner_and_in_panels(sign, settings, expected):
    sign("add", "grid", "columns=3", "rows=2", *settings.split())
    assert cell_order(sign, len(expected[0])) == expected


def test_a_bad_chain_is_refused(sign):
    assert "each panel from 1 to 2 once" in sign.refuses("add", "grid", "panels_down=2", "chain_order=1 1", status=2)
    assert "0, 90, 180 or 270" in sign.refuses("add", "grid", "turns=45", status=2)


def spanning_tree_length(points):
    """No route can be shorter."""
    reach, total = np.linalg.norm(points - points[0], axis=1), 0
    outside = np.arange(len(points)) > 0
    while outside.any():
        nearest = np.argmin(np.where(outside, reach, np.inf))
        total, outside[nearest] = total + reach[nearest], False
        reach = np.minimum(reach, np.linalg.norm(points - points[nearest], axis=1))
    return total


def count_crossings(points):
    a, b = points[:-1], points[1:]
    sides = np.cross((b - a)[:, None], a[None] - a[:, None]), np.cross((b - a)[:, None], b[None] - a[:, None])
    straddles = (sides[0] * sides[1] < 0) & (np.minimum(abs(sides[0]), abs(sides[1])) > 0.05 * np.linalg.norm(b - a, axis=1)[:, None])
    return np.count_nonzero(straddles & straddles.T) // 2


@pytest.mark.parametrize("method", METHODS)
def test_the_wiring_is_short_and_never_crosses(sign, method):
    sign("add", "text", "text=B&é\nOK", f"place={method}", "pitch=19", "feed=bottom-right")
    points = sign.points()
    assert count_crossings(points) == 0
    assert np.linalg.norm(np.diff(points, axis=0), axis=1).sum() < (1.4 if method == "centerline" else 1.15) * spanning_tree_length(points)
    assert np.linalg.norm(points - points.max(axis=0), axis=1).argmin() == 0


def test_a_count_is_given_up_where_the_inset_leaves_no_room(sign):
    assert "do not fit" in sign.refuses("add", "ellipse", "count=2", "inset=10m")
