package org.feynix.api.application;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.feynix.api.FeynixException;
import org.feynix.api.validation.Workers;
import org.osgi.annotation.versioning.ProviderType;

/** The web platform behind {@code feynix serve}. */
@ProviderType
public interface Server {
  /**
   * What the administrator chose.
   *
   * @param data the folder of the accounts, models and results
   * @param url the address by which others reach the server, or an empty string; it is kept as
   *     browsers write an origin
   * @param workers how many jobs run at once
   * @param batch how many processes one job validates; {@code generatorBatch} if a generator runs
   *     too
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
    /** It is a fault if the URL is no origin. */
    public Options {
      data = data.toAbsolutePath().normalize();
      generators = Collections.unmodifiableMap(new TreeMap<>(generators));
      url = url.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
      if (!url.isEmpty() && !url.matches("https?://([a-z0-9.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?")) {
        throw new FeynixException(
            "--url needs the form https://NAME or http://NAME:PORT, without a path");
      }
      url = url.replaceFirst("^(http://.*):80$", "$1").replaceFirst("^(https://.*):443$", "$1");
    }
  }

  /** Serves until the process ends. */
  void serve(Options options, Workers workers);

  /**
   * Makes an account or changes its password, which is read from the terminal or standard input.
   */
  void addUser(Path data, String name);

  /** Shuts an account out until it gets a new password. */
  void lockUser(Path data, String name);
}
