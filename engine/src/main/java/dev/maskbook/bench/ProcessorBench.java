package dev.maskbook.bench;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Processors from spec to checked masks, against the peer flow on a smaller one in Verilog. */
final class ProcessorBench {

  private static final int KERNEL_RUNS = 6;

  /** The highest density at which qflow routes its machine. */
  private static final double PEER_DENSITY = 0.7;

  private static final String ACCUMULATOR =
      """
      width(16).
      main :- cycle(1000, 0).
      cycle(Pc, Acc) :-
          mem(Pc, Op, Arg), Next is Pc + 1,
          perform(Op, Arg, Next, Acc, NewPc, NewAcc), cycle(NewPc, NewAcc).
      perform(load, Arg, Pc, _, Pc, Word) :- mem(Arg, Word).
      perform(add, Arg, Pc, Acc, Pc, Sum) :- mem(Arg, Word), Sum is Acc + Word.
      perform(store, Arg, Pc, Acc, Pc, Acc) :- retractall(mem(Arg, _)), assertz(mem(Arg, Acc)).
      perform(jneg, Arg, Next, Acc, Pc, Acc) :- ( Acc < 0 -> Pc = Arg ; Pc = Next ).
      perform(stop, _, _, _, _, _) :- fail.
      """;

  private ProcessorBench() {}

  /** A 16-bit accumulator machine in both styles, and the instruction sets in a folder. */
  static List<Figures> comparison(@Nullable Path folder, Peers peers, Observer observer) {
    List<Source> specs = new ArrayList<>(List.of(Source.of("accumulator", ACCUMULATOR)));
    BenchFiles.of(folder, List.of("pl")).stream()
        .map(file -> UserFiles.text(file).rest(UserFiles.stem(file), 0))
        .filter(source -> source.text().contains("main"))
        .forEach(specs::add);
    OptionalDouble peer =
        peers.qflowSeconds(UserFiles.packed("samples", "acc16.v").text(), "acc16", PEER_DENSITY);
    List<Figures> rows = new ArrayList<>();
    for (Source spec : specs) {
      for (String style : List.of("auto", "rows")) {
        observer.unlessRefused(() -> rows.add(measure(spec, style, peer, peers, observer)));
      }
    }
    return rows;
  }

  private static Figures measure(
      Source spec, String style, OptionalDouble peer, Peers peers, Observer observer) {
    Supplier<Design> fresh =
        () -> Design.parse(spec, "pl", Settings.DEFAULT.withStyle(style)).watchedBy(observer);
    Design first = fresh.get();
    Figures row =
        new Figures()
            .with("machine", spec.name())
            .with("style", first.style())
            .with("transistors", first.circuit().transistors().size())
            .with("area_lambda2", first.masks().areaLambda2())
            .with("heap_limit_mb", Runtime.getRuntime().maxMemory() >> 20);
    double warm = Stopwatch.median(() -> fresh.get().check());

    OptionalDouble cell =
        style.equals("auto")
            ? peers.kernelSeconds("%%isa machine\n" + spec.text(), KERNEL_RUNS)
            : OptionalDouble.empty();
    return row.with("checked_masks_s", warm)
        .withRounded("cell_with_picture_s", cell)
        .withRounded("qflow_acc16_s", peer)
        .withRounded("ratio", Statistics.ratio(OptionalDouble.of(warm), peer))
        .withRounded("cell_ratio", Statistics.ratio(cell, peer));
  }
}
