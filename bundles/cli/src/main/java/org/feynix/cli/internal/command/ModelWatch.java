package org.feynix.cli.internal.command;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.cli.internal.plugin.Plugins;
import org.feynix.cli.internal.session.Console;
import org.feynix.cli.internal.session.Services;
import org.feynix.cli.internal.session.Stamp;
import picocli.CommandLine.ParameterException;

/** Does a job again whenever a file of its model or a plugin changes, until it is interrupted. */
final class ModelWatch {
  private final Services services;
  private final Plugins plugins;
  private final Set<Path> files = new HashSet<>();

  /** The names are those of the command line, so some may be those of bundled models. */
  ModelWatch(Services services, Plugins plugins, List<String> names) {
    this.services = services;
    this.plugins = plugins;
    names.forEach(name -> files.add(services.resolve(name).toAbsolutePath().normalize()));
  }

  void run(Consumer<Services> job) {
    plugins.watch(services::console);
    try {
      for (boolean first = true; ; first = false) {
        // Taken beforehand, so that a change during the job is not lost.
        Map<Path, Optional<Stamp>> seen = stamps();
        int bundles = plugins.changes();
        attempt(job, first);
        stamps().forEach(seen::putIfAbsent);
        services.console().note("Watching for changes; Ctrl-C ends");
        while (stamps().equals(seen) && plugins.changes() == bundles) Stamp.pause();
        // An editor may save in several steps.
        do {
          seen = stamps();
          Stamp.pause();
        } while (!stamps().equals(seen));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Map<Path, Optional<Stamp>> stamps() {
    Map<Path, Optional<Stamp>> stamps = new HashMap<>();
    files.forEach(file -> stamps.put(file, Stamp.of(file)));
    return stamps;
  }

  private void attempt(Consumer<Services> job, boolean first) {
    Console console = services.console().withoutSessions();
    try {
      job.accept(services.with(console));
    } catch (ParameterException e) {
      if (first) throw e;
      console.fail(new FeynixException(String.valueOf(e.getMessage())));
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      console.fail(e);
      if (e instanceof FeynixException all) {
        all.faults().forEach(fault -> fault.location().ifPresent(this::add));
      }
    }
    console.sessions().forEach(this::addSources);
  }

  /** The files that came in by Get: any that defines something, and any beside a known one. */
  private void addSources(Session session) {
    for (List<Expr> assignments : session.assignments().values()) {
      assignments.forEach(
          assignment -> session.locate(assignment, assignment).ifPresent(this::add));
    }
    Path here = Path.of("").toAbsolutePath();
    for (Path folder : files.stream().map(file -> file.resolveSibling("")).distinct().toList()) {
      for (File other : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
        Path file = other.toPath();
        String shown = (file.startsWith(here) ? here.relativize(file) : file).toString();
        if (session.sourceLine(new Location(shown, 1, 1)).isPresent()) files.add(file);
      }
    }
  }

  private void add(Location location) {
    File file = new File(location.file());
    if (file.isFile()) files.add(file.toPath().toAbsolutePath().normalize());
  }
}
