package org.feynix.expression.internal.files;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.printing.Printer;
import org.jspecify.annotations.Nullable;

/** A session's open streams, and the functions that use them. */
public final class Streams {
  /** The functions, each followed by a space. */
  public static final String NAMES =
      "OpenRead OpenWrite OpenAppend StringToStream Close Streams SetOptions StreamPosition"
          + " SetStreamPosition Write WriteString WriteLine BinaryWrite Read ReadList ReadLine"
          + " ReadString BinaryRead BinaryReadList Skip Find FindList FilePrint ";

  private static final Set<String> FORMS =
      Set.of("OutputForm", "InputForm", "FullForm", "CForm", "FortranForm", "TeXForm", "TextForm");
  private static final String[] OPTIONS = {
    "FormatType", "PageWidth", "TotalWidth", "TotalHeight", "CharacterEncoding", "BinaryFormat"
  };

  private final Map<Expr, Channel> open = new LinkedHashMap<>();
  private final Channel out = register("stdout", null, null, 1);
  private final Channel err = register("stderr", null, null, 2);
  private final StringBuilder line = new StringBuilder();
  private int opened = 2;

  /** A stream. It reads if it has an input, and writes to the terminal if it has no file either. */
  private static final class Channel {
    final Expr object;
    final @Nullable Path file;
    final @Nullable Input input;
    String form;

    Channel(Expr object, @Nullable Path file, @Nullable Input input) {
      this.object = object;
      this.file = file;
      this.input = input;
      this.form = file == null ? "OutputForm" : "InputForm";
    }
  }

  private Channel register(String name, @Nullable Path file, @Nullable Input input, int number) {
    Expr object =
        Exprs.call(
            input == null ? "OutputStream" : "InputStream", new Text(name), Rational.of(number));
    Channel channel = new Channel(object, file, input);
    open.put(object, channel);
    return channel;
  }

  /** The value of a call; none for the options of something that is not a stream. */
  public Optional<Expr> apply(Caller caller) {
    if (caller.name().equals("SetOptions")) return setOptions(caller);
    return Optional.of(
        switch (caller.name()) {
          case "OpenRead", "OpenWrite", "OpenAppend" -> open(caller);
          case "StringToStream" -> {
            Input input = new Input(caller.text(caller.arguments(1, 1).get(0)));
            yield register("String", null, input, ++opened).object;
          }
          case "Close" -> close(caller, caller.arguments(1, 1).get(0));
          case "Streams" -> {
            List<Expr> names = caller.arguments(0, 1);
            yield Exprs.list(
                open.keySet().stream()
                    .filter(object -> names.isEmpty() || object.arg(0).equals(names.get(0)))
                    .toList());
          }
          case "StreamPosition", "SetStreamPosition" -> position(caller);
          case "Write", "WriteString", "WriteLine", "BinaryWrite" -> write(caller);
          case "FilePrint" -> {
            Path file = caller.path(caller.arguments(1, 1).get(0));
            caller
                .session()
                .reporter()
                .print(caller.disk().read(file).normalised().stripTrailing());
            yield Exprs.NULL;
          }
          default -> new Reading(caller, input(caller, caller.arguments(1, 3).get(0))).apply();
        });
  }

  /** Gives what was written to standard output since its last line break, and forgets it. */
  public String takeLine() {
    String rest = line.toString();
    line.setLength(0);
    return rest;
  }

  static boolean isStream(Expr given) {
    return given.is("OutputStream", 2)
        || given.is("InputStream", 2)
        || given.isSymbol("$Output")
        || given.isSymbol("$Messages")
        || given.equals(new Text("stdout"))
        || given.equals(new Text("stderr"));
  }

  private Expr open(Caller caller) {
    boolean reads = caller.name().equals("OpenRead");
    List<Expr> arguments = caller.arguments(reads ? 1 : 0, 1);
    Map<String, Expr> options = caller.options(0, OPTIONS);
    Expr name =
        arguments.isEmpty()
            ? new Text(caller.disk().changes().temporary().toString())
            : arguments.get(0);
    if (reads) {
      Input input = content(caller, name, Exprs.TRUE.equals(options.get("BinaryFormat")));
      return register(name(name), caller.path(name), input, ++opened).object;
    }
    Channel channel = openOutput(caller, name, caller.name().equals("OpenAppend"));
    configure(channel, options);
    return channel.object;
  }

  private static String name(Expr file) {
    return (file.is("File", 1) ? file.arg(0) : file).text();
  }

  private static Input content(Caller caller, Expr name, boolean binary) {
    Path file = caller.source(name);
    return binary ? new Input(caller.disk().bytes(file)) : new Input(caller.content(file));
  }

  private Channel openOutput(Caller caller, Expr name, boolean append) {
    Path file = caller.destination(name);
    if (append) {
      caller.disk().changes().append(file, new byte[0]);
    } else {
      caller.disk().changes().begin(file);
    }
    return register(name(name), file, null, ++opened);
  }

  /** Lines are never broken and text is always UTF-8, so only the form matters. */
  private static void configure(Channel channel, Map<String, Expr> options) {
    Expr form = options.get("FormatType");
    if (form == null) return;
    channel.form = form.isSymbol("StandardForm") ? "InputForm" : form.text();
    if (!FORMS.contains(channel.form)) {
      throw new FeynixException("a stream cannot write in " + form);
    }
  }

