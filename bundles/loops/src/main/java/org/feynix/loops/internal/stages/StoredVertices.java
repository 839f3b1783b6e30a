package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.bool;
import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.loops.internal.stages.Stored.all;
import static org.feynix.loops.internal.stages.Stored.each;
import static org.feynix.loops.internal.stages.Stored.number;

import java.util.List;
import java.util.Objects;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** The vertices of a model in a {@link Companion}, term by term. */
record StoredVertices(Model model) {
  private static final List<LorentzIndex.Kind> KINDS =
      List.of(
          LorentzIndex.Kind.POLARISATION,
          LorentzIndex.Kind.SECOND_POLARISATION,
          LorentzIndex.Kind.MOMENTUM,
          LorentzIndex.Kind.SUMMED);

  /** The heads of those kinds of slot. */
  private static final List<String> SLOTS = List.of("mu", "nu", "p", "sum");

  static Expr write(Leg leg) {
    return list(new Text(leg.field().name()), integer(leg.member()), bool(leg.anti()));
  }

  Leg leg(Expr entry) {
    FieldClass field = Stored.required(model.classes(), entry.arg(0).text());
    Objects.checkIndex(number(entry.arg(1)) - 1, field.members().size());
    return new Leg(field, number(entry.arg(1)), Stored.flag(entry.arg(2)));
  }

  static Expr write(Vertex vertex) {
    return list(
        all(vertex.legs(), StoredVertices::write), all(vertex.terms(), StoredVertices::write));
  }

  Vertex vertex(Expr entry) {
    return new Vertex(each(entry.arg(0), this::leg), each(entry.arg(1), this::term));
  }

  private static Expr write(Vertex.Term term) {
    LorentzStructure lorentz = term.lorentz();
    return list(
        all(
            term.colour().tensors(),
            tensor -> call(tensor.kind().name(), all(tensor.indices(), i -> integer(i)).args())),
        all(lorentz.metrics(), metric -> list(write(metric.first()), write(metric.second()))),
        all(lorentz.epsilon(), StoredVertices::write),
        all(
            lorentz.chains(),
            chain ->
                call(
                    chain.projector().name(),
                    integer(chain.row()),
                    integer(chain.column()),
                    all(chain.gammas(), StoredVertices::write))),
        term.coupling().toExpr());
  }

  private Vertex.Term term(Expr entry) {
    return new Vertex.Term(
        new ColourStructure(
            each(
                entry.arg(0),
                tensor ->
                    new ColourStructure.Tensor(
                        ColourStructure.Kind.valueOf(tensor.name()),
                        each(tensor, Stored::number)))),
        new LorentzStructure(
            each(
                entry.arg(1),
                pair -> new LorentzStructure.Metric(slot(pair.arg(0)), slot(pair.arg(1)))),
            each(entry.arg(2), StoredVertices::slot),
            each(
                entry.arg(3),
                chain ->
                    new FermionChain(
                        number(chain.arg(0)),
                        number(chain.arg(1)),
                        each(chain.arg(2), StoredVertices::slot),
                        FermionChain.Projector.valueOf(chain.name())))),
        Scalar.of(entry.arg(4), this::atom));
  }

  /** What is no variable is a form factor. */
  private Scalar atom(Expr leaf) {
    Variable variable = model.variables().get(leaf);
    return Scalar.atom(leaf, variable != null && !variable.complex());
  }

  private static Expr write(LorentzIndex slot) {
    return call(SLOTS.get(KINDS.indexOf(slot.kind())), integer(slot.number()));
  }

  private static LorentzIndex slot(Expr entry) {
    return new LorentzIndex(KINDS.get(SLOTS.indexOf(entry.name())), number(entry.arg(0)));
  }
}
