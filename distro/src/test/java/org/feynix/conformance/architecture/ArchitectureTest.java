package org.feynix.conformance.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.core.importer.Locations;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWiring;

/** The boundaries of the microkernel, in the classes and in a running framework. */
class ArchitectureTest {
  private static JavaClasses classes;

  @BeforeAll
  static void importClasses() throws IOException {
    List<Location> places = new ArrayList<>(Locations.ofPackage("org.feynix.launcher"));
    for (Path jar : ownJars()) places.add(Location.of(URI.create("jar:" + jar.toUri() + "!/")));
    classes =
        new ClassFileImporter()
            .withImportOption(place -> place.contains("/org/feynix/"))
            .importLocations(places);
  }

  private static List<Path> ownJars() throws IOException {
    try (Stream<Path> files = Files.walk(Product.HOME.resolve("bundles"))) {
      return files.filter(file -> file.getFileName().toString().startsWith("feynix-")).toList();
    }
  }

  private static Bundle bundle(Product platform, String name) {
    return Arrays.stream(platform.context().getBundles())
        .filter(bundle -> bundle.getSymbolicName().equals("org.feynix." + name))
        .findFirst()
        .orElseThrow();
  }

  private static Set<String> services(Bundle bundle) {
    return Arrays.stream(bundle.getRegisteredServices())
        .flatMap(reference -> Stream.of((String[]) reference.getProperty("objectClass")))
        .map(name -> name.replaceFirst(".*\\.", ""))
        .collect(Collectors.toSet());
  }

  @Test
  void bundlesMeetOnlyThroughTheApiAndTheAlgebra() {
    slices()
        .matching("org.feynix.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(),
            JavaClass.Predicates.resideInAnyPackage("org.feynix.api..", "org.feynix.algebra.."))
        .check(classes);
  }

  @Test
  void symjaStaysBehindItsBridge() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.feynix.expression.internal.symja..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.matheclipse..")
        .check(classes);
  }

  @Test
  void theKernelKnowsOnlyItsOwnApi() {
    String[] kernel = {
      "org.feynix.api",
      "org.feynix.api.expr",
      "org.feynix.api.model",
      "org.feynix.expression..",
      "org.feynix.model.."
    };
    noClasses()
        .that()
        .resideInAnyPackage(kernel)
        .should()
        .dependOnClassesThat(resideInAPackage("org.feynix..").and(resideOutsideOfPackages(kernel)))
        .check(classes);
  }

  /** The two packages of the exception are released as they are. */
  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("org.feynix.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(resideInAPackage("..api.expr"), resideInAPackage("org.feynix.api"))
        .check(classes);
  }

  @Test
  void noImplementationPackageHasMoreThanFifteenClasses() {
    Map<String, Long> sizes =
        classes.stream()
            .filter(
                type ->
                    !type.getName().matches(".*(\\$.*|package-info)")
                        && type.getPackageName().contains(".internal"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertTrue(sizes.size() > 50);
    sizes.values().removeIf(size -> size <= 15);
    assertEquals(Map.of(), sizes);
  }

  /** Bundles ask each other through typed services. A final dollar marks a private symbol. */
  @Test
  void noHiddenFunctionIsKnownToASecondBundle() throws Exception {
    BundleContext context = Product.platform().context();
    List<String> names =
        context.getServiceReferences(LanguageFunction.class, null).stream()
            .flatMap(reference -> context.getService(reference).names().stream())
            .toList();
    assertTrue(names.contains("FeynmanRules"));
    for (String name : names) {
      if (name.endsWith("$")) {
        List<Path> users = jarsThatMention(name);
        assertEquals(1, users.size(), name + " is in " + users);
      }
    }
  }

  private static List<Path> jarsThatMention(String text) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path file : ownJars()) {
      try (JarFile jar = new JarFile(file.toFile())) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (!entry.getName().startsWith("org/feynix/")) continue;
          byte[] bytes = jar.getInputStream(entry).readAllBytes();
          if (new String(bytes, StandardCharsets.ISO_8859_1).contains(text)) {
            found.add(file);
            break;
          }
        }
      }
    }
    return found;
  }

  @Test
  void theAlgebraKnowsNoSession() {
    noClasses()
        .that()
        .resideInAPackage("org.feynix.algebra..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Session.class)
        .check(classes);
  }

  @Test
  void theAlgebraIsAProvisionalLibraryThatTheApiDoesNotNeed() {
    Bundle algebra = bundle(Product.platform(), "algebra");
    assertNull(algebra.getRegisteredServices());
    List<BundleCapability> exports =
        algebra.adapt(BundleWiring.class).getCapabilities("osgi.wiring.package");
    assertFalse(exports.isEmpty());
    for (BundleCapability export : exports) {
      assertEquals("provisional", export.getAttributes().get("status"), export.toString());
    }
    noClasses()
        .that()
        .resideInAPackage("org.feynix.api..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.feynix.algebra..")
        .check(classes);
  }

  @Test
  void theKernelOffersItsTwoServicesAndNothingElse() {
    assertEquals(Set.of("ExpressionService"), services(bundle(Product.platform(), "expression")));
    assertEquals(
        Set.of("ModelService", "LanguageFunction"), services(bundle(Product.platform(), "model")));
    assertEquals(Set.of("Exporter"), services(bundle(Product.platform(), "ufo")));
  }

  @Test
  void onlyApiContractsAndAlgebraExportPackages() throws IOException {
    Set<String> exporters = new TreeSet<>();
    for (Path file : ownJars()) {
      try (JarFile jar = new JarFile(file.toFile())) {
        Attributes headers = jar.getManifest().getMainAttributes();
        if (headers.getValue("Export-Package") != null) {
          exporters.add(headers.getValue("Bundle-SymbolicName"));
        }
      }
    }
    assertEquals(Set.of("org.feynix.api", "org.feynix.contracts", "org.feynix.algebra"), exporters);
  }

  @Test
  void bundlesComeAndGoWhileAModelStaysLoaded(@TempDir Path directory) throws Exception {
    try (Product platform = Product.without("cli")) {
      Lab lab = new Lab(platform, directory, 1);
      lab.run("LoadModel[\"two-scalars\"]");
      for (String name : List.of("ufo", "decays", "rules")) {
        bundle(platform, name).stop();
        assertEquals(50, lab.number("MM[1, 2]"));
        String message =
            assertThrows(
                    FeynixException.class,
                    () -> lab.run(name.equals("rules") ? "FeynmanRules[L]" : "WriteUFO[L]"))
                .getMessage();
        assertTrue(message.contains("org.feynix." + name), message);
        bundle(platform, name).start();
      }
      lab.run("WriteUFO[L]");
      assertTrue(Files.exists(directory.resolve("TwoScalars_UFO/vertices.py")));
    }
  }
}
