package org.feynix.validation.internal.ufo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.ColourStructure;

/** Reads the colour structures of UFO. */
final class ColourReader {
  private static final Map<String, ColourStructure.Kind> KINDS =
      Map.of(
          "Identity", ColourStructure.Kind.DELTA,
          "T", ColourStructure.Kind.T,
          "T6", ColourStructure.Kind.T6,
          "f", ColourStructure.Kind.F,
          "d", ColourStructure.Kind.D,
          "Epsilon", ColourStructure.Kind.EPSILON,
          "EpsilonBar", ColourStructure.Kind.EPSILON,
          "K6", ColourStructure.Kind.K6,
          "K6Bar", ColourStructure.Kind.K6BAR);

  private static final Pattern TRACE = Pattern.compile("\\bTr\\(([-\\d\\s,]+)\\)");

  private final Expansion expansion;
  private final Map<List<Object>, Map<ColourStructure, Complex>> known = new HashMap<>();

  ColourReader(Scope scope) {
    Map<String, Integer> arities = new HashMap<>();
    KINDS.keySet().forEach(name -> arities.put(name, name.equals("Identity") ? 2 : 3));
    expansion =
        new Expansion(
            scope,
            arities,
            Map.of(),
            sum -> {
              throw new FeynixException("a colour structure must be a sum of products");
            });
  }

  /** The products with their weights. */
  Map<ColourStructure, Complex> read(String structure, List<Integer> dimensions) {
    return known.computeIfAbsent(
        List.of(structure, dimensions),
        key -> {
          Map<ColourStructure, Complex> sum = new LinkedHashMap<>();
          for (Product product : expansion.of(withoutTraces(structure))) {
            ColourStructure colour = withoutSummedDeltas(product.tensors());
            if (!product.formulas().isEmpty() || !fits(colour, dimensions)) {
              throw new FeynixException(
                  "the colour structure " + structure + " does not fit the colours " + dimensions);
            }
            sum.merge(colour, product.weight(), Complex::plus);
          }
          return sum;
        });
  }

  /** MadGraph's own loop models have traces of generators, which are rings of them. */
  private static String withoutTraces(String structure) {
    AtomicInteger lowest = new AtomicInteger(-100);
    return TRACE
        .matcher(structure)
        .replaceAll(
            trace -> {
              String[] octets = trace.group(1).split(",", -1);
              int first = lowest.addAndGet(-octets.length);
              List<String> ring = new ArrayList<>();
              for (int i = 0; i < octets.length; i++) {
                ring.add(
                    "T("
                        + octets[i]
                        + ","
                        + (first + i)
                        + ","
                        + (first + (i + 1) % octets.length)
                        + ")");
              }
              return "(" + String.join("*", ring) + ")";
            });
  }

  private static ColourStructure withoutSummedDeltas(List<Product.Tensor> tensors) {
    for (Product.Tensor delta : tensors) {
      int low = Collections.min(delta.indices());
      int high = Collections.max(delta.indices());
      if (delta.name().equals("Identity") && low < 0 && low != high) {
        List<Product.Tensor> rest = new ArrayList<>(tensors);
        rest.remove(delta);
        rest.replaceAll(tensor -> tensor.renamed(index -> index == low ? high : index));
        return withoutSummedDeltas(rest);
      }
    }
    return new ColourStructure(
        tensors.stream()
            .map(
                tensor ->
                    new ColourStructure.Tensor(
                        Objects.requireNonNull(KINDS.get(tensor.name())), tensor.indices()))
            .toList());
  }

  /** Whether each coloured leg and each summed index joins two slots of the same dimension. */
  private static boolean fits(ColourStructure colour, List<Integer> dimensions) {
    Map<Integer, List<Integer>> ends = new HashMap<>();
    for (int leg = 1; leg <= dimensions.size(); leg++) {
      if (dimensions.get(leg - 1) > 1) {
        ends.put(leg, new ArrayList<>(List.of(dimensions.get(leg - 1))));
      }
    }
    for (ColourStructure.Tensor tensor : colour.tensors()) {
      int first = tensor.indices().get(0);
      if (tensor.indices().stream().anyMatch(index -> index > 0 && !ends.containsKey(index))
          || (tensor.kind() == ColourStructure.Kind.DELTA && first < 0)) {
        return false;
      }
      List<Integer> sizes =
          switch (tensor.kind()) {
            case DELTA -> Collections.nCopies(2, dimensions.get(first - 1));
            case T -> List.of(8, 3, 3);
            case T6 -> List.of(8, 6, 6);
            case F, D -> List.of(8, 8, 8);
            case EPSILON -> List.of(3, 3, 3);
            case K6, K6BAR -> List.of(6, 3, 3);
          };
      for (int slot = 0; slot < sizes.size(); slot++) {
        ends.computeIfAbsent(tensor.indices().get(slot), key -> new ArrayList<>())
            .add(sizes.get(slot));
      }
    }
    return ends.values().stream()
        .allMatch(pair -> pair.size() == 2 && pair.get(0).equals(pair.get(1)));
  }
}
