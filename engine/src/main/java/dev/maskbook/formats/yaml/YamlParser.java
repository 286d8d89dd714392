package dev.maskbook.formats.yaml;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** SnakeYAML's parser under our limits, whose own refusals have no place. It makes no objects. */
final class YamlParser extends ParserImpl {
  private static final Limit LENGTH = new Limit("YAML", 500_000, "characters");
  private static final Limit ALIASES = new Limit("YAML", 200, "aliases");
  private static final Pattern TABBED = Pattern.compile("(?m)^\t[\t ]*+(?=[^#\n])");
  private static final Pattern SPACED = Pattern.compile("(?m)^ [\t ]*+(?=[^#\n])");

  private final Source source;
  private int depth;
  private int aliases;

  private YamlParser(Source source, LoaderOptions options) {
    super(new StreamReader(source.text()), options);
    this.source = source;
  }

  /** The text as YAML wants it: with plain quotes and dashes, and with spaces for tabs. */
  static Source plain(Source source) {
    if (source.text().length() > LENGTH.most()) {
      throw LENGTH.passed(source.span(LENGTH.asInt(), LENGTH.asInt()));
    }
    Source plain = source.plain("'\"");
    Matcher tabbed = TABBED.matcher(plain.text());
    if (tabbed.find() && SPACED.matcher(plain.text()).find()) {
      throw new InputException(
          plain.span(tabbed.start(), tabbed.end()),
          "This line is indented with a tab and others with spaces, so its depth is unclear.");
    }
    return Source.of(source.name(), plain.text().replace('\t', ' '));
  }

  static Node parse(Source source) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    options.setNestingDepthLimit(Integer.MAX_VALUE);
    YamlParser parser = new YamlParser(source, options);
    Node root;
    try {
      root = new Composer(parser, new Resolver(), options).getSingleNode();
    } catch (MarkedYAMLException malformed) {
      throw new InputException(
          span(source, malformed.getProblemMark(), malformed.getProblemMark()),
          "This is not valid YAML: " + malformed.getProblem() + ".");
    } catch (ReaderException unprintable) {
      int at = Math.max(0, source.text().indexOf(unprintable.getCodePoint()));
      throw new InputException(
          source.span(at, at + 1),
          "YAML cannot hold the character " + TextCursor.shown(unprintable.getCodePoint()) + ".");
    }
    if (root == null) {
      throw new InputException(source.span(0, 0), "The file is empty.");
    }
    return root;
  }

  static Span span(Source source, Mark start, Mark end) {
    return source.span(
        source.text().offsetByCodePoints(0, start.getIndex()),
        source.text().offsetByCodePoints(0, end.getIndex()));
  }

  @Override
  public Event getEvent() {
    Event event = super.getEvent();
    depth +=
        event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
    aliases += event instanceof AliasEvent ? 1 : 0;
    if (depth > Limit.NESTING.most() || aliases > ALIASES.most()) {
      throw (aliases > ALIASES.most() ? ALIASES : Limit.NESTING)
          .passed(span(source, event.getStartMark(), event.getEndMark()));
    }
    return event;
  }
}
