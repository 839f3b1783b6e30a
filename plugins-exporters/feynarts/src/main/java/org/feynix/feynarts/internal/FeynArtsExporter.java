package org.feynix.feynarts.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.Renormalised;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.feynarts.internal.classes.ClassOptions;
import org.feynix.feynarts.internal.classes.Classes;
import org.feynix.feynarts.internal.classes.Declarations;
import org.feynix.feynarts.internal.classes.Flavours;
import org.feynix.feynarts.internal.classes.GaugeParameters;
import org.feynix.feynarts.internal.classes.NewClasses;
import org.feynix.feynarts.internal.classes.ParticleClass;
import org.feynix.feynarts.internal.classes.Settings;
import org.feynix.feynarts.internal.classes.Symbols;
import org.feynix.feynarts.internal.classes.Wolfram;
import org.feynix.feynarts.internal.couplings.Couplings;
import org.feynix.feynarts.internal.couplings.GenericFile;
import org.feynix.feynarts.internal.couplings.LorentzBasis;
import org.osgi.service.component.annotations.Component;

/** Writes the generic file, the model file and the parameters of a model for FeynArts. */
@Component
public final class FeynArtsExporter implements Exporter {
  private static final Symbol AUTOMATIC = symbol("Automatic");

  @Override
  public String format() {
    return "feynarts";
  }

  @Override
  public String description() {
    return "Model files for FeynArts and FormCalc";
  }

  @Override
  public String functionName() {
    return "WriteFeynArtsOutput";
  }

  @Override
  public String directorySuffix() {
    return "FA";
  }

  @Override
  public boolean copiesBeside() {
    return true;
  }

  @Override
  public List<ExportOption> options() {
    return List.of(
        new ExportOption("Output", AUTOMATIC, "the directory, after which the files are named"),
        new ExportOption(
            "DiracIndices",
            AUTOMATIC,
            "write spinor indices; by default only if a vertex has more than two fermions"),
        new ExportOption("GenericFile", Exprs.TRUE, "False: fit the couplings to Lorentz.gen"),
        new ExportOption("ColourTraces", Exprs.TRUE, "False: keep dSUN and sums, for FeynCalc"),
        new ExportOption(
            "Symbolic", Exprs.TRUE, "keep counterterms, gauge parameters and undeclared couplings"),
        new ExportOption("LoopOrder", symbol("MR$Null"), "not implemented"),
        new ExportOption("TimeConstraint", AUTOMATIC, "no effect"),
        new ExportOption("CouplingRename", Exprs.TRUE, "write couplings as gc1, gc2 and so on"),
        new ExportOption(
            "FlavorExpand",
            AUTOMATIC,
            "True makes each particle a class; by default, only if need be"));
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    Model model = request.model();
    Expr wanted = request.option("DiracIndices");
    if (!List.of(AUTOMATIC, Exprs.TRUE, Exprs.FALSE).contains(wanted)) {
      throw new FeynixException("DiracIndices must be Automatic, True or False, but is " + wanted);
    }
    if (!request.option("LoopOrder").isSymbol("MR$Null")) {
      throw new FeynixException(
          "the option LoopOrder is not implemented; mark counterterms with FR$CT");
    }
    boolean genericFile = request.option("GenericFile").equals(Exprs.TRUE);
    if (!genericFile && wanted.equals(Exprs.TRUE)) {
      throw new FeynixException("DiracIndices -> True needs a generic file; Lorentz.gen has none");
    }
    Flavours flavours = new Flavours(model);
    Optional<Renormalised> renormalised = renormalised(request);
    List<Vertex> all =
        renormalised
            .map(Renormalised::vertices)
            .orElseGet(
                () -> request.vertices(Map.of("FlavorExpand", request.option("FlavorExpand"))));
    boolean split =
        renormalised.isPresent() || !all.stream().allMatch(vertex -> isByClass(vertex, flavours));
    if (split && renormalised.isEmpty()) all = byParticle(request);
    Model withConstants = renormalised.map(Renormalised::model).orElse(model);
    List<Vertex> vertices = expressible(all, request);
    if (!genericFile) vertices = fitted(vertices, withConstants, request);
    boolean diracIndices = needsDiracIndices(vertices, wanted);

    Symbols symbols = new Symbols(model, request.session());
    Classes classes = new Classes(model, request.session(), split);
    GaugeParameters gauges = new GaugeParameters(request, classes, symbols);
    Settings settings =
        new Settings(
            diracIndices,
            request.option("CouplingRename").equals(Exprs.TRUE),
            genericFile,
            request.option("ColourTraces").equals(Exprs.TRUE));
    Couplings couplings =
        new Couplings(withConstants, symbols, classes, flavours, gauges, settings);
    for (Vertex vertex : vertices) {
      request.session().checkpoint();
      couplings.add(vertex);
    }
    Declarations declarations =
        new Declarations(request, symbols, classes, gauges, couplings.interacting());
    Wolfram modelFile = new Wolfram("Classes model file for FeynArts.");
    declarations.write(modelFile);
    couplings.write(modelFile);

    String name = fileName(request);
    Files.writeString(request.directory().resolve(name + ".mod"), modelFile.text());
    if (renormalised.isPresent()) {
      Map.Entry<String, String> companion =
          renormalised.get().companion(modelFile.text(), classes.labels(), lacking(all, vertices));
      Files.writeString(
          request.directory().resolve(name + companion.getKey()), companion.getValue());
    }
    if (genericFile) {
      Files.writeString(
          request.directory().resolve(name + ".gen"),
          GenericFile.text(couplings.generic(), classes, declarations, diracIndices));
    }
    Files.writeString(
        request.directory().resolve(name + ".pars"),
        ParameterFile.text(model, symbols, declarations.massTensors()));
    NewClasses.remember(request.session(), classes);
    if (!symbols.changed().isEmpty()) {
      request
          .reporter()
          .departure(
              null,
              "names that are taken in FeynArts or Mathematica are changed: "
                  + String.join(", ", symbols.changed()));
    }
    report(request, classes, couplings, settings);
  }

