package dev.reelhouse.benchmarks.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A measure of the memory of a process and its children. */
enum Memory {
  RESIDENT("resident memory", Duration.ofMillis(250)) {
    @Override
    long bytesOf(ProcessHandle process) throws IOException {
      String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
      return 1024 * number("VmRSS:\\s+(\\d+)", status);
    }
  },

  /** What a full collection leaves in the largest heap. Each reading forces one. */
  LIVE_HEAP("the live heap", Duration.ofSeconds(20)) {
    @Override
    long bytesOf(ProcessHandle process) throws IOException {
      if (!process.info().command().orElse("").endsWith("/java")) {
        return 0;
      }
      String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
      Process histogram =
          new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram")
              .redirectErrorStream(true)
              .start();
      return number(
          "(?m)^Total +\\d+ +(\\d+)", new String(histogram.getInputStream().readAllBytes(), UTF_8));
    }

    @Override
    long of(Process process) {
      return readings(process).max().orElse(0);
    }
  };

  private final String label;
  private final Duration interval;

  Memory(String label, Duration interval) {
    this.label = label;
    this.interval = interval;
  }

  String label() {
    return label;
  }

  /** Returns the time between readings. */
  Duration interval() {
    return interval;
  }

  /** Returns the memory of a process and its descendants, in bytes. */
  long of(Process process) {
    return readings(process).sum();
  }

  abstract long bytesOf(ProcessHandle process) throws IOException;

  LongStream readings(Process process) {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants())
        .mapToLong(
            each -> {
              try {
                return bytesOf(each);
              } catch (IOException ended) {
                return 0;
              }
            });
  }

  private static long number(String pattern, String text) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    return match.find() ? Long.parseLong(match.group(1)) : 0;
  }
}
