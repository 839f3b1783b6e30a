package org.feynix.shell.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Leg;
import org.feynix.shell.internal.workspace.Words;
import org.feynix.shell.internal.workspace.Workspace;

/** The commands that list and describe what a model has. */
public final class Contents {
  private final Workspace workspace;

  Contents(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The physical particles, without their antiparticles. */
  static List<Leg> legs(Model model) {
    return Leg.particlesOf(model).stream().filter(leg -> !leg.field().kind().isWeyl()).toList();
  }

  /** What a particle and its antiparticle are called in Lagrangians and in event generators. */
  static List<String> names(Leg leg) {
    return List.of(leg.symbol(), leg.name(), leg.conjugate().symbol(), leg.conjugate().name());
  }

  static List<String> particleNames(Model model) {
    return legs(model).stream().flatMap(leg -> names(leg).stream()).distinct().toList();
  }

  /** The particles or antiparticles of those names; a name in Lagrangians comes first. */
  static List<Leg> find(Model model, List<String> names) {
    List<Leg> all = legs(model).stream().flatMap(leg -> Stream.of(leg, leg.conjugate())).toList();
    return names.stream()
        .map(
            name ->
                Stream.concat(
                        all.stream().filter(leg -> leg.symbol().equals(name)),
                        all.stream().filter(leg -> leg.name().equals(name)))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new FeynixException(
                                "the model has no particle "
                                    + name
                                    + Spelling.hint(name, particleNames(model)))))
        .toList();
  }

  /** All that {@link #describe} knows. */
  static List<String> describable(Model model) {
    return Stream.of(
            particleNames(model),
            model.classes().keySet(),
            model.parameters().keySet(),
            model.variables().values().stream().map(Variable::name).toList())
        .flatMap(Collection::stream)
        .distinct()
        .toList();
  }

  @Descriptor("show the model's name, authors, gauge groups and interaction orders")
  public Map<String, String> info(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name) {
    Model model = workspace.named(name).model();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Model", model.name());
    model.information().forEach((key, values) -> facts.put(key, String.join(", ", values)));
    facts.put(
        "Gauge groups",
        model.gaugeGroups().stream().map(GaugeGroup::name).collect(Collectors.joining(", ")));
    facts.put(
        "Interaction orders",
        model.interactionOrders().stream()
            .map(InteractionOrder::name)
            .collect(Collectors.joining(", ")));
    return facts;
  }

  @Descriptor("list the physical particles")
  public List<Rows.Particle> particles(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name) {
    return workspace
        .named(name)
        .onModel(model -> legs(model).stream().map(leg -> row(model, leg)).collect(Rows.rows()));
  }

  @Descriptor("list the classes of fields")
  public List<Rows.Field> classes(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name) {
    return workspace.named(name).model().classes().values().stream()
        .map(Contents::row)
        .collect(Rows.rows());
  }

  @Descriptor("list the parameters with their values")
  public List<Rows.Parameter> parameters(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name) {
    return workspace
        .named(name)
        .onModel(
            model ->
                model.variables().values().stream()
                    .map(variable -> row(model, variable))
                    .collect(Rows.rows()));
  }

  @Descriptor("describe a particle, class or parameter")
  public Map<String, Object> describe(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("NAME") String subject) {
    return workspace.named(name).onModel(model -> facts(model, subject));
  }

  @Descriptor("compute a formula in the parameters at the present inputs")
  public Object value(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("FORMULA") Object[] words) {
    if (words.length == 0) throw new FeynixException("value needs a formula, such as MW/MZ");
    String code = Words.joined(words);
    return workspace
        .named(name)
        .compute(
            session -> {
              Model model = ModelService.current(session);
              Expr formula =
                  variables(model, code)
                      .filter(variable -> variable.name().equals(code))
                      .findFirst()
                      .map(Variable::symbol)
                      .orElseGet(() -> session.evaluate(code, "value"));
              return number(model.value(formula));
            });
  }

  private static Stream<Variable> variables(Model model, String name) {
    return model.variables().values().stream()
        .filter(
            variable ->
                variable.name().equals(name)
                    || variable.symbol().name().equals(name)
                    || variable.symbol().toString().equals(name));
  }

  /** One name may be a particle's, its class's and a parameter's all at once. */
  private static Map<String, Object> facts(Model model, String subject) {
    Map<String, Object> facts = new LinkedHashMap<>();
    FieldClass field = model.classes().get(subject);
    if (particleNames(model).contains(subject)) {
      Leg leg = find(model, List.of(subject)).get(0);
      Leg particle = new Leg(leg.field(), leg.member(), false);
      facts.put(leg.anti() ? "Antiparticle of" : "Particle", row(model, particle));
      facts.put("Mass and width", leg.particle().mass() + ", " + leg.particle().width());
      if (field == null) field = leg.field();
    }
    if (field != null) {
      facts.put("Class", row(field));
      new TreeMap<>(field.quantumNumbers()).forEach(facts::put);
      Optional.ofNullable(field.options().get("Definitions"))
          .ifPresent(rules -> facts.put("Definitions", rules));
    }
    variables(model, subject)
        .forEach(
            variable ->
                facts.put(
                    "Parameter " + variable.name(),
                    row(model, variable)
                        + variable.entry().map(entry -> " (" + entry + ")").orElse("")));
    if (facts.isEmpty() && model.parameters().containsKey(subject)) {
      facts.put("Parameter " + subject, "removed by a definition or restriction");
    }
    if (facts.isEmpty()) {
      throw new FeynixException(
          "the model has no particle, class or parameter "
              + subject
              + Spelling.hint(subject, describable(model)));
    }
    return facts;
  }

  private static Object number(Complex value) {
    return value.im() == 0 ? Double.valueOf(value.re()) : value.toExpr();
  }

  private static Rows.Particle row(Model model, Leg leg) {
    FieldKind kind = leg.field().kind();
    String spin = kind.hasSpinorIndex() ? kind.twiceSpin() + "/2" : "" + kind.twiceSpin() / 2;
    return new Rows.Particle(
        leg.name(),
        leg.conjugate().name(),
        leg.symbol(),
        leg.particle().pdg(),
        kind == FieldKind.GHOST ? "ghost" : spin,
        leg.field().colour(),
        model.value(leg.particle().mass()).re(),
        model.value(leg.particle().width()).re());
  }

  private static Rows.Field row(FieldClass field) {
    return new Rows.Field(
        field.name(),
        field.kind().letter(),
        field.physical(),
        field.indices().stream().map(IndexType::name).collect(Rows.rows()),
        field.members().stream().map(Particle::symbol).collect(Rows.rows()));
  }

  private static Rows.Parameter row(Model model, Variable variable) {
    return new Rows.Parameter(
        variable.symbol().toString(),
        number(model.value(variable.symbol())),
        variable.isInput(),
        variable.value().toString(),
        variable.description());
  }
}
