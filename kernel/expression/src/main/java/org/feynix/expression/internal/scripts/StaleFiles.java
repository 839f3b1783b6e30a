package org.feynix.expression.internal.scripts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.expression.internal.sandbox.SessionFiles;

/**
 * The files that failed inputs should have written. What lies there is from an earlier run or lacks
 * a part, until it is written anew: appending does not mend it.
 */
final class StaleFiles {
  /** The functions that can write a file of any kind, a model or restriction included. */
  private static final Set<String> GENERAL =
      Set.of(
          "Put",
          "PutAppend",
          "Save",
          "Export",
          "OpenWrite",
          "OpenAppend",
          "CopyFile",
          "RenameFile",
          "Write",
          "WriteString",
          "WriteLine",
          "BinaryWrite",
          "WriteRestrictionFile");

  private static final Pattern BUILDER = Pattern.compile("String.*|.*FileName.*|SetDirectory");

  /**
   * A failed input.
   *
   * @param files those that it names in full
   * @param pieces what it may have put a name together from
   * @param models whether it could have written a model or restriction
   */
  private record Failure(
      String input, long time, Set<Path> files, Set<String> pieces, boolean models) {}

  private final Stage stage;
  private final SessionFiles disk;
  private final List<Failure> failures = new ArrayList<>();

  StaleFiles(Stage stage, SessionFiles disk) {
    this.stage = stage;
    this.disk = disk;
  }

  void add(Effects effects, String input) {
    if (effects.names.stream().noneMatch(this::isWriter)) return;
    boolean builds = effects.names.stream().anyMatch(BUILDER.asMatchPredicate());
    Set<Path> files = new HashSet<>();
    Set<String> pieces = new HashSet<>();
    for (String text : effects.strings) {
      if (builds) pieces.addAll(List.of(text.split("[/\\\\]|`\\w*`")));
      try {
        files.add(disk.redirected(disk.resolve(text)));
      } catch (FeynixException noPath) {
        // A string that is no path names no file.
      }
    }
    if (builds && effects.names.contains("ToString")) pieces.addAll(effects.names);
    pieces.remove("");
    boolean models = effects.names.stream().anyMatch(GENERAL::contains);
    failures.add(new Failure(input, disk.replacements(), files, pieces, models));
  }

  private boolean isWriter(String name) {
    return GENERAL.contains(name) || (name.startsWith("Write") && stage.lookUp(name).isPresent());
  }

  void check(Path file, String name) {
    for (Failure failure : failures) {
      boolean meant =
          failure.files().contains(file) || isSpelt("" + file.getFileName(), failure.pieces());
      if (meant
          && (failure.models() || !SessionFiles.isModel(file))
          && !(name.endsWith(".fr") && disk.isFixed(file))
          && disk.replacedAt(file) <= failure.time()) {
        throw new FeynixException(Failures.message(name, failure.input()));
      }
    }
  }

  /** Whether a name consists of pieces, with numbers between them. */
  private static boolean isSpelt(String name, Set<String> pieces) {
    boolean[] reached = new boolean[name.length() + 1];
    reached[0] = !pieces.isEmpty();
    for (int at = 0; at < name.length(); at++) {
      if (!reached[at]) continue;
      if (Character.isDigit(name.charAt(at))) reached[at + 1] = true;
      for (String piece : pieces) {
        if (name.startsWith(piece, at)) reached[at + piece.length()] = true;
      }
    }
    return reached[name.length()];
  }
}
