package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.term.Field;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.notation.Notation;
import org.feynix.rules.internal.notation.Vocabulary;

/** Vertices as scripts see them: a list of {@code {{{field, 1}, {field, 2}, ...}, formula}}. */
final class VertexLists {
  private final Session session;
  private final Vocabulary vocabulary;

  VertexLists(Session session) {
    this.session = session;
    this.vocabulary = Vocabulary.of(session);
  }

  static String colourName(ColourStructure.Kind kind) {
    return switch (kind) {
      case DELTA -> "IndexDelta";
      case F -> "f";
      case D -> "dSUN";
      case EPSILON -> "Eps";
      case K6BAR -> "K6bar";
      case T, T6, K6 -> kind.name();
    };
  }

  static Expr write(List<Vertex> vertices) {
    return list(
        vertices.stream()
            .map(
                vertex ->
                    list(
                        list(
                            IntStream.range(0, vertex.legs().size())
                                .mapToObj(
                                    i ->
                                        list(
                                            symbol(vertex.legs().get(i).symbol()), integer(i + 1L)))
                                .toList()),
                        formula(vertex)))
            .toList());
  }

  /** Left- and right-handed chains with the same coupling are joined. */
  static Expr formula(Vertex vertex) {
    List<Expr> terms = new ArrayList<>();
    for (Vertex.Block block : vertex.blocks()) {
      Expr colour = colour(block.colour(), vertex.legs());
      block
          .lorentz()
          .forEach(
              (structure, weight) ->
                  terms.add(
                      times(
                          integer(structure.fermionSign()),
                          coupling(block.coupling().times(weight)),
                          colour,
                          lorentz(structure))));
    }
    return plus(terms);
  }

  /**
   * Summed flavours have the names that scripts use in their rules: {@code Generation$1} and so on,
   * as they appear in each product.
   */
  private static Expr coupling(Scalar coupling) {
    Expr whole = coupling.toExpr();
    if (!whole.contains(VertexLists::isSummed)) return whole;
    List<Expr> terms = new ArrayList<>();
    for (var monomial : coupling.terms()) {
      Expr term = monomial.toExpr();
      List<Expr> factors = new ArrayList<>(term.is("Times") ? term.args() : List.of(term));
      factors.sort(Comparator.comparing(Expr::name, String.CASE_INSENSITIVE_ORDER));
      Map<Expr, Expr> names = new HashMap<>();
      terms.add(
          times(factors)
              .replace(
                  part -> {
                    if (!isSummed(part)) return Optional.empty();
                    if (!names.containsKey(part)) {
                      Expr type = part.arg(0);
                      long earlier =
                          names.keySet().stream()
                              .filter(other -> other.arg(0).equals(type))
                              .count();
                      names.put(
                          part, call("Index", type, symbol(type.name() + "$" + (earlier + 1))));
                    }
                    return Optional.ofNullable(names.get(part));
                  }));
    }
    return plus(terms);
  }

  private static boolean isSummed(Expr index) {
    return index.is("Index", 2) && index.arg(1).name().startsWith("f$0");
  }

  private static Expr summed(String type, String stem, int number) {
    return call("Index", symbol(type), symbol(stem + "$0" + number));
  }

  private static Expr external(String type, int leg, boolean second) {
    return call(
        "Index",
        symbol(type),
        second ? call("Ext", integer(leg), integer(2)) : call("Ext", integer(leg)));
  }

  private static Expr colour(ColourStructure colour, List<Leg> legs) {
    List<Expr> factors = new ArrayList<>();
    for (ColourStructure.Tensor tensor : colour.tensors()) {
      List<Expr> indices = new ArrayList<>();
      for (int number : tensor.indices()) {
        indices.add(
            number < 0
                ? summed(colourType(tensor.kind(), indices.size()), "c", -number)
                : external(
                    legs.get(number - 1).field().indices().stream()
                        .filter(type -> type.colour() > 1)
                        .findFirst()
                        .orElseThrow()
                        .name(),
                    number,
                    false));
      }
      factors.add(call(colourName(tensor.kind()), indices));
    }
    return times(factors);
  }

