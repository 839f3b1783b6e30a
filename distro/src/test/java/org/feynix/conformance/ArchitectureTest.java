package org.feynix.conformance;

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
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.launcher.Platform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWiring;

/** The boundaries of the microkernel, in the classes and in a running framework. */
class ArchitectureTest {
  private static JavaClasses classes;

  @BeforeAll
  static void importClasses() {
    classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.feynix");
  }

  private static Bundle bundle(Platform platform, String name) {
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
  void theKernelKnowsNothingOfVerticesAndExporters() {
    noClasses()
        .that()
        .resideInAnyPackage("org.feynix.expression..", "org.feynix.model..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.feynix.api.vertex", "org.feynix.api.export", "org.feynix.algebra..")
        .check(classes);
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
  void onlyTheApiAndTheAlgebraExportPackages() {
    for (Bundle bundle : Product.platform().context().getBundles()) {
      if (bundle.getSymbolicName().startsWith("org.feynix")
          && !bundle.getSymbolicName().equals("org.feynix.algebra")) {
        assertEquals(
            List.of(),
            bundle.adapt(BundleWiring.class).getCapabilities("osgi.wiring.package"),
            bundle.getSymbolicName());
      }
    }
  }

  @Test
  void bundlesComeAndGoWhileAModelStaysLoaded(@TempDir Path directory) throws Exception {
    try (Platform platform = Product.without("cli")) {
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
