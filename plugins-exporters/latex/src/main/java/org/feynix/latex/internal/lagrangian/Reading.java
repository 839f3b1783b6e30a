package org.feynix.latex.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.notation.Tensors;
import org.feynix.latex.internal.notation.TexNotation;

/**
 * Reads the code of a Lagrangian as the formula that its author had in mind. Covariant derivatives,
 * field strengths and gauge eigenstates stay; scopes, switches and helper functions are resolved. A
 * part that is a program rather than a formula is replaced by its value.
 *
 * <p>The result has the heads that {@link TexNotation} knows, among them {@code Piece[name]} for a
 * definition that is shown on its own, {@code PlusHC[x]}, and {@code Where[x, proviso]}.
 */
public final class Reading {
  private static final int DEEPEST = 400;
  private static final int MOST_RULES = 12;
  private static final int LONGEST_SUM = 500;
  private static final Set<String> SAME_VALUE =
      Set.of(
          "Expand",
          "ExpandAll",
          "Simplify",
          "FullSimplify",
          "Factor",
          "Together",
          "Evaluate",
          "OptimizeIndex",
          "WeylToDirac",
          "GrassmannExpand",
          "ToGrassmannBasis");

  private final Glossary glossary;
  private final WrittenDefinitions definitions;

  /** The variables of the rules and sums that are being read. Nothing with them has a value. */
  private final List<Expr> open = new ArrayList<>();

  /** Whether a value is being read, in which nothing is left to evaluate. */
  private boolean evaluated;

  /** Whether code with pieces in it must not be replaced by its value. */
  private boolean formulasOnly;

  private int depth;

  public Reading(Glossary glossary, WrittenDefinitions definitions) {
    this.glossary = glossary;
    this.definitions = definitions;
  }

  /** The formula of some code, which may be a sum of pieces. */
  public Optional<Expr> lagrangian(Expr code) {
    return attempt(() -> read(code, true));
  }

  /** The formula of a piece. */
  public Optional<Expr> definition(String name) {
    return attempt(() -> defined(name, true));
  }

  /** The two sides of a replacement rule. */
  public Optional<Expr> replacement(Expr rule) {
    return attempt(() -> rule(rule));
  }

  private static Optional<Expr> attempt(Supplier<Expr> reading) {
    try {
      return Optional.of(reading.get());
    } catch (Unreadable e) {
      return Optional.empty();
    }
  }

  /**
   * The formula, or else the value.
   *
   * @param alone whether no index connects the code to its surroundings
   */
  private Expr read(Expr code, boolean alone) {
    if (depth >= DEEPEST) throw new Unreadable();
    depth++;
    try {
      return formula(code, alone);
    } catch (Unreadable e) {
      if (formulasOnly && hasPiece(code)) throw e;
      return readValue(evaluate(code));
    } finally {
      depth--;
    }
  }

  private Expr evaluate(Expr code) {
    if (evaluated || code.contains(open::contains)) throw new Unreadable();
    return definitions.evaluate(code).orElseThrow(Unreadable::new);
  }

  private Expr readValue(Expr value) {
    boolean before = evaluated;
    evaluated = true;
    try {
      return formula(value, false);
    } finally {
      evaluated = before;
    }
  }

  private Expr defined(String name, boolean alone) {
    return definitions
        .source(name)
        .flatMap(source -> attempt(() -> read(source, alone)))
        .orElseGet(() -> readValue(definitions.value(name).orElseThrow(Unreadable::new)));
  }

  private Expr formula(Expr code, boolean alone) {
    definitions.session().checkpoint();
    if (code instanceof Symbol name) return named(name, alone);
    if (code instanceof Text) throw new Unreadable();
    if (!(code instanceof Call call)) return code;
    if (call.head().is("Function", 1) && call.args().size() == 1) {
      Expr body = call.head().arg(0);
      if (body.contains(part -> part.is("Function"))) throw new Unreadable();
      Expr slot = call("Slot", integer(1));
      return formula(
          body.replace(part -> Optional.of(call.arg(0)).filter(one -> part.equals(slot))), alone);
    }
    if (call.head().is("TensDot")) {
      return readValue(
          definitions
              .evaluate(call("ExpandIndices", call))
              .filter(product -> !product.equals(call))
              .orElseThrow(Unreadable::new));
    }
    if (call.head() instanceof Call head) return compound(head, call);
    String name = call.name();
    if (!evaluated && definitions.isDefined(name)) {
      return applied(call, alone);
    }
    if (Tensors.has(glossary, name)) return call.map(this::index);
    if (Scope.is(call)) return read(Scope.flattened(call, definitions, this::branch), alone);
    if (call.args().size() == 1 && SAME_VALUE.contains(name)) return read(call.arg(0), alone);
    if (call.args().size() == 1 && TexNotation.isUnary(name)) {
      return call.map(argument -> read(argument, alone));
    }
    if (Formula.isRelation(call) && !call.isRule() && !open.isEmpty()) {
      return call.map(side -> read(side, false));
    }
    return switch (name) {
      case "Plus" -> sum(call.args(), alone);
      case "Times" -> product(call, alone);
      case "Dot", "nc", "ncc" -> call("Dot", call.map(factor -> read(factor, false)).args());
      case "del", "DC" -> derivative(call);
      case "FS" -> strength(call);
      case "Map", "Simplify" -> {
        if (!alone || call.args().size() != 2) throw new Unreadable();
        boolean map = name.equals("Map");
        if (map && !(call.arg(0) instanceof Symbol)) throw new Unreadable();
        yield treated(call.arg(map ? 1 : 0), name, call.arg(map ? 0 : 1));
      }
      case "Total" -> total(only(call), alone);
      case "If" -> choice(call, alone);
      case "Sum" -> iterated(call, alone);
      case "ExpandIndices" -> expanded(call, alone);
      case "ReplaceAll", "ReplaceRepeated" -> replaced(call, alone);
      case "SolveEqMotionF", "SolveEqMotionD", "SolveEqMotionFD" ->
          call("Where", read(only(call), alone), symbol(name));
      case "CSFKineticTerms", "VSFKineticTerms" -> {
        if (!call.args().stream().allMatch(one -> glossary.isField(one.text()))) {
          throw new Unreadable();
        }
        yield call;
      }
      default -> {
        if (!Formulas.isOperation(call)) throw new Unreadable();
        yield call.map(argument -> read(argument, false));
      }
    };
  }

