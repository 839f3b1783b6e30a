package org.feynix.cli.internal.command;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.feynix.api.application.Server;
import org.feynix.api.validation.ValidationService;
import org.feynix.cli.internal.plugin.Plugins;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code feynix serve}. */
@Command(
    name = "serve",
    description = "Explore, export and validate models in the browser.",
    sortOptions = false)
public final class ServeCommand implements Runnable {
  private final Services services;
  private final Plugins plugins;

  @Spec @Nullable CommandSpec command;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default: 8137); 0 takes a free one.")
  int port = 8137;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where models and results are kept (default: serve/ in the data directory).")
  @Nullable Path data;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen (default: 127.0.0.1). Any but loopback needs accounts.")
  String host = "127.0.0.1";

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The address by which others reach it, as through a proxy. Needs accounts.")
  String url = "";

  @Option(
      names = "--add-user",
      paramLabel = "NAME",
      description = "Make an account or change its password, which is read from standard input.")
  String addUser = "";

  @Option(
      names = "--lock-user",
      paramLabel = "NAME",
      description = "Shut an account out until it gets a new password.")
  String lockUser = "";

  @Option(
      names = "--generator",
      paramLabel = "NAME[=PATH]",
      mapFallbackValue = "",
      description = "Offer madgraph, calchep or a plugin's generator in validations.")
  Map<String, String> generators = new LinkedHashMap<>();

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "How many jobs run at once (default: one for each core, and 4 at most).")
  int count = Math.min(4, Runtime.getRuntime().availableProcessors());

  @Mixin WorkerOptions workers = new WorkerOptions();

  public ServeCommand(Services services, Plugins plugins) {
    this.services = services;
    this.plugins = plugins;
  }

  private ParameterException usage(String message) {
    return new ParameterException(Objects.requireNonNull(command).commandLine(), message);
  }

  @Override
  public void run() {
    workers.check(Objects.requireNonNull(command));
    if (port < 0 || port > 0xffff) throw usage("--port must be from 0 to 65535");
    if (count < 1 || count > 1000) throw usage("--workers must be from 1 to 1000");
    String standard = System.getProperty("feynix.data", "");
    if (data == null && standard.isEmpty()) throw usage("There is no data directory; give --data");
    Map<String, String> programs = new HashMap<>(generators);
    programs.replaceAll(
        (name, path) -> path.isEmpty() ? "" : Path.of(path).toAbsolutePath().toString());
    ValidationService validation = services.get(ValidationService.class, "validation");
    Server server = services.get(Server.class, "web");
    Server.Options options =
        new Server.Options(
            data != null ? data : Path.of(standard, "serve"),
            host,
            port,
            url,
            count,
            workers.batch(false),
            workers.batch(true),
            programs);
    if (!addUser.isEmpty()) server.addUser(options.data(), addUser);
    if (!lockUser.isEmpty()) server.lockUser(options.data(), lockUser);
    if (addUser.isEmpty() && lockUser.isEmpty()) {
      server.serve(options, workers.open(validation, plugins));
    }
  }
}
