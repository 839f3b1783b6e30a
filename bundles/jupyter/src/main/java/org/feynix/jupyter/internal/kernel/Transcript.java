package org.feynix.jupyter.internal.kernel;

import java.util.Map;
import java.util.UUID;
import org.dflib.jjava.jupyter.channels.ReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishDisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
import org.dflib.jjava.jupyter.messages.publish.PublishStream;
import org.dflib.jjava.jupyter.messages.publish.PublishStream.StreamType;
import org.dflib.jjava.jupyter.messages.publish.PublishUpdateDisplayData;
import org.feynix.jupyter.internal.cells.Cells;
import org.feynix.jupyter.internal.cells.Output;
import org.feynix.jupyter.internal.display.Shown;

/** Publishes what one cell puts out. Lines that come quickly are sent together. */
final class Transcript {
  private static final long QUIET_NANOSECONDS = 2_000_000_000L;

  private final ReplyEnvironment replies;
  private final int count;
  private final StringBuilder lines = new StringBuilder();
  private final String progressId = UUID.randomUUID().toString();
  private StreamType stream = StreamType.OUT;
  private long nextProgress = System.nanoTime() + QUIET_NANOSECONDS;
  private boolean hasProgress;

  Transcript(ReplyEnvironment replies, int count) {
    this.replies = replies;
    this.count = count;
  }

  static DisplayData data(Shown shown) {
    DisplayData data = new DisplayData();
    for (Map.Entry<String, String> form : shown.forms().entrySet()) {
      data.putData(form.getKey(), form.getValue());
    }
    return data;
  }

  /** Sends what has come since the last call. */
  void follow(Cells cells, boolean ended) {
    for (Output output : cells.takeOutput()) {
      String text = output.shown().text();
      switch (output.kind()) {
        case PRINTED -> line(StreamType.OUT, text);
        case WARNING -> line(StreamType.ERR, text);
        case DISPLAY -> {
          flush();
          replies.publish(new PublishDisplayData(data(output.shown())));
        }
        case VALUE -> {
          flush();
          replies.publish(new PublishExecuteResult(count, data(output.shown())));
        }
      }
    }
    flush();
    if (ended || System.nanoTime() - nextProgress > 0) progress(ended ? "" : cells.progress());
  }

  private void line(StreamType type, String text) {
    if (type != stream) flush();
    stream = type;
    lines.append(text).append('\n');
  }

  private void flush() {
    if (!lines.isEmpty()) replies.publish(new PublishStream(stream, lines.toString()));
    lines.setLength(0);
  }

  /** A long cell has one line that tells how far it is, and that is empty in the end. */
  private void progress(String text) {
    nextProgress = System.nanoTime() + QUIET_NANOSECONDS / 4;
    if (text.isEmpty() && !hasProgress) return;
    DisplayData data = new DisplayData(text);
    data.setDisplayId(progressId);
    if (hasProgress) {
      replies.publish(new PublishUpdateDisplayData(data));
    } else {
      replies.publish(new PublishDisplayData(data));
    }
    hasProgress = true;
  }
}
