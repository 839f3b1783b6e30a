package org.feynix.latex.internal.notation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.latex.internal.labels.FieldLabels;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.IndexLetters;
import org.feynix.latex.internal.labels.IndexLetters.Letter;
import org.feynix.latex.internal.labels.Scripts;

/** Sets the fields, parameters and tensors of a Lagrangian with their indices. */
public final class Tensors {
  private static final Set<String> NAMES =
      Set.of(
          "Ga",
          "Sig",
          "ProjM",
          "ProjP",
          "si",
          "sibar",
          "ME",
          "IndexDelta",
          "Eps",
          "Ueps",
          "Deps",
          "PauliSigma",
          "T",
          "T6",
          "f",
          "dSUN",
          "K6",
          "K6bar",
          "K3",
          "K3bar");

  private final Glossary glossary;
  private final IndexLetters letters;

  Tensors(Glossary glossary, IndexLetters letters) {
    this.glossary = glossary;
    this.letters = letters;
  }

  public static boolean has(Glossary glossary, String name) {
    return NAMES.contains(name)
        || glossary.isField(name)
        || glossary.parameters().has(name)
        || glossary.groupTensor(name).isPresent();
  }

  Expr of(Expr tensor) {
    String name = tensor.name();
    List<Expr> indices = tensor.args();
    Optional<FieldLabels.Field> field = glossary.fields().field(name);
    if (field.isPresent()) {
      return ordered(scripted(field.get().tex(), letters(indices, field.get().indices())));
    }
    if (glossary.parameters().has(name)) {
      Parameter parameter = glossary.model().parameters().get(name);
      List<Letter> all = letters(indices, parameter == null ? List.of() : parameter.indices());
      return Formula.tex(glossary.parameters().of(name, all.stream().map(Letter::tex).toList()));
    }
    return ordered(
        switch (name) {
          case "Ga" -> matrix("\\gamma", 1, indices, IndexType.SPIN, IndexType.SPIN);
          case "Sig" -> matrix("\\sigma", 2, indices, IndexType.SPIN, IndexType.SPIN);
          case "si" -> matrix("\\sigma", 1, indices, IndexType.SPIN_LEFT, IndexType.SPIN_RIGHT);
          case "sibar" ->
              matrix("\\bar{\\sigma}", 1, indices, IndexType.SPIN_RIGHT, IndexType.SPIN_LEFT);
          case "ProjM", "ProjP" -> projector(name.equals("ProjM") ? "P_L" : "P_R", indices);
          case "ME" ->
              scripted("g", letters(indices, List.of(IndexType.LORENTZ, IndexType.LORENTZ)));
          case "IndexDelta" -> scripted("\\delta", letters(indices, List.of()));
          case "Eps", "Deps" -> scripted("\\epsilon", letters(indices, List.of()));
          case "Ueps" -> "\\epsilon^{" + joined(letters(indices, List.of())) + "}";
          default -> group(name, indices);
        });
  }

  private static Expr ordered(String tex) {
    return Formula.ordered(Formula.tex(tex));
  }

  /** A field strength has the letter of its field; that of A is F. */
  Expr strength(Expr call, boolean dual) {
    FieldLabels.Field field = glossary.fields().field(call.arg(0).name()).orElseThrow();
    List<IndexType> types = new ArrayList<>(field.indices());
    types.add(0, IndexType.LORENTZ);
    String tex = field.tex().equals("A") && !glossary.isField("F") ? "F" : field.tex();
    return ordered(
        scripted(
            dual ? Scripts.accented("tilde", tex) : tex,
            letters(call.args().subList(1, call.args().size()), types)));
  }

  /** A symbol with one Lorentz index. */
  String vector(String tex, Expr index) {
    return scripted(tex, letters(List.of(index), List.of(IndexType.LORENTZ)));
  }

