package dev.maskbook.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.course.Workplace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jupyter's own client and papermill judge the kernel. */
class ProtocolIT {
  @TempDir Path folder;

  @Test
  void ownKernel() throws Exception {
    follows("maskbook", "");
  }

  @Test
  void loadedIntoIjava() throws Exception {
    Path jar =
        Workplace.environment().resolve("share/jupyter/kernels/maskbook/maskbook-kernel-all.jar");
    follows("java", "%jars \"" + jar + "\"\ndev.maskbook.kernel.Maskbook.install()");
  }

  @Test
  void papermillRunsANotebookWithParameters() throws Exception {
    Files.writeString(
        folder.resolve("in.ipynb"),
        """
        {"nbformat": 4, "nbformat_minor": 4,
         "metadata": {"kernelspec": {"name": "maskbook", "display_name": "M", "language": "java"}},
         "cells": [
          {"cell_type": "code", "execution_count": null, "outputs": [],
           "metadata": {"tags": ["parameters"]}, "source": "var copies = 1; var spec = \\"y = a\\";"},
          {"cell_type": "code", "execution_count": null, "outputs": [], "metadata": {},
           "source": "copies * Design.equations(\\"d\\", spec).circuit().transistors().size()"}]}
        """);
    python(
        "-m",
        "papermill",
        "in.ipynb",
        "out.ipynb",
        "-l",
        ".net-csharp",
        "-p",
        "copies",
        "3",
        "-p",
        "spec",
        "y = !(a*b)");
    assertThat(
            new ObjectMapper()
                .readTree(folder.resolve("out.ipynb").toFile())
                .at("/cells/2/outputs/0/data/text~1plain/0")
                .asText())
        .isEqualTo("12");
  }

  private void follows(String kernel, String firstCell) throws Exception {
    Path tests = Workplace.HOME.resolve("kernel-extensions/src/test/python/protocol.py");
    assertThat(python(tests.toString(), kernel, firstCell)).containsPattern("Ran [1-9]\\d+ tests");
  }

  private String python(String... arguments) throws Exception {
    return new Workplace(folder, Map.of())
        .succeed(
            Stream.concat(
                    Stream.of(Workplace.environment().resolve("bin/python")), Stream.of(arguments))
                .toArray());
  }
}
