package org.feynix.calchep.internal.tables;

import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.TexLabel;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/** {@code prtclsN.mdl}, and the names of the legs in the table of vertices. */
public final class Particles {
  private static final int FIRST_FREE_CODE = 9_900_001;
  private static final int LONGEST_FULL_NAME = 30;

  private final Model model;
  private final Settings settings;
  private final Session session;
  private final Reporter reporter;
  private final Gauge gauge;
  private final Variables variables;
  private final Constraints constraints;
  private final RealFormulas formulas;
  private final ParticleNames names;
  private final Map<Leg, String> named = new LinkedHashMap<>();
  private final Set<Integer> codes = new HashSet<>();
  private final Set<Variable> computedWidths = new HashSet<>();
  private final Table table;
  private final String unitMass;
  private int auxiliaries;

  public Particles(
      ExportRequest request,
      Settings settings,
      Variables variables,
      Constraints constraints,
      RealFormulas formulas) {
    this.model = request.model();
    this.settings = settings;
    this.session = request.session();
    this.reporter = request.reporter();
    this.gauge = new Gauge(request, request.vertices());
    this.variables = variables;
    this.constraints = constraints;
    this.formulas = formulas;
    // CalcHEP evaluates all constraints up to the last mass, so this goes before the couplings.
    unitMass = constraints.variable(Rational.ONE, () -> "Maux").name();
    names = new ParticleNames(settings);
    table =
        new Table(
            "Particles",
            withNumber(
                " number",
                " Full name",
                " P",
                " aP",
                "2*spin",
                " mass",
                "width",
                "color",
                "aux",
                "> LaTeX(A)",
                "> LaTeX(A+)"));
    List<Leg> particles = particles();
    name(particles);
    boolean conserved = conservesCharge(request.vertices());
    particles.forEach(particle -> add(particle, conserved));
    reportGoldstoneMasses();
    if (settings.autoWidths() && particles.stream().anyMatch(this::hasWidth)) {
      reporter.note("CalcHEP computes the widths itself; CHAutoWidths -> False keeps the model's");
    }
  }

  private boolean hasWidth(Leg leg) {
    return model.value(leg.particle().width()).abs() != 0;
  }

  /** The programs give a Goldstone boson the mass of its vector. */
  private void reportGoldstoneMasses() {
    for (FieldClass field : model.classes().values()) {
      if (!field.physical() || !field.isGoldstone()) continue;
      for (Leg leg : Leg.membersOf(field)) {
        Optional<Expr> mass =
            gauge.boson(leg).filter(gauge::isFeynman).map(boson -> boson.particle().mass());
        if (mass.isEmpty()) continue;
        Complex taken = model.value(mass.get());
        if (model.value(leg.particle().mass()).minus(taken).abs() > 1e-9 * taken.abs()) {
          departure(
              leg, "gets the mass " + mass.get() + " of its vector, not " + leg.particle().mass());
        }
      }
    }
  }

  private void departure(Leg leg, String message) {
    Expr name = Exprs.symbol(leg.field().name());
    reporter.departure(
        session.locate(Exprs.rule(Exprs.symbol("ClassName"), name), name).orElse(null),
        leg.symbol() + " " + message);
  }

  static boolean isGaugeArtefact(FieldClass field) {
    return field.kind() == FieldKind.GHOST || field.isGoldstone();
  }

  /** Three times the electric charge. */
  static double charge(Model model, Leg leg) {
    Expr charge = leg.field().quantumNumbers().get("Q");
    return charge == null ? 0 : model.value(charge).re() * (leg.anti() ? -3 : 3);
  }

  /** Three times the electric charge of some legs, as the table has it. */
  public int charge(List<Leg> legs) {
    return legs.stream()
        .map(leg -> gauge.boson(leg).orElse(leg))
        .mapToInt(leg -> leg.field().selfConjugate() ? 0 : (int) Math.rint(charge(model, leg)))
        .sum();
  }

  public Gauge gauge() {
    return gauge;
  }

