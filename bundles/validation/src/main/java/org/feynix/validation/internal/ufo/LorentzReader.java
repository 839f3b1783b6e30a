package org.feynix.validation.internal.ufo;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;

/** Reads the Lorentz structures of UFO, whose momenta are outgoing, as ours. */
public final class LorentzReader {
  /** The slots of each tensor: a Lorentz index, a spinor index, or the number of a leg. */
  private static final Map<String, String> SLOTS =
      Map.ofEntries(
          Map.entry("P", "LN"),
          Map.entry("PSlash", "SSN"),
          Map.entry("Metric", "LL"),
          Map.entry("IdentityL", "LL"),
          Map.entry("Epsilon", "LLLL"),
          Map.entry("Gamma", "LSS"),
          Map.entry("Sigma", "LLSS"),
          Map.entry("Gamma5", "SS"),
          Map.entry("Identity", "SS"),
          Map.entry("ProjM", "SS"),
          Map.entry("ProjP", "SS"));

  /** A term of a structure; its formulas come from form factors, and may contain {@code SP}. */
  public record Piece(LorentzStructure structure, Complex weight, List<Expr> formulas) {}

  private final Expansion expansion;
  private final List<FieldKind> kinds;

  LorentzReader(Scope scope, Map<String, Expr> formFactors, List<FieldKind> kinds) {
    Map<String, Integer> arities = new HashMap<>();
    SLOTS.forEach((name, slots) -> arities.put(name, slots.length()));
    this.expansion = new Expansion(scope, arities, formFactors, this::scalar);
    this.kinds = kinds;
  }

  List<Piece> read(String structure) {
    Set<String> legs = new HashSet<>();
    for (int leg = 1; leg <= kinds.size(); leg++) {
      FieldKind kind = kinds.get(leg - 1);
      if (kind.hasSpinorIndex()) legs.add("S" + leg);
      if (kind.vectorIndices() == 1) legs.add("L" + leg);
      if (kind.vectorIndices() == 2) legs.addAll(List.of("L" + (1000 + leg), "L" + (2000 + leg)));
    }
    return pieces(expansion.of(structure), legs);
  }

  private Expr scalar(List<Product> sum) {
    List<Expr> terms = new ArrayList<>();
    for (Piece piece : pieces(sum, Set.of())) {
      List<Expr> factors = new ArrayList<>(piece.formulas());
      factors.add(piece.weight().toExpr());
      if (!piece.structure().epsilon().isEmpty()) {
        throw new FeynixException("a form factor cannot hold Epsilon");
      }
      for (LorentzStructure.Metric pair : piece.structure().metrics()) {
        factors.add(call("SP", integer(pair.first().number()), integer(pair.second().number())));
      }
      terms.add(times(factors));
    }
    return plus(terms);
  }

  private List<Piece> pieces(List<Product> sum, Set<String> legs) {
    List<Piece> pieces = new ArrayList<>();
    for (Product product : sum) {
      if (product.weight().abs() == 0) continue;
      checkIndices(product, legs);
      for (Product plain : inElementaryTensors(product)) pieces.addAll(convert(plain));
    }
    return pieces;
  }

  private void checkIndices(Product product, Set<String> legs) {
    Map<String, Integer> uses = new TreeMap<>();
    legs.forEach(leg -> uses.put(leg, 1));
    for (Product.Tensor tensor : product.tensors()) {
      String slots = Objects.requireNonNull(SLOTS.get(tensor.name()));
      for (int slot = 0; slot < slots.length(); slot++) {
        int index = tensor.index(slot);
        String name = slots.substring(slot, slot + 1) + index;
        if (slots.charAt(slot) == 'N'
            ? index < 1 || index > kinds.size()
            : index > 0 && !legs.contains(name)) {
          throw new FeynixException(
              "the index " + index + " of " + tensor.name() + " does not fit the particles");
        }
        if (slots.charAt(slot) != 'N') uses.merge(name, 1, Integer::sum);
      }
    }
    uses.forEach(
        (name, count) -> {
          if (count != 2) {
            throw new FeynixException(
                "the index " + name.substring(1) + " is not contracted exactly once");
          }
        });
  }

  /** Writes out slashed momenta, σ = i[γ, γ]/2, and each pair of ε as minus a determinant. */
  private List<Product> inElementaryTensors(Product product) {
    List<List<Product>> factors = new ArrayList<>();
    List<Product.Tensor> kept = new ArrayList<>();
    Product.Tensor epsilon = null;
    for (Product.Tensor t : product.tensors()) {
      switch (t.name()) {
        case "IdentityL" -> kept.add(new Product.Tensor("Metric", t.indices()));
        case "PSlash" -> {
          int mu = expansion.fresh();
          kept.add(new Product.Tensor("Gamma", mu, t.index(0), t.index(1)));
          kept.add(new Product.Tensor("P", mu, t.index(2)));
        }
        case "Sigma" -> factors.add(List.of(twoGammas(t, 0, 0.5), twoGammas(t, 1, -0.5)));
        case "Epsilon" -> {
          if (epsilon != null) factors.add(determinant(epsilon.indices(), t.indices(), -1));
          epsilon = epsilon == null ? t : null;
        }
        default -> kept.add(t);
      }
    }
    if (epsilon != null) kept.add(epsilon);
    factors.add(List.of(new Product(product.weight(), product.formulas(), kept)));
    return factors.size() == 1 ? factors.get(0) : Expansion.multiply(factors);
  }

  private Product twoGammas(Product.Tensor sigma, int first, double weight) {
    int middle = expansion.fresh();
    return Product.of(
        Complex.I.times(weight),
        new Product.Tensor("Gamma", sigma.index(first), sigma.index(2), middle),
        new Product.Tensor("Gamma", sigma.index(1 - first), middle, sigma.index(3)));
  }

