package dev.maskbook.processor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded instruction set in all the styles that people write, with a program that ends. */
record RandomMachine(String spec, String program, Resources resources) {
  private static final int DATA_WORDS = 8;
  private static final List<String> OPERATORS =
      List.of("+", "+", "-", "-", "/\\", "\\/", "xor", "*", "<<", ">>");
  private static final List<List<String>> OPPOSITES =
      List.of(List.of("<", ">="), List.of(">", "=<"), List.of("=:=", "=\\="));
  private static final String HELPERS =
      """
      put(A, V) :- mem(A, _), !, retract(mem(A, _)), assert(mem(A, V)).
      put(A, V) :- assert(mem(A, V)).
      poke(A, V) :- ( retract(mem(A, _)) -> true ; true ), assertz(mem(A, V)).
      peek(A, V) :- mem(A, _), !, mem(A, V).
      peek(_, -1).
      bump(A, V) :- retract(mem(A, Old)), V is Old + 1, asserta(mem(A, V)).
      same(V, V).
      order(A, B, A, B) :- A =< B.
      order(A, B, B, A) :- B < A.
      kind(V, low) :- V < 2, !.
      kind(V, odd) :- V /\\ 1 =:= 1, !.
      kind(_, even).
      weight(low, 1).
      weight(odd, 3).
      weight(even, -2).
      turn(0, A, B, A, B).
      turn(N, A, B, P, Q) :- N > 0, M is N - 1, C is A + B, turn(M, B, C, P, Q).
      ping(N, A, R) :- ( N =< 0 -> R = A ; M is N - 1, pong(M, A, N, R) ).
      pong(0, _, K, K) :- !.
      pong(N, A, K, R) :- B is A xor K, turn(1, B, N, C, _), M is N - 1, ping(M, C, R).
      """;

  /** Two register files, one without gaps and one with, a register, a flag and a mode. */
  private static final String FILES =
      """
      :- dynamic reg/2, tmp/2, acc/1, seen/0, mode/1.
      reg(0, 5). reg(1, -3). reg(2, 0). reg(3, 9). tmp(2, 7). acc(1). mode(calm).
      get(I, V) :- J is I /\\ 3, reg(J, V).
      set(I, _) :- I /\\ 3 =:= 0, !.
      set(I, V) :- J is I /\\ 3, retract(reg(J, _)), assertz(reg(J, V)).
      keep(I, V) :- retractall(tmp(I, _)), assertz(tmp(I, V)).
      take(I, V) :- J is I /\\ 3, ( retract(tmp(J, W)) -> V = W ; V = -2 ).
      tally(N, V) :- retract(acc(Old)), V is (Old + N) /\\ 63, assertz(acc(V)).
      toggle(V) :- ( retract(seen) -> V = 1 ; assertz(seen), V = 0 ).
      mood(V) :- retract(mode(M)), ( M == calm -> assertz(mode(wild)), V = 2 ; assertz(mode(calm)), V = 6 ).
      shape(V, small(V)) :- V < 3, !.
      shape(V, pair(V, [4, V])).
      size(small(V), V).
      size(pair(A, [B, _]), V) :- V is A - B.
      nth(0, [V|_], V) :- !.
      nth(N, [_|Rest], V) :- M is N - 1, nth(M, Rest, V).
      """;

  static RandomMachine of(long seed) {
    return new Author(new Random(seed * 0x9E3779B97F4A7C15L), false).write();
  }

  /** One with register files, structures, two operands and division, and perhaps few buses. */
  static RandomMachine withFiles(long seed) {
    return new Author(new Random(seed * 0x9E3779B97F4A7C15L), true).write();
  }

  private static final class Author {
    private final Random random;
    private final List<String> registers;
    private final StringBuilder text = new StringBuilder();
    private final List<String> goals = new ArrayList<>();
    private final List<String> known = new ArrayList<>();
    private final boolean numbered;
    private final boolean hasFiles;
    private int variables;

    Author(Random random, boolean hasFiles) {
      this.hasFiles = hasFiles;
      this.random = random;
      registers = IntStream.rangeClosed(0, random.nextInt(4)).mapToObj(i -> "R" + i).toList();
      numbered = random.nextInt(6) == 0;
    }

