"""Draws layouts in KLayout, saves each in several ways, and lists the boxes that KLayout reads back."""
import pya
from pya import Point as P

METAL1 = pya.LayerInfo(49, 0)


def points(*xy):
    return [P(x, y) for x, y in zip(xy[::2], xy[1::2])]


def begin(dbu=0.001):
    """A layout with a top cell, and a leaf that has no symmetry."""
    layout = pya.Layout()
    layout.dbu = dbu
    top, leaf = layout.create_cell("top"), layout.create_cell("leaf")
    leaf.shapes(layout.layer(METAL1)).insert(
        pya.Polygon(points(100, 200, 900, 200, 900, 400, 300, 400, 300, 1400, 100, 1400)))
    top.insert(pya.CellInstArray(leaf.cell_index(), pya.Trans(-9000, -9000)))
    return layout, top, leaf.cell_index(), top.shapes(layout.layer(METAL1))


def save(layout, name, suffixes=("cif", "gds"), **settings):
    for suffix in suffixes:
        file = f"{name}.{suffix}"
        options = pya.SaveLayoutOptions()
        options.set_format_from_filename(file)
        for key, value in settings.items():
            setattr(options, key, value)
        layout.write(file, options)
        back = pya.Layout()
        back.read(file)
        nm = back.dbu * 1000
        flat = pya.Region(back.cell("top").begin_shapes_rec(back.layer_indexes()[0])).merged()
        with open(file + ".boxes", "w") as out:
            for piece in flat.decompose_trapezoids_to_region().each():
                box = piece.bbox()
                print(*(round(v * nm) for v in (box.left, box.bottom, box.right, box.top)), file=out)


layout, top, leaf, shapes = begin()
routes = [(0, 0, 1000, 0), (0, 0, 0, -1000, -800, -1000, -800, 400),
          (0, 0, 20, 0, 20, 0, 980, 0, 1000, 0), (0, 0, 1000, 0, 1000, 600, 400, 600, 400, -600)]
for row, ends in enumerate([(0, 0), (100, 100), (30, 70), (-40, 250)]):
    for column, route in enumerate(routes):
        shapes.insert(pya.Path(points(*route), 200, *ends).moved(4000 * column, 4000 * row))
save(layout, "wires")

layout, top, leaf, shapes = begin()
sieve = pya.Region(pya.Box(0, 0, 9000, 9000))
for i in range(12):
    sieve -= pya.Region(pya.Box(0, 0, 300, 500).moved(300 + 700 * i, 200 + 700 * (5 * i % 12)))
shapes.insert(sieve)
save(layout, "holes")

layout, top, leaf, shapes = begin()
comb = pya.Region(pya.Box(0, -200, 1200000, 0))
for i in range(3000):
    comb.insert(pya.Box(400 * i, 0, 400 * i + 200, 100 * (1 + 7 * i % 13)))
shapes.insert(comb.merged())
save(layout, "comb")
save(layout, "comb-in-one-piece", ["gds"], gds2_multi_xy_records=True)

for name, dbu in [("transforms", 0.001), ("coarse", 0.05), ("fine", 0.0005)]:
    layout, top, leaf, shapes = begin(dbu)
    middle = layout.create_cell("middle")
    for way in range(8):
        middle.insert(pya.CellInstArray(leaf, pya.Trans(way % 4, way > 3, 4000 * way, 600 * way)))
        top.insert(pya.CellInstArray(middle.cell_index(), pya.Trans(way % 4, way > 3, 0, 70000 * way)))
    save(layout, name)
save(layout, "zipped", ["cif.gz", "gds.gz"], cif_dummy_calls=True, cif_blank_separator=True)

layout, top, leaf, shapes = begin()
for way in range(8):
    for i, (a, b) in enumerate([((2000, 0), (0, 3000)), ((-2000, 0), (0, -3000)),
                                ((0, 2000), (-3000, 0)), ((2000, 200), (-400, 3000))]):
        place = pya.Trans(way % 4, way > 3, 30000 * way, 30000 * i)
        top.insert(pya.CellInstArray(leaf, place, pya.Vector(*a), pya.Vector(*b), 3, 2))
save(layout, "arrays")

layout, top, leaf, shapes = begin()
middle = layout.create_cell("middle")
middle.insert(pya.CellInstArray(leaf, pya.ICplxTrans(0.5, 270, False, 400, 600),
                                pya.Vector(2000, 0), pya.Vector(0, 2000), 2, 2))
for i, factor in enumerate([1, 3, 0.2]):
    top.insert(pya.CellInstArray(middle.cell_index(), pya.ICplxTrans(factor, 90, True, 30000 * i, 0)))
save(layout, "magnified", ["gds"])

layout, top, leaf, shapes = begin()
shapes.insert(pya.Box(0, 0, 900, 900)).set_property(1, "a net")
next(top.each_inst()).set_property(98, "an instance")
top.set_property(2, "a cell")
layout.set_property(3, "a file")
save(layout, "properties", ["gds"], gds2_write_cell_properties=True, gds2_write_file_properties=True)

layout, top, leaf, shapes = begin()
library = pya.Library()
part = library.layout().create_cell("part")
part.shapes(library.layout().layer(METAL1)).insert(pya.Box(0, 0, 900, 1800))
library.register("parts")
top.insert(pya.CellInstArray(layout.create_cell("part", "parts").cell_index(), pya.Trans()))
save(layout, "context", ["gds"])

layout, top, leaf, shapes = begin()
layout.create_cell("other").shapes(layout.layer(METAL1)).insert(pya.Box(0, 0, 900, 900))
save(layout, "several")

layout, top, leaf, shapes = begin()
shapes.insert(pya.Path(points(0, 0, 3000, 0), 900, 450, 450, True))
for text in ["a[0]", "it's a; b", "Größe"]:
    shapes.insert(pya.Text(text, -8800, -8700))
save(layout, "round-and-labelled")
