package org.feynix.latex.internal.document;

import static org.feynix.api.expr.Exprs.symbol;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.latex.internal.labels.Prose;

/** Writes the files of the document, but leaves in place those that the user has edited. */
public final class Revisions {

  private final ExportRequest request;
  private final Expr overwrite;
  private final List<String> kept = new ArrayList<>();

  public Revisions(ExportRequest request) {
    this.request = request;
    this.overwrite = request.option("Overwrite");
    if (!List.of(Exprs.TRUE, Exprs.FALSE, symbol("Automatic")).contains(overwrite)) {
      throw new FeynixException("Overwrite must be True, False or Automatic, but is " + overwrite);
    }
  }

  public void write(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      String stamp = request.session().files().stamp(file.getValue());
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
    boolean untouched = !request.isEdited(name);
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
