package dev.maskbook.formats.yosys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The tokens of a module, package, interface or primitive, or of what stands between those. Yosys
 * parses them; this only finds its way among them, and so it takes any text without complaint.
 */
final class DesignUnit {
  private static final Set<String> CASES = Set.of("case", "casez", "casex");

  final List<VerilogToken> tokens;

  /** Its keyword, or empty for text between units. */
  final String kind;

  private final Map<String, Integer> firstUses = new HashMap<>();

  DesignUnit(String kind, List<VerilogToken> tokens) {
    this.kind = kind;
    this.tokens = tokens;
    for (int at = tokens.size() - 1; at > nameIndex(); at--) {
      if (!text(at - 1).equals(".")) {
        firstUses.put(tokens.get(at).name(), at);
      }
    }
  }

  int nameIndex() {
    return Math.min(tokens.size() - 1, text(1).matches("automatic|static") ? 2 : 1);
  }

  VerilogToken title() {
    return tokens.get(nameIndex());
  }

  boolean isModule() {
    return kind.equals("module");
  }

  /** The text of a token, or nothing past either end. */
  String text(int at) {
    return at < 0 || at >= tokens.size() ? "" : tokens.get(at).text();
  }

  boolean isName(int at) {
    return at >= 0 && at < tokens.size() && tokens.get(at).isName();
  }

  /** Where a name first stands, which is as a rule its declaration. */
  Optional<Integer> firstUse(String name) {
    return Optional.ofNullable(firstUses.get(name));
  }

  /** The position after a token, or after the partner of an opening bracket. */
  int after(int at) {
    int depth = 0;
    int next = at;
    do {
      depth += next < tokens.size() ? tokens.get(next).nesting() : 0;
      next++;
    } while (depth > 0 && next < tokens.size());
    return next;
  }

  /** The position of the next such token outside brackets, or else the end. */
  int find(String wanted, int from) {
    int at = from;
    while (at < tokens.size() && !text(at).equals(wanted)) {
      at = after(at);
    }
    return Math.min(at, tokens.size());
  }

  /** The position after the statement that begins here. */
  int afterStatement(int start) {
    int openIfs = 0;
    for (int at = start; at < tokens.size(); ) {
      String word = text(at);
      openIfs += word.equals("if") ? 1 : 0;
      boolean compound = word.equals("begin") || CASES.contains(word);
      at = compound ? afterBlock(at) : after(at);
      if (compound || word.equals(";")) {
        if (openIfs-- == 0 || !text(at).equals("else")) {
          return Math.min(at, tokens.size());
        }
      }
    }
    return tokens.size();
  }

  private int afterBlock(int start) {
    int depth = 0;
    int at = start;
    do {
      String word = text(at++);
      depth += word.equals("begin") || CASES.contains(word) ? 1 : 0;
      depth -= word.equals("end") || word.equals("endcase") ? 1 : 0;
    } while (depth > 0 && at < tokens.size());
    return text(at).equals(":") ? at + 2 : at;
  }

  /** The position of the bracket that opens the list of ports, or of the header's semicolon. */
  int portList() {
    int at = nameIndex() + 1;
    while (text(at).equals("import")) {
      at = find(";", at) + 1;
    }
    return text(at).equals("#") ? after(at + 1) : at;
  }

  /** The names in the header, in their order. */
  List<String> ports() {
    List<String> ports = new ArrayList<>();
    int open = portList();
    int end = text(open).equals("(") ? after(open) - 1 : open;
    for (int start = open + 1; start < end; ) {
      String name = "";
      int at = start;
      for (boolean value = false; at < end && !text(at).equals(","); at = after(at)) {
        value |= text(at).equals("=");
        name = !value && isName(at) ? tokens.get(at).name() : name;
      }
      ports.add(name);
      start = at + 1;
    }
    return ports;
  }

  /** Whether the name at a position is followed as a module's is in an instance. */
  boolean isInstanceAt(int at) {
    return !text(at - 1).matches("[.:]")
        && (text(at + 1).equals("#") || (isName(at + 1) && text(at + 2).matches("[(\\[]")));
  }

  /** Whether an assignment has this name, or a part of it, on its left. */
  boolean assigns(String name) {
    for (int at = 0; at < tokens.size(); at++) {
      if (tokens.get(at).name().equals(name)) {
        int next = at + 1;
        while (text(next).equals("[")) {
          next = after(next);
        }
        if ((text(next) + text(next + 1)).matches("<?=(?!=).*")) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The variables that a combinational block reads before its blocking assignment to them. A block
   * does not wake itself, so a simulator takes the value of the run before.
   */
  List<VerilogToken> earlyReads() {
    List<VerilogToken> found = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      boolean listed = text(at).equals("always") && text(at + 1).equals("@");
      int body = listed ? after(at + 2) : at + 1;
      if (text(at).equals("always_comb")
          || (listed && IntStream.range(at, body).noneMatch(own -> text(own).endsWith("edge")))) {
        found.addAll(earlyReads(body, afterStatement(at)));
      }
    }
    return found;
  }

  private List<VerilogToken> earlyReads(int start, int end) {
    Map<String, VerilogToken> read = new HashMap<>();
    Set<String> written = new HashSet<>();
    List<VerilogToken> found = new ArrayList<>();
    int expressionEnd = start;
    for (int at = start; at < end; at++) {
      String word = text(at);
      if (at >= expressionEnd && (word.equals("=") || word.equals("if") || CASES.contains(word))) {
        expressionEnd = word.equals("=") ? endOfValue(at) : after(at + 1);
      } else if (isName(at) && !text(at - 1).equals(".") && !written.contains(word)) {
        if (at < expressionEnd) {
          read.putIfAbsent(word, tokens.get(at));
        } else if (written.add(word)
            && read.containsKey(word)
            && text(at + 1).equals("=")
            && !text(at + 2).equals("=")) {
          found.add(read.get(word));
        }
      }
    }
    return found;
  }

  /** The semicolon after a value, or the bracket that closes the head of a loop. */
  private int endOfValue(int start) {
    int at = start;
    while (at < tokens.size() && !text(at).equals(";") && !text(at).equals(")")) {
      at = after(at);
    }
    return at;
  }

  /** The keyword that declares a name, of those that a pattern matches, or nothing. */
  String declarer(String name, String keywords) {
    for (int at = firstUses.getOrDefault(name, 0); at > 0 && !text(at).equals(";"); at--) {
      if (text(at).matches(keywords)) {
        return text(at);
      }
    }
    return "";
  }
}
