package org.feynix.shell.internal.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.felix.service.command.Process;
import org.apache.felix.service.threadio.ThreadIO;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;

/**
 * A session and what was done to it. All work on it runs on one thread of its own: Gogo runs the
 * stages of a pipe at once, and on stacks too small for deep expressions.
 */
public final class OpenModel {
  private static final long STACK_BYTES = 512L << 20;
  private static final int SETTLING_SECONDS = 10;

  public final Session session;
  public final Path directory;

  private final Output output;
  private final ThreadIO streams;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(task -> new Thread(null, task, "model", STACK_BYTES));

  /** What a reload repeats, beginning with the load. */
  private final List<Consumer<OpenModel>> steps = new ArrayList<>();

  private @Nullable Supplier<String> choice;
  private @Nullable Expr lagrangian;
  private String announced = "";
  private volatile boolean fromFiles;
  private volatile boolean typedInto;
  private volatile Optional<Model> model = Optional.empty();

  OpenModel(Session session, Path directory, Output output, ThreadIO streams) {
    this.session = session;
    this.directory = directory;
    this.output = output;
    this.streams = streams;
    session.files().skipWrites(true);
  }

  /** Runs work for the calling command, with its streams. An interrupt is passed on. */
  public <T> T compute(Function<Session, T> work) {
    Process command = Process.Utils.current();
    Future<T> result =
        worker.submit(
            () -> {
              streams.setStreams(command.in(), command.out(), command.err());
              output.quote(session);
              try {
                return work.apply(session);
              } finally {
                model = ModelService.find(session);
                output.status("");
                streams.close();
              }
            });
    try {
      return result.get();
    } catch (InterruptedException e) {
      result.cancel(true);
      throw new FeynixException(null, "cancelled", e);
    } catch (ExecutionException e) {
      throw Failures.explain(e);
    }
  }

  /** Runs work on the model alone. */
  public <T> T onModel(Function<Model, T> work) {
    return compute(any -> work.apply(model()));
  }

  /** Gives cancelled work the time to end. Work that takes longer holds up only this model. */
  public void settle() throws InterruptedException {
    try {
      worker.submit(() -> {}).get(SETTLING_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      output.warn(null, "the cancelled work has not ended yet; reload gives a fresh session");
    }
  }

  /** Makes a change that a reload will repeat. */
  public void change(Consumer<OpenModel> step) {
    compute(
        any -> {
          lagrangian = null;
          step.accept(this);
          synchronized (steps) {
            return steps.add(step);
          }
        });
  }

  public List<Consumer<OpenModel>> steps() {
    synchronized (steps) {
      return List.copyOf(steps);
    }
  }

  /** The model as the last command left it. Any thread may ask. */
  public Optional<Model> find() {
    return model;
  }

  public Model model() {
    return model.orElseThrow(() -> new FeynixException("no model is loaded in this session"));
  }

  /** Reads model files; only within {@link #compute}. */
  public void load(ModelService models, List<String> files) {
    models.load(session, files);
    fromFiles = true;
  }

  /** Whether the model came by {@link #load}, and not by code. */
  public boolean isFromFiles() {
    return fromFiles;
  }

  /** Whether code was evaluated, which a reload does not repeat. */
  public boolean wasTypedInto() {
    return typedInto;
  }

  /** Evaluates the user's code, which alone may write files; only within {@link #compute}. */
  public Expr evaluate(String code, String origin, Optional<VertexService> rules) {
    if (choice == null && fromFiles) rules.ifPresent(this::keepChoice);
    typedInto = true;
    lagrangian = null;
    session.files().skipWrites(false);
    try {
      return session.evaluate(code, origin);
    } finally {
      session.files().skipWrites(true);
    }
  }

  /** A definition that is typed later, such as L2 = HC[L], must not join or hide the files' own. */
  private void keepChoice(VertexService rules) {
    try {
      String sum = defaultChoice(rules);
      choice = () -> sum;
    } catch (FeynixException e) {
      session.checkpoint();
      choice =
          () -> {
            throw e;
          };
    }
  }

  private String defaultChoice(VertexService rules) {
    return String.join(" + ", rules.lagrangianParts(session));
  }

  /** Only within {@link #compute}, as are the methods that give the Lagrangian. */
  public void choose(String code) {
    choice = () -> code;
    announced = code;
  }

  public String lagrangianText(VertexService rules) {
    ModelService.current(session);
    return choice == null ? defaultChoice(rules) : choice.get();
  }

  public Expr lagrangian(VertexService rules) {
    if (lagrangian == null) lagrangian = session.evaluate(announce(rules), "-L");
    return lagrangian;
  }

  /** The Lagrangian as it is written, so that the checks see its definitions. */
  public Expr heldLagrangian(VertexService rules) {
    return session.evaluate("Hold[" + announce(rules) + "]", "-L");
  }

  /** The text of the Lagrangian, which is told when it is new. */
  public String announce(VertexService rules) {
    String code = lagrangianText(rules);
    if (!code.equals(announced)) output.note("Lagrangian: " + code);
    announced = code;
    return code;
  }

  public void close() {
    worker.shutdownNow();
  }
}
