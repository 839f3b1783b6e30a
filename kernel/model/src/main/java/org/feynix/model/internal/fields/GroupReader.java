package org.feynix.model.internal.fields;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Superfield;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.IndexTypes;

/** Turns the entries of {@code M$GaugeGroups} into gauge groups. */
public final class GroupReader {
  private static final Set<String> OPTIONS =
      Set.of(
          "Abelian",
          "GaugeBoson",
          "Superfield",
          "CouplingConstant",
          "Charge",
          "StructureConstant",
          "SymmetricTensor",
          "DTerm",
          "Representations",
          "Definitions",
          "GUTNormalization",
          "Dynkin",
          "Casimir",
          "AdjointIndex",
          "GaugeXi",
          "VeVs");

  private GroupReader() {}

  /**
   * {@code added} holds the rules {@code group -> representations} of {@code
   * AddGaugeRepresentation}.
   */
  public static Optional<GaugeGroup> read(
      Declaration declaration,
      Map<String, FieldClass> classes,
      Map<String, Superfield> superfields,
      IndexTypes indexTypes,
      List<Expr> added) {
    declaration.warnOfUnknownOptions(OPTIONS);
    Optional<String> component =
        declaration
            .get("Superfield")
            .map(
                name ->
                    Optional.ofNullable(superfields.get(name.toString()))
                        .filter(field -> field.kind() == Superfield.Kind.VECTOR)
                        .orElseThrow(
                            () ->
                                declaration.fault(
                                    "Superfield",
                                    name
                                        + " is not a vector superfield"
                                        + Spelling.hint(name.name(), superfields.keySet())))
                        .boson());
    String name = component.orElseGet(() -> declaration.require("GaugeBoson").toString());
    if (declaration.get("GaugeBoson").filter(given -> !given.isSymbol(name)).isPresent()) {
      throw declaration.fault(
          "GaugeBoson", "the gauge boson must be " + name + ", the superfield's");
    }
    FieldClass boson = classes.get(name);
    if (boson == null) {
      declaration.departure(
          "GaugeBoson",
          "the gauge boson "
              + name
              + " is not declared, so covariant derivatives leave this group out"
              + Spelling.hint(name, classes.keySet()));
    }
    return Optional.ofNullable(boson)
        .map(declared -> read(declaration, declared, indexTypes, added));
  }

  private static GaugeGroup read(
      Declaration declaration, FieldClass boson, IndexTypes indexTypes, List<Expr> added) {
    String name = declaration.label().toString();
    if (boson.kind() != FieldKind.VECTOR) {
      throw declaration.fault("GaugeBoson", "the gauge boson " + boson.name() + " is not a vector");
    }
    if (declaration.get("CouplingConstant").isEmpty()) {
      declaration.departure("", "CouplingConstant is not given; taking 1");
    }
    Expr coupling = declaration.get("CouplingConstant").orElse(Rational.ONE);
    if (declaration.flag("Abelian", boson.indices().size() == 1)) {
      declaration.passOver(
          "the group is Abelian",
          "Representations",
          "StructureConstant",
          "SymmetricTensor",
          "DTerm");
      if (declaration.get("Charge").isEmpty()) {
        declaration.departure(
            "", "Charge is not given, so covariant derivatives leave this group out");
      }
      return new GaugeGroup(
          name,
          boson.name(),
          coupling,
          declaration.get("Charge").map(Expr::toString),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Map.of());
    }
    if (boson.indices().size() != 2) {
      throw declaration.fault(
          "GaugeBoson",
          "the gauge boson of a non-abelian group needs exactly one index, the adjoint");
    }
    declaration.passOver("the group is not Abelian", "Charge");
    List<Expr> lists = new ArrayList<>(declaration.get("Representations").stream().toList());
    added.stream()
        .filter(rule -> rule.isRule() && rule.arg(0).equals(declaration.label()))
        .forEach(rule -> lists.add(rule.arg(1)));
    Map<IndexType, String> generators = new LinkedHashMap<>();
    for (Expr list : lists) {
      for (Expr pair :
          list.items().stream().allMatch(item -> item.is("List")) ? list.items() : List.of(list)) {
        if (!pair.is("List", 2)) {
          throw declaration.fault(
              "Representations", "a representation is {generator, index}, not " + pair);
        }
        if (indexTypes.find(pair.arg(1)).isEmpty()
            && declaration.get("Representations").filter(list::equals).isEmpty()) {
          throw new FeynixException(
              declaration.session().locate(pair, pair).orElse(null),
              indexTypes.undeclared(pair.arg(1)));
        }
        IndexType index = indexTypes.get(pair.arg(1), declaration, "Representations");
        String earlier = generators.put(index, pair.arg(0).toString());
        if (earlier != null && !earlier.equals(pair.arg(0).toString())) {
          declaration.contradiction(
              "Representations",
              "the index "
                  + index.name()
                  + " has two generators; "
                  + pair.arg(0)
                  + " counts, and not "
                  + earlier);
        }
      }
    }
    return new GaugeGroup(
        name,
        boson.name(),
        coupling,
        Optional.empty(),
        Optional.of(boson.indices().get(1)),
        Optional.of(declaration.require("StructureConstant").toString()),
        declaration.get("SymmetricTensor").or(() -> declaration.get("DTerm")).map(Expr::toString),
        Collections.unmodifiableMap(generators));
  }

  /** Reports the rules of {@code AddGaugeRepresentation} that name none of the groups. */
  public static void checkAdded(Session session, List<Expr> added, List<Declaration> groups) {
    Set<String> names = groups.stream().map(Declaration::title).collect(Collectors.toSet());
    for (Expr rule : added) {
      if (rule.isRule() && !names.contains(rule.arg(0).toString())) {
        session
            .reporter()
            .departure(
                session.locate(rule.arg(0), rule).orElse(null),
                "the representation is not added, since there is no gauge group "
                    + rule.arg(0)
                    + Spelling.hint(rule.arg(0).name(), names));
      }
    }
  }
}
