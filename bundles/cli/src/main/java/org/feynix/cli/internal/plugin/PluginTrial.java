package org.feynix.cli.internal.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.LanguageFunction;
import org.feynix.api.check.Check;
import org.feynix.api.export.Exporter;
import org.feynix.api.validation.Generator;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.osgi.service.component.runtime.dto.UnsatisfiedReferenceDTO;

/** Starts a plugin and asks it what Feynix will ask it later, to learn whether it is sound. */
record PluginTrial(BundleContext context, Bundle bundle) {
  private static final Pattern PACKAGE =
      Pattern.compile(
          "osgi\\.wiring\\.package=([\\w.]+)\\)"
              + "(?:\\(version>=([\\w.]+)\\))?(?:\\(!\\(version>=([\\w.]+)\\))?");
  private static final Pattern JAVA = Pattern.compile("osgi\\.ee=JavaSE\\)\\(version=([\\d.]+)");

  /** The reason why the bundle cannot be used, if there is one. */
  Optional<String> fault() {
    try {
      if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null) return Optional.empty();
      bundle.start();
      for (ServiceReference<?> reference : services(bundle)) {
        Object service = context.getService(reference);
        List<String> types = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
        for (Class<?> type : List.of(Exporter.class, LanguageFunction.class)) {
          if (service != null && types.contains(type.getName()) && !type.isInstance(service)) {
            return Optional.of("it has a copy of Feynix's API inside, which it must import");
          }
        }
      }
      return failedComponent().or(this::clash);
    } catch (BundleException e) {
      return Optional.of(
          e.getType() == BundleException.RESOLVE_ERROR
              ? unresolved(String.valueOf(e.getMessage()))
              : "it fails to start: " + cause(e));
    } catch (RuntimeException | ClassNotFoundException | Error e) {
      return Optional.of("it throws " + cause(e));
    }
  }

  /** The innermost cause, on one line. */
  static String cause(Throwable failure) {
    Throwable inner = failure.getCause();
    return inner != null ? cause(inner) : failure.toString().replaceAll("\\s+", " ");
  }

  private static String unresolved(String message) {
    Matcher java = JAVA.matcher(message);
    if (java.find()) return "it needs Java " + java.group(1);
    Matcher needed = PACKAGE.matcher(message);
    if (!needed.find()) return "it cannot be resolved: " + message;
    return "it needs the package "
        + needed.group(1)
        + (needed.group(2) == null ? "" : " from version " + needed.group(2))
        + (needed.group(3) == null ? "" : " and below " + needed.group(3))
        + ", which no bundle exports";
  }

  private ServiceComponentRuntime runtime() {
    return context.getService(context.getServiceReference(ServiceComponentRuntime.class));
  }

  private Optional<String> failedComponent() throws ClassNotFoundException {
    Collection<ComponentDescriptionDTO> components = runtime().getComponentDescriptionDTOs(bundle);
    if (components.isEmpty() && bundle.getHeaders().get("Service-Component") != null) {
      return Optional.of("the descriptions of its components cannot be read");
    }
    for (ComponentDescriptionDTO component : components) {
      bundle.loadClass(component.implementationClass);
      for (ComponentConfigurationDTO state : runtime().getComponentConfigurationDTOs(component)) {
        if (state.state != ComponentConfigurationDTO.FAILED_ACTIVATION) continue;
        // The failure is the text of a stack trace.
        String cause =
            state
                .failure
                .lines()
                .reduce((outer, line) -> line.startsWith("Caused by: ") ? line : outer)
                .orElse("")
                .replace("Caused by: ", "");
        return Optional.of("its component " + component.name + " throws " + cause);
      }
    }
    return Optional.empty();
  }

  /** The services for which components of the bundle wait. */
  Set<String> awaited() {
    Set<String> names = new TreeSet<>();
    for (ComponentDescriptionDTO component : runtime().getComponentDescriptionDTOs(bundle)) {
      for (ComponentConfigurationDTO state : runtime().getComponentConfigurationDTOs(component)) {
        for (UnsatisfiedReferenceDTO missing : state.unsatisfiedReferences) {
          Arrays.stream(component.references)
              .filter(reference -> reference.name.equals(missing.name))
              .forEach(reference -> names.add(reference.interfaceName));
        }
      }
    }
    return names;
  }

  /** With two owners of a name, the user could not tell whose result it is. */
  private Optional<String> clash() {
    Set<String> claims = claims(bundle);
    if (claims.isEmpty() || isExportService(bundle)) return Optional.empty();
    for (Bundle other : context.getBundles()) {
      if (other.equals(bundle) || isExportService(other)) continue;
      Set<String> taken;
      try {
        taken = claims(other);
      } catch (RuntimeException | Error e) {
        // That is the other bundle's fault.
        continue;
      }
      for (String claim : claims) {
        if (taken.contains(claim)) {
          return Optional.of(claim + " belongs to " + other.getSymbolicName() + " already");
        }
      }
    }
    return Optional.empty();
  }

  /** The functions that the export service offers are those of the exporters. */
  private static boolean isExportService(Bundle other) {
    return "org.feynix.export".equals(other.getSymbolicName());
  }

  private Set<String> claims(Bundle owner) {
    Set<String> claims = new TreeSet<>();
    for (Object service : contributions(context, owner)) {
      if (service instanceof Exporter exporter) {
        claims.add("the format " + format(exporter).toLowerCase(Locale.ROOT));
        claims.add("the function " + exporter.functionName());
      }
      if (service instanceof LanguageFunction function) {
        function.names().forEach(name -> claims.add("the function " + name));
      }
    }
    return claims;
  }

  /** An exporter's format, if it can say all that the export service needs to know of it. */
  static String format(Exporter exporter) {
    Objects.requireNonNull(exporter.description(), "description() is null");
    Objects.requireNonNull(exporter.directorySuffix(), "directorySuffix() is null");
    Objects.requireNonNull(exporter.functionName(), "functionName() is null");
    exporter.options().forEach(option -> Objects.requireNonNull(option.defaultValue()));
    return Objects.requireNonNull(exporter.format(), "format() is null");
  }

  static List<ServiceReference<?>> services(Bundle owner) {
    return List.of(
        Objects.requireNonNullElse(owner.getRegisteredServices(), new ServiceReference<?>[0]));
  }

  /** The exporters, script functions, checks and generators of a bundle. */
  static List<Object> contributions(BundleContext context, Bundle owner) {
    List<Object> found = new ArrayList<>();
    for (ServiceReference<?> reference : services(owner)) {
      List<String> types = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
      if (Stream.of(Exporter.class, LanguageFunction.class, Check.class, Generator.class)
          .anyMatch(type -> types.contains(type.getName()))) {
        Optional.ofNullable(context.getService(reference)).ifPresent(found::add);
      }
    }
    return found;
  }
}
