package org.feynix.jupyter.internal;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.feynix.api.ExpressionService;
import org.feynix.api.FeynixException;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.application.Notebooks;
import org.feynix.jupyter.internal.cells.Bundles;
import org.feynix.jupyter.internal.cells.Cells;
import org.feynix.jupyter.internal.cells.CountertermFunction;
import org.feynix.jupyter.internal.display.Plots;
import org.feynix.jupyter.internal.kernel.Kernel;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Installs the kernel, runs it, and converts notebooks for it. */
@Component
public final class NotebookService implements Notebooks {
  private final BundleContext context;
  private final ExpressionService expressions;

  @Activate
  public NotebookService(BundleContext context, @Reference ExpressionService expressions) {
    this.context = context;
    this.expressions = expressions;
  }

  @Override
  public Path install(Session session, Optional<Path> prefix, List<String> options) {
    Path file = KernelSpec.folder(prefix).resolve("kernel.json");
    try {
      Files.createDirectories(KernelSpec.folder(prefix));
    } catch (IOException e) {
      throw FeynixException.of("write", file, e);
    }
    session.writeText(file, json(KernelSpec.of(options)));
    return file;
  }

  @Override
  public void convert(Session session, Path notebook, Path target) {
    String text = session.readText(notebook);
    String name = String.valueOf(notebook.getFileName());
    session.writeText(
        target, json(Conversion.of(expressions.cells(text, name), name, session.reporter())));
  }

  private static String json(Object tree) {
    return new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create()
            .toJson(tree)
        + "\n";
  }

  @Override
  public void serve(Path connectionFile, Function<Reporter, Session> sessions) {
    Bundles bundles = new Bundles(context);
    // These only show things, so scripts do without them.
    context.registerService(LanguageFunction.class, new Plots(), null);
    context.registerService(LanguageFunction.class, new CountertermFunction(bundles), null);
    String version = context.getBundle().getVersion().toString();
    new Kernel(connectionFile, new Cells(bundles, sessions), version).run();
  }
}
