package org.feynix.shell.internal.workspace;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.felix.service.command.Process;
import org.apache.felix.service.threadio.ThreadIO;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** The open models, of which one is current, and the services that they are worked on with. */
public final class Workspace {
  public final Output output = new Output();
  public final BundleContext context;

  private final BiFunction<Path, Reporter, Session> sessions;
  private final Map<String, OpenModel> models = new LinkedHashMap<>();
  private @Nullable String current;

  public Workspace(BundleContext context, BiFunction<Path, Reporter, Session> sessions) {
    this.context = context;
    this.sessions = sessions;
  }

  /** Services are looked up for each use, since bundles come and go. */
  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
  }

  /** A service, which the bundle org.feynix.{@code provider} has. */
  public <T> T service(Class<T> type, String provider) {
    return find(type).orElseThrow(() -> missing(provider));
  }

  public static FeynixException missing(String provider) {
    return new FeynixException(
        "this needs the bundle org.feynix." + provider + ", which is not running");
  }

  /** The directory of the shell, for a command that is running. */
  public static Path directory() {
    return Process.Utils.current().job().session().currentDir();
  }

  /** A session with the shell's limits and sandbox. */
  public Session open(Path directory, Reporter reporter) {
    return sessions.apply(directory, reporter);
  }

  /** A session with nothing in it, which has no name yet. */
  public OpenModel create(Path directory) {
    return new OpenModel(
        open(directory, output), directory, output, find(ThreadIO.class).orElseThrow());
  }

  /** Makes a model the current one, in place of any with that name. */
  public synchronized void put(String name, OpenModel model) {
    Optional.ofNullable(models.put(name, model)).ifPresent(OpenModel::close);
    current = name;
  }

  public synchronized void use(String name) {
    named(name);
    current = name;
  }

  public synchronized void close(String name) {
    named(name).close();
    models.remove(name);
    if (name.equals(current)) current = models.keySet().stream().reduce((a, b) -> b).orElse(null);
  }

  public synchronized Map<String, OpenModel> all() {
    return new LinkedHashMap<>(models);
  }

  public synchronized Optional<String> currentName() {
    return Optional.ofNullable(current);
  }

  /** The name given, or that of the current model if it is empty. */
  public synchronized String nameOrCurrent(String name) {
    if (!name.isEmpty()) return name;
    return currentName()
        .orElseThrow(() -> new FeynixException("no model is open; begin with, say, load sm"));
  }

  /** The model of that name, or the current one if the name is empty. */
  public synchronized OpenModel named(String name) {
    OpenModel model = models.get(nameOrCurrent(name));
    if (model == null) {
      throw new FeynixException(
          "no model is open as " + name + Spelling.hint(name, List.copyOf(models.keySet())));
    }
    return model;
  }

  /** Like {@link #named}, but code may be evaluated before any model is loaded. */
  public synchronized OpenModel forCode(String name) {
    if (name.isEmpty() && current == null) put("main", create(directory()));
    return named(name);
  }
}
