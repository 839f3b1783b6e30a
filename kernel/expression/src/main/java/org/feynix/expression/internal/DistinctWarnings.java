package org.feynix.expression.internal;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.jspecify.annotations.Nullable;

/** Passes on each warning once, though the model is built anew after every restriction. */
final class DistinctWarnings implements Reporter {
  private final Reporter target;
  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  DistinctWarnings(Reporter target) {
    this.target = target;
  }

  @Override
  public void warn(@Nullable Location location, String message) {
    if (seen.add(location + message)) target.warn(location, message);
  }

  @Override
  public void print(String text) {
    target.print(text);
  }

  @Override
  public void note(String message) {
    target.note(message);
  }

  @Override
  public boolean confirm(String question) {
    return target.confirm(question);
  }

  @Override
  public void progress(String stage, int done, int total) {
    target.progress(stage, done, total);
  }
}
