package dev.maskbook.formats.spice;

import static java.util.Objects.requireNonNullElse;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.formats.spice.SpiceCards.Value;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.technology.Polarity;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The definitions of a SPICE or CDL file, before any parameter has a value. */
final class Deck {
  private static final Pattern PIN_INFO = Pattern.compile("(?im)^\\*\\.pininfo\\s");
  private static final Pattern FILE =
      Pattern.compile("(?:([\"'])(.*?)\\1|(\\S+))\\s*+[\"']?([\\w.-]*).*");
  private static final Pattern SIGNATURE =
      Pattern.compile("(?s)(\\w++)\\s*+\\(([^)]*+)\\)\\s*+=?(.*+)");

  /**
   * A subcircuit, or all that stands outside them.
   *
   * @param name empty for what stands outside
   * @param body its parts, and the cards that choose among them
   */
  record Subcircuit(String name, List<Span> ports, Map<String, Value> parameters, List<Card> body) {
    Subcircuit(String name, List<Span> ports) {
      this(name, ports, new HashMap<>(), new ArrayList<>());
    }

    /** The parts in the branches that are taken. */
    List<Card> parts(ParameterScope scope) {
      List<Card> parts = new ArrayList<>();
      Deque<Branch> open = new ArrayDeque<>();
      for (Card card : body) {
        boolean live = open.isEmpty() || open.element() == Branch.TAKEN;
        switch (card.word(0)) {
          case ".if" -> open.push(live ? Branch.of(card, scope) : Branch.PASSED);
          case ".elseif", ".else" ->
              open.push(open.pop() == Branch.SOUGHT ? Branch.of(card, scope) : Branch.PASSED);
          case ".endif" -> open.pop();
          default -> {
            if (live) {
              parts.add(card);
            }
          }
        }
      }
      return parts;
    }
  }

  record Function(List<String> arguments, Value body) {}

  /** Where an {@code .if} stands with the branch that it takes. */
  private enum Branch {
    SOUGHT,
    TAKEN,
    PASSED;

    static Branch of(Card card, ParameterScope scope) {
      return card.word(0).equals(".else") || scope.evaluate(card.rest()) != 0 ? TAKEN : SOUGHT;
    }
  }

  final boolean cdl;
  final Subcircuit outside = new Subcircuit("", List.of());
  final Map<String, Subcircuit> subcircuits = new LinkedHashMap<>();
  final Map<String, Card> heads = new LinkedHashMap<>();
  final Map<String, Function> functions = new HashMap<>();
  final Set<String> globals = new HashSet<>();
  final List<Card> options = new ArrayList<>();

  /** The first line, which ngspice passes over. */
  @Nullable Card title;

  /** The comment in which xschem names the top cell and its ports. */
  @Nullable Card header;

  /** The subcircuits of included files. */
  final Set<String> library = new HashSet<>();

  /** The {@code .include} and {@code .lib} cards whose files are taken to hold only models. */
  final List<Card> unread = new ArrayList<>();

  private final Monitor monitor;
  private final @Nullable Path root;
  private int cards;
  private final Map<String, String> models = new HashMap<>();
  private final Deque<Card> conditions = new ArrayDeque<>();
  private @Nullable Card open;
  private Subcircuit current = outside;

  /** Reads a deck; if it is the text of a file, with the files that it includes. */
  Deck(Source source, @Nullable Path file, Monitor monitor) {
    this.monitor = monitor;
    root = file == null ? null : file.toAbsolutePath().normalize();
    cdl =
        SpiceCards.lower(source.name()).endsWith(".cdl") || PIN_INFO.matcher(source.text()).find();
    read(SpiceCards.of(source, cdl, monitor), root, 0);
    requireClosedConditions();
    if (open != null) {
      throw open.mistake("This subcircuit has no .ends.");
    }
  }

  /** A model is n or p by its card, or else by its name. */
  Optional<Polarity> polarity(String model) {
    String type = models.getOrDefault(model, model);
    boolean isN = type.matches(".*n(fet|mos|ch).*|n");
    boolean isP = type.matches(".*p(fet|mos|ch).*|p");
    return isN == isP ? Optional.empty() : Optional.of(isN ? Polarity.N : Polarity.P);
  }

  boolean hasModel(String model) {
    return models.containsKey(model);
  }

  boolean isOutside(Subcircuit subcircuit) {
    return subcircuit.name().isEmpty();
  }

  /** The subcircuit of which a card is an instance. */
  @Nullable Subcircuit used(Card card) {
    return card.is('x') ? subcircuits.get(card.kind()) : null;
  }

  private void read(List<Card> written, @Nullable Path file, int depth) {
    boolean script = false;
    for (Card card : written) {
      Source source = card.span().source();
      SpiceCards.CARDS.check(++cards, card.span());
      if (script || card.word(0).equals(".control")) {
        script = !card.word(0).equals(".endc");
      } else if (card.is('*')) {
        header = header == null && depth == 0 ? card : header;
      } else if (card.word(0).matches("\\.(inc|include|lib)")) {
        include(card, file, depth);
      } else if (card.is('.')) {
        command(card);
      } else if (depth == 0 && card.span().start() <= source.endOfLine(source.start())) {
        title = card;
      } else if (!card.is('c')) {
        current.body().add(card);
      }
    }
  }