  private static List<Product> determinant(List<Integer> rows, List<Integer> columns, int sign) {
    if (rows.isEmpty()) return List.of(Product.of(Complex.of(sign)));
    List<Product> terms = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      List<Integer> rest = new ArrayList<>(columns);
      Product entry =
          Product.of(Complex.ONE, new Product.Tensor("Metric", rows.get(0), rest.remove(i)));
      determinant(rows.subList(1, rows.size()), rest, i % 2 == 0 ? sign : -sign)
          .forEach(minor -> terms.add(entry.times(minor)));
    }
    return terms;
  }

  private static List<Piece> convert(Product product) {
    Complex weight = product.weight();
    List<LorentzStructure.Metric> metrics = new ArrayList<>();
    // A metric with a summed index only renames that index.
    Map<Integer, Integer> renamed = new HashMap<>();
    for (Product.Tensor metric : named(product, "Metric")) {
      int a = follow(renamed, metric.index(0));
      int b = follow(renamed, metric.index(1));
      if (a == b) {
        weight = weight.times(4);
      } else if (a < 0 || b < 0) {
        renamed.put(Math.min(a, b), Math.max(a, b));
      } else {
        metrics.add(new LorentzStructure.Metric(polarisation(a), polarisation(b)));
      }
    }
    Map<Integer, LorentzIndex> momenta = new HashMap<>();
    for (Product.Tensor p : named(product, "P")) {
      weight = weight.times(-1);
      int mu = follow(renamed, p.index(0));
      LorentzIndex momentum = new LorentzIndex(LorentzIndex.Kind.MOMENTUM, p.index(1));
      LorentzIndex other = mu > 0 ? polarisation(mu) : momenta.put(mu, momentum);
      if (other != null) metrics.add(new LorentzStructure.Metric(other, momentum));
    }
    IntFunction<LorentzIndex> slot =
        index -> {
          int mu = follow(renamed, index);
          return mu > 0
              ? polarisation(mu)
              : momenta.getOrDefault(mu, new LorentzIndex(LorentzIndex.Kind.SUMMED, -mu));
        };
    List<LorentzIndex> epsilon =
        named(product, "Epsilon").stream()
            .flatMap(tensor -> tensor.indices().stream())
            .map(slot::apply)
            .toList();
    if (epsilon.stream().distinct().count() < epsilon.size()) return List.of();
    List<Piece> pieces = new ArrayList<>();
    for (Map.Entry<List<FermionChain>, Integer> chains : chains(product, slot).entrySet()) {
      pieces.add(
          new Piece(
              new LorentzStructure(metrics, epsilon, chains.getKey()),
              weight.times(chains.getValue()),
              product.formulas()));
    }
    return pieces;
  }

  private static List<Product.Tensor> named(Product product, String name) {
    return product.tensors().stream().filter(tensor -> tensor.name().equals(name)).toList();
  }

  private static int follow(Map<Integer, Integer> renamed, int index) {
    Integer next = renamed.get(index);
    return next == null ? index : follow(renamed, next);
  }

  private static LorentzIndex polarisation(int index) {
    return new LorentzIndex(
        index > 2000 ? LorentzIndex.Kind.SECOND_POLARISATION : LorentzIndex.Kind.POLARISATION,
        index % 1000);
  }

  /** The products of chains, each with one projector at its right end, and their signs. */
  private static Map<List<FermionChain>, Integer> chains(
      Product product, IntFunction<LorentzIndex> slot) {
    SortedMap<Integer, Product.Tensor> byRow = new TreeMap<>();
    boolean transposed = false;
    for (Product.Tensor tensor : product.tensors()) {
      if (SLOTS.getOrDefault(tensor.name(), "").endsWith("SS")) {
        transposed |= byRow.put(tensor.index(tensor.indices().size() - 2), tensor) != null;
      }
    }
    Map<List<FermionChain>, Integer> products = Map.of(List.of(), 1);
    for (int row : List.copyOf(byRow.tailMap(1).keySet())) {
      List<LorentzIndex> gammas = new ArrayList<>();
      int[] halves = {1, 1};
      int column = row;
      for (Product.Tensor next = byRow.remove(row);
          next != null;
          next = column < 0 ? byRow.remove(column) : null) {
        if (next.name().equals("Gamma")) gammas.add(slot.apply(next.index(0)));
        halves =
            switch (next.name()) {
              case "Gamma" -> new int[] {halves[1], halves[0]};
              case "Gamma5" -> new int[] {-halves[0], halves[1]};
              case "ProjM" -> new int[] {halves[0], 0};
              case "ProjP" -> new int[] {0, halves[1]};
              default -> halves;
            };
        column = next.index(next.indices().size() - 1);
      }
      transposed |= column < 0;
      Map<List<FermionChain>, Integer> longer = new LinkedHashMap<>();
      for (int half = 0; half < 2; half++) {
        int sign = halves[half];
        if (sign == 0) continue;
        FermionChain chain =
            new FermionChain(
                row,
                column,
                gammas,
                half == 0 ? FermionChain.Projector.LEFT : FermionChain.Projector.RIGHT);
        products.forEach(
            (others, weight) ->
                longer.put(
                    Stream.concat(others.stream(), Stream.of(chain)).toList(), weight * sign));
      }
      products = longer;
    }
    if (transposed || !byRow.isEmpty()) {
      throw new FeynixException(
          "the Dirac matrices must form open chains, without traces or transposes");
    }
    return products;
  }
}
