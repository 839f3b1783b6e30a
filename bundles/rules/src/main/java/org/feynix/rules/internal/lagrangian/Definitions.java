package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Particle;
import org.feynix.rules.internal.notation.Conjugation;

/**
 * Applies the model's definitions and restrictions to single factors, asking the session once for
 * each shape.
 */
final class Definitions {
  private final Algebra algebra;
  private final Map<String, List<Expr>> rulesByName = new HashMap<>();
  private final List<Expr> productRules = new ArrayList<>();
  private final Map<Head, BitSet> inspected = new HashMap<>();
  private final Map<Factor, Optional<Sum>> templates = new HashMap<>();

  Definitions(Algebra algebra) {
    this.algebra = algebra;
    for (Expr rule : algebra.model().definitions()) {
      for (Expr target : targets(rule)) {
        if (Stream.of("Times", "Plus", "Power", "Dot").anyMatch(target::is)) {
          productRules.add(rule);
        } else {
          rulesByName.computeIfAbsent(target.name(), name -> new ArrayList<>()).add(rule);
        }
      }
    }
  }

  /** The rules that replace more than a single factor. */
  List<Expr> productRules() {
    return productRules;
  }

  private static List<Expr> targets(Expr rule) {
    Expr pattern = rule.arg(0);
    while (pattern.is("Condition", 2) || pattern.is("HoldPattern", 1)) pattern = pattern.arg(0);
    return pattern.is("Alternatives") ? pattern.args() : List.of(pattern);
  }

  /** What the rules for its head make of an expression. */
  Optional<Expr> apply(Expr expression) {
    List<Expr> rules = rulesByName.get(expression.name());
    if (rules == null || expression.name().isEmpty()) return Optional.empty();
    return Optional.of(algebra.session().evaluate(call("ReplaceAll", expression, list(rules))))
        // Braces that stand for parentheses do no harm in FeynRules, where lists thread.
        .map(result -> result.is("List", 1) ? result.arg(0) : result)
        .filter(result -> !result.equals(expression));
  }

  /**
   * The slots that must have a value before the rules can be applied, because a rule looks at them.
   */
  BitSet inspectedSlots(Head head) {
    BitSet slots = inspected.get(head);
    if (slots != null) return slots;
    algebra.freeze().missed();
    return inspected.computeIfAbsent(head, this::inspect);
  }

  private BitSet inspect(Head head) {
    BitSet slots = new BitSet();
    if (!head.isField()) {
      name(head).ifPresent(name -> inspect(name, -1, head, slots));
      return slots;
    }
    FieldClass type = head.asField().type();
    for (String suffix : List.of("", "bar")) {
      inspect(type.name() + suffix, -1, head, slots);
      for (Particle member : type.members()) {
        if (type.flavourSlot() >= 0
            && inspect(member.symbol() + suffix, type.flavourSlot(), head, slots)) {
          slots.set(type.flavourSlot());
        }
      }
    }
    return slots;
  }

  private boolean inspect(String name, int omittedSlot, Head head, BitSet slots) {
    List<Expr> rules = rulesByName.getOrDefault(name, List.of());
    for (Expr rule : rules) {
      boolean conditional =
          rule.contains(
              part -> Stream.of("Condition", "If", "Which", "Switch", "Part").anyMatch(part::is));
      for (Expr target : targets(rule)) {
        for (int slot = 0; slot < head.slots().size() && target.is(name); slot++) {
          int position = omittedSlot >= 0 && slot > omittedSlot ? slot - 1 : slot;
          IndexType type = head.slots().get(slot);
          if (type.isSpacetime() || type.colour() > 1) continue;
          if (conditional
              || (position < target.args().size() && !isFreeBlank(target, target.arg(position)))) {
            slots.set(slot);
          }
        }
      }
    }
    return !rules.isEmpty();
  }

  private static boolean isFreeBlank(Expr target, Expr pattern) {
    Expr blank = pattern.is("Pattern", 2) ? pattern.arg(1) : pattern;
    return blank.headName().startsWith("Blank")
        && blank.args().isEmpty()
        && (blank.equals(pattern) || Collections.frequency(target.args(), pattern) == 1);
  }

  private static Optional<String> name(Head head) {
    if (head.meaning() instanceof Head.Component component) {
      return Optional.of(component.parameter().name());
    }
    return head.meaning() instanceof Head.Group group
        ? Optional.of(group.tensor().name())
        : Optional.empty();
  }

