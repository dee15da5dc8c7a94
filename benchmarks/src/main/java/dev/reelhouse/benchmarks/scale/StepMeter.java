package dev.reelhouse.benchmarks.scale;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Prints the time and the peak memory of each step that a command announces. */
record StepMeter(Memory memory) {
  private static final Pattern STEP = Pattern.compile("(?m)^\\[[\\d:]+] (.*?)( \\(.*\\))?$");
  private static final int POLL_MILLIS = 250;

  /** Runs the command, with its standard error going to the file. */
  void run(ProcessBuilder command, Path progress) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        command
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(progress.toFile())
            .start();
    long stepStart = start;
    long lastReading = start;
    String step = "Starting";
    long stepPeak = 0;
    long peak = 0;
    for (boolean ended = false; !ended; ) {
      ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (System.nanoTime() - lastReading >= memory.interval().toNanos()) {
        lastReading = System.nanoTime();
        stepPeak = Math.max(stepPeak, memory.of(process));
        peak = Math.max(peak, stepPeak);
      }
      String now =
          STEP.matcher(Files.readString(progress))
              .results()
              .map(line -> line.group(1))
              .reduce(step, (before, last) -> last);
      if (ended || !now.equals(step)) {
        print(stepStart, stepPeak, step);
        step = now;
        stepStart = System.nanoTime();
        stepPeak = 0;
      }
    }
    if (process.exitValue() != 0) {
      throw new IOException("The run failed:\n" + Files.readString(progress));
    }
    print(start, peak, "in all, and the peak of " + memory.label());
  }

  private static void print(long since, long bytes, String step) {
    double seconds = (System.nanoTime() - since) / 1e9;
    String size = bytes == 0 ? "" : String.format(Locale.ROOT, "%.2f GB", bytes / 0x1p30);
    System.out.printf(Locale.ROOT, "%6.1f s %8s  %s%n", seconds, size, step);
  }
}
