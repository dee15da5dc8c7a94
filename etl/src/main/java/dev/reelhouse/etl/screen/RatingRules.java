package dev.reelhouse.etl.screen;

import dev.reelhouse.etl.parse.RowCounts;
import dev.reelhouse.etl.plan.TableInput;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.value.RatingEnds;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Whether the ratings of an input are ratings at all, and on which scale.
 *
 * @param given by {@code --rating-scale}, which settles every doubt
 * @param stored the scale of the ratings that these are appended to
 * @param joinsEvents whether they are appended where there are events and no ratings
 */
public record RatingRules(
    Optional<RatingRange> given,
    Optional<RatingRange> stored,
    boolean joinsEvents,
    BadRowLimit badRowLimit) {
  /** Fewer ratings may well be equal by chance, unless they are the 1 that marks a click. */
  private static final int EQUAL_BY_DESIGN = 10;

  /** Whether they are all equal, and so say only that a user turned to a movie. */
  public boolean areEvents(RowCounts counts) {
    OptionalDouble only = counts.ratings().ends().onlyValue();
    if (only.isEmpty() || given.isPresent() || stored.isPresent()) {
      return false;
    }
    long rows = counts.read() - counts.bad().size();
    return rows >= EQUAL_BY_DESIGN || (only.getAsDouble() == 1 && (rows > 1 || joinsEvents));
  }

  /** Refuses ratings that have no usual scale, or among which a placeholder would be loaded. */
  public RatingRange scale(TableInput input, RowCounts counts) {
    if (given.isPresent()) {
      return given.get();
    }
    Optional<RatingRange> scale = stored.or(counts.ratings()::scale);
    Optional<RatingEnds.Placeholder> mark = counts.ratings().ends().placeholder();
    if (mark.isPresent()) {
      boolean isStray = scale.isPresent() && !scale.get().holds(mark.get().value());
      if (!isStray || !badRowLimit.excuses(mark.get().count(), counts.read())) {
        throw placeholder(input, counts, mark.get(), isStray);
      }
    }
    return scale.orElseThrow(() -> noScale(input));
  }

  private static RefusedException placeholder(
      TableInput input, RowCounts counts, RatingEnds.Placeholder mark, boolean isStray) {
    String value = Wording.plain(mark.value());
    return Refusals.file(
        input.name(),
        String.format(
            Locale.ROOT,
            "%,d of its %,d rows are rated %s, and the others from %s, so %s may stand for \"not rated\"",
            mark.count(),
            counts.read(),
            value,
            mark.others(),
            value),
        "Give --no-rating="
            + value
            + " to load those rows as events, or --rating-scale="
            + Wording.plain(Math.min(mark.value(), mark.others().low()))
            + ".."
            + Wording.plain(Math.max(mark.value(), mark.others().high()))
            + " if they are ratings"
            + (isStray
                ? ", or --max-rejected="
                    + (mark.count() + counts.bad().size())
                    + " to set them aside"
                : ""));
  }

  private static RefusedException noScale(TableInput input) {
    return Refusals.file(
        input.name(),
        "its ratings are on no usual scale: many are above " + RatingRange.WIDEST,
        "Give --rating-scale, --no-rating for a placeholder, or --columns if the columns are in another order. If they are counts, give --columns with weight in the place of rating");
  }
}
