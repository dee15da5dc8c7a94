package dev.reelhouse.etl.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * An unpacked file at a path that executors can read.
 *
 * @param name the name that the user knows it by
 * @param length its length in bytes when it was scanned; anything appended later is not read
 * @param spans the parts that it is split into, which cover each row exactly once
 * @param schema the types of its columns; empty for text
 * @param keys its column names, in formats other than delimited text
 */
public record StoredFile(
    String name,
    Path path,
    Format format,
    long length,
    List<Span> spans,
    Encoding encoding,
    String schema,
    List<String> keys)
    implements Serializable {

  /**
   * The encoding of a file's text.
   *
   * @param charset the charset of the bytes at the file's path; empty for ASCII or a binary format
   * @param description the original file's encoding, for the summary
   */
  public record Encoding(String charset, String description) implements Serializable {
    public static final Encoding NONE = new Encoding("", "");
  }

  public Charset charset() {
    return encoding.charset().isEmpty() ? UTF_8 : Charset.forName(encoding.charset());
  }

  /** The lines or rows in its spans. */
  public long lines() {
    return spans.stream().mapToLong(span -> span.endLine() - span.firstLine()).sum();
  }

  public StoredFile withKeys(List<String> others) {
    return new StoredFile(name, path, format, length, spans, encoding, schema, others);
  }

  /** Returns a copy whose row numbers continue after those of earlier files with the same name. */
  public StoredFile after(long rows) {
    List<Span> moved =
        spans.stream()
            .map(span -> new Span(span.offset(), span.firstLine() + rows, span.endLine() + rows))
            .toList();
    return new StoredFile(name, path, format, length, moved, encoding, schema, keys);
  }
}
