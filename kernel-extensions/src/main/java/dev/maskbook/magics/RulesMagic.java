package dev.maskbook.magics;

import dev.maskbook.formats.rules.RuleReader;
import dev.maskbook.gates.rules.RewriteRule;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.output.TableBuilder;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(
    name = "%%rules",
    description =
        "Proves the cell's rules, and keeps them with the catalog's for %%synth --using NAME.",
    footer = {
      "Example:",
      "  %%%%rules mine",
      "  rule consensus: or3(and2(a, b), and2(!a, c), and2(b, c)) -> mux2(a, b, c)"
    })
final class RulesMagic implements Magic {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The name of the rule base, and its Java variable (default: rules).")
  private String name = "rules";

  @Option(
      names = "--alone",
      description = "Leave out the catalog's rules, but keep its gates and meta-rules.")
  private boolean alone;

  @Override
  public Outcome run(Context context) {
    RuleBase standard = RuleReader.standard();
    RuleBase rules =
        RuleReader.read(
            context.body(name),
            alone ? new RuleBase(standard.gates(), List.of(), standard.metaRules()) : standard);
    List<RewriteRule> added =
        rules.rules().stream().filter(rule -> !standard.rules().contains(rule)).toList();
    String footnote = "Each is proved for all values of its variables. " + name + " has " + rules;
    return new Outcome().table(ruleBase(added), footnote + ".").keep(name, rules);
  }

  private static Table ruleBase(List<RewriteRule> rules) {
    return new TableBuilder<>("Rules", rules)
        .text("rule", RewriteRule::name)
        .text("matches", RewriteRule::from)
        .text("builds", RewriteRule::to)
        .table();
  }
}
