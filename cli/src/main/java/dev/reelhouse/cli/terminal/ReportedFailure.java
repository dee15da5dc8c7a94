package dev.reelhouse.cli.terminal;

/** Carries the exit status of a process that has failed and has already told the user why. */
public final class ReportedFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  private ReportedFailure(int status) {
    super("Exit status " + status);
    this.status = status;
  }

  public static void unlessZero(int status) {
    if (status != 0) {
      throw new ReportedFailure(status);
    }
  }

  public int status() {
    return status;
  }
}