  private static Optional<Renormalised> renormalised(ExportRequest request) {
    if (request.arguments().stream().noneMatch(Renormalised::isIn)) return Optional.empty();
    Optional<Renormalised> result = request.result(Renormalised.class);
    if (result.isPresent()) return result;
    throw new FeynixException(
        "a renormalised Lagrangian needs the bundle org.feynix.loops, which is not installed");
  }

  private static List<Vertex> lacking(List<Vertex> all, List<Vertex> kept) {
    Set<List<Leg>> written = kept.stream().map(Vertex::legs).collect(Collectors.toSet());
    return all.stream().filter(vertex -> !written.contains(vertex.legs())).toList();
  }

  /** Whether the vertex holds for whole classes, in a form that FeynArts can take. */
  private static boolean isByClass(Vertex vertex, Flavours flavours) {
    return vertex.legs().stream()
            .allMatch(
                leg ->
                    leg.field().physical() && (leg.member() == 0 || leg.field().flavourSlot() < 0))
        && atoms(vertex).allMatch(flavours::isExpressible);
  }

  private static List<Vertex> byParticle(ExportRequest request) {
    List<Vertex> vertices = request.vertices(Map.of());
    boolean physical =
        vertices.stream()
            .flatMap(vertex -> vertex.legs().stream())
            .allMatch(leg -> leg.field().physical());
    // The checked vertices name the unphysical field, but they also refuse the indices of further
    // gauge groups, which FeynArts can have.
    return physical ? vertices : request.vertices();
  }

  private static List<Vertex> expressible(List<Vertex> vertices, ExportRequest request) {
    List<Vertex> kept = new ArrayList<>();
    for (Vertex vertex : vertices) {
      obstacle(vertex, request.model())
          .ifPresentOrElse(reason -> request.omit(vertex, reason), () -> kept.add(vertex));
    }
    return kept;
  }

  private static List<Vertex> fitted(List<Vertex> vertices, Model model, ExportRequest request) {
    LorentzBasis basis = new LorentzBasis(model);
    List<Vertex> kept = new ArrayList<>();
    for (Vertex vertex : vertices) {
      request.session().checkpoint();
      basis
          .fitted(vertex)
          .filter(
              fit -> atoms(fit).noneMatch(atom -> atom.contains(model.formFactors()::containsKey)))
          .ifPresentOrElse(
              kept::add,
              () ->
                  request.omit(
                      vertex, "Lorentz.gen has no such coupling; use GenericFile -> True"));
    }
    if (kept.stream().anyMatch(vertex -> vertex.legs().size() == 1)) {
      request
          .reporter()
          .warn(null, "tadpoles need Lorentz.gen with a coupling of one scalar added");
    }
    return kept;
  }

