package org.feynix.validation.internal.ufo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.Leg;

/** A UFO model as plain data, with formulas that {@link Formulas} evaluates. */
public final class Ufo {
  /** An external parameter has a place in the card; its formula is then a number. */
  public record Variable(String name, Optional<CardEntry> entry, boolean real, Expr formula) {}

  /** A coupling; its orders are text such as {@code QCD=1 QED=2}. */
  public record Coupling(String name, Expr formula, String orders) {}

  /** A Lorentz structure of the file, on particles of given spins. Equal only to itself. */
  public static final class Lorentz {
    public final List<LorentzReader.Piece> pieces;

    Lorentz(List<LorentzReader.Piece> pieces) {
      this.pieces = pieces;
    }
  }

  /** Colour times spin times coupling. */
  public record Term(Map<ColourStructure, Complex> colour, Lorentz lorentz, Coupling coupling) {}

  /** A vertex, with the outgoing particles that the file lists. */
  public record Interaction(List<Leg> outgoing, List<Term> terms) {}

  /** A partial width. */
  public record Channel(Leg parent, List<Leg> products, Expr width) {}

  public final List<Variable> variables = new ArrayList<>();
  public final UfoParticles particles;
  public final List<Interaction> interactions = new ArrayList<>();
  public final List<Channel> channels = new ArrayList<>();

  private final Map<List<Object>, Lorentz> structures = new HashMap<>();
  private final Map<String, Expr> formFactors = new HashMap<>();
  private final Map<String, Declaration> declaredStructures;
  private final ColourReader colours;
  private final Session session;
  private final Path folder;
  private final Scope scope;

  public Ufo(Session session, Path folder, boolean withDecays) {
    this.session = session;
    this.folder = folder;
    if (!Files.isRegularFile(folder.resolve("vertices.py"))) {
      throw new FeynixException(
          folder
              + (Files.exists(folder)
                  ? " is not a UFO: it has no vertices.py"
                  : " does not exist"));
    }
    scope =
        new Scope(optional("function_library", "Function", "name arguments expression").values());
    Map<String, Expr> symbols = new HashMap<>();
    for (Declaration parameter :
        read("parameters", "Parameter", "name nature type value texname lhablock lhacode")
            .values()) {
      Variable variable = parameter.within(() -> variable(parameter));
      variables.add(variable);
      scope.declare(variable.name());
      symbols.put(parameter.variable(), Scope.symbolOf(variable.name()));
      symbols.putIfAbsent(variable.name(), Scope.symbolOf(variable.name()));
    }
    particles =
        new UfoParticles(
            session.reporter(),
            read(
                "particles",
                "Particle",
                "pdg_code name antiname spin color mass width texname antitexname charge"),
            symbols,
            scope);
    colours = new ColourReader(scope);
    declaredStructures = read("lorentz", "Lorentz", "name spins structure");
    readVertices();
    if (withDecays) {
      optional("decays", "Decay", "particle partial_widths").values().forEach(this::addDecay);
    }
  }

  Map<String, Declaration> read(String file, String type, String positions) {
    return Declaration.read(session, folder.resolve(file + ".py"), type, positions);
  }

  Map<String, Declaration> optional(String file, String type, String positions) {
    return Files.exists(folder.resolve(file + ".py")) ? read(file, type, positions) : Map.of();
  }

  private Variable variable(Declaration parameter) {
    Optional<CardEntry> entry = Optional.empty();
    if (parameter.text("nature").equals("external")) {
      entry =
          Optional.of(
              new CardEntry(
                  parameter.text("lhablock").toUpperCase(Locale.ROOT),
                  parameter.get("lhacode").items().stream().map(parameter::whole).toList()));
    }
    return new Variable(
        parameter.text("name"),
        entry,
        parameter.text("type").equals("real"),
        scope.formula(parameter.get("value")));
  }

  public List<Variable> inputs() {
    return variables.stream().filter(variable -> variable.entry().isPresent()).toList();
  }

