package org.feynix.feynarts;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.times;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.lab.Waves;

/**
 * An entry of {@code M$GenericCouplings} as FeynArts uses it. Its components are in terms of {@code
 * Mom[leg]}, {@code KI1[leg]}, {@code KI2[leg]} and the summed {@code SI[n]}, and are found by
 * their form and not by their value.
 */
final class FeynArtsGeneric {
  /** The letters of the generic fields. */
  final List<String> fields = new ArrayList<>();

  private final FeynArtsSource source;
  private final boolean signed;
  private final boolean flips;
  private final List<Expr> components = new ArrayList<>();
  private final Map<String, Found> table = new HashMap<>();
  private final Map<List<Integer>, List<Found>> permuted = new HashMap<>();
  private final Map<List<Object>, Complex> values = new HashMap<>();
  private final Set<String> orderless = new HashSet<>();

  /** The component whose coefficient is taken, and the sign that it gets. */
  record Found(int component, int sign) {}

  private record Form(String text, int sign) {}

  FeynArtsGeneric(Expr entry, FeynArtsSource source) {
    this.source = source;
    this.flips = !source.items("M$FlippingRules").isEmpty();
    for (Expr statement : source.assignments()) {
      if (statement.arg(0).is("Attributes") && statement.symbols().contains("Orderless")) {
        orderless.addAll(statement.symbols());
      }
    }
    assertTrue(
        entry.is("Equal", 2) && entry.arg(0).is("AnalyticalCoupling"), "not a coupling: " + entry);
    Expr product = entry.arg(1);
    assertTrue(product.is("Dot", 2) && product.arg(1).is("List"), "not G[s][fields] . {...}");
    Expr head = ((Call) product.arg(0)).head();
    assertTrue(head.is("G", 1), "not G[s]: " + head);
    signed = head.arg(0).equals(Rational.MINUS_ONE);
    Map<Expr, Expr> names = new HashMap<>();
    for (Expr signedField : entry.arg(0).args()) {
      Expr field = FeynArtsSource.unsigned(signedField);
      Expr tag = product.arg(0).arg(fields.size());
      assertEquals(times(signedField.arg(0), call(field.name(), field.arg(0))), tag);
      fields.add(field.name());
      names.put(field.arg(1), call("Mom", integer(fields.size())));
      List<Expr> indices = field.args().size() > 2 ? field.arg(2).args() : List.of();
      assertEquals(
          source.items("KinematicIndices[" + field.name() + "]").size(),
          indices.size(),
          "indices of " + field);
      for (int i = 0; i < indices.size(); i++) {
        names.put(indices.get(i), call("KI" + (i + 1), integer(fields.size())));
      }
    }
    product.arg(1).args().forEach(component -> register(component, new HashMap<>(names)));
    for (int leg = 1; leg < fields.size(); leg++) {
      if (!fields.get(leg - 1).equals(fields.get(leg))) continue;
      List<Integer> order = new ArrayList<>(IntStream.range(0, fields.size()).boxed().toList());
      Collections.swap(order, leg - 1, leg);
      resolve(order);
    }
  }

  int size() {
    return components.size();
  }

  private void register(Expr written, Map<Expr, Expr> names) {
    assertFalse(written.symbols().contains("G"), "G inside the kinematic vector");
    int summed = written.is("IndexSum") ? written.args().size() - 1 : 0;
    for (int i = 1; i <= summed; i++) names.put(written.arg(i), call("SI", integer(i)));
    Expr component =
        (summed > 0 ? written.arg(0) : written)
            .replace(part -> Optional.ofNullable(names.get(part)));
    // The summed indices become pattern variables, which match under any names.
    for (List<Integer> renaming : permutations(summed)) {
      Form form = form(component, renaming);
      Found other = table.putIfAbsent(form.text(), new Found(components.size(), form.sign()));
      assertTrue(
          other == null || other.component() == components.size(), "a duplicate: " + written);
    }
    components.add(component);
  }

