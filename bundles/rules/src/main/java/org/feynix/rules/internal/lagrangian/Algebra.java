package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Sum;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.limits.Budget;
import org.feynix.rules.internal.limits.Freeze;
import org.feynix.rules.internal.notation.Vocabulary;

/**
 * The typed algebra of one model in one session: reads expressions into sums and expands them. It
 * also holds the parts that this work shares.
 */
public final class Algebra {
  private final Session session;
  private final Model model;
  private final Vocabulary vocabulary;
  private final FreeIndices names = new FreeIndices();
  private final Freeze freeze = new Freeze();
  private final Budget budget;
  private final Coefficients coefficients;
  private final SumWriter writer;
  private final Culprits culprits;
  private final Function<Factor, Scalar> componentValue;
  private final IntConsumer sizeCheck;
  private final Definitions definitions;
  private final Reader reader;
  private final Expansion expansion;

  private Algebra(
      Session session, Model model, Map<Expr, Boolean> symbols, boolean keepsParameters) {
    this.session = session;
    this.model = model;
    this.vocabulary = Vocabulary.of(session);
    this.budget = new Budget(session);
    this.coefficients = new Coefficients(this, symbols, keepsParameters);
    this.writer = new SumWriter(this);
    this.culprits = new Culprits(this, session.reporter());
    this.componentValue = coefficients::component;
    this.sizeCheck = budget::checkSize;
    this.definitions = new Definitions(this);
    this.reader = new Reader(this);
    this.expansion = new Expansion(this);
  }

  /** The algebra of the session's present model. */
  @SuppressWarnings("ReferenceEquality") // A changed model is a new object.
  public static Algebra of(Session session) {
    Model model = ModelService.current(session);
    Algebra algebra = session.state(Algebra.class).orElse(null);
    if (algebra == null || algebra.model != model) {
      algebra = new Algebra(session, model, Map.of(), false);
      session.setState(Algebra.class, algebra);
    }
    return algebra;
  }

  /** An algebra in which further symbols count as variables; each is real or not. */
  public Algebra withSymbols(Map<Expr, Boolean> real) {
    return new Algebra(session, model, new LinkedHashMap<>(real), false);
  }

  /** An algebra that does not replace parameters by their definitions. */
  public Algebra keepingParameters() {
    return new Algebra(session, model, Map.of(), true);
  }

  public Session session() {
    return session;
  }

  public Model model() {
    return model;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public Budget budget() {
    return budget;
  }

  public Coefficients coefficients() {
    return coefficients;
  }

  public SumWriter writer() {
    return writer;
  }

  public Culprits culprits() {
    return culprits;
  }

  Freeze freeze() {
    return freeze;
  }

  public FreeIndices names() {
    return names;
  }

  Definitions definitions() {
    return definitions;
  }

  public Sum.Builder sum() {
    session.checkpoint();
    return new Sum.Builder(componentValue, sizeCheck);
  }

  public Sum read(Expr expression) {
    return reader.read(expression);
  }

  /**
   * The sum in physical fields, with the indices of {@code Unfold} types and the given ones written
   * out.
   */
  public Sum physical(Sum sum, Predicate<IndexType> unfolded) {
    return withProductRules(
        expansion.physical(sum, type -> Expansion.isFlavour(type) && unfolded.test(type)));
  }

  /** A physical sum with a definite flavour for every field. */
  public Sum flavoured(Sum sum) {
    return withProductRules(expansion.flavoured(sum));
  }

  /** As {@link #physical}, but the definitions of fields are not applied. */
  public Sum unfolded(Sum sum, Predicate<IndexType> unfolded) {
    return Expansion.keepingFields(this)
        .physical(sum, type -> Expansion.isFlavour(type) && unfolded.test(type));
  }

  /**
   * A definition of a product or power is a pattern on whole terms, which only the session can
   * match.
   */
  private Sum withProductRules(Sum sum) {
    if (definitions.productRules().isEmpty()) return sum;
    return writer
        .write(sum, false)
        .map(
            terms ->
                read(
                    session.evaluate(
                        call("ReplaceRepeated", terms, list(definitions.productRules())))))
        .orElse(sum);
  }

  Sum derivative(Sum sum, int mu) {
    Sum.Builder result = sum();
    sum.terms()
        .forEach(
            (term, coefficient) -> {
              for (int i = 0; i < term.factors().size(); i++) {
                if (term.factors().get(i).head().isField()
                    && !vocabulary.isGrassmannConstant(term.factors().get(i).head().asField())) {
                  result.add(
                      term.replaced(i, List.of(term.factors().get(i).derivative(mu))), coefficient);
                }
              }
            });
    return result.build();
  }

  /** The value of an expression without fields and free indices. */
  public Scalar scalar(Expr expression) {
    return scalar(read(expression), expression);
  }

  Scalar scalar(Sum sum, Expr source) {
    return sum.scalar()
        .or(() -> expansion.number(sum))
        .orElseThrow(
            () ->
                culprits.fault(
                    source,
                    source,
                    Culprits.asWritten(source)
                        + " has no numerical value; does a group tensor lack its Definitions?"));
  }
}
