package org.feynix.cli.internal;

import picocli.CommandLine.Command;

/** SCAFFOLD: replace. */
@Command(name = "check")
final class CheckCommand {
  CheckCommand(Services services) {}
}