  /** Follows every file that is there, but for a foundry's vast {@code .lib} in another folder. */
  private void include(Card card, @Nullable Path from, int depth) {
    Matcher named = FILE.matcher(card.rest().span().text());
    boolean sections = card.word(0).equals(".lib");
    String name = named.matches() ? requireNonNullElse(named.group(2), named.group(3)) : "";
    List<Path> found =
        from == null
            ? List.of()
            : UserFiles.existing(
                List.of(new File(name).isAbsolute() ? name : from.getParent() + "/" + name));
    if (root == null
        || found.isEmpty()
        || (sections && !found.get(0).normalize().startsWith(root.getParent()))) {
      if (open != null) {
        throw card.mistake(
            "This file may hold parts of the subcircuit, but it is absent, or a .lib outside the"
                + " deck's folder.");
      }
      unread.add(card);
      return;
    }
    Limit.HIERARCHY.check(depth + 1, card.span());
    Set<String> before = Set.copyOf(subcircuits.keySet());
    List<Card> all = SpiceCards.of(UserFiles.text(found.get(0)), cdl, monitor);
    String section = sections ? SpiceCards.lower(named.group(4)) : "";
    read(section.isEmpty() ? all : section(all, section, card), found.get(0), depth + 1);
    subcircuits.keySet().stream().filter(key -> !before.contains(key)).forEach(library::add);
  }

  private static List<Card> section(List<Card> all, String name, Card asking) {
    List<Card> from =
        all.stream()
            .dropWhile(card -> !(card.word(0).equals(".lib") && card.rest().text().equals(name)))
            .toList();
    if (from.isEmpty()) {
      throw asking.mistake("That file has no section '" + name + "'.");
    }
    return from.stream().skip(1).takeWhile(card -> !card.word(0).equals(".endl")).toList();
  }

  private void command(Card card) {
    switch (card.word(0)) {
      case ".subckt", ".macro" -> begin(unconditional(card));
      case ".ends", ".eom" -> {
        requireClosedConditions();
        open = null;
        current = outside;
      }
      case ".if", ".elseif", ".else", ".endif" -> condition(card);
      case ".param" -> parameters(unconditional(card));
      case ".func" -> function(unconditional(card), card.rest().text(), null);
      case ".model" -> model(card);
      case ".global" ->
          unconditional(card).words().stream()
              .skip(1)
              .forEach(word -> globals.add(SpiceCards.lower(word.text())));
      case ".opt", ".option", ".options" -> {
        if (List.of("scale", "defw", "defl").stream().anyMatch(card.parameters()::containsKey)) {
          options.add(unconditional(card));
        }
      }
      case ".connect" -> current.body().add(card);
      case ".endl" ->
          throw card.mistake("A section is read from another file, by a card: .lib FILE SECTION");
      case ".elif", ".elsif" -> throw card.mistake("This is written .elseif.");
      default -> {}
    }
  }

  private void begin(Card card) {
    if (open != null || card.words().size() < 2 || subcircuits.containsKey(card.word(1))) {
      throw card.mistake(
          open != null
              ? "The subcircuit before this one has no .ends."
              : "A subcircuit needs a name of its own.");
    }
    card.refuseStrayWord();
    card.words().forEach(Span::requireUtf8);
    open = card;
    current =
        new Subcircuit(card.words().get(1).text(), card.words().subList(2, card.words().size()));
    current.parameters().putAll(card.parameters());
    subcircuits.put(card.word(1), current);
    heads.put(card.word(1), card);
  }

  private void condition(Card card) {
    String word = card.word(0);
    if (!word.equals(".if")) {
      Card before = conditions.poll();
      if (before == null || (before.word(0).equals(".else") && !word.equals(".endif"))) {
        throw card.mistake("This " + word + " belongs to no .if.");
      }
    }
    if (word.equals(".else") && card.words().size() > 1) {
      throw card.mistake("An .else has no condition. Write .elseif.");
    }
    if (!word.equals(".endif")) {
      conditions.push(card);
    }
    current.body().add(card);
  }

  private void requireClosedConditions() {
    if (!conditions.isEmpty()) {
      throw conditions.element().mistake("This branch has no .endif.");
    }
  }

  private Card unconditional(Card card) {
    if (!conditions.isEmpty()) {
      throw card.mistake(
          "ngspice reads a %s whichever branch is taken. Move it out of the .if."
              .formatted(card.word(0)));
    }
    return card;
  }

  private void parameters(Card card) {
    card.refuseStrayWord();
    card.parameters()
        .forEach(
            (name, value) -> {
              if (name.contains("(")) {
                function(card, name, value);
              } else if (current.parameters().put(name, value) != null && open != null) {
                throw value.mistake("This subcircuit already has a parameter '" + name + "'.");
              }
            });
  }

  private void function(Card card, String signature, @Nullable Value body) {
    Matcher form = SIGNATURE.matcher(signature);
    if (!form.matches()) {
      throw card.mistake("A function is written as in: .func twice(x) {2*x}");
    }
    List<String> arguments =
        Stream.of(form.group(2).split("[\\s,]+")).filter(name -> !name.isEmpty()).toList();
    Function function =
        new Function(arguments, body != null ? body : new Value(form.group(3), card.rest().span()));
    Function earlier = functions.put(form.group(1), function);
    if (earlier != null
        && !(earlier.arguments().equals(function.arguments())
            && earlier.body().text().equals(function.body().text()))) {
      throw card.mistake("There is already another function called " + form.group(1) + ".");
    }
  }

  /** The bins nch.1, nch.2 and so on are one model. */
  private void model(Card card) {
    String[] words = card.rest().text().split("[\\s(]+", 3);
    String type = words.length < 2 ? "" : words[1];
    String earlier = models.put(words[0].replaceFirst("\\.\\d+$", ""), type);
    if (earlier != null && !earlier.equals(type)) {
      throw card.mistake("Another .model of this name is of the type " + earlier + ".");
    }
  }
}
