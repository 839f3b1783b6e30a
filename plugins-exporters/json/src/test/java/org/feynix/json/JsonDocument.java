package org.feynix.json;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.lab.PlainColour;
import org.feynix.lab.Waves;

/**
 * An exported JSON model, evaluated from the file alone by the conventions of docs/formats/json.md.
 */
public final class JsonDocument {
  private static final Pattern FORMULA =
      Pattern.compile(".*/(formula|coupling|mass|width|components/|matrix//|quantumNumbers/)");
  private static final Pattern DICTIONARY =
      Pattern.compile(".*/(information|orders|quantumNumbers|generators)");

  final JsonObject root;

  /** The variables, computed from their formulas. */
  public final Map<String, Complex> variables = new HashMap<>();

  private final Map<List<Object>, Complex> known = new HashMap<>();
  private final Map<String, JsonObject> particles;

  public JsonDocument(Path file) throws IOException {
    root = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    assertEquals(1, root.get("version").getAsInt());
    for (JsonObject variable : objects(root, "variables")) {
      assertEquals(
          null, variables.put(variable.get("name").getAsString(), value(variable.get("formula"))));
    }
    particles = table("particles", "symbol");
  }

  static List<JsonObject> objects(JsonObject parent, String key) {
    return parent.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  public Map<String, JsonObject> table(String name, String key) {
    return objects(root, name).stream()
        .collect(Collectors.toMap(entry -> entry.get(key).getAsString(), entry -> entry));
  }

  public Complex value(JsonElement formula) {
    return JsonFormula.evaluate(formula, name -> variables.get(name.getAsString()));
  }

  static List<String> legs(JsonObject vertex) {
    return vertex.getAsJsonArray("legs").asList().stream().map(JsonElement::getAsString).toList();
  }

  /** The vertex contracted with {@link Waves}, with the fermions in the order of the legs. */
  Complex amplitude(JsonObject vertex) {
    List<Integer> sizes =
        legs(vertex).stream()
            .map(leg -> Math.abs(particles.get(leg).get("colour").getAsInt()))
            .toList();
    Waves waves = new Waves(sizes.size());
    Complex sum = Complex.ZERO;
    for (JsonObject term : objects(vertex, "terms")) {
      Complex coupling = JsonFormula.evaluate(term.get("coupling"), leaf -> leaf(leaf, waves));
      Complex colour =
          known.computeIfAbsent(
              List.of(term.get("colour").toString(), sizes), key -> colour(term, sizes));
      Complex lorentz =
          known.computeIfAbsent(
              List.of(term.get("lorentz").toString(), waves),
              key -> lorentz(term.getAsJsonObject("lorentz"), waves, Map.of()));
      sum = sum.plus(coupling.times(colour).times(lorentz));
    }
    return sum;
  }

  private Complex leaf(JsonElement leaf, Waves waves) {
    if (leaf.isJsonPrimitive()) return value(leaf);
    JsonArray call = leaf.getAsJsonArray();
    IntFunction<double[]> momentum = place -> waves.p(call.get(place + 1).getAsInt());
    return JsonFormula.evaluate(
        table("formFactors", "name").get(call.get(1).getAsString()).get("formula"),
        part ->
            part.isJsonPrimitive()
                ? value(part)
                : Complex.of(
                    Waves.dot(
                        momentum.apply(part.getAsJsonArray().get(1).getAsInt()),
                        momentum.apply(part.getAsJsonArray().get(2).getAsInt()))));
  }

  private static Complex colour(JsonObject term, List<Integer> sizes) {
    return PlainColour.value(
        objects(term, "colour").stream()
            .map(
                tensor ->
                    new PlainColour.Factor(
                        tensor.get("tensor").getAsString(),
                        tensor.getAsJsonArray("indices").asList().stream()
                            .map(JsonElement::getAsInt)
                            .toList()))
            .toList(),
        leg -> Waves.colour(leg, sizes.get(leg - 1)));
  }

  /** The structure, with a unit vector for each summed index that has been given a value. */
  private static Complex lorentz(JsonObject structure, Waves waves, Map<Integer, double[]> units) {
    List<JsonObject> chains = objects(structure, "chains");
    for (JsonObject chain : chains) {
      for (JsonElement gamma : chain.getAsJsonArray("gammas")) {
        if (vector(gamma, waves, units) != null) continue;
        Complex sum = Complex.ZERO;
        for (int mu = 0; mu < 4; mu++) {
          double[] unit = new double[4];
          unit[mu] = 1;
          Map<Integer, double[]> more = new HashMap<>(units);
          more.put(gamma.getAsJsonArray().get(1).getAsInt(), unit);
          sum = sum.plus(lorentz(structure, waves, more).times(Waves.dot(unit, unit)));
        }
        return sum;
      }
    }
    Function<JsonElement, double[][]> vectors =
        slots ->
            slots.getAsJsonArray().asList().stream()
                .map(slot -> vector(slot, waves, units))
                .toArray(double[][]::new);
    Complex product = Complex.of(epsilon(vectors.apply(structure.get("epsilon"))));
    for (JsonElement metric : structure.getAsJsonArray("metrics")) {
      product = product.times(Waves.dot(vectors.apply(metric)[0], vectors.apply(metric)[1]));
    }
    List<Integer> fermions = new ArrayList<>();
    for (JsonObject chain : chains) {
      int row = chain.get("row").getAsInt();
      int column = chain.get("column").getAsInt();
      String projector = chain.get("projector").getAsString();
      fermions.addAll(List.of(row, column));
      product =
          product.times(
              Waves.bilinear(
                  row,
                  column,
                  projector.equals("right") ? 0 : 1,
                  projector.equals("left") ? 0 : 1,
                  vectors.apply(chain.get("gammas"))));
    }
    return product.times(parity(fermions));
  }

  private static double[] vector(JsonElement slot, Waves waves, Map<Integer, double[]> units) {
    int number = slot.getAsJsonArray().get(1).getAsInt();
    return switch (slot.getAsJsonArray().get(0).getAsString()) {
      case "polarisation", "secondPolarisation" -> Waves.eps(number);
      case "momentum" -> waves.p(number);
      case "summed" -> units.get(number);
      default -> throw new AssertionError(slot);
    };
  }

  /** ε_{μνρσ} with four vectors, where ε_{0123} = +1; or 1 for none. */
  private static double epsilon(double[][] v) {
    if (v.length == 0) return 1;
    return IntStream.range(0, 256)
        .mapToObj(n -> List.of(n & 3, n >> 2 & 3, n >> 4 & 3, n >> 6))
        .mapToDouble(
            i -> parity(i) * v[0][i.get(0)] * v[1][i.get(1)] * v[2][i.get(2)] * v[3][i.get(3)])
        .sum();
  }

  /** The sign of a permutation, or zero if a number is repeated. */
  private static int parity(List<Integer> order) {
    int sign = 1;
    for (int i = 0; i < order.size(); i++) {
      for (int j = 0; j < i; j++) sign *= Integer.signum(order.get(i) - order.get(j));
    }
    return sign;
  }

  /** Every place that the document has, as a path of keys with the kind of value found there. */
  Set<String> shape() {
    Set<String> shape = new TreeSet<>();
    describe("", root, shape);
    return shape;
  }

  private static void describe(String path, JsonElement value, Set<String> shape) {
    if (FORMULA.matcher(path).matches()) {
      shape.add(path + " formula");
    } else if (value.isJsonObject()) {
      boolean dictionary = DICTIONARY.matcher(path).matches();
      value
          .getAsJsonObject()
          .asMap()
          .forEach((key, member) -> describe(path + "/" + (dictionary ? "" : key), member, shape));
    } else if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(item -> describe(path + "/", item, shape));
    } else {
      shape.add(path + " " + kind(value));
    }
  }

  private static String kind(JsonElement value) {
    if (value.isJsonNull()) return "null";
    return value.getAsJsonPrimitive().isNumber()
        ? "number"
        : value.getAsJsonPrimitive().isString() ? "string" : "boolean";
  }
}
