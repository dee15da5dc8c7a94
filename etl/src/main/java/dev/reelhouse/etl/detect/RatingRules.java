package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.clean.RowCounts;
import dev.reelhouse.etl.plan.BadRowLimit;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Layout;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.value.RatingEnds;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.warehouse.Wording;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Decides whether a source's ratings are really events, and which scale they are on. Both use the
 * counts of all rows, since a sample would miss a rare rating.
 *
 * @param stored the scale of the stored ratings, when appending to them
 * @param joinsEvents whether this is an append to a warehouse that has events
 */
public record RatingRules(Optional<RatingRange> stored, boolean joinsEvents) {
  /**
   * The fewest equal ratings that count as events. Fewer may be equal by chance, unless their value
   * is 1, which usually marks a click.
   */
  private static final int EQUAL_BY_DESIGN = 10;

  /**
   * Returns whether the ratings are all equal, and so only record interactions. Always false with
   * {@code --rating-scale} or {@code --no-rating}, and in an append to stored ratings.
   */
  public boolean areEvents(SourcePlan source, RowCounts counts) {
    OptionalDouble only = counts.ratings().ends().onlyValue();
    if (only.isEmpty()
        || source.kept().options().scale().isPresent()
        || !source.noRating().isEmpty()
        || stored.isPresent()) {
      return false;
    }
    long rows = counts.read() - counts.bad().size() - counts.forgotten().size();
    return rows >= EQUAL_BY_DESIGN || (only.getAsDouble() == 1 && (rows > 1 || joinsEvents));
  }

  /**
   * Returns the given scale, or else the stored or the inferred one. Refuses ratings that fit no
   * usual scale, or that include a placeholder for "not rated", unless its rows are off the scale
   * and few enough to be rejected as bad.
   */
  public RatingRange scale(SourcePlan source, RowCounts counts, BadRowLimit limit) {
    Optional<RatingRange> given = source.kept().options().scale();
    Optional<RatingRange> scale = given.or(() -> stored).or(counts.ratings()::scale);
    counts
        .ratings()
        .ends()
        .placeholder()
        .filter(mark -> given.isEmpty())
        .ifPresent(
            mark -> {
              boolean isOffScale = scale.isPresent() && !scale.get().holds(mark.value());
              if (!isOffScale || !limit.excuses(mark.count(), counts.read())) {
                throw placeholder(source, counts, mark, isOffScale);
              }
            });
    return scale.orElseThrow(() -> noScale(source, counts.ratings().range()));
  }

  private static Undecided placeholder(
      SourcePlan source, RowCounts counts, RatingEnds.Placeholder mark, boolean isOffScale) {
    String value = Wording.plain(mark.value());
    Undecided refusal =
        new Undecided(
                source.name(),
                String.format(
                    Locale.ROOT,
                    "%,d of its %,d rows are rated %s, and the others from %s, so %s may stand for \"not rated\"",
                    mark.count(),
                    counts.read(),
                    value,
                    mark.others(),
                    value),
                "Take those rows out")
            .suggest(ReadOptions.of(ReadOptions.NO_RATING, value), "to load those rows as events")
            .suggest(
                ReadOptions.of(ReadOptions.RATING_SCALE, counts.ratings().range().asOption()),
                "if they are ratings");
    return isOffScale
        ? refusal.suggest(
            ReadOptions.of(ReadOptions.MAX_REJECTED, mark.count() + counts.bad().size()),
            "to set them aside")
        : refusal;
  }

  private static Undecided noScale(SourcePlan source, RatingRange range) {
    Undecided refusal =
        new Undecided(
            source.name(),
            "its ratings are on no usual scale: they run from " + range,
            "Check the order of its columns");
    Layout layout = source.files().get(0).layout();
    Columns columns = layout.columns();
    if (!TimeFormat.isTime(Wording.plain(range.high())) && columns.has(Field.RATING)) {
      refusal
          .suggest(
              ReadOptions.of(
                  ReadOptions.RATING_SCALE,
                  new RatingRange(Math.min(0, range.low()), range.high()).asOption()),
              "if they are ratings")
          .suggest(
              layout.headed()
                  ? ReadOptions.NONE.withMap(Field.WEIGHT, columns.nameOf(Field.RATING))
                  : columns.withOnly(columns.indexOf(Field.RATING), Field.WEIGHT).asOption(),
              "if they are counts");
    }
    return refusal;
  }
}
