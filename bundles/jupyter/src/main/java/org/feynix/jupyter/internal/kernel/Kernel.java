package org.feynix.jupyter.internal.kernel;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dflib.jjava.jupyter.channels.DefaultReplyEnvironment;
import org.dflib.jjava.jupyter.channels.HeartbeatChannel;
import org.dflib.jjava.jupyter.channels.IOPubChannel;
import org.dflib.jjava.jupyter.channels.ReplyEnvironment;
import org.dflib.jjava.jupyter.channels.StdinChannel;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.reply.CommInfoReply;
import org.dflib.jjava.jupyter.messages.reply.CompleteReply;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.reply.HistoryReply;
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.reply.InterruptReply;
import org.dflib.jjava.jupyter.messages.reply.IsCompleteReply;
import org.dflib.jjava.jupyter.messages.reply.KernelInfoReply;
import org.dflib.jjava.jupyter.messages.reply.ShutdownReply;
import org.dflib.jjava.jupyter.messages.request.CommInfoRequest;
import org.dflib.jjava.jupyter.messages.request.CompleteRequest;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.HistoryRequest;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;
import org.dflib.jjava.jupyter.messages.request.InterruptRequest;
import org.dflib.jjava.jupyter.messages.request.IsCompleteRequest;
import org.dflib.jjava.jupyter.messages.request.KernelInfoRequest;
import org.dflib.jjava.jupyter.messages.request.ShutdownRequest;
import org.feynix.api.FeynixException;
import org.feynix.jupyter.internal.cells.Cells;
import org.feynix.jupyter.internal.cells.Completion;
import org.feynix.jupyter.internal.display.Shown;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** Answers Jupyter's requests. The control channel has its own thread, and so can end a cell. */
public final class Kernel {
  private static final int PAUSE_MILLISECONDS = 50;

  private final Cells cells;
  private final String version;
  private final Channel shell;
  private final Channel control;
  private final IOPubChannel iopub;
  private final Worker worker = new Worker();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private int count;

  /** Whether the cells that wait were sent before one that failed, and are not to be run. */
  private boolean skipping;

  /** Opens the sockets. */
  public Kernel(Path connectionFile, Cells cells, String version) {
    this.cells = cells;
    this.version = version;
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    Connection connection = Connection.read(connectionFile);
    KernelConnectionProperties ports = connection.properties();
    ZMQ.Context context = ZMQ.context(1);
    shell = new Channel(context, connection.signer(), ports.getShellPort());
    control = new Channel(context, connection.signer(), ports.getControlPort());
    iopub = new IOPubChannel(context, connection.signer());
    try {
      Stream.of(
              iopub,
              shell,
              control,
              new StdinChannel(context, connection.signer()),
              new HeartbeatChannel(context, connection.signer(), PAUSE_MILLISECONDS))
          .forEach(socket -> socket.bind(ports));
    } catch (ZMQException e) {
      throw new FeynixException(
          null, "cannot listen on the ports of " + connectionFile + ": " + e, e);
    }
  }

  /** Returns when Jupyter says so, or is gone. */
  public void run() {
    for (Channel channel : List.of(shell, control)) new Thread(() -> listen(channel)).start();
    Optional<ProcessHandle> jupyter =
        Optional.ofNullable(System.getenv("JPY_PARENT_PID"))
            .filter(number -> number.matches("\\d{1,18}"))
            .flatMap(number -> ProcessHandle.of(Long.parseLong(number)));
    CompletableFuture.anyOf(
            ended, jupyter.map(ProcessHandle::onExit).orElseGet(CompletableFuture::new))
        .join();
  }

  private void listen(Channel channel) {
    try {
      while (!ended.isDone()) {
        if (!channel.hasMessage(-1)) continue;
        channel.next().ifPresent(request -> handle(channel, request));
        if (channel.equals(shell) && skipping) skipping = shell.hasMessage(PAUSE_MILLISECONDS);
      }
    } catch (RuntimeException | Error e) {
      // A kernel that ends is started anew, while a deaf one would leave the user waiting.
      ended.completeExceptionally(e);
    }
  }