  private List<Leg> particles() {
    List<Leg> particles = new ArrayList<>();
    for (FieldClass field : model.classes().values()) {
      if (!field.physical() || isGaugeArtefact(field)) continue;
      for (Leg leg : Leg.membersOf(field)) {
        Optional<String> obstacle = obstacle(leg);
        if (obstacle.isEmpty()) {
          particles.add(leg);
        } else {
          departure(leg, "is left out: " + obstacle.get());
        }
      }
    }
    return particles;
  }

  private Optional<String> obstacle(Leg leg) {
    FieldClass field = leg.field();
    boolean highSpin = field.kind().twiceSpin() > 2;
    String lacking = "";
    if (field.kind().isWeyl()) {
      lacking = "Weyl fermions";
    } else if (field.indices().stream().filter(index -> index.colour() > 1).count() > 1) {
      lacking = "particles with several colour indices";
    } else if (field.selfConjugate() && field.colour() % 3 == 0) {
      lacking = "self-conjugate triplets or sextets";
    } else if (settings.compHep() && (highSpin || field.colour() == 6)) {
      lacking = highSpin ? "spin above 1" : "sextets";
    } else if (highSpin && gauge.isMassless(leg)) {
      lacking = "massless particles of spin above 1";
    }
    return lacking.isEmpty()
        ? Optional.empty()
        : Optional.of(settings.program() + " has no " + lacking);
  }

  private void name(List<Leg> particles) {
    List<Leg> legs =
        particles.stream().flatMap(leg -> Stream.of(leg, leg.conjugate())).distinct().toList();
    for (Leg leg : legs) {
      if (names.take(leg.name())) named.put(leg, leg.name());
    }
    List<String> changes = new ArrayList<>();
    for (Leg leg : legs) {
      if (named.containsKey(leg)) continue;
      named.put(leg, names.claim(leg.name()));
      changes.add(leg.name() + " is " + named.get(leg));
    }
    if (!changes.isEmpty()) {
      reporter.departure(
          null,
          "particles have other names in "
              + settings.program()
              + ": "
              + String.join(", ", changes));
    }
  }

  private boolean conservesCharge(List<Vertex> vertices) {
    Optional<Vertex> violating =
        vertices.stream().filter(vertex -> charge(vertex.legs()) != 0).findFirst();
    if (violating.isPresent() && !settings.compHep()) {
      reporter.warn(
          null,
          "the vertex "
              + violating.get().legs()
              + " does not conserve the quantum number Q in thirds; CalcHEP will infer the"
              + " charges that are not declared, and refuses a model that violates them");
    }
    return violating.isEmpty();
  }

  private void add(Leg leg, boolean chargesComplete) {
    FieldClass field = leg.field();
    Particle particle = leg.particle();
    boolean massless = gauge.isMassless(leg);
    if (massless && !particle.mass().equals(Rational.ZERO)) {
      departure(leg, "is written as massless, since " + particle.mass() + " is zero");
    }
    if (massless && hasWidth(leg)) {
      departure(leg, "loses its width " + particle.width() + ", since it is massless");
    }
    boolean chargeKnown =
        !settings.compHep()
            && !field.selfConjugate()
            && (chargesComplete || field.quantumNumbers().containsKey("Q"));
    double thirds = charge(model, leg);
    if (chargeKnown && Math.abs(thirds - Math.rint(thirds)) > 1e-9) {
      departure(leg, "has its charge rounded to thirds in the table; its vertices are exact");
    }
    List<Expr> fullNames = field.options().getOrDefault("FullName", list()).items();
    table.add(
        withNumber(
            settings.compHep() ? "" : String.valueOf(code(leg)),
            Table.cell(
                fullNames.size() == field.members().size()
                    ? fullNames.get(leg.member() - 1).text()
                    : leg.symbol(),
                LONGEST_FULL_NAME),
            name(leg),
            name(leg.conjugate()),
            String.valueOf(field.kind().twiceSpin()),
            massless ? "0" : variable(particle.mass()),
            massless ? "0" : width(particle),
            String.valueOf(field.colour()),
            (gauge.isFeynman(leg) ? "G" : "") + (chargeKnown ? charge(List.of(leg)) : ""),
            tex(particle.texName(), name(leg)),
            tex(
                field.selfConjugate() ? particle.texName() : particle.antiTexName(),
                name(leg.conjugate()))));
  }

