package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.output.Shown;
import java.util.List;
import org.junit.jupiter.api.Test;

class MuxMagicTest {
  private final Notebook notebook = new Notebook();

  @Test
  void showsTreesCodesBillAndEffortWithACatalogFromAnotherCell() {
    notebook.run("%%parts shelf\npart,inputs,per_package,cost,power,delay\n<pair>,2,1,3,1,1\n");
    List<Shown> shown = notebook.run("%%mux bus --catalog shelf\ny,Y\n<a>,<a>\nb,b\nc,d\n");
    assertThat(Multiplexers.behind(notebook.get("bus")).cost()).isEqualTo(9);
    assertThat(shown).hasSize(5);
    assertThat(shown.get(1).data().get("image/svg+xml")).contains("&lt;a&gt;", "U3 &lt;pair&gt;");
    assertThat(shown.get(1).data().get("image/svg+xml").split("#fbd5b5", -1))
        .as("the shared part and its legend")
        .hasSize(3);
    assertThat(shown.get(2).toString()).contains("Select codes");
    assertThat(shown.get(3).toString()).contains("Bill of materials");
  }

  @Test
  void viewsAreChosenByName() {
    assertThat(notebook.run("%%mux --show pareto\ny\na\nb\n").get(1).toString())
        .contains("The Pareto set")
        .doesNotContain("as far as");
    assertThatThrownBy(() -> notebook.run("%%mux --show tres\ny\na\nb\n"))
        .hasMessageContaining("'tres'");
  }
}
