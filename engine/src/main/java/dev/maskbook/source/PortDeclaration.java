package dev.maskbook.source;

/**
 * A port as a module's header declares it. The {@link Name} of each of its bits carries this
 * through every level, so that an exported module can stand in for its source.
 *
 * @param position its place among the module's ports of all directions
 * @param left the index of the most significant bit, as in {@code [left:right]}
 */
public record PortDeclaration(
    int position, Port.Direction direction, int left, int right, boolean signed) {}
