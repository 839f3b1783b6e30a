package org.feynix.cli.internal.scan;

import java.util.Optional;
import java.util.Set;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The script functions for scans. Every session loads this class, so the work is in another. */
@Component
public final class ScanFunctions implements LanguageFunction {
  private static final Set<String> NAMES = Set.of("ScanWidths", "ScanSpectrum");

  private final BundleContext context;

  @Activate
  public ScanFunctions(BundleContext context) {
    this.context = context;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    ScanCall scan = new ScanCall(context, call);
    return Optional.of(call.name().equals("ScanWidths") ? scan.widths() : scan.spectrum());
  }
}
