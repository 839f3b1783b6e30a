package org.feynix.linker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Every kind of lambda and of record component, and what they give. */
public final class Sample implements Supplier<List<Object>> {
  private record Parts(
      boolean z, char c, byte b, short s, int i, float f, long j, double d, String text) {}

  private record Empty() {}

  private interface Named {
    private String secret() {
      return "secret";
    }

    default Supplier<String> name() {
      return () -> secret();
    }
  }

  private final class Inner {
    Supplier<Long> outer() {
      return () -> twice(base);
    }
  }

  private final long base = Long.parseLong("21");

  private long twice(long value) {
    return 2 * value;
  }

  @Override
  public List<Object> get() {
    List<Object> seen = new ArrayList<>();
    double half = base / 42.0;
    long wide = base;
    DoubleSupplier captures = () -> half + wide + seen.size();
    IntToLongFunction widens = this::twice;
    Function<Integer, Object> unboxesAndBoxes = this::twice;
    ToIntFunction<Character> character = Math::abs;
    ToDoubleFunction<List<Integer>> generic = list -> list.get(0);
    ToIntFunction<Supplier<Integer>> erasedResult = Supplier::get;
    Function<String, StringBuilder> constructs = StringBuilder::new;
    IntFunction<String[]> array = String[]::new;
    BiFunction<String, Integer, Character> unbound = String::charAt;
    Consumer<Long> discards = this::twice;
    Consumer<Object> bound = seen::add;
    discards.accept(1L);
    Stream.of(
            captures.getAsDouble(),
            widens.applyAsLong(-4),
            unboxesAndBoxes.apply(5),
            character.applyAsInt('a'),
            generic.applyAsDouble(List.of(7)),
            erasedResult.applyAsInt(() -> 8),
            constructs.apply("ab").reverse().toString(),
            array.apply(3).length,
            unbound.apply("xyz", 1),
            new Named() {}.name().get(),
            new Inner().outer().get(),
            Stream.of("ccc", "a", "bb").sorted(Comparator.comparing(String::length)).toList())
        .forEach(bound);

    List<Object> records = new ArrayList<>(List.of(new Empty(), new Empty(), "no record"));
    for (int changed = -2; changed < 10; changed++) {
      records.add(
          new Parts(
              changed == 0,
              changed == 1 ? 'x' : 'y',
              (byte) (changed == 2 ? -1 : 1),
              (short) (changed == 3 ? -1 : 1),
              changed == 4 ? 0 : 1,
              changed == 5 ? -0f : 0f,
              changed == 6 ? 1L << 40 : 0,
              changed == 7 ? 0 : Double.NaN,
              changed == 8 ? null : "text"));
    }
    for (Object one : records) {
      seen.add(one.hashCode());
      seen.add(one.equals(null));
      for (Object other : records) seen.add(one.equals(other));
    }
    return seen;
  }
}
