package org.feynix.web.internal.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Store;

/** The JSON API, below {@code /api/v1/}. A route that is released stays for ever. */
public final class Routes {
  /** What a route does. */
  public interface Action {
    Response serve(Request request) throws IOException;
  }

  /** What a route does with the item whose id is in its path. */
  public interface ItemAction {
    Response serve(Request request, Item item) throws IOException;
  }

  record Route(String method, Pattern path, Action action) {}

  private final Store store;
  private final List<Route> routes = new ArrayList<>();
  private final Map<Long, Object> turns = new ConcurrentHashMap<>();

  public Routes(Store store) {
    this.store = store;
  }

  /** The changes that one user asks for are made one after another. */
  public void add(String method, String path, Action action) {
    Action inTurn =
        request -> {
          synchronized (turns.computeIfAbsent(request.user().id(), id -> new Object())) {
            return action.serve(request);
          }
        };
    routes.add(new Route(method, Pattern.compile(path), method.equals("GET") ? action : inTurn));
  }

  /** The action is reached only by the item's owner. */
  public void add(String method, Item.Kind kind, String rest, ItemAction action) {
    add(
        method,
        kind.word() + "s/([^/]+)" + rest,
        request ->
            action.serve(request, store.owned(request.user().id(), kind, request.path().group(1))));
  }

  List<Route> all() {
    return routes;
  }
}
