% RV32I, the base integer instruction set of RISC-V, with its real encodings.
% mem(Address, Word) holds four bytes, lowest first, at an address that is a multiple of 4.
% ecall, ebreak, an illegal instruction and a misaligned load or store halt the machine.
:- dynamic mem/2, x/2.
width(32).

x(0, 0).  x(1, 0).  x(2, 0).  x(3, 0).  x(4, 0).  x(5, 0).  x(6, 0).  x(7, 0).
x(8, 0).  x(9, 0).  x(10, 0). x(11, 0). x(12, 0). x(13, 0). x(14, 0). x(15, 0).
x(16, 0). x(17, 0). x(18, 0). x(19, 0). x(20, 0). x(21, 0). x(22, 0). x(23, 0).
x(24, 0). x(25, 0). x(26, 0). x(27, 0). x(28, 0). x(29, 0). x(30, 0). x(31, 0).

main :- run(0).

run(Pc) :-
    mem(Pc, Fetched), word(Fetched, I), Opcode is I /\ 0x7f, F is (I >> 12) /\ 7,
    Rs1 is (I >> 15) /\ 31, x(Rs1, A), Rs2 is (I >> 20) /\ 31, x(Rs2, B),
    execute(Opcode, F, I, Pc, A, B, Effect), !,
    retire(Effect, I, Pc, To), word(To, Next), run(Next).

execute(0x37, _, I, _, _, _, result(V)) :- V is I /\ -0x1000.                       % lui
execute(0x17, _, I, Pc, _, _, result(V)) :- V is Pc + (I /\ -0x1000).               % auipc
execute(0x6f, _, I, Pc, _, _, call(To)) :-                                          % jal
    To is Pc + ((I >> 11) /\ -0x100000 \/ (I /\ 0xff000) \/ ((I >> 9) /\ 0x800) \/ ((I >> 20) /\ 0x7fe)).
execute(0x67, 0, I, _, A, _, call(To)) :- To is (A + (I >> 20)) /\ -2.              % jalr
execute(0x63, F, I, Pc, A, B, Effect) :-                                            % branches
    Test is F >> 1, Unless is F /\ 1, test(Test, A, B, Outcome),
    (   Outcome xor Unless =:= 0 -> Effect = none
    ;   To is Pc + ((I >> 19) /\ -0x1000 \/ ((I << 4) /\ 0x800) \/ ((I >> 20) /\ 0x7e0) \/ ((I >> 7) /\ 0x1e)),
        Effect = jump(To) ).
execute(0x03, F, I, _, A, _, result(V)) :-                                          % loads
    Sum is A + (I >> 20), locate(F, Sum, At, Shift), mem(At, Word), Low is Word >> Shift, extend(F, Low, V).
execute(0x23, F, I, _, A, B, none) :-                                               % stores
    F /\ 4 =:= 0, Sum is A + ((I >> 20) /\ -32 \/ ((I >> 7) /\ 31)), locate(F, Sum, At, Shift),
    ( F =:= 2 -> New = B ; insert(F, At, Shift, B, New) ),
    retractall(mem(At, _)), assertz(mem(At, New)).
execute(0x13, F, I, _, A, _, alu(F, Variant, A, B)) :-                              % with an immediate
    ( F /\ 3 =:= 1 -> Variant is I >> 25 ; Variant = 0 ), B is I >> 20.
execute(0x33, F, I, _, A, B, alu(F, Variant, A, B)) :- Variant is I >> 25.          % with two registers
execute(0x0f, 0, _, _, _, _, none).                                                 % fence

retire(none, _, Pc, To) :- To is Pc + 4.
retire(jump(To), _, _, To).
retire(call(To), I, Pc, To) :- Link is Pc + 4, put(I, Link).
retire(result(V), I, Pc, To) :- put(I, V), To is Pc + 4.
retire(alu(F, Variant, A, B), I, Pc, To) :- alu(F, Variant, A, B, V), put(I, V), To is Pc + 4.

put(I, V) :- Rd is (I >> 7) /\ 31, word(V, W), ( Rd =:= 0 -> true ; retractall(x(Rd, _)), assertz(x(Rd, W)) ).

alu(0, 0, A, B, V) :- V is A + B.
alu(0, 32, A, B, V) :- V is A - B.
alu(1, 0, A, B, V) :- V is A << (B /\ 31).
alu(2, 0, A, B, V) :- test(2, A, B, V).
alu(3, 0, A, B, V) :- test(3, A, B, V).
alu(4, 0, A, B, V) :- V is A xor B.
alu(5, 0, A, B, V) :- ( B /\ 31 =:= 0 -> V = A ; V is ((A >> 1) /\ 0x7fffffff) >> ((B /\ 31) - 1) ).
alu(5, 32, A, B, V) :- V is A >> (B /\ 31).
alu(6, 0, A, B, V) :- V is A \/ B.
alu(7, 0, A, B, V) :- V is A /\ B.

% Equal, less, and less without signs.
test(0, A, B, V) :- ( A xor B =:= 0 -> V = 1 ; V = 0 ).
test(2, A, B, V) :- ( A < B -> V = 1 ; V = 0 ).
test(3, A, B, V) :- ( A xor -0x80000000 < B xor -0x80000000 -> V = 1 ; V = 0 ).

% The word that holds an aligned byte, half or word, and the number of bits below it.
locate(F, Sum, At, Shift) :-
    ( F /\ 3 =:= 0 -> true ; F /\ 3 =:= 1 -> Sum /\ 1 =:= 0 ; F =:= 2, Sum /\ 3 =:= 0 ),
    word(Sum, Address), At is Address /\ -4, Shift is (Address /\ 3) << 3.

extend(0, W, V) :- V is (W /\ 0x7f) - (W /\ 0x80).
extend(1, W, V) :- V is (W /\ 0x7fff) - (W /\ 0x8000).
extend(2, W, W).
extend(4, W, V) :- V is W /\ 0xff.
extend(5, W, V) :- V is W /\ 0xffff.

insert(F, At, Shift, B, New) :-
    ( mem(At, _) -> mem(At, Old) ; Old = 0 ), ( F =:= 0 -> Mask = 0xff ; Mask = 0xffff ),
    Mixed is Old xor ((((Old >> Shift) xor B) /\ Mask) << Shift), word(Mixed, New).

% Prolog's numbers do not wrap, so this makes them. In hardware it is only wires.
word(X, Word) :- Word is (X /\ 0x7fffffff) - (X /\ 0x80000000).
