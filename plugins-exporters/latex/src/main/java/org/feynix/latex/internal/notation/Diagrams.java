package org.feynix.latex.internal.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.display.Typesetter;
import org.feynix.api.model.FieldClass;
import org.feynix.api.vertex.Leg;
import org.feynix.latex.internal.labels.FieldLabels;
import org.feynix.latex.internal.labels.Scripts;
import org.feynix.latex.internal.notation.Pen.Point;

/**
 * Draws vertices. The lines of each kind of diagram are defined once, in points from its centre,
 * and a vertex adds only the names of its particles.
 */
public final class Diagrams {
  private static final double LENGTH = 25;

  /** The pixels of a point, in a browser. */
  private static final double PIXELS = 1.625;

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
    Point point(double along, double across) {
      return new Point(
          centre + along * StrictMath.cos(angle) - across * StrictMath.sin(angle),
          along * StrictMath.sin(angle) + across * StrictMath.cos(angle));
    }

    /** The centre of a name at its end. */
    Point end(String tex) {
      double half = 1.3 * Math.min(4, Scripts.width(tex));
      return point(LENGTH + 7 + half * Math.abs(StrictMath.cos(angle)), 0);
    }
  }

  private final FieldLabels labels;
  private final Map<String, String> kinds = new TreeMap<>();

  public Diagrams(FieldLabels labels) {
    this.labels = labels;
  }

  /** Anticlockwise from the upper left, and symmetric about the horizontal. */
  private static List<Ray> rays(List<Leg> legs) {
    List<Ray> rays = new ArrayList<>();
    for (Leg leg : legs) {
      double step = 2 * Math.PI / legs.size();
      double angle = Math.PI + (rays.size() - (legs.size() == 2 ? 0 : 0.5)) * step;
      rays.add(new Ray(line(leg.field()), arrow(leg), angle, legs.size() == 3 ? -12 : -2));
    }
    return rays;
  }

  /** The two arguments of the environments for vertices: the kind and the names. */
  public String of(List<Leg> legs) {
    List<Ray> rays = rays(legs);
    StringBuilder kind = new StringBuilder();
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < legs.size(); i++) {
      Ray ray = rays.get(i);
      kind.append(ray.line().letter).append(ray.arrow() == 0 ? "" : ray.arrow() > 0 ? "I" : "O");
      String tex = labels.of(legs.get(i));
      Point end = ray.end(tex);
      names.append(
          "\\fxleg{%s}{%s}{%s}".formatted(Pen.rounded(end.x()), Pen.rounded(end.y()), tex));
    }
    kinds.computeIfAbsent(
        kind.toString(), key -> picture(rays, new Pen.Tex()).stripTrailing().replace("\n", "%\n"));
    return "{" + kind + "}{" + names + "}";
  }

  /** The same diagram for a browser. */
  public Typesetter.Diagram drawn(List<Leg> legs) {
    List<Ray> rays = rays(legs);
    List<Typesetter.Label> names = new ArrayList<>();
    for (int i = 0; i < legs.size(); i++) {
      String tex = labels.of(legs.get(i));
      Point end = rays.get(i).end(tex);
      names.add(
          new Typesetter.Label(
              tex, Math.round(PIXELS * (48 + end.x())), Math.round(PIXELS * (40 - end.y()))));
    }
    String svg =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='-48 -40 96 80' stroke-width='.7'"
            + " stroke-linecap='round' font-family='sans-serif' font-size='6' text-anchor='middle'>"
            + picture(rays, new Pen.Svg())
            + "</svg>";
    return new Typesetter.Diagram(svg, (int) (PIXELS * 96), (int) (PIXELS * 80), names);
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

  private static String picture(List<Ray> rays, Pen pen) {
    StringBuilder picture = new StringBuilder();
    for (int number = 1; number <= rays.size(); number++) {
      Ray ray = rays.get(number - 1);
      picture.append(line(ray, pen));
      if (ray.arrow() != 0) {
        double middle = 0.55 * LENGTH;
        double tail = middle + 2.6 * ray.arrow();
        double half = ray.line() == Line.DOUBLE ? 2.8 : 1.9;
        Point tip = ray.point(middle - 2.6 * ray.arrow(), 0);
        picture.append(pen.polygon(List.of(tip, ray.point(tail, half), ray.point(tail, -half))));
      }
      picture.append(pen.number(ray.point(0.8 * LENGTH, rays.size() > 6 ? -5 : -6.5), number));
    }
    return picture.append(pen.dot(rays.get(0).point(0, 0), 3)).toString();
  }

  private static String line(Ray ray, Pen pen) {
    return switch (ray.line()) {
      case SOLID -> pen.line(stroke(ray, 0, LENGTH, 0));
      case DOUBLE -> pen.line(stroke(ray, 0, LENGTH, 0.9)) + pen.line(stroke(ray, 0, LENGTH, -0.9));
      case DASHED -> repeated(5, i -> pen.line(stroke(ray, 5.5 * i, 5.5 * i + 3, 0)));
      case DOTTED -> repeated(9, i -> pen.dot(ray.point((i + 1) * LENGTH / 9, 0), 1.1));
      case WAVY -> pen.line(wave(ray, 0));
      case DOUBLE_WAVY -> pen.line(wave(ray, 1)) + pen.line(wave(ray, -1));
      case CURLY ->
          pen.line(
              curve(
                  72,
                  t ->
                      ray.point(
                          (LENGTH - 4.6) * t + 2.3 * (1 - StrictMath.cos(9 * Math.PI * t)),
                          2.4 * StrictMath.sin(9 * Math.PI * t))));
    };
  }

  private static String repeated(int count, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
  }

  private static List<Point> stroke(Ray ray, double from, double to, double across) {
    return List.of(ray.point(from, across), ray.point(to, across));
  }

  private static List<Point> wave(Ray ray, double across) {
    return curve(48, t -> ray.point(LENGTH * t, across + 1.7 * StrictMath.sin(8 * Math.PI * t)));
  }

  private static List<Point> curve(int steps, Function<Double, Point> point) {
    return IntStream.rangeClosed(0, steps).mapToObj(i -> point.apply((double) i / steps)).toList();
  }
}
