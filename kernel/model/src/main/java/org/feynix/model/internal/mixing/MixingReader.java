package org.feynix.model.internal.mixing;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Parameter;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.IndexTypes;
import org.feynix.model.internal.parameters.ParameterTable;

/**
 * Turns the entries of {@code M$MixingsDescription} into mixings, and declares their unknown
 * matrices.
 */
public final class MixingReader {
  private static final Set<String> OPTIONS =
      Set.of("MassBasis", "GaugeBasis", "Value", "MixingMatrix", "BlockName", "Inverse");

  private final Map<String, FieldClass> classes;
  private final ParameterTable table;
  private final IndexTypes indexTypes;
  private final MixingFields fields;

  public MixingReader(
      Map<String, FieldClass> classes, ParameterTable table, IndexTypes indexTypes) {
    this.classes = classes;
    this.table = table;
    this.indexTypes = indexTypes;
    this.fields = new MixingFields(classes);
  }

  public Mixing read(Declaration entry) {
    entry.warnOfUnknownOptions(OPTIONS);
    if (!entry.label().is("Mix", 1)) throw entry.fault("", "a mixing is labelled Mix[\"name\"]");
    List<List<Expr>> gauge = bases(entry, "GaugeBasis");
    List<List<Expr>> mass = bases(entry, "MassBasis");
    FieldKind spin = fields.type(gauge.get(0).get(0)).kind();
    for (Expr field : Stream.concat(gauge.stream(), mass.stream()).flatMap(List::stream).toList()) {
      if (fields.type(field).kind() != spin) {
        throw entry.fault(
            "MassBasis",
            "all fields of a mixing must be of one kind, but "
                + field.name()
                + " is not a class "
                + spin.letter());
      }
    }
    for (Expr field : gauge.stream().flatMap(List::stream).toList()) {
      if (fields.type(field).physical()) {
        throw entry.fault(
            "GaugeBasis", field.name() + " is in a gauge basis, so it must be Unphysical");
      }
    }
    Mixing.Kind kind = kind(entry, spin, gauge.size(), mass.size());
    int count = kind == Mixing.Kind.BOSON || kind == Mixing.Kind.NEUTRAL_FERMION ? 1 : 2;
    return new Mixing(
        entry.label().arg(0).text(),
        kind,
        IntStream.range(0, count)
            .mapToObj(
                side ->
                    rotation(
                        entry,
                        gauge.get(side % gauge.size()),
                        mass.get(side % mass.size()),
                        side,
                        count))
            .toList());
  }

  private static Mixing.Kind kind(
      Declaration entry, FieldKind spin, int gaugeBases, int massBases) {
    if (spin == FieldKind.SCALAR && gaugeBases == 1 && massBases == 2) {
      return Mixing.Kind.SCALAR_AND_PSEUDOSCALAR;
    }
    if (spin.isWeyl() && gaugeBases == 2 && massBases == 2) return Mixing.Kind.CHARGED_WEYL;
    boolean twoMatrices =
        entry.items("MixingMatrix").size() == 2
            || entry.get("Value").filter(MixingReader::isPairOfMatrices).isPresent();
    if (spin.hasSpinorIndex()
        && !spin.isWeyl()
        && massBases == 1
        && (gaugeBases == 2 || twoMatrices)) {
      return Mixing.Kind.DIRAC;
    }
    if (gaugeBases + massBases > 2) {
      throw entry.fault(
          "MassBasis",
          "a class "
              + spin.letter()
              + " cannot have "
              + gaugeBases
              + " gauge and "
              + massBases
              + " mass bases");
    }
    return spin.hasSpinorIndex() ? Mixing.Kind.NEUTRAL_FERMION : Mixing.Kind.BOSON;
  }

  private static boolean isPairOfMatrices(Expr value) {
    return value.is("List", 2)
        && value.args().stream()
            .allMatch(
                part ->
                    part.is("Blank")
                        || (part.is("List")
                            && part.args().stream().allMatch(row -> row.is("List"))));
  }

  private List<List<Expr>> bases(Declaration entry, String option) {
    Expr given = entry.require(option);
    List<Expr> bases =
        !given.items().isEmpty() && given.items().stream().allMatch(item -> item.is("List"))
            ? given.items()
            : List.of(given);
    if (bases.size() > 2 || bases.stream().anyMatch(basis -> basis.items().isEmpty())) {
      throw entry.fault(option, option + " must be a list of fields, or two such lists");
    }
    return bases.stream()
        .map(
            basis ->
                basis.items().stream()
                    .map(field -> fields.normalised(field, message -> entry.fault(option, message)))
                    .toList())
        .toList();
  }