    RandomMachine write() {
      String all = String.join(", ", registers);
      String next = all.replace('R', 'S');
      text.append(
              ":- dynamic mem/2, mem/3, mem/4.\nwidth("
                  + pick(
                      hasFiles
                          ? List.of(10, 10, 12, 13)
                          : List.of(10, 10, 10, 13, 13, 16, 16, 32, 64))
                  + ").\n")
          .append(
              "main :- go(0, " + state(each(register -> "" + (random.nextInt(40) - 9))) + ").\n")
          .append(
              "go(Pc, "
                  + state(all)
                  + ") :- mem(Pc, Op, "
                  + operands("X", "Y")
                  + "), Next is Pc + 1,\n")
          .append(
              "  do(Op, "
                  + operands("X", "Y")
                  + ", Next, To, "
                  + state(all)
                  + ", "
                  + state(next)
                  + "), go(To, "
                  + state(next)
                  + ").\n")
          .append("go(_, " + state(all) + ") :- ")
          .append(
              hasFiles
                  ? "get(1, F), poke(30, F), get(2, G), poke(31, G), take(1, H), poke(32, H), "
                  : "")
          .append(
              each(
                  register -> "poke(" + (20 + registers.indexOf(register)) + ", " + register + ")"))
          .append(".\n");
      int opcodes = 2 + random.nextInt(4);
      IntStream.range(0, opcodes).forEach(this::instruction);
      text.append(
          "do("
              + opcode(opcodes)
              + ", "
              + operands("_", "_")
              + ", _, _, "
              + (hasFiles ? "_, _" : each(r -> "_, _"))
              + ") :- fail.\n");
      StringBuilder program = new StringBuilder();
      for (int address = 0; address < 40; address++) {
        String opcode = opcode(address < 30 ? random.nextInt(opcodes) : opcodes);
        program.append(
            "mem("
                + address
                + ", "
                + opcode
                + ", "
                + random.nextInt(DATA_WORDS)
                + (hasFiles ? ", " + random.nextInt(DATA_WORDS) : "")
                + ").\n");
      }
      for (int address = random.nextInt(6) == 0 ? 1 : 0; address < DATA_WORDS; address++) {
        program.append("mem(" + address + ", " + (random.nextInt(30) - 10) + ").\n");
      }
      Resources few = Resources.DEFAULT;
      if (hasFiles) {
        return new RandomMachine(
            text + HELPERS + FILES, program.toString(), few.withBuses(1 + random.nextInt(3)));
      }
      return new RandomMachine(
          text + HELPERS,
          program.toString(),
          pick(
              List.of(
                  few,
                  few,
                  few.asSoonAsPossible(),
                  few.withBuses(4).withUnits("adder", 2),
                  few.withUnits("counter", 1)
                      .withUnits("multiplier", text.indexOf("width(10)") < 0 ? 0 : 1))));
    }

    private String state(String registers) {
      return hasFiles ? "regs(" + registers + ")" : registers;
    }

    private String operands(String first, String second) {
      return hasFiles ? first + ", " + second : first;
    }

    private String opcode(int number) {
      return numbered ? "" + number : "op" + number;
    }

    private void instruction(int number) {
      String opcode = opcode(number);
      List<String> tests = pick(OPPOSITES);
      begin();
      String left = expression(1);
      String right = random.nextBoolean() ? "0" : value();
      switch (random.nextInt(6)) {
        case 0 -> {
          clause(opcode, "X", left + " " + tests.get(0) + " " + right + ", !");
          clause(opcode, "X", "true");
        }
        case 1 -> tests.forEach(test -> clause(opcode, "X", left + " " + test + " " + right));
        case 2 -> {
          clause(opcode, "0", "X = 3, !");
          clause(opcode, "X", "( X = 1 ; X = 5 ), !");
          clause(opcode, "X", "X \\== 0");
        }
        default -> clause(opcode, "X", random.nextBoolean() ? "!" : "true");
      }
    }

    private void begin() {
      goals.clear();
      known.clear();
      known.add("X");
      known.addAll(registers);
      if (hasFiles) {
        known.add(1, "Y");
      }
    }

