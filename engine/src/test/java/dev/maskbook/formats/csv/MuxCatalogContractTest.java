package dev.maskbook.formats.csv;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;

class MuxCatalogContractTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "csv";
  }

  @Override
  protected String sample() {
    return """
    # format 1
    Parts from the first shelf
    Part,Inputs,Per package,Cost,Power (mW),Delay (ns),Note
    m2-slow,2,4,8.5,12,14,"flat, and cheap"
    m3,3,1,1e1,"1,200.5",7,
    m4-fast,4,2,$45,112,7 ns,the maker's figures
    """;
  }

  @Override
  protected Object read(Path file) {
    return MuxCatalogs.load(file.toString()).parts();
  }

  @Override
  protected void use(Path file) {
    MuxTableContractTest.design(
        Multiplexers.table("t", "x,y\nA,C\nB,A\nC,B\nD,-\nE,-\ndeadline,x,30\n"),
        MuxCatalogs.load(file.toString()));
  }
}
