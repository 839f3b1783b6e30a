package org.feynix.latex.internal.notation;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the marks of a diagram in the language of a picture. */
interface Pen {
  /** A place in points from the centre, with y upwards. */
  record Point(double x, double y) {}

  String line(List<Point> points);

  String polygon(List<Point> corners);

  String dot(Point centre, double diameter);

  String number(Point centre, int number);

  static String rounded(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }

  /** The commands of pict2e. */
  final class Tex implements Pen {
    private static String at(Point point) {
      return "(" + rounded(point.x()) + "," + rounded(point.y()) + ")";
    }

    private static String path(String command, List<Point> points) {
      StringBuilder path = new StringBuilder(command);
      for (int i = 0; i < points.size(); i++) {
        path.append(at(points.get(i))).append(i % 6 == 5 ? "\n" : "");
      }
      return path + "\n";
    }

    @Override
    public String line(List<Point> points) {
      return path(points.size() == 2 ? "\\Line" : "\\polyline", points);
    }

    @Override
    public String polygon(List<Point> corners) {
      return path("\\polygon*", corners);
    }

    @Override
    public String dot(Point centre, double diameter) {
      return "\\put" + at(centre) + "{\\circle*{" + rounded(diameter) + "}}\n";
    }

    @Override
    public String number(Point centre, int number) {
      return "\\put" + at(centre) + "{\\makebox(0,0){\\tiny " + number + "}}\n";
    }
  }

  /** The elements of SVG. */
  final class Svg implements Pen {
    private static String path(List<Point> points) {
      return points.stream()
          .map(point -> rounded(point.x()) + "," + rounded(-point.y()))
          .collect(Collectors.joining(" "));
    }

    @Override
    public String line(List<Point> points) {
      return "<polyline fill='none' stroke='black' points='" + path(points) + "'/>";
    }

    @Override
    public String polygon(List<Point> corners) {
      return "<polygon points='" + path(corners) + "'/>";
    }

    @Override
    public String dot(Point centre, double diameter) {
      return "<circle cx='%s' cy='%s' r='%s'/>"
          .formatted(rounded(centre.x()), rounded(-centre.y()), rounded(diameter / 2));
    }

    @Override
    public String number(Point centre, int number) {
      return "<text x='%s' y='%s'>%s</text>"
          .formatted(rounded(centre.x()), rounded(2 - centre.y()), number);
    }
  }
}
