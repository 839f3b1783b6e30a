package org.feynix.rge.internal.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feynix.api.FeynixException;

/**
 * The components of the fields, numbered from 1. A complex scalar has a state for the field and one
 * for its conjugate, and a fermion a left-handed state and its conjugate. Flavours of fermions are
 * not states, but indices of the matrices in a {@link Polynomial}.
 */
public final class States {
  /**
   * One component.
   *
   * @param multiplet the number of the first state of its multiplet, which is not that of the
   *     conjugate multiplet
   * @param anti whether it is the second of a pair; for fermions, the right-handed one
   */
  public record State(String name, int conjugate, int multiplet, int flavours, boolean anti) {}

  private final List<State> states = new ArrayList<>();

  /** Adds a real multiplet, and returns the number of its first state. */
  public int addReal(List<String> names) {
    int first = reserve(names.size());
    for (String name : names) states.add(new State(name, states.size() + 1, first, 1, false));
    return first;
  }

  /** Adds a multiplet, followed by its conjugate. */
  public int addComplex(List<String> names, List<String> conjugates, int flavours) {
    int size = names.size();
    int first = reserve(2 * size);
    for (int i = 0; i < size; i++) {
      states.add(new State(names.get(i), first + size + i, first, flavours, false));
    }
    for (int i = 0; i < size; i++) {
      states.add(new State(conjugates.get(i), first + i, first + size, flavours, true));
    }
    return first;
  }

  private int reserve(int count) {
    if (states.size() + count > Key.LARGEST) {
      throw new FeynixException(
          "the model's fields have more than " + Key.LARGEST + " components, which is too many");
    }
    return states.size() + 1;
  }

  public State get(int state) {
    return states.get(state - 1);
  }

  public int conjugate(int state) {
    return get(state).conjugate();
  }

  /** The place of the conjugate of an entry. */
  public Key conjugate(Key key) {
    return Key.of(
        Arrays.stream(key.fields()).map(this::conjugate).toArray(),
        Arrays.stream(key.slots()).map(this::conjugate).toArray());
  }
}
