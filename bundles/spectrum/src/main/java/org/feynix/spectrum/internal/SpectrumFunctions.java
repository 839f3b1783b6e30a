package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.display.Exhibit;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.VertexService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions for mixings and mass matrices. */
@Component
public final class SpectrumFunctions implements LanguageFunction {
  private static final List<String> PROPERTIES =
      List.of("GaugeBasis", "MassBasis", "MassMatrix", "MixingMatrix", "MatrixSymbol", "BlockName");
  private static final Set<String> NAMES =
      Stream.concat(
              PROPERTIES.stream(), Stream.of("ComputeMassMatrix", "MixingSummary", "RunASperGe"))
          .collect(Collectors.toUnmodifiableSet());

  private final SpectrumService spectra;
  private final VertexService vertices;
  private final ModelService models;

  @Activate
  public SpectrumFunctions(
      @Reference SpectrumService spectra,
      @Reference VertexService vertices,
      @Reference ModelService models) {
    this.spectra = spectra;
    this.vertices = vertices;
    this.models = models;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Set<String> assigns(String name) {
    return name.equals("RunASperGe") ? Set.of(MODEL) : Set.of();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Model model = ModelService.current(call.session());
    if (call.name().equals("ComputeMassMatrix")) return Optional.of(compute(call, model));
    if (call.name().equals("RunASperGe")) return Optional.of(run(call, model));
    Mixing mixing = MassMatrices.find(model, call.argument(0).text());
    if (call.name().equals("MixingSummary")) {
      for (String property : PROPERTIES) {
        List<Expr> values = property(call.session(), mixing, property);
        call.session()
            .reporter()
            .print(property + ": " + (values.isEmpty() ? "not computed" : oneOrList(values)));
      }
      return Optional.of(Exprs.NULL);
    }
    List<Expr> values = property(call.session(), mixing, call.name());
    if (values.isEmpty()) {
      throw new FeynixException(
          "the mass matrix of \""
              + mixing.label()
              + "\" is not computed yet; call ComputeMassMatrix first");
    }
    if (call.arguments().size() == 1) return Optional.of(oneOrList(values));
    int side = List.of("S", "PS", "L", "R", "1", "2").indexOf(call.argument(1).text());
    if (side < 0) {
      throw new FeynixException(
          "the second argument of " + call.name() + " is \"S\", \"PS\", \"L\", \"R\", 1 or 2");
    }
    return Optional.of(values.get(side % 2 % values.size()));
  }

  private static Expr oneOrList(List<Expr> values) {
    return values.size() == 1 ? values.get(0) : list(values);
  }

  /** A value for each rotation, or one if they share it. */
  private static List<Expr> property(Session session, Mixing mixing, String name) {
    if (name.equals("MassMatrix")) return Computed.of(session, mixing);
    List<Expr> values =
        mixing.rotations().stream()
            .<Expr>map(
                rotation ->
                    switch (name) {
                      case "GaugeBasis" -> list(rotation.gaugeBasis());
                      case "MassBasis" -> list(rotation.massBasis());
                      case "MixingMatrix" -> Computed.matrix(rotation.matrix());
                      case "MatrixSymbol" -> symbol(rotation.symbol().orElse("None"));
                      default -> symbol(rotation.block().orElse("None"));
                    })
            .toList();
    return name.endsWith("Basis") ? values.stream().distinct().toList() : values;
  }

  private static List<String> labels(Map<String, Expr> options) {
    return options.getOrDefault("Mix", list()).items().stream().map(Expr::text).toList();
  }

  private Expr compute(Invocation call, Model model) {
    Session session = call.session();
    Map<String, Expr> options = call.options(Set.of("Mix", "Basis1", "Basis2", "ScreenOutput"));
    Expr columns = options.get("Basis1");
    Expr rows = options.get("Basis2");
    if ((columns == null) != (rows == null)) {
      throw new FeynixException("ComputeMassMatrix needs both Basis1 and Basis2");
    }
    MassMatrices extraction = new MassMatrices(session, vertices, plus(call.argument(0).items()));
    if (columns != null && rows != null) {
      return Computed.matrix(
          extraction
              .after(Stream.concat(rows.items().stream(), columns.items().stream()).toList())
              .between(extraction.basis(rows.items()), extraction.basis(columns.items())));
    }
    List<Expr> result = new ArrayList<>();
    for (Mixing mixing : MassMatrices.select(model, labels(options))) {
      Computed.remember(
          session, mixing, extraction.after(MassMatrices.gaugeFields(mixing)).of(mixing));
      List<Expr> matrices = Computed.of(session, mixing);
      result.add(rule(new Text(mixing.label()), oneOrList(matrices)));
    }
    Exhibit table =
        new Exhibit.Table(
            List.of("Mixing", "Mass matrix"), result.stream().map(Expr::args).toList());
    if (!Exprs.FALSE.equals(options.get("ScreenOutput")) && !session.reporter().show(table)) {
      for (Expr one : result) {
        session.reporter().print("Mass matrix \"" + one.arg(0).text() + "\": " + one.arg(1));
      }
    }
    session.reporter().explain(list(result), table);
    return list(result);
  }

  private Expr run(Invocation call, Model model) {
    Session session = call.session();
    List<String> labels = labels(call.options(Set.of("Mix")));
    List<MassMatrix> matrices =
        call.arguments().isEmpty()
            ? session
                .state(Spectra.Latest.class)
                .orElseThrow(
                    () ->
                        new FeynixException(
                            "RunASperGe needs WriteASperGe before it, or a Lagrangian as its"
                                + " argument"))
                .matrices()
            : spectra.massMatrices(session, call.argument(0), labels);
    if (call.arguments().isEmpty() && !labels.isEmpty()) {
      throw new FeynixException("RunASperGe takes Mix only with a Lagrangian");
    }
    Spectrum spectrum = spectra.solve(model, matrices, model::value);
    spectrum.warnings().forEach(warning -> session.reporter().warn(null, warning));
    if (!spectrum.faults().isEmpty()) {
      throw new FeynixException(String.join("; ", spectrum.faults()));
    }
    models.setInputs(session, spectrum.inputs());
    session.reporter().show(new Exhibit.Masses(spectrum));
    return Exprs.NULL;
  }
}
