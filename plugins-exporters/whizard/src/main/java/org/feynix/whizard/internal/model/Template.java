package org.feynix.whizard.internal.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fixed parts of the output, with gaps such as {@code @NAME@}. */
public final class Template {
  private static final Pattern GAP = Pattern.compile("@([A-Z]+)@");

  private Template() {}

  public static String fill(String file, Map<String, String> gaps) throws IOException {
    try (InputStream stream =
        Objects.requireNonNull(Template.class.getResourceAsStream("/whizard/" + file))) {
      return GAP.matcher(new String(stream.readAllBytes(), StandardCharsets.UTF_8))
          .replaceAll(
              gap -> Matcher.quoteReplacement(Objects.requireNonNull(gaps.get(gap.group(1)))));
    }
  }
}