  /** The counterterms, which are read only now; none for a model of the tree level. */
  public List<UfoCounterterms.Share> counterterms() {
    return new UfoCounterterms(this, scope).read();
  }

  static Coupling coupling(Declaration coupling, String name, Expr formula) {
    return new Coupling(
        name,
        formula,
        coupling.entries("order").stream()
            .filter(order -> coupling.whole(order.arg(1)) != 0)
            .map(order -> order.arg(0).text() + "=" + coupling.whole(order.arg(1)))
            .sorted()
            .collect(Collectors.joining(" ")));
  }

  private void readVertices() {
    for (Declaration one : optional("form_factors", "FormFactor", "name type value").values()) {
      formFactors.put(one.text("name"), one.within(() -> Python.parse(one.text("value"))));
    }
    Map<String, Declaration> declaredCouplings = read("couplings", "Coupling", "name value order");
    // What no vertex uses is not translated: it may belong to loops, with functions of their own.
    Map<String, Coupling> couplings = new HashMap<>();
    for (Declaration vertex :
        read("vertices", "Vertex", "name particles color lorentz couplings").values()) {
      List<Leg> legs = legs(vertex, vertex.get("particles"));
      List<Term> terms = new ArrayList<>();
      for (Expr entry : vertex.entries("couplings")) {
        for (Expr name : entry.arg(1).items()) {
          Declaration own = vertex.resolve(name, declaredCouplings);
          Coupling coupling =
              couplings.computeIfAbsent(
                  own.variable(),
                  key -> coupling(own, key, own.within(() -> scope.formula(own.get("value")))));
          terms.add(term(vertex, legs, entry.arg(0), 2, coupling));
        }
      }
      interactions.add(new Interaction(legs, terms));
    }
  }

  /** The term that a coupling has by its key, of which there must be {@code size} numbers. */
  Term term(Declaration vertex, List<Leg> legs, Expr key, int size, Coupling coupling) {
    session.checkpoint();
    List<FieldKind> kinds = legs.stream().map(leg -> leg.field().kind()).toList();
    List<Integer> dimensions = legs.stream().map(leg -> leg.field().colour()).toList();
    Declaration lorentz =
        vertex.resolve(element(vertex, "lorentz", key, size, 1), declaredStructures);
    Lorentz spin =
        structures.computeIfAbsent(
            List.of(lorentz.variable(), kinds), any -> lorentz(lorentz, kinds));
    String colour = element(vertex, "color", key, size, 0).text();
    return new Term(vertex.within(() -> colours.read(colour, dimensions)), spin, coupling);
  }

  private Lorentz lorentz(Declaration lorentz, List<FieldKind> kinds) {
    String structure = lorentz.text("structure");
    if (structure.contains("Sigma(")) {
      session
          .reporter()
          .warn(
              lorentz.location(),
              "Sigma is taken as i[gamma, gamma]/2; some generators take half of that");
    }
    return new Lorentz(
        lorentz.within(() -> new LorentzReader(scope, formFactors, kinds).read(structure)));
  }

  List<Leg> legs(Declaration user, Expr references) {
    return references.items().stream()
        .map(name -> user.resolve(name, particles.byVariable))
        .toList();
  }

  static Expr element(Declaration vertex, String field, Expr key, int size, int side) {
    List<Expr> items = vertex.get(field).items();
    int index = key.is("List", size) ? vertex.whole(key.arg(side)) : -1;
    if (index < 0 || index >= items.size()) {
      throw vertex.fault("the coupling at " + key + " has no " + field);
    }
    return items.get(index);
  }

  private void addDecay(Declaration decay) {
    Leg parent = decay.resolve(decay.get("particle"), particles.byVariable);
    for (Expr entry : decay.entries("partial_widths")) {
      channels.add(
          new Channel(
              parent, legs(decay, entry.arg(0)), decay.within(() -> scope.formula(entry.arg(1)))));
    }
  }
}