  /** A function that is a program, and is applied to whole Lagrangians, is only named. */
  private Expr applied(Call call, boolean alone) {
    Optional<Expr> body = definitions.applied(call);
    if (!alone || call.args().size() != 1 || !hasPiece(call.arg(0))) {
      return read(body.orElseThrow(Unreadable::new), alone);
    }
    boolean before = formulasOnly;
    formulasOnly = true;
    Optional<Expr> inlined = body.flatMap(code -> attempt(() -> read(code, true)));
    formulasOnly = before;
    return inlined.orElseGet(() -> treated(call.arg(0), "Apply", call.head()));
  }

  private boolean hasPiece(Expr code) {
    return code.symbols().stream().anyMatch(definitions::isPiece);
  }

  private Expr treated(Expr code, String how, Expr with) {
    if (evaluated || !hasPiece(code)) throw new Unreadable();
    return call("Where", read(code, true), call(how, with));
  }

  private static Expr only(Call call) {
    if (call.args().size() != 1) throw new Unreadable();
    return call.arg(0);
  }

  private Expr named(Symbol symbol, boolean alone) {
    String name = symbol.name();
    if (Set.of("Null", "True", "False", "$Failed").contains(name)) throw new Unreadable();
    if (evaluated || open.contains(symbol) || name.equals("I")) return symbol;
    if (definitions.isPiece(name)) return alone ? call("Piece", symbol) : defined(name, false);
    Expr value = definitions.value(name).orElseThrow(Unreadable::new);
    return value.equals(symbol) ? symbol : readValue(value);
  }

  /** {@code CC[psi][s]} is {@code CC[psi[s]]}. */
  private Expr compound(Call head, Call call) {
    if (head.equals(call("Dual", symbol("FS")))) {
      return call("Dual", strength(call("FS", call.args())));
    }
    if (head.args().size() != 1 || !TexNotation.isUnary(head.name())) throw new Unreadable();
    return formula(head.with(0, new Call(head.arg(0), call.args())), false);
  }

  private Expr index(Expr index) {
    if (index.is("Pattern", 2)) return index.arg(0);
    if (index.is("Index", 2) && index instanceof Call typed) {
      return typed.with(1, index(index.arg(1)));
    }
    if (index.name().startsWith("Blank") || index.intValue().isPresent()) return index;
    if (index instanceof Symbol && (open.contains(index) || !definitions.isDefined(index.name()))) {
      return index;
    }
    Expr value = evaluate(index);
    if (!(value instanceof Symbol) && value.intValue().isEmpty()) throw new Unreadable();
    return value;
  }

  private Expr sum(List<Expr> terms, boolean alone) {
    List<Expr> read = new ArrayList<>();
    List<Expr> rest = new ArrayList<>(terms);
    while (!rest.isEmpty()) {
      Expr term = rest.remove(0);
      boolean negative = term.is("Times", 2) && term.arg(0).equals(Rational.MINUS_ONE);
      boolean paired =
          !evaluated
              && (rest.remove(call("HC", term))
                  || (negative && rest.remove(negate(call("HC", term.arg(1))))));
      read.add(paired ? call("PlusHC", read(term, alone)) : read(term, alone));
    }
    return plus(read);
  }

  private Expr total(Expr operand, boolean alone) {
    Expr list = operand;
    if (list instanceof Symbol) list = definitions.source(list.name()).orElse(list);
    while (Scope.is(list)) list = Scope.flattened(list, definitions, this::branch);
    if (!list.is("List")) throw new Unreadable();
    return sum(list.items(), alone);
  }

