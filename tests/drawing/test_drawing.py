from io import BytesIO
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PIL import Image

from mechnote.drawing import RIGHT, Axis, Curve, Drawing, Fill, chart
from mechnote.drawing.bitmap import write_png
from mechnote.drawing.graphs import Graph, Ruler
from mechnote.drawing.scales import read_off, standard_scale
from mechnote.language import verbatim
from mechnote.units import DEG, N


def words(drawing, language="en"):
    return [text.text for text in ElementTree.fromstring(drawing.svg(language)) if text.text]


def test_labels_of_one_point_keep_clear_of_each_other():
    drawing = Drawing()
    for number in range(20):
        drawing.label(f"F_{{{number}}}", 0)
    boxes = [text.box for text in drawing.layout("en").texts]
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))


def test_a_label_steps_off_a_line():
    drawing = Drawing()
    drawing.line(0, 30)
    drawing.label("A", 0, RIGHT)
    (text,) = drawing.layout("en").texts
    assert text.box.bottom > 0 or text.box.top < 0


def test_a_white_shape_covers_what_was_drawn_before_it_and_not_after():
    drawing = Drawing()
    drawing.line(-5, 5)
    drawing.circle(0, 2, fill=Fill.WHITE)
    drawing.line(-5j, 5j)
    assert [path.get("fill") for path in ElementTree.fromstring(drawing.svg())] == [
        "none",
        "#fff",
        "none",
    ]


def test_a_users_text_stays_text():
    drawing = Drawing()
    drawing.text(verbatim("{name}", name="</text><script>"), 0)
    assert words(drawing) == ["</text><script>"]


def test_a_chart_has_round_ticks_and_units_in_the_readers_language():
    drawing = chart(Axis("φ", DEG), Axis("F", N), [Curve([0, 360], [-0.3, 0.9])])
    assert {"360", "180", "−0,5", "0,25", "1", "Н"} <= set(words(drawing, "ru"))


@pytest.mark.parametrize("level", [0, 7, -1e-20])
def test_a_constant_can_be_charted(level):
    assert "0" in words(chart(Axis("x"), Axis("y"), [Curve([0, 1], [level, level])]))


def test_a_scale_is_the_least_standard_one_that_fits():
    assert [standard_scale(extent, 100) for extent in (0.2, 0.21, 0.45, 900)] == [
        0.002,
        0.0025,
        0.005,
        10,
    ]
    assert [read_off(length) for length in (12.2, 12.3, -0.8)] == [12, 12.5, -1]
    assert read_off(60.75 - 1e-13) == read_off(60.75 + 1e-13)


def test_a_label_keeps_to_its_own_point():
    drawing = Drawing()
    drawing.label("A", 0, RIGHT)
    drawing.label("B", 5, RIGHT)
    first, _second = drawing.layout("en").texts
    assert first.box.centre.real < 2.5


def test_a_bitmap_has_the_drawings_size_and_its_lines():
    drawing = Drawing()
    drawing.circle(0, 11.9)
    image = Image.open(BytesIO(write_png(drawing.layout("en"), dpi=100)))
    assert image.size == (100, 100)
    assert (image.getpixel((50, 50)), image.getpixel((3, 50)) < 128) == (255, True)


def test_a_graph_is_to_standard_scales_on_both_axes():
    across = Ruler.fitted(Axis("φ", DEG), "μ_φ", [0, 360], 200)
    graph = Graph(across, Ruler.fitted(Axis("F", N), "μ_F", [-100, 300], 120))
    assert graph.point(90, -100) == 45 - 25j
    assert [scale.render().split()[2:] for scale in graph.scales] == [["2", "°/mm"], ["4", "N/mm"]]
