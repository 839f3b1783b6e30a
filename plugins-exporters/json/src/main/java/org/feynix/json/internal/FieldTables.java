package org.feynix.json.internal;

import static org.feynix.api.expr.Exprs.negate;

import com.google.gson.JsonArray;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Leg;
import org.jspecify.annotations.Nullable;

/** The tables of the model's fields and their symmetries. */
record FieldTables(Model model, FormulaTrees formulas) {
  Stream<Json.Entry> indices() {
    return new TreeMap<>(model.indexTypes())
        .values().stream()
            .map(index -> Json.entry("name", index.name()).with("size", index.size()));
  }

  Stream<Json.Entry> gaugeGroups() {
    return model.gaugeGroups().stream()
        .map(
            group -> {
              Map<String, String> generators = new HashMap<>();
              group.generators().forEach((index, name) -> generators.put(index.name(), name));
              return Json.entry("name", group.name())
                  .with("boson", group.boson())
                  .with("coupling", formulas.declared(group.coupling()))
                  .with("abelian", group.adjoint().isEmpty())
                  .with("charge", group.charge())
                  .with("adjoint", group.adjoint().map(IndexType::name))
                  .with("structureConstant", group.structureConstant())
                  .with("symmetricTensor", group.symmetricTensor())
                  .with("generators", Json.dictionary(generators, name -> name));
            });
  }

  Stream<Json.Entry> fields() {
    return model.classes().values().stream()
        .map(
            field ->
                Json.entry("name", field.name())
                    .with("kind", Json.word(field.kind()))
                    .with("selfConjugate", field.selfConjugate())
                    .with("physical", field.physical())
                    .with("indices", names(field.indices()))
                    .with("flavourSlot", field.flavourSlot() < 0 ? null : field.flavourSlot() + 1)
                    .with("members", field.members().stream().map(Particle::symbol).toList())
                    .with(
                        "quantumNumbers",
                        Json.dictionary(field.quantumNumbers(), formulas::declared))
                    .with("chirality", chirality(field))
                    .with("goldstoneOf", option(field, "Goldstone"))
                    .with("ghostOf", option(field, "Ghost")));
  }

  private static @Nullable String chirality(FieldClass field) {
    if (!field.kind().isWeyl()) return null;
    return option(field, "Chirality").filter("Right"::equals).isPresent() ? "right" : "left";
  }

  private static Optional<String> option(FieldClass field, String name) {
    return Optional.ofNullable(field.options().get(name))
        .filter(value -> !value.equals(Exprs.FALSE))
        .map(Expr::text);
  }

  Stream<Json.Entry> superfields() {
    return model.superfields().values().stream()
        .map(
            superfield ->
                Json.entry("name", superfield.name())
                    .with("kind", Json.word(superfield.kind()))
                    .with("boson", superfield.boson())
                    .with("fermion", superfield.fermion())
                    .with("auxiliary", superfield.auxiliary())
                    .with("indices", names(superfield.indices()))
                    .with(
                        "quantumNumbers",
                        Json.dictionary(superfield.quantumNumbers(), formulas::declared)));
  }

  Stream<Json.Entry> mixings() {
    return model.mixings().stream()
        .map(
            mixing ->
                Json.entry("label", mixing.label())
                    .with("kind", Json.word(mixing.kind()))
                    .with(
                        "rotations", Json.array(mixing.rotations().stream().map(this::rotation))));
  }

  private Json.Entry rotation(Mixing.Rotation rotation) {
    return Json.entry("gaugeBasis", basis(rotation.gaugeBasis()))
        .with("massBasis", basis(rotation.massBasis()))
        .with(
            "matrix",
            Json.array(
                rotation.matrix().stream()
                    .map(row -> Json.array(row.stream().map(formulas::declared)))))
        .with("inverse", rotation.inverse())
        .with("parameter", rotation.symbol())
        .with("block", rotation.block());
  }

  private JsonArray basis(List<Expr> states) {
    return Json.array(states.stream().map(this::state));
  }

  private Json.Entry state(Expr state) {
    String name = state.name();
    Optional<String> conjugated =
        model.classes().containsKey(name)
            ? Optional.empty()
            : model.classes().values().stream()
                .filter(field -> field.conjugateName(field.name()).equals(name))
                .map(FieldClass::name)
                .findFirst();
    return Json.entry("field", conjugated.orElse(name))
        .with("conjugate", conjugated.isPresent())
        .with(
            "indices",
            Json.array(
                state.args().stream().map(index -> index.intValue().stream().boxed().findFirst())));
  }

  /** Each physical particle, followed by its antiparticle. */
  Stream<Json.Entry> particles() {
    return Leg.particlesOf(model).stream()
        .flatMap(leg -> Stream.of(leg, leg.conjugate()).distinct())
        .map(this::particle);
  }

  private Json.Entry particle(Leg leg) {
    Particle particle = leg.particle();
    FieldClass field = leg.field();
    int sign = leg.anti() ? -1 : 1;
    return Json.entry("symbol", leg.symbol())
        .with("name", leg.name())
        .with("antiparticle", leg.conjugate().symbol())
        .with("field", field.name())
        .with("member", leg.member())
        .with("conjugate", leg.anti())
        .with("pdg", sign * particle.pdg())
        .with("twiceSpin", field.kind().twiceSpin())
        .with("colour", field.colour() % 3 == 0 ? sign * field.colour() : field.colour())
        .with("mass", formulas.declared(particle.mass()))
        .with("width", formulas.declared(particle.width()))
        .with(
            "quantumNumbers",
            Json.dictionary(
                field.quantumNumbers(),
                charge -> formulas.declared(leg.anti() ? negate(charge) : charge)))
        .with("tex", leg.anti() ? particle.antiTexName() : particle.texName());
  }

  private static List<String> names(List<IndexType> indices) {
    return indices.stream().map(IndexType::name).toList();
  }
}
