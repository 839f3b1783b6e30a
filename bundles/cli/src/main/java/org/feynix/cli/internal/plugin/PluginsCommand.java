package org.feynix.cli.internal.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.feynix.api.LanguageFunction;
import org.feynix.api.check.Check;
import org.feynix.api.export.Exporter;
import org.feynix.api.validation.Generator;
import org.feynix.cli.internal.session.Console;
import org.feynix.cli.internal.session.Services;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import picocli.CommandLine.Command;

/** {@code feynix plugins}. */
@Command(
    name = "plugins",
    description = "List the bundles and what they contribute, or start a plugin of your own.",
    subcommands = NewPluginCommand.class)
public final class PluginsCommand implements Runnable {
  private static final String ROW = "%-32s %-20s %s";

  private final BundleContext context;
  private final Console console;
  private final Plugins plugins;

  public PluginsCommand(Services services, Plugins plugins) {
    this.context = services.context();
    this.console = services.console();
    this.plugins = plugins;
  }

  @Override
  public void run() {
    // The lock keeps the watcher from uninstalling a bundle while it is described.
    synchronized (plugins) {
      for (Bundle bundle : context.getBundles()) describe(bundle);
      plugins.states().forEach(this::describe);
    }
    plugins.folders().forEach(folder -> console.note("Plugin folder: " + folder));
  }

  private void describe(Bundle bundle) {
    String state = bundle.getState() == Bundle.ACTIVE ? "active" : "not active";
    console.print(String.format(ROW, bundle.getSymbolicName(), bundle.getVersion(), state));
    if (String.valueOf(bundle.getSymbolicName()).startsWith("org.apache.felix")) return;
    contributions(bundle).forEach(line -> console.print("    " + line));
  }

  private void describe(PluginJar jar, String reason) {
    if (reason.isEmpty()) return;
    console.print(
        String.format(
            ROW,
            jar.name.isEmpty() ? jar.file.getFileName() : jar.name,
            jar.name.isEmpty() ? "" : jar.version,
            jar.fault.isEmpty() ? "set aside" : "failed"));
    console.print("    file: " + jar.file + "\n    cause: " + reason);
  }

  private List<String> contributions(Bundle bundle) {
    List<String> lines = new ArrayList<>();
    Set<String> functions = new TreeSet<>();
    for (Object service : PluginTrial.contributions(context, bundle)) {
      try {
        if (service instanceof LanguageFunction function) functions.addAll(function.names());
        if (service instanceof Check check) lines.add("check: " + check.name());
        if (service instanceof Generator generator) lines.add("generator: " + generator.name());
        if (service instanceof Exporter exporter) {
          lines.add("format: " + PluginTrial.format(exporter));
        }
      } catch (RuntimeException | Error e) {
        lines.add("cause: it throws " + PluginTrial.cause(e));
      }
    }
    for (ServiceReference<?> reference : PluginTrial.services(bundle)) {
      for (String type : (String[]) reference.getProperty(Constants.OBJECTCLASS)) {
        if (type.endsWith("Service")) lines.add("service: " + type.replaceFirst(".*\\.", ""));
      }
    }
    Collections.sort(lines);
    if (!functions.isEmpty()) lines.add("functions: " + String.join(", ", functions));
    new PluginTrial(context, bundle).awaited().forEach(type -> lines.add("waits for: " + type));
    for (PluginJar jar : plugins.states().keySet()) {
      if (bundle.equals(jar.bundle) && !bundle.getLocation().startsWith("reference:")) {
        lines.add("file: " + jar.file);
      }
    }
    return lines;
  }
}
