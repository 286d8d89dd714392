package dev.maskbook.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.source.Limit;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class LimitsTableTest {
  @Test
  void theManualHasEveryLimitAndNoOther() throws Exception {
    Set<String> inCode = new TreeSet<>();
    for (Class<?> type : Product.classes()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getType() == Limit.class && Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          Limit limit = (Limit) field.get(null);
          inCode.add(
              String.format(
                  Locale.ROOT, "| %s | %,d | %s |", limit.area(), limit.most(), limit.what()));
        }
      }
    }

    assertThat(Files.readAllLines(Product.HOME.resolve("docs/limits.md")))
        .filteredOn(line -> line.matches("\\| [^|]+ \\| [\\d,]+ \\|.*"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(inCode);
  }
}
