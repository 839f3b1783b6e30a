package org.feynix.launcher;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Starts the bundles under {@code feynix.home} and hands the arguments to the command line's
 * service. The framework is never stopped: no bundle has anything to save, and the process ends.
 */
public final class Launcher {
  /** Expressions nest deeply, and both the evaluator and the algebra recurse over them. */
  private static final long STACK_BYTES = 512L << 20;

  /** The room that the framework needs to start, at a disk block for each of its small files. */
  private static final long STORAGE_BYTES = 1 << 20;

  private Launcher() {}

  public static void main(String[] arguments) throws InterruptedException {
    Tether.attach();
    StandardOutput output = StandardOutput.install();
    int status = output.finish(run(List.of(List.of(arguments))));
    ClassArchive.renewIfStale();
    System.exit(status);
  }

  static Path home() {
    return Path.of(System.getProperty("feynix.home", ".")).toAbsolutePath();
  }

  /** Runs command lines in one framework until one fails, and returns the exit status. */
  static int run(List<List<String>> commands) throws InterruptedException {
    AtomicInteger status = new AtomicInteger(1);
    Thread worker = new Thread(null, () -> status.set(boot(commands)), "feynix", STACK_BYTES);
    worker.start();
    loadXmlParser();
    loadChecksums();
    worker.join();
    return status.get();
  }

  /** Declarative Services will need it, and this thread is idle while Felix starts. */
  private static void loadXmlParser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      // Otherwise the class path is searched for another, once for each component.
      System.getProperties()
          .putIfAbsent(SAXParserFactory.class.getName(), factory.getClass().getName());
      byte[] document = "<a b='c'/>".getBytes(StandardCharsets.UTF_8);
      factory.newSAXParser().parse(new ByteArrayInputStream(document), new DefaultHandler());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser does not work", e);
    }
  }

  /** Every file that is written gets a checksum. */
  private static void loadChecksums() {
    try {
      MessageDigest.getInstance("SHA-256").reset();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  private static int boot(List<List<String>> commands) {
    System.setProperty("feynix.models", home().resolve("models").toString());
    List<String> words = new ArrayList<>();
    commands.forEach(words::addAll);
    try {
      Platform platform =
          new Platform("", words.contains("--debug") || Boolean.getBoolean("feynix.debug"));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(platform)));
      Object main = start(platform, words);
      for (List<String> command : commands) {
        int status = call(main, command);
        if (status != 0) return status;
      }
      return 0;
    } catch (IOException | BundleException | InvalidSyntaxException e) {
      System.err.println("feynix: error: " + explain(e));
      return 1;
    }
  }

  /** The launcher sees no bundle's classes, so it knows the service by names alone. */
  private static int call(Object commandLine, List<String> arguments) throws BundleException {
    try {
      return (Integer)
          commandLine.getClass().getMethod("run", List.class).invoke(commandLine, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException fault) throw fault;
      if (e.getCause() instanceof Error error) throw error;
      throw new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new BundleException("the bundle org.feynix.cli does not fit this launcher", e);
    }
  }

  private static String explain(Exception failure) {
    String obstacle = temporaryObstacle();
    if (!obstacle.isEmpty()) {
      return "cannot write to the temporary folder "
          + System.getProperty("java.io.tmpdir")
          + ": "
          + obstacle
          + "; choose another with FEYNIX_JAVA_OPTS=-Djava.io.tmpdir=DIR";
    }
    return "cannot start from "
        + home()
        + ": "
        + failure.getMessage()
        + (failure.getCause() instanceof IOException cause ? ": " + cause.getMessage() : "");
  }

  /** What keeps the framework from having its storage, or nothing. */
  private static String temporaryObstacle() {
    File folder = new File(System.getProperty("java.io.tmpdir"));
    if (!folder.isDirectory()) return "no such directory";
    if (!folder.canWrite()) return "permission denied";
    return folder.getUsableSpace() < STORAGE_BYTES ? "No space left on device" : "";
  }

  /** A faulty bundle is left to the command line, which names it. */
  private static Object start(Platform platform, List<String> words)
      throws IOException, BundleException, InvalidSyntaxException {
    Path bundles = home().resolve("bundles");
    List<Path> jars = new ArrayList<>(Platform.jars(bundles));
    if (List.of("-h", "--help", "-V", "--version").containsAll(words)) {
      jars.removeIf(
          jar -> String.valueOf(jar.getFileName()).matches("feynix-(?!(api|contracts|cli)\\.).*"));
    }
    // Only these commands pay for their bundles, and the shell, which has them all. They cannot
    // wait until the arguments are parsed: Declarative Services must find Gogo when it is resolved.
    for (String command : List.of("shell", "serve", "jupyter")) {
      boolean wanted = words.contains(command) || words.contains("shell");
      if (wanted && Files.isDirectory(bundles.resolve(command))) {
        jars.addAll(Platform.jars(bundles.resolve(command)));
      }
    }
    List<BundleException> faults = platform.startSound(jars);
    if (!faults.isEmpty() && !temporaryObstacle().isEmpty()) throw faults.get(0);
    ServiceReference<?>[] found =
        platform.context().getAllServiceReferences("org.feynix.api.application.CommandLine", null);
    if (found == null) {
      throw faults.isEmpty()
          ? new BundleException("the bundle org.feynix.cli is not installed")
          : faults.get(0);
    }
    return platform.context().getService(found[0]);
  }

  private static void cleanUp(Platform platform) {
    try {
      platform.removeStorage();
    } catch (IOException e) {
      // Windows keeps a jar that is open; its folder is a temporary one.
      if (Boolean.getBoolean("feynix.debug")) e.printStackTrace();
    }
  }
}
