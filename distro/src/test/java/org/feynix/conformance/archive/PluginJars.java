package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Small plugins of one class each, compiled against the published API. */
final class PluginJars {
  private static final String IMPORTS =
      """
      package made;
      import java.nio.file.*;
      import java.util.*;
      import org.feynix.api.*;
      import org.feynix.api.export.*;
      import org.feynix.api.expr.*;
      import org.osgi.framework.*;
      """;

  private final Path directory;
  private final Map<String, String> classes;

  /** Compiles classes, each given by its name and by what follows that in its declaration. */
  PluginJars(Installation feynix, Map<String, String> classes) throws IOException {
    this.directory = Files.createTempDirectory(feynix.user(), "classes");
    this.classes = classes;
    List<Path> sources = new ArrayList<>();
    for (String name : classes.keySet()) {
      sources.add(
          Files.writeString(
              directory.resolve(name + ".java"),
              IMPORTS + "public class " + name + " " + classes.get(name)));
    }
    compile(
        directory,
        sources,
        feynix.home().resolve("sdk/feynix-api.jar"),
        feynix.home().resolve("lib/org.apache.felix.framework.jar"));
  }

  static void compile(Path target, List<Path> sources, Path... libraries) {
    String path =
        Stream.of(libraries).map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    String[] arguments =
        Stream.concat(
                Stream.of(
                    "--release",
                    "17",
                    "-nowarn",
                    "-proc:none",
                    "-cp",
                    path,
                    "-d",
                    target.toString()),
                sources.stream().map(Path::toString))
            .toArray(String[]::new);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments),
        messages::toString);
  }

  /** The declaration of an exporter that runs some statements. */
  static String exporter(String format, String statements) {
    return "implements Exporter { public String format() { return \""
        + format
        + "\"; }"
        + " public String description() { return \"a test\"; }"
        + " public void export(ExportRequest request) throws java.io.IOException {"
        + statements
        + "} }";
  }

  /** Writes the bundle of a class, which is its component or else its activator. */
  Path write(Path jar, String name, Map<String, String> headers) throws IOException {
    String type = classes.get(name).split(" ")[1];
    Manifest manifest = new Manifest();
    Map<String, String> all =
        new HashMap<>(
            Map.of(
                "Manifest-Version", "1.0",
                "Bundle-ManifestVersion", "2",
                "Bundle-SymbolicName", name,
                "Import-Package",
                    "org.feynix.api,org.feynix.api.export,org.feynix.api.expr,org.osgi.framework"));
    all.putAll(
        type.equals("BundleActivator")
            ? Map.of("Bundle-Activator", "made." + name)
            : Map.of("Service-Component", "component.xml"));
    all.putAll(headers);
    all.forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("made/" + name + ".class"));
      Files.copy(directory.resolve("made/" + name + ".class"), out);
      out.putNextEntry(new JarEntry("component.xml"));
      out.write(
          """
          <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%1$s">
            <implementation class="made.%1$s"/>
            <service><provide interface="org.feynix.api.%2$s"/></service>
          </scr:component>
          """
              .formatted(name, type.equals("Exporter") ? "export.Exporter" : type)
              .getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }
}
