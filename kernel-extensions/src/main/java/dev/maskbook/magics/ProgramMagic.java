package dev.maskbook.magics;

import dev.maskbook.prolog.TermReader;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "%%program",
    description = "Keeps the cell's mem facts as a program, which any processor can be given.",
    footer = {
      "Example:",
      "  %%%%program twice",
      "  mem(0, load, 10). mem(1, add, 10). mem(2, store, 11). mem(3, halt, _).",
      "  mem(10, 21)."
    })
final class ProgramMagic implements Magic {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The program's name, and its Java variable (default: program).")
  private String name = "program";

  @Override
  public Outcome run(Context context) {
    Source facts = context.body(name);
    int count = TermReader.program(facts, context.monitor()).size();
    return new Outcome().text(name + " has " + Plural.of(count, "fact") + ".").keep(name, facts);
  }
}
