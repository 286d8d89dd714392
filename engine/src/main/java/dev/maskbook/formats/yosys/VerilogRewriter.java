package dev.maskbook.formats.yosys;

import dev.maskbook.source.InputException;
import dev.maskbook.source.TextCursor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Rewrites a unit so that Yosys takes it as a simulator does.
 *
 * <ul>
 *   <li>Attributes, {@code unique}, {@code priority} {@code specify} blocks and tasks that only
 *       control a simulator are dropped.
 *   <li>A list of several edges, or of levels, becomes one edge of the parity of its signals. Yosys
 *       then makes a plain flip-flop of any block, and {@link SequentialCells} finds the list
 *       behind its clock.
 *   <li>A number with z, which Yosys would take for x, becomes a choice by a marked wire between
 *       two numbers that differ in just those bits.
 *   <li>Wires are added that show what Yosys's netlist leaves out: the sign of a port, and the
 *       range of an array.
 * </ul>
 */
final class VerilogRewriter {
  static final String SIGN = "$signed";
  static final String RANGE = "$range";
  static final String FLOAT = "maskbook$z";
  static final String PULL = "maskbook_pull";

  /** The function through which $readmemh and $readmemb get their files. */
  static final String FILE = "maskbook$file";

  private static final Set<String> SWITCHES =
      Set.of(
          "tran",
          "tranif0",
          "tranif1",
          "rtran",
          "rtranif0",
          "rtranif1",
          "nmos",
          "pmos",
          "cmos",
          "rnmos",
          "rpmos",
          "rcmos",
          "trireg",
          "pullup",
          "pulldown",
          "weak0",
          "weak1",
          "pull0",
          "pull1",
          "highz0",
          "highz1");

  private static final Pattern WITH_Z =
      Pattern.compile("(?i)'(s?)([bodh]) *([\\p{XDigit}x_]*z[\\p{XDigit}xz_]*)");

  private final DesignUnit unit;
  private final SourceLocations out;

  /** The position before which all belongs to a process, a function or a task. */
  private int procedural;

  private final List<VerilogToken> arrays = new ArrayList<>();

  VerilogRewriter(DesignUnit unit, SourceLocations out) {
    this.unit = unit;
    this.out = out;
  }

  /**
   * @param undeclared names to declare as wires that nothing drives
   */
  void write(boolean isTop, Set<String> undeclared) {
    int header = unit.kind.isEmpty() ? -1 : unit.find(";", unit.portList());
    boolean declaring = false;
    for (int at = 0; at < unit.tokens.size(); ) {
      VerilogToken token = unit.tokens.get(at);
      if (token.is("endmodule") && isTop) {
        showSigns(token);
      }
      if (unit.isModule() && at > header && at >= procedural) {
        declaring |=
            token.is("reg")
                || (token.is("logic") && unit.text(at - 1).matches(";|begin|end.*|\\)|generate"));
        noteArray(at, declaring);
      }
      int next = rewrite(at);
      if (token.is(";")) {
        declaring = false;
        arrays.forEach(this::showRange);
        arrays.clear();
      }
      if (at == header) {
        out.add(unit.isModule() ? " wire " + FLOAT + ";" : "", token);
        undeclared.forEach(name -> out.add(" wire \\" + name + " ;", token));
      }
      at = next;
    }
  }

  /** Writes what begins at a position, and returns the position after it. */
  private int rewrite(int at) {
    VerilogToken token = unit.tokens.get(at);
    switch (token.text()) {
      case "(" -> {
        if (unit.text(at + 1).equals("*") && unit.isName(at + 2)) {
          out.add(" ", token);
          return unit.after(at);
        }
      }
      case "unique", "unique0", "priority" -> {
        if (unit.text(at + 1).matches("case[zx]?|if")) {
          return at + 1;
        }
      }
      case "$finish",
          "$stop",
          "$monitor",
          "$strobe",
          "$timeformat",
          "$dumpfile",
          "$dumpvars",
          "$dumpon",
          "$dumpoff" -> {
        return unit.text(at + 1).equals("(") ? unit.after(at + 1) : at + 1;
      }
      case "specify" -> {
        return unit.find("endspecify", at) + 1;
      }
      case "function", "task" -> procedural = unit.find("end" + token.text(), at);
      case "typedef", "struct", "union", "localparam", "parameter" ->
          procedural = Math.max(procedural, unit.find(";", at));
      case "initial" -> refuseTiming(at);
      case "always", "always_ff", "always_comb", "always_latch" -> {
        return process(at);
      }
      case "tri0", "tri1", "supply0", "supply1" -> {
        if (!unit.text(at - 1).matches("input|output|inout|[(,]|`default_nettype")) {
          out.add(" (* " + PULL + " = " + (token.text().endsWith("1") ? 1 : 0) + " *) wire", token);
          return at + 1;
        }
        throw new InputException(
            token.span(),
            "'" + token.text() + "' can be built only as the type of a net inside a module.");
      }
      case "$readmemh", "$readmemb" -> {
        int comma = Math.min(unit.find(",", at + 2), unit.tokens.size());
        copy(at, Math.min(at + 2, comma));
        out.add(FILE + "(", token);
        for (int next = at + 2; next < comma; ) {
          next = rewrite(next);
        }
        out.add(")", token);
        return comma;
      }
      default -> {
        int end = floating(at);
        if (end > at) {
          return end;
        }
      }
    }
    copy(at, at + 1);
    return at + 1;
  }

