package org.feynix.conformance.language;

import static org.feynix.api.expr.Exprs.integer;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.conformance.commands.CommandLineTest;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a model from the internet cannot do, and the limits that end a runaway one. */
@Timeout(300)
class SandboxTest {
  /** Its vertex has 14! orders of its legs, which take hours. */
  private static final String SLOW =
      "g (del[h, m1] del[h, m2] del[h, m3] del[h, m4] del[h, m5] del[h, m6] del[h, m7])^2";

  @TempDir Path root;
  private Path work;
  private Path outside;
  private Lab lab;

  @BeforeEach
  void makeFolders() throws IOException {
    work = Files.createDirectory(root.resolve("work"));
    outside = Files.createDirectory(root.resolve("outside"));
    Files.writeString(outside.resolve("secret.wl"), "42");
    lab = new Lab(work);
  }

  private void assertFault(String code, String part) {
    String message = assertThrows(FeynixException.class, () -> lab.run(code)).getMessage();
    assertTrue(message.contains(part), message);
  }

  private static List<String> listing(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Run[\"true\"]",
        "RunProcess[{\"true\"}]",
        "URLFetch[\"x\"]",
        "SocketConnect[\"x\"]",
        "LoadJavaClass[\"java.lang.Math\"]",
        "JavaNew[\"java.lang.Object\"]",
        "Compile[{x}, x]",
        "Environment[\"HOME\"]",
        "Export[\"x.png\", 1]",
        "OpenWrite[\"!true\"]",
        "ReadList[\"!true\", String]",
        "Symbol[\"Java\" <> \"New\"][\"java.lang.Object\"]",
        "ToExpression[\"System`Run\"][\"true\"]",
        "Quiet[Check[ImportString[\"[]\", \"ExpressionJSON\"], 0]]"
      })
  void theWorldIsOutOfReach(String code) throws IOException {
    assertFault(code, "is not available");
    assertEquals(List.of(), listing(work));
    assertEquals(List.of("secret.wl"), listing(outside));
  }

  @Test
  void codeWritesNoProgramAndKeepsWhatWasThere() throws IOException {
    assertFault("1 >> \"../outside/x.m\"", "may not write");
    assertFault("Export[\"run.sh\", \"true\", \"Text\"]", "may not write");
    assertFault("Export[\".profile\", \"true\", \"Text\"]", "may not write");
    Files.writeString(work.resolve(".private"), "mine");
    assertFault("Import[\".private\", \"Text\"]", "may not read");
    Files.writeString(work.resolve("x.m"), "mine");
    assertEquals(integer(2), lab.run("1 >> x.m\n2 >> x.m\n<< x.m"));
    assertEquals(List.of(".feynix-written", ".private", "x.m", "x.m.~1~"), listing(work));
    assertEquals("mine", Files.readString(work.resolve("x.m.~1~")));
  }

  @Test
  void theMachineIsNotDescribed() {
    assertEquals("{\"~\", \"user\", {}}", lab.run("{$HomeDirectory, $UserName, $Path}").toString());
  }

  @Test
  void filesOutsideCannotBeRead() throws IOException {
    Files.createSymbolicLink(work.resolve("link"), outside);
    for (String code :
        List.of(
            "Get[\"../outside/secret.wl\"]",
            "Get[\"link/secret.wl\"]",
            "Import[\"../outside/secret.wl\", \"Text\"]",
            "LoadModel[\"../outside/secret.wl\"]",
            "OpenRead[\"../outside/secret.wl\"]",
            "CopyFile[\"../outside/secret.wl\", \"x.txt\"]",
            "FileNames[\"*\", \"link\"]",
            "SetDirectory[\"../outside\"]; Get[\"secret.wl\"]")) {
      assertFault(code, "may not read");
    }
    assertEquals(Exprs.FALSE, lab.run("FileExistsQ[\"secret.wl\"]"));
    lab.session.allow(outside);
    assertEquals(integer(42), lab.run("Get[\"secret.wl\"]"));
  }

