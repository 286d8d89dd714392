package dev.maskbook.output;

import dev.maskbook.source.InputException;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.fop.apps.io.InternalResourceResolver;
import org.apache.fop.apps.io.ResourceResolverFactory;
import org.apache.fop.fonts.EmbedFontInfo;
import org.apache.fop.fonts.FontInfo;
import org.apache.fop.fonts.FontTriplet;
import org.apache.fop.fonts.LazyFont;
import org.apache.fop.fonts.autodetect.FontFileFinder;
import org.apache.fop.fonts.autodetect.FontInfoFinder;

/** Gives FOP the installed fonts that a picture's text needs, to embed them in its PDF. */
final class PdfFonts {
  private static final List<String> GENERIC = List.of("any", "sans-serif", "SansSerif", "Dialog");
  private static final Pattern TRUETYPE = Pattern.compile("(?i)\\.tt[fc]$");
  private static final Pattern STYLED = Pattern.compile("Bold|Italic|Oblique");

  private static final InternalResourceResolver FILES =
      ResourceResolverFactory.createDefaultInternalResourceResolver(URI.create("file:/"));

  private record Face(URI file, Font font) {
    String family() {
      return font.getFamily(Locale.ROOT);
    }
  }

  private final FontInfo fonts;
  private final List<LazyFont> added = new ArrayList<>();

  private PdfFonts(FontInfo fonts) {
    this.fonts = fonts;
  }

  /**
   * Adds the families that the markup names, and one for each letter that ours lacks.
   *
   * @return false if a letter is only in fonts that FOP cannot embed, which are all but TrueType's
   */
  static boolean register(String markup, FontInfo fonts) {
    PdfFonts chosen = new PdfFonts(fonts);
    List<Face> faces = installed();
    for (Face face : faces) {
      boolean ours = face.family().equals(ChartStyle.TEXT.getName());
      if (ours || markup.contains("'" + face.family() + "'")) {
        chosen.add(face, ours ? GENERIC : List.of());
      }
    }
    return markup
        .chars()
        .filter(letter -> letter > 0xFF && Character.getType(letter) != Character.FORMAT)
        .distinct()
        .allMatch(letter -> chosen.covers((char) letter, faces));
  }

  private boolean covers(char letter, List<Face> faces) {
    List<Face> able = faces.stream().filter(face -> face.font().canDisplay(letter)).toList();
    if (able.isEmpty() && !new Font(Font.DIALOG, Font.PLAIN, 1).canDisplay(letter)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "A PDF holds its fonts, and none on this machine has '%c' (U+%04X). Install one that"
                  + " does, such as a Noto font, or save the figure as SVG.",
              letter,
              (int) letter));
    }
    for (Face face : able) {
      if (!has(letter)) {
        add(face, List.of());
      }
    }
    return has(letter);
  }

  private boolean has(char letter) {
    return added.stream().anyMatch(font -> font.hasChar(letter));
  }

  private void add(Face face, List<String> aliases) {
    EmbedFontInfo[] found =
        TRUETYPE.matcher(face.file().getPath()).find()
            ? new FontInfoFinder().find(face.file(), FILES, null)
            : null;
    if (found == null || found.length == 0) {
      return;
    }
    EmbedFontInfo info = found[0];
    String key = "F" + (fonts.getFonts().size() + 1);
    LazyFont font = new LazyFont(info, FILES, false);
    added.add(font);
    fonts.addMetrics(key, font);
    info.getFontTriplets().forEach(triplet -> fonts.addFontProperties(key, triplet));
    FontTriplet own = info.getFontTriplets().get(0);
    aliases.forEach(alias -> fonts.addFontProperties(key, alias, own.getStyle(), own.getWeight()));
  }

  /** The system's fonts and those of the JDK's conda environment, upright ones first. */
  private static List<Face> installed() {
    FontFileFinder finder = new FontFileFinder(null);
    try {
      List<URL> files = new ArrayList<>(finder.find());
      for (Path folder :
          List.of(
              Path.of(System.getProperty("java.home"), "../../fonts"),
              Path.of(System.getProperty("user.home"), ".local/share/fonts"))) {
        if (Files.isDirectory(folder)) {
          files.addAll(finder.find(folder.normalize().toFile()));
        }
      }
      return files.stream()
          .map(file -> URI.create(file.toString()))
          .flatMap(PdfFonts::face)
          .sorted(
              Comparator.comparing((Face face) -> STYLED.matcher(face.font().getPSName()).find())
                  .thenComparing(face -> face.font().getPSName())
                  .thenComparing(face -> face.file().toString()))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Stream<Face> face(URI file) {
    try {
      return Stream.of(new Face(file, Font.createFont(Font.TRUETYPE_FONT, new File(file))));
    } catch (FontFormatException | IOException unusable) {
      return Stream.empty();
    }
  }
}
