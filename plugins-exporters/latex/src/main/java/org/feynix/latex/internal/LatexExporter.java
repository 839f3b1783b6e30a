package org.feynix.latex.internal;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.rge.Equations;
import org.feynix.api.vertex.VertexService;
import org.feynix.latex.internal.document.FieldSection;
import org.feynix.latex.internal.document.Frame;
import org.feynix.latex.internal.document.LagrangianSection;
import org.feynix.latex.internal.document.ParameterSection;
import org.feynix.latex.internal.document.Revisions;
import org.feynix.latex.internal.document.RgeSection;
import org.feynix.latex.internal.document.SymmetrySection;
import org.feynix.latex.internal.document.VertexSection;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.Prose;
import org.feynix.latex.internal.lagrangian.Contents;
import org.feynix.latex.internal.lagrangian.WrittenDefinitions;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes a model, its Lagrangians and its vertices as a LaTeX document. */
@Component
public final class LatexExporter implements Exporter {
  private static final Expr AUTOMATIC = symbol("Automatic");

  /**
   * The options of {@code FeynmanRules} that choose vertices. They are declared, because each
   * argument is derived on its own, and a request shows only the options that are declared.
   */
  private static final List<String> SELECTIONS = VertexService.SELECTIONS;

  private final VertexService rules;

  @Activate
  public LatexExporter(@Reference VertexService rules) {
    this.rules = rules;
  }

  @Override
  public String format() {
    return "latex";
  }

  @Override
  public String description() {
    return "A LaTeX document of the model, its Lagrangian and its vertices";
  }

  @Override
  public String functionName() {
    return "WriteLaTeXOutput";
  }

  @Override
  public String directorySuffix() {
    return "TeX";
  }

  @Override
  public List<ExportOption> options() {
    List<ExportOption> options =
        new ArrayList<>(
            List.of(
                new ExportOption("Overwrite", AUTOMATIC, "True: also edited files; False: none"),
                new ExportOption("Paper", symbol("letter"), "letter, legal, a4 or a3"),
                new ExportOption("FileName", AUTOMATIC, "the name of the main file"),
                new ExportOption("Compile", Exprs.FALSE, "no effect: Feynix starts no pdflatex"),
                new ExportOption("Vertices", AUTOMATIC, "derive the Lagrangians' vertices"),
                new ExportOption("RGE", Exprs.FALSE, "also the beta functions"),
                new ExportOption("NLoop", Exprs.integer(2), "their number of loops, 1 or 2"),
                new ExportOption("Input", list(), "a further list of vertices"),
                new ExportOption("FlavorExpand", AUTOMATIC, "False: one vertex for each class"),
                new ExportOption("ConservedQuantumNumbers", AUTOMATIC, "as for FeynmanRules")));
    SELECTIONS.forEach(
        name -> options.add(new ExportOption(name, AUTOMATIC, "as for FeynmanRules")));
    options.addAll(CountertermService.options());
    return options;
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    String paper = paper(request.option("Paper"));
    Revisions revisions = new Revisions(request);
    Session session = request.session();
    Model model = request.model();
    Optional<Counterterms> loops =
        CountertermService.wanted(request)
            .map(all -> all.selected(rules.selection(session, given(request))));
    Glossary glossary = Glossary.of(loops.isPresent() ? loops.get().extend(model) : model, session);
    WrittenDefinitions definitions = new WrittenDefinitions(session, glossary, rules);
    List<Expr> arguments = new ArrayList<>(request.arguments());
    if (!request.option("Input").is("List", 0)) arguments.add(request.option("Input"));
    Contents contents = Contents.of(arguments, glossary);
    boolean derive = derives(request, contents);

    LagrangianSection lagrangians =
        new LagrangianSection(glossary, definitions, contents.lagrangians(), request.reporter());
    List<VertexSection.Part> parts =
        vertices(request, contents, derive ? lagrangians.headings() : List.of());
    long count = parts.stream().mapToLong(part -> part.vertices().size()).sum();
    loops.ifPresent(counterterms -> VertexSection.addCounterterms(parts, counterterms));
    List<Expr> selection =
        SELECTIONS.stream()
            .filter(name -> !request.option(name).equals(AUTOMATIC))
            .<Expr>map(name -> rule(symbol(name), request.option(name)))
            .toList();

    Frame frame = new Frame(model);
    Map<String, String> files = new LinkedHashMap<>();
    String mainName = mainName(request.option("FileName"), frame);
    Optional<Equations> equations = equations(request);
    files.put(mainName, Frame.main(paper, equations.isPresent()));
    equations.ifPresent(found -> files.put("rge.tex", RgeSection.of(glossary, found)));
    files.put("feynix.sty", Frame.style());
    files.put("title.tex", frame.title());
    files.put("abstract.tex", frame.summary(!contents.lagrangians().isEmpty(), count));
    files.put("introduction.tex", frame.introduction(request.feynmanGauge()));
    files.put("symmetries.tex", SymmetrySection.of(glossary, session));
    files.put("fields.tex", FieldSection.of(glossary, definitions));
    files.put("lagrangians.tex", lagrangians.text());
    files.put("parameters.tex", ParameterSection.of(glossary));
    files.put("vertices.tex", VertexSection.of(session, glossary, parts, selection));
    files.put("bibliography.tex", frame.bibliography());
    revisions.write(files);
    if (request.option("Compile").equals(Exprs.TRUE)) {
      request.reporter().departure(null, "Compile -> True is ignored: Feynix starts no pdflatex");
    }
    request
        .reporter()
        .note(
            model.name()
                + ": "
                + Prose.count(count, "vertex", "vertices")
                + "; run pdflatex twice on "
                + mainName);
  }