  private static Stream<Expr> atoms(Vertex vertex) {
    return vertex.terms().stream().flatMap(term -> term.coupling().atoms().stream());
  }

  private static Optional<String> obstacle(Vertex vertex, Model model) {
    if (vertex.legs().stream().anyMatch(leg -> !Classes.KINDS.contains(leg.field().kind()))) {
      return Optional.of("FeynArts has no fields of spin 3/2");
    }
    List<Leg> ghosts = legs(vertex, FieldKind.GHOST);
    if (!ghosts.isEmpty()
        && (!ghosts.stream().map(Leg::anti).toList().equals(List.of(true, false))
            || !legs(vertex, FieldKind.FERMION).isEmpty())) {
      return Optional.of("FeynArts has the signs for a ghost and an antighost among bosons only");
    }
    Predicate<Expr> inUfoNotation =
        part ->
            Optional.ofNullable(model.formFactors().get(part))
                .filter(formFactor -> formFactor.value() instanceof Text)
                .isPresent();
    if (!model.formFactors().isEmpty()
        && atoms(vertex).anyMatch(atom -> atom.contains(inUfoNotation))) {
      return Optional.of("a form factor is given as text in UFO's notation");
    }
    return Optional.empty();
  }

  private static List<Leg> legs(Vertex vertex, FieldKind kind) {
    return vertex.legs().stream().filter(leg -> leg.field().kind() == kind).toList();
  }

  private static boolean needsDiracIndices(List<Vertex> vertices, Expr wanted) {
    Optional<Vertex> crowded =
        vertices.stream().filter(vertex -> legs(vertex, FieldKind.FERMION).size() > 2).findFirst();
    if (crowded.isPresent() && wanted.equals(Exprs.FALSE)) {
      throw new FeynixException(
          "DiracIndices is False, but FeynArts cannot build the fermion chains of the vertex "
              + crowded.get().legs()
              + " without them");
    }
    return crowded.isPresent() || wanted.equals(Exprs.TRUE);
  }

  private String fileName(ExportRequest request) {
    Expr output = request.option("Output");
    Path directory =
        output.equals(AUTOMATIC)
            ? null
            : request.session().resolve(output.text()).toAbsolutePath().normalize().getFileName();
    return directory != null
        ? directory.toString()
        : request.model().name().replaceAll("[^\\w+-]+", "_") + "_" + directorySuffix();
  }

  private static void report(
      ExportRequest request, Classes classes, Couplings couplings, Settings settings) {
    Reporter reporter = request.reporter();
    for (FieldClass field : request.model().classes().values()) {
      if (field.physical() && field.kind() == FieldKind.RARITA_SCHWINGER) {
        reporter.departure(null, field.name() + " is left out: FeynArts has no fields of spin 3/2");
      }
    }
    if (couplings.size() == 0) reporter.warn(null, "the model file has no couplings");
    if (!couplings.foreign().isEmpty()) {
      reporter.warn(
          null,
          "the couplings have "
              + String.join(", ", couplings.foreign())
              + ", which FeynArts passes on but FormCalc does not evaluate");
    }
    if (couplings.hasColourTraces()) {
      reporter.note(
          "For FeynCalc, which cannot read the colour traces, give ColourTraces -> False");
    }
    if (settings.diracIndices()
        && couplings.interacting().stream()
            .anyMatch(one -> one.field().kind() == FieldKind.GHOST)) {
      reporter.warn(null, "with Dirac indices, FeynArts gives a ghost loop no minus sign");
    }
    if (classes.isSplit()) {
      reporter.note("The classes are numbered anew; see NewFeynArtsClasses[] or the model file");
    } else {
      for (ParticleClass one : classes.renewed()) {
        if (classes.declaredLabel(one.field()).equals(Optional.of(one.label()))) continue;
        new ClassOptions(one, request)
            .departure("ClassName", "its label is taken or unfit, so it is " + one.label());
      }
    }
    reporter.note(
        request.model().name()
            + ": "
            + couplings.size()
            + " couplings of "
            + classes.all().size()
            + " classes");
  }
}