  /** The part of an option for one of the rotations, unless it is left out or blank. */
  private static Optional<Expr> part(Declaration entry, String option, int side, int count) {
    return entry
        .get(option)
        .map(
            value -> {
              if (count == 1 || (option.equals("Inverse") && !value.is("List"))) return value;
              if (!value.is("List", 2)) {
                throw entry.fault(
                    option,
                    "this mixing has two rotations, so "
                        + option
                        + " must be a list of two, with _ for one that is not needed");
              }
              return value.arg(side);
            })
        .filter(value -> !value.is("Blank"));
  }

  private Mixing.Rotation rotation(
      Declaration entry, List<Expr> gauge, List<Expr> mass, int side, int count) {
    int size = gauge.size();
    if (mass.size() != size) {
      throw entry.fault(
          "MassBasis",
          "the gauge basis has " + size + " fields, and the mass basis " + mass.size());
    }
    if (Stream.concat(gauge.stream(), mass.stream()).map(fields::passedOn).distinct().count() > 1) {
      throw entry.fault(
          "MassBasis", "the underscores of all fields must stand for the same indices");
    }
    Expr inverse = part(entry, "Inverse", side, count).orElse(Exprs.FALSE);
    if (!inverse.equals(Exprs.TRUE) && !inverse.equals(Exprs.FALSE)) {
      throw entry.fault("Inverse", "Inverse must be True or False, but is " + inverse);
    }
    Optional<Expr> value = part(entry, "Value", side, count);
    if (value.isPresent()) {
      if (!value.get().is("List", size)
          || !value.get().args().stream().allMatch(row -> row.is("List", size))) {
        throw entry.fault("Value", "Value must be a matrix with " + size + " rows and columns");
      }
      for (String option : List.of("MixingMatrix", "BlockName")) {
        if (part(entry, option, side, count).isPresent()) {
          entry.passOver("the matrix has a Value", option);
        }
      }
      return new Mixing.Rotation(
          gauge,
          mass,
          value.get().args().stream().map(Expr::args).toList(),
          Optional.empty(),
          Optional.empty(),
          inverse.equals(Exprs.TRUE));
    }
    String name =
        part(entry, "MixingMatrix", side, count)
            .filter(Symbol.class::isInstance)
            .orElseThrow(
                () ->
                    entry.fault(
                        "MixingMatrix",
                        "each rotation needs a Value, or a symbol as its MixingMatrix"))
            .name();
    Parameter declared = table.parameters().get(name);
    Optional<String> block =
        declared == null
            ? Optional.of(
                part(entry, "BlockName", side, count).map(Expr::text).orElse("FRBlock" + name))
            : Optional.empty();
    if (declared != null
        && !declared.indices().stream().map(IndexType::size).toList().equals(List.of(size, size))) {
      throw entry.fault(
          "MixingMatrix",
          "the parameter " + name + " must have two indices with " + size + " values");
    }
    block.ifPresent(blockName -> declare(entry, name, blockName, size));
    return new Mixing.Rotation(
        gauge,
        mass,
        matrix(size, (i, j) -> call(name, i, j)),
        Optional.of(name),
        block,
        inverse.equals(Exprs.TRUE));
  }

  private static List<List<Expr>> matrix(int size, BinaryOperator<Expr> entry) {
    return IntStream.rangeClosed(1, size)
        .mapToObj(
            i ->
                IntStream.rangeClosed(1, size)
                    .mapToObj(j -> entry.apply(integer(i), integer(j)))
                    .toList())
        .toList();
  }

  /**
   * The matrix U = RU + i IU, which is the identity until a card or the spectrum gives it values.
   */
  private void declare(Declaration entry, String name, String block, int size) {
    for (String taken : List.of(name, "R" + name, "I" + name)) {
      if (table.parameters().containsKey(taken) || classes.containsKey(taken)) {
        throw entry.fault(
            "MixingMatrix",
            "the matrix " + name + " needs the name " + taken + ", which is in use");
      }
    }
    Expr index = call("Index", symbol(indexTypes.ofSize(size).name()));
    BiFunction<String, BinaryOperator<Expr>, Declaration> tensor =
        (symbol, value) ->
            new Declaration(
                entry.written(),
                call("Equal", symbol(symbol), entry.source().arg(1)),
                new HashMap<>(
                    Map.of(
                        "Indices",
                        list(index, index),
                        "Value",
                        list(matrix(size, value).stream().flatMap(List::stream).toList()))));
    Declaration real = tensor.apply("R" + name, (i, j) -> integer(i.equals(j) ? 1 : 0));
    Declaration imaginary = tensor.apply("I" + name, (i, j) -> Rational.ZERO);
    for (Declaration part : List.of(real, imaginary)) {
      part.options()
          .putAll(
              Map.of(
                  "ParameterType",
                  symbol("External"),
                  "ComplexParameter",
                  Exprs.FALSE,
                  "BlockName",
                  new Text(part.equals(real) ? block : "IM" + block)));
      table.add(part);
    }
    table.add(
        tensor.apply(
            name, (i, j) -> plus(call("R" + name, i, j), times(Exprs.I, call("I" + name, i, j)))));
  }
}