  private static List<List<Integer>> permutations(int size) {
    if (size == 0) return List.of(List.of());
    List<List<Integer>> all = new ArrayList<>();
    for (List<Integer> shorter : permutations(size - 1)) {
      for (int place = 0; place < size; place++) {
        List<Integer> longer = new ArrayList<>(shorter);
        longer.add(place, size);
        all.add(longer);
      }
    }
    return all;
  }

  /** What Mathematica's evaluation leaves of a component; its summed indices are then renamed. */
  private Form form(Expr component, List<Integer> renaming) {
    int sign = 1;
    List<String> factors = new ArrayList<>();
    for (Expr factor : FeynArtsSource.factors(component)) {
      if (factor instanceof Rational number) {
        sign *= number.intValue().orElseThrow();
        continue;
      }
      if (factor.is("LeviCivita")) {
        sign *= FeynArtsSource.signature(factor.args().stream().map(Expr::toString).toList());
      }
      Expr sorted =
          factor.is("LeviCivita") || orderless.contains(factor.headName())
              ? call(
                  factor.name(),
                  factor.args().stream().sorted(Comparator.comparing(Expr::toString)).toList())
              : factor;
      factors.add(
          renumbered(sorted, Set.of("SI"), n -> renaming.isEmpty() ? n : renaming.get(n - 1))
              .toString());
    }
    Collections.sort(factors);
    return new Form(factors.toString(), sign);
  }

  private static Expr renumbered(Expr expression, Set<String> heads, IntUnaryOperator number) {
    return expression.replace(
        part ->
            heads.contains(part.headName())
                ? Optional.of(
                    call(
                        part.name(),
                        integer(number.applyAsInt(part.arg(0).intValue().orElseThrow()))))
                : Optional.empty());
  }

  /**
   * Where each component is in a classes coupling whose fields are in another order.
   *
   * @param order for each field of the classes coupling, its place in the diagram's vertex, from 0
   */
  List<Found> resolve(List<Integer> order) {
    return permuted.computeIfAbsent(
        List.copyOf(order),
        key -> components.stream().map(component -> find(component, key)).toList());
  }

  private Found find(Expr component, List<Integer> order) {
    Expr wanted =
        renumbered(component, Set.of("Mom", "KI1", "KI2"), leg -> order.indexOf(leg - 1) + 1);
    List<Integer> fermions = order.stream().filter(leg -> fields.get(leg).equals("F")).toList();
    if (flips && !fermions.equals(fermions.stream().sorted().toList())) {
      assertEquals(2, fermions.size(), "the flipping rules are ambiguous");
      Expr rules = source.value("M$FlippingRules").orElseThrow();
      wanted =
          wanted.replace(
              part ->
                  part.is("NonCommutative")
                      ? Optional.of(
                          FeynArtsSource.BLANK.session.evaluate(call("ReplaceAll", part, rules)))
                      : Optional.empty());
    }
    Form form = form(wanted, List.of());
    Found found = table.get(form.text());
    assertTrue(
        found != null && (signed || found.sign() == form.sign()),
        "cannot resolve " + wanted + " of " + fields);
    return new Found(found.component(), found.sign() * form.sign());
  }

  /** The value of a component when field n has the {@link Waves} of the leg {@code legs[n]}. */
  Complex value(int component, List<Integer> legs, FeynArtsValues parameters) {
    return values.computeIfAbsent(
        List.of(component, legs),
        key -> contracted(components.get(component), legs, parameters, List.of()));
  }

