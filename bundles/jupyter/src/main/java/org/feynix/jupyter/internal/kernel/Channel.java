package org.feynix.jupyter.internal.kernel;

import java.util.Optional;
import org.dflib.jjava.jupyter.channels.JupyterSocket;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.dflib.jjava.jupyter.messages.Message;
import org.slf4j.helpers.NOPLogger;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/**
 * A socket for requests, which one thread uses. The library's own ends its thread at the first
 * message with a wrong signature, and cannot tell whether further requests are waiting.
 */
final class Channel extends JupyterSocket {
  private final int port;
  private final ZMQ.Poller poller;

  Channel(ZMQ.Context context, HMACGenerator signer, int port) {
    super(context, SocketType.ROUTER, signer, NOPLogger.NOP_LOGGER);
    this.port = port;
    this.poller = context.poller(1);
  }

  @Override
  public void bind(KernelConnectionProperties properties) {
    bind(formatAddress(properties.getTransport(), properties.getIp(), port));
    poller.register(this, ZMQ.Poller.POLLIN);
  }

  /** Whether a message comes within so many milliseconds, or ever if they are negative. */
  boolean hasMessage(long milliseconds) {
    return poller.poll(milliseconds) > 0;
  }

  /** The next message, unless it is malformed or not signed with the key. */
  Optional<Message<?>> next() {
    try {
      return Optional.of(readMessage());
    } catch (RuntimeException e) {
      System.err.println("feynix: warning: a message is ignored: " + e.getMessage());
      while (hasReceiveMore()) recv();
      return Optional.empty();
    }
  }
}
