package dev.maskbook.formats.spef;

import dev.maskbook.formats.Provenance;
import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.source.BusBit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes wires as SPEF (IEEE 1481), for a Verilog netlist that has the same names. In that netlist
 * only ports are buses, so brackets in any other name are part of it. The capacitances of the pins
 * are left to the library.
 */
public final class SpefWriter {
  private final StringBuilder out = new StringBuilder();
  private final DiePlacement placement;
  private final MacroNetlist netlist;
  private final List<List<End>> ends;
  private final Set<String> inputs;

  /** What each node of each net is called: its pin or port, or else a number on the net. */
  private final List<String[]> nodeNames = new ArrayList<>();

  private SpefWriter(DiePlacement placement) {
    this.placement = placement;
    netlist = placement.netlist();
    ends = netlist.ends();
    inputs =
        netlist.ports().stream()
            .filter(MacroNetlist.Port::isInput)
            .map(MacroNetlist.Port::name)
            .collect(Collectors.toSet());
  }

  public static String write(WireParasitics parasitics, Provenance provenance) {
    SpefWriter writer = new SpefWriter(parasitics.placement());
    writer.header(provenance);
    List<RcTree> trees = parasitics.trees();
    for (int net = 0; net < trees.size(); net++) {
      writer.nameNodes(net, trees.get(net));
    }
    for (int net = 0; net < trees.size(); net++) {
      if (!trees.get(net).terminals().isEmpty()) {
        writer.net(net, trees.get(net));
      }
    }
    return writer.out.toString();
  }

  private void header(Provenance provenance) {
    line("*SPEF \"IEEE 1481-1999\"");
    line("*DESIGN \"" + netlist.name().replaceAll("[\"\\\\\\p{Cntrl}]", "_") + "\"");
    line("*DATE \"\"");
    line("*VENDOR \"Maskbook\"");
    line("*PROGRAM \"Maskbook\"");
    line("*VERSION \"" + provenance.version() + "\"");
    line("*DESIGN_FLOW \"PIN_CAP NONE\"");
    line("*DIVIDER /\n*DELIMITER :\n*BUS_DELIMITER []");
    line("*T_UNIT 1 NS\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n*L_UNIT 1 HENRY");
    line("// " + provenance);
    if (netlist.nets().isEmpty()) {
      return;
    }
    line("\n*NAME_MAP");
    for (int net = 0; net < netlist.nets().size(); net++) {
      String name = netlist.nets().get(net);
      boolean isPort = ends.get(net).contains(new End(End.PORT, name));
      line(netName(net) + " " + (isPort ? port(name) : escaped(name)));
    }
    for (int instance = 0; instance < netlist.instances().size(); instance++) {
      line(instanceName(instance) + " " + escaped(netlist.instances().get(instance).name()));
    }
    if (!netlist.ports().isEmpty()) {
      line("\n*PORTS");
      netlist.ports().forEach(port -> line(port(port.name()) + (port.isInput() ? " I" : " O")));
    }
  }

  private void nameNodes(int net, RcTree tree) {
    String[] names = new String[tree.nodes().size()];
    for (int node = 0; node < names.length; node++) {
      names[node] = netName(net) + ":" + node;
    }
    for (RcTree.Terminal pin : tree.terminals()) {
      End end = ends.get(net).get(pin.pin());
      names[pin.node()] = isRail(end) ? names[pin.node()] : endName(end);
    }
    nodeNames.add(names);
  }

  /** A stub of a rail is a constant in the Verilog, and no instance. */
  private boolean isRail(End end) {
    return !end.isPort() && placement.cell(end.instance()).kind() == CellAbstract.Kind.TIE;
  }

  private void net(int net, RcTree tree) {
    String[] names = nodeNames.get(net);
    line("\n*D_NET " + netName(net) + " " + number(tree.totalFf()));
    line("*CONN");
    for (End end : ends.get(net).stream().filter(one -> !isRail(one)).toList()) {
      boolean isInput =
          end.isPort()
              ? inputs.contains(end.pin())
              : placement.cell(end.instance()).pin(end.pin()).use() == CellAbstract.Use.INPUT;
      line((end.isPort() ? "*P " : "*I ") + endName(end) + (isInput ? " I" : " O"));
    }
    line("*CAP");
    int count = 0;
    for (int node = 0; node < names.length; node++) {
      line(++count + " " + names[node] + " " + number(tree.nodes().get(node).groundFf()));
    }
    for (RcTree.Coupling coupling : tree.couplings()) {
      String other = nodeNames.get(coupling.otherNet())[coupling.otherNode()];
      line(++count + " " + names[coupling.node()] + " " + other + " " + number(coupling.ff()));
    }
    if (names.length > 1) {
      line("*RES");
    }
    for (int node = 1; node < names.length; node++) {
      RcTree.Node own = tree.nodes().get(node);
      line(node + " " + names[own.parent()] + " " + names[node] + " " + number(own.ohm()));
    }
    line("*END");
  }

  private static String netName(int net) {
    return "*" + (net + 1);
  }

  private String instanceName(int instance) {
    return "*" + (netlist.nets().size() + instance + 1);
  }

  private String endName(End end) {
    return end.isPort() ? port(end.pin()) : instanceName(end.instance()) + ":" + escaped(end.pin());
  }

  private static String port(String name) {
    return BusBit.parse(name)
        .map(bit -> escaped(bit.bus()) + "[" + bit.index() + "]")
        .orElseGet(() -> escaped(name));
  }

  private static String escaped(String name) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char character = name.charAt(i);
      boolean plain = Character.isLetterOrDigit(character) || character == '_';
      text.append(plain ? "" : "\\").append(character <= ' ' ? '_' : character);
    }
    return text.toString();
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e4), 4).toPlainString();
  }

  private void line(String text) {
    out.append(text).append('\n');
  }
}
