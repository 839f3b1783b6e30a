package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.loops.internal.stages.Renormalisation.isSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.VertexService;
import org.feynix.loops.internal.notation.NloFile;
import org.feynix.loops.internal.notation.Particles;
import org.feynix.loops.internal.renormalisation.OneLoop;
import org.feynix.loops.internal.scheme.Scheme;

/** The second stage of a recipe: one call of {@code WriteCT}. */
final class Calculation {
  private final Session session;
  private final List<Expr> arguments;
  private final Map<String, Expr> options = defaults();
  private final Companion companion;
  private final Model model;

  Calculation(Invocation call, ModelService models) {
    this.session = call.session();
    this.arguments = call.arguments().stream().filter(item -> !item.is("List", 0)).toList();
    options.putAll(call.options(options.keySet()));
    if (arguments.isEmpty()
        || arguments.size() > 3
        || !arguments.stream().allMatch(Text.class::isInstance)) {
      throw new FeynixException(
          "WriteCT takes the names of a model file and a generic file as strings, and options");
    }
    this.companion =
        Companion.read(session, models, Lookup.modelFile(session, arguments.get(0).text()));
    this.model = companion.theory().model();
  }

  static Map<String, Expr> defaults() {
    Map<String, Expr> defaults = new LinkedHashMap<>();
    defaults.put("Output", symbol("Automatic"));
    defaults.put("LabelInternal", Exprs.TRUE);
    List.of("KeptIndices", "ZeroMom", "Assumptions").forEach(name -> defaults.put(name, list()));
    List.of("QCDOnly", "MSbar", "ComplexMass", "CTparameters", Renormalisation.NO_FOUR_SCALARS)
        .forEach(name -> defaults.put(name, Exprs.FALSE));
    return defaults;
  }

  void run(VertexService rules) {
    boolean labels = isSet(options, "LabelInternal");
    // Constants always have names, and stage 3 finds them whether or not it is given FR$CTparam.
    isSet(options, "CTparameters");
    checkKeptIndices();
    Scheme scheme =
        new Scheme(
            companion.constants(),
            isSet(options, "QCDOnly"),
            false,
            !isSet(options, Renormalisation.NO_FOUR_SCALARS),
            isSet(options, "MSbar"),
            isSet(options, "ComplexMass"),
            Optional.of(option("ZeroMom").items().stream().map(this::zeroMomentum).toList()),
            massive());
    if (companion.constants().colouredOnly() && !scheme.qcdOnly() && !scheme.minimal()) {
      session
          .reporter()
          .warn(
              null,
              "OnShellRenormalization had QCDOnly -> True, but WriteCT has not; colourless"
                  + " particles are therefore MS-bar and not on shell, as MadGraph needs them");
    }
    String name = output();
    Path target = session.files().destination(session.resolve(name));
    session.checkWritable(target);
    if (!session.files().skips(target)) {
      Path folder = target.resolveSibling("");
      if (!Lookup.exists(session, folder)) {
        throw new FeynixException("cannot write " + name + ": no such directory");
      }
    }
    Counterterms result = OneLoop.counterterms(session, companion.theory(), scheme);
    session.writeText(
        target, new NloFile(model, result, rules, labels).text(arguments, scheme.massive()));
    session.reporter().note("Wrote " + name + ": " + result.vertices().size() + " counterterms");
  }

  private Expr option(String name) {
    return Objects.requireNonNull(options.get(name));
  }

  /** Early versions of NLOCT take the name as a third argument. */
  private String output() {
    Expr output = arguments.size() > 2 ? arguments.get(2) : option("Output");
    if (output.isSymbol("Automatic")) return model.name().replaceAll("[^\\w+-]+", "_") + ".nlo";
    if (!(output instanceof Text)) {
      throw new FeynixException("Output must be a string, but is " + output);
    }
    return output.text().endsWith(".nlo") ? output.text() : output.text() + ".nlo";
  }

