package dev.reelhouse.etl.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.format.records.CellValues;
import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.value.CellText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.StreamSupport;

/** Takes one JSON object apart into cells. A key inside another is named as in "user.id". */
final class JsonLine {
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build())
                  .enable(
                      JsonReadFeature.ALLOW_SINGLE_QUOTES,
                      JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Map<String, Integer> positions = new HashMap<>();
  private final Optional<Columns> columns;
  private final int known;

  /** Columns past the keys, if there are any, take the keys that come up later. */
  JsonLine(List<String> keys, Optional<Columns> columns) {
    keys.forEach(key -> positions.put(key, positions.size()));
    this.columns = columns;
    this.known = keys.size();
  }

  /** In the order in which they first come. */
  static List<String> keysOf(List<TextLine> lines) {
    Set<String> keys = new LinkedHashSet<>();
    lines.forEach(
        line ->
            parse(line).ifPresent(object -> flatten("", object, (key, value) -> keys.add(key))));
    return keys.stream().limit(Limits.COLUMNS).toList();
  }

  RawRow row(TextLine line) {
    if (!line.decoded()) {
      return new RawRow(
          line.number(),
          line.text(),
          List.of(),
          new RowFault("bytes that are not in the file's encoding", RowFault.Guess.ENCODING));
    }
    Optional<JsonNode> object = parse(line);
    if (object.isEmpty()) {
      return new RawRow(
          line.number(),
          line.text(),
          List.of(),
          new RowFault("no whole JSON object, or one nested too deep", RowFault.Guess.NONE));
    }
    String[] cells = new String[columns.map(Columns::width).orElse(known)];
    Arrays.fill(cells, "");
    flatten(
        "",
        object.get(),
        (key, value) -> {
          int position = positionOf(key);
          if (position >= 0) {
            cells[position] = value;
          }
        });
    return new RawRow(line.number(), line.text(), Arrays.asList(cells), null);
  }

  private int positionOf(String key) {
    Integer position = positions.get(key);
    if (position == null) {
      position =
          columns
              .map(
                  all ->
                      Header.read(all.table(), List.of(key)).fields().stream()
                          .mapToInt(all::indexOf)
                          .filter(index -> index >= known)
                          .findFirst()
                          .orElse(-1))
              .orElse(-1);
      if (positions.size() < 2 * Limits.COLUMNS) {
        positions.put(key, position);
      }
    }
    return position;
  }

  private static Optional<JsonNode> parse(TextLine line) {
    try {
      return Optional.of(JSON.readTree(CellText.trim(line.text()))).filter(JsonNode::isObject);
    } catch (JsonProcessingException noJson) {
      return Optional.empty();
    }
  }

  private static void flatten(String prefix, JsonNode object, BiConsumer<String, String> cells) {
    object
        .fieldNames()
        .forEachRemaining(
            key -> {
              JsonNode value = object.get(key);
              if (value.isObject() && !isWrapper(value)) {
                flatten(prefix + key + ".", value, cells);
              } else {
                cells.accept(prefix + key, text(value));
              }
            });
  }

  /** MongoDB writes {"$oid": …}, {"$date": …} and the like around a value. */
  private static boolean isWrapper(JsonNode object) {
    return object.size() == 1 && object.fieldNames().next().startsWith("$");
  }

  private static String text(JsonNode value) {
    if (!value.isContainerNode()) {
      return value.isNull() ? "" : value.asText();
    }
    return value.has(CellValues.NAME)
        ? text(value.get(CellValues.NAME))
        : CellValues.list(StreamSupport.stream(value.spliterator(), false).map(JsonLine::text));
  }
}
