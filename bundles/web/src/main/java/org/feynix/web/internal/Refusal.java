package org.feynix.web.internal;

/** A request that is not served, with its HTTP status and a sentence for the user. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  static Refusal bad(String message) {
    return new Refusal(400, message);
  }

  /** Also for what belongs to someone else, so that nobody learns of it. */
  static Refusal missing(String what) {
    return new Refusal(404, "there is no such " + what);
  }

  static Refusal conflict(String message) {
    return new Refusal(409, message);
  }
}
