package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;

/** The classes of FeynArts: those of the model under their numbers, or one for each particle. */
public final class Classes {
  /** The generic fields, in the order that they have in a coupling. */
  public static final List<FieldKind> KINDS =
      List.of(
          FieldKind.FERMION, FieldKind.SCALAR, FieldKind.TENSOR, FieldKind.GHOST, FieldKind.VECTOR);

  private final boolean split;
  private final Map<String, Expr> declared = new HashMap<>();
  private final Map<Leg, ParticleClass> classes = new LinkedHashMap<>();

  /** If {@code split}, each particle is a class, and the classes of a kind count from 1. */
  public Classes(Model model, Session session, boolean split) {
    this.split = split;
    readLabels(session);
    List<FieldClass> fields =
        model.classes().values().stream()
            .filter(field -> field.physical() && KINDS.contains(field.kind()))
            .toList();
    Set<Expr> promised = new HashSet<>();
    if (!split) fields.forEach(field -> declaredLabel(field).ifPresent(promised::add));
    Set<Expr> taken = new HashSet<>();
    for (FieldClass field : fields) {
      for (int member = split ? 1 : 0; member <= (split ? field.members().size() : 0); member++) {
        // Files that are loaded together may have used one number twice.
        int number =
            declaredLabel(field)
                .filter(label -> !split && !taken.contains(label))
                .map(label -> label.arg(0).intValue().orElseThrow())
                .orElseGet(() -> firstFree(field.kind(), promised, taken));
        ParticleClass made = new ParticleClass(field, member, number);
        taken.add(made.label());
        classes.put(new Leg(field, member, false), made);
      }
    }
  }

  private static int firstFree(FieldKind kind, Set<Expr> promised, Set<Expr> taken) {
    for (int number = 1; ; number++) {
      Expr label = call(kind.letter(), integer(number));
      if (!promised.contains(label) && !taken.contains(label)) return number;
    }
  }

  private void readLabels(Session session) {
    for (Expr entry : session.evaluate(symbol("M$ClassesDescription")).items()) {
      if (!entry.is("Equal", 2)) continue;
      for (Expr option : entry.arg(1).items()) {
        if (option.isRule() && option.arg(0).isSymbol("ClassName")) {
          declared.putIfAbsent(option.arg(1).name(), entry.arg(0));
        }
      }
    }
  }

  /** The label in the model file, if FeynArts can take it. */
  public Optional<Expr> declaredLabel(FieldClass field) {
    return Optional.ofNullable(declared.get(field.name()))
        .filter(label -> label.is(field.kind().letter(), 1))
        .filter(label -> label.arg(0) instanceof Rational && label.arg(0).intValue().isPresent());
  }

  /** Whether each particle is a class. */
  public boolean isSplit() {
    return split;
  }

  public Collection<ParticleClass> all() {
    return classes.values();
  }

  /** What each label stands for. */
  public Map<Expr, Leg> labels() {
    Map<Expr, Leg> labels = new LinkedHashMap<>();
    classes.forEach((leg, one) -> labels.put(one.label(), leg));
    return labels;
  }

  public ParticleClass of(Leg leg) {
    return Objects.requireNonNull(
        classes.get(new Leg(leg.field(), split ? leg.member() : 0, false)));
  }

  /** The classes that a name in Lagrangians belongs to, that of an antiparticle included. */
  List<ParticleClass> named(String name) {
    List<ParticleClass> found =
        all().stream()
            .filter(
                one ->
                    one.field().name().equals(name)
                        || one.particles().stream()
                            .anyMatch(member -> member.symbol().equals(name)))
            .toList();
    return found.isEmpty() && name.endsWith("bar")
        ? named(name.substring(0, name.length() - "bar".length()))
        : found;
  }

  /** The classes, if any of them differs from what the model declares; else none. */
  public List<ParticleClass> renewed() {
    boolean same =
        !split
            && all().stream()
                .allMatch(one -> declaredLabel(one.field()).equals(Optional.of(one.label())));
    return same ? List.of() : List.copyOf(all());
  }
}
