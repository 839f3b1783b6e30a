package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;

/** Knows the symbols of superfields, of their scalars and of gauginos. */
final class Names {
  /**
   * What a symbol stands for.
   *
   * @param member the flavour that a class member has, or 0
   * @param phase what multiplies the gaugino, if the symbol is a field that it is defined by
   */
  private record Meaning(
      Superfield superfield, Monomial.Role role, boolean anti, int member, Expr phase) {}

  private final Session session;
  private final Model model;
  private final Map<String, Meaning> meanings = new HashMap<>();
  private final Map<String, FieldClass> classes = new HashMap<>();

  Names(Session session, Model model) {
    this.session = session;
    this.model = model;
    for (FieldClass field : model.classes().values()) {
      Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
          .flatMap(name -> Stream.of(name, field.conjugateName(name)))
          .forEach(name -> classes.putIfAbsent(name, field));
    }
    for (Superfield field : model.superfields().values()) {
      if (field.kind() == Superfield.Kind.VECTOR) {
        declare(field.fermion(), field, Monomial.Role.GAUGINO, 0, Rational.ONE);
        declareRephased(field);
        continue;
      }
      declare(field.name(), field, Monomial.Role.SUPERFIELD, 0, Rational.ONE);
      FieldClass scalar = classes.get(field.boson());
      for (int i = 0;
          scalar != null && scalar.flavourSlot() >= 0 && i < scalar.members().size(); ) {
        declare(scalar.members().get(i).symbol(), field, Monomial.Role.SCALAR, ++i, Rational.ONE);
      }
      declare(field.boson(), field, Monomial.Role.SCALAR, 0, Rational.ONE);
    }
  }

  private void declare(String name, Superfield field, Monomial.Role role, int member, Expr phase) {
    boolean right = field.kind() == Superfield.Kind.RIGHT;
    meanings.put(name, new Meaning(field, role, right, member, phase));
    meanings.put(
        name.endsWith("bar") ? name.replaceFirst("bar$", "") : name + "bar",
        new Meaning(field, role, !right, member, call("Conjugate", phase)));
  }

  /** A gaugino that is defined as a number times one other field may be written as that. */
  private void declareRephased(Superfield vector) {
    List<Expr> indices =
        IntStream.rangeClosed(0, vector.indices().size())
            .<Expr>mapToObj(slot -> session.unique("i"))
            .toList();
    List<Expr> rules =
        model.definitions().stream().filter(rule -> rule.arg(0).is(vector.fermion())).toList();
    Expr defined =
        session.evaluate(call("ReplaceAll", call(vector.fermion(), indices), list(rules)));
    Set<Expr> leaves = Formulas.leaves(defined);
    Expr other = leaves.size() == 1 ? leaves.iterator().next() : Rational.ZERO;
    if (other.args().equals(indices)
        && classes.containsKey(other.name())
        && !meanings.containsKey(other.name())) {
      Expr phase = session.evaluate(times(other, power(defined, Rational.MINUS_ONE)));
      declare(other.name(), vector, Monomial.Role.GAUGINO, 0, phase);
    }
  }

  /** The class that a symbol, or its conjugate, belongs to. */
  Optional<FieldClass> fieldClass(String name) {
    return Optional.ofNullable(classes.get(name));
  }

  /** Whether a field or superfield occurs anywhere but as an index. */
  boolean hasField(Expr expression) {
    if (meanings.containsKey(expression.name())
        || classes.containsKey(expression.name())
        || model.superfields().containsKey(expression.name())) {
      return true;
    }
    List<Expr> parts = expression.is("del") ? List.of(expression.arg(0)) : expression.args();
    return !model.parameters().containsKey(expression.name())
        && (Formulas.isOperation(expression) || !isTensor(expression))
        && parts.stream().anyMatch(this::hasField);
  }

  private boolean isTensor(Expr expression) {
    return Set.of("Eps", "IndexDelta", "Index", "PauliSigma", "K6", "K6bar")
            .contains(expression.name())
        || model.gaugeGroups().stream()
            .anyMatch(
                group ->
                    group.generators().containsValue(expression.name())
                        || group.structureConstant().equals(Optional.of(expression.name()))
                        || group.symmetricTensor().equals(Optional.of(expression.name())));
  }

  /** A term taken apart, unless it has other fields or derivatives, or lacks indices. */
  Optional<Monomial> read(Expr term) {
    List<Monomial.Occurrence> fields = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    for (Expr factor : Monomial.factors(term, base -> hasField(base) || hasIndex(base))) {
      boolean conjugate = factor.is("HC", 1) || factor.is("Conjugate", 1);
      Expr bare = conjugate ? factor.arg(0) : factor;
      Meaning meaning = meanings.get(bare.name());
      if (meaning == null) {
        if (hasField(factor)) return Optional.empty();
        rest.add(factor);
        continue;
      }
      List<Expr> indices = new ArrayList<>(bare.args().stream().map(Names::index).toList());
      if (meaning.member() > 0) {
        int slot = fieldClass(bare.name()).orElseThrow().flavourSlot();
        indices.add(Math.min(slot, indices.size()), integer(meaning.member()));
      }
      if (meaning.role() != Monomial.Role.GAUGINO
          && indices.size() != meaning.superfield().indices().size()) {
        return Optional.empty();
      }
      rest.add(conjugate ? call("Conjugate", meaning.phase()) : meaning.phase());
      fields.add(
          new Monomial.Occurrence(
              meaning.superfield(), meaning.role(), meaning.anti() != conjugate, indices));
    }
    return Optional.of(new Monomial(term, fields, rest));
  }

  /** Whether a tensor with a named index occurs in a formula. */
  static boolean hasIndex(Expr formula) {
    return Formulas.leaves(formula).stream()
        .flatMap(leaf -> leaf.args().stream())
        .anyMatch(index -> index(index).intValue().isEmpty());
  }

  /** An index without its type. */
  static Expr index(Expr index) {
    return index.is("Index", 2) ? index.arg(1) : index;
  }
}