  /** What replaces a factor, with {@link #placeholder}s for the indices that have no value. */
  Optional<Sum> template(Factor factor) {
    if (!factor.head().isField()
        && name(factor.head()).filter(rulesByName::containsKey).isEmpty()) {
      return Optional.empty();
    }
    int[] shape = new int[factor.rank()];
    for (int slot = 0; slot < shape.length; slot++) {
      shape[slot] = Indices.isValue(factor.index(slot)) ? factor.index(slot) : placeholder(slot);
    }
    Factor key = new Factor(factor.head(), shape);
    Optional<Sum> template = templates.get(key);
    if (template == null) {
      algebra.freeze().missed();
      template = derive(key);
      templates.put(key, template);
    }
    return template;
  }

  int placeholder(int slot) {
    return FreeIndices.placeholder(slot);
  }

  private Optional<Sum> derive(Factor shape) {
    Head head = shape.head();
    if (inspectedSlots(head).stream().anyMatch(slot -> !Indices.isValue(shape.index(slot)))) {
      return Optional.empty();
    }
    if (head.derivatives() > 0) {
      int last = shape.rank() - 1;
      return template(
              new Factor(
                  Head.field(head.asField(), head.derivatives() - 1),
                  shape.indices().limit(last).toArray()))
          .map(lower -> algebra.derivative(lower, shape.index(last)));
    }
    List<Expr> indices =
        shape
            .indices()
            .<Expr>mapToObj(
                index -> Indices.isValue(index) ? integer(index) : algebra.names().name(index))
            .toList();
    Optional<Expr> value;
    if (head.isField()) {
      value = field(head.asField(), indices);
    } else {
      value = apply(call(name(head).orElseThrow(), indices));
      if (head.meaning() instanceof Head.Component component && component.conjugate()) {
        value = value.map(plain -> Conjugation.COMPLEX.of(plain, algebra.vocabulary()));
      }
    }
    Optional<Sum> template = value.map(algebra::read);
    if (template.stream()
        .flatMap(sum -> sum.terms().keySet().stream())
        .anyMatch(term -> term.factors().contains(shape))) {
      Expr written = algebra.writer().write(new Term(List.of(shape)));
      throw algebra
          .culprits()
          .fault(
              symbol("Definitions"),
              written,
              "the definition of " + written.name() + " refers to itself");
    }
    if (head.isField()) template.ifPresent(sum -> checkRanges(head, sum));
    return template;
  }

  /** Reports an index that a definition passes to a slot with another number of values. */
  private void checkRanges(Head head, Sum template) {
    for (Term term : template.terms().keySet()) {
      for (Factor factor : term.factors()) {
        for (int slot = 0; slot < factor.rank(); slot++) {
          IndexType inner = factor.head().slots().get(slot);
          for (int own = 0; own < head.slots().size(); own++) {
            IndexType outer = head.slots().get(own);
            if (factor.index(slot) == placeholder(own)
                && !inner.isSpacetime()
                && !outer.isSpacetime()
                && !inner.name().isEmpty()
                && inner.size() != outer.size()) {
              String name = head.asField().type().name();
              algebra
                  .culprits()
                  .departure(
                      symbol(name),
                      call("List", symbol("Definitions"), symbol(name)),
                      "the definition of "
                          + name
                          + " takes its index of type "
                          + outer.name()
                          + " for one of type "
                          + inner.name()
                          + ", which has another range");
            }
          }
        }
      }
    }
  }

  /** Rules for a conjugate field follow from those for the field, unless it has its own. */
  private Optional<Expr> field(Field field, List<Expr> indices) {
    if (field.chargeConjugate()) {
      return field(field.chargeConjugated(), indices)
          .map(value -> Conjugation.CHARGE.of(value, algebra.vocabulary()));
    }
    int flavour = field.type().flavourSlot();
    Optional<Expr> value = Optional.empty();
    if (flavour >= 0 && indices.get(flavour).intValue().isPresent()) {
      if (indices.get(flavour).intValue().getAsInt() > field.type().members().size()) {
        throw algebra
            .culprits()
            .fault(
                symbol(field.name()),
                field.write(indices),
                "an index of " + field.name() + " is contracted with one that has more values");
      }
      List<Expr> others = new ArrayList<>(indices);
      value =
          apply(
              new Field(
                      field.type(),
                      others.remove(flavour).intValue().getAsInt(),
                      field.bar(),
                      false)
                  .write(others));
    } else if (flavour < 0 && !field.type().members().get(0).symbol().equals(field.type().name())) {
      String member = field.type().members().get(0).symbol() + (field.bar() ? "bar" : "");
      value = apply(indices.isEmpty() ? symbol(member) : call(member, indices));
    }
    value = value.or(() -> apply(field.write(indices)));
    return value.isPresent() || !field.bar()
        ? value
        : field(field.conjugate(), indices)
            .map(plain -> Conjugation.HERMITIAN.of(plain, algebra.vocabulary()));
  }
}