  private Complex contracted(
      Expr component, List<Integer> legs, FeynArtsValues parameters, List<Integer> summed) {
    if (component.contains(call("SI", integer(summed.size() + 1L))::equals)) {
      Complex sum = Complex.ZERO;
      for (int mu = 0; mu < 4; mu++) {
        List<Integer> more = Stream.concat(summed.stream(), Stream.of(mu)).toList();
        sum = sum.plus(contracted(component, legs, parameters, more).times(mu == 0 ? 1 : -1));
      }
      return sum;
    }
    Contraction contraction = new Contraction(legs, summed, parameters, new ArrayList<>());
    Complex value = contraction.of(component);
    // Whoever joins the chains supplies the sign of the fermions' order in them.
    return value.times(FeynArtsSource.signature(contraction.fermions));
  }

  /** Evaluates the tensors of one component. */
  private final class Contraction {
    private final List<Integer> legs;
    private final List<Integer> summed;
    private final FeynArtsValues parameters;
    private final List<Integer> fermions;

    Contraction(
        List<Integer> legs,
        List<Integer> summed,
        FeynArtsValues parameters,
        List<Integer> fermions) {
      this.legs = legs;
      this.summed = summed;
      this.parameters = parameters;
      this.fermions = fermions;
    }

    Complex of(Expr formula) {
      return new Formulas(this::tensor, 0).evaluate(formula);
    }

    private Complex tensor(Expr tensor) {
      if (!(tensor instanceof Call call)) return parameters.of(tensor);
      if (call.head().is("DiracObject")) {
        return chain(call.head().args(), leg(tensor.arg(0)), leg(tensor.arg(1)));
      }
      return switch (tensor.name()) {
        case "MetricTensor", "ScalarProduct", "FourVector" ->
            Complex.of(Waves.dot(vector(tensor.arg(0)), vector(tensor.arg(1))));
        // It is −i ε with ε^{0123} = +1, so ε_{0123} = −1 meets the upper components.
        case "LeviCivita" ->
            Complex.I.times(
                FeynArtsValues.determinant(tensor.args().stream().map(this::vector).toList()));
        case "NonCommutative" ->
            chain(tensor.args(), legs.get(fields.indexOf("F")), legs.get(fields.lastIndexOf("F")));
        default -> {
          // The rules must leave the dummy momenta of FeynArts alone, so these get another head.
          Expr inDiagram = call.map(momentum -> call("Momentum", momentum.arg(0)));
          Expr rules = source.value("M$LastModelRules").orElseThrow();
          Session session = FeynArtsSource.BLANK.session;
          assertEquals(tensor, session.evaluate(call("ReplaceAll", tensor, rules)));
          yield of(session.evaluate(call("ReplaceAll", inDiagram, rules)));
        }
      };
    }

    private int leg(Expr index) {
      return legs.get(index.arg(0).intValue().orElseThrow() - 1);
    }

    private double[] vector(Expr index) {
      return switch (index.name()) {
        case "FourVector" -> vector(index.arg(0));
        case "Mom", "Momentum" -> new Waves(legs.size()).p(leg(index));
        case "KI1", "KI2" -> Waves.eps(leg(index));
        case "SI" -> {
          double[] unit = new double[4];
          unit[summed.get(index.arg(0).intValue().orElseThrow() - 1)] = 1;
          yield unit;
        }
        default -> throw new AssertionError("a loose index: " + index);
      };
    }

    private Complex chain(List<Expr> matrices, int row, int column) {
      fermions.addAll(List.of(row, column));
      Expr projector = matrices.get(matrices.size() - 1);
      assertTrue(projector.is("ChiralityProjector", 1), "no projector ends " + matrices);
      double[][] slashed = new double[matrices.size() - 1][];
      for (int i = 0; i < slashed.length; i++) {
        Expr matrix = matrices.get(i);
        assertEquals(matrix.arg(0).is("Mom") ? "DiracSlash" : "DiracMatrix", matrix.name());
        slashed[i] = vector(matrix.arg(0));
      }
      boolean left = projector.arg(0).equals(Rational.MINUS_ONE);
      return Waves.bilinear(row, column, left ? 1 : 0, left ? 0 : 1, slashed);
    }
  }
}
