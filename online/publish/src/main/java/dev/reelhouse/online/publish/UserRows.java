package dev.reelhouse.online.publish;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Groups rows by user, by hash-partitioning them into temporary files that each fit in memory. The
 * warehouse's tables share no sort order, so they cannot simply be merged.
 */
final class UserRows implements AutoCloseable {

  /** Whether a row is a rating, an event, an entry of user_recs or a row of user_eligibility. */
  enum Kind {
    RATING,
    EVENT,
    LISTED,
    GROUP
  }

  /**
   * A rating, an event, an entry of a list or a user's group.
   *
   * @param value the rating, the event's amount or the score
   * @param order the time, the place in the list or the group
   */
  record Entry(
      Kind kind, long userId, long movieId, double value, long order, @Nullable Long reason) {}

  private static final List<Kind> KINDS = List.of(Kind.values());

  private final List<Path> files = new ArrayList<>();
  private final List<DataOutputStream> streams = new ArrayList<>();
  private final long[] counts;

  UserRows(int parts) throws IOException {
    counts = new long[parts];
    for (int part = 0; part < parts; part++) {
      files.add(Files.createTempFile("users", ".rows"));
      streams.add(
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(files.get(part)))));
    }
  }

  void add(Entry entry) {
    int part = (int) (((entry.userId() * 0x9E3779B97F4A7C15L) >>> 33) % counts.length);
    DataOutputStream out = streams.get(part);
    try {
      out.writeByte(KINDS.indexOf(entry.kind()));
      out.writeLong(entry.userId());
      out.writeLong(entry.movieId());
      out.writeDouble(entry.value());
      out.writeLong(entry.order());
      out.writeBoolean(entry.reason() != null);
      if (entry.reason() != null) {
        out.writeLong(entry.reason());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    counts[part]++;
  }

  /** Returns one partition's rows by user id. No rows can be added afterwards. */
  Map<Long, List<Entry>> read(int part) throws IOException {
    streams.get(part).close();
    Map<Long, List<Entry>> users = new TreeMap<>();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(files.get(part))))) {
      for (long row = 0; row < counts[part]; row++) {
        Entry entry =
            new Entry(
                KINDS.get(in.readByte()),
                in.readLong(),
                in.readLong(),
                in.readDouble(),
                in.readLong(),
                in.readBoolean() ? in.readLong() : null);
        users.computeIfAbsent(entry.userId(), id -> new ArrayList<>()).add(entry);
      }
    }
    return users;
  }

  @Override
  public void close() throws IOException {
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
    for (DataOutputStream stream : streams) {
      stream.close();
    }
  }
}
