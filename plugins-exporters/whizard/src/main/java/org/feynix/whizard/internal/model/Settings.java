package org.feynix.whizard.internal.model;

import java.util.List;
import java.util.Locale;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;

/** The options of one export, checked. */
public record Settings(
    String name,
    Gauge gauge,
    String gaugeParameter,
    boolean autoGauge,
    List<Expr> running,
    int couplingsPerFile,
    boolean verbose) {

  /** The gauge of the massive vectors that have a Goldstone boson. */
  public enum Gauge {
    UNITARY("unitary"),
    FEYNMAN("Feynman"),
    RXI("R-xi");

    public final String label;

    Gauge(String label) {
      this.label = label;
    }
  }

  /** With the prefix "parameters_", this is the longest name of a Fortran module. */
  private static final int LONGEST_NAME = 52;

  private static final String GAUGE_PARAMETER = "Rxi";
  private static final Expr AUTOMATIC = Exprs.symbol("Automatic");

  public static final List<ExportOption> OPTIONS =
      List.of(
          new ExportOption("WOModelName", AUTOMATIC, "the name by which WHIZARD knows the model"),
          new ExportOption(
              "WOGauge", Exprs.symbol("WOUnitarity"), "WOUnitarity, WOFeynman or WORxi"),
          new ExportOption(
              "WOGaugeParameter", new Text(GAUGE_PARAMETER), "the parameter of the R-xi gauge"),
          new ExportOption("WOGaugeSymbol", AUTOMATIC, "another name of WOGaugeParameter"),
          new ExportOption(
              "WOAutoGauge", Exprs.TRUE, "set the Goldstone masses and add the gauge parameter"),
          new ExportOption(
              "WORunParameters",
              Exprs.list(Exprs.symbol("aS"), Exprs.symbol("G")),
              "parameters to compute anew, with all that depends on them, for each event"),
          new ExportOption(
              "WOMaxNcf", AUTOMATIC, "no effect: WHIZARD 2 has no limit on colour flows"),
          new ExportOption("WOOplotter", AUTOMATIC, "no effect"),
          new ExportOption("WOProgress", AUTOMATIC, "no effect"),
          new ExportOption("WOFast", Exprs.TRUE, "no effect: every vertex gets the full check"),
          new ExportOption(
              "WOMaxCouplingsPerFile", Exprs.integer(500), "the most couplings in a Fortran file"),
          new ExportOption(
              "WOVerbose", Exprs.FALSE, "print the formula of each vertex that is left out"),
          new ExportOption(
              "WOWhizardVersion", AUTOMATIC, "only checked: the files serve WHIZARD 2 and 3"));

  public static Settings of(ExportRequest request) {
    checkVersion(request.option("WOWhizardVersion"));
    Expr perFile = request.option("WOMaxCouplingsPerFile");
    if (perFile.intValue().orElse(0) < 1) {
      throw new FeynixException(
          "WOMaxCouplingsPerFile must be a positive integer, but is " + perFile);
    }
    return new Settings(
        name(request),
        gauge(request.option("WOGauge")),
        gaugeParameter(request),
        request.option("WOAutoGauge").equals(Exprs.TRUE),
        request.option("WORunParameters").items(),
        perFile.intValue().getAsInt(),
        request.option("WOVerbose").equals(Exprs.TRUE));
  }

  static void checkVersion(Expr version) {
    if (!version.equals(AUTOMATIC) && !version.text().matches("[23](\\..*)?")) {
      throw new FeynixException(
          "WOWhizardVersion is " + version + ", but the files are for WHIZARD 2 and 3");
    }
  }

  private static String name(ExportRequest request) {
    Expr given = request.option("WOModelName");
    if (given.equals(AUTOMATIC)) {
      String name = "fr_" + Names.ascii(request.model().name()).replaceAll("\\W+", "_");
      return name.substring(0, Math.min(name.length(), LONGEST_NAME)).toLowerCase(Locale.ROOT);
    }
    String name = given.text().toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z]\\w*") || name.length() > LONGEST_NAME) {
      throw new FeynixException(
          "WOModelName must begin with a letter and have at most "
              + LONGEST_NAME
              + " letters, digits and underscores, but is "
              + given);
    }
    return name;
  }

  private static Gauge gauge(Expr given) {
    return switch (given.text()) {
      case "WOUnitarity" -> Gauge.UNITARY;
      case "WOFeynman" -> Gauge.FEYNMAN;
      case "WORxi" -> Gauge.RXI;
      default ->
          throw new FeynixException(
              "WOGauge must be WOUnitarity, WOFeynman or WORxi, but is " + given);
    };
  }

  private static String gaugeParameter(ExportRequest request) {
    String option =
        request.option("WOGaugeSymbol").equals(AUTOMATIC) ? "WOGaugeParameter" : "WOGaugeSymbol";
    Expr given = request.option(option);
    if (!(given instanceof Symbol || given instanceof Text) || given.text().isBlank()) {
      throw new FeynixException(option + " must be the name of a parameter, but is " + given);
    }
    String other = request.option("WOGaugeParameter").text();
    if (!other.equals(given.text()) && !other.equals(GAUGE_PARAMETER)) {
      request
          .reporter()
          .contradiction(
              null, "WOGaugeSymbol -> " + given.text() + " overrides WOGaugeParameter -> " + other);
    }
    return given.text();
  }
}
