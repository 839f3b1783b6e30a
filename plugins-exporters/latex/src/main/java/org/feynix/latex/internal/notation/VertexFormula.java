package org.feynix.latex.internal.notation;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.notation.Coupling.Monomial;

/**
 * The Feynman rule of a vertex, with common factors taken out. Indices carry their leg's number.
 */
public final class VertexFormula {
  private final Vertex vertex;
  private final Coupling couplings;

  private VertexFormula(Glossary glossary, Vertex vertex) {
    this.vertex = vertex;
    this.couplings = new Coupling(glossary, vertex);
  }

  public static String of(Glossary glossary, Identities identities, Vertex vertex) {
    Vertex signed = signed(vertex, identities);
    return signed.terms().isEmpty()
        ? "0"
        : Formula.of(new VertexFormula(glossary, signed).typeset());
  }

  /**
   * A single chain runs from the later leg to the earlier. Products of chains get the sign of the
   * permutation of their fermions.
   */
  private static Vertex signed(Vertex vertex, Identities identities) {
    List<Vertex.Term> terms = new ArrayList<>();
    for (Vertex.Term term : vertex.terms()) {
      LorentzStructure spin = term.lorentz();
      int sign = spin.fermionSign();
      if (spin.chains().size() == 1 && sign < 0) {
        FermionChain chain = spin.chains().get(0);
        spin = new LorentzStructure(spin.metrics(), spin.epsilon(), List.of(chain.reversed()));
        sign = chain.reversalSign();
      }
      Scalar coupling = identities.shorten(term.coupling()).times(Rational.of(sign));
      if (!coupling.isZero()) terms.add(new Vertex.Term(term.colour(), spin, coupling));
    }
    return new Vertex(vertex.legs(), terms);
  }

