package org.feynix.conformance.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.zip.ZipFile;
import org.feynix.lab.Product;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages of {@code feynix serve} in headless Chromium. */
class BrowserTest {
  @TempDir static Path directory;
  private static Served server;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    assumeTrue(Browser.find("chromium").isPresent() && Browser.find("chromedriver").isPresent());
    server = new Served(directory, "--workers=2");
    browser = new Browser(directory);
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) browser.close();
    if (server != null) server.close();
  }

  private static void upload(String name, Path file, String lagrangian) throws Exception {
    browser.open(server.link);
    browser.click("button", "New model");
    browser.type("[name=model]", file.toString());
    browser.type("[name=name]", name);
    browser.type("[name=lagrangian]", lagrangian);
    browser.picture("upload");
    browser.click("button", "Upload");
  }

  private static Path downloaded(String name) throws Exception {
    Path file = directory.resolve(name);
    Served.await(name, () -> Files.exists(file) && Files.size(file) > 0);
    return file;
  }

  private static void tab(String title, String selector, String text) throws Exception {
    browser.click(".tabs a", title);
    browser.await(".tabs a[aria-current]", title);
    browser.await(selector, text);
    browser.picture(title);
  }

  @Test
  void theStandardModelIsExploredExportedAndValidatedInTwoGauges() throws Exception {
    upload("Standard Model", Product.MODELS.resolve("sm.fr").toRealPath(), "LSM");
    tab("Findings", "#summary", "The model loads. Errors: 0");
    tab("Particles", "td", "MZ = 91.1876");
    tab("Parameters", "td", "SMINPUTS 1");
    tab("Decays", "summary", "t: mass 172 GeV, width 1.4");
    browser.click("label", "three-body decays");
    // ħ/Γ, with Γ = GF² m⁵/(192π³) less 0.02% for the electron's mass.
    browser.await("summary", "lifetime 2.188e-6 s");
    tab("Vertices", ".count", "1–20 of 147");
    for (int first = 21; first < 147; first += 20) {
      assertEquals(List.of(), browser.texts(".katex-error, .katex [style*='color']"));
      browser.click("button", "Next");
      browser.await(".count", first + "–");
    }
    // Only ggg and gggg have two gluons.
    browser.type("[name=q]", "g g");
    browser.await(".count", "1–2 of 2");
    browser.picture("gluons");

    tab("Generator files", "#export-ufo", "Generate");
    browser.click("#export-ufo button", "Generate");
    browser.click("#export-ufo button", "Download");
    try (ZipFile zip = new ZipFile(downloaded("Standard Model_ufo.zip").toFile())) {
      assertTrue(zip.getEntry("Standard_Model_ufo/vertices.py") != null);
    }

    tab("Validations", "h2", "New validation");
    browser.type("[name=name]", "All processes");
    browser.click("button", "Create");
    browser.await("#summary", "0 of 303");
    browser.click("#fresh", "Start afresh");
    browser.await("#summary", "303 of 303 processes done, 0 failing");
    browser.await("tr.result", "pass");
    assertEquals(
        List.of("Process", "χ²", "Best/pb", "unitary", "feynman", "Deviation", "Result"),
        browser.texts("main > div > table > thead th"));
    List<Double> order =
        browser.texts("tr.result td:nth-child(2)").stream().map(Double::valueOf).toList();
    assertEquals(order.stream().sorted(Comparator.reverseOrder()).toList(), order);
    browser.picture("validation");

    browser.type("[name=q]", "g g g g");
    browser.await(".count", "1–1 of 1");
    browser.click("tr.result td:nth-child(5) button", "");
    browser.await("tr.details:not([hidden])", "Standard deviations");
    browser.picture("details");
    List<String> row = browser.texts("tr.result td");
    assertEquals(gluonScattering(), Double.parseDouble(row.get(3)), 1e-4 * gluonScattering());
    assertEquals(row.get(3), row.get(4));

    browser.click("button", "Download the histogram");
    assertTrue(Files.readString(downloaded("All processes.svg")).contains(">303</text>"));
    browser.click("#trail a", "Standard Model");
    browser.await("td", "All processes");
    browser.click("summary", "New combination");
    browser.click("summary", "Add a stock model");
    browser.picture("model");
    browser.click(".brand", "Feynix");
    browser.await("td", "sm.fr");
    browser.picture("models");
  }

  /**
   * dσ/dt = 9π αs²/(2 s²) (3 − tu/s² − su/t² − st/u²) within the cut, halved for like particles.
   */
  private static double gluonScattering() throws Exception {
    String details = browser.texts("tr.details p").get(0);
    double energy = Double.parseDouble(details.replaceFirst("√s = (\\S+) GeV.*", "$1"));
    double sum = 0;
    int steps = 20_000;
    for (int i = 0; i < steps; i++) {
      double t = -0.05 - 0.9 * (i + 0.5) / steps;
      double u = -1 - t;
      sum += (3 - t * u - u / (t * t) - t / (u * u)) * 0.9 / steps;
    }
    return 0.3893794e9 * 4.5 * Math.PI * 0.1184 * 0.1184 / (energy * energy) * sum / 2;
  }

  @Test
  void aBrokenModelShowsItsLineAndMarkupStaysText() throws Exception {
    String line = "LBad := (\"<i id=planted>\" + 2];";
    Path file =
        Files.writeString(directory.resolve("broken.fr"), "M$ModelName = \"B\";\n\n" + line + "\n");
    upload("<b id=planted>B</b>", file, "LBad");
    browser.await("#summary", "The model does not load");
    assertEquals(List.of("broken.fr, line 3: "), browser.texts(".place"));
    assertTrue(browser.texts(".finding pre").get(0).contains("3 | " + line));
    assertEquals(List.of("<b id=planted>B</b>: As uploaded"), browser.texts("h1"));
    assertEquals(List.of(), browser.texts("#planted"));
    browser.picture("broken");
    browser.script("window.confirm = () => true");
    browser.click("button", "Delete");
    browser.await("h2", "Combinations");
    assertEquals(List.of(), browser.texts("td a"));
  }

  @Test
  void anAccountLogsInAndOut(@TempDir Path own) throws Exception {
    ServeTest.addUser(own, "ada");
    try (Served shared = new Served(own)) {
      browser.open(shared.link);
      browser.type("[name=name]", "ada");
      browser.type("[name=password]", ServeTest.PASSWORD);
      browser.picture("login");
      browser.click("button", "Log in");
      browser.await("main", "You have no models yet");
      browser.click("#user button", "Log out");
      browser.await("h1", "Log in");
    }
  }
}
