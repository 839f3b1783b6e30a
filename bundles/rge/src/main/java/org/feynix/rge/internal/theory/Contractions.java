package org.feynix.rge.internal.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.feynix.api.expr.Rational;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;

/**
 * Evaluates tensors that are defined by formulas in others, each when it is first needed.
 *
 * <p>A definition is {@code name:indices = term; term; ...}. A term is a fraction and factors,
 * which are multiplied from the left. Each letter after a colon is an index. The indices {@code <>}
 * are the row and the column of a matrix in the space of fermions. They are not written on factors:
 * matrices are multiplied in their order, and {@code tr} closes the product so far. A definition
 * with {@code ~=} is only ever contracted with what is symmetric in its last two indices, so that
 * half its entries can be added to the other half.
 */
final class Contractions {
  private static final String MATRIX = "<>";

  /** A tensor with the names of its slots. */
  private record Labelled(Tensor tensor, String labels) {}

  /** An entry, with its free slots moved to where the product has them. */
  private record Moved(long fields, long slots, Polynomial value) {}

  private final Ring ring;
  private final States states;
  private final Runnable checkpoint;
  private final Map<String, String[]> definitions = new HashMap<>();
  private final Set<String> folded = new HashSet<>();
  private final Map<String, Labelled> known = new HashMap<>();

  Contractions(Ring ring, States states, Runnable checkpoint, String formulas) {
    this.ring = ring;
    this.states = states;
    this.checkpoint = checkpoint;
    for (String definition : formulas.replace("\n ", " ").split("\n", -1)) {
      if (definition.isBlank() || definition.startsWith("#")) continue;
      String[] sides = definition.split("~?=", -1);
      if (definition.contains("~=")) folded.add(name(sides[0]));
      definitions.put(name(sides[0]), sides);
    }
  }

  /** Gives a tensor that has no definition. */
  void put(String head, Tensor tensor) {
    known.put(name(head), new Labelled(tensor, labels(head)));
  }

  Tensor get(String name) {
    return labelled(name).tensor();
  }

  private static String name(String factor) {
    return factor.strip().split(":", -1)[0];
  }

  private static String labels(String factor) {
    return factor.contains(":") ? factor.substring(factor.indexOf(':') + 1).strip() : "";
  }

  private Labelled labelled(String name) {
    Labelled tensor = known.get(name);
    if (tensor == null) {
      String[] sides = Objects.requireNonNull(definitions.get(name), name);
      Tensor.Builder sum = new Tensor.Builder(ring);
      for (String term : sides[1].split(";", -1)) {
        add(List.of(term.strip().split(" ", -1)), labels(sides[0]), sum);
      }
      String labels = labels(sides[0]);
      Tensor whole = sum.build();
      tensor =
          new Labelled(folded.contains(name) ? whole.folded(ring, labels.length()) : whole, labels);
      known.put(name, tensor);
    }
    return tensor;
  }

  private void add(List<String> words, String wanted, Tensor.Builder sum) {
    String[] fraction = (words.get(0) + "/1").split("/", -1);
    Tensor.Builder first = new Tensor.Builder(ring);
    first
        .at(new Key(0, 0))
        .add(ring.number(Rational.of(Long.parseLong(fraction[0]), Long.parseLong(fraction[1]))));
    Labelled product = new Labelled(first.build(), "");
    for (int i = 1; i < words.size() && !product.tensor().entries().isEmpty(); i++) {
      Labelled factor = labelled(name(words.get(i)));
      String left = product.labels();
      String right = (factor.labels().startsWith(MATRIX) ? MATRIX : "") + labels(words.get(i));
      if (left.contains("<") && right.contains("<")) {
        left = left.replace('>', '.');
        right = right.replace('<', '.');
      }
      if (i + 1 < words.size() && words.get(i + 1).equals("tr")) {
        right = right.replace('>', '<');
        i++;
      }
      boolean last = i == words.size() - 1;
      String free = last ? wanted : without(left, right) + without(right, left);
      Tensor.Builder result = last ? sum : new Tensor.Builder(ring);
      join(
          new Labelled(product.tensor(), left), new Labelled(factor.tensor(), right), free, result);
      if (!last) product = new Labelled(result.build(), free);
    }
  }

  private static String without(String labels, String others) {
    StringBuilder rest = new StringBuilder();
    for (int i = 0; i < labels.length(); i++) {
      if (others.indexOf(labels.charAt(i)) < 0) rest.append(labels.charAt(i));
    }
    return rest.toString();
  }

  private void join(Labelled left, Labelled right, String free, Tensor.Builder result) {
    String shared = without(left.labels(), free);
    Map<Key, List<Moved>> partners = new HashMap<>();
    int[] toShared = places(right.labels(), shared);
    int[] toFree = places(right.labels(), free);
    for (Map.Entry<Key, Polynomial> entry : right.tensor().entries().entrySet()) {
      Key key = entry.getKey();
      partners
          .computeIfAbsent(new Key(0, moved(key, toShared, true)), any -> new ArrayList<>())
          .add(new Moved(key.fields, moved(key, toFree, false), entry.getValue()));
    }
    toShared = places(left.labels(), shared);
    toFree = places(left.labels(), free);
    int traced = shared.contains("<") ? left.labels().indexOf('<') : -1;
    for (Map.Entry<Key, Polynomial> entry : left.tensor().entries().entrySet()) {
      checkpoint.run();
      Key key = entry.getKey();
      long slots = moved(key, toFree, false);
      for (Moved other :
          partners.getOrDefault(new Key(0, moved(key, toShared, false)), List.of())) {
        Polynomial.Builder sum =
            result.at(new Key(Key.merged(key.fields, other.fields()), slots | other.slots()));
        if (traced < 0) {
          sum.addProduct(entry.getValue(), other.value());
        } else {
          int flavours = states.get(Key.at(key.slots, traced)).flavours();
          sum.add(entry.getValue().times(other.value()).trace(flavours));
        }
      }
    }
  }

  private static int[] places(String labels, String among) {
    int[] places = new int[labels.length()];
    for (int i = 0; i < places.length; i++) places[i] = among.indexOf(labels.charAt(i));
    return places;
  }

  private long moved(Key key, int[] places, boolean conjugate) {
    long moved = 0;
    for (int slot = 0; slot < places.length; slot++) {
      if (places[slot] < 0) continue;
      int state = Key.at(key.slots, slot);
      moved |= (long) (conjugate ? states.conjugate(state) : state) << (Key.BITS * places[slot]);
    }
    return moved;
  }
}
