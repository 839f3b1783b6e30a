package org.feynix.latex.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Superfield;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.IndexLetters;
import org.feynix.latex.internal.labels.NameLabels;
import org.feynix.latex.internal.labels.Prose;
import org.feynix.latex.internal.labels.Scripts;

/** Puts what {@code Reading} gives into the notation of papers, ready for {@link Formula}. */
public final class TexNotation {
  private static final String THETA = "\\theta";
  private static final String THETA_BAR = "\\bar{\\theta}";
  private static final Map<String, String> COMPONENTS =
      Map.of(
          "ScalarComponent",
          "\\theta=\\bar{\\theta}=0",
          "Theta2Component",
          THETA.repeat(2),
          "Thetabar2Component",
          THETA_BAR.repeat(2),
          "Theta2Thetabar2Component",
          THETA.repeat(2) + THETA_BAR.repeat(2));
  private static final Set<String> CONJUGATIONS = Set.of("HC", "anti", "CC", "left", "right");

  private final Glossary glossary;
  private final IndexLetters letters;
  private final Tensors tensors;
  private final Function<String, String> pieces;

  /** What is done to the whole formula, and to its marked parts. */
  private final List<String> whole = new ArrayList<>();

  private final List<String> provisos = new ArrayList<>();

  /** A formula, and the sentences that say what is done to it or to its marked parts. */
  public record Equation(String tex, List<String> notes) {}

  private TexNotation(Glossary glossary, IndexLetters letters, Function<String, String> pieces) {
    this.glossary = glossary;
    this.letters = letters;
    this.tensors = new Tensors(glossary, letters);
    this.pieces = pieces;
  }

  public static boolean isUnary(String name) {
    return CONJUGATIONS.contains(name) || COMPONENTS.containsKey(name);
  }

  /**
   * Sets a formula or a rule.
   *
   * @param pieces gives the symbol of a definition that is shown on its own
   */
  public static Equation of(Glossary glossary, Expr formula, Function<String, String> pieces) {
    // The first pass finds the types of indices whose first place does not tell.
    Map<Expr, IndexType> types = new HashMap<>();
    new TexNotation(glossary, new IndexLetters(formula, types), pieces).equation(formula);
    return new TexNotation(glossary, new IndexLetters(formula, types), pieces).equation(formula);
  }

  private Equation equation(Expr formula) {

    Expr body = formula;
    for (; body.is("Where"); body = body.arg(0)) {
      String proviso = proviso(body.arg(1));
      if (!whole.contains(proviso)) whole.add(0, proviso);
    }
    String tex = Formula.of(unbracketed(body));
    List<String> notes = new ArrayList<>();
    for (String proviso : provisos) notes.add("(" + (notes.size() + 1) + ")~" + proviso);
    if (!whole.isEmpty()) notes.add(String.join(", and ", whole));
    return new Equation(tex, notes);
  }

  /** For a place where nothing else could be taken as a part of what "h.c." conjugates. */
  private Expr unbracketed(Expr formula) {
    return formula.is("PlusHC") ? typeset(formula).arg(0) : typeset(formula);
  }

  private String proviso(Expr proviso) {
    if (proviso instanceof Text name) {
      return "with the model's replacements " + Prose.code(name.text());
    }
    if (proviso instanceof Symbol) {
      String fields = proviso.name().substring("SolveEqMotion".length());
      return "with the auxiliary fields "
          + (fields.length() == 1 ? "$" + fields + "$" : "$F$ and $D$")
          + " eliminated";
    }
    if (Set.of("Apply", "Map", "Simplify").contains(proviso.headName())) {
      String code = Prose.code(proviso.arg(0).toString());
      return proviso.is("Simplify")
          ? "simplified with " + code
          : "with the function "
              + code
              + (proviso.is("Map") ? " applied to each term" : " applied");
    }
    if (proviso.is("Free")) {
      return "without the terms in "
          + Prose.enumeration(
              proviso.args().stream()
                  .map(field -> "$" + glossary.fields().of(field.name()) + "$")
                  .toList());
    }
    List<String> rules = new ArrayList<>();
    for (Expr rule : proviso.args()) {
      Equation equation = of(glossary, rule, pieces);
      rules.add(
          "$"
              + equation.tex()
              + "$"
              + equation.notes().stream()
                  .map(note -> " (" + note + ")")
                  .collect(Collectors.joining()));
    }
    return "with " + Prose.enumeration(rules) + " in the expanded terms";
  }

