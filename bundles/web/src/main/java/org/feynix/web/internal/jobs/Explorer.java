package org.feynix.web.internal.jobs;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.Location;
import org.feynix.api.export.Names;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Folders;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Refusal;
import org.feynix.web.internal.store.Store;

/** What the model page shows, read from the output of a combination's jobs. */
public final class Explorer {
  static final String TABLES = Job.EXPORT + "json";
  static final String FORMULAS = Job.EXPORT + "latex";

  /** The jobs that each combination starts with. */
  public static final List<String> JOBS = List.of(Job.CHECK, TABLES, FORMULAS, Job.WIDTHS);

  /** The start of a vertex in the LaTeX export: its legs, the kinds of its lines, their labels. */
  private static final Pattern HEAD =
      Pattern.compile("% (.*)\n\\\\begin\\{fx(?:long)?vertex}\\{(\\w+)}\\{(.*)}\n");

  private static final Pattern LABEL = Pattern.compile("\\\\fxleg\\{[-\\d.]+}\\{[-\\d.]+}");
  private static final Pattern LINE = Pattern.compile("([a-z])([IO]?)");
  private static final Map<String, String> STYLES =
      Map.of(
          "f",
          "solid",
          "r",
          "double",
          "s",
          "dashed",
          "u",
          "dotted",
          "v",
          "wavy",
          "t",
          "double-wavy",
          "g",
          "curly");

  /**
   * A leg of a diagram.
   *
   * @param arrow 1 for a particle that comes in, -1 for an antiparticle, 0 for no arrow
   */
  record Line(String symbol, String tex, String style, int arrow) {}

  /** A vertex, whose formula is TeX. */
  public record Rule(List<Line> legs, String tex) {}

  private final Store store;
  private final Folders.Cache<JsonObject> tables = new Folders.Cache<>(Explorer::tables);
  private final Folders.Cache<List<Rule>> rules =
      new Folders.Cache<>(file -> rules(Files.readString(file)));

  public Explorer(Store store) {
    this.store = store;
  }

  /** The folder of a job that is done. */
  public Path output(Item item, String kind) {
    if (!store.isDone(item, kind)) throw Refusal.conflict("the job " + kind + " is not done");
    return store.jobFolder(item.id(), kind);
  }

  private JsonObject result(Item combination, String kind) throws IOException {
    return Fields.parse(Files.readString(output(combination, kind).resolve(Commands.RESULT)))
        .json();
  }

  /** The findings, each with the line of the uploaded file that it points to. */
  public JsonArray findings(Item combination) throws IOException {
    JsonArray findings = result(combination, Job.CHECK).getAsJsonArray("findings");
    Map<String, Path> uploaded = new HashMap<>();
    for (Path file : Folders.list(store.files(store.model(combination)))) {
      uploaded.put(String.valueOf(file.getFileName()), file);
    }
    Map<Path, List<String>> lines = new HashMap<>();
    for (JsonElement element : findings) {
      JsonObject finding = element.getAsJsonObject();
      if (!finding.has("file")) continue;
      String name = finding.get("file").getAsString().replaceFirst(".*[/\\\\]", "");
      finding.addProperty("file", name);
      Path file = uploaded.get(name);
      if (file == null) continue;
      if (!lines.containsKey(file)) {
        lines.put(file, text(Files.readAllBytes(file)).lines().toList());
      }
      lines.getOrDefault(file, List.of()).stream()
          .skip(Math.max(0, finding.get("line").getAsInt() - 1))
          .findFirst()
          .ifPresent(
              line -> {
                Location place =
                    new Location(
                        name, finding.get("line").getAsInt(), finding.get("column").getAsInt());
                finding.addProperty("excerpt", place.excerpt(line));
              });
    }
    return findings;
  }

  /** Only for quoting. A file in a rarer encoding gives no text, and so has no excerpts. */
  private static String text(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[0] == (byte) 0xfe);
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    if (text.contains("\uFFFD")) text = new String(bytes, StandardCharsets.ISO_8859_1);
    return text.indexOf(0) >= 0 ? "" : text.replaceFirst("^\uFEFF", "");
  }

  /** {@code kind} is one of the jobs for widths. */
  public JsonElement decays(Item combination, String kind) throws IOException {
    return result(combination, kind).get("particles");
  }

  /** {@code particles} or {@code variables}, as the JSON export has them. */
  public JsonElement table(Item combination, String key) throws IOException {
    Path file = output(combination, TABLES).resolve(Commands.EXPORTED).resolve("model.json");
    return tables.get(file).get(key);
  }

  public Set<String> inputNames(Item combination) throws IOException {
    return table(combination, "variables").getAsJsonArray().asList().stream()
        .map(element -> new Fields(element.getAsJsonObject()))
        .filter(variable -> variable.has("card"))
        .map(variable -> variable.text("name"))
        .collect(Collectors.toSet());
  }

  /** A file of the LaTeX export. */
  Path latex(Item combination, String name) {
    return output(combination, FORMULAS).resolve(Commands.EXPORTED).resolve(name);
  }

  private static JsonObject tables(Path file) throws IOException {
    JsonObject tables = new JsonObject();
    try (JsonReader reader = new JsonReader(Files.newBufferedReader(file))) {
      reader.beginObject();
      while (tables.size() < 2) {
        String key = reader.nextName();
        if (key.equals("particles") || key.equals("variables")) {
          tables.add(key, JsonParser.parseReader(reader));
        } else {
          reader.skipValue();
        }
      }
    }
    return tables;
  }

  /** The vertices that have a leg of its own for each word, a particle's symbol or name. */
  public List<Rule> vertices(Item combination, List<String> words) throws IOException {
    Path file = latex(combination, "vertices.tex");
    Map<String, String> symbols = new HashMap<>();
    Map<String, String> folded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    if (!words.isEmpty() && store.isDone(combination, TABLES)) {
      for (String key : List.of("name", "symbol")) {
        for (JsonElement element : table(combination, "particles").getAsJsonArray()) {
          Fields particle = new Fields(element.getAsJsonObject());
          symbols.put(particle.text(key), particle.text("symbol"));
          folded.put(particle.text(key), particle.text("symbol"));
        }
      }
    }
    List<String> wanted =
        words.stream()
            .map(word -> Names.ascii(symbols.getOrDefault(word, folded.getOrDefault(word, word))))
            .toList();
    return rules.get(file).stream()
        .filter(rule -> hasAll(rule.legs().stream().map(Line::symbol).toList(), wanted))
        .toList();
  }

  public static boolean hasAll(List<String> legs, List<String> wanted) {
    List<String> left = new ArrayList<>(legs);
    return wanted.stream().allMatch(left::remove);
  }

  static List<Rule> rules(String section) {
    List<Rule> rules = new ArrayList<>();
    Matcher head = HEAD.matcher(section);
    while (head.find()) {
      String[] symbols = head.group(1).split(" ", -1);
      String[] labels = LABEL.split(head.group(3), -1);
      List<Line> legs = new ArrayList<>();
      Matcher line = LINE.matcher(head.group(2));
      while (line.find()) {
        legs.add(
            new Line(
                symbols[legs.size()],
                labels[legs.size() + 1],
                STYLES.getOrDefault(line.group(1), "solid"),
                line.group(2).isEmpty() ? 0 : line.group(2).equals("I") ? 1 : -1));
      }
      String formula = section.substring(head.end(), section.indexOf("\n\\end{fx", head.end()));
      rules.add(new Rule(legs, Typeset.plain(formula)));
    }
    return rules;
  }
}
