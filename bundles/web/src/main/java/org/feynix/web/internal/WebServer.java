package org.feynix.web.internal;

import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import org.feynix.api.FeynixException;
import org.feynix.api.application.CommandLine;
import org.feynix.api.application.Server;
import org.feynix.api.export.ExportService;
import org.feynix.api.validation.ValidationService;
import org.feynix.api.validation.Workers;
import org.feynix.web.internal.api.EditApi;
import org.feynix.web.internal.api.ModelApi;
import org.feynix.web.internal.api.ValidationApi;
import org.feynix.web.internal.http.Gate;
import org.feynix.web.internal.http.Routes;
import org.feynix.web.internal.jobs.Commands;
import org.feynix.web.internal.jobs.Explorer;
import org.feynix.web.internal.jobs.Scheduler;
import org.feynix.web.internal.jobs.Typeset;
import org.feynix.web.internal.jobs.Validations;
import org.feynix.web.internal.store.Accounts;
import org.feynix.web.internal.store.Database;
import org.feynix.web.internal.store.Folders;
import org.feynix.web.internal.store.Store;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The service behind {@code feynix serve}. */
@Component
public final class WebServer implements Server {
  private static final int THREADS = 32;

  /** The seconds that a client may take to send a request or to read its answer. */
  private static final String PATIENCE = "300";

  private final ValidationService validation;
  private final ExportService exports;
  private final CommandLine commands;

  @Activate
  public WebServer(
      @Reference ValidationService validation,
      @Reference ExportService exports,
      @Reference CommandLine commands) {
    this.commands = commands;
    this.validation = validation;
    this.exports = exports;
  }

  @Override
  public void serve(Options options, Workers workers) {
    try (Database database = open(options.data())) {
      serve(options, database, new Accounts(database), workers);
    } catch (IOException e) {
      throw FeynixException.of("use", options.data(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void addUser(Path data, String name) {
    try (Database database = open(data)) {
      new Accounts(database).add(name, password(name));
      System.out.println("The password of " + name + " is set");
    } catch (IOException e) {
      throw FeynixException.of("use", data, e);
    }
  }

  @Override
  public void lockUser(Path data, String name) {
    try (Database database = open(data)) {
      new Accounts(database).lock(name);
      System.out.println("The account " + name + " is locked");
    } catch (IOException e) {
      throw FeynixException.of("use", data, e);
    }
  }

  private static Database open(Path data) throws IOException {
    prepare(data);
    return new Database(data, Database.MIGRATIONS);
  }

  /** A new data folder is closed to the machine's other users. */
  private static void prepare(Path data) throws IOException {
    if (Files.exists(data.resolve("feynix.db"))) return;
    if (!Folders.list(data).isEmpty()) {
      throw new FeynixException(
          data + " has other files and no feynix.db; name an empty or new folder");
    }
    Files.createDirectories(data);
    if (data.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwx------"));
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test for a terminal.
  private static String password(String name) throws IOException {
    Console terminal = System.console();
    if (terminal == null) {
      BufferedReader input =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      return Objects.requireNonNullElse(input.readLine(), "");
    }
    char[] first = terminal.readPassword("Password for %s: ", name);
    if (first == null || !Arrays.equals(first, terminal.readPassword("Again: "))) {
      throw new FeynixException("the passwords differ");
    }
    return new String(first);
  }

  private void serve(Options options, Database database, Accounts accounts, Workers workers)
      throws IOException, InterruptedException {
    InetAddress address = address(options, accounts);
    try (FileChannel lock =
        FileChannel.open(
            options.data().resolve("server.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      if (lock.tryLock() == null) {
        throw new FeynixException("another server is using " + options.data());
      }
      // An executor that does not work should show now, and not in the users' jobs.
      workers.abandon(options.data());
      Store store = new Store(database, options.data());
      store.recover();
      Validations validations = new Validations(store, validation, options);
      Scheduler scheduler =
          new Scheduler(store, new Commands(store, workers, validations), options.workers());
      Routes routes = new Routes(store);
      Explorer explorer = new Explorer(store);
      ModelApi items =
          new ModelApi(
              store, scheduler, explorer, new Typeset(explorer), options, exports::exporters);
      items.register(routes);
      new EditApi(store, scheduler, explorer, validations, items, commands).register(routes);
      new ValidationApi(store, scheduler, validations, items, options).register(routes);

      HttpServer http = listen(address, options.port());
      int number = http.getAddress().getPort();
      String port = number == 80 ? "" : ":" + number;
      String host = options.host().toLowerCase(Locale.ROOT);
      String own = "http://" + (host.matches("[^\\[]*:.*") ? "[" + host + "]" : host) + port;
      Set<String> origins =
          new HashSet<>(List.of(own, "http://localhost" + port, "http://127.0.0.1" + port));
      if (!options.url().isEmpty()) origins.add(options.url());
      http.createContext("/", new Gate(origins, accounts, routes));
      http.setExecutor(Executors.newFixedThreadPool(THREADS));
      Runtime.getRuntime().addShutdownHook(new Thread(scheduler::stop));
      scheduler.dispatch();
      http.start();
      if (!address.isLoopbackAddress()) {
        System.err.println(
            "feynix: warning: this is plain HTTP, so passwords cross the network unencrypted");
      }
      System.err.println("Data: " + options.data());
      System.out.println(
          "Open " + own + "/" + (accounts.exist() ? "" : "#token=" + accounts.link()));
      new CountDownLatch(1).await();
    }
  }

  @SuppressWarnings("AddressSelection") // The server listens on one address.
  private static InetAddress address(Options options, Accounts accounts) {
    InetAddress address;
    try {
      address = InetAddress.getByName(options.host());
    } catch (UnknownHostException e) {
      throw new FeynixException(null, "there is no address " + options.host(), e);
    }
    if ((!address.isLoopbackAddress() || !options.url().isEmpty()) && !accounts.exist()) {
      throw new FeynixException(
          "a server that other machines can reach needs accounts; make one with --add-user NAME");
    }
    if (address.isAnyLocalAddress() && options.url().isEmpty()) {
      throw new FeynixException(
          "--host " + options.host() + " needs --url, the address that users type");
    }
    return address;
  }

  private static HttpServer listen(InetAddress address, int port) {
    System.setProperty("sun.net.httpserver.maxReqTime", PATIENCE);
    System.setProperty("sun.net.httpserver.maxRspTime", PATIENCE);
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      return HttpServer.create(new InetSocketAddress(address, port), 0);
    } catch (IOException e) {
      throw new FeynixException(
          null, "cannot listen on port " + port + ": " + e.getMessage() + "; see --port", e);
    }
  }
}
