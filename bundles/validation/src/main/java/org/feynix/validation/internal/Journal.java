package org.feynix.validation.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.validation.Outcome;

/**
 * The file from which an interrupted run resumes: a line of JSON with the version and the
 * fingerprint, and then one for each outcome. Lines are only ever added, and a last one without its
 * line break is taken as cut off.
 */
final class Journal implements AutoCloseable {
  private static final String FORMAT = "feynix-validation";
  private static final int VERSION = 1;

  /** What a file holds; {@code length} counts the bytes of its whole lines. */
  record Contents(String fingerprint, List<Outcome> outcomes, long length) {
    void require(Path file, String wanted) {
      if (length > 0 && !fingerprint.equals(wanted)) {
        throw new FeynixException(
            file
                + " belongs to another model, other inputs or other settings; start afresh, or name"
                + " another file");
      }
    }
  }

  private final Path file;
  private final List<Outcome> earlier;
  private final FileChannel channel;

  Journal(Path file, String fingerprint) {
    this.file = file;
    Contents contents = Files.exists(file) ? read(file) : new Contents("", List.of(), 0);
    contents.require(file, fingerprint);
    earlier = contents.outcomes();
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      channel.truncate(contents.length());
    } catch (IOException e) {
      throw FeynixException.of("write", file, e);
    }
    if (contents.length() == 0) {
      JsonObject header = new JsonObject();
      header.addProperty("format", FORMAT);
      header.addProperty("version", VERSION);
      header.addProperty("fingerprint", fingerprint);
      write(header + "\n");
    }
  }

  List<Outcome> earlier() {
    return earlier;
  }

  void append(List<Outcome> outcomes) {
    write(outcomes.stream().map(outcome -> encode(outcome) + "\n").collect(Collectors.joining()));
  }

  private void write(String text) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
      while (bytes.hasRemaining()) channel.write(bytes);
    } catch (IOException e) {
      throw FeynixException.of("write", file, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FeynixException.of("write", file, e);
    }
  }

  static Contents read(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw FeynixException.of("read", file, e);
    }
    int length = bytes.length;
    while (length > 0 && bytes[length - 1] != '\n') length--;
    if (bytes.length == 0) return new Contents("", List.of(), 0);
    List<String> lines = new String(bytes, 0, length, StandardCharsets.UTF_8).lines().toList();
    if (lines.isEmpty() || !lines.get(0).contains('"' + FORMAT + '"')) {
      throw new FeynixException(file + " is not the journal of a validation");
    }
    int line = 0;
    try {
      JsonObject header = JsonParser.parseString(lines.get(0)).getAsJsonObject();
      if (member(header, "version").getAsInt() > VERSION) {
        throw new FeynixException(file + " was written by a later version of Feynix");
      }
      String fingerprint = member(header, "fingerprint").getAsString();
      List<Outcome> outcomes = new ArrayList<>();
      for (line = 1; line < lines.size(); line++) {
        outcomes.add(decode(JsonParser.parseString(lines.get(line)).getAsJsonObject()));
      }
      return new Contents(fingerprint, outcomes, length);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw new FeynixException(
          new Location(file.toString(), line + 1, 1),
          "the journal is damaged; delete this line or the file",
          e);
    }
  }

  private static JsonObject encode(Outcome outcome) {
    JsonObject sigmas = new JsonObject();
    outcome
        .crossSections()
        .forEach(
            (name, sigma) -> {
              JsonObject entry = new JsonObject();
              entry.addProperty("value", sigma.value());
              entry.addProperty("error", sigma.error());
              sigmas.add(name, entry);
            });
    JsonArray checks = new JsonArray();
    for (Outcome.Check check : outcome.checks()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", check.name());
      entry.addProperty("passed", check.passed());
      entry.addProperty("deviation", check.deviation());
      entry.addProperty("detail", check.detail());
      checks.add(entry);
    }
    JsonObject line = new JsonObject();
    line.addProperty("process", outcome.process());
    line.addProperty("energy", outcome.energy());
    line.add("crossSections", sigmas);
    line.add("checks", checks);
    line.add("vertices", array(outcome.vertices()));
    line.add("repairs", array(outcome.repairs()));
    line.add("causes", array(outcome.causes()));
    return line;
  }

  private static JsonArray array(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  private static Outcome decode(JsonObject line) {
    Map<String, Estimate> sigmas = new LinkedHashMap<>();
    member(line, "crossSections")
        .getAsJsonObject()
        .asMap()
        .forEach(
            (name, entry) ->
                sigmas.put(
                    name,
                    new Estimate(
                        member(entry, "value").getAsDouble(),
                        member(entry, "error").getAsDouble())));
    return new Outcome(
        member(line, "process").getAsString(),
        member(line, "energy").getAsDouble(),
        sigmas,
        items(
            line,
            "checks",
            check ->
                new Outcome.Check(
                    member(check, "name").getAsString(),
                    member(check, "passed").getAsBoolean(),
                    member(check, "deviation").getAsDouble(),
                    member(check, "detail").getAsString())),
        items(line, "vertices", JsonElement::getAsString),
        items(line, "repairs", JsonElement::getAsString),
        items(line, "causes", JsonElement::getAsString));
  }

  private static <T> List<T> items(JsonObject line, String name, Function<JsonElement, T> reader) {
    return member(line, name).getAsJsonArray().asList().stream().map(reader).toList();
  }

  private static JsonElement member(JsonElement object, String name) {
    JsonElement member = object.getAsJsonObject().get(name);
    if (member == null) throw new JsonParseException("no " + name);
    return member;
  }
}