  /** Writes a number with z that begins here and is a value, and returns the position after it. */
  private int floating(int at) {
    boolean sized =
        Character.isDigit(unit.text(at).charAt(0)) && unit.text(at).matches("[1-9]\\d{0,4}");
    int based = sized ? at + 1 : at;
    if (!unit.text(based).startsWith("'")) {
      return at;
    }
    boolean fills = unit.text(at).equals("'") && unit.text(at + 1).equalsIgnoreCase("z");
    Matcher number = WITH_Z.matcher(unit.text(based));
    if (!(fills || number.matches()) || !isValue(at)) {
      return at;
    }
    String digits = fills ? "z" : number.group(3).replace("_", "").toLowerCase(Locale.ROOT);
    String choices = fills ? "'1 : '0" : "'1 : 32'b0";
    if (sized || !digits.matches("z+")) {
      int each = Math.max(1, " bxoh".indexOf(Character.toLowerCase(number.group(2).charAt(0))));
      StringBuilder bits = new StringBuilder();
      for (int place = 0; place < digits.length(); place++) {
        char digit = digits.charAt(place);
        bits.append(
            digit >= 'x'
                ? String.valueOf(digit).repeat(each)
                : Integer.toBinaryString((1 << each) + Character.digit(digit, 16)).substring(1));
      }
      int width = sized ? Integer.parseInt(unit.text(at)) : Integer.SIZE;
      bits.insert(0, (digits.charAt(0) >= 'x' ? digits.substring(0, 1) : "0").repeat(width));
      String whole = width + "'" + number.group(1) + "b" + bits.substring(bits.length() - width);
      choices = whole.replace('z', '1') + " : " + whole.replace('z', '0');
    }
    out.add(" (" + FLOAT + " ? " + choices + ")", unit.tokens.get(at));
    return fills ? at + 2 : based + 1;
  }

  /** Whether a number is no pattern of a case or a comparison, and no parameter. */
  private boolean isValue(int number) {
    boolean assigned = number >= procedural;
    for (int at = number - 1; at > 0 && !unit.text(at).matches(";|begin|end|endcase"); at--) {
      if (unit.text(at).matches("case[zx]?")) {
        assigned =
            IntStream.range(unit.after(at + 1), number).anyMatch(own -> unit.text(own).equals("="));
        break;
      }
      if (unit.text(at).matches("parameter|localparam|inside")
          || (unit.text(at) + unit.text(at + 1)).equals("=?")) {
        return false;
      }
      assigned |= unit.text(at).equals("=");
    }
    return assigned && unit.isModule();
  }

  private void copy(int from, int to) {
    for (VerilogToken token : unit.tokens.subList(from, to)) {
      String text = token.text();
      if (SWITCHES.contains(text)) {
        throw new InputException(
            token.span(),
            "'"
                + text
                + "' cannot be built, since gates have only one strength. Drive the net with an"
                + " assignment that can be z, and declare it tri0 or tri1 to pull it.");
      }
      if (!token.isString() && text.chars().anyMatch(c -> c > '~' || c < ' ')) {
        int odd = text.codePoints().filter(c -> c > '~' || c < ' ').findFirst().orElseThrow();
        throw new InputException(
            token.span(),
            TextCursor.shown(odd)
                + " is not printable ASCII, so Verilog allows it only in a comment.");
      }
      if (token.is("\"") || token.is("\\")) {
        throw new InputException(token.span(), "What begins here does not end on its line.");
      }
      out.copy(token, token.isString() ? harmless(text) : token.isEscaped() ? text + " " : text);
    }
  }

  /** A string in ASCII, in which nothing could be taken for a directive or a system task. */
  private static String harmless(String string) {
    StringBuilder plain = new StringBuilder();
    for (byte c : string.getBytes(StandardCharsets.UTF_8)) {
      plain.append(c < 0 || c == '`' || c == '$' ? "\\%03o".formatted(c & 0xff) : (char) c);
    }
    return plain.toString();
  }

