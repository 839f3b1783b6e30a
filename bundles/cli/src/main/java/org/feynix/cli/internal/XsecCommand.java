package org.feynix.cli.internal;

import picocli.CommandLine.Command;

/** SCAFFOLD: replace. */
@Command(name = "xsec")
final class XsecCommand {
  XsecCommand(Services services) {}
}
