package dev.reelhouse.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.session.Launch;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.slf4j.LoggerFactory;

/**
 * One job's private folder, under {@code .reelhouse} in the user's home on the cluster's file
 * system. Secrets reach the driver through it, since workers keep copies of the files that Spark
 * ships. The launcher removes it when the job ends, or else a later job does.
 */
public record JobFolder(FileSystem fs, Path path) {
  private static final String APPLICATION = "application";

  /** The grace period in which a launcher that is still alive can read its job's results. */
  private static final Duration KEPT_AFTER_THE_END = Duration.ofMinutes(10);

  static JobFolder create(Configuration hadoop) throws IOException {
    FileSystem fs = FileSystem.get(hadoop);
    Path path = new Path(fs.getHomeDirectory(), ".reelhouse/" + UUID.randomUUID());
    FileSystem.mkdirs(fs, path, new FsPermission("700"));
    return new JobFolder(fs, path);
  }

  /** Reads a file of the job's folder, in a driver that {@code bin/reelhouse} submitted. */
  public static String readInDriver(String name) throws IOException {
    Path path = new Path(System.getProperty(Launch.CHANNEL_SETTING));
    try (FileSystem fs = FileSystem.newInstance(path.toUri(), new Configuration())) {
      return new JobFolder(fs, path).read(name);
    }
  }

  /** Writes a file that only its owner can read, and returns its path. */
  Path write(String name, String text) throws IOException {
    Path file = new Path(path, name);
    try (OutputStream out = FileSystem.create(fs, file, new FsPermission("600"))) {
      out.write(text.getBytes(UTF_8));
    }
    return file;
  }

  /** Records the application's id, so that a later job can remove this folder once it has ended. */
  void assignTo(YarnApplication application) throws IOException {
    write(APPLICATION, application.id());
  }

  /** Removes the folders of the user's jobs that outlived their launchers, and have ended since. */
  void removeAbandonedOthers() throws IOException {
    for (FileStatus sibling : fs.listStatus(path.getParent())) {
      JobFolder other = new JobFolder(fs, sibling.getPath());
      try {
        if (new YarnApplication(fs.getConf(), other.read(APPLICATION))
            .endedBefore(KEPT_AFTER_THE_END)) {
          other.delete();
        }
      } catch (FileNotFoundException notOnYarn) {
        // It has no application yet, or its launcher has just removed it.
      } catch (IOException | IllegalArgumentException e) {
        LoggerFactory.getLogger(JobFolder.class).warn("Keeping {}: {}", other.path, e.toString());
      }
    }
  }

  void delete() throws IOException {
    fs.delete(path, true);
  }

  private String read(String name) throws IOException {
    try (InputStream in = fs.open(new Path(path, name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
