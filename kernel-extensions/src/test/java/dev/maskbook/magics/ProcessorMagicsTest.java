package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.output.Shown;
import dev.maskbook.processor.Run;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ProcessorMagicsTest {
  private static final String SPEC =
      """
      width(8).
      main :- run(0, 1).
      run(Pc, A) :- mem(Pc, Op, X), P is Pc + 1, do(Op, X, A, B), run(P, B).
      do('<&>', X, A, B) :- ( A < X -> B = X ; B is A - X ).
      do(put, X, A, A) :- assertz(mem(X, A)).
      do(stop, _, _, _) :- fail.
      """;

  private final Notebook notebook = new Notebook();

  private List<Shown> run(String line, String body) {
    return notebook.run(line + "\n" + body);
  }

  @Test
  void everyStageIsShownAndOpcodesStayText() {
    run("%%isa cpu --no-masks", SPEC);
    run("%%program p", "mem(0, '<&>', 9).");
    List<Shown> shown =
        run(
            "%stage cpu diagram datapath registers prolog transfers dependences asap schedule units"
                + " buses states controller opcodes listing --as words",
            "");
    assertThat(shown).hasSize(14);
    assertThat(shown.get(0).data().get("image/svg+xml")).contains("opcode = &lt;&amp;&gt;");
    assertThat(shown.get(1).data().get("image/svg+xml")).contains("adder1", "from adder1");
    assertThat(notebook.get("words", Table.class).stringColumn("word").asList())
        .containsExactly("00001001");
    assertThatThrownBy(() -> run("%stage cpu bus", "")).hasMessageContaining("buses");
  }

  @Test
  void theLatestProgramRunsUnlessAnotherIsNamed() {
    run("%%isa cpu --no-masks", SPEC);
    run("%%program good", "mem(0, '<&>', 9). mem(1, '<&>', 2). mem(2, put, 5). mem(3, stop, _).");
    run("%%program cut", "mem(0, put, 5).");
    assertThat(run("%simulate cpu", "").toString())
        .contains("never written", "The last states", "Ran the program in cut ");
    assertThat(run("%simulate cpu --memory good --level gates --trace --as run", "").toString())
        .contains("code[1] → <&> 2", "Ran the program in good ");
    assertThat(notebook.get("run", Run.class).word(5)).isEqualTo(7);
    assertThatThrownBy(() -> run("%simulate cpu --memory god", ""))
        .hasMessageContaining("Did you mean 'good'?");
  }
}
