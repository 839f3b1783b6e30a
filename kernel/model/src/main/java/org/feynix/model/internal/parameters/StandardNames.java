package org.feynix.model.internal.parameters;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a file that is an add-on, loaded without the Standard Model, from one with a slip. */
public final class StandardNames {
  /** The system property with the folder of the bundled models. */
  public static final String BUNDLED = "feynix.models";

  private static final Pattern DECLARED =
      Pattern.compile("(?:SM\\$\\w+\\[|ClassName -> )(\\w+)|\\b(\\w+) ==");

  private static final Map<String, Set<String>> BY_FOLDER = new ConcurrentHashMap<>();

  private StandardNames() {}

  /**
   * A remark for a message, if the bundled Standard Model has a parameter or class of this name.
   */
  public static String advice(String unknown) {
    String bundled = System.getProperty(BUNDLED);
    // A short name is as likely to be the user's own.
    if (bundled == null || unknown.length() < 3) return "";
    return BY_FOLDER
            .computeIfAbsent(bundled, StandardNames::read)
            .contains(unknown.replaceFirst("bar$", ""))
        ? "; the bundled sm declares it, so if this is an add-on, load sm first"
        : "";
  }

  private static Set<String> read(String folder) {
    try {
      return DECLARED
          .matcher(Files.readString(Path.of(folder, "sm.fr"), StandardCharsets.UTF_8))
          .results()
          .map(match -> match.group(match.group(1) == null ? 2 : 1))
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException e) {
      return Set.of();
    }
  }
}
