package org.feynix.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.feynix.api.LanguageFunction;
import org.feynix.api.export.Exporter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import picocli.CommandLine.Command;

/** {@code feynix plugins}. */
@Command(name = "plugins", description = "List the bundles and what they contribute.")
final class PluginsCommand implements Runnable {
  private final BundleContext context;
  private final Console console;

  PluginsCommand(BundleContext context, Services services) {
    this.context = context;
    this.console = services.console();
  }

  @Override
  public void run() {
    for (Bundle bundle : context.getBundles()) {
      console.print(
          String.format(
              "%-32s %-20s %s",
              bundle.getSymbolicName(),
              bundle.getVersion(),
              bundle.getState() == Bundle.ACTIVE ? "active" : "not active"));
      if (!String.valueOf(bundle.getSymbolicName()).startsWith("org.apache.felix")
          && bundle.getRegisteredServices() != null) {
        contributions(bundle).forEach(line -> console.print("    " + line));
      }
    }
  }

  private List<String> contributions(Bundle bundle) {
    List<String> lines = new ArrayList<>();
    Set<String> functions = new TreeSet<>();
    for (ServiceReference<?> reference : bundle.getRegisteredServices()) {
      Object service = context.getService(reference);
      if (service instanceof LanguageFunction function) functions.addAll(function.names());
      if (service instanceof Exporter exporter) lines.add("format: " + exporter.format());
      Arrays.stream((String[]) reference.getProperty("objectClass"))
          .filter(type -> type.endsWith("Service"))
          .forEach(type -> lines.add("service: " + type.replaceFirst(".*\\.", "")));
    }
    Collections.sort(lines);
    if (!functions.isEmpty()) lines.add("functions: " + String.join(", ", functions));
    return lines;
  }
}
