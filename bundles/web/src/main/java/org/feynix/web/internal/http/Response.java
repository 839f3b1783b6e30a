package org.feynix.web.internal.http;

import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.feynix.web.internal.store.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An answer.
 *
 * @param download whether a browser must save it and not show it, as for all that users supplied
 */
public record Response(int status, String type, ByteBuffer body, boolean download) {
  /** An object from keys and values in turn. */
  public static Response json(@Nullable Object... entries) {
    return of(200, Fields.object(entries));
  }

  public static Response of(int status, JsonObject object) {
    return new Response(
        status,
        "application/json",
        ByteBuffer.wrap(Fields.GSON.toJson(object).getBytes(StandardCharsets.UTF_8)),
        false);
  }

  public static Response file(String type, byte[] content) {
    return new Response(200, type, ByteBuffer.wrap(content), true);
  }
}
