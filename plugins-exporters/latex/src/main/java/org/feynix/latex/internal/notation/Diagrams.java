package org.feynix.latex.internal.notation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.model.FieldClass;
import org.feynix.api.vertex.Leg;
import org.feynix.latex.internal.labels.FieldLabels;
import org.feynix.latex.internal.labels.Scripts;

/**
 * Draws vertices. The lines of each kind of diagram are defined once, in points from its centre,
 * and a vertex adds only the names of its particles.
 */
public final class Diagrams {
  private static final double LENGTH = 25;

  /** How a leg is drawn, with the letter that stands for it in the name of a kind. */
  private enum Line {
    SOLID("f"),
    DOUBLE("r"),
    DASHED("s"),
    DOTTED("u"),
    WAVY("v"),
    DOUBLE_WAVY("t"),
    CURLY("g");

    private final String letter;

    Line(String letter) {
      this.letter = letter;
    }
  }

  /**
   * A leg in its own coordinates: along it from the centre, and across it.
   *
   * @param arrow 1 if a particle comes in, -1 for an antiparticle, 0 for no arrow
   * @param centre how far to the right the vertex is
   */
  private record Ray(Line line, int arrow, double angle, double centre) {
    String point(double along, double across) {
      return "(" + x(along, across) + "," + y(along, across) + ")";
    }

    String x(double along, double across) {
      return rounded(centre + along * StrictMath.cos(angle) - across * StrictMath.sin(angle));
    }

    String y(double along, double across) {
      return rounded(along * StrictMath.sin(angle) + across * StrictMath.cos(angle));
    }
  }

  private final FieldLabels labels;
  private final Map<String, String> kinds = new TreeMap<>();

  public Diagrams(FieldLabels labels) {
    this.labels = labels;
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }

  /** The two arguments of the environments for vertices: the kind and the names. */
  public String of(List<Leg> legs) {
    List<Ray> rays = new ArrayList<>();
    StringBuilder kind = new StringBuilder();
    StringBuilder names = new StringBuilder();
    for (Leg leg : legs) {
      // Anticlockwise from the upper left, and symmetric about the horizontal.
      double step = 2 * Math.PI / legs.size();
      double angle = Math.PI + (rays.size() - (legs.size() == 2 ? 0 : 0.5)) * step;
      Ray ray = new Ray(line(leg.field()), arrow(leg), angle, legs.size() == 3 ? -12 : -2);
      rays.add(ray);
      kind.append(ray.line().letter).append(ray.arrow() == 0 ? "" : ray.arrow() > 0 ? "I" : "O");
      String tex = labels.of(leg);
      double reach =
          LENGTH
              + 7
              + 1.3 * Math.min(4, Scripts.width(tex)) * Math.abs(StrictMath.cos(ray.angle()));
      names.append("\\fxleg{" + ray.x(reach, 0) + "}{" + ray.y(reach, 0) + "}{" + tex + "}");
    }
    kinds.computeIfAbsent(kind.toString(), key -> picture(rays));
    return "{" + kind + "}{" + names + "}";
  }

  /** The definitions of the kinds that were used. */
  public String definitions() {
    return kinds.entrySet().stream()
        .map(kind -> "\\fxkind{" + kind.getKey() + "}{%\n" + kind.getValue() + "}\n")
        .collect(Collectors.joining());
  }

  private static Line line(FieldClass field) {
    return switch (field.kind()) {
      case SCALAR -> Line.DASHED;
      case FERMION, WEYL -> Line.SOLID;
      case RARITA_SCHWINGER, WEYL_RARITA_SCHWINGER -> Line.DOUBLE;
      case VECTOR -> field.colour() == 8 ? Line.CURLY : Line.WAVY;
      case TENSOR -> Line.DOUBLE_WAVY;
      case GHOST -> Line.DOTTED;
    };
  }

  private static int arrow(Leg leg) {
    boolean none =
        leg.field().selfConjugate()
            || leg.field().kind().twiceSpin() == 2
            || leg.field().kind().twiceSpin() == 4;
    return none ? 0 : leg.anti() ? -1 : 1;
  }

  private static String picture(List<Ray> rays) {
    StringBuilder picture = new StringBuilder();
    for (int number = 1; number <= rays.size(); number++) {
      Ray ray = rays.get(number - 1);
      picture.append(line(ray));
      if (ray.arrow() != 0) {
        double middle = 0.55 * LENGTH;
        double tail = middle + 2.6 * ray.arrow();
        double half = ray.line() == Line.DOUBLE ? 2.8 : 1.9;
        picture.append("\\polygon*" + ray.point(middle - 2.6 * ray.arrow(), 0));
        picture.append(ray.point(tail, half) + ray.point(tail, -half) + "\n");
      }
      picture.append("\\put" + ray.point(0.8 * LENGTH, rays.size() > 6 ? -5 : -6.5));
      picture.append("{\\makebox(0,0){\\tiny " + number + "}}\n");
    }
    return picture
        .append("\\put" + rays.get(0).point(0, 0) + "{\\circle*{3}}")
        .toString()
        .replace("\n", "%\n");
  }

  private static String line(Ray ray) {
    return switch (ray.line()) {
      case SOLID -> stroke(ray, 0, LENGTH, 0);
      case DOUBLE -> stroke(ray, 0, LENGTH, 0.9) + stroke(ray, 0, LENGTH, -0.9);
      case DASHED -> repeated(5, i -> stroke(ray, 5.5 * i, 5.5 * i + 3, 0));
      case DOTTED ->
          repeated(9, i -> "\\put" + ray.point((i + 1) * LENGTH / 9, 0) + "{\\circle*{1.1}}\n");
      case WAVY -> wave(ray, 0);
      case DOUBLE_WAVY -> wave(ray, 1) + wave(ray, -1);
      case CURLY ->
          curve(
              72,
              t ->
                  ray.point(
                      (LENGTH - 4.6) * t + 2.3 * (1 - StrictMath.cos(9 * Math.PI * t)),
                      2.4 * StrictMath.sin(9 * Math.PI * t)));
    };
  }

  private static String repeated(int count, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
  }

  private static String stroke(Ray ray, double from, double to, double across) {
    return "\\Line" + ray.point(from, across) + ray.point(to, across) + "\n";
  }

  private static String wave(Ray ray, double across) {
    return curve(48, t -> ray.point(LENGTH * t, across + 1.7 * StrictMath.sin(8 * Math.PI * t)));
  }

  private static String curve(int steps, Function<Double, String> point) {
    return "\\polyline"
        + repeated(steps + 1, i -> point.apply((double) i / steps) + (i % 6 == 5 ? "\n" : ""))
        + "\n";
  }
}
