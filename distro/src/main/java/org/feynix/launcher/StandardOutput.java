package org.feynix.launcher;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** Standard output that remembers why a write failed, which {@code System.out} does not tell. */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile String failure = "";

  /** Puts a new one behind {@code System.out}. */
  static StandardOutput install() {
    StandardOutput output = new StandardOutput();
    String encoding =
        System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding", "default"));
    Charset charset =
        !encoding.equals("default") && Charset.isSupported(encoding)
            ? Charset.forName(encoding)
            : Charset.defaultCharset();
    System.setOut(new PrintStream(new BufferedOutputStream(output), true, charset));
    return output;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      out.write(bytes, from, length);
    } catch (IOException e) {
      failure = String.valueOf(e.getMessage());
      throw e;
    }
  }

  /** The exit status, given the command's. A reader that has left, as head does, is no news. */
  int finish(int status) {
    System.out.flush();
    if (failure.isEmpty()) return status;
    if (!failure.equals("Broken pipe")) {
      System.err.println("feynix: error: cannot write to standard output: " + failure);
    }
    return status == 0 ? 1 : status;
  }
}
