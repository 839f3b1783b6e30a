package org.feynix.rules.internal.vertex;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Field;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.notation.Vocabulary;

/** The options of {@code FeynmanRules} that say which vertices are wanted, and in what detail. */
public final class Selection {
  public static final Set<String> OPTIONS =
      Set.of(
          "ScreenOutput",
          "FlavorExpand",
          "ConservedQuantumNumbers",
          "MinParticles",
          "MaxParticles",
          "MinCanonicalDimension",
          "MaxCanonicalDimension",
          "SelectParticles",
          "Contains",
          "Free",
          "Exclude4Scalars",
          "IndexExpand",
          "DropUndefined",
          "ApplyMomCons",
          "FermionFlow",
          "Symbolic",
          "NoDefinitions",
          "TeXOutput",
          "Name");

  private final Algebra algebra;
  private final Map<String, Expr> options;
  private final Map<IndexType, Boolean> expanded = new ConcurrentHashMap<>();

  public Selection(Algebra algebra, Map<String, Expr> options, Reporter reporter) {
    this.algebra = algebra;
    this.options = options;
    for (Expr type : flavours()) {
      if (!algebra.model().indexTypes().containsKey(type.name())) {
        reporter.departure(
            algebra
                .session()
                .locate(type, rule(symbol("FlavorExpand"), list(flavours())))
                .orElse(null),
            "FlavorExpand names " + type + ", which is not an index type");
      }
    }
  }

  /** Values of the options that mean the same as leaving them out. */
  public static Map<String, Expr> defaults() {
    Map<String, Expr> defaults = new TreeMap<>();
    for (String option : OPTIONS) {
      defaults.put(
          option,
          switch (option) {
            case "ScreenOutput", "ConservedQuantumNumbers", "ApplyMomCons" -> Exprs.TRUE;
            case "FlavorExpand", "IndexExpand", "Exclude4Scalars", "FermionFlow" -> Exprs.FALSE;
            case "Symbolic", "NoDefinitions" -> Exprs.FALSE;
            case "Name", "TeXOutput" -> symbol("MR$Null");
            default -> symbol("Automatic");
          });
    }
    return defaults;
  }

  private List<Expr> flavours() {
    return Stream.of("FlavorExpand", "IndexExpand")
        .flatMap(option -> options.getOrDefault(option, Exprs.FALSE).items().stream())
        .filter(value -> Stream.of("True", "False", "Automatic").noneMatch(value::isSymbol))
        .map(type -> type.is("Index", 1) ? type.arg(0) : type)
        .toList();
  }

  /** The sum in the fields that are wanted, with the flavours of {@code types} written out. */
  public Sum expanded(Sum sum, Predicate<IndexType> types) {
    return keepsFields()
        ? algebra.unfolded(sum, type -> expandsAllFlavours() || types.test(type))
        : algebra.physical(sum, types);
  }

  boolean keepsFields() {
    return Exprs.TRUE.equals(options.get("NoDefinitions"));
  }

  boolean isSymbolic() {
    return Exprs.TRUE.equals(options.get("Symbolic"));
  }

  public boolean expandsAllFlavours() {
    return Exprs.TRUE.equals(options.get("FlavorExpand"));
  }

  /** Whether {@code FlavorExpand} names this type, or a selected particle needs it written out. */
  public boolean expands(IndexType type) {
    Boolean known = expanded.get(type);
    return known != null ? known : expanded.computeIfAbsent(type, this::isNamedOrNeeded);
  }

  private boolean isNamedOrNeeded(IndexType type) {
    return flavours().contains(symbol(type.name()))
        || Stream.of("SelectParticles", "Contains", "Free")
            .map(options::get)
            .filter(Objects::nonNull)
            .flatMap(value -> value.items().stream())
            .flatMap(value -> value.items().stream())
            .flatMap(name -> field(name).stream())
            .map(Vocabulary.Occurrence::field)
            .anyMatch(
                field ->
                    field.member() > 0
                        && field.type().indices().get(field.type().flavourSlot()).equals(type));
  }

  /** Whether terms with an unknown name are left out. The default is a variable of the session. */
  public boolean dropsUndefined() {
    Expr value = options.get("DropUndefined");
    return Exprs.TRUE.equals(
        value != null ? value : algebra.session().setting(VertexService.DROP_UNDEFINED));
  }

  public int fewestLegs(int fallback) {
    return (int) number("MinParticles", fallback);
  }

  /** The test of a term in physical fields. */
  public Predicate<Term> terms(int defaultFewestLegs) {
    BiPredicate<List<Leg>, Integer> test = products(defaultFewestLegs);
    return term -> {
      List<Leg> legs = new ArrayList<>();
      int derivatives = 0;
      for (Factor field : term.fields()) {
        legs.add(Legs.of(field));
        derivatives += field.head().derivatives();
      }
      return test.test(legs, derivatives);
    };
  }

