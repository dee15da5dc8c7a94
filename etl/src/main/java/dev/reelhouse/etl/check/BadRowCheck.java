package dev.reelhouse.etl.check;

import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.Block;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.plan.BadRowLimit;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.RowFault;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Refuses the whole load if one of its files has no good row, or more bad rows than the limit,
 * which usually means that the file was misread. Superseded rows do not count.
 */
public final class BadRowCheck {
  private static final int EXAMPLES = 5;
  private static final List<List<String>> ORDERS_OF_A_DATE =
      List.of(
          List.of("yyyy", "MM", "dd"), List.of("dd", "MM", "yyyy"), List.of("MM", "dd", "yyyy"));

  private BadRowCheck() {}

  public static void check(Batch batch, BadRowLimit limit) {
    Map<String, List<Block.Summary>> files =
        batch.summaries().stream()
            .collect(
                Collectors.groupingBy(
                    block -> batch.fileNames().get(ParsedRow.file(block.position())),
                    LinkedHashMap::new,
                    Collectors.toList()));
    files.forEach(
        (file, blocks) -> {
          long from = blocks.get(0).position();
          long to = blocks.stream().mapToLong(Block.Summary::lastPosition).max().orElseThrow();
          long read =
              blocks.stream()
                  .mapToLong(block -> block.counts().read() - block.counts().forgotten().size())
                  .sum();
          long bad = batch.excluded().bad().sizeIn(from, to);
          if (bad > 0 && (bad == read || bad > limit.allowed(read))) {
            Block.Rejection first =
                batch
                    .rejections()
                    .filter(
                        row -> row.position() >= from && row.position() <= to && !row.isForgotten())
                    .first();
            String extent =
                bad == read
                    ? "none of its rows is good"
                    : String.format(
                        Locale.ROOT,
                        "%,d of its %,d rows are bad, and the limit is %,d",
                        bad,
                        read,
                        limit.allowed(read));
            Undecided refusal =
                new Undecided(
                    file,
                    extent
                        + "; line "
                        + ParsedRow.line(first.position())
                        + " has "
                        + first.fault().reason(),
                    "Mend the file");
            addSuggestions(refusal, first.fault(), batch, limit);
            throw refusal.suggest(
                ReadOptions.of(ReadOptions.MAX_REJECTED, bad),
                "to set them aside, or mend the file");
          }
        });
  }

  /** Refuses a column of kinds that has too many values to be one. */
  public static void requireFewKinds(Batch batch) {
    if (batch.total().kinds().size() > Limits.KINDS) {
      throw new Undecided(
              batch.name(),
              "its column for the kind of event has more than the limit of "
                  + Wording.count(Limits.KINDS, "different value"),
              "Name the right column with --map kind=COLUMN")
          .suggest(
              ReadOptions.NONE.withMap(Field.KIND, "-"),
              "to leave it out, or name the right column in place of the -");
    }
  }

  /** Returns a sentence for each of the first few rejected rows. */
  public static List<String> examples(Batch batch) {
    return batch.rejections().filter(row -> !row.isForgotten()).take(EXAMPLES).stream()
        .map(
            row ->
                String.format(
                    Locale.ROOT,
                    "Line %d of %s would be rejected: %s.",
                    ParsedRow.line(row.position()),
                    batch.fileNames().get(ParsedRow.file(row.position())),
                    row.fault().reason()))
        .toList();
  }

  private static void addSuggestions(
      Undecided refusal, RowFault fault, Batch batch, BadRowLimit limit) {
    Field field = fault.field();
    if (field.isId() && !fault.cell().isEmpty()) {
      Set<KeyTable> text = EnumSet.of(field == Field.USER_ID ? KeyTable.USERS : KeyTable.MOVIES);
      text.addAll(batch.sources().get(0).kept().options().textIds().orElse(Set.of()));
      refusal.suggest(ReadOptions.NONE.withTextIds(text), "if such ids are right");
    } else if (field == Field.RATING) {
      refusal.suggest(
          ReadOptions.of(ReadOptions.NO_RATING, fault.cell()), "to load such rows as events");
      RatingRange range = batch.total().ratings().range();
      if (Numbers.isNumber(fault.cell()) && range.low() < range.high()) {
        ReadOptions wider =
            ReadOptions.of(
                ReadOptions.RATING_SCALE,
                RatingRange.covering(range.low(), range.high()).asOption());
        long unreadable = batch.total().bad().size();
        refusal.suggest(
            unreadable > limit.allowed(batch.total().read())
                ? wider.with(ReadOptions.MAX_REJECTED, unreadable)
                : wider,
            "if they are ratings");
      }
    } else if (Set.of(Field.TIMESTAMP, Field.WEIGHT, Field.KIND, Field.TITLE).contains(field)) {
      patternsOf(field == Field.TIMESTAMP ? fault.cell() : "")
          .forEach(
              pattern -> refusal.suggest(ReadOptions.of(ReadOptions.DATE_FORMAT, pattern), ""));
      refusal.suggest(ReadOptions.NONE.withMap(field, "-"), "to leave that column out");
    }
  }

  /** Returns the {@code --date-format} patterns that can parse this text. */
  private static Stream<String> patternsOf(String time) {
    Stream<String> byDigits =
        ORDERS_OF_A_DATE.stream()
            .map(
                order -> {
                  Iterator<String> parts =
                      Stream.concat(order.stream(), Stream.of("HH", "mm", "ss", "SSS")).iterator();
                  return Pattern.compile("\\d+|\\p{Alpha}+")
                      .matcher(time)
                      .replaceAll(
                          run ->
                              Numbers.isNumber(run.group()) && parts.hasNext()
                                  ? parts.next()
                                  : "'$0'");
                });
    return Stream.concat(
            byDigits, Stream.of("EEE MMM dd HH:mm:ss Z yyyy", "EEE MMM d HH:mm:ss yyyy"))
        .filter(pattern -> TimeFormat.reads(pattern, time));
  }
}