  /** Yosys would pass over the wait, and take the last value for the first. */
  private void refuseTiming(int initial) {
    procedural = unit.afterStatement(initial);
    int wait = -1;
    for (int at = initial; at < procedural; at = unit.after(at)) {
      wait = wait < 0 && unit.text(at).matches("[#@]|wait") ? at : wait;
      if (wait >= 0 && unit.text(at).equals("=")) {
        throw new InputException(
            unit.tokens.get(wait).span(),
            "An initial block that waits and then assigns cannot be built. Move it to a test"
                + " bench, or count clock cycles.");
      }
    }
  }

  private int process(int at) {
    VerilogToken always = unit.tokens.get(at);
    procedural = unit.afterStatement(at);
    out.mark(blocking(at, Math.min(procedural, unit.tokens.size())));
    if (always.is("always_comb") || always.is("always_latch")) {
      out.add(" always @* ", always);
      return at + 1;
    }
    boolean listed = unit.text(at + 1).equals("@") && unit.text(at + 2).equals("(");
    boolean bare = unit.text(at + 1).equals("@") && unit.isName(at + 2);
    int body = Math.min(unit.after(at + 2), unit.tokens.size());
    List<int[]> events =
        bare ? List.of(new int[] {at + 2, body}) : listed ? events(at + 3, body - 1) : List.of();
    long edges =
        events.stream().filter(event -> unit.text(event[0]).matches("(pos|neg)edge")).count();
    boolean levels =
        edges == 0 && !events.isEmpty() && !unit.text(events.get(0)[0]).matches("\\*|edge");
    if (!levels && (edges < 2 || edges < events.size())) {
      out.add(" always", always);
      return at + 1;
    }
    out.mark(levels ? YosysNetlist.Events.LEVELS : YosysNetlist.Events.EDGES);
    out.add(" always @(posedge ^{", always);
    // The first is the highest bit, and the likely clock, which the block does not mention, the
    // lowest.
    Set<String> mentioned = new HashSet<>();
    unit.tokens
        .subList(body, Math.max(body, procedural))
        .forEach(token -> mentioned.add(token.text()));
    out.add("1'b0", always);
    for (int[] event :
        events.stream()
            .sorted(Comparator.comparing(own -> !mentioned.contains(unit.text(own[0] + 1))))
            .toList()) {
      out.add(levels ? ", (" : unit.text(event[0]).equals("negedge") ? ", ~1'(" : ", 1'(", always);
      copy(levels ? event[0] : event[0] + 1, event[1]);
      out.add(")", always);
    }
    out.add("}) ", always);
    return body;
  }

  /** The variables that some statements assign with {@code =}, {@code +=} or {@code ++}. */
  private Set<String> blocking(int from, int to) {
    Set<String> assigned = new HashSet<>();
    List<VerilogToken> targets = List.of();
    for (int at = from; at < to; at = unit.after(at)) {
      VerilogToken token = unit.tokens.get(at);
      String pair = token.text() + unit.text(at + 1);
      if (pair.equals("<=") || token.is("=") || pair.equals("++") || pair.equals("--")) {
        targets.stream()
            .filter(target -> target.isName() && !token.is("<"))
            .forEach(target -> assigned.add(target.name()));
        at = Math.min(unit.find(";", at), to - 1);
      } else if (token.isName() || token.is("{")) {
        targets = unit.tokens.subList(at, Math.min(unit.after(at), to));
      }
    }
    return assigned;
  }

  /** Where each event of a list begins and ends. */
  private List<int[]> events(int from, int to) {
    List<int[]> events = new ArrayList<>();
    for (int start = from; start < to; ) {
      int end = start;
      while (end < to && !unit.text(end).matches("or|,")) {
        end = unit.after(end);
      }
      events.add(new int[] {start, Math.min(end, to)});
      start = end + 1;
    }
    return events;
  }

  private void noteArray(int at, boolean declaring) {
    if (declaring && unit.text(at).equals("=")) {
      procedural = unit.find(";", at);
    }
    if (declaring && unit.text(at).equals("[")) {
      procedural = unit.after(at);
      if (unit.isName(at - 1) && !unit.text(at - 1).matches("reg|logic|(un)?signed")) {
        arrays.add(unit.tokens.get(at - 1));
      }
    }
  }

  private void showRange(VerilogToken array) {
    out.add(
        " wire [63:0] \\%1$s%2$s = {$left(\\%1$s ), $right(\\%1$s )};"
            .formatted(array.name(), RANGE),
        array);
  }

  /** A choice between -1 and a port is negative only if the port is signed. */
  private void showSigns(VerilogToken end) {
    for (String port : new LinkedHashSet<>(unit.ports())) {
      if (unit.firstUse(port).filter(at -> !unit.text(at + 1).equals("[")).isPresent()) {
        out.add(" wire \\%1$s%2$s = (1'b1 ? -1 : \\%1$s ) < 0; ".formatted(port, SIGN), end);
      }
    }
  }
}
