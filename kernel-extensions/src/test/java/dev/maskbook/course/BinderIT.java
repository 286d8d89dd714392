package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Takes repo2docker's steps without its container, on a clone of the last commit, as a user who is
 * not root and whose home is empty. That downloads the whole environment and Maven's libraries.
 */
@EnabledIfSystemProperty(named = "maskbook.binder", matches = "true")
class BinderIT {
  private static final String NOBODY = "65534";
  private static final String STEPS =
      """
      set -eu
      unset MASKBOOK_ENV JAVA_HOME MAVEN_OPTS XDG_CACHE_HOME XDG_CONFIG_HOME XDG_DATA_HOME
      export HOME=$PWD NB_PYTHON_PREFIX=$PWD/notebook MAMBA_ROOT_PREFIX=$PWD/conda
      export JAVA_TOOL_OPTIONS="${JAVA_TOOL_OPTIONS:-} -Duser.home=$HOME -XX:MaxRAM=2g"
      echo "user $(id -u)"
      cd clone
      micromamba create --yes --quiet --prefix "$NB_PYTHON_PREFIX" --file binder/environment.yml
      export PATH=$NB_PYTHON_PREFIX/bin:$PATH
      binder/postBuild
      binder/start jupyter lab workspaces export
      binder/start ./maskbook report notebooks/lab-1-nand.ipynb
      """;

  @TempDir Path folder;

  @Test
  void aCleanCloneBuildsOpensOnTheIndexAndRunsALab() throws Exception {
    Workplace home = new Workplace(folder, Map.of());
    home.succeed("git", "clone", "--quiet", "--no-hardlinks", Workplace.HOME, "clone");
    List<String> command = new ArrayList<>(List.of("bash", "-c", STEPS));
    if (home.succeed("id", "-u").strip().equals("0")) {
      home.succeed("chown", "-R", NOBODY + ":" + NOBODY, ".");
      command.addAll(0, List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups"));
    }
    assertThat(home.succeed(command.toArray()))
        .containsPattern("(?m)^user [1-9]")
        .contains("\"current\": \"notebook:notebooks/index.ipynb\"");
    assertThat(Files.readString(folder.resolve("clone/notebooks/lab-1-nand.html")))
        .contains("Exercise 2: not solved yet", "data:image/png");
    assertThat(folder.resolve("clone/.maskbook/env")).as("a second environment").doesNotExist();
  }
}
