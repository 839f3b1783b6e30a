package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;

/** Finds the model file that {@code WriteCT} names, where FeynArts would or we have written it. */
final class Lookup {
  private Lookup() {}

  static Path modelFile(Session session, String model) {
    String stem = model.replaceFirst("(\\.mod|[/\\\\]+)$", "");
    String last = stem.replaceFirst("(?s).*[/\\\\]", "");
    List<String> folders = new ArrayList<>(List.of("", "Models/"));
    for (Expr folder : session.evaluate(symbol("$ModelPath")).items()) {
      if (folder instanceof Text) folders.add(folder.text() + "/");
    }
    for (String folder : folders) {
      for (String name : List.of(stem, stem + "/" + last)) {
        Path file = session.find(folder + name + ".mod");
        if (exists(session, file)) return file;
      }
    }
    throw new FeynixException(
        "there is no model file "
            + stem
            + ".mod; WriteFeynArtsOutput writes it from a result of OnShellRenormalization");
  }

  /** As the running code sees it, which may be in a sandbox. */
  static boolean exists(Session session, Path file) {
    return session.evaluate(call("FileExistsQ", new Text(file.toString()))).equals(Exprs.TRUE);
  }
}
