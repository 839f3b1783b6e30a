package org.feynix.jupyter.internal.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.display.Typesetter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.VertexService;
import org.feynix.jupyter.internal.display.Exhibits;
import org.feynix.jupyter.internal.display.Plots;
import org.feynix.jupyter.internal.display.Shown;
import org.jspecify.annotations.Nullable;

/** Evaluates a notebook's cells in one session. Another thread may take what they put out. */
public final class Cells {
  private static final Pattern QUESTION = Pattern.compile("\\s*\\?{1,2}\\s*([\\p{L}\\d$*]*)\\s*");

  /** The letters that one cell may print; a browser would choke on a runaway loop. */
  private static final long MOST_PRINTED = 2_000_000;

  private static final int LONGEST_VALUE = 20_000;

  private final Bundles bundles;
  private final Function<Reporter, Session> sessions;
  private final Queue<Output> outputs = new ConcurrentLinkedQueue<>();
  private final Explanations explanations = new Explanations();
  private final Set<Object> shown = Collections.newSetFromMap(new IdentityHashMap<>());
  private final AtomicLong printed = new AtomicLong();
  private Session session;
  private volatile String progress = "";

  /** Takes what is printed, while a value is turned into text. */
  private @Nullable StringBuilder capture;

  public Cells(Bundles bundles, Function<Reporter, Session> sessions) {
    this.bundles = bundles;
    this.sessions = sessions;
    this.session = sessions.apply(new Screen());
  }

  /** Evaluates a cell, and gives the messages of its errors. */
  public List<String> run(String code, String name) {
    shown.clear();
    printed.set(0);
    progress = "";
    try {
      Matcher question = QUESTION.matcher(code);
      if (question.matches()) {
        outputs.add(new Output(Output.Kind.PRINTED, Shown.text(help().answer(question.group(1)))));
      } else {
        evaluate(code, name);
      }
      return List.of();
    } catch (FeynixException all) {
      return all.faults().stream()
          .map(fault -> message(fault.location().orElse(null), "error: " + fault.getMessage()))
          .toList();
    } catch (OutOfMemoryError e) {
      return List.of("error: out of memory; start Jupyter with FEYNIX_JAVA_OPTS=-Xmx16g");
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      if (Boolean.getBoolean("feynix.debug")) e.printStackTrace();
      return List.of(Thread.interrupted() ? "error: cancelled" : "internal error: " + e);
    }
  }

  private void evaluate(String code, String name) {
    Optional<Model> model = model();
    Map<String, List<Expr>> before = session.assignments();
    Expr value;
    try {
      value = session.evaluate(code, name);
    } finally {
      if (model.isPresent() && model.equals(model())) warnOfOverwriting(model.get(), before);
    }
    if (session.exitStatus().isPresent()) {
      explanations.clear();
      session = sessions.apply(new Screen());
      say(Output.Kind.PRINTED, "The session starts anew, with no model and no definitions.");
    } else if (!value.equals(Exprs.NULL)) {
      Optional<Explanations.Known> known = explanations.of(value);
      if (known.isPresent() && shown.contains(known.get().exhibit())) return;
      Shown form =
          known
              .flatMap(one -> exhibits(one.model()).flatMap(all -> all.of(one.exhibit())))
              .or(() -> Plots.drawn(value))
              .orElseGet(() -> plain(value));
      outputs.add(new Output(Output.Kind.VALUE, form));
    }
  }

  /** Names such as d, s and t invite use as variables, but are particles. */
  private void warnOfOverwriting(Model model, Map<String, List<Expr>> before) {
    session
        .assignments()
        .forEach(
            (name, all) -> {
              if (all.size() <= before.getOrDefault(name, List.of()).size()
                  || !all.get(all.size() - 1).arg(0).isSymbol(name)) {
                return;
              }
              boolean field =
                  model.classes().values().stream()
                      .anyMatch(one -> Help.symbols(one).contains(name));
              if (!field && !model.parameters().containsKey(name)) return;
              say(
                  Output.Kind.WARNING,
                  "warning: %s is a %s of the model, and Clear[%s] takes the assignment back%s"
                      .formatted(
                          name,
                          field ? "field" : "parameter",
                          name,
                          field ? "" : "; UpdateParameters changes an input"));
            });
  }

