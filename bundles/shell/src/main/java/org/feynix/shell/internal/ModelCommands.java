package org.feynix.shell.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.CardService;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.feynix.shell.internal.workspace.OpenModel;
import org.feynix.shell.internal.workspace.Words;
import org.feynix.shell.internal.workspace.Workspace;

/** The commands that open, change and close models. */
public final class ModelCommands {
  private final Workspace workspace;

  ModelCommands(Workspace workspace) {
    this.workspace = workspace;
  }

  private ModelService service() {
    return workspace.service(ModelService.class, "model");
  }

  @Descriptor("load and merge model files or bundled models, as a further open model")
  public Rows.Summary load(
      @Descriptor("the name to open it under, in place of the model's own")
          @Parameter(
              names = {"-a", "--as"},
              absentValue = "")
          String name,
      @Descriptor("the Lagrangian")
          @Parameter(
              names = {"-L", "--lagrangian"},
              absentValue = "")
          String expr,
      @Descriptor("FILE...") Object[] files) {
    if (files.length == 0) throw new FeynixException("load needs a model, such as sm");
    OpenModel model = workspace.create(Workspace.directory());
    List<String> names = Words.of(files);
    fill(
        model,
        List.of(
            fresh -> {
              fresh.load(service(), names);
              if (!expr.isEmpty()) fresh.choose(expr);
            }));
    String key = name.isEmpty() ? model.model().name() : name;
    if (workspace.all().containsKey(key)) {
      workspace.output.note("This replaces the open model " + key + "; load -a NAME keeps both");
    }
    workspace.put(key, model);
    return Rows.Summary.of(key, model, true);
  }

  private static void fill(OpenModel model, List<Consumer<OpenModel>> steps) {
    try {
      steps.forEach(model::change);
    } catch (FeynixException e) {
      model.close();
      throw e;
    }
  }

  @Descriptor("read the files again, and repeat the restrictions, cards and inputs")
  public Rows.Summary reload(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name) {
    OpenModel old = workspace.named(name);
    if (!old.isFromFiles()) {
      throw new FeynixException("only a model that load has read can be reloaded");
    }
    OpenModel model = workspace.create(old.directory);
    fill(model, old.steps());
    if (old.wasTypedInto()) {
      workspace.output.warn(null, "what was evaluated as code in the old session is not repeated");
    }
    String key = workspace.nameOrCurrent(name);
    workspace.put(key, model);
    return Rows.Summary.of(key, model, true);
  }

  @Descriptor("open an empty session, for LoadModel in the Wolfram language")
  public void open(@Descriptor("NAME") String name) {
    if (workspace.all().containsKey(name)) throw new FeynixException(name + " is open already");
    workspace.put(name, workspace.create(Workspace.directory()));
  }

  @Descriptor("list the open models")
  public List<Rows.Summary> models() {
    String current = workspace.currentName().orElse("");
    return workspace.all().entrySet().stream()
        .map(
            entry ->
                Rows.Summary.of(entry.getKey(), entry.getValue(), entry.getKey().equals(current)))
        .collect(Rows.rows());
  }

  @Descriptor("make an open model the current one")
  public void use(@Descriptor("NAME") String name) {
    workspace.use(name);
  }

  @Descriptor("close the open models that are named, or else the current one")
  public void close(@Descriptor("[NAME...]") Object[] names) {
    if (names.length == 0) workspace.close(workspace.nameOrCurrent(""));
    Words.of(names).forEach(workspace::close);
  }

  @Descriptor("apply restriction files or bundled restrictions")
  public void restrict(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("FILE...") Object[] files) {
    if (files.length == 0) throw new FeynixException("restrict needs a file, such as massless");
    OpenModel model = workspace.named(name);
    List<String> names = Words.of(files).stream().map(file -> Words.file(model, file)).toList();
    model.change(open -> service().restrict(open.session, names));
  }

  @Descriptor("take the inputs from a Les Houches card")
  public void card(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("FILE") String file) {
    OpenModel model = workspace.named(name);
    String path = Words.path(model, file);
    model.change(
        open ->
            workspace
                .service(CardService.class, "cards")
                .read(open.session, open.session.resolve(path)));
  }

  @Descriptor("set an external parameter, mass or width to a real number or formula")
  public void set(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("INPUT") String input,
      @Descriptor("VALUE") Object value) {
    String formula = Words.code(value);
    workspace.named(name).change(open -> setInput(open.session, input, formula));
  }

  private void setInput(Session session, String input, String formula) {
    // A quoted number is still a number: in the model language, 1e-3 would be e − 3.
    String code = formula.replaceFirst("^([-+]?[\\d.]+)[eE]\\+?(-?\\d+)$", "$1*^$2");
    Complex number = ModelService.current(session).value(session.evaluate(code, "set"));
    if (number.im() != 0) throw new FeynixException("the value of " + input + " must be real");
    service().setInputs(session, Map.of(session.evaluate(input, "set"), number.re()));
  }

  @Descriptor("show the Lagrangian that commands work on, or choose it")
  public String lagrangian(
      @Descriptor(Words.MODEL)
          @Parameter(
              names = {"-m", "--model"},
              absentValue = "")
          String name,
      @Descriptor("[EXPR]") Object[] words) {
    OpenModel model = workspace.named(name);
    if (words.length == 0) {
      return model.compute(
          any -> model.lagrangianText(workspace.service(VertexService.class, "rules")));
    }
    String code = Words.joined(words);
    model.change(open -> open.choose(code));
    return code;
  }
}
