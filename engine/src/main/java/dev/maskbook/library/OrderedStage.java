package dev.maskbook.library;

import java.util.List;

/** A stage whose designer has given the order of its pull-down's gates, from left to right. */
public record OrderedStage(Stage stage, List<String> gates) implements Block {
  public OrderedStage {
    gates = List.copyOf(gates);
  }

  @Override
  public String output() {
    return stage.output();
  }

  @Override
  public List<String> inputs() {
    return stage.inputs();
  }

  @Override
  public String family() {
    return stage.family();
  }

  @Override
  public String toString() {
    return stage.toString();
  }
}
