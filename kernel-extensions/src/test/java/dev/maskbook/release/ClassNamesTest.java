package dev.maskbook.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A name means one thing, so that a reader can search for it and any class can import it. */
class ClassNamesTest {
  @Test
  void noTwoTopLevelClassesShareASimpleName() throws Exception {
    assertThat(
            Product.classes().stream()
                .filter(type -> type.getEnclosingClass() == null)
                .collect(Collectors.groupingBy(Class::getSimpleName))
                .values())
        .isNotEmpty()
        .filteredOn(namesakes -> namesakes.size() > 1)
        .isEmpty();
  }
}
