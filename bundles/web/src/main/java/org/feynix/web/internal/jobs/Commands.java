package org.feynix.web.internal.jobs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FileTrees;
import org.feynix.api.expr.Text;
import org.feynix.api.validation.Workers;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Folders;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Store;
import org.feynix.web.internal.store.Uploads;

/**
 * Turns jobs into commands. A model's code may write in its working directory, so that is a copy of
 * the uploaded files, and all that the server reads afterwards lies outside it.
 */
public record Commands(Store store, Workers workers, Validations validations)
    implements Scheduler.Work {
  /** The JSON that a command printed. */
  static final String RESULT = "result.json";

  /** The directory that an exporter wrote. */
  public static final String EXPORTED = "export";

  @Override
  public Job step(Job job) throws IOException, InterruptedException {
    Item item = store.item(job.item());
    Path folder = store.jobFolder(job.item(), job.kind());
    workers.abandon(folder);
    FileTrees.delete(folder);
    Path work = folder.resolve("work");
    Folders.copy(store.files(store.model(item)), work.resolve("model"));
    try {
      Job next =
          job.kind().equals(Job.RUN) ? batches(job, item, folder) : single(job, item, folder);
      String messages = next.messages().replace(work.resolve("model") + "/", "");
      return next.with(next.state(), messages.replace(folder + "/", ""));
    } finally {
      FileTrees.delete(work);
    }
  }

  private Job single(Job job, Item item, Path folder) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>();
    boolean exports = job.kind().startsWith(Job.EXPORT);
    if (exports) {
      words.add("export");
      words.add(job.kind().substring(Job.EXPORT.length()));
      words.add("--output=" + folder.resolve(EXPORTED));
    } else if (job.kind().equals(Job.LIST)) {
      words.addAll(List.of("validate", "--list", "--json"));
      item.settings().texts("filters").forEach(filter -> words.add("--filter=" + filter));
      if (item.kind() == Item.Kind.STOCK) words.addAll(stock(item, folder));
    } else if (job.kind().startsWith(Job.MORE_WIDTHS)) {
      words.addAll(List.of(Job.WIDTHS, "--json"));
      for (String flag : List.of("-three-body", "-loops")) {
        if (job.kind().contains(flag)) words.add("-" + flag);
      }
    } else {
      words.addAll(List.of(job.kind(), "--json"));
    }
    boolean checks = job.kind().equals(Job.CHECK);
    if ((exports || checks) && store.model(item).settings().flag("excludeFourScalars")) {
      words.add("--option=Exclude4Scalars=True");
    }
    Workers.Task task = task(item, folder, folder.resolve("work/task"), words);
    Workers.Result result = workers.run(folder, List.of(task)).get(0);
    Optional<String> json = json(result);
    // A check that finds errors has done its work.
    boolean done = checks ? result.status() <= 1 && json.isPresent() : result.status() == 0;
    if (done && !exports) write(folder.resolve(RESULT), json.orElseThrow());
    return job.with(done ? Job.State.DONE : Job.State.FAILED, result.messages());
  }

  /** One round of the batches that a validation lacks. */
  private Job batches(Job job, Item validation, Path folder)
      throws IOException, InterruptedException {
    for (Validations.Part part : validations.parts(validation)) {
      List<String> missing = validations.missing(validation, part);
      if (missing.isEmpty()) continue;
      List<String> common = new ArrayList<>(List.of("validate", "--json"));
      common.addAll(part.options());
      for (String key : List.of("energy", "tolerance")) {
        if (validation.settings().has(key)) {
          common.add("--" + key + "=" + validation.settings().json().get(key));
        }
      }
      if (part.stock().isPresent()) common.addAll(stock(part.stock().get(), folder));
      List<Workers.Task> tasks = new ArrayList<>();
      for (int at = 0; at < missing.size() && tasks.size() < workers.width(); at += part.batch()) {
        List<String> words = new ArrayList<>(common);
        words.add("--journal=" + validations.newJournal(validation, part));
        missing.stream().skip(at).limit(part.batch()).forEach(one -> words.add("--process=" + one));
        tasks.add(task(validation, folder, folder.resolve("work/task" + tasks.size()), words));
      }
      List<Workers.Result> results = workers.run(folder, tasks);
      Optional<String> json = json(results.get(0));
      if (json.isPresent()) {
        validations.keepNotes(validation, part, Fields.parse(json.get()).json().get("notes"));
      }
      // A task that got somewhere before it failed, as by its time limit, has another turn.
      Set<String> left = new HashSet<>(validations.missing(validation, part));
      for (int i = 0; i < tasks.size(); i++) {
        if (left.contains(missing.get(i * part.batch()))) {
          return job.with(Job.State.FAILED, results.get(i).messages());
        }
      }
      break;
    }
    for (Validations.Part part : validations.parts(validation)) {
      if (!validations.missing(validation, part).isEmpty()) return job.with(Job.State.QUEUED, "");
    }
    return job.with(Job.State.DONE, "");
  }

  /** What the model itself prints comes before the document. */
  private static Optional<String> json(Workers.Result result) {
    String output = "\n" + result.output().replace("\r\n", "\n");
    int start = output.lastIndexOf("\n{\n  \"version\"");
    return start < 0 || !output.endsWith("\n}\n")
        ? Optional.empty()
        : Optional.of(output.substring(start + 1));
  }

  private static void write(Path file, String text) throws IOException {
    Folders.write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  private List<String> stock(Item stock, Path folder) throws IOException {
    Folders.copy(store.files(stock), folder.resolve("work/stock"));
    List<String> words = new ArrayList<>(List.of("--stock=../stock/" + Uploads.UFO));
    if (stock.settings().flag("translation")) {
      words.add("--translation=../stock/" + Uploads.TRANSLATION);
    }
    if (stock.settings().flag("card")) words.add("--stock-card=../stock/" + Uploads.CARD);
    return words;
  }

  /** What users gave is joined to its flag or follows {@code --}, and so is never a flag itself. */
  private Workers.Task task(Item item, Path folder, Path own, List<String> command) {
    Item model = store.model(item);
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--threads=1", "--narrow-sandbox"));
    String lagrangian = model.settings().text("lagrangian");
    if (lagrangian.matches("\\{[^{}]*}")) {
      lagrangian = "Plus[" + lagrangian.substring(1, lagrangian.length() - 1) + "]";
    }
    if (!lagrangian.isEmpty()) words.add("--lagrangian=" + lagrangian);
    Item holder = item.kind() == Item.Kind.VALIDATION ? store.item(item.parent()) : item;
    holder.inputs().forEach((name, value) -> words.add("--set=" + new Text(name) + "=" + value));
    Fields combination = holder.settings();
    if (item.kind() != Item.Kind.STOCK) {
      combination.texts("restrictions").forEach(name -> words.add("--restriction=" + name));
      for (String key : List.of("card", "gauge")) {
        if (!combination.text(key).isEmpty()) words.add("--" + key + "=" + combination.text(key));
      }
    }
    words.add("--");
    words.addAll(model.settings().texts("bundled"));
    words.addAll(model.files("model"));
    return new Workers.Task(folder.resolve("work/model"), own, words);
  }
}
