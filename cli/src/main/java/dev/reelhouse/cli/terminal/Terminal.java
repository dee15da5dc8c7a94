package dev.reelhouse.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.apache.commons.lang3.reflect.FieldUtils;

/**
 * The user's standard output and standard error, in UTF-8.
 *
 * @param interactive whether a line of progress can be redrawn in place
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  public static Terminal system() {
    return new Terminal(
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8))),
        new PrintWriter(new OutputStreamWriter(standardError(), UTF_8), true),
        System.console() != null && !"dumb".equals(System.getenv("TERM")));
  }

  /** Returns standard error, which the launcher may pass as another file descriptor. */
  private static OutputStream standardError() {
    Integer number = Integer.getInteger("reelhouse.stderr");
    if (number == null) {
      return System.err;
    }
    try {
      FileDescriptor descriptor = new FileDescriptor();
      FieldUtils.writeField(descriptor, "fd", number, true);
      return new FileOutputStream(descriptor);
    } catch (IllegalAccessException e) {
      return System.err;
    }
  }
}