  private static String colourType(ColourStructure.Kind kind, int slot) {
    return switch (kind) {
      case F, D -> "Gluon";
      case T -> slot == 0 ? "Gluon" : "Colour";
      case T6 -> slot == 0 ? "Gluon" : "Sextet";
      case K6, K6BAR -> slot == 0 ? "Sextet" : "Colour";
      case DELTA, EPSILON -> "Colour";
    };
  }

  private static Expr lorentz(LorentzStructure structure) {
    List<Expr> factors = new ArrayList<>();
    Function<LorentzIndex, Expr> index =
        slot -> {
          if (slot.kind() == LorentzIndex.Kind.SUMMED) {
            return summed("Lorentz", "mu", slot.number());
          }
          if (slot.kind() != LorentzIndex.Kind.MOMENTUM) {
            return external(
                "Lorentz", slot.number(), slot.kind() == LorentzIndex.Kind.SECOND_POLARISATION);
          }
          Expr summed = summed("Lorentz", "nu", factors.size() + 1);
          factors.add(call("FV", integer(slot.number()), summed));
          return summed;
        };
    for (LorentzStructure.Metric metric : structure.metrics()) {
      if (metric.first().kind() == LorentzIndex.Kind.MOMENTUM) {
        factors.add(
            call("SP", integer(metric.first().number()), integer(metric.second().number())));
      } else if (metric.second().kind() == LorentzIndex.Kind.MOMENTUM) {
        factors.add(call("FV", integer(metric.second().number()), index.apply(metric.first())));
      } else {
        factors.add(call("ME", index.apply(metric.first()), index.apply(metric.second())));
      }
    }
    if (!structure.epsilon().isEmpty()) {
      factors.add(call("Eps", structure.epsilon().stream().map(index).toList()));
    }
    structure.chains().forEach(chain -> factors.add(chain(chain, index)));
    return times(factors);
  }

  /** One matrix carries the spinor indices itself, and several are {@code TensDot[...][i, j]}. */
  private static Expr chain(FermionChain chain, Function<LorentzIndex, Expr> index) {
    List<Expr> matrices = new ArrayList<>();
    for (LorentzIndex slot : chain.gammas()) {
      matrices.add(
          slot.kind() == LorentzIndex.Kind.MOMENTUM
              ? call("SlashedP", integer(slot.number()))
              : call("Ga", index.apply(slot)));
    }
    if (chain.projector() != FermionChain.Projector.NONE) {
      matrices.add(symbol(chain.projector() == FermionChain.Projector.LEFT ? "ProjM" : "ProjP"));
    }
    List<Expr> ends =
        List.of(external("Spin", chain.row(), false), external("Spin", chain.column(), false));
    if (matrices.size() > 1) return new Call(call("TensDot", matrices), ends);
    Expr only = matrices.isEmpty() ? symbol("IndexDelta") : matrices.get(0);
    return call(only.name(), Stream.concat(only.args().stream(), ends.stream()).toList());
  }

  /** The Lagrangian −i V φ...φ / S of each vertex, in which a momentum is i∂ on its leg. */
  Expr lagrangian(Expr vertices) {
    if (!vertices.is("List")) {
      throw new FeynixException(
          "expected a list of vertices, as FeynmanRules returns it, but found " + vertices);
    }
    List<Expr> terms = new ArrayList<>();
    for (Expr vertex : vertices.items()) {
      if (!vertex.is("List", 2)
          || !vertex.arg(0).is("List")
          || !vertex.arg(0).args().stream()
              .allMatch(leg -> leg.is("List", 2) && vocabulary.field(leg.arg(0)).isPresent())) {
        throw new FeynixException(
            "a vertex is {{{field, 1}, {field, 2}, ...}, formula}, not " + vertex);
      }
      List<Expr> legs = vertex.arg(0).args();
      List<Expr> names = legs.stream().map(leg -> leg.arg(0)).toList();
      long symmetry =
          IntStream.range(0, names.size())
              .mapToLong(i -> Collections.frequency(names.subList(0, i + 1), names.get(i)))
              .reduce(1, (a, b) -> a * b);
      for (List<Expr> product : expanded(vertex.arg(1))) {
        terms.add(times(Rational.of(-1, symmetry), Exprs.I, term(legs, product)));
      }
    }
    return plus(terms);
  }

