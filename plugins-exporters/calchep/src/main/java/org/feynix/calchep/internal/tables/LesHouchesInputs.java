package org.feynix.calchep.internal.tables;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.stream.Stream;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Variable;

/** The constraints that take the inputs from {@code varsN.lha}, where it has them. */
public final class LesHouchesInputs {
  /** The declaration of the C function that looks for the card. */
  public static final String PROTOTYPE = "extern int access(const char *path, int mode);";

  private final Variables variables;
  private final Constraints constraints;

  LesHouchesInputs(Settings settings, Variables variables, Constraints constraints) {
    this.variables = variables;
    this.constraints = constraints;
    Expr card = new Text("vars" + settings.number() + ".lha");
    constraints.defineWhole(
        variables.fresh("rdSLHA"),
        call(
            "if",
            plus(Rational.ONE, call("access", card, Rational.ZERO)),
            call("slhaRead", card, Rational.ZERO),
            Rational.MINUS_ONE),
        "Reads the card, if there is one");
  }

  void define(Variable input) {
    CardEntry entry = input.entry().orElseThrow();
    List<Expr> code = entry.code().stream().<Expr>map(Exprs::integer).toList();
    Expr block = new Text(Names.ascii(entry.block()).replaceAll("\\W", "_"));
    Expr count = integer(code.size());
    Expr present = call("slhaValExists", withCode(code, block, count));
    Expr value = call("slhaVal", withCode(code, block, Rational.ZERO, count));
    if (entry.block().equalsIgnoreCase("DECAY")) {
      // This gives the number of channels, or −1 if the card has no width.
      present = plus(Rational.ONE, call("slhaDecayExists", code));
      value = call("slhaWidth", code);
    } else if (entry.block().equalsIgnoreCase("MASS") && code.size() == 1) {
      Expr particle = integer(Math.abs(entry.code().get(0)));
      present = call("slhaValExists", block, count, particle);
      value = call("slhaVal", block, Rational.ZERO, count, particle);
    }
    constraints.defineWhole(
        variables.name(input),
        call("if", present, value, symbol(variables.rowName(input))),
        variables.comment(input));
  }

  private static List<Expr> withCode(List<Expr> code, Expr... first) {
    return Stream.concat(Stream.of(first), code.stream()).toList();
  }
}
