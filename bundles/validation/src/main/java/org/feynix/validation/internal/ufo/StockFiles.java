package org.feynix.validation.internal.ufo;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;

/** The file of translated names that comes with a stock model. In it, # starts a comment. */
public final class StockFiles {
  private StockFiles() {}

  private static void forLines(Session session, Path file, Consumer<String> reader) {
    List<String> lines = session.readText(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("#.*", "").replace('\u00a0', ' ').strip();
      try {
        if (!line.isEmpty()) reader.accept(line);
      } catch (FeynixException e) {
        throw e.orAt(new Location(file.toString(), i + 1, 1));
      }
    }
  }

  /** The stock's names by ours. */
  public static Map<String, String> translation(
      Session session, Path file, Set<String> ours, Set<String> theirs) {
    Map<String, String> names = new HashMap<>();
    forLines(
        session,
        file,
        line -> {
          String[] pair = line.split("\\s*,\\s*", -1);
          if (pair.length != 2 || pair[0].isEmpty() || pair[1].isEmpty()) {
            throw new FeynixException(
                "expected a particle's name, a comma and its name in the stock model");
          }
          if (!ours.contains(pair[0])) {
            throw new FeynixException(
                "the model has no particle " + pair[0] + Spelling.hint(pair[0], ours));
          }
          if (!theirs.contains(pair[1])) {
            throw new FeynixException(
                "the stock model has no particle " + pair[1] + Spelling.hint(pair[1], theirs));
          }
          if (!pair[1].equals(names.get(pair[0]))
              && (names.containsValue(pair[1]) || names.put(pair[0], pair[1]) != null)) {
            throw new FeynixException(pair[0] + " or " + pair[1] + " is translated twice");
          }
        });
    return names;
  }
}
