package org.feynix.expression.internal.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.builtins.core.Listing;

/** Writes and reads expressions, text and tables as a whole. */
public final class Transfers {
  /** The functions, each followed by a space. */
  public static final String NAMES =
      "Put PutAppend Save Export Import ExportString ImportString FileFormat ";

  private final Caller caller;
  private final Streams streams;

  public Transfers(Caller caller, Streams streams) {
    this.caller = caller;
    this.streams = streams;
  }

  public Expr apply() {
    Call call = caller.call();
    if (call.size() == 0) throw new FeynixException(caller.name() + " needs an argument");
    switch (caller.name()) {
      case "Import", "ImportString" -> {
        return read(caller.arguments(1, 2));
      }
      case "FileFormat" -> {
        Path file = caller.source(caller.arguments(1, 1).get(0));
        if (!caller.disk().exists(file)) {
          return caller.failed("there is no file " + caller.disk().shown(file));
        }
        return new Text(format(List.of(), 0, String.valueOf(file.getFileName())));
      }
      case "ExportString" -> {
        List<Expr> arguments = caller.arguments(2, 2);
        return new Text(written(arguments.get(0), format(arguments, 1, "")));
      }
      case "Export" -> {
        List<Expr> arguments = caller.arguments(2, 3);
        Expr file = arguments.get(0);
        if (arguments.get(1).contains(part -> part.is("Graphics") || part.is("Graphics3D"))) {
          return caller.failed("pictures are not drawn, so " + file + " is not written");
        }
        String name = Streams.isStream(file) ? "" : String.valueOf(caller.path(file).getFileName());
        write(file, written(arguments.get(1), format(arguments, 2, name)), false);
        return file;
      }
      case "Save" -> {
        List<Expr> names = call.args().subList(1, call.size());
        write(call.arg(0), lines(Listing.of(names, true, caller.evaluator()), "\n\n"), true);
      }
      default -> {
        int last = call.size() - 1;
        write(call.arg(last), lines(call.args().subList(0, last), "\n"), call.is("PutAppend"));
      }
    }
    return Exprs.NULL;
  }

  private static String byExtension(String file) {
    int point = file.lastIndexOf('.');
    String extension = point < 0 ? "" : file.substring(point + 1).toLowerCase(Locale.ROOT);
    return switch (extension) {
      case "", "m", "wl", "fr", "rst" -> "Package";
      case "dat" -> "Table";
      case "csv", "tsv", "json" -> extension;
      case "txt", "out", "log" -> "Text";
      default -> "a file ." + extension;
    };
  }

  /** A format may be left to the file's extension, and may come with an element. */
  private String format(List<Expr> arguments, int position, String file) {
    String wanted = byExtension(file);
    for (String word :
        arguments.size() > position ? caller.texts(arguments.get(position)) : List.<String>of()) {
      if (!word.equals("Data")) wanted = word.equals("Plaintext") ? "Text" : word;
    }
    for (String format : Tables.FORMATS) {
      if (format.equalsIgnoreCase(wanted)) return format;
    }
    throw new FeynixException(
        caller.name()
            + " of "
            + wanted
            + " is not available; the formats are "
            + String.join(", ", Tables.FORMATS));
  }

  private Expr read(List<Expr> arguments) {
    Map<String, Expr> options =
        caller.options(
            1, "FieldSeparators", "HeaderLines", "Numeric", "NumberPoint", "CharacterEncoding");
    boolean inline = caller.name().equals("ImportString");
    Expr source = arguments.get(0);
    Path file = inline ? null : caller.source(source);
    String origin = file == null ? "<string>" : caller.disk().shown(file).toString();
    String format = format(arguments, 1, file == null ? ".txt" : "" + file.getFileName());
    if (format.equals("Package") || format.equals("WL")) {
      return file == null
          ? caller.evaluator().apply("ToExpression", source)
          : caller.session().load(file);
    }
    String text = file == null ? caller.text(source) : caller.disk().read(file).normalised();
    if (format.endsWith("JSON")) return Json.read(text, format.equals("RawJSON"), origin);
    Expr headers = options.get("HeaderLines");
    String point = caller.text(options.getOrDefault("NumberPoint", new Text(".")));
    if (point.length() != 1) throw new FeynixException("NumberPoint must be one character");
    return new Tables(
            format, separators(options), !Exprs.FALSE.equals(options.get("Numeric")), point)
        .read(
            text, headers == null ? 0 : caller.count(headers), origin, caller.session().reporter());
  }

  private List<String> separators(Map<String, Expr> options) {
    Expr given = options.get("FieldSeparators");
    return given == null ? List.of() : caller.texts(given);
  }

  private String written(Expr value, String format) {
    Map<String, Expr> options =
        caller.options(2, "FieldSeparators", "Compact", "CharacterEncoding", "OverwriteTarget");
    if (Exprs.FALSE.equals(options.get("OverwriteTarget"))
        && caller.disk().exists(caller.path(caller.call().arg(0)))) {
      throw new FeynixException(caller.call().arg(0).text() + " exists already");
    }
    return format.endsWith("JSON")
        ? Json.written(value, Exprs.TRUE.equals(options.get("Compact")), caller.evaluator())
        : new Tables(format, separators(options), true, ".").written(value);
  }

  private void write(Expr target, String text, boolean append) {
    if (Streams.isStream(target)) {
      streams.send(caller, target, text);
      return;
    }
    Path file = caller.destination(target);
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (append) {
      caller.disk().changes().append(file, bytes);
    } else {
      caller.disk().changes().write(file, bytes);
    }
  }

  private String lines(List<Expr> expressions, String end) {
    StringBuilder text = new StringBuilder();
    for (Expr expression : expressions) {
      text.append(Streams.text(caller, expression, "InputForm")).append(end);
    }
    return text.toString();
  }
}
