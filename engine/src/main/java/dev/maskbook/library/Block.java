package dev.maskbook.library;

import java.util.List;

/** The transistors that one leaf cell holds. */
public sealed interface Block permits Stage, OrderedStage, StagePair, PassGate {
  String output();

  /** Its other signals, each once. */
  List<String> inputs();

  /** The customary name of its kind. */
  String family();
}
