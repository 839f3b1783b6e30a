package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;
import org.feynix.api.vertex.Leg;

/** The symbols of a model's particles and fields. No two particles, or fields, get the same. */
public final class FieldLabels {
  private static final Pattern CHARGED = Pattern.compile("(.+?)([+]+|-+)");

  /**
   * A name that stands for a field in Lagrangians.
   *
   * @param indices the types of its arguments
   */
  public record Field(String tex, List<IndexType> indices) {}

  /** The symbols of a particle and of its antiparticle, or of a field and of its conjugate. */
  private record Pair(String plain, String anti) {}

  private final Model model;
  private final Map<Leg, String> legs = new HashMap<>();
  private final Map<String, Field> fields = new HashMap<>();
  private final Set<String> legSymbols = new HashSet<>();
  private final Set<String> fieldSymbols = new HashSet<>();

  FieldLabels(Model model) {
    this.model = model;
    List<FieldClass> classes = new ArrayList<>(model.classes().values());
    classes.sort(Comparator.comparing(field -> !field.physical()));
    classes.forEach(this::add);
    for (Superfield superfield : model.superfields().values()) {
      String name = superfield.name();
      String tex = Scripts.accented("hat", NameLabels.of(name));
      if (!fieldSymbols.add(tex)) tex = Scripts.accented("hat", NameLabels.upright(name));
      fields.put(name, new Field(tex, superfield.indices()));
      fields.put(name + "bar", new Field(Scripts.marked(tex, "\\dagger"), superfield.indices()));
    }
  }

  /** The incoming particle. */
  public String of(Leg leg) {
    return Objects.requireNonNull(legs.get(leg.field().selfConjugate() ? plain(leg) : leg));
  }

  private static Leg plain(Leg leg) {
    return new Leg(leg.field(), leg.member(), false);
  }

  public Optional<Field> field(String name) {
    return Optional.ofNullable(fields.get(name));
  }

  /** The symbol of a field, or else the name. */
  public String of(String name) {
    return field(name).map(Field::tex).orElseGet(() -> NameLabels.of(name));
  }

  private void add(FieldClass field) {
    boolean single = field.flavourSlot() < 0;
    for (int member = 1; member <= field.members().size(); member++) {
      Particle particle = field.members().get(member - 1);
      Pair pair = distinct(particlePair(field, particle), legSymbols, field, particle.symbol());
      addLegs(field, member, pair);
      List<IndexType> indices = new ArrayList<>(field.indices());
      if (!single) indices.remove(field.flavourSlot());
      Pair written =
          distinct(fieldPair(field, particle, pair), fieldSymbols, field, particle.symbol());
      addField(field, particle.symbol(), written, indices);
      if (single) {
        addLegs(field, 0, pair);
        addField(field, field.name(), written, indices);
      }
    }
    if (single) return;
    String tex =
        option(field, "TeXClassName", "TeX")
            .or(() -> ghost(field))
            .orElseGet(() -> NameLabels.multiplet(field));
    Pair pair = distinct(new Pair(tex, conjugate(field, tex)), fieldSymbols, field, field.name());
    addField(field, field.name(), pair, field.indices());
    addLegs(field, 0, distinct(pair, legSymbols, field, field.name()));
  }

  private void addLegs(FieldClass field, int member, Pair pair) {
    legs.put(new Leg(field, member, false), pair.plain());
    legs.put(new Leg(field, member, true), pair.anti());
  }

  private void addField(FieldClass field, String name, Pair pair, List<IndexType> indices) {
    fields.put(name, new Field(pair.plain(), indices));
    List<IndexType> barred = new ArrayList<>(indices);
    if (field.kind().isWeyl()) {
      barred.set(
          0,
          barred.get(0).equals(IndexType.SPIN_LEFT) ? IndexType.SPIN_RIGHT : IndexType.SPIN_LEFT);
    }
    boolean real = field.selfConjugate() && !field.kind().anticommutes();
    fields.putIfAbsent(
        field.conjugateName(name), new Field(real ? pair.plain() : pair.anti(), barred));
  }

