package example;

import dev.maskbook.flow.Design;
import java.nio.file.Path;

/** Compiles a full adder to checked masks, and writes its files to the folder {@code out}. */
public final class FullAdder {
  private FullAdder() {}

  public static void main(String[] args) {
    Design adder =
        Design.equations(
            "adder",
            """
            sum = a ^ b ^ c
            carry = a*b + c*(a + b)
            """);
    adder.export(Path.of("out")).forEach(System.out::println);
    System.out.println(adder.circuit().transistors().size() + " transistors");
  }
}
