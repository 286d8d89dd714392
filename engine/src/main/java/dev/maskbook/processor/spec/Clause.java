package dev.maskbook.processor.spec;

import dev.maskbook.source.Span;
import java.util.List;

/** A clause of the spec, with the number of its variables and the place of its head. */
public record Clause(List<Subgoal.Argument> head, Subgoal body, int variables, Span span) {
  List<Subgoal.Call> calls() {
    return body.all().filter(Subgoal.Call.class::isInstance).map(Subgoal.Call.class::cast).toList();
  }
}
