package org.feynix.cli.internal.plugin;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.feynix.api.Reporter;
import org.feynix.cli.internal.session.Stamp;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Keeps the running bundles in step with the jars in the plugin folders and in the distribution.
 * What runs depends on the folders alone, so a shell and a headless run see the same.
 */
public final class Plugins {
  /** Sessions and the running command are made of these, so they stay for the whole run. */
  private static final Pattern KERNEL =
      Pattern.compile(
          "org\\.feynix\\.(api|contracts|algebra|expression|model|cli|shell)"
              + "|org\\.(osgi|apache\\.felix)\\..*");

  private static final int REFRESH_SECONDS = 30;

  private final BundleContext context;
  private final Path builtIn =
      Path.of(System.getProperty("feynix.home", "."), "bundles").toAbsolutePath();
  private final Set<Path> named = new LinkedHashSet<>();
  private final Set<String> kernelNames = new HashSet<>();
  private final Set<Path> kernelFiles = new HashSet<>();

  /** In order of precedence. */
  private Map<Path, PluginJar> jars = new LinkedHashMap<>();

  private boolean loaded;
  private volatile int changes;

  public Plugins(BundleContext context) {
    this.context = context;
  }

  /** Adds the folders of {@code --plugins}. */
  public synchronized void add(Collection<Path> folders) {
    folders.forEach(folder -> named.add(folder.toAbsolutePath().normalize()));
  }

