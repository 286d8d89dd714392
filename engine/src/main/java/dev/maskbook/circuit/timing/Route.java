package dev.maskbook.circuit.timing;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A way to charge or discharge a net: switches in series, from a supply or an input.
 *
 * @param source the net of the supply or the input
 * @param links from the source on; none for an input itself
 * @param stack how many of them pull straight to a supply, as those of a static or a domino stage
 *     do
 */
record Route(int source, List<Link> links, int stack) {
  /**
   * One transistor, or the two of a transmission gate, and the net that it leads to.
   *
   * @param devices positions in the circuit's list
   * @param isPass whether it lies outside every static stage
   */
  record Link(List<Integer> devices, int to, boolean isPass) {}

  Route(int source, List<Link> links) {
    this(source, links, 0);
  }

  int target() {
    return links.isEmpty() ? source : links.get(links.size() - 1).to();
  }

  Route then(Link link) {
    Link[] longer = links.toArray(new Link[links.size() + 1]);
    longer[links.size()] = link;
    return new Route(source, List.of(longer), stack);
  }

  IntStream devices() {
    return links.stream().flatMap(link -> link.devices().stream()).mapToInt(Integer::intValue);
  }
}
