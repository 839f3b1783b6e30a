package org.feynix.jupyter.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.feynix.api.FeynixException;
import org.feynix.api.NotebookCell;
import org.feynix.api.Reporter;

/** The cells of a Mathematica notebook in Jupyter's format 4.4. */
final class Conversion {
  private static final Map<String, String> MARKS =
      Map.of(
          "Title", "# ",
          "Chapter", "# ",
          "Subtitle", "## ",
          "Section", "## ",
          "Subsection", "### ",
          "Subsubsection", "#### ",
          "Subsubsubsection", "##### ",
          "Item", "- ",
          "ItemNumbered", "1. ",
          "Subitem", "- ");

  private Conversion() {}

  static Map<String, Object> of(List<NotebookCell> written, String file, Reporter reporter) {
    List<Object> cells = new ArrayList<>();
    int inputs = 0;
    for (NotebookCell cell : written) {
      String text = cell.text().strip();
      boolean input = cell.style().equals(NotebookCell.INPUT);
      if (cell.fault().isPresent()) {
        FeynixException fault = cell.fault().get();
        reporter.departure(
            fault.location().orElse(null),
            fault.getMessage() + (input ? "; its cell now begins with Abort[]" : ""));
        // Later cells would be wrong without it, so it must stop a run of the whole notebook.
        if (input) text = "Abort[] (* Only a part of this cell could be read. *)\n" + text;
      }
      if (text.isEmpty()) continue;
      if (input) inputs++;
      cells.add(cell(cell.style(), text));
    }
    if (cells.isEmpty()) throw new FeynixException(file + " has no cells of code or text");
    reporter.note(
        "Cells of code: %s, of text: %s. Old results are left out."
            .formatted(inputs, cells.size() - inputs));
    Map<String, String> kernel =
        new TreeMap<>(
            Map.of(
                "name", KernelSpec.NAME,
                "display_name", KernelSpec.TITLE,
                "language", KernelSpec.LANGUAGE));
    return new TreeMap<>(
        Map.of(
            "cells",
            cells,
            "metadata",
            Map.of("kernelspec", kernel),
            "nbformat",
            4,
            "nbformat_minor",
            4));
  }

  private static Map<String, Object> cell(String style, String text) {
    Map<String, Object> cell = new TreeMap<>();
    cell.put("metadata", Map.of());
    String source = text;
    if (style.equals(NotebookCell.INPUT)) {
      cell.put("cell_type", "code");
      cell.put("execution_count", null);
      cell.put("outputs", List.of());
    } else if (style.equals(NotebookCell.INACTIVE) || style.equals("Program")) {
      cell.put("cell_type", "raw");
    } else {
      cell.put("cell_type", "markdown");
      source = markdown(MARKS.getOrDefault(style, ""), text);
    }
    cell.put("source", List.of(source.split("(?<=\n)", -1)));
    return cell;
  }

  /** Names such as M$Parameters must not begin a formula, and only a tag keeps a dollar from it. */
  private static String markdown(String mark, String text) {
    return mark
        + text.replaceAll("[*_`#]", "\\\\$0")
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace("$", "<span>&#36;</span>")
            .replaceAll("\\p{Co}", " ")
            .replaceAll("\\s*\n\\s*", mark.isEmpty() ? "\n\n" : " ");
  }
}