  private static String tex(String label, String fallback) {
    String text = label.isBlank() || label.length() > LONGEST_FULL_NAME ? fallback : label;
    String stem = text.replaceFirst("(?<=.)([+-]+|~)$", "");
    String mark = text.substring(stem.length());
    // The programs' drawings do not load amsmath.
    String tex = TexLabel.of(new Text(stem)).replace("\\text{", "\\mathrm{");
    return mark.isEmpty() ? tex : mark.equals("~") ? "\\bar{" + tex + "}" : tex + "^{" + mark + "}";
  }

  /** The cells of a row. The PDG code is the fourth, and CompHEP has none. */
  private List<String> withNumber(String number, String... others) {
    List<String> cells = new ArrayList<>(List.of(others));
    if (!settings.compHep()) cells.add(3, number);
    return cells;
  }

  private int code(Leg leg) {
    int wanted = leg.particle().pdg();
    if (wanted != 0 && codes.add(Math.abs(wanted))) return wanted;
    Set<Integer> declared =
        named.keySet().stream()
            .map(other -> Math.abs(other.particle().pdg()))
            .collect(Collectors.toSet());
    int code = FIRST_FREE_CODE;
    while (declared.contains(code) || !codes.add(code)) code++;
    departure(leg, "gets the PDG code " + code + ", since " + wanted + " is zero or taken");
    return code;
  }

  private String variable(Expr formula) {
    Complex value = model.value(formula);
    if (Math.abs(value.im()) > 1e-12 * value.abs()) {
      reporter.departure(
          session.locate(formula, formula).orElse(null),
          "masses and widths are real in the tables, so " + formula + " loses its imaginary part");
    }
    return constraints.variable(formulas.of(formula).re()).name();
  }

  private String width(Particle particle) {
    Variable width = model.variables().get(particle.width());
    if (width == null) return "0";
    if (!settings.autoWidths()) return variable(width.symbol());
    // Each computed width needs a name of its own, which no other variable has.
    boolean free = variables.isComputedWidth(width) && computedWidths.add(width);
    return "!" + (free ? variables.name(width) : variables.fresh("w" + particle.symbol()));
  }

  private String name(Leg leg) {
    return Objects.requireNonNull(named.get(leg));
  }

  public Field field(Leg leg) throws Inexpressible {
    if (named.containsKey(leg)) return new Field(name(leg), name(leg.conjugate()));
    if (!isGaugeArtefact(leg.field())) throw new Inexpressible(obstacle(leg).orElseThrow());
    Optional<Leg> boson = gauge.boson(leg);
    if (boson.isEmpty()) {
      throw new Inexpressible("a ghost or Goldstone boson belongs to no vector boson that fits it");
    }
    return field(boson.get()).derived(leg.field().isGoldstone() ? 'f' : leg.anti() ? 'C' : 'c');
  }

  /**
   * Adds a field X without a kinetic term, whose only propagator joins X and its antiparticle.
   *
   * @param colour the representation of X, negative for a conjugate one
   * @param hermitian whether X and its partner are two real fields, each its own mirror image
   * @return X and its partner
   */
  public List<Field> auxiliary(boolean vector, int colour, int charge, boolean hermitian) {
    String serial = Integer.toString(++auxiliaries, settings.compHep() ? 36 : 10);
    String particle = names.claim("x" + serial);
    String anti = names.claim("X" + serial);
    // Only a tensor component is subject to the check of the charges.
    String flag =
        hermitian ? "!*" : "*" + (settings.compHep() ? "" : Integer.signum(colour) * charge);
    table.add(
        withNumber(
            "0",
            "auxiliary",
            particle,
            anti,
            vector ? "2" : "0",
            unitMass,
            "0",
            String.valueOf(Math.abs(colour)),
            flag,
            particle,
            anti));
    if (hermitian) return List.of(new Field(particle, particle), new Field(anti, anti));
    Field field = colour > 0 ? new Field(particle, anti) : new Field(anti, particle);
    return List.of(field, field.conjugate());
  }

  public String text() {
    return table.text(model.name());
  }
}
