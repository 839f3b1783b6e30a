package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each guide from the unpacked archive in an empty folder, and every link of the manual.
 *
 * <p>A block of {@code mathematica} is saved under the first file name in the paragraph before it.
 * One of {@code sh} is run, and must fail if it says so; it is skipped after a comment {@code <!--
 * not run: reason -->}. Each line of a {@code text} block must be in the output before it.
 */
class ManualIT {
  private static final Path CHECKOUT = Path.of("..");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
  private static final Pattern FILE = Pattern.compile("`([\\w-]+\\.(?:fr|wl|rst))`");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#\\s]*)(?:#([^)\\s]+))?\\)");

  private static Installation feynix;

  @BeforeAll
  static void unpack(@TempDir Path directory) throws Exception {
    feynix = Installation.in(directory);
  }

  static List<String> guides() {
    return Stream.of(CHECKOUT.resolve("docs/guides").toFile().list()).sorted().toList();
  }

  @ParameterizedTest
  @MethodSource("guides")
  void theCommandsOfAGuideWork(String guide, @TempDir Path folder) throws Exception {
    String page = Files.readString(feynix.home().resolve("docs/guides").resolve(guide));
    Matcher block = BLOCK.matcher(page);
    String output = "";
    while (block.find()) {
      String before = page.substring(0, block.start()).stripTrailing();
      String paragraph = before.substring(before.lastIndexOf("\n\n") + 1);
      String code = block.group(2);
      Matcher file = FILE.matcher(paragraph);
      if (block.group(1).equals("mathematica") && file.find()) {
        Files.writeString(folder.resolve(file.group(1)), code);
      } else if (block.group(1).equals("sh") && !paragraph.contains("<!-- not run: ")) {
        output = run(code, folder);
      } else if (block.group(1).equals("text")) {
        for (String line : code.split("\n")) {
          assertTrue(output.contains(line), line + " is not in\n" + output);
        }
      }
    }
  }

  private static String run(String commands, Path folder) throws Exception {
    ProcessBuilder shell = feynix.command("sh", "-ec", commands).directory(folder.toFile());
    Map<String, String> environment = shell.environment();
    environment.merge(
        "PATH", feynix.home().resolve("bin") + File.pathSeparator, (old, bin) -> bin + old);
    environment.put("FEYNIX_JAVA_OPTS", "-Dfeynix.archive.wait=true");
    var result = feynix.run(shell);
    assertEquals(commands.contains("# fails") ? 1 : 0, result.status(), commands + result);
    return result.out() + result.err();
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    assertEquals(List.of(), deadLinks(CHECKOUT));
    assertEquals(List.of(), deadLinks(feynix.home()));
  }

  private static List<String> deadLinks(Path root) throws IOException {
    List<Path> pages =
        new ArrayList<>(List.of(root.resolve("README.md"), root.resolve("CONTRIBUTING.md")));
    try (Stream<Path> files = Files.walk(root.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    List<String> dead = new ArrayList<>();
    for (Path page : pages) {
      Matcher link = LINK.matcher(prose(page).replaceAll("`[^`]*`", ""));
      while (link.find()) {
        if (link.group(1).contains("://")) continue;
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          dead.add(root.relativize(page) + ": " + link.group());
        }
      }
    }
    return dead;
  }

  private static String prose(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  /** The names that GitHub gives the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("^#+ |[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-')
                    .toLowerCase(Locale.ROOT))
        .toList();
  }
}
