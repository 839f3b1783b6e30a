package org.feynix.web.internal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;

/**
 * What the administrator chose on the command line.
 *
 * @param url the address by which others reach the server, or an empty string
 * @param generators those that users may run, with the places of their programs
 */
record Options(
    Path data,
    String host,
    int port,
    String url,
    int workers,
    int batch,
    int generatorBatch,
    Map<String, String> generators) {
  private static final String GENERATOR = "generator.";

  static Options of(Map<String, String> values) {
    UnaryOperator<String> value = key -> Objects.requireNonNull(values.get(key));
    Map<String, String> generators = new TreeMap<>();
    values.forEach(
        (key, place) -> {
          if (key.startsWith(GENERATOR)) generators.put(key.substring(GENERATOR.length()), place);
        });
    String url = value.apply("url").toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    if (!url.isEmpty() && !url.matches("https?://([a-z0-9.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?")) {
      throw new FeynixException(
          "--url needs the form https://NAME or http://NAME:PORT, without a path");
    }
    return new Options(
        Path.of(value.apply("data")).toAbsolutePath().normalize(),
        value.apply("host"),
        Integer.parseInt(value.apply("port")),
        url.replaceFirst("^(http://.*):80$", "$1").replaceFirst("^(https://.*):443$", "$1"),
        Integer.parseInt(value.apply("workers")),
        Integer.parseInt(value.apply("batch")),
        Integer.parseInt(value.apply("generator-batch")),
        generators);
  }
}
