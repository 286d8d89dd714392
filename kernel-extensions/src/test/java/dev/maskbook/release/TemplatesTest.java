package dev.maskbook.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * {@code String.formatted} writes numbers in the default locale, and would read a percent sign in a
 * user's text as a conversion. So its template is a literal that has only {@code %s}, or octal or
 * hex.
 */
class TemplatesTest {
  private static final Pattern PLACE = Pattern.compile("%%|%(\\d+\\$|<)?(-?\\d+)?[sox]");

  /** What each name was last declared with. */
  private final Map<String, ExpressionTree> declared = new HashMap<>();

  private boolean isSafe(ExpressionTree template, int arguments) {
    if (template instanceof IdentifierTree name) {
      return isSafe(declared.get(name.toString()), arguments);
    }
    if (template instanceof ConditionalExpressionTree choice) {
      return isSafe(choice.getTrueExpression(), arguments)
          && isSafe(choice.getFalseExpression(), arguments);
    }
    if (template instanceof ParenthesizedTree inner) {
      return isSafe(inner.getExpression(), arguments);
    }
    if (!(template instanceof LiteralTree literal && literal.getValue() instanceof String text)) {
      return false;
    }
    long places = PLACE.matcher(text).results().filter(at -> !at.group().equals("%%")).count();
    return !PLACE.matcher(text).replaceAll("").contains("%")
        && (places == arguments || text.matches("(?s).*%(\\d+\\$|<).*"));
  }

  @Test
  void everyTemplateIsALiteralWithOnePlaceForEachArgument() throws IOException {
    List<Path> users = new ArrayList<>();
    for (String module : List.of("engine", "kernel-extensions")) {
      try (Stream<Path> files = Files.walk(Product.HOME.resolve(module).resolve("src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (Files.readString(file).contains(".formatted(")) {
            users.add(file);
          }
        }
      }
    }
    assertThat(users).isNotEmpty();
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    JavacTask task =
        (JavacTask)
            javac.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(users));
    List<String> unsafe = new ArrayList<>();
    for (CompilationUnitTree unit : task.parse()) {
      new TreeScanner<Void, Void>() {
        @Override
        public Void visitVariable(VariableTree variable, Void unused) {
          declared.put(variable.getName().toString(), variable.getInitializer());
          return super.visitVariable(variable, unused);
        }

        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
          if (call.getMethodSelect() instanceof MemberSelectTree method
              && method.getIdentifier().contentEquals("formatted")
              && !isSafe(method.getExpression(), call.getArguments().size())) {
            unsafe.add(Path.of(unit.getSourceFile().getName()).getFileName() + ": " + call);
          }
          return super.visitMethodInvocation(call, unused);
        }
      }.scan(unit, null);
    }
    assertThat(unsafe).isEmpty();
  }
}
