package dev.reelhouse.etl.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.value.CellText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Flattens JSON objects into cells. A nested key gets a dotted name, such as "user.id". */
public final class JsonRows {
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build())
              .enable(
                  JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
              .build());

  private JsonRows() {}

  /** The keys of these lines, in the order in which they first come. */
  public static List<String> keysOf(Stream<String> lines) {
    return lines
        .flatMap(line -> cells(line).stream())
        .flatMap(cells -> cells.keySet().stream())
        .distinct()
        .limit(Limits.COLUMNS + 1L)
        .toList();
  }

  public static RawRow row(TextLine line, List<String> keys) {
    return cells(line.text())
        .map(
            cells ->
                new RawRow(
                    line.number(), line.text(), keys.stream().map(cells::get).toList(), null))
        .orElseGet(
            () ->
                RawRow.faulty(
                    line.number(), line.text(), "no whole JSON object, or one nested too deep"));
  }

  /**
   * Copies a JSON document as JSON Lines. Each object keeps the number of the line on which it
   * starts, unless an earlier object has taken that line.
   *
   * @param wrapper the top-level key that holds the array of rows; empty if there is none
   */
  public static InputFile asLines(InputFile document, String wrapper, Scratch scratch)
      throws IOException {
    return scratch.file(
        document.name(),
        out -> {
          try (JsonParser parser = JSON.createParser(document.unpacked())) {
            Refusals.unlessDamaged(document.name(), () -> copy(parser, wrapper, out));
          }
        });
  }

  private static long copy(JsonParser parser, String wrapper, OutputStream out) throws IOException {
    long line = 1;
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      boolean isRow =
          wrapper.isEmpty()
              ? token == JsonToken.START_OBJECT || token.isScalarValue()
              : token == JsonToken.START_OBJECT
                  && parser
                      .getParsingContext()
                      .pathAsPointer()
                      .toString()
                      .matches("/" + wrapper + "/\\d+");
      if (isRow) {
        long start = Math.max(line, parser.currentTokenLocation().getLineNr());
        out.write(
            ("\n".repeat((int) (start - line)) + JSON.readTree(parser) + "\n").getBytes(UTF_8));
        line = start + 1;
      }
    }
    return line;
  }

  private static Optional<Map<String, Object>> cells(String line) {
    try {
      JsonNode object =
          JSON.reader()
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(CellText.trim(line));
      Map<String, Object> cells = new LinkedHashMap<>();
      flatten("", object, cells);
      return Optional.of(cells).filter(all -> object.isObject());
    } catch (JsonProcessingException noJson) {
      return Optional.empty();
    }
  }

  private static void flatten(String prefix, JsonNode object, Map<String, Object> cells) {
    object
        .fieldNames()
        .forEachRemaining(
            key -> {
              JsonNode value = object.get(key);
              // MongoDB writes {"$oid": …}, {"$date": …} and the like around a value.
              boolean isWrapper =
                  value.isObject()
                      && value.size() == 1
                      && value.fieldNames().next().startsWith("$");
              if (value.isObject() && !isWrapper) {
                flatten(prefix + key + ".", value, cells);
              } else {
                cells.put(
                    prefix + key,
                    value.isArray() ? items(value).toList() : items(value).findFirst().orElse(""));
              }
            });
  }

  /** Flattens a value to its texts. An object with a "name", such as a genre, yields only that. */
  private static Stream<String> items(JsonNode value) {
    if (!value.isContainerNode()) {
      return Stream.of(value.isNull() ? "" : value.asText());
    }
    return value.has("name")
        ? items(value.get("name"))
        : StreamSupport.stream(value.spliterator(), false).flatMap(JsonRows::items);
  }
}
