package org.feynix.expression.internal.sandbox;

/** The functions that reach processes, the network, Java, the environment or the keyboard. */
public final class Forbidden {
  /** Their names, each followed by a space or a line break. */
  public static final String NAMES =
      """
      Run RunProcess RunThrough StartProcess SystemOpen Install LinkLaunch LinkOpen
      LinkConnect ExternalEvaluate LibraryFunctionLoad LibraryLoad Environment GetEnvironment
      SetEnvironment SocketConnect SocketOpen SocketListen URLFetch URLRead URLExecute
      URLDownload URLSave URLSubmit SendMail CloudGet CloudPut InstallJava AddToClassPath
      LoadJavaClass JavaNew JavaObject JavaShow InstanceOf Compile CompiledFunction
      CompilePrint BinaryDeserialize Uncompress DumpSave TestReport FunctionURL Beep
      Input InputString
      """;

  private Forbidden() {}
}
