package org.feynix.jupyter.internal.display;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.check.Finding;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.display.Exhibit;
import org.feynix.api.display.Typesetter;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Real;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;

/** Shows the results of one model. */
public final class Exhibits {
  /** The letters of TeX in a matrix or in equations that a browser sets in some seconds. */
  private static final int MOST_LETTERS = 80_000;

  /** Wider entries of a matrix go into a table, whose cells can have several lines. */
  private static final int WIDEST_ROW = 400;

  private final Session session;
  private final Model model;
  private final Typesetter typesetter;
  private final VertexService rules;
  private final Function<Expr, String> printer;
  private Typesetter.@Nullable Notation notation;

  public Exhibits(
      Session session,
      Model model,
      Typesetter typesetter,
      VertexService rules,
      Function<Expr, String> printer) {
    this.session = session;
    this.model = model;
    this.typesetter = typesetter;
    this.rules = rules;
    this.printer = printer;
  }

  private Typesetter.Notation notation() {
    if (notation == null) notation = typesetter.of(session, model);
    return notation;
  }

  /** Empty for an exhibit of an unknown type. */
  public Optional<Shown> of(Object exhibit) {
    Shown shown = null;
    if (exhibit instanceof Exhibit.Vertices list) {
      shown = new Rules(notation(), rules).of(list.vertices());
    } else if (exhibit instanceof Counterterms all) {
      shown = new Rules(typesetter.of(session, all.extend(model)), rules).of(all);
    } else if (exhibit instanceof Exhibit.Widths widths) {
      shown = widths(widths.tables().get());
    } else if (exhibit instanceof Exhibit.Findings found) {
      shown = findings(found);
    } else if (exhibit instanceof Exhibit.Masses masses) {
      shown = masses(masses.spectrum());
    } else if (exhibit instanceof Exhibit.BetaFunctions functions) {
      shown = equations(functions);
    } else if (exhibit instanceof Exhibit.Table table) {
      shown = Shown.html(lines(table.titles(), table.rows()), table(table.titles(), table.rows()));
    } else if (exhibit instanceof Exhibit.Picture picture) {
      shown = Shown.picture(picture.svg());
    }
    return Optional.ofNullable(shown);
  }

  /** The HTML of a table, a matrix or a formula in parameters. Other values are best as text. */
  public Optional<String> value(Expr value) {
    if (value.is("TableForm", 1) || value.is("Grid", 1) || value.is("MatrixForm", 1)) {
      if (!value.arg(0).is("List")) return Optional.empty();
      List<List<Expr>> rows = rows(value.arg(0));
      return Optional.of(value.is("MatrixForm") ? matrix(rows) : table(List.of(), rows));
    }
    return value instanceof Call && Formulas.isOperation(value) && !Formulas.leaves(value).isEmpty()
        ? notation().formula(value).map(Html::formula)
        : Optional.empty();
  }

  private static List<List<Expr>> rows(Expr list) {
    return list.args().stream().map(row -> row.is("List") ? row.args() : List.of(row)).toList();
  }

  private static String lines(List<String> titles, List<? extends List<?>> rows) {
    StringBuilder text = new StringBuilder(String.join("\t", titles));
    for (List<?> row : rows) {
      text.append(row.stream().map(String::valueOf).collect(Collectors.joining("\t", "\n", "")));
    }
    return text.toString();
  }

  private String table(List<String> titles, List<List<Expr>> rows) {
    return Html.table(
        titles, rows.stream().map(row -> row.stream().map(this::cell).toList()).toList());
  }

  private String cell(Expr value) {
    if (value instanceof Real real) return Html.number(real.value());
    if (value.is("List")
        && !value.args().isEmpty()
        && value.args().stream().allMatch(row -> row.is("List"))) {
      boolean several =
          value.args().stream()
              .flatMap(row -> row.args().stream())
              .anyMatch(entry -> entry.is("List"));
      return several
          ? value.args().stream().map(this::cell).collect(Collectors.joining())
          : matrix(rows(value));
    }
    return notation()
        .formula(value)
        .map(Html::inCell)
        .orElseGet(() -> Html.text(printer.apply(value)));
  }

