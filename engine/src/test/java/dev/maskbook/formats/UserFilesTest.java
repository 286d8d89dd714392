package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.source.InputException;
import dev.maskbook.testing.Judges;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Failures are real: a second JVM meets the system's limits, its refusals and its signals. */
class UserFilesTest {
  @TempDir Path folder;

  /** Writes two files of some size, some times over. */
  static final class Writer {
    public static void main(String[] arguments) {
      Map<Path, byte[]> files = new LinkedHashMap<>();
      files.put(Path.of("small"), new byte[10]);
      files.put(Path.of("large"), new byte[Integer.parseInt(arguments[0])]);
      try {
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
          UserFiles.write(files);
        }
      } catch (InputException refused) {
        System.out.print(refused.getMessage());
      }
    }
  }

  @Test
  void aBinaryFileIsNotTakenForTextButPaddedTextIs() throws IOException {
    byte[] noise = new byte[2000];
    new Random(1).nextBytes(noise);
    Path binary = Files.write(folder.resolve("x.eqn"), noise);
    assertThatThrownBy(() -> UserFiles.text(binary))
        .hasMessageContaining("x.eqn, line 1, column 1: This is a binary file");
    Path padded = Files.writeString(folder.resolve("x.cif"), "L CMF; E\n" + "\0".repeat(500));
    assertThat(UserFiles.text(padded).text()).startsWith("L CMF;");
  }

  private static List<String> writer(int size, int times) {
    return Judges.java(Writer.class, size, times);
  }

  private String writeUnder(List<String> wrapper) {
    return Judges.run(
            folder, Stream.concat(wrapper.stream(), writer(1 << 20, 1).stream()).toArray())
        .output();
  }

  private void writeEarlierOutput() {
    UserFiles.write(folder.resolve("small"), "old");
    UserFiles.write(folder.resolve("large"), "old");
  }

  private List<String> names() {
    return List.of(folder.toFile().list());
  }

  private void assertEarlierOutputIsWhole() {
    assertThat(names()).containsOnly("small", "large");
    assertThat(folder.resolve("small")).hasContent("old");
    assertThat(folder.resolve("large")).hasContent("old");
  }

  @Test
  void aDiskThatFillsUpLeavesEveryEarlierFile() {
    Judges.require("prlimit", "util-linux");
    writeEarlierOutput();
    assertThat(writeUnder(List.of("prlimit", "--fsize=100000")))
        .isEqualTo("Cannot write large: file too large.");
    assertEarlierOutputIsWhole();
  }

  @ParameterizedTest
  @CsvSource({"., small", "large, large"})
  void whatIsReadOnlyStaysAsItIs(String locked, String refused) throws IOException {
    Judges.require("setpriv", "util-linux");
    writeEarlierOutput();
    Path path = folder.resolve(locked);
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("r-xr-xr-x"));
    // Permissions bind root only once it has dropped its power to override them.
    List<String> wrapper =
        Files.isWritable(path) ? List.of("setpriv", "--bounding-set=-dac_override") : List.of();
    assertThat(writeUnder(wrapper))
        .isEqualTo("Cannot write " + refused + ": permission is denied.");
    assertEarlierOutputIsWhole();
  }

  @Test
  void aKillLeavesWholeFiles() throws Exception {
    int size = 20 << 20;
    writeEarlierOutput();
    for (int kills = 0; names().size() == 2; kills++) {
      assertThat(kills).as("kills that came too late").isLessThan(20);
      Process child = new ProcessBuilder(writer(size, 50)).directory(folder.toFile()).start();
      while (child.isAlive() && names().size() < 4) {
        Thread.sleep(1);
      }
      child.destroyForcibly().waitFor();
      assertThat(Files.size(folder.resolve("large"))).isIn(3L, (long) size);
    }
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    UserFiles.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void aPipeIsWrittenToButNeitherReplacedNorRead() {
    Judges.require("mkfifo", "coreutils");
    Judges.run(folder, "mkfifo", "pipe");
    Path pipe = folder.resolve("pipe");
    assertThatThrownBy(() -> UserFiles.text(pipe)).hasMessageEndingWith("a device or a pipe.");
    CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> UserFiles.write(pipe, "go"));
    assertThat(Judges.run(folder, "cat", "pipe").output()).isEqualTo("go");
    writing.join();
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  void aFolderIsNoFileAndAFileNoFolder() {
    writeEarlierOutput();
    assertThatThrownBy(() -> UserFiles.text(folder)).hasMessageEndingWith("it is a folder.");
    assertThatThrownBy(() -> UserFiles.write(folder, "")).hasMessageEndingWith("it is a folder.");
    assertThatThrownBy(() -> UserFiles.write(folder.resolve("small/x"), ""))
        .hasMessageEndingWith("small is not a folder.");
    assertEarlierOutputIsWhole();
  }

  @Test
  void gzipGoesBothWays() throws IOException {
    Judges.require("gzip", "gzip");
    Path file = folder.resolve("Chip.CIF.gz");
    UserFiles.write(file, "one ");
    UserFiles.append(file, "two");
    assertThat(Judges.run(folder, "gzip", "-dc", file).output()).isEqualTo("one two");
    assertThat(UserFiles.text(file).text()).isEqualTo("one two");
    assertThat(UserFiles.stem(file) + " " + UserFiles.suffix(file)).isEqualTo("Chip cif");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 14));
    assertThatThrownBy(() -> UserFiles.text(file)).hasMessageContaining("cut short");
  }

  @Test
  void hugeFilesAreRefusedUnread() throws IOException {
    Path sparse = folder.resolve("huge.gds");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength(200 << 20);
    }
    ByteArrayOutputStream megabyte = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(megabyte)) {
      out.write(new byte[1 << 20]);
    }
    Path bomb = folder.resolve("bomb.gds.gz");
    try (OutputStream out = Files.newOutputStream(bomb)) {
      for (int i = 0; i < 4000; i++) {
        megabyte.writeTo(out);
      }
    }
    for (Path file : List.of(sparse, bomb)) {
      assertThatThrownBy(() -> UserFiles.bytes(file))
          .hasMessageContainingAll(file.toString(), "passes the limit");
    }
  }
}