  /** The test of a vertex, which passes if one of its terms does. */
  public Predicate<Vertex> vertices() {
    BiPredicate<List<Leg>, Integer> test = products(1);
    return vertex ->
        vertex.terms().stream()
            .anyMatch(term -> test.test(vertex.legs(), term.lorentz().momenta()));
  }

  /** The test of some fields with a number of derivatives. */
  private BiPredicate<List<Leg>, Integer> products(int defaultFewestLegs) {
    int fewest = fewestLegs(defaultFewestLegs);
    double most = number("MaxParticles", Double.POSITIVE_INFINITY);
    double lowest = number("MinCanonicalDimension", 0);
    double highest = number("MaxCanonicalDimension", Double.POSITIVE_INFINITY);
    boolean noFourScalars = Exprs.TRUE.equals(options.get("Exclude4Scalars"));
    List<Field> contained = fields(options.getOrDefault("Contains", list()));
    List<Field> absent = fields(options.getOrDefault("Free", list()));
    List<List<Field>> selected = contents(options.getOrDefault("SelectParticles", list()));
    return (legs, derivatives) -> {
      double dimension = (double) derivatives;
      for (Leg leg : legs) dimension += leg.field().kind().hasSpinorIndex() ? 1.5 : 1;
      if (legs.size() < fewest || legs.size() > most || dimension < lowest || dimension > highest) {
        return false;
      }
      if (noFourScalars
          && legs.size() == 4
          && legs.stream().allMatch(leg -> leg.field().kind() == FieldKind.SCALAR)) {
        return false;
      }
      if (contained.isEmpty() && absent.isEmpty() && selected.isEmpty()) return true;
      return contained.stream().allMatch(field -> has(legs, List.of(field)))
          && absent.stream().noneMatch(field -> has(legs, List.of(field)))
          && (selected.isEmpty()
              || selected.stream()
                  .anyMatch(content -> content.size() == legs.size() && has(legs, content)));
    };
  }

  private List<List<Field>> contents(Expr value) {
    if (value.isSymbol("Automatic") || value.items().isEmpty()) return List.of();
    return value.items().stream().allMatch(item -> item.is("List"))
        ? value.items().stream().map(this::fields).toList()
        : List.of(fields(value));
  }

  private List<Field> fields(Expr names) {
    return names.items().stream()
        .filter(name -> !name.isSymbol("Automatic"))
        .map(
            name ->
                field(name)
                    .orElseThrow(
                        () ->
                            new FeynixException(
                                name
                                    + " is not a field"
                                    + Spelling.hint(name.name(), algebra.vocabulary().names())))
                    .field())
        .toList();
  }

  /** The field with this symbol, or with this name in the output, such as "t~". */
  private Optional<Vocabulary.Occurrence> field(Expr name) {
    Vocabulary vocabulary = algebra.vocabulary();
    Optional<Vocabulary.Occurrence> known = vocabulary.field(name);
    if (known.isPresent()) return known;
    for (FieldClass type : algebra.model().classes().values()) {
      for (Particle member : type.physical() ? type.members() : List.<Particle>of()) {
        if (member.name().equals(name.text())) return vocabulary.field(symbol(member.symbol()));
        if (member.antiName().equals(name.text())) {
          return vocabulary.field(symbol(type.conjugateName(member.symbol())));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether each field can be given a leg of its own. Members choose before whole classes. */
  private static boolean has(List<Leg> legs, List<Field> fields) {
    List<Leg> left = new ArrayList<>(legs);
    for (Field field :
        fields.stream().sorted(Comparator.comparingInt(Field::member).reversed()).toList()) {
      Optional<Leg> match =
          left.stream()
              .filter(
                  leg ->
                      leg.field().equals(field.type())
                          && (field.member() == 0 || field.member() == leg.member())
                          && (field.type().selfConjugate() || leg.anti() == field.isAnti()))
              .findFirst();
      if (match.isEmpty()) return false;
      left.remove(match.get());
    }
    return true;
  }

  private double number(String option, double fallback) {
    Expr value = options.get(option);
    if (value == null || value.isSymbol("Automatic") || value.is("DirectedInfinity")) {
      return fallback;
    }
    if (value instanceof Rational number) return number.doubleValue();
    throw new FeynixException(option + " must be a number, but is " + value);
  }

  /** Whether the conservation of a quantum number is to be checked. */
  public boolean conserves(String quantumNumber) {
    Expr value = options.getOrDefault("ConservedQuantumNumbers", Exprs.TRUE);
    return value.equals(Exprs.TRUE) || value.items().contains(symbol(quantumNumber));
  }
}
