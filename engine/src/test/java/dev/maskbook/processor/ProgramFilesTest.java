package dev.maskbook.processor;

import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;
import java.util.List;

class ProgramFilesTest extends ReaderContract {
  private static final Processor MACHINE =
      Oracles.design(Machines.ACCUMULATOR, Settings.DEFAULT).processor();

  @Override
  protected String suffix() {
    return "pl";
  }

  @Override
  protected String sample() {
    return ":- dynamic mem/2, mem/3. % the first line\n"
        + Machines.DOUBLING
        + "mem(0x10, 0'a). mem(110, 'add', 0b11).\n";
  }

  @Override
  protected String commented(String words) {
    return "/* " + words + " */ " + sample();
  }

  @Override
  protected Object read(Path file) {
    Program program = MACHINE.assemble(UserFiles.text(file), Monitor.NONE);
    return List.of(
        program.code(),
        program.data(),
        MACHINE.runSpec(program, 100, Monitor.NONE).memory(),
        MACHINE.runTransfers(program, 200, Monitor.NONE).memory());
  }
}
