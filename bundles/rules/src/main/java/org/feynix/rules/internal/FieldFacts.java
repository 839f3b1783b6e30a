package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.algebra.term.Field;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Leg;
import org.feynix.rules.internal.notation.Vocabulary;
import org.osgi.service.component.annotations.Component;

/**
 * The script functions that give a property of a particle or of a product of fields. They leave a
 * call with anything else as it is.
 */
@Component
public final class FieldFacts implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of(
          "Mass",
          "Width",
          "PartName",
          "PartSymbol",
          "PDGToMass",
          "PDGToWidth",
          "CanonicalDimension",
          "GetFieldContent");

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
    Vocabulary vocabulary = Vocabulary.of(call.session());
    if (!vocabulary.hasModel()
        || !call.call().is(call.name(), 1)
        || vocabulary.parameter(call.call()).isPresent()) {
      return Optional.empty();
    }
    Model model = ModelService.current(call.session());
    Expr subject = call.call().arg(0);
    if (call.name().equals("CanonicalDimension") || call.name().equals("GetFieldContent")) {
      Content content = new Content(vocabulary);
      if (!content.add(subject)) return Optional.empty();
      return Optional.of(
          call.name().equals("CanonicalDimension")
              ? Rational.of(content.twiceDimension, 2)
              : call("Sort", list(content.fields)));
    }
    Optional<Leg> leg =
        legs(model)
            .filter(
                one ->
                    switch (call.name()) {
                      case "PartSymbol" -> subject.equals(new Text(one.name()));
                      case "PDGToMass", "PDGToWidth" ->
                          Math.abs(subject.intValue().orElse(0)) == Math.abs(particle(one).pdg());
                      default ->
                          subject.isSymbol(one.symbol())
                              || (subject.isSymbol(one.field().conjugateName(one.symbol()))
                                  && one.field().selfConjugate());
                    })
            .findFirst();
    return leg.map(
        one ->
            switch (call.name()) {
              case "PartName" -> new Text(one.name());
              case "PartSymbol" -> symbol(one.symbol());
              case "Mass", "PDGToMass" -> particle(one).mass();
              default -> particle(one).width();
            });
  }

  private static Particle particle(Leg leg) {
    return leg.field().members().get(leg.member() - 1);
  }

  private static Stream<Leg> legs(Model model) {
    return Leg.particlesOf(model).stream().flatMap(leg -> Stream.of(leg, leg.conjugate()));
  }

  /** The fields of a product, and its mass dimension without that of the couplings. */
  private static final class Content {
    private final Vocabulary vocabulary;
    private final List<Expr> fields = new ArrayList<>();
    private int twiceDimension;

    Content(Vocabulary vocabulary) {
      this.vocabulary = vocabulary;
    }

    /** False unless this is a product of fields, derivatives and constants. */
    boolean add(Expr factor) {
      Optional<Field> field = vocabulary.field(factor).map(Vocabulary.Occurrence::field);
      if (field.isPresent()) {
        fields.add(field.get().write(List.of()));
        twiceDimension += field.get().type().kind().hasSpinorIndex() ? 3 : 2;
        return true;
      }
      if (!vocabulary.hasField(factor)) {
        return !factor.contains(part -> part.is("del") || part.name().startsWith("Blank"));
      }
      if (factor.is("del", 2)) {
        twiceDimension += 2;
        return add(factor.arg(0));
      }
      if (factor.is("Power", 2)) {
        int power = factor.arg(1).intValue().orElse(0);
        return power > 0 && IntStream.range(0, power).allMatch(i -> add(factor.arg(0)));
      }
      return Stream.of("Times", "Dot", "nc", "ncc").anyMatch(factor::is)
          && factor.args().stream().allMatch(this::add);
    }
  }
}