  private Expr typeset(Expr formula) {
    if (formula instanceof Symbol symbol) return named(symbol);
    if (!(formula instanceof Call call)) return formula;
    String name = call.name();
    if (Tensors.has(glossary, name)) return tensors.of(call);
    if (COMPONENTS.containsKey(name)) {
      return Formula.bracket(unbracketed(call.arg(0)), COMPONENTS.get(name));
    }
    return switch (name) {
      case "Plus", "Rule", "Alternatives", "If" -> alternatives(call);
      case "Times" -> product(call.args());
      case "Dot" -> product(List.of(call));
      case "Power" -> raised(call);
      case "del", "DC" -> {
        String operator = tensors.vector(name.equals("DC") ? "D" : "\\partial", call.arg(1));
        yield Formula.ordered(Formula.prefix(operator + " ", typeset(call.arg(0))));
      }
      case "FS" -> tensors.strength(call, false);
      case "Dual" -> tensors.strength(call.arg(0), true);
      case "HC", "anti" -> conjugate(call.arg(0));
      case "CC" -> chargeConjugate(call.arg(0));
      case "left", "right" -> chiral(call.arg(0), name.equals("left"));
      case "PlusHC" -> Formula.ordered(plus(typeset(call.arg(0)), Formula.tex("\\mathrm{h.c.}")));
      case "Piece" -> Formula.ordered(Formula.tex(pieces.apply(call.arg(0).name())));
      case "Where" -> qualified(call);
      case "Sum" -> sum(call);
      case "CSFKineticTerms", "VSFKineticTerms" -> kineticTerms(call);
      default -> call.map(this::typeset);
    };
  }

  private Expr named(Symbol symbol) {
    if (letters.has(symbol)) return Formula.tex(letters.of(symbol));
    String name = symbol.name();
    if (name.equals("I") || Formulas.isOperation(symbol)) return symbol;
    return Tensors.has(glossary, name)
        ? tensors.of(symbol)
        : Formula.tex(NameLabels.upright(symbol.stem()));
  }

  /** The parts of a sum or rule have the same free indices. */
  private Expr alternatives(Call call) {
    Set<Expr> before = letters.unpaired();
    Set<Expr> after = before;
    Set<Expr> confined = call.is("Plus") ? letters.confinedTo(call) : Set.of();
    List<Expr> parts = new ArrayList<>();
    for (Expr part : call.args()) {
      letters.restore(before);
      parts.add(typeset(part));
      if (!letters.unpaired().equals(before)) after = letters.unpaired();
      letters.release(confined);
    }
    letters.restore(after);
    return call(call.name(), parts);
  }

  private Expr product(List<Expr> factors) {
    List<Expr> joined = new Bilinears(glossary).joined(factors);
    long bilinears =
        joined.stream()
            .flatMap(factor -> factor.args().stream())
            .filter(one -> one.is("Bilinear"))
            .count();
    // Coefficients come first in print, and so must have the first choice of letters.
    joined.sort(
        Comparator.comparing(
            factor ->
                glossary.hasField(factor)
                    || factor.is("Plus")
                    || factor.contains(part -> part.is("Piece"))));
    List<Expr> parts = new ArrayList<>();
    for (Expr factor : joined) {
      if (!factor.is("Dot")) {
        parts.add(typeset(factor));
        continue;
      }
      List<Expr> chain = new ArrayList<>();
      for (Expr link : factor.args()) {
        if (link.is("Bilinear")) {
          Expr bilinear = call("Dot", link.args().stream().map(this::typeset).toList());
          chain.add(bilinears > 1 ? call("Plus", bilinear) : bilinear);
        } else {
          chain.add(typeset(link));
        }
      }
      boolean several = joined.stream().filter(one -> one.is("Dot")).count() > 1 && bilinears == 0;
      parts.add(several ? Formula.ordered(call("Plus", call("Dot", chain))) : call("Dot", chain));
    }
    return times(parts);
  }

  /** The square of something with free indices contracts them, and is written as a product. */
  private Expr raised(Call power) {
    Set<Expr> before = letters.unpaired();
    Expr base = typeset(power.arg(0));
    if (power.arg(1).intValue().orElse(0) == 2 && !letters.unpaired().equals(before)) {
      return times(base, typeset(power.arg(0)));
    }
    return call("Power", base, typeset(power.arg(1)));
  }

  /** The name of the conjugate of a field that has one. */
  private Optional<Expr> conjugateField(Expr field) {
    String name = field.name();
    String other = name + "bar";
    if (!glossary.isField(other) && name.endsWith("bar")) other = name.replaceFirst("bar$", "");
    if (!glossary.isField(name) || !glossary.isField(other) || other.equals(name)) {
      return Optional.empty();
    }
    return Optional.of(field instanceof Call ? call(other, field.args()) : symbol(other));
  }

