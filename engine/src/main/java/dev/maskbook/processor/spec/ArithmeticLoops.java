package dev.maskbook.processor.spec;

import dev.maskbook.processor.transfer.Word;
import dev.maskbook.prolog.Term;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.util.List;

/** The arithmetic that no unit does, as Prolog that is compiled with the spec. */
public final class ArithmeticLoops {
  /** Factor, factor, 0, product. */
  public static final String MULTIPLY = "$multiply/4";

  /** Dividend, divisor, and the quotient and remainder when rounding towards 0. */
  public static final String TRUNCATE = "$truncate/4";

  /** The same when rounding down. */
  public static final String FLOOR = "$floor/4";

  /** Restoring division works on magnitudes, and its trial difference always fits a word. */
  private static final String TEXT =
      """
      '$multiply'(Factor, Times, Sum, Sum) :- (Times =:= 0 -> true ; Factor =:= 0), !.
      '$multiply'(Factor, Times, Sum, Product) :-
          (Times /\\ 1 =:= 0 -> Next = Sum ; Next is Sum + Factor),
          Double is Factor << 1, Half is (Times >> 1) /\\ GREATEST,
          '$multiply'(Double, Half, Next, Product).
      '$floor'(A, B, Quotient, Remainder) :-
          '$truncate'(A, B, Q, R),
          ( R =\\= 0, (R < 0 -> B >= 0 ; B < 0) -> Quotient is Q - 1, Remainder is R + B
          ; Quotient = Q, Remainder = R ).
      '$truncate'(A, B, Quotient, Remainder) :-
          (B =:= 0 -> halt ; true), Dividend is abs(A), Divisor is abs(B),
          '$restore'(-WIDTH, Dividend, Divisor, 0, Q, R),
          ((A < 0 -> B >= 0 ; B < 0) -> Quotient is -Q ; Quotient = Q),
          (A < 0 -> Remainder is -R ; Remainder = R).
      '$restore'(0, Bits, _, Rest, Bits, Rest) :- !.
      '$restore'(Step, Bits, Divisor, Rest, Q, R) :-
          Wider is (Rest << 1) + ((Bits >> TOP) /\\ 1), Trial is Wider - Divisor, Next is Step + 1,
          (Trial < 0 -> Left = Wider, More is Bits << 1 ; Left = Trial, More is (Bits << 1) + 1),
          '$restore'(Next, More, Divisor, Left, Q, R).
      """;

  private ArithmeticLoops() {}

  static List<Term> clauses(Word word, Monitor monitor) {
    String text =
        TEXT.replace("GREATEST", "" + word.greatest())
            .replace("WIDTH", "" + word.width())
            .replace("TOP", "" + (word.width() - 1));
    return TermReader.program(Source.of("arithmetic", text), monitor);
  }
}