  private Shown plain(Expr value) {
    String text = text(value);
    if (text.length() > LONGEST_VALUE) {
      return Shown.text(
          "%s\n... and %s more characters, which Print[%%] shows"
              .formatted(text.substring(0, LONGEST_VALUE), text.length() - LONGEST_VALUE));
    }
    return model()
        .flatMap(this::exhibits)
        .flatMap(all -> all.value(value))
        .map(html -> Shown.html(text, html))
        .orElse(Shown.text(text));
  }

  /** Print knows the wrappers, such as TeXForm and NumberForm. */
  private String text(Expr value) {
    StringBuilder text = new StringBuilder();
    capture = text;
    try {
      session.evaluate(Exprs.call("Print", value));
    } finally {
      capture = null;
    }
    return text.toString();
  }

  /** A model that a failure has spoilt is refused to calculations, and is as none here. */
  private Optional<Model> model() {
    try {
      return ModelService.find(session);
    } catch (FeynixException spoilt) {
      return Optional.empty();
    }
  }

  private Optional<Exhibits> exhibits(Model model) {
    return bundles
        .find(Typesetter.class)
        .flatMap(
            typesetter ->
                bundles
                    .find(VertexService.class)
                    .map(rules -> new Exhibits(session, model, typesetter, rules, this::text)));
  }

  private Help help() {
    return new Help(bundles, session, model(), this::text);
  }

  /** The ways to go on with the code before the cursor. */
  public Completion complete(String before) {
    try {
      return Completion.of(before, help(), session);
    } catch (FeynixException unlisted) {
      return new Completion(before.length(), List.of());
    }
  }

  /** Help on the name at the cursor, or else on the function in whose brackets that is. */
  public Optional<Shown> help(String code, int cursor) {
    try {
      return help().at(code, cursor).map(Shown::text);
    } catch (FeynixException unknown) {
      return Optional.empty();
    }
  }

  /** What has been put out since the last call. */
  public List<Output> takeOutput() {
    List<Output> taken = new ArrayList<>();
    for (Output next = outputs.poll(); next != null; next = outputs.poll()) taken.add(next);
    return taken;
  }

  /** How far the present stage of work is; empty between stages. */
  public String progress() {
    return progress;
  }

  private String message(@Nullable Location place, String text) {
    if (place == null) return text;
    return place
        + ": "
        + text
        + session.sourceLine(place).map(line -> "\n" + place.excerpt(line)).orElse("");
  }

  private void say(Output.Kind kind, String text) {
    add(new Output(kind, Shown.text(text)));
  }

  private void add(Output output) {
    long size = 1 + output.shown().forms().values().stream().mapToLong(String::length).sum();
    long before = printed.getAndAdd(size);
    if (before <= MOST_PRINTED) {
      outputs.add(output);
    } else if (before <= Long.MAX_VALUE / 4) {
      printed.set(Long.MAX_VALUE / 2);
      outputs.add(
          new Output(
              Output.Kind.WARNING, Shown.text("warning: the rest of the output is left out")));
    }
  }

  /** The session's reporter. */
  private final class Screen implements Reporter {
    @Override
    public void print(String text) {
      if (capture != null) {
        capture.append(text);
      } else {
        say(Output.Kind.PRINTED, text);
      }
    }

    @Override
    public void note(String message) {
      say(Output.Kind.PRINTED, message);
    }

    /** The session limits warnings itself, so none is lost behind a long output. */
    @Override
    public void warn(@Nullable Location location, String message) {
      String text =
          message.startsWith("the script ends here")
              ? "the rest of the cell is not evaluated after Quit[]"
              : message;
      outputs.add(
          new Output(Output.Kind.WARNING, Shown.text(message(location, "warning: " + text))));
    }

    @Override
    public void progress(String stage, int done, int total) {
      progress = done >= total ? "" : total == 1 ? stage : stage + ": " + done + " of " + total;
    }

    @Override
    public boolean show(Object exhibit) {
      Optional<Shown> form = model().flatMap(Cells.this::exhibits).flatMap(all -> all.of(exhibit));
      form.ifPresent(
          found -> {
            shown.add(exhibit);
            add(new Output(Output.Kind.DISPLAY, found));
          });
      return form.isPresent();
    }

    @Override
    public void explain(Expr value, Object exhibit) {
      model()
          .ifPresent(
              model ->
                  explanations.add(
                      new Explanations.Known(session.evaluate(value), exhibit, model)));
    }
  }
}
