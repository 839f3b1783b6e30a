package org.feynix.cli.internal;

import picocli.CommandLine.Command;

/** SCAFFOLD: replace. */
@Command(name = "diff")
final class DiffCommand {
  DiffCommand(Services services) {}
}
