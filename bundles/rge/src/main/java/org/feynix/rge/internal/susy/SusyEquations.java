package org.feynix.rge.internal.susy;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Sum;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Parameter;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.couplings.Remarks;
import org.feynix.rge.internal.reading.Values;
import org.feynix.rge.internal.susy.reading.SusyTheory;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Flavours;
import org.feynix.rge.internal.susy.tensor.Tensor;

/** The equations of a softly broken supersymmetric theory, closed under the running. */
public final class SusyEquations {
  private static final double ROUNDING = 1e-10;

  private final Session session;
  private final Model model;
  private final SusyTheory theory;
  private final Symbols symbols;
  private final GaugeSector gauge;
  private final Map<Expr, Running> couplings = new LinkedHashMap<>();
  private final List<BetaTensors.Order> orders = new ArrayList<>();

  public SusyEquations(Session session, SusyTheory theory, int loops) {
    this.session = session;
    this.model = ModelService.current(session);
    this.theory = theory;
    this.symbols = new Symbols(model);
    this.gauge = new GaugeSector(model, theory.content(), symbols);
    readCouplings();
    // Most terms that are generated at all appear at one loop, which is cheap.
    while (orders.size() < loops) {
      session.checkpoint();
      orders.clear();
      BetaTensors betas = new BetaTensors(inCouplings(), this::conjugate, gauge);
      if (extend(betas.oneLoop()) || (loops > 1 && extend(betas.twoLoops()))) orders.clear();
    }
  }

  private void readCouplings() {
    Map<Shape, Sum> terms = new LinkedHashMap<>();
    for (SusyTheory.Sector sector : SusyTheory.Sector.values()) {
      Tensor invariant = invariantPart(sector);
      for (Shape shape : shapes(sector, invariant)) {
        terms.put(shape, shape.coefficientIn(invariant));
      }
    }
    Map<Shape, Origin> origins = new HashMap<>();
    terms.forEach(
        (shape, flavour) -> Origin.of(shape, flavour).ifPresent(one -> origins.put(shape, one)));
    // A parameter that stands in several terms is none of their couplings, as these run apart.
    List<Expr> used = new ArrayList<>(origins.values().stream().map(Origin::parameter).toList());
    theory.content().groups().forEach(group -> used.add(group.declared().coupling()));
    List<Expr> products =
        terms.values().stream().flatMap(flavour -> Running.product(flavour).stream()).toList();
    terms.forEach(
        (shape, flavour) -> {
          Origin origin = origins.get(shape);
          Optional<Expr> product =
              Running.product(flavour)
                  .filter(found -> found.is("Times") || found.is("Power"))
                  .filter(found -> Collections.frequency(products, found) == 1);
          add(
              origin != null && Collections.frequency(used, origin.parameter()) == 1
                  ? Running.parameter(model, shape, origin)
                  : Running.formula(model, shape, flavour, product, symbols));
        });
  }

  private void add(Running running) {
    couplings.put(running.coupling().symbol(), running);
  }

  /** A tensor without the parts that break a gauge symmetry, which must vanish at the inputs. */
  private Tensor invariantPart(SusyTheory.Sector sector) {
    Tensor tensor = theory.tensor(sector).where(Shape::isOrdered);
    if (sector == SusyTheory.Sector.GAUGINO_MASSES) return tensor;
    Tensor.Builder split = new Tensor.Builder();
    tensor
        .pieces()
        .forEach(
            (components, flavour) ->
                Shape.parts(theory.content(), sector, components)
                    .forEach(part -> split.add(part.gauge(), flavour)));
    Tensor.Builder kept = new Tensor.Builder();
    for (Map.Entry<Components, Sum> piece : split.build().pieces().entrySet()) {
      Optional<GaugeGroup> broken =
          theory.content().broken(piece.getKey(), sector == SusyTheory.Sector.SCALAR_MASSES);
      if (broken.isEmpty()) {
        kept.add(piece.getKey(), piece.getValue());
        continue;
      }
      List<Integer> fields = piece.getKey().multiplets();
      double scale = 0;
      for (Sum part : tensor.where(fields::equals).pieces().values()) {
        scale = Math.max(scale, theory.size(model, fields, part));
      }
      String problem =
          "the term %s has a part that is not invariant under %s"
              .formatted(theory.fields(sector, fields), broken.get().name());
      if (theory.size(model, fields, piece.getValue()) > ROUNDING * scale) {
        throw new FeynixException("cannot derive the renormalisation group equations: " + problem);
      }
      session.reporter().departure(null, problem + "; it is zero at the inputs, and is left out");
    }
    return kept.build();
  }