  /** Types count only if all indices are written. */
  private List<Letter> letters(List<Expr> indices, List<IndexType> types) {
    List<Letter> all = new ArrayList<>();
    for (int slot = 0; slot < indices.size(); slot++) {
      Expr index = indices.get(slot);
      IndexType type = types.size() == indices.size() ? types.get(slot) : null;
      if (index.is("Index", 2)) type = glossary.model().indexTypes().get(index.arg(0).name());
      if (type == null && slot < types.size() && types.get(0).equals(IndexType.LORENTZ)) {
        type = types.get(slot);
      }
      if (!index.equals(Bilinears.HIDDEN)) all.add(letters.use(Bilinears.bare(index), type));
    }
    return all;
  }

  private static String joined(List<Letter> indices) {
    return indices.stream().map(Letter::tex).collect(Collectors.joining(" "));
  }

  /** Lorentz indices keep their order; the others go where there is room. */
  private static String scripted(String base, List<Letter> indices) {
    List<Letter> vectors = indices.stream().filter(Letter::vector).toList();
    String inner = joined(indices.stream().filter(index -> !index.vector()).toList());
    if (inner.isEmpty() && vectors.isEmpty()) return base;
    if (vectors.isEmpty() && !Scripts.hasSubscript(base)) return base + "_{" + inner + "}";
    // A lone number above would read as a power.
    String above = vectors.isEmpty() && inner.matches("[\\d ]+") ? "(" + inner + ")" : inner;
    StringBuilder tex = new StringBuilder(inner.isEmpty() ? base : Scripts.marked(base, above));
    for (int start = 0; start < vectors.size(); ) {
      boolean raised = vectors.get(start).raised();
      int end = start;
      while (end < vectors.size() && vectors.get(end).raised() == raised) end++;
      String run = joined(vectors.subList(start, end));
      String now = tex.toString();
      if (start == 0 && raised) {
        tex = new StringBuilder(Scripts.marked(now, run));
      } else {
        boolean apart = start > 0 || Scripts.hasSubscript(now);
        tex.append(apart ? "{}" : "").append(raised ? "^{" : "_{").append(run).append('}');
      }
      start = end;
    }
    return tex.toString();
  }

  private String matrix(
      String letter, int vectors, List<Expr> indices, IndexType row, IndexType column) {
    int count = Math.min(vectors, indices.size());
    String tex =
        count == 1 && indices.get(0).intValue().isPresent()
            ? letter + "^{" + indices.get(0).intValue().getAsInt() + "}"
            : scripted(
                letter,
                letters(indices.subList(0, count), Collections.nCopies(count, IndexType.LORENTZ)));
    return element(tex, indices.subList(count, indices.size()), List.of(row, column));
  }

  private String projector(String tex, List<Expr> indices) {
    int vectors = indices.size() % 2;
    return element(
        vectors == 0 ? tex : vector("\\gamma", indices.get(0)) + " " + tex,
        indices.subList(vectors, indices.size()),
        List.of(IndexType.SPIN, IndexType.SPIN));
  }

  private String element(String matrix, List<Expr> indices, List<IndexType> types) {
    return indices.isEmpty()
        ? matrix
        : "(" + matrix + ")_{" + joined(letters(indices, types)) + "}";
  }

  /** The first index is above; so are all three of a structure constant. */
  private String group(String name, List<Expr> indices) {
    String tex = Glossary.tensorLabel(name);
    List<IndexType> types = glossary.groupTensor(name).orElse(List.of());
    List<Letter> all = letters(indices, types.subList(0, Math.min(types.size(), indices.size())));
    if (all.isEmpty()) return tex;
    int above = !types.isEmpty() && types.get(0).equals(types.get(1)) ? all.size() : 1;
    if (name.startsWith("K3")) above = all.size();
    return Scripts.above(tex, joined(all.subList(0, above)))
        + (above == all.size() ? "" : "_{" + joined(all.subList(above, all.size())) + "}");
  }
}
