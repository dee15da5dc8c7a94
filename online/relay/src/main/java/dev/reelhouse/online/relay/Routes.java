package dev.reelhouse.online.relay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.event.TagEvent;
import dev.reelhouse.online.topics.Topics;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.bson.Document;
import org.jspecify.annotations.Nullable;

/**
 * Sends each line of the rating log to the topic of its kind. A malformed record, there or from
 * another producer, goes to the dead-letter topic as JSON with its topic, reason and text.
 */
record Routes(Topics topics, Supplier<Edition> edition) {
  private static final Pattern LINE = Pattern.compile("\\S+ (\\w+) ([A-Z]+) (.*)");
  private static final int LONGEST_DEAD_LETTER = 4000;

  /** A record, and the topic that it goes to. */
  private record Letter(String topic, @Nullable String key, String value) {}

  Topology topology() {
    Topology topology = new Topology();
    add(topology, Topics.LOG, this::fromLog);
    add(topology, topics.ratings(), onlyCheck(this::rating));
    add(topology, topics.tags(), onlyCheck(this::tag));
    return topology;
  }

  private static Function<String, Optional<Letter>> onlyCheck(Consumer<String> parser) {
    return line -> {
      parser.accept(line);
      return Optional.empty();
    };
  }

  private Optional<Letter> fromLog(String line) {
    if (line.isBlank()) {
      return Optional.empty();
    }
    Matcher parts = LINE.matcher(line.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException("it is not a line of: time database KIND event");
    }
    if (!parts.group(1).equals(topics.database())) {
      return Optional.empty();
    }
    return Optional.of(
        switch (parts.group(2)) {
          case RatingEvent.KIND -> rating(parts.group(3));
          case TagEvent.KIND -> tag(parts.group(3));
          default -> throw new IllegalArgumentException("its kind is not RATING or TAG");
        });
  }

  private Letter rating(String line) {
    RatingEvent event = edition.get().parse(line);
    return new Letter(topics.ratings(), Long.toString(event.userId()), event.line());
  }

  private Letter tag(String line) {
    TagEvent event = TagEvent.parse(line);
    return new Letter(topics.tags(), Long.toString(event.userId()), event.line());
  }

  private Letter dead(String topic, String line, String reason) {
    String text = line.substring(0, Math.min(line.length(), LONGEST_DEAD_LETTER));
    return new Letter(
        topics.deadLetters(),
        null,
        new Document("topic", topic).append("reason", reason).append("text", text).toJson());
  }

  /**
   * Adds a source topic to the topology. The reader must throw IllegalArgumentException, with the
   * reason, if a record is malformed.
   */
  private void add(Topology topology, String topic, Function<String, Optional<Letter>> reader) {
    ProcessorSupplier<String, String, String, Letter> sorter =
        () ->
            new ContextualProcessor<>() {
              @Override
              public void process(Record<String, String> record) {
                String line = requireNonNullElse(record.value(), "");
                Optional<Letter> letter;
                try {
                  letter = reader.apply(line);
                } catch (IllegalArgumentException e) {
                  letter = Optional.of(dead(topic, line, String.valueOf(e.getMessage())));
                }
                Headers headers = new RecordHeaders().add(Topics.FROM_SITE, new byte[0]);
                letter.ifPresent(
                    sent ->
                        context()
                            .forward(new Record<>(sent.key(), sent, record.timestamp(), headers)));
              }
            };
    Serializer<Letter> values = (to, letter) -> letter.value().getBytes(UTF_8);
    topology
        .addSource(topic, new StringDeserializer(), new StringDeserializer(), topic)
        .addProcessor(topic + "-sort", sorter, topic)
        .addSink(
            topic + "-send",
            (key, letter, context) -> letter.topic(),
            new StringSerializer(),
            values,
            topic + "-sort");
  }
}
