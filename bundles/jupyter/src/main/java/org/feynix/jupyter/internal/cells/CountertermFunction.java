package org.feynix.jupyter.internal.cells;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.vertex.VertexService;

/** {@code ShowCounterterms[L, options]}, with those of an export at NLO. */
public record CountertermFunction(Bundles bundles) implements LanguageFunction {
  @Override
  public Set<String> names() {
    return Set.of("ShowCounterterms");
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    CountertermService loops =
        bundles
            .find(CountertermService.class)
            .orElseThrow(
                () -> new FeynixException(call.name() + " needs the bundle org.feynix.loops"));
    Set<String> known = new HashSet<>();
    bundles.find(VertexService.class).ifPresent(rules -> known.addAll(rules.optionNames()));
    CountertermService.options().forEach(option -> known.add(option.name()));
    Map<String, Expr> options = new HashMap<>(call.options(known));
    if (!CountertermService.areWanted(options)) {
      options.putIfAbsent(CountertermService.NLO, Exprs.symbol("QCD"));
    }
    call.argument(0);
    Expr lagrangian =
        Exprs.plus(call.arguments().stream().flatMap(part -> part.items().stream()).toList());
    call.session().reporter().show(loops.compute(call.session(), lagrangian, options));
    return Optional.of(Exprs.NULL);
  }
}