  @Test
  void filesOutsideCannotBeMadeDeletedOrGuessed() throws IOException {
    assertFault("DeleteFile[\"../outside/secret.wl\"]", "may not write");
    assertFault("CreateDirectory[\"../outside/new\"]", "may not write");
    assertFault("Get[\"../outside/SECRET.wl\"]", "SECRET.wl, which is outside");
    assertEquals(Exprs.FALSE, lab.run("DirectoryQ[\"../outside\"]"));
    assertEquals(List.of("secret.wl"), listing(outside));
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void aFileThatTheUserNamesReadsItsNeighboursButCannotWriteThere() throws IOException {
    assertEquals(
        integer(42),
        lab.session.load(Files.writeString(outside.resolve("main.wl"), "Get[\"secret.wl\"]")));
    Files.createSymbolicLink(work.resolve("dangling"), outside.resolve("new"));
    lab.run("LoadModel[\"two-scalars\"]");
    assertFault("WriteUFO[L, Output -> \"../outside/ufo\"]", "may not write");
    assertFault("WriteUFO[L, Output -> \"dangling\"]", "may not write");
    assertFault("WriteLHAFile[Output -> \"../outside/secret.wl\"]", "may not write");
    assertEquals(List.of("main.wl", "secret.wl"), listing(outside));
  }

  @Test
  void aModelCannotMoveTheUsersOutput() throws Exception {
    Files.writeString(work.resolve("move.fr"), "SetDirectory[\"../outside\"];");
    assertEquals(
        0,
        CommandLineTest.launch(work, "export", "ufo", "two-scalars", "move.fr", "-o", "out")
            .status());
    assertTrue(Files.exists(work.resolve("out/vertices.py")));
    assertEquals(List.of("secret.wl"), listing(outside));
  }

  @Test
  void theFlagsWidenTheSandboxAndChangeLimits() throws Exception {
    CommandLineTest.Result result =
        CommandLineTest.launch(
            work,
            "run",
            "--allow-path",
            "../outside",
            "--limit",
            "terms=1000",
            "-e",
            "Get[\"../outside/secret.wl\"]",
            "-e",
            "Range[2000]");
    assertEquals("42", result.out().strip());
    assertTrue(result.err().contains("(--limit terms=1000)"), result.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "f[x_] := 1 + f[x + 1]; f[0]|--limit recursion",
        "$RecursionLimit = Infinity; x := {x}; x|--limit recursion",
        "Range[10^9]|--limit terms",
        "While[True]|--limit recursion",
        "9^9^9|a number grows"
      })
  void aRunawayEndsWithTheDefaults(String code, String message) {
    assertFault(code, message);
    assertEquals(integer(2), lab.run("1 + 1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"While[True, Pause[1]]", "Do[Quiet[Check[i^2, 0]], {i, 10^9}]"})
  void anEndlessLoopEndsWhenItsTimeIsUp(String code) {
    lab.session.setLimit(Limit.TIME, 1);
    lab.session.setLimit(Limit.RECURSION, 1L << 40);
    assertFault(code, "--limit time=1");
    assertEquals(integer(2), lab.run("1 + 1"));
  }

  @Test
  void anInterruptCancelsAndTheSessionGoesOn() {
    Thread.currentThread().interrupt();
    assertFault("While[True]", "cancelled");
    assertTrue(Thread.interrupted());
    assertEquals(integer(2), lab.run("1 + 1"));
  }

  @Test
  void deepNestingAndLargeFilesAreRefused() throws IOException {
    assertFault("(".repeat(100_000) + "1" + ")".repeat(100_000), "--limit nesting");
    assertFault("f" + "[1]".repeat(100_000), "--limit nesting");
    Files.writeString(work.resolve("large.wl"), " ".repeat(2000));
    lab.session.setLimit(Limit.FILE_SIZE, 1000);
    assertFault("Get[\"large.wl\"]", "large.wl is too large (--limit file-size=1000)");
  }

  @Test
  void aLagrangianOfTooManyTermsIsRefused() {
    lab = Toy.lab();
    lab.session.setLimit(Limit.TERMS, 1000);
    assertFault(
        "FeynmanRules[(h + phi + phibar + n1bar.n1 + n2bar.n2 + X[mu] X[mu])^30]", "--limit terms");
  }

  @Test
  void aDerivationEndsWhenItsTimeIsUp() {
    lab = Toy.lab();
    lab.session.setLimit(Limit.TIME, 1);
    String message = assertThrows(FeynixException.class, () -> lab.vertices(SLOW)).getMessage();
    assertTrue(message.contains("--limit time=1"), message);
  }

  /** An exporter that fails after its first file, as on a full disk. */
  private static final class FullDisk implements Exporter {
    @Override
    public String format() {
      return "full";
    }

    @Override
    public String description() {
      return "fails";
    }

    @Override
    public void export(ExportRequest request) throws IOException {
      Files.writeString(request.directory().resolve("vertices.py"), "half");
      throw new IOException("No space left on device");
    }
  }

  @Test
  void aFailedExportLeavesTheEarlierOutputAndOtherFiles() throws IOException {
    Path out = Files.createDirectory(work.resolve("out"));
    Files.writeString(out.resolve("thesis.tex"), "mine");
    lab.run(
        "LoadModel[\"two-scalars\"]; WriteUFO[L, Output -> \"out\"]; WriteUFO[L, Output ->"
            + " \"out\"]");
    List<String> files = listing(out);
    String vertices = Files.readString(out.resolve("vertices.py"));
    FeynixException fault =
        assertThrows(
            FeynixException.class,
            () ->
                Product.service(ExportService.class)
                    .export(
                        lab.session,
                        new FullDisk(),
                        lab.run("L"),
                        Map.of("Output", new Text("out"))));
    assertEquals("cannot write out: No space left on device", fault.getMessage());
    assertEquals(files, listing(out));
    assertEquals(
        List.of(".feynix-written"), files.stream().filter(name -> name.startsWith(".")).toList());
    assertEquals(vertices, Files.readString(out.resolve("vertices.py")));
    assertEquals("mine", Files.readString(out.resolve("thesis.tex")));
  }

  @Test
  void aKilledExportLeavesTheEarlierOutput() throws Exception {
    Path out = Files.createDirectory(work.resolve("out"));
    Files.writeString(out.resolve("vertices.py"), "earlier");

    Files.writeString(work.resolve("slow.fr"), Toy.MODEL + "L := " + SLOW);
    Process export = CommandLineTest.start(work, "export", "ufo", "slow.fr", "-o", "out").start();
    while (listing(out).size() == 1 && export.isAlive()) Thread.sleep(20);
    assertTrue(export.isAlive());
    export.destroyForcibly().waitFor();
    assertEquals("earlier", Files.readString(out.resolve("vertices.py")));
    assertEquals(
        List.of("vertices.py"),
        listing(out).stream().filter(name -> !name.startsWith(".")).toList());
  }
}
