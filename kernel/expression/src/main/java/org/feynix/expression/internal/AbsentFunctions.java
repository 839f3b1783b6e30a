package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;

/**
 * Refuses the functions of FeynRules that no bundle provides, which would otherwise stay
 * unevaluated without a word. The distribution lists them, each with the bundle that has it or with
 * nothing.
 */
final class AbsentFunctions implements LanguageFunction {
  /** Those that would change the model. */
  private static final Set<String> CHANGING =
      Set.of(
          "DeclareNewDefinition",
          "ReadLHAFile",
          "ReadParameters",
          "ReadCHExtVars",
          "RunASperGe",
          "UpdateWidths");

  private final Map<String, String> providers = new HashMap<>();

  AbsentFunctions() {
    Path file = Path.of(System.getProperty("feynix.home", ""), "providers.properties");
    if (!Files.isRegularFile(file)) return;
    Properties bundles = new Properties();
    try (InputStream stream = Files.newInputStream(file)) {
      bundles.load(stream);
    } catch (IOException e) {
      throw FeynixException.of("read", file, e);
    }
    bundles
        .stringPropertyNames()
        .forEach(
            bundle ->
                Pattern.compile("\\s+")
                    .splitAsStream(bundles.getProperty(bundle))
                    .forEach(name -> providers.put(name, bundle)));
  }

  @Override
  public Set<String> names() {
    return providers.keySet();
  }

  @Override
  public Set<String> assigns(String name) {
    return CHANGING.contains(name) ? Set.of(MODEL) : Set.of();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    String bundle = providers.getOrDefault(call.name(), "none");
    throw new FeynixException(
        call.session().locate(symbol(call.name()), call.call()).orElse(null),
        call.name()
            + (bundle.equals("none")
                ? " is not implemented"
                : " needs the bundle " + bundle + ", which is not installed"));
  }
}
