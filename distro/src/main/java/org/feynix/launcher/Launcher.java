package org.feynix.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Starts the bundles under {@code feynix.home} and hands the arguments to the command line's
 * service.
 */
public final class Launcher {
  /** Expressions nest deeply, and both Symja and the algebra recurse over them. */
  private static final long STACK_BYTES = 512L << 20;

  private Launcher() {}

  public static void main(String[] arguments) throws InterruptedException {
    AtomicInteger status = new AtomicInteger(1);
    Thread worker = new Thread(null, () -> status.set(run(arguments)), "feynix", STACK_BYTES);
    worker.start();
    worker.join();
    System.exit(status.get());
  }

  private static int run(String[] arguments) {
    Path home = Path.of(System.getProperty("feynix.home", "."));
    System.setProperty("feynix.models", home.resolve("models").toAbsolutePath().toString());
    try (Platform platform = new Platform("")) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(platform)));
      platform.start(Platform.jars(home.resolve("bundles")));
      ServiceReference<?>[] found =
          platform
              .context()
              .getServiceReferences(ToIntFunction.class.getName(), "(feynix.main=true)");
      if (found == null) throw new BundleException("the bundle org.feynix.cli is not installed");
      @SuppressWarnings("unchecked") // The property promises this type.
      ToIntFunction<String[]> main =
          (ToIntFunction<String[]>) platform.context().getService(found[0]);
      return main.applyAsInt(arguments);
    } catch (IOException | BundleException | InvalidSyntaxException e) {
      System.err.println("feynix: error: cannot start from " + home + ": " + e.getMessage());
      return 1;
    }
  }

  /** After Ctrl-C the framework is never closed. */
  private static void cleanUp(Platform platform) {
    try {
      platform.removeStorage();
    } catch (IOException e) {
      System.err.println("feynix: warning: cannot remove temporary files: " + e.getMessage());
    }
  }
}
