package dev.maskbook.kernel;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.masks.Masks;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Monitor;
import dev.maskbook.views.Html;
import dev.maskbook.views.ProcessorViews;
import dev.maskbook.views.Shown;
import dev.maskbook.views.SimulationViews;
import dev.maskbook.views.Views;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.Table;

/** Teaches IJava to show our values when they end a cell or are given to {@code display}. */
final class Renderers {
  private Renderers() {}

  static void register(Renderer renderer) {
    register(renderer, Design.class, Views::summary);
    register(renderer, Table.class, Html::table);
    register(renderer, Processor.class, ProcessorViews::dataPath);
    register(renderer, Run.class, ProcessorViews::outcome);
    register(renderer, Simulation.class, SimulationViews::of);
    register(renderer, JFreeChart.class, Views::chart);
    register(
        renderer,
        Masks.class,
        masks -> Views.masks(masks, MaskPicture.Options.DEFAULT, Monitor.NONE));
  }

  static DisplayData data(Shown output) {
    DisplayData data = new DisplayData();
    output.data().forEach(data::putData);
    return data;
  }

  private static <T> void register(Renderer renderer, Class<T> type, Function<T, Shown> view) {
    renderer
        .createRegistration(type)
        .preferring(MIMEType.ANY)
        .register((value, context) -> context.getOutputContainer().assign(data(view.apply(value))));
  }
}
