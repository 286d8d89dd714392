package dev.maskbook.views;

import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Monitor;

/** What the notebook shows of a processor and its runs. */
public final class ProcessorViews {
  private ProcessorViews() {}

  public static Shown dataPath(Processor processor) {
    return Shown.picture(DataPathPicture.of(processor), "The data path of " + processor.name());
  }

  public static Shown stateDiagram(Processor processor, Monitor monitor) {
    return Shown.picture(StatePicture.of(processor, monitor), "The states of " + processor.name());
  }

  /** The memory that a run left, and how it ended. */
  public static Shown outcome(Run run) {
    return Html.table(
        ProcessorTables.memory(run), "At the " + run.level() + " level. " + run.headline());
  }

  public static Shown lastStates(Run run) {
    return Html.table(ProcessorTables.trace(run.lastStates()).setName("The last states"));
  }
}
