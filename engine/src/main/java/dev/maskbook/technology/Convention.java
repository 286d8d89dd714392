package dev.maskbook.technology;

/** What a process's users expect of masks and netlists, besides its design rules. */
public enum Convention {
  /** In SPICE, a device is an instance of a subcircuit, with its sizes in µm. */
  DEVICES_ARE_SUBCIRCUITS,
  /** Several ports may be on one net, as an unused output that is wired to ground is. */
  PORTS_SHARE_NETS,
  /** Masks with transistors label both supplies. */
  SUPPLIES_ARE_LABELLED,
  /** A netlist has each body on its supply, or on a node with nothing else. */
  BODIES_ARE_ON_SUPPLIES,
  /** A net with gates on it also reaches a port, a channel or a resistor. */
  GATES_ARE_DRIVEN,
  /** A mask file holds no shape without an area. */
  SHAPES_HAVE_AREA
}
