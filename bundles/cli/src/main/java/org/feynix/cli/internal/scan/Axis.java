package org.feynix.cli.internal.scan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The values that a scan gives one input, evenly spaced and with both ends among them. */
public record Axis(String name, double from, double to, int steps, boolean logarithmic) {
  public static final String FORM = "NAME=FROM:TO:STEPS";
  public static final String HELP =
      "Write CSV for STEPS values of an input, in equal ratios if :log follows; several make a"
          + " grid.";

  double value(int step) {
    if (step > 0 && step == steps - 1) return to;
    int parts = Math.max(1, steps - 1);
    return logarithmic
        ? from * Math.pow(to / from, (double) step / parts)
        : from + (to - from) * step / parts;
  }

  /** Reads the argument of {@code --scan}. */
  public static final class Converter implements ITypeConverter<Axis> {
    private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";
    private static final Pattern PARTS =
        Pattern.compile("([^=]+)=" + NUMBER + ":" + NUMBER + ":([1-9]\\d{0,8})(:log)?");

    @Override
    public Axis convert(String text) {
      Matcher parts = PARTS.matcher(text);
      if (!parts.matches()) {
        throw new TypeConversionException(
            "'" + text + "' is not NAME=FROM:TO:STEPS, such as tanb=2:50:25");
      }
      double from = Double.parseDouble(parts.group(2));
      double to = Double.parseDouble(parts.group(3));
      if (!Double.isFinite(to - from)) {
        throw new TypeConversionException("the range of '" + text + "' must be finite");
      }
      boolean logarithmic = parts.group(5) != null;
      if (logarithmic && !(from > 0 && to > 0)) {
        throw new TypeConversionException("the range of '" + text + "' must be positive");
      }
      return new Axis(parts.group(1), from, to, Integer.parseInt(parts.group(4)), logarithmic);
    }
  }
}
