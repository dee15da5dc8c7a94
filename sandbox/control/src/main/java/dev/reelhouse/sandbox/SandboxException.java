package dev.reelhouse.sandbox;

/** A failure whose message is all that a user needs. */
final class SandboxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SandboxException(String message) {
    super(message);
  }
}
