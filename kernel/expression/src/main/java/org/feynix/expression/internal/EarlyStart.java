package org.feynix.expression.internal;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Starts Symja, which takes half a second, on another core while the other bundles start. */
public final class EarlyStart implements BundleActivator {
  private final Thread starter = new Thread(SymjaService::startSymja, "feynix-symja");

  @Override
  public void start(BundleContext context) {
    starter.setDaemon(true);
    starter.start();
  }

  @Override
  public void stop(BundleContext context) throws InterruptedException {
    starter.join();
  }
}
