package org.feynix.jupyter.internal.kernel;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.feynix.api.FeynixException;

/** Where Jupyter wants the kernel to listen, and how messages are signed. */
record Connection(KernelConnectionProperties properties, HMACGenerator signer) {
  /** Whoever reaches a kernel can use the user's files, so it takes only signed local messages. */
  static Connection read(Path file) {
    KernelConnectionProperties given;
    try {
      given = KernelConnectionProperties.parse(Files.readString(file));
    } catch (IOException e) {
      throw FeynixException.of("read", file, e);
    } catch (JsonParseException e) {
      given = null;
    }
    if (given == null || given.getSignatureScheme() == null || !hasPorts(given)) {
      throw new FeynixException(file + " is not a connection file of Jupyter");
    }
    if (!"tcp".equals(given.getTransport())
        || !String.valueOf(given.getIp())
            .matches("127(\\.(1?\\d?\\d|2[0-4]\\d|25[0-5])){3}|localhost")) {
      throw new FeynixException(
          "%s asks for %s://%s, but the kernel listens only on tcp://127.0.0.1 and its like"
              .formatted(file, given.getTransport(), given.getIp()));
    }
    if (Objects.requireNonNullElse(given.getKey(), "").isEmpty()) {
      throw new FeynixException(file + " has no key, but the kernel takes only signed messages");
    }
    try {
      return new Connection(given, given.createHMACGenerator());
    } catch (GeneralSecurityException e) {
      throw new FeynixException(
          null, file + " has the unknown signature_scheme " + given.getSignatureScheme(), e);
    }
  }

  private static boolean hasPorts(KernelConnectionProperties given) {
    return IntStream.of(
            given.getShellPort(),
            given.getControlPort(),
            given.getIopubPort(),
            given.getStdinPort(),
            given.getHbPort())
        .allMatch(port -> port > 0 && port <= 0xFFFF);
  }
}
