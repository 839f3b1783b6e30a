package org.feynix.expression.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.sandbox.SessionFiles;

/** Lists, copies, renames and deletes files and directories. */
public final class Folders {
  /** The functions, each followed by a space. */
  public static final String NAMES =
      "FileNames FileType FileByteCount AbsoluteFileName ExpandFileName CreateFile CreateTemporary"
          + " CopyFile CopyDirectory RenameFile RenameDirectory DeleteFile DeleteDirectory ";

  private final Caller caller;
  private final SessionFiles disk;

  public Folders(Caller caller) {
    this.caller = caller;
    this.disk = caller.disk();
  }

  public Expr apply() {
    return switch (caller.name()) {
      case "FileNames" -> fileNames();
      case "CreateFile", "CreateTemporary" -> create();
      case "CopyFile", "CopyDirectory", "RenameFile", "RenameDirectory" -> transfer();
      case "DeleteFile", "DeleteDirectory" -> delete();
      default -> describe(caller.path(caller.arguments(1, 1).get(0)));
    };
  }

  private Expr describe(Path file) {
    if (caller.name().equals("ExpandFileName")) return new Text(file.toString());
    if (caller.name().equals("FileType")) {
      return Exprs.symbol(
          disk.isDirectory(file) ? "Directory" : disk.exists(file) ? "File" : "None");
    }
    if (!disk.exists(file)) return caller.failed("there is no file " + disk.shown(file));
    return caller.name().equals("FileByteCount")
        ? Rational.of(disk.bytes(file).length)
        : new Text(file.toString());
  }

  private Expr create() {
    List<Expr> arguments = caller.arguments(0, 1);
    caller.options(0, "CreateIntermediateDirectories");
    if (arguments.isEmpty()) return new Text(disk.changes().temporary().toString());
    Path file = caller.path(arguments.get(0));
    if (disk.exists(file)) return caller.failed(disk.shown(file) + " exists already");
    if (!disk.isDirectory(file.resolveSibling(""))) {
      disk.changes().createDirectory(file.resolveSibling(""));
    }
    disk.changes().write(file, new byte[0]);
    return new Text(file.toString());
  }

  private Expr transfer() {
    List<Expr> arguments = caller.arguments(2, 2);
    Map<String, Expr> options = caller.options(2, "OverwriteTarget");
    Path from = caller.path(arguments.get(0));
    Path to = caller.path(arguments.get(1));
    boolean folders = caller.name().endsWith("Directory");
    if (folders && !disk.isDirectory(from)) {
      return caller.failed("there is no directory " + disk.shown(from) + " in the sandbox");
    }
    if (!folders && disk.isDirectory(from)) {
      return caller.failed(disk.shown(from) + " is a directory");
    }
    if (disk.exists(to) && (folders || !Exprs.TRUE.equals(options.get("OverwriteTarget")))) {
      return caller.failed(disk.shown(to) + " exists already");
    }
    switch (caller.name()) {
      case "CopyFile" -> disk.changes().write(to, disk.bytes(from));
      case "CopyDirectory" -> disk.changes().copyDirectory(from, to);
      default -> disk.changes().rename(from, to);
    }
    return new Text(to.toString());
  }

  /** Scripts tidy up after themselves, but may not destroy what was there before. */
  private Expr delete() {
    boolean folders = caller.name().equals("DeleteDirectory");
    boolean contents = Exprs.TRUE.equals(caller.options(1, "DeleteContents").get("DeleteContents"));
    Expr result = Exprs.NULL;
    for (Expr name : caller.arguments(1, 1).get(0).items()) {
      Path path = caller.path(name);
      boolean found = disk.exists(path);
      if (found && disk.isDirectory(path) != folders) {
        result = caller.failed(disk.shown(path) + (folders ? " is a file" : " is a directory"));
      } else if (found && folders && !contents && !disk.list(path).isEmpty()) {
        result = caller.failed(disk.shown(path) + " is not empty");
      } else if (!disk.changes().delete(path)) {
        caller
            .evaluator()
            .host()
            .warn(
                disk.shown(path) + " is not deleted: a script may delete only files that it made");
      } else if (!found) {
        result = caller.failed("there is no " + disk.shown(path));
      }
    }
    return result;
  }

  private Expr fileNames() {
    List<Expr> arguments = caller.arguments(0, 3);
    Expr ignoreCase =
        Exprs.rule(
            Exprs.symbol("IgnoreCase"),
            Exprs.bool(Exprs.TRUE.equals(caller.options(0, "IgnoreCase").get("IgnoreCase"))));
    Expr forms = arguments.isEmpty() ? Exprs.symbol("All") : arguments.get(0);
    Expr levels = arguments.size() > 2 ? arguments.get(2) : Rational.ONE;
    int deepest = caller.count(levels.is("List", 1) ? levels.arg(0) : levels);
    Set<Expr> found = new LinkedHashSet<>();
    for (String folder : arguments.size() > 1 ? caller.texts(arguments.get(1)) : List.of("")) {
      for (Expr form : forms.items()) {
        // A form that is a string may begin with directories, and these may have wildcards too.
        int slash = form instanceof Text ? form.text().lastIndexOf('/') + 1 : 0;
        Expr name = slash > 0 ? new Text(form.text().substring(slash)) : form;
        String start = slash > 0 ? joined(folder, form.text().substring(0, slash)) : folder;
        Search search = new Search(name, ignoreCase, levels.is("List") ? deepest : 1, deepest);
        for (String each : expanded(start, ignoreCase)) collect(each, 1, search, found);
      }
    }
    return caller.evaluator().apply("Sort", Exprs.list(List.copyOf(found)));
  }

  private record Search(Expr form, Expr ignoreCase, int first, int last) {}

  private Set<String> expanded(String folder, Expr ignoreCase) {
    int star = folder.indexOf('*');
    if (star < 0 || disk.isDirectory(disk.resolve(folder))) return Set.of(folder);
    int start = folder.lastIndexOf('/', star) + 1;
    int end = folder.indexOf('/', star) < 0 ? folder.length() : folder.indexOf('/', star);
    Set<Expr> found = new LinkedHashSet<>();
    Search search = new Search(new Text(folder.substring(start, end)), ignoreCase, 1, 1);
    collect(folder.substring(0, start), 1, search, found);
    Set<String> folders = new LinkedHashSet<>();
    for (Expr each : found) {
      if (disk.isDirectory(disk.resolve(each.text()))) {
        folders.addAll(expanded(each.text() + folder.substring(end), ignoreCase));
      }
    }
    return folders;
  }

  private void collect(String folder, int level, Search search, Set<Expr> found) {
    for (Path entry : disk.list(disk.resolve(folder))) {
      caller.evaluator().checkpoint();
      String name = String.valueOf(entry.getFileName());
      if (level >= search.first() && fits(name, search)) found.add(new Text(joined(folder, name)));
      if (level < search.last() && disk.isDirectory(entry) && !Files.isSymbolicLink(entry)) {
        collect(joined(folder, name), level + 1, search, found);
      }
    }
  }

  private boolean fits(String name, Search search) {
    return search.form().isSymbol("All")
        || Exprs.TRUE.equals(
            caller
                .evaluator()
                .apply("StringMatchQ", new Text(name), search.form(), search.ignoreCase()));
  }

  private static String joined(String folder, String name) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }
}
