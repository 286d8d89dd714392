# KLayout's verdict on chip.gds in five-metals.yaml: the ids of the broken rules, of those below,
# and "lvs" if there is a list of transistors that the masks do not hold. Lengths are in nm.
import os
import pya

layout = pya.Layout()
layout.read("chip.gds")
top = layout.top_cell()
top.flatten(True)
broken = set()


def drawn(number, datatype):
    return pya.Region(top.begin_shapes_rec(layout.layer(number, datatype))).merged()


def rule(name, places):
    if not places.is_empty():
        broken.add(name)


def outside_at_both_ends(cuts, metal, by):
    return cuts & cuts.sized(by, 0, 2).not_inside(metal) & cuts.sized(0, by, 2).not_inside(metal)


names = ["local"] + ["copper%d" % n for n in range(1, 6)]
cut_names = ["plug"] + ["hole%d" % n for n in range(1, 5)]
metals = [drawn(10 + n, 0) for n in range(6)]
cuts = [drawn(10 + n, 7) for n in range(5)]
for name, metal, least, area in zip(names, metals, [180, 140, 140, 300, 300, 700], [6, 8, 7, 24, 24, 100]):
    rule(name + ".w", metal.width_check(least))
    rule(name + ".s", metal.space_check(least))
    rule(name + ".a", metal.with_area(0, area * 10000, False))
for n, (size, below, above, ends) in enumerate(
    [(180, 0, 30, 60), (160, 50, 50, 80), (200, 40, 60, 90), (200, 60, 60, 90), (400, 100, 150, 200)]
):
    rule(cut_names[n] + ".s", cuts[n].space_check(size))
    rule(cut_names[n] + ".e", (cuts[n].sized(below) - metals[n]) + (cuts[n].sized(above) - metals[n + 1]))
    rule(cut_names[n] + ".x", outside_at_both_ends(cuts[n], metals[n + 1], ends))

well, diff, poly, contacts = drawn(1, 0), drawn(2, 0), drawn(3, 0), drawn(3, 7)
n_type, p_type = diff & drawn(1, 1), diff & drawn(1, 2)
disc = pya.Polygon.ellipse(pya.Box(-10000, -10000, 10000, 10000), 256)
rule("latch.n", n_type - well - ((p_type - well) & contacts).minkowski_sum(disc))
for piece in well.each():
    inside = pya.Region(piece)
    rule("latch.p", (p_type & inside) - (n_type & inside & contacts).minkowski_sum(disc))


def extract(levels):
    """The nets when so many metals have been made, with the layers that hold them."""
    nets = pya.LayoutToNetlist("chip", layout.dbu)
    layers = {"poly": poly, "contacts": contacts, "gates": poly & diff}
    for kind, region in (("n", n_type - well), ("p", p_type & well)):
        layers[kind], layers[kind + "gate"] = region - poly, region & poly
    layers["diffusion"] = layers["n"] + layers["p"]
    layers.update(zip(names + cut_names, metals + cuts))
    layers = {name: region.dup() for name, region in layers.items()}
    for name, region in layers.items():
        nets.register(region, name)
    for kind in "np":
        nets.extract_devices(
            pya.DeviceExtractorMOS3Transistor(kind),
            {"SD": layers[kind], "G": layers[kind + "gate"], "P": layers["poly"]},
        )
    chain = ["contacts"] + [name for pair in zip(names, cut_names + [None]) for name in pair][: 2 * levels - 1]
    joints = [("gates", "poly"), ("n", "diffusion"), ("p", "diffusion"), ("poly", "contacts"), ("diffusion", "contacts")]
    for a, b in joints + list(zip(chain, chain[1:])):
        nets.connect(layers[a])
        nets.connect(layers[b])
        nets.connect(layers[a], layers[b])
    for n in range(levels):
        texts = pya.Texts(top.begin_shapes_rec(layout.layer(10 + n, 5)))
        nets.register(texts, "texts%d" % n)
        nets.connect(layers[names[n]], texts)
    nets.extract_netlist()
    return nets, layers


nets, layers = extract(3)
rule("antenna.2", nets.antenna_check(layers["gates"], layers["copper2"], 2000, [layers["diffusion"]]))

if os.path.exists("transistors.txt"):
    nets, layers = extract(6)
    found = nets.netlist().circuit_by_name("chip")
    meant = pya.Netlist()
    circuit = pya.Circuit()
    circuit.name = "chip"
    meant.add(circuit)
    for kind in "np":
        device_class = pya.DeviceClassMOS3Transistor()
        device_class.name = kind
        meant.add(device_class)
    for line in open("transistors.txt"):
        kind, width, *ends = line.split()
        device = circuit.create_device(meant.device_class_by_name(kind))
        device.set_parameter("W", int(width) / 1000)
        device.set_parameter("L", 0.16)
        for terminal, name in zip("GDS", ends):
            device.connect_terminal(terminal, circuit.net_by_name(name) or circuit.create_net(name))
    comparer = pya.NetlistComparer()
    for net in found.each_net():
        if net.name:
            comparer.same_nets(net, circuit.net_by_name(net.name), True)
    if not comparer.compare(nets.netlist(), meant):
        broken.add("lvs")

print(" ".join(sorted(broken)))
