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
    browser.click("button", "Upload a model");
    browser.type("[name=model]", file.toString());
    browser.type("[name=name]", name);
    browser.type("[name=lagrangian]", lagrangian);
    browser.await("h1", "Upload a model");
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

  /** The sources of the page's formulas, of which none may be faulty. */
  private static List<String> formulas() throws Exception {
    assertEquals(List.of(), browser.texts(".katex-error, .katex [style*='color']"));
    return browser
        .script("return [...document.querySelectorAll('annotation')].map(e => e.textContent)")
        .getAsJsonArray()
        .asList()
        .stream()
        .map(one -> one.getAsString().replaceAll("\\s+", " "))
        .toList();
  }

  @Test
  void anExampleIsEditedAndItsInputsAreChanged() throws Exception {
    browser.open(server.link);
    browser.click(".example", "A Z′");
    browser.await("#summary", "find no error");
    browser.picture("editor");
    browser.type("textarea", "LMore := gZP Zp[mu] Zp[mu] H^2;");
    tab("Particles", "td", "MZp = 3000");
    tab("Edit", "#saved", "Not saved: Zprime.fr");
    browser.click("#save", "Save");
    browser.await(".finding", "gZP");
    browser.click(".place button", "Zprime.fr");
    String selected =
        "const a = document.querySelector('textarea'); return a.value.slice(a.selectionStart,"
            + " a.selectionEnd)";
    Served.await("the line", () -> browser.script(selected).getAsString().startsWith("LMore"));
    browser.picture("mistake");
    browser.script(
        "const a = document.querySelector('textarea'); a.value = a.value.replace('gZP', 'gZp^2');"
            + " a.oninput()");
    browser.click("#save", "Save");
    browser.await("#summary", "find no error");

    tab("Parameters", "td", "ZPRIME 1");
    browser.script("document.querySelector('[name=gZp]').value = ''");
    browser.type("[name=gZp]", "0.2");
    browser.script("document.querySelector('[name=ymt]').value = ''");
    browser.type("[name=ymt]", "165");
    browser.click("button", "Apply");
    browser.await("#inputs", "gZp = 0.2");
    browser.await("tr.changed", "ZPRIME 1");
    browser.type("[name=q]", "Z");
    browser.picture("inputs");
    // 6.5 g² M/(12π) = 20.69 GeV
    browser.click(".tabs a", "Decays");
    browser.await("summary", "Zp: mass 3000 GeV, width 20.69");

    browser.click(".tabs a", "Vertices");
    browser.await(".count", "1–20");
    browser.type("[name=q]", "Zp Zp H H");
    browser.await(".count", "1–1 of 1");
    browser.script("navigator.clipboard.writeText = async (text) => { window.copied = text; }");
    browser.click("button", "Copy LaTeX");
    browser.await("button", "Copied");
    String copied = browser.script("return window.copied").getAsString();
    assertTrue(copied.matches("% Incoming: [ZpH, ]+\n4\\\\,i\\\\,g_.*\\^\\{2}.*"), copied);

    // The Goldstone bosons now couple to another mass than the top quark's propagator has.
    tab("Validations", "h2", "New validation");
    browser.type("[name=name]", "Tops");
    browser.type("[name=filters]", "4:particle=t");
    browser.click("button", "Create");
    browser.click("#fresh", "Run");
    browser.await("#summary", "fails. Look first at the masses");
    browser.await("li", "the Lagrangian gives it 165 GeV");
    browser.picture("failing");
  }

  @Test
  void theStandardModelIsExploredExportedAndValidatedInTwoGauges() throws Exception {
    upload("Standard Model", Product.MODELS.resolve("sm.fr").toRealPath(), "LSM");
    tab("Findings", "#summary", "The model loads, and the checks find no error");
    tab("Particles", "td", "MZ = 91.1876");
    tab("Parameters", "td", "SMINPUTS 1");
    assertTrue(
        formulas().contains("\\displaystyle 1 - \\frac{M_{W}^{2}}{M_{Z}^{2}}"),
        formulas().toString());
    browser.script(
        "document.querySelector('.parameters h2 ~ h2').scrollIntoView(); scrollBy(0, -60)");
    browser.picture("derived");
    tab("Lagrangian", ".equation", "Copy LaTeX");
    assertTrue(
        formulas().stream().anyMatch(tex -> tex.contains("\\mathcal{L}_{\\mathrm{Yukawa}} = ")));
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

    tab("Export", "#export-ufo", "Generate");
    browser.click("#export-ufo button", "Generate");
    browser.click("#export-ufo button", "Download");
    try (ZipFile zip = new ZipFile(downloaded("Standard Model_ufo.zip").toFile())) {
      assertTrue(zip.getEntry("Standard_Model_ufo/vertices.py") != null);
    }

    tab("Validations", "h2", "New validation");
    browser.type("[name=name]", "All processes");
    browser.click("button", "Create");
    browser.await("#summary", "Not run yet: 303");
    browser.picture("not-run");
    browser.click("#fresh", "Run");
    browser.await("#summary", "All 303 processes pass.");
    browser.await("tr.result", "pass");
    assertEquals(
        List.of("Process", "Result", "√s/GeV", "σ/pb, unitary", "σ/pb, feynman", "Deviation", "χ²"),
        browser.texts("main > div > table > thead th"));
    List<Double> order =
        browser.texts("tr.result td:last-child").stream().map(Double::valueOf).toList();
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

    browser.click("summary", "Distribution of χ²");
    browser.click("button", "Download the histogram");
    assertTrue(Files.readString(downloaded("All processes.svg")).contains(">303</text>"));
    browser.click("#trail a", "Standard Model");
    browser.await("td", "All processes");
    browser.click("summary", "New setup");
    browser.click("summary", "Add a reference model");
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
    assertEquals(List.of("<b id=planted>B</b>"), browser.texts("h1"));
    assertEquals(List.of(), browser.texts("#planted"));
    browser.picture("broken");
    browser.script("window.confirm = () => true");
    browser.click("#trail a", "planted");
    browser.click("button", "Delete this model");
    browser.await("button", "Upload a model");
    assertTrue(browser.texts("td").stream().noneMatch(text -> text.contains("planted")));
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
      browser.picture("empty");
      browser.click("#user button", "Log out");
      browser.await("h1", "Log in");
    }
  }
}