  private static Pair distinct(Pair pair, Set<String> taken, FieldClass field, String name) {
    String plain = pair.plain();
    if (taken.contains(plain) || taken.contains(pair.anti())) {
      plain = NameLabels.upright(name);
      while (taken.contains(plain)) plain = Scripts.marked(plain, "\\prime");
    }
    String anti =
        plain.equals(pair.plain()) && !plain.equals(pair.anti())
            ? pair.anti()
            : conjugate(field, plain);
    taken.add(plain);
    taken.add(anti);
    return new Pair(plain, anti);
  }

  private static String conjugate(FieldClass field, String tex) {
    return field.kind().anticommutes()
        ? Scripts.accented("bar", tex)
        : Scripts.marked(tex, "\\dagger");
  }

  private static Optional<String> option(FieldClass field, String... names) {
    return Stream.of(names)
        .filter(field.options()::containsKey)
        .map(name -> Objects.requireNonNull(field.options().get(name)))
        .filter(label -> !label.is("List"))
        .findFirst()
        .map(FieldLabels::given);
  }

  /** A label such as "W-" is a name with a charge. */
  private static String given(Expr label) {
    Matcher charged = CHARGED.matcher(label.text());
    return label instanceof Text && charged.matches() && charged.group(1).matches("\\p{Alnum}+")
        ? Scripts.marked(NameLabels.of(charged.group(1)), charged.group(2))
        : NameLabels.given(label);
  }

  private static Optional<String> declared(FieldClass field, Particle particle, String option) {
    List<Expr> labels = field.options().getOrDefault(option, list()).items();
    int member = field.members().indexOf(particle);
    return member < labels.size() ? Optional.of(given(labels.get(member))) : Optional.empty();
  }

  private static Optional<String> declared(FieldClass field, Particle particle) {
    return declared(field, particle, "TeXParticleName")
        .or(
            () ->
                field.flavourSlot() < 0 ? option(field, "TeXClassName", "TeX") : Optional.empty());
  }

  /** A ghost is η, with its gauge boson below. */
  private Optional<String> ghost(FieldClass field) {
    Expr boson = field.options().get("Ghost");
    if (field.kind() != FieldKind.GHOST || boson == null) return Optional.empty();
    for (FieldClass vector : model.classes().values()) {
      boolean anti = boson.isSymbol(vector.name() + "bar");
      if (vector.kind() == FieldKind.VECTOR && (anti || boson.isSymbol(vector.name()))) {
        Pair pair =
            vector.flavourSlot() < 0
                ? particlePair(vector, vector.members().get(0))
                : new Pair(NameLabels.multiplet(vector), NameLabels.of(boson.name()));
        return Optional.of("\\eta_{" + (anti ? pair.anti() : pair.plain()) + "}");
      }
    }
    return Optional.empty();
  }

  private Pair particlePair(FieldClass field, Particle particle) {
    Optional<String> declared = declared(field, particle);
    Matcher charged = CHARGED.matcher(particle.name());
    Matcher opposite = CHARGED.matcher(particle.antiName());
    if (declared.isEmpty() && charged.matches() && opposite.matches()) {
      String base = NameLabels.particle(field, particle, charged.group(1));
      return new Pair(
          Scripts.marked(base, charged.group(2)), Scripts.marked(base, opposite.group(2)));
    }
    boolean gluon = field.kind() == FieldKind.VECTOR && particle.pdg() == 21;
    String tex =
        declared
            .or(() -> field.flavourSlot() < 0 ? ghost(field) : Optional.empty())
            .orElseGet(() -> gluon ? "g" : NameLabels.particle(field, particle, particle.symbol()));
    String anti =
        field.kind().anticommutes() ? Scripts.accented("bar", tex) : Scripts.marked(tex, "*");
    return new Pair(tex, declared(field, particle, "TeXAntiParticleName").orElse(anti));
  }

  /** Fields are written as their particles, apart from A and G, and fermions have no charge. */
  private static Pair fieldPair(FieldClass field, Particle particle, Pair named) {
    String tex = named.plain();
    if (field.kind().anticommutes()) {
      tex = tex.replaceFirst("\\^\\{[+-]+\\}$", "");
    } else if (tex.matches(".*[+-]\\}")) {
      return named;
    } else if (field.kind() == FieldKind.VECTOR && declared(field, particle).isEmpty()) {
      tex = NameLabels.of(particle.symbol());
    }
    return new Pair(tex, conjugate(field, tex));
  }
}