  /** The plugin folders, in order of precedence. */
  public synchronized Set<Path> folders() {
    Set<Path> all = new LinkedHashSet<>(named);
    Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.requireNonNullElse(System.getenv("FEYNIX_PLUGINS"), ""))
        .filter(entry -> !entry.isEmpty())
        .forEach(entry -> all.add(Path.of(entry).toAbsolutePath().normalize()));
    String data = System.getProperty("feynix.data", "");
    if (!data.isEmpty()) all.add(Path.of(data, "plugins").toAbsolutePath().normalize());
    return all;
  }

  /** When this returns, every sound plugin is live. Only the first call has work to do. */
  public synchronized void load(Reporter reporter) {
    if (loaded) return;
    loaded = true;
    for (Path folder : named) {
      if (!folder.toFile().isDirectory()) reporter.warn(null, "there is no folder " + folder);
    }
    adopt();
    update(listing());
    for (PluginJar jar : jars.values()) {
      if (!jar.fault.isEmpty()) reporter.warn(null, complaint(jar));
    }
  }

  private static String complaint(PluginJar jar) {
    return "the plugin " + jar.file + " is not loaded: " + jar.fault;
  }

  /** Takes over what the launcher has started. What it could not start is tried again later. */
  private void adopt() {
    Map<String, Bundle> installed = new HashMap<>();
    for (Bundle bundle : context.getBundles()) {
      if (KERNEL.matcher(String.valueOf(bundle.getSymbolicName())).matches()) {
        kernelNames.add(bundle.getSymbolicName());
      }
      installed.put(bundle.getLocation().replace("%25", "%"), bundle);
    }
    List<Bundle> failed = new ArrayList<>();
    for (Map.Entry<Path, Stamp> entry : listing(builtIn).entrySet()) {
      Bundle bundle = installed.get("reference:file:" + entry.getKey());
      if (bundle == null) continue;
      if (kernelNames.contains(bundle.getSymbolicName())) {
        kernelFiles.add(entry.getKey());
      } else if (bundle.getState() == Bundle.ACTIVE && bundle.getSymbolicName() != null) {
        jars.put(entry.getKey(), new PluginJar(entry.getKey(), entry.getValue(), bundle));
      } else {
        failed.add(bundle);
      }
    }
    uninstall(failed);
  }

  private Map<Path, Stamp> listing() {
    Map<Path, Stamp> found = new LinkedHashMap<>();
    folders().forEach(folder -> found.putAll(listing(folder)));
    found.putAll(listing(builtIn));
    found.keySet().removeAll(kernelFiles);
    return found;
  }

  private static Map<Path, Stamp> listing(Path folder) {
    String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
    Arrays.sort(names);
    Map<Path, Stamp> found = new LinkedHashMap<>();
    for (String name : names) {
      if (!name.endsWith(".jar") || name.startsWith(".")) continue;
      Path file = folder.resolve(name);
      Stamp.of(file).ifPresent(stamp -> found.put(file, stamp));
    }
    return found;
  }

  /** Follows the folders from now on, and tells the reporter of each change. */
  public void watch(Supplier<Reporter> reporter) {
    Thread watcher =
        new Thread(
            () -> {
              try {
                Map<Path, Stamp> earlier = Map.of();
                while (true) {
                  Stamp.pause();
                  earlier = poll(earlier, reporter);
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "plugin folders");
    watcher.setDaemon(true);
    watcher.start();
  }

  /** A jar that differs from the earlier listing is still being written, and has to wait. */
  private synchronized Map<Path, Stamp> poll(Map<Path, Stamp> earlier, Supplier<Reporter> to) {
    Map<Path, Stamp> present = listing();
    Map<Path, Stamp> settled = new LinkedHashMap<>();
    present.forEach(
        (file, stamp) -> {
          PluginJar known = jars.get(file);
          if (stamp.equals(earlier.get(file))) {
            settled.put(file, stamp);
          } else if (known != null) {
            settled.put(file, known.stamp);
          }
        });
    Map<PluginJar, String> before = states();
    if (update(settled)) announce(before, to.get());
    return present;
  }

  private void announce(Map<PluginJar, String> before, Reporter reporter) {
    Map<Path, String> earlier = new HashMap<>();
    before.forEach(
        (jar, state) -> {
          earlier.put(jar.file, state);
          if (state.isEmpty() && !jars.containsKey(jar.file)) {
            reporter.note("Withdrew " + jar.name + " (" + jar.file.getFileName() + ")");
          }
        });
    states()
        .forEach(
            (jar, state) -> {
              if (state.equals(before.get(jar))) return;
              String subject = jar.name + " " + jar.version + " (" + jar.file.getFileName() + ")";
              if (!jar.fault.isEmpty()) {
                reporter.warn(null, complaint(jar));
              } else if (state.isEmpty()) {
                reporter.note(
                    ("".equals(earlier.get(jar.file)) ? "Updated " : "Loaded ") + subject);
              } else {
                reporter.note("Set aside " + subject + ": " + state);
              }
            });
  }

  /** For each jar, why it is not installed; nothing if it is. */
  synchronized Map<PluginJar, String> states() {
    Map<PluginJar, String> states = new LinkedHashMap<>();
    for (PluginJar jar : jars.values()) {
      states.put(
          jar,
          jar.bundle != null || !jar.fault.isEmpty()
              ? jar.fault
              : chosen(jar.name).map(other -> other.file + " takes its place").orElse(""));
    }
    return states;
  }

  /** A number that grows whenever the bundles change. */
  public int changes() {
    return changes;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // The callers hold the lock.
  private boolean update(Map<Path, Stamp> listing) {
    Map<Path, PluginJar> next = new LinkedHashMap<>();
    listing.forEach(
        (file, stamp) -> {
          PluginJar known = jars.get(file);
          next.put(file, known != null && known.stamp.equals(stamp) ? known : read(file, stamp));
        });
    if (next.equals(jars)) return false;
    List<PluginJar> gone = new ArrayList<>(jars.values());
    gone.removeAll(next.values());
    jars = next;
    withdraw(gone);
    // What a bundle lacked may have arrived.
    for (PluginJar jar : jars.values()) {
      if (!jar.name.isEmpty()) jar.fault = "";
    }
    boolean settled = false;
    while (!settled) settled = startChosen();
    changes++;
    return true;
  }

  private PluginJar read(Path file, Stamp stamp) {
    PluginJar jar = new PluginJar(file, stamp);
    if (kernelNames.contains(jar.name)) {
      jar.fault = jar.name + " is part of the kernel, which no plugin replaces";
      jar.name = "";
    }
    return jar;
  }

  /** Of the sound jars of one bundle, the latest version in the first folder that has any. */
  private Optional<PluginJar> chosen(String name) {
    List<PluginJar> rivals =
        jars.values().stream().filter(jar -> jar.fault.isEmpty() && jar.name.equals(name)).toList();
    return rivals.stream()
        .filter(jar -> Objects.equals(jar.file.getParent(), rivals.get(0).file.getParent()))
        .max(Comparator.comparing(jar -> jar.version));
  }

  /** Returns false if a jar has turned out faulty, so that the choice must be made again. */
  private boolean startChosen() {
    List<PluginJar> wanted =
        jars.values().stream().filter(jar -> chosen(jar.name).equals(Optional.of(jar))).toList();
    withdraw(jars.values().stream().filter(jar -> !wanted.contains(jar)).toList());
    // A bundle is unresolved again once a library of its has gone. One stopped by the user is not.
    List<PluginJar> fresh =
        wanted.stream()
            .filter(jar -> jar.bundle == null || jar.bundle.getState() == Bundle.INSTALLED)
            .toList();
    for (PluginJar jar : fresh) {
      if (jar.bundle == null) jar.install(context);
    }
    for (PluginJar jar : fresh) {
      if (jar.bundle == null) continue;
      jar.fault = new PluginTrial(context, jar.bundle).fault().orElse("");
      if (!jar.fault.isEmpty()) stop(jar.bundle);
    }
    return fresh.stream().allMatch(jar -> jar.fault.isEmpty());
  }

  private void withdraw(List<PluginJar> leaving) {
    List<Bundle> bundles = new ArrayList<>();
    for (PluginJar jar : leaving) {
      if (jar.bundle != null) bundles.add(jar.bundle);
      jar.bundle = null;
    }
    uninstall(bundles);
  }

  private static void stop(Bundle bundle) {
    try {
      bundle.stop();
    } catch (BundleException | IllegalStateException e) {
      // Its services are gone even if its activator objects.
      if (Boolean.getBoolean("feynix.debug")) e.printStackTrace();
    }
  }

  /** Without the refresh, the framework would keep the class loaders of those that others use. */
  private void uninstall(List<Bundle> bundles) {
    if (bundles.isEmpty()) return;
    for (Bundle bundle : bundles) {
      try {
        bundle.uninstall();
      } catch (BundleException | IllegalStateException e) {
        // The user has uninstalled it in the shell.
        if (Boolean.getBoolean("feynix.debug")) e.printStackTrace();
      }
    }
    CountDownLatch done = new CountDownLatch(1);
    context
        .getBundle(0)
        .adapt(FrameworkWiring.class)
        .refreshBundles(null, event -> done.countDown());
    try {
      done.await(REFRESH_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
