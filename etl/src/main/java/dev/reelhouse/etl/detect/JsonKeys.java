package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.Head;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.read.JsonRows;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.Readers;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the columns of a JSON source, whose rows need not all have the same keys.
 *
 * @param charset the encoding that the source had in its last load
 */
record JsonKeys(Heads heads, Readers readers, Optional<Charset> charset) {
  /** The lines per sampled span that are searched for JSON keys missing from the first lines. */
  private static final int LINES_FOR_KEYS = 300;

  /**
   * Adds a JSON file's keys, taken from its first lines and from lines across the source. Every
   * line of movies and users is searched for top-level keys, since few rows may have an attribute.
   */
  StoredFile addTo(StoredFile json, List<InputFile> files, boolean hasAttributes)
      throws IOException {
    if (json.format() != Format.JSON) {
      return json;
    }
    List<String> lines = new ArrayList<>();
    readers.first(json, Head.LINES).forEach(row -> lines.add(row.shown()));
    for (InputFile file : Readers.spread(files, Readers.SAMPLED_PLACES)) {
      Contents.Content content = heads.content(file);
      if (content.format() == Format.JSON) {
        StoredFile stored = content.stored(charset);
        for (Span span :
            Readers.spread(stored.spans(), Math.max(1, Readers.SAMPLED_PLACES / files.size()))) {
          readers.first(stored, span, LINES_FOR_KEYS).forEach(row -> lines.add(row.shown()));
        }
      }
    }
    Set<String> keys = new LinkedHashSet<>(JsonRows.keysOf(lines.stream()));
    for (InputFile file : hasAttributes ? files : List.<InputFile>of()) {
      keys.addAll(topLevelKeys(file));
    }
    return json.withKeys(keys.stream().limit(Limits.COLUMNS + 1L).toList());
  }

  private Set<String> topLevelKeys(InputFile file) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    if (!file.start().isEmpty() && heads.content(file).format() == Format.JSON) {
      StoredFile stored = heads.content(file).stored(charset);
      for (Span span : stored.spans()) {
        JsonRows.keysOf(readers.first(stored, span, Integer.MAX_VALUE).stream().map(RawRow::shown))
            .stream()
            .filter(key -> !key.contains(".") && keys.size() <= Limits.COLUMNS)
            .forEach(keys::add);
      }
    }
    return keys;
  }
}
