package dev.maskbook.processor;

/** Instruction sets and programs for the tests. */
final class Machines {
  /** Does what the sample machine of the ASP report does. */
  static final String ACCUMULATOR =
      """
      width(16).
      main :- cycle(100, 0).
      cycle(Pc, Acc) :-
          mem(Pc, Op, Arg), Next is Pc + 1,
          perform(Op, Arg, Next, Acc, NewPc, NewAcc), cycle(NewPc, NewAcc).
      cycle(_, _).
      perform(stop, _, _, _, _, _) :- !, fail.
      perform(load, Arg, Pc, _, Pc, Word) :- !, mem(Arg, Word).
      perform(add, Arg, Pc, Acc, Pc, Sum) :- !, mem(Arg, Word), Sum is Acc + Word.
      perform(store, Arg, Pc, Acc, Pc, Acc) :- !, keep(Arg, Acc).
      perform(jneg, Arg, _, Acc, Arg, Acc) :- Acc < 0, !.
      perform(jneg, _, Pc, Acc, Pc, Acc).
      keep(At, Word) :- mem(At, _), !, retract(mem(At, _)), assert(mem(At, Word)).
      keep(At, Word) :- assert(mem(At, Word)).
      """;

  /** Doubles word 1 three times, and then copies it to word 4. */
  static final String DOUBLING =
      """
      mem(100, load, 1). mem(101, add, 1). mem(102, store, 1).
      mem(103, load, 2). mem(104, add, 3). mem(105, store, 2). mem(106, jneg, 100).
      mem(107, load, 1). mem(108, store, 4). mem(109, stop, _).
      mem(1, -5). mem(2, -3). mem(3, 1).
      """;

  /** Two registers that change places, a dispatch within the dispatch, and an inner loop. */
  static final String PAIR =
      """
      width(8).
      main :- run(0, 0, 0).
      run(Pc, A, B) :- mem(Pc, Op, X), Next is Pc + 1, act(Op, X, Next, A, B).
      act(set, X, Pc, A, _) :- run(Pc, X, A).
      act(swap, _, Pc, A, B) :- run(Pc, B, A).
      act(calc, X, Pc, A, B) :- calc(X, A, B, C), run(Pc, C, B).
      act(skip, _, Pc, A, B) :- ( A =:= B -> To is Pc + 1 ; To = Pc ), run(To, A, B).
      act(put, X, Pc, A, B) :- retractall(mem(X, _)), assertz(mem(X, A)), run(Pc, A, B).
      calc(0, A, B, C) :- C is A - B.
      calc(1, A, B, C) :- C is A xor B.
      calc(2, A, B, C) :- halve(B, A, C).
      halve(0, A, A).
      halve(N, A, C) :- N > 0, M is N - 1, H is A >> 1, halve(M, H, C).
      """;

  static final String PAIR_PROGRAM =
      """
      mem(0, set, 2). mem(1, set, 30). mem(2, calc, 2). mem(3, put, 0). mem(4, swap, _).
      mem(5, calc, 0). mem(6, skip, _). mem(7, put, 1). mem(8, calc, 1). mem(9, put, 2).
      mem(10, done, _).
      """;

  private Machines() {}
}