  private static Optional<Equations> equations(ExportRequest request) {
    if (!request.option("RGE").equals(Exprs.TRUE)) return Optional.empty();
    return Optional.of(
        request
            .result(Equations.class)
            .orElseThrow(() -> new FeynixException("RGE needs the bundle org.feynix.rge")));
  }

  private static String mainName(Expr option, Frame frame) {
    if (option.equals(AUTOMATIC)) return frame.mainName();
    String stem = option.text().replaceFirst("\\.tex$", "");
    if (!stem.matches("[^./\\\\][^/\\\\]*")
        || Frame.PARTS.contains(stem.toLowerCase(Locale.ROOT))) {
      throw new FeynixException(
          "FileName must be a name without a directory that no part of the document has, but is "
              + option);
    }
    return stem + ".tex";
  }

  private static String paper(Expr option) {
    String paper = option.text().toLowerCase(Locale.ROOT).replaceFirst("paper$", "");
    if (!Set.of("letter", "legal", "a4", "a3").contains(paper)) {
      throw new FeynixException(
          "Paper must be \"letter\", \"legal\", \"a4\" or \"a3\", but is " + option);
    }
    return paper;
  }

  /** Unless told, a Lagrangian's vertices are derived if none were given and it can have any. */
  private static boolean derives(ExportRequest request, Contents contents) {
    Expr option = request.option("Vertices");
    if (option.equals(Exprs.TRUE) || option.equals(Exprs.FALSE)) return option.equals(Exprs.TRUE);
    if (!option.equals(AUTOMATIC)) {
      throw new FeynixException("Vertices must be True, False or Automatic, but is " + option);
    }
    if (!contents.vertexLists().isEmpty()) return false;
    Set<String> unfit = new HashSet<>(request.model().superfields().keySet());
    request.model().classes().values().stream()
        .filter(field -> field.kind().isWeyl())
        .forEach(field -> unfit.add(field.name()));
    if (contents.lagrangians().stream()
        .flatMap(lagrangian -> lagrangian.value().symbols().stream())
        .noneMatch(name -> unfit.contains(name) || unfit.contains(name.replaceFirst("bar$", "")))) {
      return true;
    }
    request
        .reporter()
        .warn(null, "no vertices are derived, as a Lagrangian has superfields or Weyl fermions");
    return false;
  }

  /** The options of {@code FeynmanRules} that the user has set. */
  private Map<String, Expr> given(ExportRequest request) {
    Map<String, Expr> given = new HashMap<>();
    for (String name : rules.optionNames()) {
      boolean declared = options().stream().anyMatch(option -> option.name().equals(name));
      if (declared && !request.option(name).equals(AUTOMATIC)) {
        given.put(name, request.option(name));
      }
    }
    return given;
  }

  /**
   * The vertices under their headings. Lagrangians are not added up, as one may contain another.
   *
   * @param derived the symbols of the Lagrangians, or none if their vertices are not wanted
   */
  private List<VertexSection.Part> vertices(
      ExportRequest request, Contents contents, List<String> derived) {
    Session session = request.session();
    Map<String, Expr> given = given(request);
    boolean several = derived.size() + contents.vertexLists().size() > 1;
    List<VertexSection.Part> parts = new ArrayList<>();
    for (int i = 0; i < derived.size(); i++) {
      Map<String, Expr> options = new HashMap<>(given);
      options.putIfAbsent("FlavorExpand", Exprs.TRUE);
      parts.add(
          new VertexSection.Part(
              several ? "Vertices of $" + derived.get(i) + "$" : "",
              rules.derive(
                  session,
                  contents.lagrangians().get(i).value(),
                  options,
                  request.reporter()::report)));
    }
    // A list keeps its flavours as they are, and its charges were checked when it was made.
    given.putIfAbsent("ConservedQuantumNumbers", Exprs.FALSE);
    for (int i = 0; i < contents.vertexLists().size(); i++) {
      Contents.Item item = contents.vertexLists().get(i);
      String name = item.name().orElse(several ? "\\mathcal{V}_{" + (i + 1) + "}" : "");
      parts.add(
          new VertexSection.Part(
              name.isEmpty() ? "" : "$" + name + "$",
              rules.derive(session, rules.lagrangianOf(session, item.value()), given)));
    }
    return parts;
  }
}
