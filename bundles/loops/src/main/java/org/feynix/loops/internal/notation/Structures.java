package org.feynix.loops.internal.notation;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.FermionChain.Projector;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** Reads one product of the tensors of a vertex, as FeynArts or {@code FeynmanRules} names them. */
final class Structures {
  private static final Set<String> TENSORS =
      Set.of(
          ("IndexDelta SUNT SUNF T f dSUN T6 K6 K6bar Eps IndexEps SUNEps ME FV Ga SlashedP ProjM"
                  + " ProjP")
              .split(" ", -1));

  private final List<Expr> numbers;
  private final List<ColourStructure.Tensor> colour = new ArrayList<>();
  private final List<LorentzStructure.Metric> metrics = new ArrayList<>();
  private final List<LorentzIndex> epsilon = new ArrayList<>();
  private final Map<Expr, Integer> summedColours = new HashMap<>();
  private final Map<Expr, LorentzIndex> slots = new HashMap<>();
  private Map<List<FermionChain>, Integer> chains = Map.of(List.of(), 1);
  private int colours;

  private Structures(List<Expr> numbers) {
    this.numbers = numbers;
  }

  static boolean isTensor(Expr factor) {
    if (!(factor instanceof Call call)) return false;
    return call.head().is("TensDot")
        || call.is("SP", 2)
        || (TENSORS.contains(call.headName())
            && call.args().stream().anyMatch(slot -> slot.is("Index", 2) || slot.is("FV", 1)));
  }

  /**
   * The terms that the product is a sum of; their couplings are numbers.
   *
   * @param numbers the number that each leg has in the formula
   */
  static List<Vertex.Term> read(List<Expr> tensors, List<Expr> numbers) {
    Structures product = new Structures(numbers);
    List<Expr> rest = new ArrayList<>();
    for (Expr tensor : tensors) {
      boolean contracted =
          tensor.is("FV", 2)
              && !isExternal(tensor.arg(1))
              && product.slots.putIfAbsent(tensor.arg(1), product.momentum(tensor.arg(0))) == null;
      if (!contracted) rest.add(tensor);
    }
    rest.forEach(product::add);
    return product.terms();
  }

  private List<Vertex.Term> terms() {
    colour.sort(Comparator.comparing(ColourStructure.Tensor::toString));
    List<Vertex.Term> terms = new ArrayList<>();
    chains.forEach(
        (choice, sign) -> {
          LorentzStructure structure = new LorentzStructure(metrics, epsilon, choice);
          terms.addAll(
              LorentzSum.of(structure, Scalar.of((long) sign * structure.fermionSign()))
                  .withColour(new ColourStructure(List.copyOf(colour))));
        });
    return terms;
  }

  private void add(Expr tensor) {
    List<Expr> indices = tensor.args();
    int size = indices.size();
    if (tensor instanceof Call call && call.head().is("TensDot") && size == 2) {
      addChain(call.head().args(), tensor);
    } else if (size >= 2 && isOf("Spin", indices.get(size - 1))) {
      addChain(List.of(call(tensor.headName(), indices.subList(0, size - 2))), tensor);
    } else if (tensor.is("SP", 2)) {
      metrics.add(new LorentzStructure.Metric(momentum(tensor.arg(0)), momentum(tensor.arg(1))));
    } else if (tensor.is("FV", 2)) {
      metrics.add(new LorentzStructure.Metric(slot(tensor.arg(1)), momentum(tensor.arg(0))));
    } else if (tensor.is("ME", 2)) {
      metrics.add(new LorentzStructure.Metric(slot(tensor.arg(0)), slot(tensor.arg(1))));
    } else if (tensor.is("Eps", 4) && epsilon.isEmpty()) {
      indices.forEach(index -> epsilon.add(slot(index)));
    } else {
      addColour(tensor);
    }
  }

  private void addColour(Expr tensor) {
    List<Expr> written = new ArrayList<>(tensor.args());
    if (tensor.is("SUNT")) written.removeIf(Rational.ZERO::equals);
    List<Integer> indices = written.stream().map(index -> colourIndex(index, tensor)).toList();
    if (tensor.is("SUNT")) {
      int gluons = (int) written.stream().filter(index -> isOf("Gluon", index)).count();
      boolean trace = gluons == written.size();
      if (gluons == 0 || (!trace && written.size() != gluons + 2)) throw unknown(tensor);
      int row = trace ? --colours : indices.get(gluons);
      int end = trace ? row : indices.get(gluons + 1);
      for (int i = 0; i < gluons; i++) {
        int column = i == gluons - 1 ? end : --colours;
        colour.add(new ColourStructure.Tensor(Kind.T, List.of(indices.get(i), row, column)));
        row = column;
      }
    } else if (tensor.is("SUNF", 4)) {
      int shared = --colours;
      for (int i = 0; i < 4; i += 2) {
        colour.add(
            new ColourStructure.Tensor(
                Kind.F, List.of(indices.get(i), indices.get(i + 1), shared)));
      }
    } else if (tensor.is("IndexDelta", 2) && Collections.min(indices) > 0) {
      colour.add(new ColourStructure.Tensor(Kind.DELTA, indices.stream().sorted().toList()));
    } else if (indices.size() == 3) {
      Kind kind =
          switch (tensor.headName()) {
            case "SUNF", "f" -> Kind.F;
            case "dSUN" -> Kind.D;
            case "Eps", "IndexEps", "SUNEps" -> Kind.EPSILON;
            case "T" -> isOf("Sextet", tensor.arg(1)) ? Kind.T6 : Kind.T;
            case "T6" -> Kind.T6;
            case "K6" -> Kind.K6;
            case "K6bar" -> Kind.K6BAR;
            default -> throw unknown(tensor);
          };
      colour.add(new ColourStructure.Tensor(kind, indices));
    } else {
      throw unknown(tensor);
    }
  }