  private String matrix(List<List<Expr>> rows) {
    List<String> lines = new ArrayList<>();
    for (List<Expr> row : rows) {
      List<Optional<List<String>>> entries = row.stream().map(notation()::formula).toList();
      String line =
          entries.stream()
              .flatMap(Optional::stream)
              .map(pieces -> String.join("", pieces))
              .collect(Collectors.joining(" & "));
      if (entries.contains(Optional.empty()) || line.length() > WIDEST_ROW) {
        return table(List.of(), rows);
      }
      lines.add(line);
    }
    return Html.inCell(
        List.of("\\begin{pmatrix}" + String.join(" \\\\[4pt] ", lines) + "\\end{pmatrix}"));
  }

  private Shown widths(List<DecayTable> tables) {
    if (tables.isEmpty()) return Shown.text("No decay is open.");
    List<String> titles = List.of("Channel", "Width / GeV", "Branching ratio");
    List<String> blocks = new ArrayList<>();
    List<List<Object>> plain = new ArrayList<>();
    for (DecayTable table : tables) {
      List<List<String>> rows = new ArrayList<>();
      String parent = notation().leg(table.parent());
      for (DecayTable.Channel channel : table.widestFirst()) {
        double ratio = channel.width() / table.width();
        String products =
            channel.products().stream().map(notation()::leg).collect(Collectors.joining("\\; "));
        rows.add(
            List.of(
                Html.inCell(List.of(parent + " \\to " + products)),
                Html.number(channel.width()),
                Html.number(ratio)));
        plain.add(List.of(table.parent() + " -> " + channel.label(), channel.width(), ratio));
      }
      String heading =
          "%s: mass %s GeV, width %s GeV"
              .formatted(Html.math(parent), Html.number(table.mass()), Html.number(table.width()));
      blocks.add(Html.styled("div", "min-width:24em", heading + Html.table(titles, rows)));
    }
    return Shown.html(lines(titles, plain), Html.flowing(blocks));
  }

  private Shown findings(Exhibit.Findings found) {
    List<List<String>> rows = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Finding finding : found.findings()) {
      String colour =
          switch (finding.severity()) {
            case ERROR -> "#d02030";
            case WARNING -> "#b86000";
            case NOTE -> "gray";
          };
      rows.add(
          List.of(
              Html.styled("b", "color:" + colour, finding.severity().word()),
              Html.styled("span", "white-space:nowrap", Html.text(finding.check())),
              Html.text(finding.message()) + finding.location().map(this::source).orElse("")));
      text.append(finding.describe(session)).append('\n');
    }
    return Shown.html(
        (text + found.verdict()).stripTrailing(),
        (rows.isEmpty() ? "" : Html.table(List.of("", "Check", "Finding"), rows))
            + Html.styled("div", "margin:.3em 0", Html.text(found.verdict())));
  }

  private String source(Location place) {
    return Html.code(
        place + session.sourceLine(place).map(line -> "\n" + place.excerpt(line)).orElse(""));
  }

  private Shown masses(Spectrum spectrum) {
    List<String> titles = List.of("Mixing", "Particle", "Mass / GeV");
    List<List<String>> rows = new ArrayList<>();
    List<List<Object>> plain = new ArrayList<>();
    for (Spectrum.Sector sector : spectrum.sectors()) {
      for (int i = 0; i < sector.masses().size(); i++) {
        MassMatrix.State state = sector.matrix().states().get(i);
        double mass = sector.masses().get(i);
        String label = sector.matrix().label();
        rows.add(
            List.of(Html.text(i == 0 ? label : ""), Html.text(state.name()), Html.number(mass)));
        plain.add(List.of(label, state.name(), mass));
      }
    }
    return Shown.html(lines(titles, plain), Html.table(titles, rows));
  }

  private Shown equations(Exhibit.BetaFunctions functions) {
    String convention =
        "In the scheme %s, μ dX/dμ = β⁽¹⁾(X)/(16π²)%s. Products and traces are those of flavour matrices."
            .formatted(
                functions.equations().scheme(),
                functions.equations().loops() > 1 ? " + β⁽²⁾(X)/(16π²)²" : "");
    StringBuilder html = new StringBuilder(Html.remark(convention));
    for (List<String> equation : notation().equations(functions.equations(), functions.chosen())) {
      if (html.length() > MOST_LETTERS) {
        html.append(
            Html.remark("The others are left out; WriteLaTeXOutput[L, RGE -> True] has all."));
        break;
      }
      html.append(Html.styled("div", "margin:.4em 0;line-height:2", Html.formula(equation)));
    }
    String text =
        functions.chosen().stream()
            .map(one -> "\nbeta[" + one.coupling().symbol() + "] = " + one.orders())
            .collect(Collectors.joining());
    return Shown.html(convention + text, html.toString());
  }
}
