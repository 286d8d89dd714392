package dev.maskbook.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a signal is called at every level, and where the spec says so. Names that we make up have no
 * span.
 *
 * @param declaration the port that it is a bit of, where the spec declares whole ports
 */
public record Name(String text, @Nullable Span span, @Nullable PortDeclaration declaration) {
  public Name(String text, @Nullable Span span) {
    this(text, span, null);
  }

  public Name {
    if (text.indexOf(Source.STRAY) >= 0) {
      throw new InputException(span, Source.NOT_UTF_8);
    }
  }

  public static Name of(String text) {
    return new Name(text, null);
  }

  public static Name at(Span span) {
    return new Name(span.text(), span);
  }

  /** The bus and index, if the name has the form {@code bus[index]}. */
  public Optional<BusBit> bit() {
    return BusBit.parse(text);
  }

  /** Whether this is a bit of a range such as {@code [0:3]}, whose lowest index is its high bit. */
  public boolean ascends() {
    return declaration != null && declaration.left() < declaration.right();
  }

  /** This name as seen from outside the instance that holds it. */
  public Name within(String instance) {
    return new Name(instance + "/" + text, span);
  }

  @Override
  public String toString() {
    return text;
  }
}