  /** Multiplies out the sums that hold tensors. */
  private List<List<Expr>> expanded(Expr formula) {
    if (formula instanceof Call product && product.head().is("TensDot")) {
      return new Notation(session)
          .apply(product)
          .map(this::expanded)
          .orElse(List.of(List.of(formula)));
    }
    if (!formula.contains(
        part -> part.is("Index") || part.is("SP") || part.is("FV") || part.is("SlashedP"))) {
      return List.of(List.of(formula));
    }
    if (formula.is("Plus")) {
      return formula.args().stream().flatMap(term -> expanded(term).stream()).toList();
    }
    if (formula.is("Power", 2) && formula.arg(1).intValue().orElse(0) > 1) {
      return expanded(
          call("Times", Collections.nCopies(formula.arg(1).intValue().getAsInt(), formula.arg(0))));
    }
    if (!formula.is("Times")) return List.of(List.of(formula));
    List<List<Expr>> products = List.of(List.of());
    for (Expr factor : formula.args()) {
      List<List<Expr>> choices = expanded(factor);
      products =
          products.stream()
              .flatMap(
                  start ->
                      choices.stream()
                          .map(choice -> Stream.concat(start.stream(), choice.stream()).toList()))
              .toList();
    }
    return products;
  }

  private Expr term(List<Expr> legs, List<Expr> product) {
    Map<Expr, List<Expr>> derivatives = new HashMap<>();
    List<Expr> factors = new ArrayList<>();
    BiConsumer<Expr, Expr> momentum =
        (leg, mu) -> {
          if (legs.stream().noneMatch(other -> other.arg(1).equals(leg))) {
            throw new FeynixException(
                "a vertex has a momentum of the leg " + leg + ", but no such leg");
          }
          derivatives.computeIfAbsent(leg, key -> new ArrayList<>()).add(mu);
          factors.add(Exprs.I);
        };
    for (Expr factor : product) {
      Expr mu = symbol("rho$0" + (factors.size() + 1));
      if (factor.is("FV", 2)) {
        momentum.accept(factor.arg(0), factor.arg(1));
      } else if (factor.is("SP", 2)) {
        factor.args().forEach(leg -> momentum.accept(leg, mu));
      } else if (factor.is("SlashedP", 3)) {
        momentum.accept(factor.arg(0), mu);
        factors.add(call("Ga", mu, factor.arg(1), factor.arg(2)));
      } else {
        factors.add(factor);
      }
    }
    List<Expr> fields = new ArrayList<>();
    for (Expr leg : legs) {
      Expr field =
          field(
              vocabulary.field(leg.arg(0)).orElseThrow().field(),
              leg.arg(1).intValue().orElse(0),
              factors);
      for (Expr mu : derivatives.getOrDefault(leg.arg(1), List.of())) {
        field = call("del", field, mu);
      }
      fields.add(field);
    }
    return times(times(factors), call("Dot", fields));
  }

  /** A fermion is an adjoint spinor where it carries a row index, charge conjugated if need be. */
  private Expr field(Field named, int leg, List<Expr> factors) {
    List<IndexType> types = named.indices();
    List<Expr> indices =
        IntStream.range(0, types.size())
            .mapToObj(
                slot ->
                    external(types.get(slot).name(), leg, types.indexOf(types.get(slot)) < slot))
            .toList();
    if (!named.type().kind().hasSpinorIndex()) return named.write(indices);
    boolean row =
        factors.stream()
            .anyMatch(
                factor ->
                    factor.args().size() >= 2
                        && factor.arg(factor.args().size() - 2).equals(indices.get(0)));
    if (!named.type().selfConjugate()) {
      return new Field(named.type(), named.member(), row, row != named.isAnti()).write(indices);
    }
    return times(
        Algebra.of(session)
            .coefficients()
            .majoranaPhase(named.type(), row ? Rational.HALF.negate() : Rational.HALF)
            .toExpr(),
        new Field(named.type(), named.member(), row, false).write(indices));
  }
}
