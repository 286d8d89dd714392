package dev.maskbook.kernel;

import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.display.SynthesisViews;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.Gates;
import dev.maskbook.layout.Layout;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.SticksPicture;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Run;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.viewer.Bundle;
import dev.maskbook.views.AnalogTables;
import dev.maskbook.views.ComparisonTables;
import dev.maskbook.views.CoverTables;
import dev.maskbook.views.PowerTables;
import dev.maskbook.views.SelfCheck;
import dev.maskbook.views.SweepTables;
import dev.maskbook.views.TimingTables;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Teaches IJava to show our values when they end a cell or are given to {@code display}. */
final class Renderers {
  /** Set to {@code compact}, this leaves out the viewer. */
  private static final String FIGURES_VARIABLE = "MASKBOOK_FIGURES";

  private final Renderer renderer;
  private final Consumer<Shown> witness;

  /** The witness hears of every value that is shown. */
  Renderers(Renderer renderer, Consumer<Shown> witness) {
    this.renderer = renderer;
    this.witness = witness;
  }

  void register() {
    register(Shown.class, shown -> shown);
    register(SelfCheck.class, Results::selfCheck);
    register(Svg.Picture.class, picture -> Shown.picture(picture, "A picture"));
    register(List.class, Results::list);
    register(Column.class, column -> Html.table(Table.create("", column)));
    register(Logic.class, Results::logic);
    register(Gates.class, Results::gates);
    register(Circuit.class, Results::circuit);
    register(Sticks.class, sticks -> Shown.picture(SticksPicture.of(sticks, List.of()), "Sticks"));
    register(Layout.class, layout -> MaskViews.of(layout.masks()));
    register(MaskCheck.Result.class, Results::check);
    register(Timing.class, Results::timing);
    register(Power.class, power -> Html.table(PowerTables.parts(power)));
    register(AnalogResult.class, result -> Html.table(AnalogTables.figures(result)));
    register(TimedPath.class, path -> Html.table(TimingTables.path(path)));
    register(Sizing.class, sizing -> Html.table(TimingTables.sizings(List.of(sizing))));
    register(
        Minimization.class, result -> Html.table(CoverTables.cubes(result), result.toString()));
    register(Adder.class, adder -> Html.table(ComparisonTables.summary(adder)));
    register(Comparison.class, comparison -> Html.table(ComparisonTables.points(comparison)));
    register(
        SweepResult.class,
        sweep -> Html.table(SweepTables.brief(SweepTables.points(sweep)), sweep.toString()));
    register(Design.class, Results::summary);
    register(Table.class, Html::table);
    register(Processor.class, Results::dataPath);
    register(Run.class, Results::run);
    register(Simulation.class, Results::simulation);
    register(Optimization.class, SynthesisViews::summary);
    register(Multiplexer.class, Results::trees);
    register(JFreeChart.class, Shown::chart);
    register(Masks.class, MaskViews::of);
  }

  static DisplayData data(Shown output) {
    DisplayData data = new DisplayData();
    ("compact".equals(System.getenv(FIGURES_VARIABLE))
            ? Bundle.compact(output)
            : Bundle.interactive(output))
        .forEach(data::putData);
    return data;
  }

  private <T> void register(Class<T> type, Function<T, Shown> view) {
    renderer
        .createRegistration(type)
        .preferring(MIMEType.ANY)
        .register(
            (value, context) -> {
              Shown output = view.apply(value);
              witness.accept(output);
              context.getOutputContainer().assign(data(output));
            });
  }
}
