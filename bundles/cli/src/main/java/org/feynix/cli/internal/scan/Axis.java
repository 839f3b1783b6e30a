package org.feynix.cli.internal.scan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The evenly spaced values that a scan gives one input, with both ends among them. */
public record Axis(String name, double from, double to, int steps) {
  double value(int step) {
    return step > 0 && step == steps - 1 ? to : from + (to - from) * step / Math.max(1, steps - 1);
  }

  /** Reads the argument of {@code --scan}. */
  public static final class Converter implements ITypeConverter<Axis> {
    private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";
    private static final Pattern FORM =
        Pattern.compile("([^=]+)=" + NUMBER + ":" + NUMBER + ":([1-9]\\d{0,8})");

    @Override
    public Axis convert(String text) {
      Matcher parts = FORM.matcher(text);
      if (!parts.matches()) {
        throw new TypeConversionException(
            "'" + text + "' is not NAME=FROM:TO:STEPS, such as tanb=2:50:25");
      }
      double from = Double.parseDouble(parts.group(2));
      double to = Double.parseDouble(parts.group(3));
      if (!Double.isFinite(to - from)) {
        throw new TypeConversionException("the range of '" + text + "' must be finite");
      }
      return new Axis(parts.group(1), from, to, Integer.parseInt(parts.group(4)));
    }
  }
}
