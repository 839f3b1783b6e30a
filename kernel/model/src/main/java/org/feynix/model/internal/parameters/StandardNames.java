package org.feynix.model.internal.parameters;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells a file that is an add-on, loaded without the Standard Model, from one with a slip. */
public final class StandardNames {
  /** The system property with the folder of the bundled models. */
  public static final String BUNDLED = "feynix.models";

  private StandardNames() {}

  /**
   * A remark for a message, if the bundled Standard Model has a parameter or class of this name.
   */
  public static String advice(String unknown) {
    String bundled = System.getProperty(BUNDLED);
    // A short name is as likely to be the user's own.
    if (bundled == null || unknown.length() < 3) return "";
    String name = Pattern.quote(unknown.replaceFirst("bar$", ""));
    try {
      String text = Files.readString(Path.of(bundled, "sm.fr"), StandardCharsets.UTF_8);
      return Pattern.compile("(SM\\$\\w+\\[|ClassName -> )" + name + "\\b|\\b" + name + " ==")
              .matcher(text)
              .find()
          ? "; the bundled sm declares it, so if this is an add-on, load sm first"
          : "";
    } catch (IOException e) {
      return "";
    }
  }
}
