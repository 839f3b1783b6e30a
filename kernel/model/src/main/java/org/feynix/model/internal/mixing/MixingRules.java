package org.feynix.model.internal.mixing;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Mixing;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.Declarations;
import org.feynix.model.internal.declarations.WrittenEntries;

/** The definitions that write the gauge bases of mixings in their mass bases. */
public final class MixingRules {
  private static final Expr ROOT_HALF = power(integer(2), Rational.HALF.negate());

  private final Session session;
  private final MixingFields fields;
  private final Map<Expr, Expr> vevs = new LinkedHashMap<>();
  private final Map<Expr, Expr> rules = new LinkedHashMap<>();

  private final Map<Expr, Expr> writtenVevs = new HashMap<>();
  private final List<Declaration> classes;

  public MixingRules(
      Session session, MixingFields fields, List<Expr> vevEntries, List<Declaration> classes) {
    this.classes = classes;
    this.session = session;
    this.fields = fields;
    for (Expr entry : vevEntries) {
      Function<String, FeynixException> fault =
          message ->
              new FeynixException(
                  WrittenEntries.inList(session, Declarations.VEVS, entry),
                  Declarations.VEVS + ": " + message);
      if (!entry.is("List", 2)) throw fault.apply("an entry is {field, value}, not " + entry);
      Expr field = fields.normalised(entry.arg(0), fault);
      writtenVevs.put(field, entry);
      Expr earlier = vevs.put(field, entry.arg(1));
      if (earlier != null) {
        session
            .reporter()
            .contradiction(
                WrittenEntries.inList(session, Declarations.VEVS, entry),
                entry.arg(0)
                    + " has two entries in M$vevs; "
                    + entry.arg(1)
                    + " counts, and not "
                    + earlier);
      }
    }
  }

  public void add(Mixing mixing, Declaration entry) {
    Map<Expr, List<Expr>> parts = new LinkedHashMap<>();
    for (int side = 0; side < mixing.rotations().size(); side++) {
      Mixing.Rotation rotation = mixing.rotations().get(side);
      if (rotation.gaugeBasis().stream().distinct().count() < rotation.gaugeBasis().size()) {
        throw entry.fault("GaugeBasis", "a field stands twice in the gauge basis");
      }
      if (rotation.massBasis().stream().distinct().count() < rotation.massBasis().size()) {
        throw entry.fault("MassBasis", "a field stands twice in the mass basis");
      }
      List<List<Expr>> matrix = toGaugeBasis(rotation, entry);
      for (int i = 0; i < matrix.size(); i++) {
        List<Expr> terms = new ArrayList<>();
        for (int j = 0; j < matrix.size(); j++) {
          terms.add(term(mixing.kind(), side, matrix.get(i).get(j), rotation.massBasis().get(j)));
        }
        parts
            .computeIfAbsent(rotation.gaugeBasis().get(i), field -> new ArrayList<>())
            .add(plus(terms));
      }
    }
    parts.forEach(
        (field, terms) -> {
          for (Declaration owner : classes) {
            if (definition(owner, field).isPresent()) {
              entry.contradiction(
                  "GaugeBasis",
                  field.name()
                      + " has Definitions too, which count in place of this mixing"
                      + owner.place("Definitions"));
            }
          }
          Expr vev = vevs.getOrDefault(field, Rational.ZERO);
          // A real field is shifted by its whole vev, and a complex one by 1/√2 of it.
          Expr value =
              plus(plus(terms), fields.type(field).selfConjugate() ? vev : times(ROOT_HALF, vev));
          if (rules.put(field, value) != null) {
            throw entry.fault(
                "GaugeBasis", field + " is in the gauge basis of an earlier mixing too");
          }
        });
  }

  /** What the {@code Definitions} of a class put for a field. */
  private Optional<Expr> definition(Declaration owner, Expr field) {
    Expr indexed = fields.indexed(field, MixingRules::index);
    return owner.rules("Definitions").stream()
        .filter(rule -> rule.arg(0).name().equals(field.name()))
        .filter(rule -> session.evaluate(call("MatchQ", indexed, rule.arg(0))).equals(Exprs.TRUE))
        .map(rule -> rule.arg(1))
        .findFirst();
  }

  /** Whether a field's own definition has its vev, so that {@code M$vevs} only records it. */
  private boolean isShifted(Expr field, Expr vev) {
    return classes.stream()
        .flatMap(owner -> definition(owner, field).stream())
        .anyMatch(
            value ->
                value
                    .symbols()
                    .containsAll(Formulas.leaves(vev).stream().map(Expr::name).toList()));
  }

  private static Expr index(int number) {
    return symbol("mix$" + number);
  }

  public List<Expr> rules() {
    for (Map.Entry<Expr, Expr> vev : vevs.entrySet()) {
      Expr field = vev.getKey();
      if (!rules.containsKey(field) && !isShifted(field, vev.getValue())) {
        session
            .reporter()
            .departure(
                WrittenEntries.inList(
                    session, Declarations.VEVS, writtenVevs.getOrDefault(field, field)),
                field + " is in no gauge basis, so its entry in M$vevs has no effect");
      }
    }
    return rules.entrySet().stream()
        .<Expr>map(
            rule ->
                call(
                    "RuleDelayed",
                    fields.indexed(
                        rule.getKey(), n -> call("Pattern", index(n), call("Blank", List.of()))),
                    rule.getValue()))
        .toList();
  }

  /** What a field of the mass basis brings to the gauge basis in the first or second rotation. */
  private Expr term(Mixing.Kind kind, int side, Expr weight, Expr field) {
    Expr whole = times(weight, fields.indexed(field, MixingRules::index));
    return switch (kind) {
      case SCALAR_AND_PSEUDOSCALAR -> times(ROOT_HALF, side == 0 ? Rational.ONE : Exprs.I, whole);
      case DIRAC -> times(weight, projected(side, field));
      // The right-handed part of a Majorana field is the conjugate of the left-handed one.
      case NEUTRAL_FERMION ->
          fields.type(field).selfConjugate()
              ? plus(
                  times(weight, projected(0, field)),
                  times(call("Conjugate", weight), projected(1, field)))
              : whole;
      case BOSON, CHARGED_WEYL -> whole;
    };
  }

  private Expr projected(int side, Expr field) {
    Expr inner = session.unique("s");
    return times(
        call(side == 0 ? "ProjM" : "ProjP", index(0), inner),
        fields.indexed(field, n -> n == 0 ? inner : index(n)));
  }

  /** The inverse of a unitary matrix is its adjoint. Zero stands for a chirality that is absent. */
  private List<List<Expr>> toGaugeBasis(Mixing.Rotation rotation, Declaration entry) {
    List<List<Expr>> matrix = rotation.matrix();
    if (rotation.inverse()) return matrix;
    List<List<Expr>> adjoint =
        IntStream.range(0, matrix.size())
            .mapToObj(i -> matrix.stream().<Expr>map(row -> call("Conjugate", row.get(i))).toList())
            .toList();
    Expr given = list(matrix.stream().<Expr>map(Exprs::list).toList());
    if (rotation.symbol().isPresent()
        || matrix.stream().flatMap(List::stream).allMatch(Rational.ZERO::equals)) {
      return adjoint;
    }
    Expr inverse =
        session.evaluate(
            call(
                "If",
                call("TrueQ", call("Equal", call("Det", given), Rational.ZERO)),
                Exprs.NULL,
                call("Inverse", given)));
    if (!inverse.is("List")) throw entry.fault("Value", "the matrix has no inverse");
    return inverse.args().stream().map(Expr::args).toList();
  }
}