  private Expr typeset() {
    List<Vertex.Block> blocks = vertex.blocks();
    List<List<Monomial>> terms =
        blocks.stream().map(block -> Coupling.terms(block.coupling())).toList();
    List<Monomial> factors = terms.stream().map(Coupling::common).toList();
    Monomial overall = Coupling.common(factors);
    boolean oneColour = blocks.stream().map(Vertex.Block::colour).distinct().count() == 1;
    boolean oneSpin = blocks.stream().map(Vertex.Block::lorentz).distinct().count() == 1;
    List<Expr> sum = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      Monomial factor = factors.get(i);
      Expr rest =
          plus(terms.get(i).stream().map(term -> couplings.typeset(term.over(factor))).toList());
      sum.add(
          times(
              couplings.typeset(factor.over(overall)),
              following(rest),
              oneColour ? Rational.ONE : colour(blocks.get(i).colour()),
              oneSpin ? Rational.ONE : spin(blocks.get(i).lorentz())));
    }
    Expr inner = following(plus(sum));
    Expr colour = oneColour ? colour(blocks.get(0).colour()) : Rational.ONE;
    return oneSpin
        ? times(couplings.typeset(overall), inner, colour, spin(blocks.get(0).lorentz()))
        : times(couplings.typeset(overall), colour, inner);
  }

  private static Expr following(Expr factor) {
    return factor.is("Plus") ? Formula.ordered(factor) : factor;
  }

  private static Expr tensor(String tex) {
    return Formula.ordered(Formula.tex(tex));
  }

  private Expr colour(ColourStructure colour) {
    return times(colour.tensors().stream().map(one -> tensor(colour(one))).toList());
  }

  private String colour(ColourStructure.Tensor tensor) {
    List<String> indices = tensor.indices().stream().map(this::colourIndex).toList();
    String all = String.join(" ", indices);
    String matrix =
        "^{" + indices.get(0) + "}_{" + String.join(" ", indices.subList(1, indices.size())) + "}";
    return switch (tensor.kind()) {
      case DELTA -> "\\delta" + (all.startsWith("a") ? "^{" : "_{") + all + "}";
      case F -> "f^{" + all + "}";
      case D -> "d^{" + all + "}";
      case EPSILON -> "\\epsilon_{" + all + "}";
      case T -> "T" + matrix;
      case T6, K6 -> Glossary.tensorLabel(tensor.kind().name()) + matrix;
      case K6BAR -> Glossary.tensorLabel("K6bar") + matrix;
    };
  }

  private String colourIndex(int index) {
    if (index < 0) return "c_{" + -index + "}";
    int dimension = vertex.legs().get(index - 1).field().colour();
    return (dimension == 8 ? "a" : dimension == 6 ? "m" : "i") + "_{" + index + "}";
  }

  /** A product of tensors with its weight. */
  private record Structure(Rational weight, List<String> factors) {
    Structure without(String factor, int sign) {
      List<String> rest = new ArrayList<>(factors);
      rest.remove(factor);
      return new Structure(weight.times(Rational.of(sign)), rest);
    }
  }

  private static Expr spin(Map<LorentzStructure, Rational> weights) {
    return following(
        collected(
            weights.entrySet().stream()
                .map(entry -> new Structure(entry.getValue(), factors(entry.getKey())))
                .toList()));
  }

  /** A sum with its most frequent tensors taken out in turn, as in g (p1 − p2) + .... */
  private static Expr collected(List<Structure> structures) {
    List<Structure> left = new ArrayList<>(structures);
    List<Expr> terms = new ArrayList<>();
    while (true) {
      Map<String, Integer> counts = new TreeMap<>();
      left.forEach(
          one ->
              Set.copyOf(one.factors()).forEach(factor -> counts.merge(factor, 1, Integer::sum)));
      if (counts.values().stream().allMatch(count -> count == 1)) break;
      String factor = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
      List<Structure> having = left.stream().filter(one -> one.factors().contains(factor)).toList();
      left.removeIf(one -> one.factors().contains(factor));
      int sign = having.stream().allMatch(one -> one.weight().signum() < 0) ? -1 : 1;
      Expr rest = collected(having.stream().map(one -> one.without(factor, sign)).toList());
      terms.add(times(integer(sign), tensor(factor), following(rest)));
    }
    left.sort(
        Comparator.comparing((Structure one) -> -one.weight().signum())
            .thenComparing(one -> one.factors().toString()));
    left.forEach(one -> terms.add(times(one.weight(), product(one.factors()))));
    return plus(terms);
  }

  private static Expr product(List<String> factors) {
    return times(factors.stream().map(VertexFormula::tensor).toList());
  }

  private static List<String> factors(LorentzStructure structure) {
    List<String> factors = new ArrayList<>();
    for (LorentzStructure.Metric metric : structure.metrics()) {
      LorentzIndex first = metric.first();
      LorentzIndex second = metric.second();
      if (isMomentum(first) && isMomentum(second)) {
        factors.add(
            first.equals(second)
                ? name(first) + "^{2}"
                : "(" + name(first) + "{\\cdot}" + name(second) + ")");
      } else if (isMomentum(first) || isMomentum(second)) {
        boolean leading = isMomentum(first);
        factors.add(name(leading ? first : second) + "^{" + name(leading ? second : first) + "}");
      } else {
        factors.add("g^{" + name(first) + name(second) + "}");
      }
    }
    factors.sort(Comparator.comparing(factor -> !factor.startsWith("g")));
    // Of the two places of a summed index, the later is lowered.
    Set<LorentzIndex> seen = new HashSet<>(structure.epsilon());
    if (!structure.epsilon().isEmpty()) {
      factors.add(
          structure.epsilon().stream()
              .map(VertexFormula::name)
              .collect(Collectors.joining(" ", "\\epsilon^{", "}")));
    }
    structure.chains().forEach(chain -> factors.add(chain(chain, seen)));
    return factors;
  }

  private static String chain(FermionChain chain, Set<LorentzIndex> seen) {
    List<String> matrices = new ArrayList<>();
    for (LorentzIndex index : chain.gammas()) {
      matrices.add(
          isMomentum(index)
              ? "\\slashed{p}_{" + index.number() + "}"
              : "\\gamma" + (seen.add(index) ? "^{" : "_{") + name(index) + "}");
    }
    if (chain.projector() != FermionChain.Projector.NONE) {
      matrices.add(chain.projector() == FermionChain.Projector.LEFT ? "P_L" : "P_R");
    }
    String indices = "_{s_{" + chain.row() + "} s_{" + chain.column() + "}}";
    return (matrices.isEmpty() ? "\\delta" : "(" + String.join(" ", matrices) + ")") + indices;
  }

  private static boolean isMomentum(LorentzIndex index) {
    return index.kind() == LorentzIndex.Kind.MOMENTUM;
  }

  private static String name(LorentzIndex index) {
    return switch (index.kind()) {
          case POLARISATION -> "\\mu";
          case SECOND_POLARISATION -> "\\nu";
          case MOMENTUM -> "p";
          case SUMMED -> "\\rho";
        }
        + "_{"
        + index.number()
        + "}";
  }
}
