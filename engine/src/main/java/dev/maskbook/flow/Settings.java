package dev.maskbook.flow;

import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.layout.Style;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of a design, under the names that commands and magics give them. Each {@code with}
 * method returns a changed copy.
 */
public final class Settings {
  public static final Settings DEFAULT = new Settings();

  // Written only on a fresh copy, before anyone else sees it.
  private String tech = TechnologyReader.DEFAULT;
  private String lib = LibraryReader.DEFAULT;
  private Style style = Style.ROWS;
  private long seed = 1;
  private @Nullable String top;

  private Settings() {}

  /** A built-in technology's name, or the path of a technology file. */
  public Settings withTech(String nameOrFile) {
    return changed(copy -> copy.tech = nameOrFile);
  }

  /** A built-in gate library's name, or the path of a catalog. */
  public Settings withLib(String nameOrFile) {
    return changed(copy -> copy.lib = nameOrFile);
  }

  public Settings withStyle(String name) {
    return changed(copy -> copy.style = Style.named(name));
  }

  public Settings withSeed(long newSeed) {
    return changed(copy -> copy.seed = newSeed);
  }

  /** The model or cell to take from a file that has several. */
  public Settings withTop(String name) {
    return changed(copy -> copy.top = name);
  }

  public String tech() {
    return tech;
  }

  public String lib() {
    return lib;
  }

  public String style() {
    return style.key();
  }

  public long seed() {
    return seed;
  }

  public Optional<String> top() {
    return Optional.ofNullable(top);
  }

  private Settings changed(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.tech = tech;
    copy.lib = lib;
    copy.style = style;
    copy.seed = seed;
    copy.top = top;
    change.accept(copy);
    return copy;
  }

  @Override
  public String toString() {
    return "--tech "
        + tech
        + " --lib "
        + lib
        + " --style "
        + style()
        + " --seed "
        + seed
        + (top == null ? "" : " --top " + top);
  }
}