  private Expr product(Call product, boolean alone) {
    boolean single =
        alone
            && product.args().stream()
                    .filter(
                        factor ->
                            definitions.leadsToFields(factor)
                                || !Formulas.leaves(factor).stream()
                                    .allMatch(Symbol.class::isInstance))
                    .count()
                == 1;
    return times(product.map(factor -> read(factor, single)).args());
  }

  private Expr derivative(Call call) {
    if (call.args().size() != 2) throw new Unreadable();
    return call(call.name(), read(call.arg(0), false), index(call.arg(1)));
  }

  private Expr strength(Call call) {
    if (call.args().size() < 3 || !glossary.isField(call.arg(0).text())) throw new Unreadable();
    return call.map(this::index);
  }

  private Expr branch(Expr choice) {
    Expr condition = choice.args().size() < 2 ? choice : evaluate(choice.arg(0));
    if (condition.equals(Exprs.TRUE)) return choice.arg(1);
    if (!condition.equals(Exprs.FALSE)) throw new Unreadable();
    return choice.args().size() > 2 ? choice.arg(2) : Exprs.NULL;
  }

  private Expr choice(Call choice, boolean alone) {
    if (choice.args().size() == 3 && choice.arg(0).contains(open::contains)) {
      return choice.map(part -> read(part, false));
    }
    return read(branch(choice), alone);
  }

  /** A sum over a range keeps its Σ if it can; one over a list is written out. */
  private Expr iterated(Call sum, boolean alone) {
    int last = sum.args().size() - 1;
    if (last > 1) {
      List<Expr> inner = new ArrayList<>(sum.args());
      Expr outer = inner.remove(1);
      return iterated(call("Sum", call("Sum", inner), outer), alone);
    }
    if (last < 1 || !sum.arg(1).is("List") || sum.arg(1).args().size() < 2) throw new Unreadable();
    Expr range = sum.arg(1);
    Expr variable = range.arg(0);
    Expr table = evaluate(call("Table", variable, range));
    List<Expr> values = table.args();
    if (!table.is("List") || values.size() > LONGEST_SUM) throw new Unreadable();
    boolean counting =
        values.size() > 1
            && IntStream.range(0, values.size())
                .allMatch(i -> values.get(i).equals(integer(i + 1L)));
    if (counting) {
      Symbol counter = definitions.session().unique(symbol(variable.name()).stem());
      open.add(counter);
      Optional<Expr> term =
          attempt(() -> read(Scope.substitute(sum.arg(0), Map.of(variable, counter)), false));
      open.remove(counter);
      if (term.isPresent()) return call("Sum", term.get(), counter, integer(values.size()));
    }
    return plus(
        values.stream()
            .map(value -> read(Scope.substitute(sum.arg(0), Map.of(variable, value)), alone))
            .toList());
  }

  private Expr expanded(Call call, boolean alone) {
    if (call.args().isEmpty()) throw new Unreadable();
    List<Expr> without = new ArrayList<>();
    for (Expr option : call.args().subList(1, call.args().size())) {
      if (option.isRule() && option.arg(0).isSymbol("Free")) {
        without.addAll(evaluate(option.arg(1)).items());
      } else if (!option.isRule() || !option.arg(0).isSymbol("FlavorExpand")) {
        throw new Unreadable();
      }
    }
    if (!without.stream().allMatch(field -> glossary.isField(field.text()))) throw new Unreadable();
    Expr body = read(call.arg(0), alone);
    return without.isEmpty() ? body : call("Where", body, call("Free", without));
  }

  private Expr replaced(Call call, boolean alone) {
    if (call.args().size() != 2) throw new Unreadable();
    List<Expr> rules = evaluate(call.arg(1)).items();
    if (!rules.stream().allMatch(Expr::isRule)) throw new Unreadable();
    if (rules.isEmpty()) return read(call.arg(0), alone);
    // Many or intricate rules are referred to by their name.
    Expr proviso =
        attempt(() -> list(rules.stream().limit(MOST_RULES).map(this::rule).toList()))
            .filter(read -> rules.size() <= MOST_RULES && read.symbols().size() <= 3 * MOST_RULES)
            .or(
                () ->
                    Optional.of(call.arg(1))
                        .filter(Symbol.class::isInstance)
                        .map(name -> new Text(name.name())))
            .orElseThrow(Unreadable::new);
    return call("Where", read(call.arg(0), alone), proviso);
  }

  private Expr rule(Expr rule) {
    if (!rule.isRule()) throw new Unreadable();
    int before = open.size();
    Expr left =
        rule.arg(0)
            .replace(
                part -> {
                  if (part.is("Pattern", 2)) open.add(part.arg(0));
                  return part.is("Pattern", 2) ? Optional.of(part.arg(0)) : Optional.empty();
                });
    try {
      Expr from =
          left.is("Alternatives") && left instanceof Call choices
              ? choices.map(choice -> formula(choice, false))
              : formula(left, false);
      return call("Rule", from, read(rule.arg(1), false));
    } finally {
      open.subList(before, open.size()).clear();
    }
  }
}