  private Expr conjugate(Expr operand) {
    return conjugateField(operand)
        .map(this::typeset)
        .orElseGet(() -> Formula.marked(unbracketed(operand), "\\dagger"));
  }

  private boolean isAdjoint(Expr spinor) {
    if (spinor.is("anti", 1) || spinor.is("HC", 1)) return !isAdjoint(spinor.arg(0));
    if (Set.of("CC", "del", "DC", "left", "right").contains(spinor.headName())) {
      return isAdjoint(spinor.arg(0));
    }
    return glossary.isField(spinor.name()) && !glossary.isField(spinor.name() + "bar");
  }

  /** The charge conjugate of ψbar is the adjoint of ψ^c, so the bar covers the c. */
  private Expr chargeConjugate(Expr operand) {
    Optional<Expr> plain = isAdjoint(operand) ? conjugateField(operand) : Optional.empty();
    String bar = glossary.fields().of(operand.name());
    if (plain.isEmpty() || !(bar.startsWith("\\bar") || bar.startsWith("\\overline"))) {
      return Formula.marked(Formula.ordered(call("Plus", typeset(operand))), "c");
    }
    String tex = Formula.of(typeset(plain.get()));
    return Formula.ordered(Formula.tex("\\overline{" + Scripts.above(tex, "c") + "}"));
  }

  /** {@code left[psibar]} is the adjoint of {@code left[psi]}. */
  private Expr chiral(Expr spinor, boolean left) {
    Expr operand = typeset(spinor);
    if (isAdjoint(spinor)) return call("Dot", operand, Formula.tex(left ? "P_R" : "P_L"));
    return glossary.isField(spinor.name())
        ? call("Dot", Formula.tex(left ? "P_L" : "P_R"), operand)
        : Formula.bracket(operand, left ? "L" : "R");
  }

  private Expr qualified(Call where) {
    String proviso = proviso(where.arg(1));
    if (where.arg(1).is("Free") && whole.contains(proviso)) return typeset(where.arg(0));
    Expr body = unbracketed(where.arg(0));
    if (!provisos.contains(proviso)) provisos.add(proviso);
    return Formula.bracket(body, "(" + (provisos.indexOf(proviso) + 1) + ")");
  }

  private Expr sum(Call sum) {
    String sign = "\\sum_{" + letters.of(sum.arg(1)) + "=1}^{" + sum.arg(2) + "}";
    Set<Expr> before = letters.unpaired();
    Expr term = typeset(sum.arg(0));
    Set<Expr> after = letters.unpaired();
    if (!before.contains(sum.arg(1))) after.remove(sum.arg(1));
    letters.restore(after);
    return Formula.ordered(Formula.prefix(sign, term));
  }

  private Expr kineticTerms(Call call) {
    boolean chiral = call.is("CSFKineticTerms");
    List<Expr> terms = new ArrayList<>();
    for (Superfield superfield : glossary.model().superfields().values()) {
      if (chiral == (superfield.kind() == Superfield.Kind.VECTOR)
          || !(call.args().isEmpty() || call.args().contains(symbol(superfield.name())))) {
        continue;
      }
      String tex = glossary.fields().of(superfield.name());
      terms.add(chiral ? chiralKineticTerm(superfield, tex) : vectorKineticTerm(superfield, tex));
    }
    return plus(terms);
  }

  /**
   * The conjugate of a right-handed superfield is the left-handed one, with the opposite charges.
   */
  private Expr chiralKineticTerm(Superfield superfield, String tex) {
    boolean gauged = !glossary.model().gaugeGroups().isEmpty();
    boolean left = superfield.kind() == Superfield.Kind.LEFT;
    String exponential = gauged ? "\\mathrm{e}^{" + (left ? "-" : "") + "2gV}" : "";
    return Formula.ordered(Formula.tex(Scripts.marked(tex, "\\dagger") + exponential + " " + tex));
  }

  private Expr vectorKineticTerm(Superfield superfield, String tex) {
    Expr factor =
        glossary.model().gaugeGroups().stream()
            .filter(
                group -> group.boson().equals(superfield.boson()) && group.adjoint().isPresent())
            .findFirst()
            .map(
                group ->
                    times(
                        Rational.of(1, 16),
                        power(glossary.parameters().typeset(group.coupling()), integer(-2))))
            .orElse(Rational.of(1, 4));
    String strength = "\\mathcal{W}_{" + tex + "}";
    return times(
        factor,
        Formula.ordered(plus(Formula.tex(strength + strength), Formula.tex("\\mathrm{h.c.}"))));
  }
}
