package dev.maskbook.processor;

import dev.maskbook.source.Span;
import java.util.List;

/** A clause of the spec, with the number of its variables and the place of its head. */
record Clause(List<Goal.Argument> head, Goal body, int variables, Span span) {
  List<Goal.Call> calls() {
    return body.all().filter(Goal.Call.class::isInstance).map(Goal.Call.class::cast).toList();
  }
}
