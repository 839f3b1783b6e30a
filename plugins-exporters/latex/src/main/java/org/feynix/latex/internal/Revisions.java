package org.feynix.latex.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;

/**
 * Writes files without losing what the user did to earlier ones. The first line of each has the
 * checksum of the rest, so a file that still fits its first line is as it was written.
 */
final class Revisions {
  private static final String STAMP = "% Written by Feynix; format 1, checksum ";

  private final ExportRequest request;
  private final Expr overwrite;
  private final List<String> kept = new ArrayList<>();

  Revisions(ExportRequest request) {
    this.request = request;
    this.overwrite = request.option("Overwrite");
    if (!List.of(Exprs.TRUE, Exprs.FALSE, symbol("Automatic")).contains(overwrite)) {
      throw new FeynixException("Overwrite must be True, False or Automatic, but is " + overwrite);
    }
  }

  private static String stamp(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return STAMP + HexFormat.of().formatHex(digest, 0, 8) + "\n";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  void write(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      String stamp = stamp(file.getValue());
      if (mayReplace(file.getKey(), stamp)) {
        Files.writeString(request.directory().resolve(file.getKey()), stamp + file.getValue());
      }
    }
    if (kept.isEmpty()) return;
    request
        .reporter()
        .warn(
            null,
            "kept "
                + Prose.enumeration(kept)
                + ", which may not fit the model any more; Overwrite -> True replaces "
                + (kept.size() == 1 ? "it" : "them"));
  }

  private boolean mayReplace(String name, String stamp) {
    if (overwrite.equals(Exprs.TRUE)) return true;
    Optional<String> earlier = earlier(name);
    if (earlier.isEmpty()) return true;
    String text = earlier.get();
    boolean untouched = text.startsWith(stamp(text.substring(text.indexOf('\n') + 1)));
    if (!overwrite.equals(Exprs.FALSE)
        && (untouched || request.reporter().confirm(name + " was edited. Overwrite it?"))) {
      return true;
    }
    // If the stamp is the present one, the user edited what would be written again.
    if (text.contains(stamp)) {
      if (!untouched) request.reporter().note("Kept " + name + ", which was edited");
    } else {
      kept.add(name);
    }
    return false;
  }

  /** A file that cannot be read as text counts as edited. */
  private Optional<String> earlier(String name) {
    try {
      return request.earlier(name);
    } catch (FeynixException e) {
      request.session().checkpoint();
      return Optional.of("");
    }
  }
}
