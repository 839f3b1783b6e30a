package org.feynix.cli.internal;

import picocli.CommandLine.Command;

/** SCAFFOLD: replace. */
@Command(name = "validate")
final class ValidateCommand {
  ValidateCommand(Services services) {}
}
