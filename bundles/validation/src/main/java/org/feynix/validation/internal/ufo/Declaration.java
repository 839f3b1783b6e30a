package org.feynix.validation.internal.ufo;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;

/** One statement {@code variable = Class(key = value, ...)} of a UFO file. */
record Declaration(String variable, Map<String, Expr> fields, Location location) {
  private static final Pattern CHANGE =
      Pattern.compile(
          "\\s*(del\\s.*|all_\\w+\\s*[.\\[].*|[\\w.]+\\.(?!counterterm|loop_particles)\\w+\\s*(\\[.*])?\\s*[-+*/]?=[^=].*)");

  /**
   * The objects of one class in a file, by variable. An antiparticle has the single field {@code
   * anti}, and the particle's variable as its value.
   *
   * @param positions the fields that arguments without a keyword stand for
   */
  static Map<String, Declaration> read(Session session, Path file, String type, String positions) {
    String text = session.readText(file).replace("\r\n", "\n");
    Pattern assignment = Pattern.compile("(\\w+) ?= ?(" + type + "|\\w+\\.anti) ?\\(.*");
    Pattern mention = Pattern.compile("(?<!class )\\b" + type + " ?\\(|\\.anti ?\\(");
    Python parser = new Python(text, true);
    Map<String, Declaration> found = new LinkedHashMap<>();
    int line = 1;
    while (parser.position() < text.length()) {
      int start = parser.position();
      Location location = new Location(file.toString(), line, 1);
      try {
        String code = parser.skipStatement();
        int end = parser.position();
        if (assignment
            .matcher(start > 0 && text.charAt(start - 1) == ';' ? code.strip() : code)
            .matches()) {
          parser.moveTo(start);
          Declaration declaration = parse(parser, List.of(positions.split(" ")), location);
          // A variable that is used again still leaves its first object in the model.
          Declaration hidden = found.put(declaration.variable(), declaration);
          if (hidden != null && !hidden.fields().equals(declaration.fields())) {
            if (type.endsWith("Vertex")) {
              found.put(hidden.variable() + "@" + line, hidden);
            } else {
              session
                  .reporter()
                  .warn(
                      location,
                      declaration.variable() + " is declared again, and only this one counts");
            }
          }
          parser.moveTo(end);
        } else if (mention.matcher(code).find()) {
          throw new FeynixException(
              "a UFO is read without running it, so each "
                  + type
                  + " needs an unindented statement name = "
                  + type
                  + "(...)");
        } else if (CHANGE.matcher(code).matches() && !code.contains("self")) {
          session
              .reporter()
              .warn(location, "this statement is not run, so what it changes is lost");
        }
        for (int i = start; i < end; i++) line += text.charAt(i) == '\n' ? 1 : 0;
      } catch (FeynixException e) {
        throw e.orAt(location);
      }
    }
    return found;
  }

  private static Declaration parse(Python parser, List<String> positions, Location location) {
    String variable = parser.name().name();
    parser.accept("=");
    Expr call = parser.expression();
    if (!call.is("Apply") || "\0\n;".indexOf(parser.peek()) < 0) throw parser.unexpected();
    if (call.arg(0).is("Dot")) {
      return new Declaration(variable, Map.of("anti", call.arg(0).arg(0)), location);
    }
    Map<String, Expr> fields = new HashMap<>();
    for (int i = 1; i < call.args().size(); i++) {
      Expr argument = call.arg(i);
      if (argument.isRule()) {
        fields.put(argument.arg(0).name(), argument.arg(1));
      } else if (i <= positions.size()) {
        fields.put(positions.get(i - 1), argument);
      }
    }
    return new Declaration(variable, fields, location);
  }

  FeynixException fault(String message) {
    return new FeynixException(location, variable + ": " + message);
  }

  /** The result of some work, whose faults are placed here. */
  <T> T within(Supplier<T> work) {
    try {
      return work.get();
    } catch (FeynixException e) {
      throw e.location().isPresent() ? e : fault(e.getMessage());
    }
  }

  Expr get(String field) {
    Expr value = fields.get(field);
    if (value == null) throw fault(field + " is missing");
    return value;
  }

  String text(String field) {
    return get(field).text();
  }

  int whole(Expr value) {
    return value.intValue().orElseThrow(() -> fault("an integer is needed in place of " + value));
  }

  /** The two sides of each entry of a dictionary. */
  List<Expr> entries(String field) {
    List<Expr> entries = get(field).items();
    if (!entries.stream().allMatch(Expr::isRule)) throw fault(field + " must be a dictionary");
    return entries;
  }

  /** The variable that {@code P.e__minus__} or the like stands for. */
  static String variableOf(Expr reference) {
    return (reference.is("Dot", 2) ? reference.arg(1) : reference).text();
  }

  <T> T resolve(Expr reference, Map<String, T> known) {
    T found = known.get(variableOf(reference));
    if (found == null) throw fault(variableOf(reference) + " is not declared");
    return found;
  }
}
