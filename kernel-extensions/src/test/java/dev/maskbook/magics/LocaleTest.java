package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.viewer.Bundle;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocaleTest {
  private static final List<String> CELLS =
      List.of(
          "%%logic TITLE --load 1500.5\nINFO = (i ^ Id) * c",
          "%timing",
          "%schematic --level LOGIC",
          "%masks --annealing",
          "%size --reduce 12.5% --algorithm SIMPLE",
          "%simulate i=0,1 Id=1 c=1",
          "%check",
          "%minimize",
          "%compare ripple --width 2,3 --show WIDTH,PARETO",
          "%%mux --show BILL,EFFORT\nI\na\nb");

  @TempDir Path folder;

  @Test
  void tablesFiguresAndSavedFilesAreTheSameInTurkishAndGerman() throws IOException {
    List<Object> turkish = outputs(Locale.forLanguageTag("tr-TR"));
    List<Object> german = outputs(Locale.GERMANY);
    List<Object> english = outputs(Locale.US);

    assertThat(turkish).isEqualTo(english);
    assertThat(german).isEqualTo(english);
  }

  private List<Object> outputs(Locale locale) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      Notebook notebook = new Notebook();
      List<Object> outputs = new ArrayList<>();
      CELLS.forEach(
          cell -> notebook.run(cell).forEach(output -> outputs.add(Bundle.interactive(output))));
      for (String name : List.of("I.CSV", "I.TEX", "I.PDF")) {
        notebook.run("%save " + folder.resolve(name));
        outputs.add(Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1));
      }
      return outputs;
    } finally {
      Locale.setDefault(before);
    }
  }
}
