package org.feynix.calchep.internal.tables;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;

/**
 * The options of an export, and the limits of the program that is written for.
 *
 * @param longestFormula the characters after which a constraint is cut into several
 */
public record Settings(
    boolean compHep,
    int number,
    boolean autoWidths,
    boolean lesHouches,
    int longestVariable,
    int longestParticle,
    int longestFormula) {
  private static final Expr AUTOMATIC = symbol("Automatic");

  public static final List<ExportOption> OPTIONS =
      List.of(
          new ExportOption(
              "CHAutoWidths", AUTOMATIC, "let CalcHEP compute the widths; True unless CompHEP"),
          new ExportOption("CompHEP", Exprs.FALSE, "write for CompHEP instead of CalcHEP"),
          new ExportOption("ModelNumber", Rational.ONE, "the number in the names of the files"),
          new ExportOption("Exclude4Scalars", Exprs.FALSE, "leave out vertices of four scalars"),
          new ExportOption("LHASupport", Exprs.FALSE, "read the inputs from varsN.lha"),
          new ExportOption("ParameterNameLength", integer(11), "the longest name of a parameter"),
          new ExportOption("CHParticleNameLength", integer(9), "the longest name of a particle"),
          new ExportOption("MaxExpressionLength", integer(500), "the longest formula in one row"),
          new ExportOption("CHVertices", AUTOMATIC, "a list of vertices instead of the Lagrangian"),
          new ExportOption("PrintWarnings", Exprs.TRUE, "no effect"),
          new ExportOption("CHSimplify", Exprs.TRUE, "no effect"));

  /** The settings, given the value of each of {@link #OPTIONS}. */
  public static Settings of(Function<String, Expr> options) {
    boolean compHep = flag(options, "CompHEP");
    boolean autoWidths =
        options.apply("CHAutoWidths").equals(AUTOMATIC) ? !compHep : flag(options, "CHAutoWidths");
    boolean lesHouches = flag(options, "LHASupport");
    if (compHep && (autoWidths || lesHouches)) {
      throw new FeynixException(
          "CompHEP -> True cannot go with "
              + (autoWidths ? "CHAutoWidths" : "LHASupport")
              + " -> True, which only CalcHEP has");
    }
    return new Settings(
        compHep,
        atLeast(1, options, "ModelNumber"),
        autoWidths,
        lesHouches,
        Math.min(atLeast(6, options, "ParameterNameLength"), compHep ? 6 : 11),
        Math.min(atLeast(3, options, "CHParticleNameLength"), compHep ? 3 : 9),
        Math.min(atLeast(60, options, "MaxExpressionLength"), 1800));
  }

  private static boolean flag(Function<String, Expr> options, String name) {
    Expr value = options.apply(name);
    if (!value.equals(Exprs.TRUE) && !value.equals(Exprs.FALSE)) {
      throw new FeynixException(name + " must be True or False, but is " + value);
    }
    return value.equals(Exprs.TRUE);
  }

  private static int atLeast(int least, Function<String, Expr> options, String name) {
    Expr value = options.apply(name);
    if (value.intValue().orElse(least - 1) < least) {
      throw new FeynixException(
          name + " must be an integer of at least " + least + ", but is " + value);
    }
    return value.intValue().getAsInt();
  }

  /** Says which options ask for more than the program takes. */
  public void reportLimits(ExportRequest request) {
    reportLimit(request, "ParameterNameLength", longestVariable);
    reportLimit(request, "CHParticleNameLength", longestParticle);
    reportLimit(request, "MaxExpressionLength", longestFormula);
  }

  private void reportLimit(ExportRequest request, String name, int taken) {
    Expr given = request.option(name);
    boolean isDefault =
        OPTIONS.stream()
            .anyMatch(one -> one.name().equals(name) && one.defaultValue().equals(given));
    if (!isDefault && !given.equals(integer(taken))) {
      request
          .reporter()
          .departure(
              null,
              name + " is " + taken + ", not " + given + ", since " + program() + " takes no more");
    }
  }

  public String program() {
    return compHep ? "CompHEP" : "CalcHEP";
  }

  /** The name of the file with a table, such as {@code vars1.mdl}. */
  public String file(String table) {
    return table + number + ".mdl";
  }

  /** What a row of 2048 or 4096 characters has left beside the particles and the factor. */
  public int longestLorentzPart() {
    return compHep ? 1950 : 3980;
  }
}
