package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.algebra.term.Indices;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.tensor.Flavours;

/** The exact components of the generators and invariant tensors of a model's groups. */
final class GroupTensors {
  private final Session session;
  private final Model model;
  private final InternalIndices known;
  private final Map<String, int[]> sizes = new HashMap<>();
  private final Map<String, Map<List<Integer>, Scalar>> tables = new HashMap<>();

  GroupTensors(Session session, Model model) {
    this.session = session;
    this.model = model;
    this.known = new InternalIndices(model);
    sizes.put("PauliSigma", new int[] {3, 2, 2});
    sizes.put("K6", new int[] {6, 3, 3});
    sizes.put("K6bar", new int[] {6, 3, 3});
    for (GaugeGroup group : model.gaugeGroups()) {
      int bosons = group.adjoint().map(IndexType::size).orElse(0);
      Stream.concat(group.structureConstant().stream(), group.symmetricTensor().stream())
          .forEach(name -> sizes.put(name, new int[] {bosons, bosons, bosons}));
      group
          .generators()
          .forEach((type, name) -> sizes.put(name, new int[] {bosons, type.size(), type.size()}));
    }
    sizes.remove("Eps");
  }

  /** The ranges of the indices of a tensor, unless it is none or has no fixed ones. */
  Optional<int[]> sizes(String name) {
    return Optional.ofNullable(sizes.get(name));
  }

  /** A component, with indices that count from 1. */
  Scalar value(String name, int... indices) {
    if (name.equals("Eps")) return Scalar.of(Indices.parity(indices));
    if (name.equals("IndexDelta")) return Scalar.of(indices[0] == indices[1] ? 1 : 0);
    Map<List<Integer>, Scalar> table = tables.get(name);
    if (table == null) {
      table = table(name);
      tables.put(name, table);
    }
    return table.getOrDefault(
        Arrays.stream(indices).mapToObj(index -> index - 1).toList(), Scalar.ZERO);
  }

  private Map<List<Integer>, Scalar> table(String name) {
    if (name.startsWith("K6")) {
      return new ColourStructure(
              List.of(new ColourStructure.Tensor(ColourStructure.Kind.K6, List.of(1, 2, 3))))
          .components(List.of(6, 3, 3));
    }
    List<Expr> rules =
        model.definitions().stream().filter(rule -> rule.arg(0).symbols().contains(name)).toList();
    if (rules.isEmpty() && !name.equals("PauliSigma")) return known.tensor(name);
    List<int[]> tuples = Flavours.tuples(sizes(name).orElseThrow());
    List<Expr> components = new ArrayList<>();
    for (int[] tuple : tuples) {
      components.add(call(name, Arrays.stream(tuple).mapToObj(Exprs::integer).toList()));
    }
    Expr values = session.evaluate(call("ReplaceRepeated", list(components), list(rules)));
    Map<List<Integer>, Scalar> table = new HashMap<>();
    for (int i = 0; i < tuples.size(); i++) {
      table.put(
          Arrays.stream(tuples.get(i)).mapToObj(index -> index - 1).toList(),
          Scalar.of(values.arg(i), leaf -> defined(leaf, name)));
    }
    return table;
  }

  private Scalar defined(Expr leaf, String name) {
    boolean tensor = leaf.is("Eps") || leaf.is("IndexDelta", 2) || sizes.containsKey(leaf.name());
    if (!tensor
        || leaf.is(name)
        || leaf.args().stream().anyMatch(index -> index.intValue().isEmpty())) {
      throw new FeynixException("the Definitions of " + name + " give " + leaf + ", not a number");
    }
    return value(
        leaf.name(), leaf.args().stream().mapToInt(index -> index.intValue().getAsInt()).toArray());
  }
}
