package org.feynix.api.application;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The commands of {@code feynix}. The launcher, which sees no bundle, calls this by its name. */
@ProviderType
public interface CommandLine {
  /** Runs one command on the standard streams, and gives its exit status. */
  int run(List<String> arguments);
}
