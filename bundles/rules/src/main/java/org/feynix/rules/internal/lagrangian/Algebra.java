package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.SpinorIdentities;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.notation.Vocabulary;

/** The typed algebra of one model in one session. */
public final class Algebra {
  private static final int PLACEHOLDERS = 32;

  private final Session session;
  private final Model model;
  private final Vocabulary vocabulary;
  private final Map<Expr, Boolean> symbols;
  private final FreeIndices names = new FreeIndices();
  private final Map<Factor, Scalar> components = new HashMap<>();
  private final Map<Expr, Set<Expr>> unknowns = new ConcurrentHashMap<>();
  private final Map<Expr, Expr> origins = new HashMap<>();
  private final Map<Writer.Style, Writer> writers = new EnumMap<>(Writer.Style.class);
  private final Set<String> warnings = new HashSet<>();
  private final Function<Factor, Scalar> componentValue = this::component;
  private final IntConsumer sizeCheck = this::checkSize;
  private final Definitions definitions;
  private final Reader reader;
  private final Expansion expansion;
  private volatile boolean frozen;
  private volatile OptionalLong started = OptionalLong.empty();

  private Algebra(Session session, Model model, Map<Expr, Boolean> symbols) {
    this.symbols = symbols;
    this.session = session;
    this.model = model;
    this.vocabulary = Vocabulary.of(session);
    for (int slot = 0; slot < PLACEHOLDERS; slot++) names.of(symbol("slot$0" + slot));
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
      algebra = new Algebra(session, model, Map.of());
      session.setState(Algebra.class, algebra);
    }
    return algebra;
  }

  /** An algebra in which further symbols count as variables; each is real or not. */
  public Algebra withSymbols(Map<Expr, Boolean> real) {
    return new Algebra(session, model, new LinkedHashMap<>(real));
  }

  public Map<Expr, Boolean> symbols() {
    return symbols;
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

  FreeIndices names() {
    return names;
  }

  Definitions definitions() {
    return definitions;
  }

  /** The free index that stands for a slot in the template of a definition. */
  int placeholder(int slot) {
    return Indices.free(slot);
  }

  boolean isPlaceholder(int index) {
    return Indices.isFree(index) && Indices.numberOfFree(index) < PLACEHOLDERS;
  }

  public Sum.Builder sum() {
    session.checkpoint();
    return new Sum.Builder(componentValue, sizeCheck);
  }

  /** Ends a thread's work that needs a new entry in a table while the tables are frozen. */
  static final class Miss extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Miss() {
      super(null, null, false, false);
    }
  }

  /** Runs work of several threads, during which the tables of known factors are only read. */
  <T> T frozen(Supplier<T> work) {
    frozen = true;
    try {
      return work.get();
    } finally {
      frozen = false;
    }
  }

  /** To be called before a table gets a new entry. */
  void missed() {
    if (frozen) throw new Miss();
  }

  /** Runs work that the time limit applies to, also where no statement is being evaluated. */
  public <T> T timed(Supplier<T> work) {
    OptionalLong outer = started;
    if (outer.isEmpty()) started = OptionalLong.of(System.nanoTime());
    try {
      return work.get();
    } finally {
      started = outer;
    }
  }

  /** Ends work that was cancelled or whose time is up. Any thread may call this. */
  public void checkpoint() {
    session.checkpoint();
    OptionalLong since = started;
    long allowed = session.limit(Limit.TIME);
    if (since.isPresent()
        && TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - since.getAsLong()) >= allowed) {
      throw Limit.TIME.exceeded(allowed, "deriving the vertices takes too long");
    }
  }

  private void checkSize(int terms) {
    checkpoint();
    long most = session.limit(Limit.TERMS);
    if (terms > most) {
      throw Limit.TERMS.exceeded(most, "the Lagrangian expands into too many terms");
    }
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
    return write(sum, false)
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

  Scalar variable(Expr symbol) {
    if (model.formFactors().containsKey(symbol)) {
      return Scalar.atom(symbol, !model.formFactors().get(symbol).complex());
    }
    Variable variable = model.variables().get(symbol);
    return Scalar.atom(
        symbol, variable == null ? symbols.getOrDefault(symbol, false) : !variable.complex());
  }

  /** As {@link Model#resolve}, but a parameter without a value stays, as an unknown. */
  Optional<Expr> resolve(Expr component) {
    return model.undefined().containsKey(component)
        ? Optional.of(component)
        : model.resolve(component);
  }

  boolean isVariable(Expr symbol) {
    return model.variables().containsKey(symbol)
        || model.formFactors().containsKey(symbol)
        || symbols.containsKey(symbol);
  }

  private Scalar component(Factor factor) {
    Scalar value = components.get(factor);
    if (value == null) {
      missed();
      List<Expr> indices = factor.indices().<Expr>mapToObj(Exprs::integer).toList();
      if (factor.head().meaning() instanceof Head.Component component) {
        Expr symbol = call(component.parameter().name(), indices);
        Expr resolved =
            resolve(symbol)
                .orElseThrow(
                    () ->
                        fault(
                            symbol(symbol.name()),
                            symbol,
                            "an index of " + symbol + " is out of range"));
        value = resolved.equals(symbol) ? variable(symbol) : scalar(resolved);
        if (component.conjugate()) value = value.conjugate();
      } else {
        value = scalar(Writer.write(factor.head(), indices));
      }
      components.put(factor, value);
    }
    return value;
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
                fault(
                    source,
                    source,
                    asWritten(source)
                        + " has no numerical value; does a group tensor lack its Definitions?"));
  }

  /** exp(i φ power), where λᶜ = exp(i φ) λ. */
  public Scalar majoranaPhase(FieldClass field, Rational power) {
    Expr phase = field.options().get("MajoranaPhase");
    if (phase == null) return Scalar.ONE;
    missed();
    return scalar(session.evaluate(call("Exp", times(Exprs.I, power, phase))));
  }

  /**
   * The sum with unknown symbols taken as real. They are refused unless they cancel, as the small
   * quantity of a series does, which may stand both inside and outside of {@code Conjugate}.
   */
  public Sum withRealUnknowns(Sum sum) {
    Sum.Builder result = sum();
    sum.terms()
        .forEach(
            (term, coefficient) ->
                result.addCanonical(
                    term,
                    unknowns(coefficient).isEmpty()
                        ? coefficient
                        : Scalar.of(
                            coefficient.toExpr(),
                            leaf -> isVariable(leaf) ? variable(leaf) : Scalar.atom(leaf, true))));
    return result.build();
  }

  /** The parts of a coefficient that are neither variables nor functions of them. */
  public List<Expr> unknowns(Scalar coefficient) {
    List<Expr> found = new ArrayList<>();
    for (Expr atom : coefficient.atoms()) {
      found.addAll(
          unknowns.computeIfAbsent(
              atom,
              key -> {
                if (vocabulary.hasField(key) && Formulas.isOperation(key) && !key.is("Conjugate")) {
                  return Set.of(key);
                }
                Set<Expr> leaves = Formulas.leaves(key);
                leaves.removeIf(this::isVariable);
                return leaves;
              }));
    }
    return found;
  }

  /**
   * The sum with every product written out, or empty if an index is still suppressed.
   *
   * @param fixedNames whether summed indices are named alike in all results, so that these can
   *     cancel; otherwise the names are new, so that results can be multiplied
   */
  public Optional<Expr> write(Sum sum, boolean fixedNames) {
    return write(sum, fixedNames, Writer.Style.BILINEARS);
  }

  /** The same, with a choice of how two-component spinors are written. */
  public Optional<Expr> write(Sum sum, boolean fixedNames, Writer.Style style) {
    Writer writer =
        fixedNames
            ? writers.computeIfAbsent(style, key -> writer(true, style))
            : writer(false, style);
    List<Expr> summands = new ArrayList<>();
    Sum reduced =
        style == Writer.Style.BILINEARS ? sum : new SpinorIdentities(this::component).reduce(sum);
    for (Map.Entry<Term, Scalar> entry : reduced.terms().entrySet()) {
      if (names.hasPort(entry.getKey())) return Optional.empty();
      Expr product = writer.write(entry.getKey());
      entry.getValue().terms().forEach(monomial -> summands.add(times(monomial.toExpr(), product)));
    }
    return Optional.of(plus(summands));
  }

  private Writer writer(boolean fixedNames, Writer.Style style) {
    Map<String, Expr> summed = new HashMap<>();
    return new Writer(
        (type, index) ->
            Indices.isFree(index)
                ? names.name(index)
                : summed.computeIfAbsent(
                    type.style() + "$0" + -index,
                    name -> fixedNames ? symbol(name) : session.unique(type.style())),
        style);
  }

  /**
   * The sum as an explicit matrix, if each term is one by a Pauli matrix whose indices are
   * suppressed.
   */
  public Optional<Expr> writeMatrix(Sum sum) {
    int[] ports =
        sum.terms().keySet().stream()
            .flatMapToInt(Term::indices)
            .filter(names::isPort)
            .distinct()
            .toArray();
    boolean pauli =
        sum.terms().keySet().stream()
            .allMatch(
                term ->
                    term.factors().stream()
                            .filter(factor -> factor.head().equals(Head.PAULI))
                            .flatMapToInt(Factor::indices)
                            .filter(names::isPort)
                            .count()
                        == 2);
    if (ports.length != 2 || !pauli) return Optional.empty();
    List<Expr> entries = new ArrayList<>();
    for (int entry = 0; entry < 4; entry++) {
      int row = entry / 2 + 1;
      int column = entry % 2 + 1;
      Sum.Builder component = sum();
      sum.terms()
          .forEach(
              (term, coefficient) ->
                  component.add(
                      term.map(
                          index ->
                              !names.isPort(index)
                                  ? index
                                  : names.facesRight(index) ? column : row),
                      coefficient));
      entries.add(write(component.build(), false).orElseThrow());
    }
    return Optional.of(list(list(entries.subList(0, 2)), list(entries.subList(2, 4))));
  }

  /** A term as it is shown in messages. */
  public Expr write(Term term) {
    Writer.Naming naming =
        (type, index) ->
            names.isPort(index)
                ? symbol("_")
                : Indices.isFree(index) ? names.name(index) : symbol(type.style() + -index);
    return new Writer(naming, Writer.Style.BILINEARS).write(term);
  }

  /**
   * Remembers the terms in which free indices stand before expansion, to find them in the source
   * later.
   */
  public void noteOrigins(Sum sum) {
    Map<Integer, List<Term>> carriers = new HashMap<>();
    for (int i = 0; i < sum.size(); i++) {
      for (int index : sum.term(i).freeIndices()) {
        carriers.computeIfAbsent(index, key -> new ArrayList<>()).add(sum.term(i));
      }
    }
    carriers.forEach(
        (index, terms) -> {
          // An index that only some terms carry is surely a mistake.
          if (terms.size() < sum.terms().size() || !origins.containsKey(names.name(index))) {
            origins.put(
                names.name(index),
                times(
                    Objects.requireNonNull(sum.terms().get(terms.get(0))).toExpr(),
                    write(terms.get(0))));
          }
        });
  }

  Optional<Expr> origin(Expr freeIndex) {
    return Optional.ofNullable(origins.get(freeIndex));
  }

  /** A fault at the place where {@code culprit} stands in surroundings like {@code context}. */
  public FeynixException fault(Expr culprit, Expr context, String message) {
    return new FeynixException(Culprits.locate(this, culprit, context), message);
  }

  /** Reports what was left out, at the same place as a {@link #fault} and once for each text. */
  public void departure(Expr culprit, Expr context, String message) {
    if (!warnings.add(message)) return;
    session.reporter().departure(Culprits.locate(this, culprit, context), message);
  }

  static Expr unwrapped(Expr index) {
    return index.is("Index", 2) && !index.arg(1).is("Ext") ? index.arg(1) : index;
  }

  /** The expression without index types and the suffixes of local symbols. */
  public static Expr asWritten(Expr expression) {
    return expression.replace(
        part ->
            part.is("Index", 2)
                ? Optional.of(asWritten(part.arg(1)))
                : part instanceof Symbol symbol
                    ? Optional.of(symbol(symbol.stem()))
                    : Optional.empty());
  }
}