  /** The shapes that a tensor has beyond those of the couplings. */
  private List<Shape> shapes(SusyTheory.Sector sector, Tensor tensor) {
    List<Shape> basis = new ArrayList<>(couplings.values().stream().map(Running::shape).toList());
    for (Components components : tensor.where(Shape::isOrdered).pieces().keySet()) {
      for (Shape part : Shape.parts(theory.content(), sector, components)) {
        Shape rest = part;
        for (Shape known : basis) rest = rest.orthogonalTo(known);
        if (!rest.isZero()) {
          {
            basis.add(rest.with(rest.gauge().times(rest.gauge().leading().pow(-1))));
          }
        }
      }
    }
    return basis.stream()
        .skip(couplings.size())
        .filter(shape -> shape.coefficientIn(tensor).size() > 0)
        .sorted(
            Comparator.comparingInt((Shape shape) -> -shape.degree())
                .thenComparingInt(
                    shape -> shape.gauge().multiplets().stream().mapToInt(n -> n).sum()))
        .toList();
  }

  private Factor conjugate(Factor factor) {
    Expr formula = ((Head.Formula) factor.head().meaning()).formula();
    return Objects.requireNonNull(couplings.get(formula.is("Conjugate") ? formula.arg(0) : formula))
        .conjugate(factor);
  }

  /** Real couplings stay so unless a complex one enters their equations. */
  private SusyTheory inCouplings() {
    Map<SusyTheory.Sector, Tensor> tensors = new EnumMap<>(SusyTheory.Sector.class);
    for (Running running : couplings.values()) {
      SusyTheory.Sector sector = running.shape().sector();
      boolean real =
          couplings.values().stream()
              .filter(
                  other ->
                      sector != SusyTheory.Sector.SUPERPOTENTIAL
                          || other.shape().sector() == sector)
              .allMatch(Running::isReal);
      tensors.merge(sector, running.tensor(real, this::conjugate), Tensor::plus);
    }
    return new SusyTheory(theory.content(), tensors);
  }

  /** Keeps an order, and tells whether it generates further couplings. */
  private boolean extend(BetaTensors.Order order) {
    orders.add(order);
    int before = couplings.size();
    for (SusyTheory.Sector sector : SusyTheory.Sector.values()) {
      for (Shape shape : shapes(sector, order.sectors().getOrDefault(sector, Tensor.ZERO))) {
        add(Running.generated(theory, shape, symbols));
      }
    }
    return gauge.extend(order.gauge(), symbols) || couplings.size() > before;
  }

  /** The sector of the coupling with this symbol; none for a gauge coupling. */
  public Optional<SusyTheory.Sector> sector(Symbol coupling) {
    return Optional.ofNullable(couplings.get(coupling)).map(running -> running.shape().sector());
  }

  public Equations equations() {
    MatrixForm form = new MatrixForm(List.copyOf(couplings.values()));
    List<BetaFunction> functions = gauge.functions(orders, form::of);
    Map<String, Parameter> rotations = new TreeMap<>();
    for (SusyTheory.Sector sector : SusyTheory.Sector.values()) {
      for (Running running : couplings.values()) {
        if (running.shape().sector() != sector) continue;
        session.checkpoint();
        List<Expr> formulas = new ArrayList<>();
        for (BetaTensors.Order order : orders) {
          Tensor tensor = order.sectors().getOrDefault(sector, Tensor.ZERO);
          formulas.add(form.of(running.beta(tensor, this::conjugate), running.origin().slots()));
        }
        functions.add(new BetaFunction(running.coupling(), List.copyOf(formulas)));
        for (Factor rotation : running.origin().rotations().values()) {
          Parameter matrix = ((Head.Component) rotation.head().meaning()).parameter();
          rotations.put(matrix.name(), matrix);
        }
      }
    }
    rotations.values().forEach(matrix -> functions.add(fixed(matrix)));
    Equations equations = new Equations("DR-bar'", List.copyOf(functions), constants(functions));
    Remarks.report(session, new Values(model), equations);
    return equations;
  }

  /** A unitary matrix beside a coupling only says in which basis that is written. */
  private BetaFunction fixed(Parameter matrix) {
    int size = matrix.indices().get(0).size();
    List<Expr> entries =
        Flavours.tuples(size, size).stream()
            .<Expr>map(at -> call(matrix.name(), integer(at[0]), integer(at[1])))
            .toList();
    Symbol name = symbol(matrix.name());
    return new BetaFunction(
        new Coupling(
            name,
            Coupling.Kind.ROTATION,
            size,
            size,
            name,
            entries,
            entries.stream().map(model::value).toList(),
            Optional.empty()),
        Collections.nCopies(orders.size(), Rational.ZERO));
  }

  private Map<Expr, Complex> constants(List<BetaFunction> functions) {
    Map<Expr, Complex> constants = new LinkedHashMap<>();
    Stream.concat(
            functions.stream()
                .map(BetaFunction::coupling)
                .filter(coupling -> coupling.generated().isEmpty())
                .flatMap(coupling -> coupling.entries().stream()),
            theory.content().groups().stream()
                .flatMap(group -> group.charges().values().stream())
                .map(Scalar::toExpr))
        .flatMap(formula -> Formulas.leaves(formula).stream())
        .forEach(leaf -> constants.computeIfAbsent(leaf, model::value));
    return constants;
  }
}
