package org.feynix.weyl.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Particle;
import org.osgi.service.component.annotations.Component;

/**
 * Rewrites each bilinear of Weyl fields with the Dirac or Majorana fields that they are components
 * of. For Ψ = (χ, ξ-bar), a bilinear ends in χ = P_L Ψ, ξ = P_L Ψᶜ, χ-bar = P_R Ψᶜ or ξ-bar = P_R
 * Ψ, and starts with the adjoint of the conjugate field's spinor. σ and σ-bar both become γ.
 */
@Component
public final class WeylToDirac implements LanguageFunction {
  private static final Set<String> NAMES = Set.of("WeylToDirac");

  /**
   * What a Weyl field is at the end of a bilinear.
   *
   * @param member its number, if the name is that of a class member
   */
  private record Embedding(FieldClass dirac, int member, boolean left, boolean chargeConjugate) {}

  /** The Weyl fields of a model, kept because models convert their Lagrangians term by term. */
  private record WeylFields(Model model, Set<String> names, Map<String, Embedding> embeddings) {
    @SuppressWarnings("ReferenceEquality") // A changed model is a new object.
    static WeylFields of(Session session, Model model) {
      Optional<WeylFields> known =
          session.state(WeylFields.class).filter(fields -> fields.model == model);
      if (known.isPresent()) return known.get();
      Set<String> names = new HashSet<>();
      for (FieldClass field : model.classes().values()) {
        if (!field.kind().isWeyl()) continue;
        Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
            .forEach(name -> names.addAll(List.of(name, field.conjugateName(name))));
      }
      WeylFields fields = new WeylFields(model, names, WeylToDirac.embeddings(model));
      session.setState(WeylFields.class, fields);
      return fields;
    }
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return true;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    return ModelService.find(call.session())
        .map(model -> convert(call.session(), model, call.argument(0)));
  }

  private static Expr convert(Session session, Model model, Expr lagrangian) {
    WeylFields fields = WeylFields.of(session, model);
    Map<String, Embedding> embeddings = fields.embeddings();
    Set<String> weylNames = fields.names();
    if (!lagrangian.contains(part -> weylNames.contains(part.name()))) return lagrangian;
    Function<Expr, Optional<Expr>> rewrite =
        part -> {
          if (part.is("si", 3) || part.is("sibar", 3)) return Optional.of(call("Ga", part.args()));
          if (part.is("nc")) {
            throw fault(
                session,
                part.arg(0),
                "WeylToDirac needs all spinor indices contracted, but "
                    + core(part.arg(0)).name()
                    + " has a free one");
          }
          return part.is("Dot", 2) && weylNames.contains(core(part.arg(0)).name())
              ? Optional.of(bilinear(session, embeddings, part.arg(0), part.arg(1)))
              : Optional.empty();
        };
    return session
        .evaluate(call("ExpandIndices", lagrangian))
        .replace(rewrite)
        .replace(WeylToDirac::fourComponentIndex);
  }

  private static Optional<Expr> fourComponentIndex(Expr part) {
    return part.is("Index", 2)
            && (part.arg(0).isSymbol(IndexType.SPIN_LEFT.name())
                || part.arg(0).isSymbol(IndexType.SPIN_RIGHT.name()))
        ? Optional.of(call("Index", symbol(IndexType.SPIN.name()), part.arg(1)))
        : Optional.empty();
  }

  private static Map<String, Embedding> embeddings(Model model) {
    Map<String, Embedding> embeddings = new HashMap<>();
    for (FieldClass dirac : model.classes().values()) {
      for (Expr component : dirac.options().getOrDefault("WeylComponents", list()).items()) {
        FieldClass weyl =
            model.classes().values().stream()
                .filter(
                    field ->
                        field.kind().isWeyl()
                            && (component.isSymbol(field.name())
                                || component.isSymbol(field.conjugateName(field.name()))))
                .findFirst()
                .orElseThrow(
                    () ->
                        new FeynixException(
                            "the component "
                                + component
                                + " of "
                                + dirac.name()
                                + " is not a Weyl class"));
        if (!sizes(weyl).equals(sizes(dirac))) {
          throw new FeynixException(
              dirac.name()
                  + " and its component "
                  + component
                  + " must have the same indices, in the same order");
        }
        boolean barred = !component.isSymbol(weyl.name());
        boolean left = weyl.indices().get(0).equals(IndexType.SPIN_LEFT);
        for (int member = 0;
            member <= (weyl.flavourSlot() < 0 ? 0 : weyl.members().size());
            member++) {
          String name = member == 0 ? weyl.name() : weyl.members().get(member - 1).symbol();
          embeddings.put(name, new Embedding(dirac, member, left, barred));
          embeddings.put(weyl.conjugateName(name), new Embedding(dirac, member, !left, !barred));
        }
      }
    }
    return embeddings;
  }

  private static List<Integer> sizes(FieldClass field) {
    return field.indices().stream().skip(1).map(IndexType::size).toList();
  }

  private static Expr core(Expr field) {
    return field.is("del", 2) ? core(field.arg(0)) : field;
  }

  private static Expr bilinear(
      Session session, Map<String, Embedding> embeddings, Expr row, Expr column) {
    Function<Expr, Embedding> embedding =
        field ->
            Optional.ofNullable(embeddings.get(core(field).name()))
                .orElseThrow(
                    () ->
                        fault(
                            session,
                            field,
                            "the Weyl field "
                                + core(field).name()
                                + " is not among the WeylComponents of any class"));
    Embedding end = embedding.apply(column);
    Expr inner = session.unique("s");
    return times(
        call(end.left() ? "ProjM" : "ProjP", core(column).arg(0), inner),
        call(
            "Dot",
            spinor(row, embedding.apply(row), true, core(row).arg(0)),
            spinor(column, end, false, inner)));
  }

  private static Expr spinor(Expr weyl, Embedding embedding, boolean row, Expr spinorIndex) {
    if (weyl.is("del", 2)) {
      return call("del", spinor(weyl.arg(0), embedding, row, spinorIndex), weyl.arg(1));
    }
    List<Expr> indices = new ArrayList<>(weyl.args());
    indices.set(0, spinorIndex);
    if (embedding.member() > 0) {
      indices.add(embedding.dirac().flavourSlot(), integer(embedding.member()));
    }
    Expr field = call(embedding.dirac().name() + (row ? "bar" : ""), indices);
    return embedding.chargeConjugate() != row ? call("CC", field) : field;
  }

  private static FeynixException fault(Session session, Expr field, String message) {
    return new FeynixException(
        session.locate(symbol(core(field).name()), field).orElse(null), message);
  }
}
