package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Vertex;

/** Writes a vertex for people to read. The number in an index or momentum is that of its leg. */
final class VertexText {
  private VertexText() {}

  static String of(Vertex vertex) {
    List<Vertex.Term> signed =
        vertex.terms().stream()
            .map(
                term ->
                    new Vertex.Term(
                        term.colour(),
                        term.lorentz(),
                        term.coupling().times(Rational.of(term.lorentz().fermionSign()))))
            .toList();
    List<String> lines = new ArrayList<>();
    for (Vertex.Block block : new Vertex(vertex.legs(), signed).blocks()) {
      Expr coupling =
          block
              .coupling()
              .toExpr()
              .replace(
                  part ->
                      part.is("Index", 2)
                          ? Optional.of(symbol(flavour(part.arg(1))))
                          : Optional.empty());
      List<String> parts =
          new ArrayList<>(
              List.of(coupling.is("Plus") ? "(" + coupling + ")" : coupling.toString()));
      block.colour().tensors().forEach(tensor -> parts.add(colour(tensor, vertex.legs())));
      List<String> spin = new ArrayList<>();
      block
          .lorentz()
          .forEach(
              (structure, weight) ->
                  spin.add(
                      signed(
                          spin.isEmpty(),
                          weight.signum() < 0,
                          weighted(weight.abs(), lorentz(structure)))));
      parts.add(spin.size() > 1 ? "[" + String.join(" ", spin) + "]" : spin.get(0));
      String line =
          parts.stream().filter(part -> !part.equals("1")).collect(Collectors.joining(" * "));
      lines.add(
          lines.isEmpty()
              ? line
              : signed(false, line.startsWith("-"), line.replaceFirst("^-", "")));
    }
    return String.join("\n", lines);
  }

  private static String flavour(Expr index) {
    return index.is("Ext") ? "f" + index.arg(0) : index.name().replace("f$0", "n");
  }

  private static String signed(boolean first, boolean negative, String text) {
    return (negative ? "- " : first ? "" : "+ ") + text;
  }

  private static String weighted(Rational weight, String text) {
    return weight.equals(Rational.ONE)
        ? text
        : text.equals("1") ? weight.toString() : weight + " " + text;
  }

  private static String colour(ColourStructure.Tensor tensor, List<Leg> legs) {
    String indices =
        tensor.indices().stream()
            .map(
                index ->
                    index < 0
                        ? "c" + -index
                        : (legs.get(index - 1).field().colour() == 8 ? "a" : "i") + index)
            .collect(Collectors.joining(","));
    return (tensor.kind() == ColourStructure.Kind.DELTA
            ? "delta"
            : VertexLists.colourName(tensor.kind()))
        + "("
        + indices
        + ")";
  }

  private static String lorentz(LorentzStructure structure) {
    List<String> parts = new ArrayList<>();
    for (LorentzStructure.Metric metric : structure.metrics()) {
      String a = name(metric.first());
      String b = name(metric.second());
      parts.add(
          isMomentum(metric.first())
              ? a + "." + b
              : isMomentum(metric.second()) ? b + "(" + a + ")" : "g(" + a + "," + b + ")");
    }
    if (!structure.epsilon().isEmpty()) {
      parts.add(
          structure.epsilon().stream()
              .map(VertexText::name)
              .collect(Collectors.joining(",", "eps(", ")")));
    }
    for (FermionChain chain : structure.chains()) {
      List<String> matrices =
          new ArrayList<>(
              chain.gammas().stream()
                  .map(index -> (isMomentum(index) ? "slash(" : "gamma(") + name(index) + ")")
                  .toList());
      if (chain.projector() != FermionChain.Projector.NONE) {
        matrices.add(chain.projector() == FermionChain.Projector.LEFT ? "PL" : "PR");
      }
      parts.add(
          "<"
              + chain.row()
              + "|"
              + (matrices.isEmpty() ? "" : String.join(" ", matrices) + "|")
              + chain.column()
              + ">");
    }
    return parts.isEmpty() ? "1" : String.join(" ", parts);
  }

  private static boolean isMomentum(LorentzIndex index) {
    return index.kind() == LorentzIndex.Kind.MOMENTUM;
  }

  private static String name(LorentzIndex index) {
    return switch (index.kind()) {
          case POLARISATION -> "mu";
          case SECOND_POLARISATION -> "nu";
          case MOMENTUM -> "p";
          case SUMMED -> "rho";
        }
        + index.number();
  }
}
