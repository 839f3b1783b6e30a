package org.feynix.web.internal.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.web.internal.store.Item;

/** The parameters and the Lagrangian of the LaTeX export, without the macros of its layout. */
public record Typeset(Explorer explorer) {
  private static final Pattern INPUT =
      Pattern.compile("(?m)^\\\\fxcell\\{\\$(.*?)\\$} & \\\\fxcell\\{\\\\texttt\\{(.*?)}} & ");
  private static final Pattern DERIVED =
      Pattern.compile(
          "\\\\begin\\{fxparameter}\\{\\\\texttt\\{(.*)}}\n(.*?) = ((?s).*?)\n\\\\fxdescription");

  /** A formula, one that could only be quoted as code, or a note on the last one. */
  private static final Pattern PIECE =
      Pattern.compile(
          "\\\\begin\\{fxformula}\n((?s).*?)\n\\\\end\\{fxformula}"
              + "|\\\\noindent\\$(.*?) =\\{}\\$ "
              + "|\\\\fxnote\\{((?s).*?)}\n");

  /** The symbol of a variable, and its formula unless it is an input. */
  public record Parameter(String symbol, String tex) {}

  /** A definition, with notes in the text mode of TeX. */
  public record Equation(String tex, List<String> notes) {}

  static String plain(String formula) {
    return formula
        .replaceAll("\\\\fxbreak(\\{\\d+}|\\s*\\d)|\\\\fxcontinue|(?<!\\\\)%\n", " ")
        .replace("\\fxgap", "\\,\\allowbreak ");
  }

  private String read(Item combination, String name) throws IOException {
    Path file = explorer.latex(combination, name);
    return Files.exists(file) ? Files.readString(file) : "";
  }

  /** By name. One that the document spells in another way is missing. */
  public Map<String, Parameter> parameters(Item combination) throws IOException {
    return parameters(read(combination, "parameters.tex"));
  }

  static Map<String, Parameter> parameters(String document) {
    Map<String, Parameter> found = new LinkedHashMap<>();
    Set<String> ambiguous = new HashSet<>();
    for (String section : document.split("\\\\subsection|\\\\caption", -1)) {
      boolean inputs = section.startsWith("{Inputs");
      if (!inputs && !section.startsWith("{Derived")) continue;
      Matcher entry = (inputs ? INPUT : DERIVED).matcher(section);
      while (entry.find()) {
        String name = entry.group(inputs ? 2 : 1).replaceAll("\\\\allowbreak\\{}|\\\\(?=[_$])", "");
        Parameter parameter =
            inputs
                ? new Parameter(entry.group(1), "")
                : new Parameter(
                    entry.group(2),
                    plain(entry.group(3).replaceFirst("\n\\\\fxbreak\\{0}= .*$", "")));
        if (found.put(name, parameter) != null) ambiguous.add(name);
      }
    }
    found.keySet().removeAll(ambiguous);
    return found;
  }

  public List<Equation> lagrangian(Item combination) throws IOException {
    List<Equation> equations = new ArrayList<>();
    Matcher piece = PIECE.matcher(read(combination, "lagrangians.tex"));
    while (piece.find()) {
      if (piece.group(1) != null) {
        equations.add(new Equation(plain(piece.group(1)), new ArrayList<>()));
      } else if (piece.group(2) != null) {
        String note =
            "This definition has a function that cannot be typeset; see the model's file.";
        equations.add(new Equation(piece.group(2) + " = \\ldots", new ArrayList<>(List.of(note))));
      } else if (!equations.isEmpty()) {
        equations.get(equations.size() - 1).notes().add(plain(piece.group(3)));
      }
    }
    return equations;
  }
}
