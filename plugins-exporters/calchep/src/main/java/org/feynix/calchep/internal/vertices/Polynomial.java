package org.feynix.calchep.internal.vertices;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The text of a Lorentz part: a sum of products with integer weights, common factors taken out. */
final class Polynomial {
  /** The factors commute; a whole fermion chain is one of them. */
  record Product(BigInteger weight, List<String> factors) {
    Product without(String factor) {
      List<String> rest = new ArrayList<>(factors);
      rest.remove(factor);
      return new Product(weight, rest);
    }

    String text() {
      String product = String.join("*", factors);
      if (factors.isEmpty()) return weight.toString();
      if (weight.abs().equals(BigInteger.ONE)) return weight.signum() < 0 ? "-" + product : product;
      return weight + "*" + product;
    }
  }

  private Polynomial() {}

  static String text(List<Product> products) {
    StringBuilder text = new StringBuilder();
    for (List<Product> rest = products; !rest.isEmpty(); ) {
      Map<String, Integer> counts = new LinkedHashMap<>();
      rest.forEach(
          product ->
              product.factors().stream()
                  .distinct()
                  .forEach(factor -> counts.merge(factor, 1, Integer::sum)));
      Optional<String> common =
          counts.entrySet().stream()
              .filter(count -> count.getValue() > 1)
              .max(
                  Comparator.comparingInt(
                      count -> (count.getValue() - 1) * count.getKey().length()))
              .map(Map.Entry::getKey);
      if (common.isEmpty()) {
        rest.forEach(product -> append(text, product.text()));
        break;
      }
      String factor = common.get();
      List<Product> inner =
          rest.stream()
              .filter(product -> product.factors().contains(factor))
              .map(product -> product.without(factor))
              .toList();
      append(text, factor + "*(" + text(inner) + ")");
      rest = rest.stream().filter(product -> !product.factors().contains(factor)).toList();
    }
    return text.toString();
  }

  private static void append(StringBuilder sum, String term) {
    sum.append(sum.isEmpty() || term.startsWith("-") ? "" : "+").append(term);
  }
}