    /** The new registers are a shuffle of the old ones, with some replaced. */
    private void clause(String opcode, String operand, String guard) {
      begin();
      goals.add(guard);
      IntStream.range(0, random.nextInt(4)).forEach(step -> goals.add(goal()));
      List<String> results = new ArrayList<>(registers);
      if (random.nextBoolean()) {
        Collections.shuffle(results, random);
      }
      known.stream()
          .skip((hasFiles ? 2 : 1) + registers.size())
          .forEach(
              made ->
                  results.set(
                      random.nextInt(results.size()), random.nextInt(5) > 0 ? made : value()));
      goals.add(random.nextInt(6) == 0 ? "To is Next + (" + value() + " /\\ 3)" : "To = Next");
      text.append(
          String.format(
              "do(%s, %s, Next, To, %s, %s) :-\n  %s.\n",
              opcode,
              operands(operand, "Y"),
              state(String.join(", ", registers)),
              state(String.join(", ", results)),
              String.join(",\n  ", goals)));
    }

    private String goal() {
      String a = value();
      String b = value();
      String test = expression(1) + " " + pick(pick(OPPOSITES)) + " " + b;
      String sum = expression(2);
      String made = "V" + variables++;
      String goal =
          hasFiles && random.nextInt(3) > 0
              ? fileGoal(a, b)
              : switch (random.nextInt(17)) {
                case 0, 1 -> "mem(X, @)";
                case 2 -> pick(List.of("put", "poke")) + "(X, " + a + "), same(@, " + b + ")";
                case 3 -> "retractall(mem(X, _)), @ is " + sum + ", assertz(mem(X, @))";
                case 4 -> "@a is " + a + " /\\ 15, peek(@a, @)";
                case 5 -> "bump(X, @)";
                case 6 -> "( " + test + " -> @ is " + sum + " ; @ = " + a + " )";
                case 7 -> "order(" + a + ", " + b + ", @, @b), poke(9, @b)";
                case 8 -> "kind(" + a + ", @k), weight(@k, @)";
                case 9 -> "turn(X, " + a + ", " + b + ", " + pick(List.of("@, _", "_, @")) + ")";
                case 10 -> "ping(X, " + a + ", @)";
                case 11 -> "( \\+ " + test + ", @ = " + a + " ; " + test + ", @ = 7 )";
                case 12 ->
                    "@a is X + 8, ( "
                        + test
                        + " -> ignore(retract(mem(@a, _))) ; put(@a, 1) ), @ = "
                        + a;
                default -> "@ is " + sum;
              };
      known.add(made);
      // A value that nothing uses would make a read into a probe.
      return goal.replace("@", made) + (goal.startsWith("mem") ? ", " + made + " = " + made : "");
    }

    private String fileGoal(String a, String b) {
      return switch (random.nextInt(12)) {
        case 0, 1 -> "get(" + a + ", @)";
        case 2, 3 -> "set(" + a + ", " + b + "), get(Y, @)";
        case 4 -> "keep(" + a + ", " + b + "), take(Y, @)";
        case 5 -> "take(" + a + ", @)";
        case 6 -> "tally(" + a + ", @)";
        case 7 -> pick(List.of("toggle(@)", "mood(@)"));
        case 8 -> "shape(" + a + ", @s), size(@s, @)";
        case 9 -> "@n is Y /\\ 3, nth(@n, [" + a + ", " + b + ", X, 2], @)";
        default ->
            "@ is ("
                + a
                + ") "
                + pick(List.of("//", "rem", "div", "mod"))
                + " "
                + pick(List.of("4", "3", "-5", "(" + b + " \\/ 1)"));
      };
    }

    private String expression(int depth) {
      if (depth == 0 || random.nextInt(4) == 0) {
        return value();
      }
      String left = expression(depth - 1);
      if (random.nextInt(6) == 0) {
        return pick(List.of(
                "-(#)", "\\(#)", "abs(#)", "max(#, X)", "min(3, #)", "(# mod 4)", "(# div 2)"))
            .replace("#", left);
      }
      String operator = pick(OPERATORS);
      boolean shifts = operator.equals("<<") || operator.equals(">>");
      String right =
          shifts ? pick(List.of("1", "2", "5", "9", "X", value())) : expression(depth - 1);
      return "(" + left + " " + operator + " " + right + ")";
    }

    private String value() {
      return random.nextInt(4) == 0 ? "" + (random.nextInt(16) - 4) : pick(known);
    }

    private String each(UnaryOperator<String> part) {
      return registers.stream().map(part).collect(Collectors.joining(", "));
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