  /** A label names the flavour in any case, and UFO has no place for a colour. */
  private void checkKeptIndices() {
    for (Expr kept : option("KeptIndices").items()) {
      String name = (kept.is("Index", 1) ? kept.arg(0) : kept).text();
      boolean flavour =
          model.classes().values().stream()
              .anyMatch(
                  field ->
                      field.flavourSlot() >= 0
                          && field.indices().get(field.flavourSlot()).name().equals(name));
      if (flavour) continue;
      session
          .reporter()
          .departure(null, "labels name particles, so KeptIndices does not keep " + name);
    }
  }

  private Scheme.ZeroMomentum zeroMomentum(Expr entry) {
    if (!entry.is("List") || entry.args().size() < 2 || !entry.arg(1).is("List", 3)) {
      throw new FeynixException(
          "ZeroMom is a list such as {{aS, {F[7], V[4], -F[7]}}}, but has the entry " + entry);
    }
    Variable input = model.resolve(entry.arg(0)).map(model.variables()::get).orElse(null);
    if (input == null || !input.isInput()) {
      throw new FeynixException("ZeroMom names " + entry.arg(0) + ", which is no input");
    }
    List<Leg> legs = entry.arg(1).args().stream().map(this::particle).toList();
    List<Leg> fermions = ofKind(legs, FieldKind.FERMION);
    List<Leg> vectors = ofKind(legs, FieldKind.VECTOR);
    boolean fits =
        vectors.size() == 1
            && fermions.size() == 2
            && fermions.get(0).equals(fermions.get(1).conjugate())
            && companion.theory().vertices().stream()
                .anyMatch(
                    vertex ->
                        vertex.legs().size() == 3
                            && vertex.legs().containsAll(legs)
                            && legs.containsAll(vertex.legs()));
    if (!fits) {
      throw new FeynixException(
          "ZeroMom needs the vertex of a fermion, its antiparticle and a vector boson, but "
              + entry.arg(1)
              + " is "
              + legs
              + " here; FR$ClassesTranslation in the model file has the numbers");
    }
    Leg fermion = fermions.get(fermions.get(0).anti() ? 1 : 0);
    return new Scheme.ZeroMomentum(input.symbol(), fermion, vectors.get(0));
  }

  private static List<Leg> ofKind(List<Leg> legs, FieldKind kind) {
    return legs.stream().filter(leg -> leg.field().kind() == kind).toList();
  }

  /** By its label in the model file, or by its name. */
  private Leg particle(Expr label) {
    if (label.is("Times", 2) && label.arg(0).equals(Rational.MINUS_ONE)) {
      return particle(label.arg(1)).conjugate();
    }
    Expr plain = label.args().isEmpty() ? label : call(label.name(), label.arg(0));
    return Optional.ofNullable(companion.classes().get(plain))
        .or(() -> new Particles(model).one(label))
        .orElseThrow(
            () -> new FeynixException("ZeroMom names " + label + ", which the model file lacks"));
  }

  /**
   * The masses that the assumptions keep from zero. The others decide nothing here, since the
   * formulas hold on both sides of every threshold.
   */
  private Set<Expr> massive() {
    Set<Expr> masses = new LinkedHashSet<>();
    Leg.particlesOf(model).forEach(leg -> masses.add(leg.particle().mass()));
    masses.remove(Rational.ZERO);
    Set<Expr> massive = new HashSet<>();
    List<Expr> assumptions = new ArrayList<>(option("Assumptions").items());
    for (int i = 0; i < assumptions.size(); i++) {
      Expr assumption = assumptions.get(i);
      if (assumption.is("And")) assumptions.addAll(assumption.args());
      if (assumption.args().size() != 2) continue;
      Expr left = assumption.arg(0).replace(model::resolve);
      Expr right = assumption.arg(1).replace(model::resolve);
      boolean unequal = assumption.is("Unequal");
      if (right.equals(Rational.ZERO) && (unequal || assumption.is("Greater"))) massive.add(left);
      if (left.equals(Rational.ZERO) && (unequal || assumption.is("Less"))) massive.add(right);
    }
    masses.retainAll(massive);
    return masses;
  }
}
