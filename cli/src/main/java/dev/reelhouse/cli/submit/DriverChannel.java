package dev.reelhouse.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.terminal.Terminal;
import dev.reelhouse.warehouse.ReplicatedFiles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import org.apache.commons.io.output.ProxyOutputStream;
import org.apache.commons.io.output.TeeWriter;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Carries a driver's output, progress and exit status to the launcher that submitted it, through a
 * folder on the cluster's file system. The driver may be on any machine, and each of its attempts
 * has a folder of its own in there.
 */
public final class DriverChannel {

  private final FileSystem fs;
  private final Path job;
  private int attempt = 1;
  private long progressRead;

  DriverChannel(FileSystem fs, Path job) {
    this.fs = fs;
    this.job = job;
  }

  /** Runs the command in the driver, and copies its output and exit status to the folder. */
  public static int send(String folderUri, Terminal own, ToIntFunction<Terminal> command)
      throws IOException {
    Path job = new Path(folderUri);
    // An uncached instance, so that nothing in Spark can close it.
    try (FileSystem fs = FileSystem.newInstance(job.toUri(), new Configuration())) {
      int attempt = 1;
      while (fs.exists(folderOf(job, attempt))) {
        attempt++;
      }
      Path folder = folderOf(job, attempt);
      int status;
      try (Writer out = writer(ReplicatedFiles.create(fs, new Path(folder, "out"), true));
          Writer err = writer(ReplicatedFiles.create(fs, new Path(folder, "err"), true))) {
        PrintWriter results = new PrintWriter(new TeeWriter(out, own.out()));
        PrintWriter progress = new PrintWriter(new TeeWriter(err, own.err()), true);
        status = command.applyAsInt(new Terminal(results, progress, false));
        results.flush();
      }
      try (OutputStream file = fs.create(new Path(folder, "status"))) {
        file.write(status);
      }
      return status;
    }
  }

  /** Returns the complete lines that the driver wrote to standard error since the last call. */
  String newProgress() throws IOException {
    // Move on to the latest attempt: a lost driver's file may never be readable again.
    while (fs.exists(folderOf(job, attempt + 1))) {
      attempt++;
      progressRead = 0;
    }
    Optional<FSDataInputStream> file = open("err");
    if (file.isEmpty()) {
      return "";
    }
    try (FSDataInputStream in = file.get()) {
      in.seek(progressRead);
      String text = new String(in.readAllBytes(), UTF_8);
      String lines = text.substring(0, text.lastIndexOf('\n') + 1);
      progressRead += lines.getBytes(UTF_8).length;
      return lines;
    }
  }

  /** Returns the driver's exit status; empty if it never started, is running, or was killed. */
  OptionalInt status() throws IOException {
    Optional<FSDataInputStream> file = open("status");
    if (file.isEmpty()) {
      return OptionalInt.empty();
    }
    try (FSDataInputStream in = file.get()) {
      int status = in.read();
      return status < 0 ? OptionalInt.empty() : OptionalInt.of(status);
    }
  }

  void copyOutput(Writer to) throws IOException {
    try (Reader in = new InputStreamReader(fs.open(file("out")), UTF_8)) {
      in.transferTo(to);
    }
  }

  private Optional<FSDataInputStream> open(String name) throws IOException {
    try {
      return Optional.of(fs.open(file(name)));
    } catch (FileNotFoundException notYet) {
      return Optional.empty();
    }
  }

  private Path file(String name) {
    return new Path(folderOf(job, attempt), name);
  }

  private static Path folderOf(Path job, int attempt) {
    return new Path(job, "attempt-" + attempt);
  }

  /** Returns a writer whose flush calls hflush, without which HDFS readers see no new data. */
  private static Writer writer(FSDataOutputStream file) {
    return new OutputStreamWriter(
        new ProxyOutputStream(file) {
          @Override
          public void flush() throws IOException {
            file.hflush();
          }
        },
        UTF_8);
  }
}