  private int colourIndex(Expr index, Expr tensor) {
    if (Stream.of("Colour", "Gluon", "Sextet").noneMatch(type -> isOf(type, index))) {
      throw unknown(tensor);
    }
    return isExternal(index)
        ? leg(index.arg(1).arg(0))
        : summedColours.computeIfAbsent(index, key -> --colours);
  }

  /** A chain is the sum of its left- and right-handed parts. */
  private void addChain(List<Expr> matrices, Expr tensor) {
    List<Expr> ends = tensor.args().subList(tensor.args().size() - 2, tensor.args().size());
    if (!ends.stream().allMatch(Structures::isExternal)) throw unknown(tensor);
    Map<List<FermionChain>, Integer> longer = new LinkedHashMap<>();
    for (Projector last : List.of(Projector.LEFT, Projector.RIGHT)) {
      List<LorentzIndex> gammas = new ArrayList<>();
      int sign = 1;
      for (int i = matrices.size() - 1; i >= 0; i--) {
        Expr matrix = matrices.get(i);
        boolean left = last.past(gammas.size()) == Projector.LEFT;
        if (matrix.is("Ga", 1) && matrix.arg(0).intValue().orElse(0) == 5) {
          sign *= left ? -1 : 1;
        } else if (matrix.is("Ga", 1)) {
          gammas.add(0, slot(matrix.arg(0)));
        } else if (matrix.is("SlashedP", 1)) {
          gammas.add(0, momentum(matrix.arg(0)));
        } else if (matrix.name().equals("ProjM") || matrix.name().equals("ProjP")) {
          sign *= left == matrix.name().equals("ProjM") ? 1 : 0;
        } else if (!matrix.is("IndexDelta", 0)) {
          throw unknown(tensor);
        }
      }
      if (sign == 0) continue;
      FermionChain chain =
          new FermionChain(
              leg(ends.get(0).arg(1).arg(0)),
              leg(ends.get(1).arg(1).arg(0)),
              List.copyOf(gammas),
              last);
      for (Map.Entry<List<FermionChain>, Integer> start : chains.entrySet()) {
        longer.put(
            Stream.concat(start.getKey().stream(), Stream.of(chain)).toList(),
            start.getValue() * sign);
      }
    }
    chains = longer;
  }

  private LorentzIndex slot(Expr index) {
    if (index.is("FV", 1)) return momentum(index.arg(0));
    if (!isExternal(index)) {
      int next = slots.size() + 1;
      return slots.computeIfAbsent(index, key -> new LorentzIndex(LorentzIndex.Kind.SUMMED, next));
    }
    return new LorentzIndex(
        index.arg(1).args().size() > 1
            ? LorentzIndex.Kind.SECOND_POLARISATION
            : LorentzIndex.Kind.POLARISATION,
        leg(index.arg(1).arg(0)));
  }

  private LorentzIndex momentum(Expr number) {
    return new LorentzIndex(LorentzIndex.Kind.MOMENTUM, leg(number));
  }

  private int leg(Expr number) {
    if (!numbers.contains(number)) throw new FeynixException("there is no leg " + number);
    return numbers.indexOf(number) + 1;
  }

  private static boolean isOf(String type, Expr index) {
    return index.is("Index", 2) && index.arg(0).isSymbol(type);
  }

  private static boolean isExternal(Expr index) {
    return index.is("Index", 2) && index.arg(1).is("Ext") && !index.arg(1).args().isEmpty();
  }

  private static FeynixException unknown(Expr tensor) {
    return new FeynixException(tensor + " is no tensor of colour or spin that a vertex can have");
  }

  /** Refuses a term in which a leg has other indices than its particle. */
  static void check(Vertex.Term term, List<Leg> legs) {
    int[] coloured = new int[legs.size() + 1];
    int[] twiceSpin = new int[legs.size() + 1];
    for (ColourStructure.Tensor tensor : term.colour().tensors()) {
      for (int index : tensor.indices()) coloured[Math.max(index, 0)]++;
    }
    LorentzSum.slots(term.lorentz())
        .filter(slot -> slot.kind() != LorentzIndex.Kind.MOMENTUM)
        .filter(slot -> slot.kind() != LorentzIndex.Kind.SUMMED)
        .forEach(slot -> twiceSpin[slot.number()] += 2);
    for (FermionChain chain : term.lorentz().chains()) {
      twiceSpin[chain.row()]++;
      twiceSpin[chain.column()]++;
    }
    for (int leg = 1; leg <= legs.size(); leg++) {
      FieldClass field = legs.get(leg - 1).field();
      if (coloured[leg] != (field.colour() > 1 ? 1 : 0)
          || twiceSpin[leg] != field.kind().twiceSpin()) {
        throw new FeynixException(
            "a term does not have the indices of " + legs.get(leg - 1).symbol() + " on leg " + leg);
      }
    }
  }
}