  private Optional<Expr> setOptions(Caller caller) {
    if (caller.call().size() == 0) return Optional.empty();
    List<Expr> given = caller.call().arg(0).items();
    if (given.isEmpty()) return Optional.empty();
    List<Channel> channels = new ArrayList<>();
    for (Expr each : given) {
      Channel channel = each instanceof Text || isStream(each) ? find(caller, each, false) : null;
      if (channel == null) return Optional.empty();
      channels.add(channel);
    }
    for (Channel channel : channels) configure(channel, caller.options(1, OPTIONS));
    return Optional.of(Exprs.list(caller.call().args().subList(1, caller.call().size())));
  }

  /** The open stream that an object or a name stands for. */
  private @Nullable Channel find(Caller caller, Expr given, boolean reads) {
    if (given.isSymbol("$Output")) return out;
    if (given.isSymbol("$Messages")) return err;
    if (given.is("OutputStream") || given.is("InputStream")) return open.get(given);
    Path file = caller.path(given);
    for (Channel channel : open.values()) {
      if ((channel.input != null) == reads
          && (channel.file == null
              ? given.equals(channel.object.arg(0))
              : file.equals(channel.file))) {
        return channel;
      }
    }
    return null;
  }

  private Expr close(Caller caller, Expr given) {
    Channel channel = find(caller, given, false);
    if (channel == null) channel = find(caller, given, true);
    if (channel == null) return caller.failed(given + " is not open");
    if (!channel.equals(out) && !channel.equals(err)) open.remove(channel.object);
    caller.disk().flush();
    return channel.object.arg(0);
  }

  /** A file that is not open is opened. It stays open unless the function reads all of it. */
  private Input input(Caller caller, Expr given) {
    Channel channel = find(caller, given, true);
    if (channel != null && channel.input != null) return channel.input;
    if (isStream(given)) {
      throw new FeynixException(caller.name() + ": " + given + " is not open for reading");
    }
    Input input = content(caller, given, caller.name().startsWith("Binary"));
    boolean whole =
        caller.name().endsWith("List")
            || (caller.name().equals("ReadString") && caller.arguments(1, 2).size() == 1);
    if (!whole) register(name(given), caller.path(given), input, ++opened);
    return input;
  }

  private Expr position(Caller caller) {
    int count = caller.name().startsWith("Set") ? 2 : 1;
    List<Expr> arguments = caller.arguments(count, count);
    Input input = input(caller, arguments.get(0));
    if (count == 2) input.moveTo(caller.count(arguments.get(1)));
    return Rational.of(input.position());
  }

  private Channel output(Caller caller, Expr given) {
    Channel channel = find(caller, given, false);
    if (channel != null && channel.input == null) return channel;
    if (isStream(given)) {
      throw new FeynixException(caller.name() + ": " + given + " is not open for writing");
    }
    return openOutput(caller, given, false);
  }

  private Expr write(Caller caller) {
    List<Expr> all = caller.call().args();
    if (all.isEmpty()) throw new FeynixException(caller.name() + " needs a stream");
    boolean binary = caller.name().equals("BinaryWrite");
    for (Expr given : all.get(0).items()) {
      Channel channel = output(caller, given);
      if (binary) {
        send(caller, channel, bytes(caller));
        continue;
      }
      StringBuilder text = new StringBuilder();
      for (Expr value : all.subList(1, all.size())) {
        text.append(
            text(caller, value, caller.name().equals("Write") ? channel.form : "OutputForm"));
      }
      if (!caller.name().equals("WriteString")) text.append('\n');
      send(caller, channel, text.toString().getBytes(StandardCharsets.UTF_8));
    }
    return binary ? all.get(0) : Exprs.NULL;
  }

  private static byte[] bytes(Caller caller) {
    List<Expr> arguments = caller.arguments(2, 3);
    String type = arguments.size() > 2 ? arguments.get(2).text() : "Byte";
    if (!List.of("Byte", "UnsignedInteger8", "Character8").contains(type)) {
      throw new FeynixException("BinaryWrite of the type " + type + " is not implemented");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Expr item : arguments.get(1).items()) {
      int[] codes =
          item instanceof Text ? item.text().chars().toArray() : new int[] {caller.count(item)};
      for (int code : codes) {
        if (code > 0xFF) throw new FeynixException("BinaryWrite: " + item + " is not a byte");
        bytes.write(code);
      }
    }
    return bytes.toByteArray();
  }

  /** The text of a value in a form, unless the value names its own. */
  static String text(Caller caller, Expr value, String form) {
    Expr listed = caller.listed().apply(value);
    if (!listed.equals(value)) return listed.text();
    boolean wrapped = FORMS.contains(value.headName()) && value.args().size() == 1;
    Expr content = wrapped ? value.arg(0) : value;
    String chosen = wrapped ? value.headName() : form;
    return switch (chosen) {
      case "InputForm" -> Printer.input(content);
      case "OutputForm", "TextForm" -> Printer.output(content);
      default -> Printer.output(Exprs.call(chosen, content));
    };
  }

  /** Writes text to a stream that is open. */
  void send(Caller caller, Expr stream, String text) {
    send(caller, output(caller, stream), text.getBytes(StandardCharsets.UTF_8));
  }

  private void send(Caller caller, Channel channel, byte[] bytes) {
    if (channel.file != null) {
      caller.disk().changes().append(channel.file, bytes);
      return;
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (channel.equals(err)) {
      text.lines().forEach(caller.session().reporter()::note);
      return;
    }
    int end = text.lastIndexOf('\n');
    if (end >= 0) caller.session().reporter().print(takeLine() + text.substring(0, end));
    line.append(text, end + 1, text.length());
  }
}
