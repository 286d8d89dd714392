package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.formats.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, as far as the tests read Markdown. */
record Page(Path file, List<Block> blocks, List<String> prose) {
  private static final Pattern FENCE = Pattern.compile("( *)(`{3,}|~{3,})(.*)");
  private static final Pattern FILE = Pattern.compile("\\w+ file=(\\S+)");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");

  /** What is done with a fenced block. */
  enum Kind {
    /** Java, or whatever begins with a magic. */
    CELL,
    SHELL,
    /** Written to the folder, under the name that follows {@code file=}. */
    FILE,
    /** Only shown. */
    TEXT,
    UNKNOWN
  }

  /** A fenced block, with the page and line at which it opens. */
  record Block(String place, String tag, String text) {
    Kind kind() {
      if (FILE.matcher(tag).matches()) {
        return Kind.FILE;
      }
      return switch (tag) {
        case "text", "mermaid" -> Kind.TEXT;
        case "sh" -> Kind.SHELL;
        case "java" -> Kind.CELL;
        default -> text.matches("(?s)\\s*%%?\\p{L}.*") ? Kind.CELL : Kind.UNKNOWN;
      };
    }

    String fileName() {
      return FILE.matcher(tag).replaceFirst("$1");
    }
  }

  /** The pages in docs/ and at the top, or those that {@code -Dmaskbook.manual=a,b} names. */
  static List<Page> chosen() throws IOException {
    String names = System.getProperty("maskbook.manual");
    return all().stream()
        .filter(
            page -> names == null || List.of(names.split(",")).contains(UserFiles.stem(page.file)))
        .toList();
  }

  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>();
    for (Path folder : List.of(Workplace.HOME, Workplace.HOME.resolve("docs"))) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(path -> path.toString().endsWith(".md")).sorted().toList()) {
          pages.add(read(file));
        }
      }
    }
    return pages;
  }

  static Page read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<Block> blocks = new ArrayList<>();
    List<String> prose = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      Matcher fence = FENCE.matcher(lines.get(line));
      if (!fence.matches() || fence.group(3).contains("`")) {
        prose.add(lines.get(line));
        continue;
      }
      String place = file.getFileName() + ":" + (line + 1);
      int length = lines.subList(line + 1, lines.size()).indexOf(fence.group(1) + fence.group(2));
      assertThat(length).as("the length of the block at %s", place).isNotNegative();
      String text = String.join("\n", lines.subList(line + 1, line + 1 + length));
      blocks.add(new Block(place, fence.group(3).strip(), text.indent(-fence.group(1).length())));
      line += length + 1;
    }
    return new Page(file, blocks, prose);
  }

  /** The targets of the links and pictures that stay within the project. */
  List<String> links() {
    return LINK.matcher(String.join("\n", prose).replaceAll("`[^`\\n]*`", ""))
        .results()
        .map(link -> link.group(1))
        .filter(target -> !target.matches("[a-z]+:.*"))
        .toList();
  }

  /** The headings, as GitHub spells them in links. */
  List<String> anchors() {
    return prose.stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
