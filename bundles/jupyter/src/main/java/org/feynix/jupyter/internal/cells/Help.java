package org.feynix.jupyter.internal.cells;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.ExpressionService;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.VertexService;

/** What is known of a name: from help.txt, the exporters, the model and the user's definitions. */
record Help(
    Bundles bundles, Session session, Optional<Model> model, Function<Expr, String> printer) {
  private static final int LONGEST = 3000;

  /** Each paragraph of the file begins with a line of the names that it is about. */
  private static final Map<String, String> USAGE = usage();

  private static Map<String, String> usage() {
    Map<String, String> usage = new HashMap<>();
    try (InputStream file = Objects.requireNonNull(Help.class.getResourceAsStream("/help.txt"))) {
      for (String paragraph :
          new String(file.readAllBytes(), StandardCharsets.UTF_8).split("\n\n", -1)) {
        String[] parts = paragraph.split("\n", 2);
        for (String name : parts[0].split(" ", -1)) usage.put(name, parts[1].stripTrailing());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return usage;
  }

  private static boolean isInName(char letter) {
    return Character.isLetterOrDigit(letter) || letter == '$';
  }

  static int startOfName(String code, int end) {
    int start = end;
    while (start > 0 && isInName(code.charAt(start - 1))) start--;
    return start;
  }

  /** The names that match a pattern with stars, in order. */
  Stream<String> names(String pattern) {
    Set<String> names = new TreeSet<>(USAGE.keySet());
    session
        .evaluate(Exprs.call("Names", new Text(pattern)))
        .items()
        .forEach(name -> names.add(name.text()));
    bundles.find(ExpressionService.class).ifPresent(found -> names.addAll(found.functionNames()));
    bundles.find(VertexService.class).ifPresent(found -> names.addAll(found.optionNames()));
    exporters().forEach(one -> one.options().forEach(option -> names.add(option.name())));
    model.ifPresent(
        found -> {
          names.addAll(found.parameters().keySet());
          names.addAll(found.indexTypes().keySet());
          found.classes().values().forEach(field -> names.addAll(symbols(field)));
        });
    Pattern wanted = Pattern.compile(Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
    return names.stream()
        .filter(wanted.asMatchPredicate())
        .filter(name -> !name.matches("\\?|.*\\$\\d+"));
  }

  /** The names of a class, its members and their conjugates. */
  static List<String> symbols(FieldClass field) {
    return Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
        .flatMap(name -> Stream.of(name, field.selfConjugate() ? name : field.conjugateName(name)))
        .toList();
  }

  private Stream<Exporter> exporters() {
    return bundles.find(ExportService.class).stream().flatMap(all -> all.exporters().stream());
  }

  /** The answer to {@code ?subject}. */
  String answer(String subject) {
    if (subject.isEmpty()) return USAGE.getOrDefault("?", "");
    if (subject.contains("*")) {
      String names = names(subject).collect(Collectors.joining("  "));
      return names.isEmpty() ? "No name matches " + subject : names;
    }
    return on(subject)
        .orElseGet(
            () -> subject + " has no definition" + Spelling.hint(subject, names("*").toList()));
  }

  Optional<String> at(String code, int cursor) {
    int end = cursor;
    while (end < code.length() && isInName(code.charAt(end))) end++;
    Optional<String> own = on(code.substring(startOfName(code, end), end));
    int depth = 0;
    for (int at = cursor - 1; own.isEmpty() && at >= 0; at--) {
      if (code.charAt(at) == ']') depth++;
      if (code.charAt(at) == '[' && depth-- == 0) {
        return on(code.substring(startOfName(code, at), at));
      }
    }
    return own;
  }

  private Optional<String> on(String name) {
    if (name.isEmpty() || Character.isDigit(name.charAt(0))) return Optional.empty();
    List<String> lines = new ArrayList<>();
    model.ifPresent(found -> declared(found, name, lines));
    if (!lines.isEmpty()) return Optional.of(String.join("\n", lines));
    Optional<Exporter> exporter =
        exporters().filter(one -> one.functionName().equals(name)).findFirst();
    if (exporter.isPresent()) return exporter.map(Help::exporter);
    if (USAGE.containsKey(name)) lines.add(USAGE.get(name));
    Expr symbol = Exprs.symbol(name);
    if (bundles
        .find(ExpressionService.class)
        .filter(all -> all.functionNames().contains(name))
        .isPresent()) {
      if (lines.isEmpty()) lines.add(name + " is a function of FeynRules; see docs/language.md.");
      List<Expr> options = session.evaluate(Exprs.call("Options", symbol)).items();
      if (!options.isEmpty()) lines.add("\nOptions:");
      options.forEach(option -> lines.add("  " + option));
    } else if (lines.isEmpty()) {
      if (session.evaluate(Exprs.call("Attributes", symbol)).symbols().contains("Protected")) {
        return Optional.of(name + " is built in, with its meaning in the Wolfram language.");
      }
      String text = printer.apply(Exprs.call("Definition", symbol));
      if (text.isBlank() || text.equals("Null")) return Optional.empty();
      lines.add(text.length() > LONGEST ? text.substring(0, LONGEST) + " ..." : text);
    }
    return Optional.of(String.join("\n", lines));
  }

  private static String exporter(Exporter exporter) {
    return exporter.functionName()
        + "[L, Output -> \"folder\", options]\n"
        + exporter.description()
        + ".\n\nOptions, beside those of FeynmanRules:"
        + exporter.options().stream()
            .map(
                one ->
                    "\n  %s -> %s: %s".formatted(one.name(), one.defaultValue(), one.description()))
            .collect(Collectors.joining());
  }

  private static void declared(Model model, String name, List<String> lines) {
    for (Variable one : model.variables().values()) {
      if (!one.symbol().name().equals(name)) continue;
      if (lines.isEmpty() && !one.description().isEmpty()) lines.add(one.description());
      lines.add(
          one.symbol()
              + " = "
              + one.value()
              + (one.isInput() ? " (an input)" : " = " + model.value(one.symbol()).toExpr()));
    }
    for (FieldClass field : model.classes().values()) {
      if (!symbols(field).contains(name)) continue;
      lines.add("The class " + field.name() + ":");
      field.options().forEach((option, value) -> lines.add("  " + option + " -> " + value));
    }
  }
}