  private void handle(Channel channel, Message<?> request) {
    ReplyEnvironment replies = new DefaultReplyEnvironment(channel, iopub, request);
    replies.setStatusBusy();
    Object content = request.getContent();
    if (content instanceof ExecuteRequest cell) {
      execute(cell, replies);
    } else if (content instanceof CompleteRequest typed) {
      complete(typed, replies);
    } else if (content instanceof InspectRequest typed) {
      int cursor = offset(typed.getCode(), typed.getCursorPos());
      Optional<Shown> help = worker.start(() -> cells.help(typed.getCode(), cursor)).join();
      replies.reply(
          new InspectReply(help.isPresent(), help.map(Transcript::data).orElse(DisplayData.EMPTY)));
    } else if (content instanceof InterruptRequest) {
      worker.interrupt();
      replies.reply(new InterruptReply());
    } else if (content instanceof ShutdownRequest end) {
      replies.reply(end.isRestart() ? ShutdownReply.SHUTDOWN_AND_RESTART : ShutdownReply.SHUTDOWN);
      // The reply needs a moment to leave.
      ended.completeOnTimeout(true, 2L * PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS).join();
    } else if (content instanceof KernelInfoRequest) {
      replies.reply(info());
    } else if (content instanceof IsCompleteRequest) {
      replies.reply(IsCompleteReply.UNKNOWN);
    } else if (content instanceof HistoryRequest) {
      replies.reply(new HistoryReply(List.of()));
    } else if (content instanceof CommInfoRequest) {
      replies.reply(new CommInfoReply(Map.of()));
    }
    replies.setStatusIdle();
  }

  private KernelInfoReply info() {
    LanguageInfo language =
        new LanguageInfo.Builder("mathematica")
            .version(version)
            .mimetype("text/x-mathematica")
            .fileExtension(".wl")
            .pygments("mathematica")
            .codemirror("mathematica")
            .build();
    String banner = "Feynix " + version + ". Type ? for help.";
    return new KernelInfoReply(
        Header.PROTOCOL_VERISON, "feynix", version, language, banner, List.of());
  }

  /** Jupyter counts code points. */
  private static int offset(String code, int position) {
    int most = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(0, Math.max(0, Math.min(position, most)));
  }

  private void complete(CompleteRequest typed, ReplyEnvironment replies) {
    String before = typed.getCode().substring(0, offset(typed.getCode(), typed.getCursorPos()));
    Completion found = worker.start(() -> cells.complete(before)).join();
    replies.reply(
        new CompleteReply(
            found.matches(),
            before.codePointCount(0, found.start()),
            typed.getCursorPos(),
            Map.of()));
  }

  private void execute(ExecuteRequest cell, ReplyEnvironment replies) {
    if (skipping) {
      replies.replyError(
          ExecuteReply.MESSAGE_TYPE.error(),
          new ErrorReply("Aborted", "an earlier cell failed", List.of()));
      return;
    }
    if (!cell.isSilent()) replies.publish(new PublishExecuteInput(cell.getCode(), ++count));
    String name = "In[" + count + "]";
    CompletableFuture<List<String>> errors = worker.start(() -> cells.run(cell.getCode(), name));
    Transcript transcript = new Transcript(replies, count);
    for (boolean done = false; !done; ) {
      done =
          errors
              .handle((value, failure) -> true)
              .completeOnTimeout(false, PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS)
              .join();
      if (cell.isSilent()) {
        cells.takeOutput();
      } else {
        transcript.follow(cells, done);
      }
    }
    if (errors.join().isEmpty()) {
      replies.reply(new ExecuteReply(count, Map.of()));
      return;
    }
    String first = errors.join().get(0).lines().findFirst().orElse("");
    List<String> marked =
        errors.join().stream()
            .map(text -> text.replaceFirst("error:", "\u001b[1;31merror:\u001b[0m"))
            .toList();
    replies.publish(new PublishError("Error", first, marked));
    ErrorReply reply = new ErrorReply("Error", first, marked);
    reply.setExecutionCount(count);
    skipping = cell.shouldStopOnError();
    replies.replyError(ExecuteReply.MESSAGE_TYPE.error(), reply);
  }
}
